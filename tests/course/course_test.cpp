#include <QTest>

#include "base/error.h"
#include "course/habits.h"
#include "course/matching.h"
#include "course/reading.h"
#include "course/surprise.h"
#include "course/term.h"
#include "tests/store/stored_class.h"

#include <QTemporaryDir>

#include <fstream>
#include <random>

using namespace kindred;
using namespace kindred::test;
namespace fs = std::filesystem;

namespace {

/// Each is "Name/handle/handle". Everyone has the same code, as only names matter here.
Assignment assignmentOf(const std::string& name, const QStringList& students) {
    Cohort cohort;
    for (const QString& student : students) {
        const QStringList parts = student.split('/');
        Submission& one = cohort.submissions.emplace_back(
            studentWith(student.toStdString(), parts.front().toStdString(), "class A {}"));
        std::ranges::transform(parts.mid(1), std::back_inserter(one.aliases), &QString::toStdString);
    }
    Analysis analysis{std::make_shared<const Cohort>(cohort)};
    analysis.sides.resize(cohort.submissions.size());
    return {.name = name, .analysis = std::make_shared<const Analysis>(analysis)};
}

/// "Ana Ruiz:12" is a student with work in the first two assignments, and "?" marks one who was not matched.
QString rollOf(const std::vector<CourseStudent>& students) {
    QStringList roll;
    for (const CourseStudent& student : students) {
        QString line = QString::fromStdString(student.name) + ':';
        for (std::size_t index = 0; index < student.work.size(); ++index) {
            line += student.work[index] ? QString::number(index + 1) : "";
        }
        roll << line + (student.unmatched == Unmatched::No ? "" : "?");
    }
    roll.sort();
    return roll.join(", ");
}

StudentId studentIn(const Course& course, const std::string& name) {
    return StudentId(std::ranges::find(course.students, name, &CourseStudent::name) - course.students.begin());
}

} // namespace

class CourseTest : public QObject {
    Q_OBJECT

    std::unique_ptr<QTemporaryDir> folder_;
    fs::path root_;

    /// Ben copies Ana every week. In the second, Di copies Cy.
    fs::path week(unsigned number) const {
        const fs::path folder = root_ / ("week" + std::to_string(number));
        const std::map<std::string, unsigned> shapes{{"Ana Ruiz", 1},  {"Ben Okafor", 1},
                                                     {"Cy Moreau", 2}, {"Di Novak", number == 2 ? 2 : 3},
                                                     {"Eve Adler", 4}, {"Fay Chen", 5}};
        for (const auto& [name, shape] : shapes) {
            fs::create_directories(folder / name);
            std::ofstream(folder / name / "Main.java") << inventedProgram(number * 10 + shape, name.substr(0, 2));
        }
        return folder;
    }

    fs::path caseOf(const Assignment& assignment) const {
        const fs::path file = root_ / (assignment.name + ".kindred");
        CaseFile(file, {}).save(assignment.origin, *assignment.analysis);
        return file;
    }

    static QString flaggedIn(const Course& course) {
        QStringList pairs;
        for (const CoursePair& pair : course.pairs) {
            if (pair.flagged()) {
                pairs << QString::fromStdString(course[pair.a].name + '+' + course[pair.b].name);
            }
        }
        return pairs.join(", ");
    }

private Q_SLOTS:
    void init() {
        folder_ = std::make_unique<QTemporaryDir>();
        root_ = folder_->path().toStdU16String();
    }

    void matchesStudents_data() {
        QTest::addColumn<QString>("assignments");
        QTest::addColumn<QString>("roll");
        QTest::newRow("a lasting number, and a new name")
            << "Ana Ruiz/71|Ben Okafor/72; Ana Silva/71|Ben Okafor/72" << "Ana Ruiz:12, Ben Okafor:12";
        QTest::newRow("a new number each time, as in Moodle")
            << "Ana Ruiz/71|Ben Okafor/72; Ana Ruiz/81|Ben Okafor/82" << "Ana Ruiz:12, Ben Okafor:12";
        QTest::newRow("one number for two people")
            << "Ana Ruiz/1|Ben Okafor/2; Ben Okafor/1|Cy Moreau/2" << "Ana Ruiz:1?, Ben Okafor:12, Cy Moreau:2?";
        QTest::newRow("one name with two lasting numbers") << "Ana Ruiz/71|Ben Okafor/72; Ana Ruiz/79|Ben Okafor/72"
                                                           << "Ana Ruiz (2):2?, Ana Ruiz:1?, Ben Okafor:12";
        QTest::newRow("namesakes with lasting numbers")
            << "Li Na (71)/71/Li Na|Li Na (72)/72/Li Na; Li Na/72|Bo/73" << "Bo:2?, Li Na (71):1?, Li Na (72):12";
        QTest::newRow("namesakes anywhere are never guessed at")
            << "Li Na (71)/71/Li Na|Li Na (72)/72/Li Na; Li Na/81|Bo Xu; Li Na/91|Bo Xu"
            << "Bo Xu:23, Li Na (3):3?, Li Na (71):1?, Li Na (72):1?, Li Na:2?";
        QTest::newRow("order, case and accents")
            << "Ana Ruíz|Ben Okafor; RUIZ, Ana|okafor_ben" << "Ana Ruíz:12, Ben Okafor:12";
        QTest::newRow("two who differ only in order")
            << "Li Wei|Wei Li; Wei Li|Bo Xu" << "Bo Xu:2?, Li Wei:1?, Wei Li:12";
        QTest::newRow("folders called by login and number")
            << "Ana Ruiz/aruiz|Ben Okafor/5572; aruiz|5572" << "Ana Ruiz:12, Ben Okafor:12";
        QTest::newRow("the assignment in each name")
            << "lab1_ana|lab1_ben; lab2_ben|lab2_ana" << "lab1_ana:12, lab1_ben:12";
        QTest::newRow("bare numbers are no names") << "upload 1|upload 2; entry 1|entry 2"
                                                   << "entry 1:2?, entry 2:2?, upload 1:1?, upload 2:1?";
        QTest::newRow("a chain never joins two of one assignment")
            << "Ana Ruiz/aruiz|Ana R/ana@x; Ana Ruiz/aruiz/ana@x" << "Ana R:12, Ana Ruiz:1?";
        QTest::newRow("a team")
            << "Ana Ruiz & Ben Okafor/Ana Ruiz/Ben Okafor/71/72|Cy Moreau; Ana Ruiz/71|Ben Okafor/72"
            << "Ana Ruiz:12, Ben Okafor:12, Cy Moreau:1?";
    }

    void matchesStudents() {
        QFETCH(QString, assignments);
        CourseSources sources;
        for (const QString& students : assignments.split("; ")) {
            sources.assignments.push_back(
                assignmentOf(std::to_string(sources.assignments.size() + 1), students.split('|')));
        }
        QTEST(rollOf(matchStudents(sources)), "roll");
    }

    void theTeacherCorrectsTheMatching() {
        CourseSources sources{.assignments = {assignmentOf("1", {"Ana Ruiz", "Ben Okafor", "Zoe Marsh"}),
                                              assignmentOf("2", {"Ben Okafor", "ruizana"}),
                                              assignmentOf("3", {"Ben Okafor", "ruizana"})}};
        Course course = makeCourse(sources);
        const StudentId login = studentIn(course, "ruizana");
        QCOMPARE(course[likelyMatchesOf(course, login).front()].name, "Ana Ruiz");
        QVERIFY_THROWS_EXCEPTION(Error, joining(course, login, studentIn(course, "Ben Okafor")));
        sources.corrections = joining(course, login, studentIn(course, "Ana Ruiz"));
        course = makeCourse(sources);
        QCOMPARE(rollOf(course.students), "Ana Ruiz:123, Ben Okafor:123, Zoe Marsh:1?");
        sources.corrections = separating(course, studentIn(course, "Ana Ruiz"), AssignmentId(1));
        QCOMPARE(rollOf(makeCourse(sources).students), "Ana Ruiz:13, Ben Okafor:123, Zoe Marsh:1?, ruizana:2?");
    }

    void moreAssignmentsBringNoMoreFalseFlags() {
        constexpr std::size_t students = 7;
        constexpr int pairs = 40'000;
        std::mt19937 random(7);
        const auto flaggedOf = [&](std::size_t assignments) {
            int flagged = 0;
            for (int pair = 0; pair < pairs; ++pair) {
                std::vector<double> surprises;
                for (std::size_t index = 0; index < assignments; ++index) {
                    if (const double chance = (static_cast<double>(random()) + 1) / 0x1p32; chance < nearTopShare) {
                        surprises.push_back(-std::log(chance));
                    }
                }
                flagged += courseScoreOf(surprises, assignments, students) >= Course::flagLine ? 1 : 0;
            }
            return flagged;
        };
        const int inOne = flaggedOf(1);
        QVERIFY(inOne > 100);
        QVERIFY(flaggedOf(18) < inOne * 5 / 4);
    }

    void theSameTwoAgainAndAgainComeFirst() {
        CourseSources sources = readCourse({week(1), week(2), week(3)});
        const Course course = makeCourse(sources);
        QCOMPARE(flaggedIn(course), "Ana Ruiz+Ben Okafor, Cy Moreau+Di Novak");
        QCOMPARE(course.pairs[0].sightings.size(), 3U);

        Assignment again = sources.assignments[1];
        again.name = "week2, handed in again";
        sources.assignments.push_back(again);
        QVERIFY(makeCourse(sources).pairs[1].score <= course.pairs[1].score);
        sources.assignments.pop_back();

        sources.assignments[1].review.set({"Cy Moreau", "Di Novak"}, {Decision::Dismissed});
        QCOMPARE(flaggedIn(makeCourse(sources)), "Ana Ruiz+Ben Okafor");
        const std::vector team{course.pairs[0].a, course.pairs[0].b};
        sources.corrections = declaringTeam(course, team, true);
        const Course withTeam = makeCourse(sources);
        QCOMPARE(flaggedIn(withTeam), "");
        QCOMPARE(withTeam.teams.size(), 1U);
        QVERIFY(declaringTeam(withTeam, team, false).teams.empty());
    }

    void theTermLeadsWithWhoRecursAndSaysWhatIsNew() {
        CourseSources sources = addAssignments(readCourse({week(1), week(3)}), {week(2)});
        sources.assignments[0].review.set({"Ana Ruiz", "Ben Okafor"}, {Decision::Dismissed});
        sources.assignments[1].review.set({"Eve Adler", "Fay Chen"}, {Decision::Discuss});
        const Course course = makeCourse(sources);
        QStringList calls;
        for (const TermStanding& call : whomToCallIn(course)) {
            calls << QString::fromStdString(course[call.student].name).left(2) + QString::number(call.recurrence);
        }
        QCOMPARE(calls.join(' '), "An2 Be2 Cy1 Di1 Ev1 Fa1");

        const std::vector<PairRecord> before =
            recordsElsewhere(course, AssignmentId(2), {SubmissionId(0), SubmissionId(1)});
        QVERIFY(before.size() == 2 && before[0].review->decision == Decision::Dismissed && before[1].isLive());
        const TermChanges changes = changesOf(course).value();
        QVERIFY(changes.flaggedAgain.size() == 1 && course[changes.flaggedAgain[0]->a].name == "Ana Ruiz");
        QVERIFY(changes.newlyFlagged.size() == 1 && course[changes.newlyFlagged[0]->a].name == "Cy Moreau");
        QVERIFY(!changesOf(makeCourse(readCourse({week(1), week(2)}))));
    }

    void decisionsInACourseOutliveReadingItsDownloadAgain() {
        CourseSources sources = readCourse({week(1), week(2)});
        sources.assignments[0].review.set({"Ana Ruiz", "Ben Okafor"}, {Decision::Confirmed});
        for (const CourseSources& again :
             {addAssignments(sources, {week(1)}), withTeachersWork(readCourse({week(1), week(2)}), sources)}) {
            QVERIFY(again.assignments[0].review == sources.assignments[0].review);
        }
    }

    void habitsAreNamedOnlyWhenTheyAreClear_data() {
        QTest::addColumn<bool>("benWritesAsAna");
        QTest::addColumn<bool>("benLaysItOutAnew");
        QTest::addColumn<QString>("writtenLike");
        QTest::newRow("as Ana writes") << false << false << "Ana";
        QTest::newRow("both write so") << true << false << "";
        QTest::newRow("each version is like its owner's") << false << true << "";
    }

    /// Ana writes without spaces. In the last week Ben has her program.
    void habitsAreNamedOnlyWhenTheyAreClear() {
        QFETCH(bool, benWritesAsAna);
        QFETCH(bool, benLaysItOutAnew);
        const auto program = [](unsigned shape, const char* prefix, bool tight) {
            const QString text = QString::fromStdString(inventedProgram(shape, prefix));
            return (tight ? QString(text).replace(QRegularExpression(" ?([-+=<!(%]) ?"), "\\1") : text).toStdString();
        };
        CourseSources sources;
        for (unsigned number = 1; number <= 5; ++number) {
            const bool last = number == 5;
            Cohort cohort{.submissions = {studentWith("ana", "Ana", program(number * 10, "a", true)),
                                          studentWith("ben", "Ben",
                                                      program(number * 10 + (last ? 0 : 1), "b",
                                                              last ? !benLaysItOutAnew : benWritesAsAna)),
                                          studentWith("cy", "Cy", program(number * 10 + 2, "c", false)),
                                          studentWith("di", "Di", program(number * 10 + 3, "d", false))}};
            sources.assignments.push_back({.name = std::to_string(number), .analysis = analysed(std::move(cohort))});
        }
        const Course course = makeCourse(sources);
        const std::optional<WrittenLike> answer =
            CourseHabits(course).writtenLike(AssignmentId(4), {SubmissionId(0), SubmissionId(1)});
        QTEST(answer ? QString::fromStdString(course[answer->student].name) : QString(), "writtenLike");
        for (const Habit& habit : answer ? answer->habits : std::vector<Habit>()) {
            QVERIFY(habit.own.words.starts_with("No space") && habit.other.words.starts_with("A space"));
            QVERIFY(habit.own.usedIn == 4 && habit.own.example.assignment != AssignmentId(4));
            QVERIFY(program(50, "a", true).find(habit.shared.text) != std::string::npos);
        }
    }

    void aSavedCourseFollowsItsCasesAndOutlivesThem() {
        const fs::path file = root_ / "term.kindred-course";
        const fs::path second = caseOf(readCourse({week(2)}).assignments[0]);
        CourseSources sources = readCourse({week(1), second});
        sources.corrections = {{{{"a", "b", "c"}, {"d", "e"}}}, {{"f", "g"}}, {{{"h", "i"}, {"j", "k"}}}};
        saveCourse(file, sources);
        fs::remove_all(root_ / "week1");
        const PairReview confirmed{Decision::Confirmed, "Seen on Monday"};
        CaseFile(second, {}).record({"Cy Moreau", "Di Novak"}, confirmed);
        const QByteArray before = contentsOf(second);

        sources = readCourse({file, week(3), root_ / "week2"});
        QCOMPARE(sources.assignments.size(), 3U);
        QVERIFY(sources.warnings.size() == 1 && sources.corrections.teams.at(0).b.id == "k");
        saveCourse(file, sources);
        QVERIFY(loadCourse(file).corrections == sources.corrections);
        QCOMPARE(contentsOf(second), before);

        fs::remove(second);
        sources = readCourse({file});
        QVERIFY(QString::fromStdString(sources.warnings.at(0)).contains("week2.kindred: no such file"));
        QVERIFY(sources.assignments[1].review.of({"Cy Moreau", "Di Novak"}) == confirmed);
        QCOMPARE(flaggedIn(makeCourse(sources)), "Ana Ruiz+Ben Okafor, Cy Moreau+Di Novak");
    }

    void aDamagedCourseIsRefusedByName() {
        const fs::path file = root_ / "term.kindred-course";
        const CourseSources sources = readCourse({week(1), week(2)});
        saveCourse(file, sources);
        const QByteArray sound = contentsOf(file);
        int refused = 0;
        for (qsizetype at = 0; at < sound.size(); at += sound[at] == 0 ? 1 : 101) {
            QByteArray bytes = sound;
            if (bytes[at] != 0) {
                bytes[at] = static_cast<char>(bytes[at] ^ 0x14);
                overwrite(file, bytes);
                const QString refusal = refusalOf([&] { QCOMPARE(loadCourse(file).assignments.size(), 2U); });
                QVERIFY2(refusal.isEmpty() || refusal.contains("term.kindred-course"), qPrintable(refusal));
                refused += refusal.isEmpty() ? 0 : 1;
            }
        }
        QVERIFY(refused > 50);
        QVERIFY(
            refusalOf([&] { saveCourse(caseOf(sources.assignments[0]), sources); }).contains("not a Kindred course"));
    }
};

QTEST_GUILESS_MAIN(CourseTest)
#include "course_test.moc"
