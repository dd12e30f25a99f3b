// What flags must and must not do, on generated classes. Their honest answers are built from the idioms of one task,
// so that they are as alike as real ones: the closest come near the line.

#include "tests/analysis/classes.h"

#include <QRegularExpression>
#include <QTest>

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <random>
#include <set>

using namespace kindred;
using namespace kindred::test;

namespace {

using Steps = std::vector<std::string>;

/// Each step of the task has a few well-known ways, the first of them the best known, or is the student's own.
Steps honestSteps(unsigned task, unsigned student, unsigned count = 24) {
    std::mt19937 random(task * 100'000 + student);
    Steps steps;
    for (unsigned step = 0; step < count; ++step) {
        const unsigned way = random() % 8 == 0 ? 10 + student : random() % (1 + random() % 5);
        steps.push_back(randomStatements((task * 100 + step) * 10'000 + way, 1, "s" + std::to_string(student) + "v"));
    }
    return steps;
}

std::string programOf(const Steps& steps, const std::string& more = "") {
    std::string text = "class Main {\nvoid run() {\n";
    for (const std::string& step : steps) {
        text += step;
    }
    return text + "}\n" + more + "}\n";
}

std::vector<std::string> honestAnswers(unsigned task, unsigned size) {
    std::vector<std::string> answers;
    answers.reserve(size);
    for (unsigned student = 0; student < size; ++student) {
        answers.push_back(programOf(honestSteps(task, student)));
    }
    return answers;
}

std::string replaced(const std::string& code, const char* pattern, const QString& by) {
    return QString::fromStdString(code).replace(QRegularExpression(pattern), by).toStdString();
}

std::string withOtherNames(const std::string& code, unsigned copier) {
    return replaced(code, "\\bs\\d+v", QString("c%1w").arg(copier));
}

std::size_t studentsAt(const Analysis& analysis, Level level) {
    std::set<SubmissionId> students;
    for (const Pair& pair : analysis.pairs) {
        if (analysis.levelOf(pair) >= level) {
            students.insert({pair.a, pair.b});
        }
    }
    return students.size();
}

void addOutside(Cohort& cohort, const std::vector<std::string>& programs, bool areReferences) {
    for (const std::string& program : programs) {
        const std::string id = "t" + std::to_string(cohort.submissions.size());
        cohort.submissions.push_back(
            {.id = id, .name = id, .files = {javaFile(program)}, .prior = true, .reference = areReferences});
    }
}

/// Twelve students with five answers each. Student 1 took student 0's third, and renamed it.
Cohort classWithTasks(const std::function<std::string(unsigned student, unsigned task)>& pathOf) {
    Cohort cohort = classOf({}, 12);
    for (unsigned student = 0; student < 12; ++student) {
        std::map<std::string, std::string> files;
        for (unsigned task = 0; task < 5; ++task) {
            const bool isCopy = student == 1 && task == 2;
            files[pathOf(student, task)] +=
                withOtherNames(programOf(honestSteps(task, isCopy ? 0 : student)), student * 5 + task);
        }
        cohort.submissions[student].files.clear();
        for (const auto& [path, text] : files) {
            cohort.submissions[student].files.push_back(javaFile(text, path));
        }
    }
    return cohort;
}

QStringList namesOf(const std::vector<ClassTask>& tasks) {
    QStringList names;
    for (const ClassTask& task : tasks) {
        names << QString::fromStdString(task.name);
    }
    return names;
}

} // namespace

class AccuracyTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void writtenAnswersAreATaskBesideTheCode() {
        std::vector<std::string> programs = honestAnswers(1, 12);
        programs[3] = withOtherNames(programs[2], 3);
        Cohort cohort = classOf(programs);
        for (unsigned student = 0; student < programs.size(); ++student) {
            std::mt19937 random(std::max(student, 1U));
            std::string answer;
            for (int word = 1; word <= 450; ++word) {
                if (word == 150) {
                    random.seed(100 + student); // Only the first of their answers is copied.
                }
                answer += 'w' + std::to_string(random() % 80) + (word % 12 == 0 ? ". " : " ");
            }
            cohort.submissions[student].files.push_back(
                makeSourceFile("Main.java (text)", answer, *languageNamed("text")));
        }
        const Analysis analysis = analysisOf(cohort);
        QCOMPARE(namesOf(analysis.tasks), (QStringList{"Code", "Written answers"}));
        QVERIFY(pairOf(analysis, 0, 1).flagged && pairOf(analysis, 2, 3).flagged);
        QCOMPARE(flaggedCount(analysis), 2U);
    }

    void fewHonestStudentsAreFlaggedInAClassOfAnySize_data() {
        QTest::addColumn<unsigned>("size");
        for (const unsigned size : {2, 5, 20, 100, 400}) {
            QTest::addRow("%u", size) << size;
        }
    }
    void fewHonestStudentsAreFlaggedInAClassOfAnySize() {
        QFETCH(unsigned, size);
        constexpr unsigned students = 400;
        std::size_t flagged = 0;
        std::size_t borderline = 0;
        for (unsigned task = 0; task < students / size; ++task) {
            const Analysis analysis = analysisOf(classOf(honestAnswers(task, size)), {.findCommonCode = false}, 1);
            flagged += studentsAt(analysis, Level::Flagged);
            borderline += studentsAt(analysis, Level::Borderline);
            QCOMPARE(studentsAt(analysis, Level::Strong), 0);
        }
        QCOMPARE_LE(flagged, students / 100);
        // This is the count that moves first when flags get looser.
        QCOMPARE_LE(borderline, students / 10);
    }

    void everyKindOfDisguiseIsFlagged_data() {
        QTest::addColumn<std::vector<std::string>>("copies");
        const auto row = [](const char* name, const std::function<std::string(Steps)>& disguise) {
            std::vector<std::string> copies;
            copies.reserve(6);
            for (unsigned source = 0; source < 6; ++source) {
                copies.push_back(withOtherNames(disguise(honestSteps(1, source)), source));
            }
            QTest::newRow(name) << copies;
        };
        const auto edited = [](const char* pattern, const char* by) {
            return [=](const Steps& steps) { return replaced(programOf(steps), pattern, by); };
        };
        row("renamed", [](const Steps& steps) { return programOf(steps); });
        row("other literals", edited("\\b(\\d+)\\b", "1\\1"));
        row("dead statements", edited(";\n", "; int unused = 0; unused = 1;\n"));
        row("braces", edited("(if .*?[^(]\\)) (\\w+ [-+]?= .*;)", "\\1 { \\2 }"));
        row("long assignments", edited("(\\w+) ([-+])= ", "\\1 = \\1 \\2 "));
        row("while as for", edited("while \\((.*?)\\) (\\w+ [-+]?= )", "for (; \\1;) \\2"));
        row("swapped statements", [](Steps steps) {
            for (std::size_t step = 0; step + 1 < steps.size(); step += 4) {
                std::swap(steps[step], steps[step + 1]);
            }
            return programOf(steps);
        });
        row("a sixth rewritten", [](Steps steps) {
            for (unsigned step = 2; step < steps.size(); step += 6) {
                steps[step] = randomStatements(step, 1);
            }
            return programOf(steps);
        });
        const auto asHelpers = [](bool areCalled) {
            return [areCalled](const Steps& steps) {
                Steps calls;
                std::string helpers;
                // In reverse order, four statements to a function.
                for (std::size_t first = 0; first < steps.size(); first += 4) {
                    const std::string name = "part" + std::to_string(first) + "()";
                    calls.push_back(areCalled ? name + ";\n" : "");
                    helpers.insert(0, "void " + name + " {\n" + steps[first] + steps[first + 1] + steps[first + 2] +
                                          steps[first + 3] + "}\n");
                }
                return programOf(calls, helpers);
            };
        };
        row("split into functions", asHelpers(true));
        row("split, with main emptied", asHelpers(false));
        row("padded", [](const Steps& steps) { return programOf(steps) + randomProgram(steps[0].size(), 80); });
    }
    void everyKindOfDisguiseIsFlagged() {
        QFETCH(std::vector<std::string>, copies);
        std::vector<std::string> answers = honestAnswers(1, 40);
        answers.insert(answers.end(), copies.begin(), copies.end());
        const Analysis analysis = analysisOf(classOf(answers));
        for (unsigned source = 0; source < copies.size(); ++source) {
            QCOMPARE_GE(pairOf(analysis, source, 40 + source).score, analysis.flagLine());
        }
    }

    void aCopyWithItsHelperInlinedIsFlagged() {
        const Steps steps = honestSteps(1, 0);
        std::vector<std::string> answers = honestAnswers(1, 40);
        Steps outer(steps.begin(), steps.begin() + 8);
        outer.emplace_back("middle();\n");
        outer.insert(outer.end(), steps.begin() + 16, steps.end());
        answers[0] = programOf(
            outer, "void middle() {\n" + std::accumulate(steps.begin() + 8, steps.begin() + 16, std::string()) + "}\n");
        answers.push_back(withOtherNames(programOf(steps), 0));
        const Analysis analysis = analysisOf(classOf(answers));
        QCOMPARE(analysis.levelOf(pairOf(analysis, 0, 40)), Level::Strong);
    }

    void aPatchworkIsFlaggedWithEachOfItsGivers() {
        const auto piece = [](unsigned student, unsigned third) {
            return randomStatements(student * 3 + third, 8, "s1v");
        };
        std::vector<std::string> answers;
        answers.reserve(31);
        for (unsigned student = 0; student < 30; ++student) {
            answers.push_back(programOf({piece(student, 0), piece(student, 1), piece(student, 2)}));
        }
        answers.push_back(withOtherNames(programOf({piece(0, 0), piece(1, 1), piece(2, 2)}), 0));
        const Analysis analysis = analysisOf(classOf(answers));
        QVERIFY(pairOf(analysis, 0, 30).flagged && pairOf(analysis, 1, 30).flagged && pairOf(analysis, 2, 30).flagged);
        QCOMPARE(flaggedCount(analysis), 3U);
    }

    void theLineIsTheOnlyRule() {
        const Analysis automatic = analysisOf(classOf(honestAnswers(2, 30)));
        for (const std::size_t rank : {0, 20, 300}) {
            const Analysis moved = withFlagLine(automatic, automatic.pairs[rank].score);
            QVERIFY(std::ranges::all_of(
                moved.pairs, [&](const Pair& pair) { return pair.flagged == (pair.score >= moved.flagLine()); }));
            QCOMPARE_GT(flaggedCount(moved), rank);
        }
    }

    void aRingDoesNotHideItself_data() {
        QTest::addColumn<unsigned>("ring");
        for (const unsigned ring : {4, 12, 24, 38, 40}) {
            QTest::addRow("%u of 40", ring) << ring;
        }
    }
    void aRingDoesNotHideItself() {
        QFETCH(unsigned, ring);
        std::vector<std::string> answers = honestAnswers(3, 40);
        for (unsigned copier = 1; copier < ring; ++copier) {
            answers[copier] = withOtherNames(answers[0], copier);
        }
        const Analysis analysis = analysisOf(classOf(answers));
        QCOMPARE(analysis.groups.at(0).members.size(), ring);
        QCOMPARE(analysis.levelOf(pairOf(analysis, 1, 2)), Level::Strong);
    }

    void starterCodeThatWasNotDeclaredFlagsNobody() {
        std::vector<std::string> answers = honestAnswers(4, 30);
        for (std::string& answer : answers) {
            answer += randomProgram(7, 150);
        }
        QCOMPARE(flaggedCount(analysisOf(classOf(answers))), 0);
    }

    void moreCopiesOfASourceClearNobody() {
        for (const unsigned size : {1, 30}) {
            for (const unsigned copies : {1, 4, 40}) {
                std::vector<std::string> answers = honestAnswers(5, size);
                answers[0] = programOf(honestSteps(5, 99, 11));
                Cohort cohort = classOf(answers);
                addOutside(cohort, std::vector(copies, answers[0]), false);
                QCOMPARE(flaggedCount(analysisOf(cohort)), copies);
            }
        }
    }

    void aLibraryOfOtherTasksMakesNothingRare() {
        Cohort cohort = classOf(honestAnswers(6, 20));
        const Analysis alone = analysisOf(cohort);
        addOutside(cohort, honestAnswers(7, 300), false);
        const Analysis beside = analysisOf(cohort);
        QCOMPARE(beside.flagLine(), alone.flagLine());
        QCOMPARE_LE(pairOf(beside, alone.pairs[0].a.value, alone.pairs[0].b.value).score, alone.pairs[0].score + 0.01F);
    }

    void shortIdenticalWorkIsFlaggedForItsCommentsAlone() {
        const auto isFlagged = [](const std::string& comments) {
            std::vector<std::string> answers = honestAnswers(8, 30);
            answers[0] = answers[1] = comments + "int top(int a, int b) { return a < b ? b : a; }";
            return pairOf(analysisOf(classOf(answers)), 0, 1).flagged;
        };
        QVERIFY(!isFlagged(""));
        QVERIFY(isFlagged("// dont touch this, it finaly works\n// the bigger one wins unless they are the same\n"
                          "// ask on monday why the other way crashed the tests\n"));
    }

    void aBorrowedHelperIsNoFlag() {
        const auto flagsWith = [](const std::string& call) {
            std::vector<std::string> answers = honestAnswers(9, 30);
            for (const unsigned student : {0, 1}) {
                Steps steps = honestSteps(9, student);
                steps.push_back(call);
                answers[student] = programOf(steps, "void helper() {\n" + randomStatements(5, 40) + "}\n");
            }
            return flaggedCount(analysisOf(classOf(answers)));
        };
        QCOMPARE(flagsWith(""), 0);
        QCOMPARE(flagsWith("helper();"), 1);
    }

    void referencesChangeNothingForTheClassAndAddUp() {
        std::vector<std::string> answers = honestAnswers(10, 20);
        const Steps own = honestSteps(12, 0);
        answers[0] = programOf(own);
        Cohort cohort = classOf(answers);
        const Analysis alone = analysisOf(cohort);
        float before = 0;
        for (unsigned count = 1; count <= 6; ++count) {
            // Each has a different sixth of the student's answer.
            Steps steps = honestSteps(11, count);
            std::copy_n(own.begin() + (count - 1) * 4, 4, steps.begin());
            addOutside(cohort, {programOf(steps)}, true);
            const Analysis analysis = analysisOf(cohort);
            QCOMPARE(analysis.flagLine(), alone.flagLine());
            QCOMPARE(analysis.figures.medianScore, alone.figures.medianScore);
            for (const Pair& pair : alone.pairs) {
                QCOMPARE(pairOf(analysis, pair.a.value, pair.b.value).score, pair.score);
            }
            QCOMPARE(analysis.groups.size(), alone.groups.size());
            const Pair& closest = *std::ranges::find_if(
                analysis.pairs, [](const Pair& pair) { return pair.a.value == 0 && pair.b.value >= 20; });
            QCOMPARE_GT(closest.score, before);
            QVERIFY(count == 1 ? !closest.flagged : count < 6 || closest.flagged);
            before = closest.score;
        }
    }

    void oneCopiedTaskIsFlaggedAndNamed() {
        const Analysis analysis = analysisOf(classWithTasks([](unsigned student, unsigned task) {
            const std::string number = std::to_string(task + 8);
            return student % 3 == 0 ? "lab/Task_" + number + "/src/Main.java" : "task" + number + ".java";
        }));
        QCOMPARE(namesOf(analysis.tasks), QString("task8 task9 task10 task11 task12").split(' '));
        QCOMPARE(flaggedCount(analysis), 1);
        const Pair pair = pairOf(analysis, 0, 1);
        QCOMPARE(pair.tasks.size(), 5);
        for (const TaskScore task : pair.tasks) {
            QCOMPARE(task.score >= analysis.flagLine(), task.task == TaskId(2));
            QCOMPARE_LE(task.score, pair.score);
        }
    }

    void oneCopiedPartIsFlaggedWhereNamesDoNotHelp() {
        const auto anyNames = [](unsigned student, unsigned task) {
            return std::to_string(student * 9 + task) + ".java";
        };
        const auto oneFile = [](unsigned, unsigned) { return std::string("All.java"); };
        for (const Cohort& cohort : {classWithTasks(anyNames), classWithTasks(oneFile)}) {
            const Analysis analysis = analysisOf(cohort);
            QVERIFY(analysis.tasks.empty());
            QVERIFY(pairOf(analysis, 0, 1).flagged);
            QCOMPARE(flaggedCount(analysis), 1);
        }
    }

    void attemptsAndWrappersAreNoTasks() {
        const Cohort cohort = classWithTasks([](unsigned, unsigned attempt) {
            return (attempt == 0 ? "" : "attempt " + std::to_string(attempt) + "/") + "lab3/Main.java";
        });
        QVERIFY(analysisOf(cohort).tasks.empty());
    }
};

QTEST_GUILESS_MAIN(AccuracyTest)
#include "accuracy_test.moc"
