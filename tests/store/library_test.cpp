#include <QTest>

#include "analysis/rank/resemblance.h"
#include "base/error.h"
#include "store/library.h"
#include "store/phrase.h"
#include "tests/store/stored_class.h"

#include <QProcess>
#include <QSqlDatabase>
#include <QSqlQuery>
#include <QTemporaryDir>
#include <QThread>

using namespace kindred;
using namespace kindred::test;

namespace {

/// Each has a program of its own, whose shape is its id.
std::vector<Submission> year(unsigned first, unsigned size) {
    std::vector<Submission> students;
    for (unsigned shape = first; shape < first + size; ++shape) {
        students.push_back(studentWith(std::to_string(shape), "N", inventedProgram(shape, "v")));
    }
    return students;
}

/// Says when it is about to add, and then waits to be killed.
[[noreturn]] void addAndWait(const std::filesystem::path& path) {
    const std::vector<Submission> students = year(1000, 20);
    std::puts("adding");
    std::fflush(stdout);
    addToLibrary(path, "2026", students);
    while (true) {
        QThread::sleep(1);
    }
}

} // namespace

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

    /// The first column of the result.
    QByteArrayList sql(const QString& statement) const {
        QByteArrayList all;
        {
            QSqlDatabase database = QSqlDatabase::addDatabase("QSQLITE", "test");
            database.setDatabaseName(Words(path_));
            database.open();
            for (QSqlQuery row(statement, database); row.next();) {
                all << row.value(0).toByteArray();
            }
        }
        QSqlDatabase::removeDatabase("test");
        return all;
    }

    QByteArrayList blobs() const {
        return sql("SELECT symbols FROM works") + sql("SELECT sources FROM works") +
               sql("SELECT postings FROM segments");
    }

    /// The sample, with each of its batches 32 times.
    QByteArray largeFormat1() const {
        overwrite(path_, contentsOf(KINDRED_TEST_DIR "/store/samples/format-1.library"));
        for (int doubling = 0; doubling < 5; ++doubling) {
            sql("INSERT INTO batches (listing, symbols, sources) SELECT listing, symbols, sources FROM batches");
        }
        return contentsOf(path_);
    }

    QStringList resembledBy(std::string code) const {
        QStringList all;
        const Cohort cohort{.submissions = {studentWith("zoe", "Zoe", std::move(code))}};
        for (const Submission& entry : readResembled(path_, cohort).entries) {
            all.append(QString::fromStdString(entry.id));
        }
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
        QCOMPARE(formatOf(path_), 3);
        expected.push_back(answer);
        QVERIFY(std::ranges::equal(readLibrary(path_), expected, sameWork));

        overwrite(path_, sample);
        removeFromLibrary(path_, std::vector{listLibrary(path_).front()});
        QVERIFY(std::ranges::equal(readLibrary(path_), std::span(expected).subspan(1, expected.size() - 2), sameWork));
    }

    void format2KeepsItsWorkBesideNewer() {
        overwrite(path_, contentsOf(KINDRED_TEST_DIR "/store/samples/format-2.library"));
        std::vector<Submission> expected = readLibrary(path_);
        addToLibrary(path_, "zz", class_);
        QCOMPARE(formatOf(path_), 3);
        expected.insert(expected.end(), class_.begin(), class_.end());
        QVERIFY(std::ranges::equal(readLibrary(path_), expected, sameWork));
        QCOMPARE(listLibrary(path_).size(), expected.size());
    }

    void answersOnSourcesAreKept() {
        overwrite(path_, contentsOf(KINDRED_TEST_DIR "/store/samples/format-2.library"));
        QVERIFY(answersIn(path_).empty());
        const std::vector<SourceAnswer> answers{{"b", SourceStatus::Counts, {3}},
                                                {"a", SourceStatus::SetAside, {1, 2}}};
        keepAnswers(path_, std::vector<SourceAnswer>{{"a", SourceStatus::Counts}});
        keepAnswers(path_, answers);
        QVERIFY(answersIn(path_) == answers);
    }

    void aChangedListingIsNoticed_data() {
        QTest::addColumn<QString>("change");
        for (const char* change :
             {"name = 'Ana Ruiy'", "label = '2024'", "id = 'anb'", "tokens = 1", "reference = 1"}) {
            QTest::newRow(change) << change;
        }
    }

    void aChangedListingIsNoticed() {
        QFETCH(QString, change);
        addToLibrary(path_, "2025", class_);
        sql("UPDATE entries SET " + change + " WHERE number = 0");
        QVERIFY(refusalOf([&] { listLibrary(path_); }).contains("damaged"));
        QVERIFY(refusalOf([&] { readLibrary(path_); }).contains("damaged"));
    }

    void aKillDuringAnUpgradeLosesNothing() {
        const QByteArray old = largeFormat1();
        const std::vector<Submission> expected = readLibrary(path_);
        for (int round = 0; round < 12; ++round) {
            overwrite(path_, old);
            QProcess adder;
            adder.start(QCoreApplication::arguments().first(), {"--add", Words(path_)});
            QVERIFY(adder.waitForReadyRead(60'000));
            QThread::msleep(round * 4);
            adder.kill();
            QVERIFY(adder.waitForFinished());
            std::vector<Submission> read = readLibrary(path_);
            const std::size_t added = std::erase_if(read, [](const Submission& one) { return one.name == "N"; });
            QCOMPARE(added, formatOf(path_) == 1 ? 0U : 20U);
            QVERIFY(std::ranges::equal(read, expected, sameWork));
        }
    }

    void aFullDiskDuringAnUpgradeLosesNothing() {
        const QByteArray old = largeFormat1();
        const std::vector<Submission> expected = readLibrary(path_);
        for (const qsizetype room : {qsizetype{0}, old.size() / 2, old.size(), old.size() * 3 / 2}) {
            const auto refusal = refusalWithRoomFor(room, [&] { addToLibrary(path_, "2026", class_); });
            if (!refusal) {
                QSKIP("A limit on file size stands in for the full disk, and needs POSIX.");
            }
            QVERIFY2(refusal->contains("full"), qPrintable(*refusal));
            QVERIFY(std::ranges::equal(readLibrary(path_), expected, sameWork));
            QCOMPARE(formatOf(path_), 1);
        }
    }

    void aStudentLeadsToTheEntryTheyCopied() {
        for (const unsigned first : {1000, 1040, 1080}) {
            addToLibrary(path_, "2025", year(first, 40));
        }
        Submission answer = studentWith("answer", "Answer", "class Short {}");
        answer.reference = true;
        addToLibrary(path_, "web", std::span(&answer, 1));
        const std::string copy = inventedProgram(1057, "renamed");
        QVERIFY(resembledBy(copy).contains("2025/1057"));
        QCOMPARE(resembledBy("enum Suit { CLUBS, HEARTS }"), QStringList("web/answer"));

        removeFromLibrary(path_, std::vector<LibraryEntry>{{"2025", "1040"}, {"2025", "1050"}, {"2025", "1079"}});
        const QStringList found = resembledBy(copy);
        QVERIFY(found.contains("2025/1057"));

        // Postings of another release are not believed, and the next change makes them anew.
        const QByteArrayList postings = sql("SELECT postings FROM segments");
        sql("UPDATE segments SET sketching = 0, postings = ''");
        QCOMPARE(resembledBy(copy), found);
        removeFromLibrary(path_, {});
        QCOMPARE(sql("SELECT postings FROM segments"), postings);
    }

    void format1IsSearchedAsItsUpgradeIs() {
        const QByteArray old = largeFormat1();
        const QStringList found = resembledBy(inventedProgram(2, "mine"));
        QCOMPARE(found.count("2025/cy"), 32);
        QCOMPARE(contentsOf(path_), old);
        removeFromLibrary(path_, {});
        QCOMPARE(resembledBy(inventedProgram(2, "mine")), found);
    }

    /// If this fails, the features have changed: raise sketchVersion, and put the new figures here.
    void storedSketchesStillMeanTheSame() {
        const std::string code =
            "// Adds up the marks of one class, and prints them\n" + inventedProgram(1, "total", 300);
        std::uint64_t digest = 0;
        for (const FeatureKey key : sketchOf(studentWith("ana", "Ana", code))) {
            digest = combine(digest, key);
        }
        QCOMPARE(QString("%1 %2").arg(sketchVersion).arg(digest), "2 8288717930443534532");
    }

    void addingLeavesWhatWasThereAlone() {
        addToLibrary(path_, "2024", year(1000, 5));
        sql("UPDATE works SET sources = 'unreadable'");
        addToLibrary(path_, "2025", year(1000, 5));
        QCOMPARE(librarySize(path_), 10U);
        QCOMPARE(readNewest(path_, 5).entries.at(0).id, "2025/1000");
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
            QVERIFY(without.contains(blob) || !contentsOf(path_).contains(blob.right(8)));
        }
        QVERIFY(!contentsOf(path_).contains("Ana Ruiz"));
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

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    if (QCoreApplication::arguments().value(1) == "--add") {
        addAndWait(QCoreApplication::arguments().value(2).toStdU16String());
    }
    LibraryTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "library_test.moc"
