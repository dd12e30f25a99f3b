#include <QTest>

#include "base/error.h"
#include "store/library.h"
#include "tests/store/stored_class.h"

#include <QSqlDatabase>
#include <QSqlQuery>
#include <QTemporaryDir>

using namespace kindred;
using namespace kindred::test;

class LibraryTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QTemporaryDir> folder_;
    std::filesystem::path path_;
    const std::vector<Submission> class_ = inventedClass().submissions;

    QStringList ids() const {
        QStringList all;
        for (const Submission& submission : readLibrary(path_)) {
            all.append(QString::fromStdString(submission.id));
        }
        return all;
    }

    QByteArrayList blobs() const {
        QByteArrayList all;
        {
            QSqlDatabase database = QSqlDatabase::addDatabase("QSQLITE", "test");
            database.setDatabaseName(QString::fromStdU16String(path_.u16string()));
            database.open();
            for (QSqlQuery row("SELECT listing, symbols, sources FROM batches", database); row.next();) {
                all << row.value(0).toByteArray() << row.value(1).toByteArray() << row.value(2).toByteArray();
            }
        }
        QSqlDatabase::removeDatabase("test");
        return all;
    }

private Q_SLOTS:
    void init() {
        folder_ = std::make_unique<QTemporaryDir>();
        path_ = folder_->filePath("past.library").toStdU16String();
    }

    void tokensComeBackExactly() {
        std::vector<Submission> many;
        for (unsigned shape = 1000; shape < 1100; ++shape) {
            many.push_back(studentWith(std::to_string(shape), "N",
                                       "// é\n" + inventedProgram(shape, "v" + std::to_string(shape), 300)));
        }
        many.push_back(studentWith("empty", "E", "// No code at all"));
        addToLibrary(path_, "2025", many);
        QVERIFY(blobs().size() > 3);
        const std::vector<Submission> read = readLibrary(path_);
        QVERIFY(std::ranges::equal(read, many, sameWork));
        QVERIFY(read[0].prior && read[0].id == "2025/1000");
        QCOMPARE(listLibrary(path_)[0].tokens, many[0].files[0]->tokens.code.size());
    }

    void format1StillFindsCopies() {
        Cohort cohort{.submissions = readLibrary(KINDRED_TEST_DIR "/store/samples/format-1.library")};
        cohort.submissions.insert(cohort.submissions.begin(), studentWith("zoe", "Zoe", inventedProgram(2, "mine")));
        const Pair top = analysed(cohort)->pairs.front();
        QCOMPARE(cohort[top.b].id, "2025/cy");
        QVERIFY(top.flagged && top.alignment->coverageA == 1);
    }

    void format1MovesOnWithItsFirstChange() {
        const QByteArray sample = contentsOf(KINDRED_TEST_DIR "/store/samples/format-1.library");
        overwrite(path_, sample);
        std::vector<Submission> expected = readLibrary(path_);
        QCOMPARE(listLibrary(path_).size(), expected.size());
        QCOMPARE(contentsOf(path_), sample);

        Submission answer = studentWith("answer", "Answer", inventedProgram(8, "n"));
        answer.reference = true;
        addToLibrary(path_, "web", std::span(&answer, 1));
        QCOMPARE(formatOf(path_), 2);
        expected.push_back(answer);
        QVERIFY(std::ranges::equal(readLibrary(path_), expected, sameWork));

        overwrite(path_, sample);
        removeFromLibrary(path_, std::vector{listLibrary(path_).front()});
        QVERIFY(std::ranges::equal(readLibrary(path_), std::span(expected).subspan(1, expected.size() - 2), sameWork));
    }

    void anEntryIsReplacedOnlyUnderItsLabel() {
        addToLibrary(path_, "2025", std::span(class_).first(2));
        addToLibrary(path_, "2024", std::span(class_).first(1));
        const Submission newer = studentWith("ana", "Ana Again", inventedProgram(8, "n"));
        addToLibrary(path_, "2025", std::span(&newer, 1));
        QCOMPARE(ids(), QStringList({"2024/ana", "2025/ana", "2025/ben"}));
        const std::vector<Submission> read = readLibrary(path_);
        QVERIFY(sameWork(read[0], class_[0]) && sameWork(read[1], newer) && sameWork(read[2], class_[1]));
    }

    void removalLeavesWhatNeverAddingWould() {
        addToLibrary(path_, "2025", std::span(class_).subspan(1));
        const QByteArrayList without = blobs();
        std::filesystem::remove(path_);

        addToLibrary(path_, "2025", class_);
        const QByteArrayList with = blobs();
        removeFromLibrary(path_, std::vector{listLibrary(path_).front()});
        QCOMPARE(blobs(), without);
        for (const QByteArray& blob : with) {
            QVERIFY(!contentsOf(path_).contains(blob.left(24)) && !contentsOf(path_).contains(blob.right(8)));
        }
        removeFromLibrary(path_, listLibrary(path_));
        QVERIFY(ids().isEmpty());
        QCOMPARE(QDir(folder_->path()).entryList(QDir::Files | QDir::Hidden).size(), 1);
    }

    void aCancelledAddChangesNothing() {
        addToLibrary(path_, "2025", class_);
        std::stop_source stop;
        const Control control{stop.get_token(), [&](Progress) { stop.request_stop(); }};
        QVERIFY_THROWS_EXCEPTION(Cancelled, addToLibrary(path_, "2025", std::span(class_).first(1), control));
        QCOMPARE(ids().size(), 4);
    }

    void otherFilesAreRefusedAndLeftAlone() {
        QVERIFY(refusalOf([&] { readLibrary(path_); }).endsWith("past.library: no such file"));
        CaseFile(path_, {}).save({}, *analysed(inventedClass()));
        const QByteArray before = contentsOf(path_);
        QVERIFY(
            refusalOf([&] { addToLibrary(path_, "2025", class_); }).contains("past.library: not a Kindred library"));
        QCOMPARE(contentsOf(path_), before);

        std::filesystem::remove(path_);
        addToLibrary(path_, "2025", class_);
        const QByteArray piece = blobs()[1].mid(40, 16);
        overwrite(path_, contentsOf(path_).replace(piece, QByteArray(16, 'x')));
        QVERIFY(refusalOf([&] { readLibrary(path_); }).contains("past.library: the file is damaged"));
    }
};

QTEST_GUILESS_MAIN(LibraryTest)
#include "library_test.moc"
