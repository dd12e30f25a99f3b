#include "ingest/load/sha256.h"

#include <QCryptographicHash>
#include <QTest>

class Sha256Test : public QObject {
    Q_OBJECT
private Q_SLOTS:
    void agreesWithQtAtEveryLengthOfTheLastBlock() {
        std::string bytes;
        for (int length = 0; length < 300; ++length) {
            QCOMPARE(kindred::ingest::sha256Of(bytes),
                     QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex().toStdString());
            bytes += static_cast<char>(length * 37);
        }
    }
};

QTEST_APPLESS_MAIN(Sha256Test)
#include "sha256_test.moc"
