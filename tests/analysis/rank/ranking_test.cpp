#include "analysis/code/library_code.h"
#include "analysis/code/oddities.h"
#include "analysis/code/own_code.h"
#include "analysis/code/solution_core.h"
#include "analysis/evidence/telltales.h"
#include "analysis/rank/feature_index.h"
#include "analysis/rank/features.h"
#include "analysis/rank/groups.h"
#include "analysis/rank/model.h"
#include "base/error.h"
#include "match/prev_encoding.h"
#include "tests/analysis/classes.h"

#include <QTest>

#include <algorithm>
#include <map>
#include <numeric>
#include <random>
#include <set>

using namespace kindred;
using namespace kindred::test;

namespace {

std::vector<PrevCode> normalised(const QString& body) {
    const Side side = javaSide("int f(int[] a, int n, int s) { " + body.toStdString() + " return g(s, s, n, n); }");
    const NameRoles roles(side);
    return prevEncode(normalFormOf(side[0].file->tokens.code, roles).symbols);
}

Side sideIn(const char* language, const QString& code) {
    return {{makeSourceFile("a", code.toStdString(), *languageNamed(language)), {}}};
}

std::vector<PrevCode> coreIn(const char* language, const QString& code) {
    const Side side = sideIn(language, code);
    const NameRoles roles(side);
    return prevEncode(normalFormOf(coreOf(*side[0].file, side[0].file->tokens.code, roles, {}), roles).symbols);
}

std::set<FeatureKey> keysOf(std::string_view signal, const std::string& code) {
    const Side side = javaSide(code);
    const std::vector<FeatureKey> keys =
        FeatureExtractor({})
            .featuresOf(side, side, 1)
            .keys.at(std::ranges::find(signals(), signal, &Signal::name) - signals().begin());
    return {keys.begin(), keys.end()};
}

std::string withoutLibrary(const std::string& code, const std::vector<std::string>& classmates = {}) {
    std::vector<Side> sides{javaSide(code)};
    std::ranges::transform(classmates, std::back_inserter(sides), javaSide);
    const MaskedFile file = withoutLibraryCode(sides, sides.size(), {})[0][0];
    std::string text;
    std::vector<Token> buffer;
    for (const Token& token : ownTokens(file, buffer)) {
        text += token.spelling(file.file->text);
    }
    return text;
}

} // namespace

class RankingTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void postingsAndColumnsAgreeWithCounting() {
        constexpr std::uint32_t size = 300; // More than one block.
        constexpr std::uint32_t classSize = 270;
        std::mt19937 random(3);
        std::vector<std::vector<FeatureKey>> keys(size);
        std::vector<std::set<FeatureKey>> sets(size);
        std::vector<Vote> votes(size);
        std::map<FeatureKey, Vote> inClass;
        std::map<FeatureKey, Vote> inAll;
        for (std::uint32_t index = 0; index < size; ++index) {
            for (int count = 0; count < 150; ++count) {
                const std::uint32_t range = 1U << (random() % 15);
                keys[index].push_back(static_cast<FeatureKey>(scramble(random() % range)) & ~libraryBit);
            }
            sets[index] = {keys[index].begin(), keys[index].end()};
            votes[index] = fullVote / (1 + random() % 3);
            for (const FeatureKey key : sets[index]) {
                inClass[key] += index < classSize ? votes[index] : 0;
                inAll[key] += votes[index];
            }
        }
        const Vote classVotes = std::reduce(votes.begin(), votes.begin() + classSize);
        const Vote allVotes = std::reduce(votes.begin(), votes.end());
        const auto sum = [&](std::uint32_t a, std::uint32_t b) {
            std::uint32_t total = 0;
            for (const FeatureKey key : sets[a]) {
                if (sets[b].contains(key)) {
                    const float rarity = std::min(rarityOf(inClass[key], classVotes), rarityOf(inAll[key], allVotes));
                    total += static_cast<FeatureWeight>(fullWeight * rarity);
                }
            }
            return total;
        };
        const FeatureIndex index(keys, votes, classSize, Commonness::InAFifth, {});
        std::vector<std::uint32_t> shared(size);
        for (std::uint32_t a = 0; a < size; ++a) {
            QCOMPARE(index.totals()[a], sum(a, a));
        }
        for (std::uint32_t a = 0; a < classSize; a += 17) {
            index.sharedWith(AnswerId(a), shared);
            for (std::uint32_t b = a + 1; b < size; ++b) {
                QCOMPARE(shared[b], sum(a, b));
            }
        }
    }

    void manyHeavyFeaturesDoNotOverflow() {
        std::vector<FeatureKey> keys(1000);
        std::ranges::generate(keys, [key = 0U]() mutable { return key += 2; });
        const FeatureIndex index(std::vector(30, keys), std::vector<Vote>(30, 1), 30, Commonness::InAFifth, {});
        std::vector<std::uint32_t> shared(30);
        index.sharedWith(AnswerId(0), shared);
        QCOMPARE(shared[29], 1000 * fullWeight);
    }

    void libraryCodeIsWhatIsBroughtAlong() {
        const std::string main = "class A{void main(){f(next());}void f(int x){g(x);}void g(int y){}";
        const std::string reader = "int next(){return parse(in.readLine());}";
        const std::string unused = "void spare(){other();}void other(){spare();}";
        const auto squeezed = [](const std::string& code) {
            return QString::fromStdString(code).remove(' ').toStdString();
        };
        QCOMPARE(withoutLibrary(main + reader + unused + "}"), squeezed(main + "}"));
        // Functions that the class was asked for, or that have no main() beside them, are called from outside.
        QCOMPARE(withoutLibrary(main + unused + "}", {"class B{void spare(){}}"}), squeezed(main + unused + "}"));
        QCOMPARE(withoutLibrary("class A{" + unused + "}"), squeezed("class A{" + unused + "}"));
        const std::string stub = "class A{void main(){}void work(){" + randomStatements(1, 20) + "}}";
        QVERIFY(withoutLibrary(stub, {randomProgram(2), randomProgram(3)}).find("work") != std::string::npos);
    }

    void rewritesHaveOneNormalForm_data() {
        QTest::addColumn<QString>("one");
        QTest::addColumn<QString>("other");
        QTest::newRow("for and while") << "for (int i = 0; i < n; i++) s += a[i];"
                                       << "int i = 0; while (i < n) { s += a[i]; i++; }";
        QTest::newRow("increments") << "s++; n = n - 1;" << "s += 1; --n;";
        QTest::newRow("mirrored") << "if (a[s] > n && s == 0) h(n);" << "if (n < a[s] && 0 == s) { h(n); }";
        QTest::newRow("negated") << "if (p(s)) h(n);" << "if (!(p(s))) h(n);";
        QTest::newRow("extracted variable") << "h(a[s] * n);" << "final int t = a[s] * n; h(t);";
        QTest::newRow("named constant") << "s *= 7; n -= 7;" << "final int K = 7; s *= K; n -= K;";
        QTest::newRow("split declaration")
            << "int x = h(n), y = h(s); h(x * x + y * y);" << "long x; x = h(n); long y = h(s); h(x * x + y * y);";
        QTest::newRow("dead statements") << "s += n;"
                                         << "boolean b = false; s += n; double d; b = true; int u = s * 2;";
        QTest::newRow("boxed") << "h(s + n);" << "Optional<Integer> o = Optional.of(s + n); h(o.get());";
    }
    void rewritesHaveOneNormalForm() {
        QFETCH(QString, one);
        QFETCH(QString, other);
        QCOMPARE(normalised(one), normalised(other));
        QVERIFY(normalised(one) != normalised(""));
    }

    void framesHaveOneCore_data() {
        QTest::addColumn<QByteArray>("language");
        QTest::addColumn<QString>("one");
        QTest::addColumn<QString>("other");
        const auto row = [](const char* name, const char* language, const char* one, const char* other) {
            QTest::newRow(name) << QByteArray(language) << one << other;
        };
        row("reads in C++", "cpp", R"(int main() { int n, m; scanf("%d %d", &n, &m); return n * m + n * m; })",
            "int main() { int a, b; cin >> a >> b; return a * b + a * b; }");
        row("reads in Java", "java", "void main() { Scanner in = new Scanner(f); int n = in.nextInt(); g(n, n); }",
            "void main() { int n = Integer.parseInt(lines.readLine()); g(n, n); }");
        row("prints", "java", "void main(int n) { System.out.println(n + n); }",
            "void main(int n) { out.print(n + n); }");
        row("a helper that is called once", "c",
            "void twice(int k) { g(k); h(k + 1); }\nint main(int n) { f(n); twice(n); f(n); }",
            "int main(int n) { f(n); g(n); h(n + 1); f(n); }");
        row("the same in Python", "python",
            "def twice(k):\n  g(k)\n  h(k + 1)\ndef main(n):\n  f(n)\n  twice(n)\n  f(n)\n",
            "def main(n):\n  f(n)\n  g(n)\n  h(n + 1)\n  f(n)\n");
    }
    void framesHaveOneCore() {
        QFETCH(QByteArray, language);
        QFETCH(QString, one);
        QFETCH(QString, other);
        QCOMPARE(coreIn(language, one), coreIn(language, other));
        QCOMPARE_GT(coreIn(language, one).size(), 3U);
    }

    void mistakesAreFound_data() {
        QTest::addColumn<QString>("wrong");
        QTest::addColumn<QString>("right");
        const auto row = [](const char* what, const char* wrong, const char* right) {
            QTest::newRow(what) << wrong << right;
        };
        row("a condition that can never hold", "if (n < 1 && n > 500) f();",
            "if (n > 1 && n < 2) f(); if (a[0] + n < 1 && n > 500) f();");
        row("a condition that always holds", "while (n != 1 || n != 2) f();",
            "if (n != 1 || n != 2 && a[0]) f(); if (n < 1 || n > 1) f();");
        row("an assignment in place of a comparison", "if (n = 5) f();", "if ((n = f()) == 5) f();");
        row("a comparison with the result of another", "if (1 < n < 5) f();", "if (1 < n && n < 5) f();");
        row("two branches that do the same", "if (n) { f(n); } else { f(n); }", "if (n) { f(n); } else { f(n); g(); }");
        row("a test with an empty body", "if (n) { }", "while (f()) { }");
        row("a statement that does nothing", "n == 1;", "n = 1;");
        row("a statement that is never reached", "f(); return; g();",
            "if (n) return; g(); switch (n) { case 1: f(); break; case 2: g(); }");
        row("a variable that is never read", "int spare = 0;", "int used = 0; f(used);");
        row("fabs of a whole number", "f(fabs(n));", "double x = n; f(fabs(x));");
        row("a loop that goes one past the end of its array", "for (n = 0; n <= 10; n++) a[n] = 0;",
            "for (n = 0; n <= 9; n++) a[n] = 0;");
    }
    void mistakesAreFound() {
        QFETCH(QString, wrong);
        QFETCH(QString, right);
        const auto found = [](const QString& body) {
            const Side side = sideIn("c", "void run(int n) { int a[10]; h(a, n); " + body + " }");
            return odditiesIn(*side[0].file, side[0].file->tokens.code, NameRoles(side));
        };
        QCOMPARE(found(wrong).size(), 1U);
        QCOMPARE(found(wrong)[0].what, QTest::currentDataTag());
        QCOMPARE(found(right).size(), 0U);
    }

    void aSharedMistakeComesFirstAndOrdinaryNamesNot() {
        const Analysis analysis = analysisOf(classOf({"// wasps spoil the windfall\nvoid f(int queue, int rootA, int "
                                                      "maxLoad) { if (queue < 1 && queue > 500) g(); }",
                                                      "// wasps spoil the windfall\nvoid f(int queue, int rootA, int "
                                                      "max_load) { if (rootA < 1 && rootA > 500) g(); }"},
                                                     8));
        const std::vector<Telltale> shared = TelltaleIndex(analysis).sharedBy(SubmissionId(0), SubmissionId(1));
        QCOMPARE(shared.size(), 3U);
        QCOMPARE(shared[0].mistake, "a condition that can never hold");
        QCOMPARE(shared[2].text, "maxLoad");
        QCOMPARE(shared[2].otherSpelling, "max_load");
    }

    void theNormalFormKeepsWhatMatters() {
        QVERIFY(normalised("if (s < n) h(s);") != normalised("if (s > n) h(s);"));
        QVERIFY(normalised("s += Math.min(s, n);") != normalised("s += Math.max(s, n);"));
    }

    void usageCountsEachNameHoweverItIsSpelt() {
        const std::string code = "a = a + a * a - a / a; b = b + b * b - b;";
        QCOMPARE(keysOf("use counts", code), keysOf("use counts", renamed(code, "a total b n")));
        // One more use of each, far from the others, changes what every use stands as.
        const std::set<FeatureKey> before = keysOf("use counts", "a = a + a * a - a;");
        const std::set<FeatureKey> after = keysOf("use counts", "a = a + a * a - a; return 1 + 2 + a;");
        QVERIFY(std::ranges::none_of(before, [&after](FeatureKey key) { return after.contains(key); }));
    }

    void theOutlineKeepsBracesButNoExpression() {
        const std::set<FeatureKey> braced = keysOf("outline", "if (a) { f(); } else { g(); } return a;");
        QCOMPARE(keysOf("outline", "if (x < y) { x++; } else { y = 2; } return 0;"), braced);
        QVERIFY(keysOf("outline", "if (a) f(); else g(); return a;") != braced);
    }

    void aMessageAloneIsNoEvidence() {
        const std::string message = "\"Return the place at which the value belongs in the list\"";
        const Analysis analysis =
            analysisOf(classOf({"f(" + message + ", a + b * c - d);", "while (x < y) x >>= " + message + ".n;"}, 8));
        QCOMPARE_LT(pairOf(analysis, 0, 1).score, analysis.flagLine());
    }

    void flagsOnlyTheDisguisedCopy_data() {
        QTest::addColumn<std::vector<std::string>>("files");
        const std::string original = disguiseSample("original");
        const std::size_t middle = original.find("    // Wasps");
        const auto row = [](const char* name, const std::vector<std::string>& files) { QTest::newRow(name) << files; };
        row("renamed", {renamed(original, "crates c load l weights w days d tree t text s row r spoiled p Orchard O")});
        row("reformatted", {QString::fromStdString(original)
                                .remove("// Wasps spoil the windfall sooner than the rest.")
                                .simplified()
                                .toStdString()});
        row("other literals", {renamed(original, "100 64 9 12 3125 5 Printing Making")});
        row("reordered", {disguiseSample("reordered")});
        row("dead statements", {disguiseSample("dead_statements")});
        row("rewritten", {disguiseSample("rewritten")});
        row("padded", {disguiseSample("reordered") + randomProgram(5, 120)});
        row("split across files", {original.substr(0, middle) + "}", "class More {" + original.substr(middle)});
    }
    void flagsOnlyTheDisguisedCopy() {
        QFETCH(std::vector<std::string>, files);
        Cohort cohort = classOf({disguiseSample("original"), "", disguiseSample("independent")}, 17);
        cohort.submissions[1].files.clear();
        for (const std::string& file : files) {
            cohort.submissions[1].files.push_back(javaFile(file));
        }
        const Analysis analysis = analysisOf(cohort);
        QVERIFY(pairOf(analysis, 0, 1).flagged);
        QCOMPARE(flaggedCount(analysis), 1);
    }

    void flagsOneCopiedFileInTwoLargeProjects() {
        Cohort cohort =
            classOf({randomProgram(1, 500), randomProgram(2, 500), randomProgram(3, 500), randomProgram(4, 500)}, 6);
        cohort.submissions[0].files.push_back(javaFile(randomProgram(9, 70), "Part.java"));
        cohort.submissions[1].files.push_back(javaFile(randomProgram(9, 70, "w"), "Part.java"));
        const Analysis analysis = analysisOf(cohort);
        QVERIFY(pairOf(analysis, 0, 1).flagged);
        QCOMPARE(flaggedCount(analysis), 1);
    }

    void behavesInAClassOfTwo() {
        QCOMPARE(flaggedCount(analysisOf(classOf({disguiseSample("original"), disguiseSample("dead_statements")}))), 1);
        QCOMPARE(flaggedCount(analysisOf(classOf({disguiseSample("original"), disguiseSample("independent")}))), 0);
    }

    void aShortAnswerThatManyGaveIsWeakEvidence() {
        std::vector<std::string> answers(10, "int top(int a, int b) { if (a < b) { return b; } return a; }");
        answers.insert(answers.end(), 2, "int top(int x, int y) { return x ^ ((x ^ y) & y - x); }");
        answers.insert(answers.end(), {randomProgram(1), randomProgram(1, 20, "w")});
        const Analysis analysis = analysisOf(classOf(answers, 6));
        const Pair usual = pairOf(analysis, 0, 1);
        QCOMPARE(alignmentOf(analysis, usual)->coverageA, 1.0F);
        QVERIFY(!usual.flagged && usual.score > 0 && usual.score < pairOf(analysis, 12, 13).score);
        QVERIFY(!pairOf(analysis, 10, 11).flagged);
    }

    void priorWorkIsNeverComparedWithItself() {
        Cohort cohort = classOf({randomProgram(1), randomProgram(1, 20, "w"), randomProgram(2), randomProgram(2)});
        for (Submission& submission : std::span(cohort.submissions).subspan(1)) {
            submission.prior = true;
        }
        const Analysis analysis = analysisOf(cohort);
        QCOMPARE(analysis.figures.comparedPairs, 3);
        QVERIFY(pairOf(analysis, 0, 1).flagged);
        QVERIFY(!findPair(analysis, SubmissionId(2), SubmissionId(3)));
    }

    void threadsAndOrderChangeNothing() {
        std::vector<std::string> programs;
        programs.reserve(60);
        for (unsigned seed = 0; seed < 60; ++seed) {
            programs.push_back(randomStatements(seed % 25, 10) + randomStatements(seed + 100, 10));
        }
        const Analysis one = analysisOf(classOf(programs), {.keptPairs = 50}, 1);
        const Analysis many = analysisOf(classOf(programs), {.keptPairs = 50}, 5);
        QVERIFY(std::ranges::equal(one.pairs, many.pairs, [](const Pair& x, const Pair& y) {
            return x.a == y.a && x.b == y.b && x.score == y.score && x.flagged == y.flagged;
        }));
        std::ranges::reverse(programs);
        const Analysis reversed = analysisOf(classOf(programs));
        for (const Pair& pair : one.pairs) {
            QVERIFY(pairOf(reversed, 59 - pair.a.value, 59 - pair.b.value).score == pair.score);
        }
        QCOMPARE(flaggedCount(reversed), flaggedCount(one));
    }

    void keepsEveryFlaggedPairAndEachStudentsClosest() {
        const Analysis analysis = analysisOf(classOf(std::vector(8, randomProgram(1)), 30), {.keptPairs = 1});
        QCOMPARE(flaggedCount(analysis), 28);
        QCOMPARE_LT(analysis.pairs.size(), 38 * 37 / 4);
        for (std::uint32_t student = 0; student < 38; ++student) {
            QVERIFY(std::ranges::any_of(
                analysis.pairs, [&](const Pair& pair) { return pair.a.value == student || pair.b.value == student; }));
        }
        QCOMPARE(std::reduce(analysis.figures.histogram.begin(), analysis.figures.histogram.end()), 38 * 37 / 2);
    }

    void movingTheLineFlagsAndGroupsAgain() {
        const Analysis analysis = analysisOf(classOf({disguiseSample("original"), disguiseSample("rewritten")}, 10));
        const Analysis strict = withFlagLine(analysis, 0.98F);
        QCOMPARE(flaggedCount(strict), 0);
        QVERIFY(strict.groups.empty());
        QCOMPARE(withFlagLine(strict, std::nullopt).groups.size(), 1);
    }

    void aWeakLinkDoesNotJoinTwoRings() {
        std::vector<Pair> pairs;
        for (const char* link : {"ab", "ac", "bc", "de", "df", "ef", "cd", "gh", "hi", "ij", "jk", "kl"}) {
            pairs.push_back({.a = SubmissionId(link[0] - 'a'), .b = SubmissionId(link[1] - 'a'), .flagged = true});
        }
        const std::vector<Group> groups = groupsOf(pairs, classOf({}, 12));
        QCOMPARE(groups.size(), 4);
        QCOMPARE(groups[1].members, (std::vector{SubmissionId(3), SubmissionId(4), SubmissionId(5)}));
        QCOMPARE(groups[1].pairs, (std::vector{PairId(3), PairId(4), PairId(5)}));
        QCOMPARE(groups[2].members.size(), 3);
    }

    void anyJumbleOfTokensIsFoundInItsCopy() {
        const QStringList words =
            QString("( ) { } [ ] ; , . : = < > ! ++ + && * if else for while do int const return a b c get of 1 's' \n")
                .split(' ');
        std::mt19937 random(11);
        for (const Language& language : languages()) {
            Cohort cohort = classOf({}, 6);
            for (std::size_t student = 0; student < 6; student += 2) {
                QStringList jumble;
                std::generate_n(std::back_inserter(jumble), 600,
                                [&] { return words[static_cast<int>(random() % words.size())]; });
                const FilePtr file = makeSourceFile("jumble", jumble.join(' ').toStdString(), language);
                cohort.submissions[student].files.push_back(file);
                cohort.submissions[student + 1].files = cohort.submissions[student].files;
                cohort.starter = {makeSourceFile("starter", jumble.mid(200, 60).join(' ').toStdString(), language)};
            }
            const Analysis analysis = analysisOf(cohort);
            QCOMPARE(analysis.levelOf(analysis.pairs.at(2)), Level::Strong);
            QCOMPARE(analysis.pairs[2].alignment->coverageA, 1.0F);
        }
    }

    void stopsWhenAskedAndRefusesOneStudent() {
        std::stop_source stop;
        const Control control{.stop = stop.get_token(), .progress = [&stop](Progress) { stop.request_stop(); }};
        QVERIFY_THROWS_EXCEPTION(Cancelled, analyse(std::make_shared<const Cohort>(classOf({}, 20)), {}, control));
        QVERIFY_THROWS_EXCEPTION(Error, analysisOf(classOf({}, 1)));
    }
};

QTEST_GUILESS_MAIN(RankingTest)
#include "ranking_test.moc"
