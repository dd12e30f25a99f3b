#include <QTest>

#include "analysis/align/match_detail.h"
#include "base/error.h"
#include "store/codec/case_codec.h"
#include "store/course_file.h"
#include "store/library.h"
#include "store/phrase.h"
#include "tests/store/stored_class.h"

#include <QProcess>
#include <QTemporaryDir>

#include <thread>

using namespace kindred;
using namespace kindred::test;
namespace fs = std::filesystem;

namespace {

/// Has something in every field.
AnalysisPtr fullAnalysis() {
    Cohort cohort = inventedClass();
    cohort.starter = {studentWith("", "", inventedProgram(9, "frame", 8)).files.front()};
    auto notebook = std::make_shared<SourceFile>(*cohort.starter.front());
    notebook->path = "Start.ipynb";
    notebook->cells = {{2, {0, 13}}, {5, {13, 40}}};
    notebook->cellUnit = CellUnit::Page;
    notebook->sha256 = std::string(64, 'a');
    notebook->superseded = true;
    notebook->origin = "Ana Ruiz/Start.ipynb";
    cohort.submissions[0].files.push_back(notebook);
    cohort.submissions[0].aliases = {"aruiz", "1234567"};
    cohort.submissions[0].handedIn = std::chrono::sys_seconds(std::chrono::seconds(1'772'658'000));
    cohort.submissions.push_back(studentWith("old", "Žofie", inventedProgram(2, "older")));
    cohort.submissions.back().prior = true;
    cohort.submissions.back().reference = true;
    cohort.submissions.front().section = "B";
    cohort.skipped = {{"Eve/photo.png", "not source code", "Eve", true, Notice::Kind::NotSource}};
    cohort.warnings = {{"cy/Main.java", "cut short", "Cy Moreau", false, {}, Notice::Topic::OnePerson}};
    Analysis analysis = withFlagLine(*analysed(cohort), 0.5F);
    analysis.commonCode = {{SubmissionId(1), {FileId(0), {3, 60}}, {SubmissionId(0), SubmissionId(1)}}};
    analysis.sources = {{"s1",
                         SourceStatus::Counts,
                         SourceSign::Disguised,
                         true,
                         {SubmissionId(0), SubmissionId(1)},
                         1,
                         57,
                         2,
                         SubmissionId(1),
                         {{FileId(0), {3, 60}}},
                         {4, 9}}};
    analysis.settings.sourceAnswers = {analysis.sources.front().answer(SourceStatus::Counts)};
    analysis.figures.strongLine = 0.75F;
    analysis.figures.borderlineLine = 0.25F;
    const std::vector<std::vector<FileId>> nobody(cohort.submissions.size());
    analysis.tasks = {{"Main", nobody}, {"Start", nobody}};
    analysis.tasks[1].files[0] = {FileId(1)};
    for (Pair& pair : analysis.pairs) {
        pair.tasks = {{TaskId(1), pair.score / 2}};
    }
    Alignment first = *analysis.pairs.front().alignment;
    first.matches.front().unrenamed = {first.matches.front().a.tokens.begin};
    analysis.pairs.front().alignment = std::make_shared<const Alignment>(std::move(first));
    return std::make_shared<const Analysis>(std::move(analysis));
}

bool samePair(const Pair& a, const Pair& b) {
    const auto fields = [](const Pair& pair) {
        return std::tie(pair.a, pair.b, pair.score, pair.rareTokens, pair.substantial, pair.flagged);
    };
    const auto sameTask = [](TaskScore x, TaskScore y) { return x.task == y.task && x.score == y.score; };
    return fields(a) == fields(b) && std::ranges::equal(a.tasks, b.tasks, sameTask) &&
           (a.alignment && b.alignment ? *a.alignment == *b.alignment : a.alignment == b.alignment);
}

bool sameResults(const Analysis& a, const Analysis& b) {
    return std::ranges::equal(a.pairs, b.pairs, samePair) &&
           std::ranges::equal(a.cohort->submissions, b.cohort->submissions, sameWork);
}

PairKey numberedKey(int number) {
    return {"ana", "student " + std::to_string(number)};
}

/// Records decisions and saves until it is killed, and says what is on disk.
[[noreturn]] void reviewForEver(const fs::path& path) {
    const Case saved = loadCase(path);
    CaseFile file(path, saved.review);
    const std::jthread saver([&] {
        while (true) {
            file.save(saved.origin, *saved.analysis);
        }
    });
    for (auto number = static_cast<int>(saved.review.entries().size());; ++number) {
        file.record(numberedKey(number), {Decision::Confirmed, std::string(3000, 'n')});
        std::printf("%d\n", number);
        std::fflush(stdout);
        QThread::usleep(200);
    }
}

} // namespace

class CaseFileTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QTemporaryDir> folder_;
    fs::path path_;
    AnalysisPtr analysis_ = fullAnalysis();
    const PairKey key_{"ana", "ben"};
    const PairReview confirmed_{Decision::Confirmed, "Seen on 4 March; it's ‘odd’"};

    void saveWithDecision() {
        CaseFile file(path_, {});
        file.save({}, *analysis_);
        file.record(key_, confirmed_);
    }

private Q_SLOTS:
    void init() {
        folder_ = std::make_unique<QTemporaryDir>();
        path_ = folder_->filePath("třída #1.kindred").toStdU16String();
    }

    void everythingComesBack() {
        Origin origin{{.paths = {path_.parent_path()}, .language = "java", .exclude = {"*.md"}}, path_, {path_}};
        origin.request.corrections = {
            {{"a/b", FileChoice::Use::Exclude, "c", "Big5"}}, 0, {{"x", "y"}}, "(?<student>.)", path_, {"*.c"}};
        origin.addLibrary(path_.parent_path() / "second.library");
        origin.addLibrary(path_);
        PairReview review = confirmed_;
        const Pair& top = analysis_->pairs.front();
        review.setDismissed(*analysis_->cohort, top, top.alignment->matches.front(), true);
        CaseFile file(path_, {});
        file.save(origin, *analysis_);
        file.record(key_, review);

        QVERIFY(isCaseFile(path_));
        const Case loaded = loadCase(path_);
        const Analysis& analysis = *loaded.analysis;
        QVERIFY(sameResults(analysis, *analysis_));
        QVERIFY(loaded.review.of(key_) == review);
        QVERIFY(loaded.origin.request.paths == origin.request.paths && loaded.origin.late == origin.late);
        QVERIFY(loaded.origin.request.corrections == origin.request.corrections && loaded.origin.library == path_);
        QVERIFY(loaded.origin.libraries() == (std::vector{path_, path_.parent_path() / "second.library"}));
        QVERIFY(analysis.figures.strongLine == 0.75F && analysis.figures.borderlineLine == 0.25F);
        QVERIFY(analysis.tasks.at(1).name == "Start" && analysis.tasks[1].files == analysis_->tasks[1].files);
        QVERIFY(analysis.settings == analysis_->settings && analysis.figures.histogram == analysis_->figures.histogram);
        QVERIFY(!analysis.sides[0][1].masked.empty() && analysis.sides[0][1].masked == analysis_->sides[0][1].masked);
        QVERIFY(analysis.groups.front().pairs == analysis_->groups.front().pairs);
        QVERIFY(analysis.commonCode.front().passage == analysis_->commonCode.front().passage);
        QVERIFY(sameFile(analysis.cohort->starter.front(), analysis_->cohort->starter.front()));
        QVERIFY(analysis.cohort->submissions.back().prior &&
                analysis.cohort->skipped.front().kind == Notice::Kind::NotSource);
        QCOMPARE(analysis.cohort->warnings.front().reason, "cut short");
        QCOMPARE(analysis.cohort->warnings.front().topic, Notice::Topic::OnePerson);
        QVERIFY(analysis.sources == analysis_->sources);

        file.record(key_, {});
        QVERIFY(loadReview(path_).entries().empty());
    }

    void format1StillOpens() {
        const Case loaded = loadCase(KINDRED_TEST_DIR "/store/samples/format-1.kindred");
        const Analysis& analysis = *loaded.analysis;
        const Cohort& cohort = *analysis.cohort;
        QCOMPARE(loaded.origin.request.language, "java");
        QCOMPARE(cohort.submissions.back().name, "Žofie");
        QCOMPARE(cohort.submissions[1].files[0]->text, inventedProgram(1, "sum"));
        QCOMPARE(cohort.submissions[0].files[1]->cells[1].number, 5U);
        QCOMPARE(cohort.skipped[0].student, "Eve");
        QCOMPARE(analysis.flagLine(), 0.5F);
        QCOMPARE(analysis.commonCode[0].holders.size(), 2U);

        const Pair& pair = analysis[findPair(analysis, SubmissionId(0), SubmissionId(1)).value()];
        const Match& match = pair.alignment->matches[0];
        QVERIFY(pair.flagged && match.kind == MatchKind::Renamed);
        QCOMPARE(describe(match, *cohort[pair.a].files[0], *cohort[pair.b].files[0]).renames[0].to, "sumA");
        QCOMPARE(loaded.review.of(key_).note, confirmed_.note);
        QVERIFY(loaded.review.of(key_).isDismissed(cohort, pair, match));
    }

    void format2StillOpens() {
        const Case loaded = loadCase(KINDRED_TEST_DIR "/store/samples/format-2.kindred");
        const Analysis& analysis = *loaded.analysis;
        QCOMPARE(loaded.origin.libraries().at(0).filename(), "format-2.library");
        QCOMPARE(std::ranges::count(analysis.cohort->submissions, true, &Submission::reference), 1);
        QCOMPARE(analysis.tasks.at(1).name, "Task2");
        const Pair& top = analysis.pairs.at(0);
        QCOMPARE((*analysis.cohort)[top.b].name, "Ben Okafor");
        QCOMPARE(analysis.levelOf(top), Level::Strong);
        QCOMPARE(analysis.levelOf(analysis.pairs.at(1)), Level::Borderline);
        QVERIFY(top.tasks.at(0).score > analysis.flagLine() && top.tasks.at(1).score < analysis.flagLine());
        QCOMPARE(top.alignment->longestMatch, 740U);

        const std::vector<Submission> library = readLibrary(KINDRED_TEST_DIR "/store/samples/format-2.library");
        QVERIFY(library.size() == 2 && library[0].reference && library[1].name == "Keiko Mori");
        const CourseSources course = loadCourse(KINDRED_TEST_DIR "/store/samples/format-2.kindred-course");
        QCOMPARE(course.assignments.size(), 2U);
        QVERIFY(course.assignments[1].analysis->pairs.at(0).flagged);
    }

    void format1TakesDecisionsAndMovesOnOnlyWhenSaved() {
        overwrite(path_, contentsOf(KINDRED_TEST_DIR "/store/samples/format-1.kindred"));
        const Case old = loadCase(path_);
        QVERIFY(old.analysis->tasks.empty() && !old.analysis->figures.strongLine);
        const auto file = CaseFile::resume(path_, old.review);
        Review expected = old.review;
        expected.set({"cy", "di"}, {Decision::Discuss, "ask"});
        file->record({"cy", "di"}, {Decision::Discuss, "ask"});
        for (const int format : {1, 3}) {
            QCOMPARE(formatOf(path_), format);
            const Case loaded = loadCase(path_);
            QVERIFY(sameResults(*loaded.analysis, *old.analysis) && loaded.review == expected);
            QVERIFY(loaded.analysis->settings == old.analysis->settings);
            QCOMPARE(loaded.analysis->figures.automaticFlagLine, old.analysis->figures.automaticFlagLine);
            QCOMPARE(store::encodeOrigin(loaded.origin), store::encodeOrigin(old.origin));
            file->save(old.origin, *old.analysis);
        }
    }

    void aLargeClassSpansParts() {
        Cohort cohort;
        for (unsigned shape = 1000; shape < 1230; ++shape) {
            cohort.submissions.push_back(studentWith(std::to_string(shape), "", inventedProgram(shape, "v")));
        }
        const AnalysisPtr analysis = analysed(cohort);
        QVERIFY(store::encodeAnalysis(*analysis, {}).size() >= 5);
        CaseFile(path_, {}).save({}, *analysis);
        QVERIFY(sameResults(*loadCase(path_).analysis, *analysis));
    }

    void dismissalsOutliveARerun() {
        Cohort cohort = inventedClass();
        const auto addFile = [&](int student, const char* prefix) {
            cohort.submissions[student].files.push_back(
                studentWith("", "", inventedProgram(7, prefix), "Util.java").files[0]);
        };
        addFile(0, "one");
        addFile(1, "two");
        const AnalysisPtr first = analysed(cohort);
        PairReview review;
        review.setDismissed(cohort, first->pairs[0], first->pairs[0].alignment->matches[0], true);

        // A late student moves every position, starter code cuts the match, and Ana hands in one more file.
        cohort.submissions[0].files.insert(cohort.submissions[0].files.begin(),
                                           studentWith("", "", "enum A { B }", "A.java").files[0]);
        cohort.submissions.insert(cohort.submissions.begin(), studentWith("abe", "Abe", inventedProgram(5, "x")));
        cohort.starter = studentWith("", "", inventedProgram(1, "total", 8)).files;
        const AnalysisPtr second = analysed(cohort);
        const Pair& pair = second->pairs[0];
        QVERIFY(keyOf(cohort, pair) == key_);
        const std::vector<Match>& matches = pair.alignment->matches;
        QVERIFY(matches.front().a.tokens != first->pairs[0].alignment->matches[0].a.tokens);
        QVERIFY(review.isDismissed(cohort, pair, matches.front()));
        QVERIFY(!review.isDismissed(cohort, pair, matches.back()));
        review.setDismissed(cohort, pair, matches.front(), false);
        QVERIFY(review.empty());
    }

    void aReviewedPairIsFoundThoughNotListed() {
        Analysis analysis = *analysis_;
        analysis.pairs.erase(analysis.pairs.begin());
        Review review;
        review.set(keyOf(*analysis.cohort, analysis_->pairs[0]), confirmed_);
        review.set(keyOf(*analysis.cohort, analysis_->pairs[1]), confirmed_);
        review.set({"ana", "gone"}, confirmed_);
        const std::vector<Pair> pairs = unlistedPairs(analysis, review);
        QCOMPARE(pairs.size(), 1U);
        QVERIFY(pairs[0].a == analysis_->pairs[0].a && pairs[0].b == analysis_->pairs[0].b);
    }

    void aDraftHoldsDecisionsUntilItIsNamed() {
        const fs::path drafts = path_.parent_path() / "drafts";
        const auto file = CaseFile::draft(drafts, {{.paths = {path_}, .demo = true}}, "Lab 3");
        QVERIFY(file->isDraft() && draftsIn(drafts).empty());
        file->record(key_, confirmed_);
        QCOMPARE(draftsIn(drafts).size(), 1U);
        QCOMPARE(draftsIn(drafts)[0].title, "Lab 3");
        QVERIFY(draftsIn(drafts)[0].paths == std::vector{path_});
        const Case early = loadCase(draftsIn(drafts)[0].path);
        QVERIFY(!early.analysis && early.origin.request.demo && early.review.of(key_) == confirmed_);

        file->save({}, *analysis_);
        QVERIFY(loadCase(file->path()).analysis);
        file->saveAs(path_, {}, *analysis_);
        file->record({"cy", "di"}, {Decision::Discuss});
        QVERIFY(!file->isDraft() && fs::is_empty(drafts));
        QCOMPARE(loadReview(path_).entries().size(), 2U);
    }

    void twoWindowsKeepEachOthersDecisions() {
        saveWithDecision();
        const auto first = CaseFile::resume(path_, loadReview(path_));
        const auto second = CaseFile::resume(path_, loadReview(path_));
        second->record({"cy", "di"}, {Decision::Discuss});
        second->record(key_, {Decision::Dismissed});
        first->save({}, *analysis_);
        QVERIFY(loadReview(path_).of({"cy", "di"}).decision == Decision::Discuss);
        QVERIFY(loadReview(path_).of(key_).decision == Decision::Dismissed);
    }

    void whatOneWindowClearedStaysCleared() {
        saveWithDecision();
        const auto stale = CaseFile::resume(path_, loadReview(path_));
        CaseFile::resume(path_, loadReview(path_))->record(key_, {});
        stale->save({}, *analysis_);
        QVERIFY(loadReview(path_).entries().empty());

        stale->record(key_, {Decision::Confirmed, "another note"});
        const PairReview noteAlone{.note = "another note"};
        QVERIFY(loadReview(path_).of(key_) == noteAlone);
        const fs::path copy = path_.parent_path() / "copy.kindred";
        stale->saveAs(copy, {}, *analysis_);
        QVERIFY(loadReview(copy).of(key_) == noteAlone);

        QVERIFY(stale->catchUp().of(key_) == noteAlone);
        stale->record(key_, {Decision::Confirmed, "another note"});
        QVERIFY(loadReview(copy).of(key_).decision == Decision::Confirmed);
    }

    void aGivenReviewIsAddedToTheStoredOne() {
        saveWithDecision();
        Review given;
        given.set({"cy", "di"}, {Decision::Discuss});
        CaseFile(path_, given).save({}, *analysis_);
        given.set(key_, confirmed_);
        QVERIFY(loadReview(path_) == given);
    }

    void anotherNameRescuesAFileThatWasDamagedWhileOpen() {
        saveWithDecision();
        const auto file = CaseFile::resume(path_, loadReview(path_));
        fs::resize_file(path_, 10);
        QVERIFY(refusalOf([&] { file->save({}, *analysis_); }).startsWith(Words(path_)));
        file->saveAs(path_.parent_path() / "rescued.kindred", {}, *analysis_);
        QVERIFY(loadReview(file->path()).of(key_) == confirmed_);
    }

    void aBadFileIsRefusedByNameAndLeftAlone_data() {
        QTest::addColumn<QString>("cause");
        QTest::newRow("newer") << "newer";
        QTest::newRow("cut") << "damaged";
        QTest::newRow("note") << "damaged";
        QTest::newRow("essay") << "not a Kindred case";
    }

    void aBadFileIsRefusedByNameAndLeftAlone() {
        QFETCH(QString, cause);
        saveWithDecision();
        QByteArray bytes = contentsOf(path_);
        const QByteArray fault = QTest::currentDataTag();
        if (fault == "newer") {
            ++bytes[63];
        } else if (fault == "cut") {
            bytes.chop(bytes.size() / 2);
        } else if (fault == "note") {
            bytes.replace("4 March", "5 March");
        } else {
            bytes = "An essay.";
        }
        overwrite(path_, bytes);
        for (const QString& message :
             {refusalOf([&] { loadCase(path_); }), refusalOf([&] { CaseFile(path_, {}).save({}, *analysis_); })}) {
            QVERIFY2(message.startsWith(Words(path_)) && message.contains(cause), qPrintable(message));
        }
        QCOMPARE(contentsOf(path_), bytes);
    }

    void noChangedByteGoesUnnoticed() {
        saveWithDecision();
        const QByteArray sound = contentsOf(path_);
        int refused = 0;
        for (qsizetype at = 0; at < sound.size(); at += sound[at] == 0 ? 1 : 23) {
            if (sound[at] == 0) {
                continue;
            }
            QByteArray bytes = sound;
            bytes[at] = static_cast<char>(bytes[at] ^ 0x14);
            overwrite(path_, bytes);
            try {
                const Case loaded = loadCase(path_);
                QVERIFY2(loaded.analysis && sameResults(*loaded.analysis, *analysis_) &&
                             loaded.review.of(key_) == confirmed_,
                         qPrintable(QString::number(at)));
            } catch (const Error&) {
                ++refused;
            }
        }
        QVERIFY(refused > 100);
    }

    void positionsAreCheckedBehindASoundChecksum() {
        Analysis analysis = *analysis_;
        Alignment alignment = *analysis.pairs[0].alignment;
        alignment.matches[0].runs.back().length += 5000;
        analysis.pairs[0].alignment = std::make_shared<const Alignment>(alignment);
        CaseFile(path_, {}).save({}, analysis);
        QVERIFY(refusalOf([&] { loadCase(path_); }).contains("damaged"));
    }

    void aKillLosesNothingThatWasSaved() {
        CaseFile(path_, {}).save({}, *analysis_);
        for (int round = 0; round < 12; ++round) {
            QProcess reviewer;
            reviewer.start(QCoreApplication::arguments().first(), {"--review", Words(path_)});
            QVERIFY(reviewer.waitForReadyRead(60'000));
            QThread::msleep(round * 7);
            reviewer.kill();
            QVERIFY(reviewer.waitForFinished());
            const int last = reviewer.readAll().trimmed().split('\n').last().toInt();
            const Case loaded = loadCase(path_);
            QVERIFY(sameResults(*loaded.analysis, *analysis_));
            for (int number = 0; number <= last; ++number) {
                QCOMPARE(loaded.review.of(numberedKey(number)).note.size(), 3000U);
            }
        }
        CaseFile(path_, {}).save({}, *analysis_);
        QCOMPARE(QDir(folder_->path()).entryList({"*saving*"}, QDir::Files | QDir::Hidden), QStringList());
    }

    void aFullDiskLosesNothingThatWasSaved() {
        saveWithDecision();
        CaseFile file(path_, loadReview(path_));
        const PairReview essay{Decision::Discuss, std::string(200'000, 'n')};
        for (qsizetype room = 0; room < 200'000; room += 13'000) {
            for (const auto& refusal : {refusalWithRoomFor(room, [&] { file.record({"cy", "di"}, essay); }),
                                        refusalWithRoomFor(room, [&] { file.save({}, *analysis_); })}) {
                if (!refusal) {
                    QSKIP("A limit on file size stands in for the full disk, and needs POSIX.");
                }
                QVERIFY2(refusal->startsWith(Words(path_)) && refusal->contains("full"), qPrintable(*refusal));
            }
            const Case loaded = loadCase(path_);
            QVERIFY(sameResults(*loaded.analysis, *analysis_) && loaded.review.of(key_) == confirmed_);
        }
        file.record({"ana", "di"}, {Decision::Dismissed});
        QVERIFY(loadReview(path_).of({"cy", "di"}) == essay);
        QCOMPARE(QDir(folder_->path()).entryList(QDir::Files | QDir::Hidden).size(), 1);
    }
};

int main(int argc, char** argv) {
    const QCoreApplication application(argc, argv);
    if (QCoreApplication::arguments().value(1) == "--review") {
        reviewForEver(QCoreApplication::arguments().value(2).toStdU16String());
    }
    CaseFileTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "case_file_test.moc"
