#include <QTest>

#include "analysis/code/own_code.h"
#include "analysis/evidence/rarity.h"
#include "tests/analysis/classes.h"

#include <algorithm>

using namespace kindred;
using namespace kindred::test;

namespace {

const std::string banner = "/* Copyright 2020 Somebody. MIT License. */\n";

std::string helpers(unsigned seed = 7) {
    return "class Helpers {\nvoid run() {\n" + randomStatements(seed, 25, "h") + "}\n}\n";
}

/// Gives a further file to the first so many students.
Cohort withFile(Cohort cohort, std::size_t students, const std::string& path, const std::string& text) {
    for (Submission& student : std::span(cohort.submissions).first(students)) {
        student.files.push_back(javaFile(text, path));
    }
    return cohort;
}

/// Everyone answers Task1 alone. The first so many have one answer to Task2, and the others their own.
Cohort withSharedTask(unsigned students, unsigned ring, const std::string& head = {}) {
    Cohort cohort = classOf({}, students);
    for (unsigned index = 0; index < students; ++index) {
        cohort.submissions[index].files = {
            javaFile(randomProgram(index), "Task1.java"),
            javaFile(index < ring ? head + randomProgram(500) : randomProgram(600 + index), "Task2.java")};
    }
    return cohort;
}

Analysis answered(const Analysis& analysis, SourceStatus status) {
    return withSourceAnswers(analysis, {analysis.sources.at(0).answer(status)});
}

std::vector<std::string> taskNamesOf(const std::vector<std::pair<std::string, std::string>>& pathsAndHeads) {
    Cohort cohort = classOf({}, 8);
    unsigned seed = 0;
    for (Submission& student : cohort.submissions) {
        student.files.clear();
        for (const auto& [path, head] : pathsAndHeads) {
            student.files.push_back(
                javaFile(head + "class C {\nvoid f() {\n" + randomStatements(++seed, 12) + "}\n}\n", path));
        }
    }
    std::vector<std::string> names;
    std::ranges::transform(analysisOf(cohort).tasks, std::back_inserter(names), &ClassTask::name);
    return names;
}

} // namespace

class SourcesTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void honestWorkHasNoSources() {
        const Analysis analysis = analysisOf(classOf({}, 20));
        QVERIFY(analysis.sources.empty());
        QVERIFY(analysis.commonCode.empty());
    }

    void aHandedOutFileIsSetAside_data() {
        QTest::addColumn<unsigned>("holders");
        QTest::addColumn<SourceSign>("sign");
        QTest::newRow("everyone") << 20U << SourceSign::WholeClass;
        QTest::newRow("five") << 5U << SourceSign::NoOtherVersion;
    }

    void aHandedOutFileIsSetAside() {
        QFETCH(unsigned, holders);
        QFETCH(SourceSign, sign);
        const Analysis analysis = analysisOf(withFile(classOf({}, 20), holders, "Helpers.java", helpers()));
        QCOMPARE(analysis.sources.size(), 1U);
        const Source& source = analysis.sources[0];
        QCOMPARE(source.status, SourceStatus::SetAside);
        QCOMPARE(source.sign, sign);
        QCOMPARE(source.holders.size(), holders);
        QCOMPARE(source.unchanged, holders);
        QCOMPARE(source.places.at(0).file, FileId(1));
        QCOMPARE(ownTokenCount(std::span(analysis.sides[0]).last(1)), 0U);
        QCOMPARE(flaggedCount(analysis), 0U);
        QVERIFY(analysis.tasks.empty());
    }

    void whatStudentsAddToASourceIsTheirs() {
        std::vector<std::string> programs;
        programs.reserve(16);
        for (unsigned student = 0; student < 16; ++student) {
            programs.push_back("class Main {\nvoid run() {\n" + randomStatements(1, 15, "g") +
                               randomStatements(100 + std::max(student, 1U), 15) + randomStatements(2, 15, "g") +
                               "}\n}\n");
        }
        const Analysis analysis = analysisOf(classOf(programs));
        QCOMPARE(analysis.sources.size(), 1U);
        QCOMPARE(analysis.sources[0].status, SourceStatus::SetAside);
        QCOMPARE(ownTokenCount(analysis.sides[0]), javaFile(randomStatements(101, 15))->tokens.code.size());
        QCOMPARE(flaggedCount(analysis), 1U);
        QVERIFY(pairOf(analysis, 0, 1).flagged);
    }

    void aRingStaysFlaggedUnderOneQuestion() {
        const Analysis analysis = analysisOf(withSharedTask(20, 6));
        QCOMPARE(analysis.sources.size(), 1U);
        QVERIFY(analysis.sources[0].isQuestion());
        QCOMPARE(analysis.sources[0].sign, SourceSign::OthersWroteOwn);
        QCOMPARE(analysis.sources[0].flags, 15U);
        QCOMPARE(flaggedCount(analysis), 15U);
        QCOMPARE(withFlagLine(analysis, 1.0F).sources[0].flags, 0U);

        const Analysis cleared = answered(analysis, SourceStatus::SetAside);
        QCOMPARE(flaggedCount(cleared), 0U);
        QCOMPARE(cleared.sources.at(0).id, analysis.sources[0].id);
        QVERIFY(cleared.sources[0].answered);
        QCOMPARE(flaggedCount(answered(cleared, SourceStatus::Open)), 15U);
    }

    void aBannerHidesNoCopy() {
        QVERIFY(pairOf(analysisOf(classOf({randomProgram(1), banner + randomProgram(1)}, 10)), 0, 1).flagged);
        QCOMPARE(flaggedCount(analysisOf(classOf(std::vector(2, banner + randomProgram(1)), 10))), 1U);
        QCOMPARE(flaggedCount(analysisOf(withSharedTask(20, 4, banner))), 6U);
    }

    void aMarkOnEverybodysCodeSaysNothing_data() {
        QTest::addColumn<QString>("folder");
        QTest::addColumn<QString>("head");
        QTest::newRow("a course's licence") << "" << QString::fromStdString(banner);
        QTest::newRow("a generator's header")
            << "" << "// Generated by the course's script. Do not modify the names.\n";
        QTest::newRow("all code in lib") << "lib/" << "";
    }

    void aMarkOnEverybodysCodeSaysNothing() {
        QFETCH(QString, folder);
        QFETCH(QString, head);
        Cohort cohort = classOf({}, 12);
        for (unsigned student = 0; student < 12; ++student) {
            const auto file = [&](unsigned seed) {
                return javaFile(head.toStdString() + randomProgram(seed),
                                folder.toStdString() + "F" + std::to_string(seed) + ".java");
            };
            cohort.submissions[student].files = {file(100 + student), file(200 + std::max(student, 1U))};
        }
        QVERIFY(pairOf(analysisOf(cohort), 0, 1).flagged);
    }

    void aLeakWithALittleAddedIsAQuestion() {
        std::vector<std::string> programs;
        programs.reserve(12);
        for (unsigned student = 0; student < 12; ++student) {
            programs.push_back(randomProgram(3, 50) + randomProgram(100 + student, 3));
        }
        QCOMPARE(analysisOf(classOf(programs)).sources.at(0).sign, SourceSign::AllTheirWork);
    }

    void aBannerHelpsWhereTwoBundleOneLibrary() {
        QCOMPARE(flaggedCount(analysisOf(withFile(classOf({}, 12), 2, "Util.java", helpers()))), 1U);
        const Analysis marked = analysisOf(withFile(classOf({}, 12), 2, "Util.java", banner + helpers()));
        QCOMPARE(marked.sources.at(0).sign, SourceSign::Published);
        QCOMPARE(flaggedCount(marked), 0U);
    }

    void allOfTheirWorkIsNeverSetAsideUnasked() {
        const Analysis analysis = analysisOf(classOf(std::vector(9, randomProgram(3))));
        QCOMPARE(analysis.sources.at(0).sign, SourceSign::AllTheirWork);
        QCOMPARE(flaggedCount(analysis), 36U);
        QCOMPARE(analysis.commonCode.at(0).holders.size(), 9U);
    }

    void aShortAnswerThatMostCopiedIsShown() {
        const std::string answer =
            "int f(int[] a, int n) { int s = 0; while (n > 0) { s = s * 31 + a[--n] % 7; } return s < 0 ? -s : s; }";
        QCOMPARE(analysisOf(classOf(std::vector(9, answer), 3)).commonCode.at(0).holders.size(), 9U);
    }

    void aLeakToTheWholeClassIsShownAndCanCount() {
        const Analysis analysis = analysisOf(withSharedTask(12, 12));
        QCOMPARE(analysis.sources.at(0).sign, SourceSign::WholeClass);
        QCOMPARE(flaggedCount(analysis), 0U);
        const Analysis counted = answered(analysis, SourceStatus::Counts);
        QCOMPARE(flaggedCount(counted), 66U);
        QCOMPARE(counted.sources.at(0).flags, 66U);
        QCOMPARE(flaggedCount(withFlagLine(counted, 1.0F)), 66U);
    }

    void aLeakUnderOtherNamesIsShownAndCanCount() {
        std::vector<std::string> programs;
        programs.reserve(16);
        for (unsigned student = 0; student < 16; ++student) {
            programs.push_back(randomProgram(student, 10) + randomProgram(77, 20, "n" + std::to_string(student) + "_"));
        }
        const Analysis analysis = analysisOf(classOf(programs));
        QCOMPARE(analysis.sources.size(), 1U);
        QCOMPARE(analysis.sources[0].sign, SourceSign::Disguised);
        QCOMPARE(analysis.sources[0].holders.size(), 16U);
        QCOMPARE(flaggedCount(answered(analysis, SourceStatus::Counts)), 120U);
        QCOMPARE(flaggedCount(answered(analysis, SourceStatus::SetAside)), 0U);
    }

    void anAnswerOutlivesLateWorkAndTheYear() {
        const std::string id = analysisOf(withSharedTask(20, 6)).sources.at(0).id;
        const Analysis byId = analysisOf(withSharedTask(20, 6), {.sourceAnswers = {{id, SourceStatus::SetAside}}});
        QCOMPARE(flaggedCount(byId), 0U);
        for (const unsigned ring : {8, 2}) {
            const Analysis later = analysisOf(withSharedTask(24, ring), byId.settings);
            QCOMPARE(later.sources.at(0).id, id);
            QCOMPARE(later.sources[0].holders.size(), ring);
            QCOMPARE(flaggedCount(later), 0U);
        }
    }

    void aFolderCalledStarterIsOffered() {
        Cohort cohort = withSharedTask(12, 3);
        cohort.submissions[0].name = "starter-code";
        cohort.submissions[0].files.erase(cohort.submissions[0].files.begin());
        const Analysis analysis = analysisOf(cohort);
        QCOMPARE(analysis.sources.at(0).sign, SourceSign::StarterFolder);
        QCOMPARE(flaggedCount(answered(analysis, SourceStatus::SetAside)), 0U);
    }

    void neitherOrderNorThreadsChangeASource() {
        Cohort cohort = withFile(withSharedTask(24, 5), 12, "Helpers.java", helpers());
        const Analysis forward = analysisOf(cohort, {}, 1);
        QCOMPARE(forward.sources.size(), 2U);
        QVERIFY(analysisOf(cohort, {}, 3).sources == forward.sources);
        std::ranges::reverse(cohort.submissions);
        const Analysis backward = analysisOf(cohort);
        for (std::size_t index = 0; index < 2; ++index) {
            QCOMPARE(backward.sources.at(index).id, forward.sources[index].id);
            QCOMPARE(backward.sources[index].example.value, 23 - forward.sources[index].example.value);
            QVERIFY(backward.sources[index].places == forward.sources[index].places);
        }
    }

    void noFlagRestsOnCommonCodeAlone() {
        // Two have the same comments, around code that others have too, under other names and amid much of their own.
        const std::string comments =
            "// dont touch this, it finaly works\n// ask on monday why the other way crashed\n";
        const auto classWith = [&comments](unsigned others) {
            std::vector<std::string> programs{comments + randomProgram(1, 4, "a"), comments + randomProgram(1, 4, "b")};
            for (unsigned other = 0; other < others; ++other) {
                programs.push_back(randomProgram(1, 4, "o" + std::to_string(other) + "_") +
                                   randomProgram(50 + other, 30));
            }
            return analysisOf(classOf(programs, 28 - others));
        };
        QVERIFY(pairOf(classWith(0), 0, 1).flagged);
        const Analysis analysis = classWith(8);
        const Pair pair = pairOf(analysis, 0, 1);
        QVERIFY(Rarities(analysis, SpreadIndex(*analysis.cohort)).isAllCommon(pair, *pair.alignment));
        QCOMPARE(pair.score, analysis.flagLine() - 0.01F);
        QVERIFY(!pair.flagged);
    }

    void aTaskIsSomethingThatStudentsAnswered() {
        using Names = std::vector<std::string>;
        QCOMPARE(taskNamesOf({{"Rain.java", ""}, {"Snow.java", ""}}), (Names{"Rain", "Snow"}));
        QCOMPARE(taskNamesOf({{"Order.java", ""}, {"Shop.java", "Order order;"}}), Names());
        QCOMPARE(taskNamesOf({{"edu/A.java", "package edu;"}, {"net/B.java", "package net;"}}), Names());
        QCOMPARE(taskNamesOf({{"edu/lab1/A.java", "package edu.lab1;"}, {"edu/lab2/B.java", "package edu.lab2; A a;"}}),
                 (Names{"lab1", "lab2"}));
        QCOMPARE(taskNamesOf({{"Rain.java", ""}, {"libs/Json.java", ""}}), Names());
    }

    void oneHugeSubmissionDrawsNobodyIn() {
        Cohort cohort = classOf({}, 30);
        for (unsigned file = 0; file < 100; ++file) {
            cohort.submissions[0].files.push_back(
                javaFile(randomProgram(file), "x/L" + std::to_string(file) + ".java"));
        }
        cohort.submissions[1].files = {cohort.submissions[0].files[5]};
        const Analysis analysis = analysisOf(cohort);
        QCOMPARE(flaggedCount(analysis), 1U);
        QVERIFY(pairOf(analysis, 0, 1).flagged);
    }

    void aStubMainLeavesTheFunctionsCounting() {
        std::vector<std::string> programs;
        programs.reserve(6);
        for (unsigned student = 0; student < 6; ++student) {
            const std::string seed = std::to_string(std::max(student, 1U));
            programs.push_back("class A {\nvoid solve" + seed + "() {\n" + randomStatements(std::stoi(seed), 15) +
                               "}\npublic static void main(String[] args) { System.out.println(1); }\n}\n");
        }
        const Analysis analysis = analysisOf(classOf(programs));
        QCOMPARE(analysis.levelOf(pairOf(analysis, 0, 1)), Level::Strong);
    }
};

QTEST_GUILESS_MAIN(SourcesTest)
#include "sources_test.moc"
