#include "index/bit_column.h"

#include <QTest>

#include <random>

using namespace kindred;

namespace {

struct Drawn {
    Drawn(std::size_t size, std::mt19937& random) : column(size), plain(size) {
        for (std::size_t position = 0; position < size; ++position) {
            if (random() % 3 == 0) {
                column.set(position);
                plain[position] = true;
            }
        }
    }

    BitColumn column;
    std::vector<bool> plain;
};

} // namespace

class BitColumnTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void agreesWithAListOfBooleans() {
        for (const unsigned size : {0U, 1U, 17U, 255U, 256U, 257U, 1000U}) {
            std::mt19937 random(size);
            const Drawn a(size, random);
            const Drawn b(size, random);
            BitColumn either = a.column;
            either.setAll(b.column);
            std::size_t shared = 0;
            for (std::size_t position = 0; position < size; ++position) {
                QCOMPARE(either.has(position), a.plain[position] || b.plain[position]);
                shared += a.plain[position] && b.plain[position] ? 1 : 0;
            }
            QCOMPARE(a.column.countShared(b.column), shared);
            either.clear();
            QCOMPARE(either.countShared(a.column), 0U);
        }
    }

    void theSumsHoldAsManyWeightsAsTheyPromise() {
        std::mt19937 random(BitBlock::size);
        const Drawn drawn(BitBlock::size, random);
        BitBlock::Sums sums{};
        for (std::size_t count = 0; count < BitBlock::mostInSums; ++count) {
            drawn.column.blocks()[0].addTo(sums, UINT8_MAX);
        }
        for (std::size_t position = 0; position < sums.size(); ++position) {
            QCOMPARE(sums[position], drawn.plain[position] ? BitBlock::mostInSums * UINT8_MAX : 0);
        }
    }
};

QTEST_APPLESS_MAIN(BitColumnTest)
#include "bit_column_test.moc"
