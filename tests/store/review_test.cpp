// What a review holds beside decisions, and what becomes of it when the work changes.

#include <QTest>

#include "store/course_file.h"
#include "store/exhibits.h"
#include "store/group_review.h"
#include "store/judged_work.h"
#include "store/library.h"
#include "store/shared_review.h"
#include "tests/store/stored_class.h"

#include <QTemporaryDir>

using namespace kindred;
using namespace kindred::test;
namespace fs = std::filesystem;

class ReviewTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QTemporaryDir> folder_;
    fs::path path_;
    const Cohort class_ = inventedClass();
    const AnalysisPtr analysis_ = analysed(class_);
    const Pair pair_{.a = SubmissionId(0), .b = SubmissionId(1)};
    const PairKey key_{"ana", "ben"};
    const Signature marker_{"Dr Lind", std::chrono::sys_seconds(std::chrono::seconds(1'772'658'000))};

    /// Has something in every field.
    Review fullReview() const {
        PairReview entry{Decision::Confirmed, "Seen on Monday"};
        entry.exhibits = {pinned(class_, pair_, {{FileId(0), {3, 4}}, {FileId(0), {3, 5}}, "The same slip"})};
        entry.earlier = {{Decision::Discuss, "First attempt", marker_, {7}}};
        Review review;
        review.apply(signedStep({{{key_, entry}}, {{"ben", {"Took it", "Admits it", "Zero"}}}, "Dear {name}"}, review,
                                class_, marker_));
        return review;
    }

    Cohort withBen(std::string code) const {
        Cohort cohort = class_;
        cohort.submissions[1] = studentWith("ben", "Ben Okafor", std::move(code));
        return cohort;
    }

private Q_SLOTS:
    void init() {
        folder_ = std::make_unique<QTemporaryDir>();
        path_ = folder_->filePath("lab.kindred").toStdU16String();
    }

    void aStepIsSignedAndCanBeUndone() {
        Review review = fullReview();
        QVERIFY(review.of(key_).decided == marker_ && review.outcomeOf("ben").decided == marker_);
        PairReview noted = review.of(key_);
        noted.note = "Seen again";
        const ReviewStep undo =
            review.apply(signedStep({{{key_, noted}}, {{"ben", {}}}, ""}, review, class_, signedNow("Mr Oh")));
        QVERIFY(review.of(key_).decided == marker_ && review.outcomes().empty() && review.invitation().empty());
        review.apply(undo);
        QVERIFY(review == fullReview() && review.apply(undo).empty());
    }

    void everyFormatKeepsAllOfAReview() {
        for (const char* sample : {"format-1.kindred", "format-2.kindred"}) {
            overwrite(path_, contentsOf(fs::path(KINDRED_TEST_DIR "/store/samples") / sample));
            const int format = formatOf(path_);
            const Review old = loadReview(path_);
            const auto file = CaseFile::resume(path_, old);
            file->stageStep(stepBetween(old, fullReview()));
            file->flush();
            QVERIFY(loadReview(path_) == fullReview() && formatOf(path_) == format);
        }
        fs::remove(path_);
        CaseFile(path_, fullReview()).save({}, *analysis_);
        QVERIFY(loadCase(path_).review == fullReview());
        const fs::path course = path_.parent_path() / "term.kindred-course";
        saveCourse(course, {"Term", {{"lab", {}, analysis_, fullReview()}}});
        QVERIFY(loadCourse(course).assignments.at(0).review == fullReview());
    }

    void format3StillOpens() {
        const fs::path samples = KINDRED_TEST_DIR "/store/samples";
        const Case saved = loadCase(samples / "format-3.kindred");
        QVERIFY(saved.review == fullReview());
        QCOMPARE(placedExhibits(*saved.analysis->cohort, pair_, saved.review.of(key_)).size(), 1U);
        const Source& source = saved.analysis->sources.at(0);
        QVERIFY(source.sign == SourceSign::Disguised && source.holders.size() == 2 &&
                source.places.at(0).tokens.end == 60);
        const std::vector answers{source.answer(SourceStatus::Counts)};
        QVERIFY(saved.analysis->settings.sourceAnswers == answers);

        const CourseSources course = loadCourse(samples / "format-3.kindred-course");
        QVERIFY(course.assignments.at(0).review == fullReview() && course.assignments.at(1).name == "lab2");
        QVERIFY(answersIn(samples / "format-3.library") == answers);
        QCOMPARE(readLibrary(samples / "format-3.library").at(1).files.at(0)->text, inventedProgram(1, "sum"));
    }

    void aDecisionStaysWithTheWorkThatWasJudged_data() {
        QTest::addColumn<QString>("code");
        QTest::addColumn<bool>("stands");
        const QString judged = QString::fromStdString(inventedProgram(1, "sum"));
        QTest::newRow("the same") << judged << true;
        QTest::newRow("other line ends") << QString(judged).replace("\n", "\r\n") << true;
        QTest::newRow("one more line") << judged + "// Ana helped" << false;
        QTest::newRow("Ana's very file") << QString::fromStdString(inventedProgram(1, "total")) << false;
    }

    void aDecisionStaysWithTheWorkThatWasJudged() {
        QFETCH(QString, code);
        QFETCH(bool, stands);
        const Cohort later = withBen(code.toStdString());
        Review ofOldFormat;
        ofOldFormat.apply({{{key_, {Decision::Confirmed, "Seen on Monday"}}}, {{"ben", {.outcome = "Zero"}}}});
        for (const Review& review : {fullReview(), ofOldFormat}) {
            const Review carried = carriedOver(review, class_, later);
            QCOMPARE(carried.of(key_).isAboutEarlierWork(), !stands);
            QCOMPARE(carried.outcomeOf("ben").aboutEarlierWork, !stands);
            QCOMPARE(confirmedCases(*analysed(later), carried).empty(), !stands);
            QCOMPARE(stands ? carried.of(key_).note : carried.of(key_).earlier.back().note, "Seen on Monday");
            const Review back = carriedOver(carried, later, class_);
            QVERIFY(back.of(key_).decision == Decision::Confirmed && !back.outcomeOf("ben").aboutEarlierWork);
        }
    }

    void aNoteOnNewWorkDoesNotAdoptAnOldDecision() {
        const Cohort later = withBen(inventedProgram(9, "sum"));
        CaseFile(path_, fullReview()).save({}, *analysed(later));
        const Review opened = loadCase(path_).review;
        QVERIFY(opened.of(key_).isAboutEarlierWork());
        PairReview noted = opened.of(key_);
        noted.note = "Looks their own";
        const auto file = CaseFile::resume(path_, opened);
        file->stageStep(signedStep({{{key_, noted}}}, opened, later, marker_));
        file->flush();
        const PairReview stored = loadCase(path_).review.of(key_);
        QVERIFY(stored.isAboutEarlierWork() && stored.note == noted.note && stored.earlier == noted.earlier);
    }

    void twoWindowsOnACourseKeepEachOthersDecisions() {
        const fs::path draft = newCourseDraft(path_.parent_path() / "drafts");
        const CourseSources opened{"Term", {{"lab", {{.paths = {path_}}}, analysis_}}};
        CourseSources first = opened;
        CourseSources second = opened;
        first.assignments[0].review = fullReview();
        second.assignments[0].review.set({"cy", "di"}, {Decision::Dismissed});
        for (const fs::path& file : {draft, path_.parent_path() / "term.kindred-course"}) {
            for (const CourseSources& course : {opened, first, second}) {
                QCOMPARE(saveCourse(file, course, {}, &opened), "");
            }
            QCOMPARE(loadCourse(file).assignments[0].review.entries().size(), 2U);
        }
        QVERIFY(!saveCourse(path_.parent_path() / "term.kindred-course", opened).empty());
        const Draft listed = courseDraftsIn(draft.parent_path()).at(0);
        QVERIFY(listed.title == "Term" && listed.reviewedPairs == 2 && listed.paths == std::vector{path_});
    }

    void anExhibitIsFoundByWhatItSays() {
        const PairReview review = fullReview().of(key_);
        const std::vector<PlacedExhibit> moved =
            placedExhibits(withBen("// Late\n// Sorry\n" + inventedProgram(1, "sum")), pair_, review);
        QVERIFY(moved.at(0).a.lines == (LineSpan{3, 4}) && moved.at(0).b.lines == (LineSpan{5, 7}));
        QVERIFY(placedExhibits(withBen(inventedProgram(9, "other")), pair_, review).empty());
    }

    void aRewrittenReviewFollowsItsStudents() {
        Cohort hidden = withBen(inventedProgram(1, "renamed"));
        hidden.submissions[0].id = "2";
        hidden.submissions[1].id = "1";
        const Review review = rewritten(withoutNotes(fullReview()), class_, hidden,
                                        [](std::string_view text, PairMembers) { return text.empty() ? "" : "…"; });
        const PairReview& entry = review.of({"1", "2"});
        QVERIFY(entry.decision == Decision::Confirmed && entry.note.empty() && entry.earlier.at(0).note.empty());
        const PlacedExhibit exhibit = placedExhibits(hidden, pair_, entry).at(0);
        QVERIFY(exhibit.b.lines == (LineSpan{3, 5}) && exhibit.reason == "…");
        QCOMPARE(review.outcomeOf("1").response, "…");
        QVERIFY(carriedOver(review, hidden, hidden) == review);
    }
};

QTEST_GUILESS_MAIN(ReviewTest)

#include "review_test.moc"
