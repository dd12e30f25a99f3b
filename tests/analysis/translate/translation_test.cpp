#include "analysis/align/match_detail.h"
#include "analysis/search/spread.h"
#include "analysis/translate/shared_form.h"
#include "tests/analysis/classes.h"

#include <QTest>

using namespace kindred;
using namespace kindred::test;

namespace {

FilePtr fileIn(std::string_view language, std::string code) {
    return makeSourceFile("program", std::move(code), *languageNamed(language));
}

std::vector<Symbol> termsOf(std::string_view language, std::string code) {
    const Side side{{fileIn(language, std::move(code)), {}}};
    const std::vector<SharedForm> forms = sharedFormsOf(side, mainFamilyOf(side));
    std::vector<Symbol> symbols;
    for (const Term& term : forms[0].terms) {
        symbols.push_back(term.symbol);
    }
    return symbols;
}

constexpr auto javaOriginal = R"(class Tides {
    static int longestCalm(int[] heights, int slack) {
        int best = 0;
        int runStart = 0;
        for (int hour = 1; hour < heights.length; hour++) {
            int rise = Math.abs(heights[hour] - heights[hour - 1]);
            if (rise > slack || heights[hour] < 0) {
                runStart = hour;
            } else if (hour - runStart > best) {
                best = hour - runStart;
            }
        }
        return best;
    }

    static long checksum(int[] heights) {
        long digest = 17;
        int cursor = heights.length - 1;
        while (cursor >= 0 && digest != 4) {
            digest = (digest * 31 + heights[cursor]) % 9973;
            audit(digest, "step", cursor);
            cursor -= 1 + heights[cursor] % 3;
        }
        return Math.max(digest, longestCalm(heights, 2) * 5);
    }
})";

constexpr auto pythonPort = R"(def longest_calm(heights: list[int], slack: int) -> int:
    best = 0
    run_start = 0
    for hour in range(1, len(heights)):
        rise = abs(heights[hour] - heights[hour - 1])
        if rise > slack or heights[hour] < 0:
            run_start = hour
        elif hour - run_start > best:
            best = hour - run_start
    return best

def checksum(heights: list[int]) -> int:
    digest = 17
    cursor = len(heights) - 1
    while cursor >= 0 and digest != 4:
        digest = (digest * 31 + heights[cursor]) % 9973
        cursor -= 1 + heights[cursor] % 3
    return max(digest, longest_calm(heights, 2) * 5)
)";

constexpr auto pythonAlone = R"(def calm(levels: list[int], margin: int) -> int:
    steady = [abs(b - a) <= margin and b >= 0 for a, b in zip(levels, levels[1:])]
    longest = streak = 0
    for step in steady:
        streak = streak + 1 if step else 0
        longest = max(longest, streak)
    return longest

def mix(levels: list[int], total: int = 17) -> int:
    if not levels or total == 4:
        return total
    return mix(levels[:-1 - levels[-1] % 3], (31 * total + levels[-1]) % 9973)
)";

/// Student 0 wrote the original, student 1 this, and student 2 an answer of their own in Python.
Cohort mixedClass(std::string python) {
    Cohort cohort = classOf({javaOriginal, "", ""}, 12);
    cohort.submissions[1].files = {fileIn("python", std::move(python))};
    cohort.submissions[2].files = {fileIn("python", pythonAlone)};
    return cohort;
}

} // namespace

class TranslationTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void oneFunctionReadsAlikeInTenLanguages_data() {
        QTest::addColumn<QString>("code");
        const QString body = "{ int sum = 0; for (int i = 1; i < n; i++) { if (a[i] % 2 == 0 && a[i] != 4) { sum += "
                             "a[i] / 3; } else if (i > 7) { sum++; } } return sum; }";
        QTest::newRow("c") << "int odd_sum(const int* a, int n) " + body;
        QTest::newRow("cpp") << "int OddSum(const std::vector<int>& a, int n) " + body;
        QTest::newRow("java") << "class A { static int oddSum(int[] a, int n) " + body + "}";
        QTest::newRow("csharp") << "class A { public static int OddSum(List<int> a, int n) " + body + "}";
        QTest::newRow("javascript")
            << "function oddSum(a, n) { let sum = 0; for (let i = 1; i < n; ++i) { if (a[i] % 2 "
               "=== 0 && a[i] !== 4) { sum += a[i] / 3; } else if (i > 7) { ++sum; } } return sum; }";
        QTest::newRow("kotlin")
            << "fun oddSum(a: IntArray, n: Int): Int {\nvar sum = 0\nfor (i in 1 until n) {\nif (a[i] % "
               "2 == 0 && a[i] != 4) {\nsum += a[i] / 3\n} else if (i > 7) {\nsum++\n}\n}\nreturn sum\n}";
        QTest::newRow("go")
            << "func oddSum(a []int, n int) int {\nsum := 0\nfor i := 1; i < n; i++ {\nif a[i]%2 == 0 && "
               "a[i] != 4 {\nsum += a[i] / 3\n} else if i > 7 {\nsum++\n}\n}\nreturn sum\n}";
        QTest::newRow("rust")
            << "fn odd_sum(a: &[i32], n: usize) -> i32 { let mut sum = 0; for i in 1..n { if a[i] % 2 == "
               "0 && a[i] != 4 { sum += a[i] / 3; } else if i > 7 { sum += 1; } } return sum; }";
        QTest::newRow("pascal")
            << "function OddSum(a: array of integer; n: integer): integer;\nvar i, sum: integer;\nbegin "
               "sum := 0; for i := 1 to n do if (a[i] mod 2 = 0) and (a[i] <> 4) then sum := sum + a[i] "
               "div 3 else if i > 7 then inc(sum); exit(sum); end;";
    }
    void oneFunctionReadsAlikeInTenLanguages() {
        QFETCH(QString, code);
        const std::vector<Symbol> python = termsOf("python", R"(def odd_sum(a, n):
    sum = 0
    for i in range(1, n):
        if a[i] % 2 == 0 and a[i] != 4:
            sum = sum + a[i] // 3
        elif i > 7:
            sum += 1
    return sum
)");
        QCOMPARE(python.size(), 41);
        QCOMPARE(termsOf(QTest::currentDataTag(), code.toStdString()), python);
    }

    void inputAndOutputReadAlike() {
        const std::vector<Symbol> python = termsOf("python", "n = int(input())\nprint('twice', n * 2)");
        QCOMPARE(python.size(), 7);
        QCOMPARE(termsOf("c", R"(scanf("%d", &n); printf("twice %d\n", n * 2);)"), python);
        QCOMPARE(termsOf("cpp", R"(std::cin >> n; std::cout << "twice " << n * 2 << std::endl;)"), python);
        QCOMPARE(termsOf("java", R"(int n = keys.nextInt(); System.out.println("twice " + n * 2);)"), python);
    }

    void aPortIsFlaggedAndShownStatementByStatement_data() {
        QTest::addColumn<QString>("names");
        QTest::newRow("names kept") << "";
        QTest::newRow("names changed") << "longest_calm f heights xs slack gap best top run_start lo hour k rise d "
                                          "checksum g digest h cursor p";
    }
    void aPortIsFlaggedAndShownStatementByStatement() {
        QFETCH(QString, names);
        const Analysis analysis = analysisOf(mixedClass(renamed(pythonPort, names.toStdString())));
        QCOMPARE(flaggedCount(analysis), 1);
        const Pair pair = pairOf(analysis, 0, 1);
        QVERIFY(pair.flagged);
        QCOMPARE(pair.alignment->matches.size(), 1);
        QCOMPARE_GT(pair.alignment->coverageB, 0.8);
        const Match& match = pair.alignment->matches[0];
        QCOMPARE(match.kind, MatchKind::Translated);
        const SourceFile& java = *analysis.sides[0][0].file;
        const MatchDetail detail = describe(match, java, *analysis.sides[1][0].file);
        QVERIFY(detail.renames.empty() && detail.b.differences.empty());
        QCOMPARE(detail.a.differences.size(), 1);
        QCOMPARE(java.text.substr(detail.a.differences[0].begin, detail.a.differences[0].size()),
                 R"(audit(digest, "step", cursor);)");
    }

    void starterCodeIsNoPartOfATranslation() {
        Cohort cohort = mixedClass(pythonPort);
        cohort.starter = {javaFile(javaOriginal)};
        const Analysis analysis = analysisOf(cohort);
        QCOMPARE(flaggedCount(analysis), 0);
        QVERIFY(alignmentOf(analysis, {SubmissionId(0), SubmissionId(1)})->matches.empty());
    }

    void whoeverHasEitherWordingHoldsATranslatedMatch() {
        Cohort cohort = mixedClass(pythonPort);
        cohort.submissions[3].files = {fileIn("python", pythonPort)};
        cohort.submissions[4].files = {javaFile(javaOriginal)};
        const Analysis analysis = analysisOf(cohort);
        const Pair pair{SubmissionId(0), SubmissionId(1)};
        const std::vector<Holder> holders = SpreadIndex(cohort).holdersOf(pair, *alignmentOf(analysis, pair)).at(0);
        QCOMPARE(holders.size(), 2);
        QCOMPARE(holders[0].submission, SubmissionId(3));
    }
};

QTEST_GUILESS_MAIN(TranslationTest)
#include "translation_test.moc"
