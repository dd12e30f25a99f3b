#include "analysis/align/match_detail.h"
#include "analysis/code/own_code.h"
#include "base/error.h"
#include "tests/analysis/classes.h"

#include <QTest>

#include <map>
#include <random>

using namespace kindred;
using namespace kindred::test;

namespace {

/// The kind of a match by definition, from the spellings alone.
MatchKind kindByOracle(const Match& match, const SourceFile& a, const SourceFile& b) {
    if (match.runs.size() > 1 || !match.unrenamed.empty()) {
        return MatchKind::Edited;
    }
    std::map<std::string_view, std::string_view> forward;
    std::map<std::string_view, std::string_view> backward;
    MatchKind kind = MatchKind::Exact;
    for (std::uint32_t offset = 0; offset < match.runs[0].length; ++offset) {
        const Token& token = a.tokens.code[match.runs[0].a + offset];
        const std::string_view x = token.spelling(a.text);
        const std::string_view y = b.tokens.code[match.runs[0].b + offset].spelling(b.text);
        if ((x != y && token.kind != TokenKind::Identifier) || forward.try_emplace(x, y).first->second != y ||
            backward.try_emplace(y, x).first->second != x) {
            return MatchKind::Edited;
        }
        kind = x == y ? kind : MatchKind::Renamed;
    }
    return kind;
}

std::string textOf(const Side& side, ByteRange bytes) {
    return side[0].file->text.substr(bytes.begin, bytes.size());
}

std::vector<Rename> renamesBetween(const Side& a, const Side& b) {
    std::vector<Rename> renames;
    for (const Match& match : alignWork(a, b, 20).matches) {
        std::ranges::copy(describe(match, *a[0].file, *b[0].file).renames, std::back_inserter(renames));
    }
    return renames;
}

} // namespace

class AlignmentTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void spellsOutARenaming() {
        const Side a = javaSide(disguiseSample("original"));
        const Side b = javaSide(renamed(disguiseSample("original"), "load held crates boxes"));
        const Alignment alignment = alignWork(a, b, 20);
        QCOMPARE(alignment.matches.size(), 1);
        QCOMPARE(alignment.matches[0].kind, MatchKind::Renamed);
        QCOMPARE(alignment.coverageA, 1.0F);
        const MatchDetail detail = describe(alignment.matches[0], *a[0].file, *b[0].file);
        QCOMPARE(detail.renames, (std::vector<Rename>{{"crates", "boxes", 5}, {"load", "held", 6}}));
        QVERIFY(detail.a.differences.empty());
    }

    void aMemberMayKeepTheNameOfARenamedVariable() {
        const std::string code = "int f(Box box) { int N = box.size(); return N * N + box.size() / (N - 1); }";
        const Alignment alignment = alignWork(javaSide(renamed(code, "N size")), javaSide(code), 20);
        QCOMPARE(alignment.matches.at(0).kind, MatchKind::Renamed);
    }

    void marksTheDifferencesInsideAnEditedMatch() {
        QString edited = QString::fromStdString(disguiseSample("original"));
        edited.replace("0.3125", "0.5")
            .replace("crates++;", "crates++; audit(limit, 4);")
            .replace("Math.min(load", "Math.min(limit");
        const Side a = javaSide(disguiseSample("original"));
        const Side b = javaSide(edited.toStdString());
        const Alignment alignment = alignWork(a, b, 20);
        QCOMPARE(alignment.matches.size(), 1);
        QCOMPARE(alignment.matches[0].kind, MatchKind::Edited);
        const MatchDetail detail = describe(alignment.matches[0], *a[0].file, *b[0].file);
        QCOMPARE(detail.a.differences.size(), 2);
        QCOMPARE(textOf(a, detail.a.differences[0]), "load");
        QCOMPARE(textOf(a, detail.a.differences[1]), "0.3125");
        QCOMPARE(detail.b.differences.size(), 3);
        QCOMPARE(textOf(b, detail.b.differences[0]), "audit(limit, 4);");
    }

    void swappedStatementsAreNoRenaming() {
        const std::string before = randomStatements(1, 5);
        const std::string after = randomStatements(2, 5);
        const Side a = javaSide(before + "rack(trip.from()).count--; rack(trip.to()).count++;" + after);
        const Side b = javaSide(before + "rack(trip.to()).count++; rack(trip.from()).count--;" + after);
        QVERIFY(describe(alignWork(a, b, 20).matches.at(0), *a[0].file, *b[0].file).renames.empty());
    }

    void reorderedClassesAreNotRenamedOnes() {
        const std::string box = "class Box { int side; int area() { return side * side + 1; } void grow(int by) { "
                                "side += by; if (side > 9) { side = 9; } } Box copy() { return new Box(); } }\n";
        const std::string disc = renamed(box, "Box Disc side radius");
        const Side a = javaSide(box + disc);
        const Side b = javaSide(disc + box);
        const Alignment alignment = alignWork(a, b, 20);
        QCOMPARE(alignment.matches.size(), 2);
        QCOMPARE(alignment.coverageA, 1.0F);
        QVERIFY(
            std::ranges::all_of(alignment.matches, [](const Match& each) { return each.kind == MatchKind::Exact; }));
    }

    void aFunctionIsSetAgainstItsNamesake() {
        const auto function = [](const std::string& name, const std::string& end) {
            return "void " + name + "(int n) {" + randomStatements(1, 4) + end + "}\n";
        };
        // By its tokens alone, a's link() is more like b's reset().
        const Side a = javaSide("class M {" + function("link", randomStatements(2, 2)) + function("reset", "") + "}");
        const Side b = javaSide("class M {" + function("reset", randomStatements(2, 2)) + function("link", "") + "}");
        QVERIFY(renamesBetween(a, b).empty());
        const Run first = alignWork(a, b, 20).matches.at(0).runs.back();
        QCOMPARE_GT(b[0].file->tokens.code[first.b].offset + 20, b[0].file->text.find("link"));
    }

    void anotherLibraryCallIsAnEditAndNoRenaming() {
        const std::string code = "int f(int a, int b) { int c = Math.min(a, b); return Math.min(c, a * b) + c; }";
        const Side a = javaSide(code);
        const Side b = javaSide(renamed(code, "min max c d"));
        QCOMPARE(renamesBetween(a, b), (std::vector<Rename>{{"c", "d", 3}}));
        const Match match = alignWork(a, b, 20).matches.at(0);
        QCOMPARE(match.kind, MatchKind::Edited);
        QCOMPARE(textOf(a, describe(match, *a[0].file, *b[0].file).a.differences.at(0)), "min");
    }

    void anotherLibraryTypeIsNoRenaming() {
        const std::string code =
            "Deque<Deque<Long>> f(Deque<Deque<Long>> a, Map<Long, Deque<Long>> b) {" + randomStatements(1, 4) + "}";
        QVERIFY(renamesBetween(javaSide(code), javaSide(renamed(code, "Deque Queue"))).empty());
    }

    void aLookAlikeLoopIsNoRenamingOfNamesThatBothHave() {
        const std::string rest = "int f(int rows, int cols, int s) {" + randomStatements(3, 8) + "s = rows * cols;";
        const std::string loop = "for (int i = 0; i < rows; i++) { s += rows - i; } return s; }";
        QVERIFY(renamesBetween(javaSide(rest + loop), javaSide(rest + renamed(loop, "rows cols"))).empty());
    }

    void namesThatWereExchangedThroughoutAreRenamed() {
        const std::string code = disguiseSample("original");
        const std::string exchanged = renamed(renamed(renamed(code, "load x0"), "crates load"), "x0 crates");
        QCOMPARE(renamesBetween(javaSide(code), javaSide(exchanged)),
                 (std::vector<Rename>{{"crates", "load", 5}, {"load", "crates", 6}}));
    }

    void aTaskIsMatchedWithThatTaskFirst() {
        const std::string shared = randomStatements(1, 6);
        const Side a = unmasked(std::vector{javaFile(shared + randomStatements(2, 2), "1.java")});
        const Side b = unmasked(std::vector{javaFile(shared + "stop();", "1.java"),
                                            javaFile(shared + randomStatements(2, 2) + "stop();", "2.java")});
        QCOMPARE(alignWork(a, b, 20).matches.at(0).b.file, FileId(1));
        const std::array files{FileId(0), FileId(1)};
        const std::array tasks{TaskFiles{{&files[0], 1}, {&files[0], 1}}, TaskFiles{{}, {&files[1], 1}}};
        QCOMPARE(alignWork(a, b, 20, tasks).matches.at(0).b.file, FileId(0));
    }

    void theClosestAttemptStandsForAFile() {
        const auto attempt = [](const std::string& code, int number) {
            SourceFile file = *javaFile(code, "Task/attempt " + std::to_string(number) + "/Main.java");
            file.superseded = true;
            return std::make_shared<const SourceFile>(std::move(file));
        };
        const std::string copied = randomStatements(1, 9) + randomStatements(2, 9);
        const Side a = unmasked(std::vector<FilePtr>{javaFile(randomStatements(3, 20), "Task/Main.java"),
                                                     attempt(randomStatements(1, 9), 1), attempt(copied, 2)});
        const Alignment alignment = alignWork(a, javaSide(copied), 20);
        QCOMPARE(alignment.matches.size(), 1);
        QCOMPARE(alignment.matches[0].a.file, FileId(2));
        QCOMPARE(alignment.coverageA, 1.0F);
    }

    void aDisguiseIsAFewLongMatches_data() {
        QTest::addColumn<double>("coverage");
        QTest::newRow("reordered") << 0.85;
        QTest::newRow("dead_statements") << 0.95;
        QTest::newRow("rewritten") << 0.6;
    }
    void aDisguiseIsAFewLongMatches() {
        QFETCH(double, coverage);
        const Alignment alignment =
            alignWork(javaSide(disguiseSample("original")), javaSide(disguiseSample(QTest::currentDataTag())), 20);
        QCOMPARE_LE(alignment.matches.size(), 3);
        QCOMPARE_GE(alignment.coverageA, coverage);
    }

    void independentWorkIsHardlyCovered() {
        QCOMPARE_LT(
            alignWork(javaSide(disguiseSample("original")), javaSide(disguiseSample("independent")), 20).coverageA,
            0.15);
    }

    void identicalWorkIsWhollyCoveredHoweverShortItsFiles() {
        const Side side = unmasked(std::vector{javaFile("enum A { X }", "A.java"), javaFile("enum A { X }", "B.java"),
                                               javaFile(randomProgram(1))});
        const Alignment alignment = alignWork(side, side, 20);
        QCOMPARE(alignment.matches.size(), 3);
        QCOMPARE(alignment.coverageA, 1.0F);
        QCOMPARE(alignment.coverageB, 1.0F);
    }

    void repetitiveCodeIsOneMatch() {
        std::string block;
        for (int index = 0; index < 5000; ++index) {
            block += "x = f(x, 1);\n";
        }
        const Alignment alignment =
            alignWork(javaSide(block + "stop();" + block), javaSide(block + block + "end = 1;"), 20);
        QCOMPARE_LE(alignment.matches.size(), 2);
        QCOMPARE_GT(alignment.coverageA, 0.99);
    }

    void onePairCanBeCancelled() {
        std::stop_source stop;
        stop.request_stop();
        const Side side = javaSide(disguiseSample("original"));
        QVERIFY_THROWS_EXCEPTION(Cancelled, alignWork(side, side, 20, {}, {.stop = stop.get_token()}));
    }

    void otherLanguagesDoNotMatch() {
        const Side python{{makeSourceFile("a.py", randomStatements(1, 20), *languageNamed("python")), {}}};
        QVERIFY(align(javaSide(randomStatements(1, 20)), python, 20).matches.empty());
    }

    /// Programs are spliced from shared and own parts, and masked at random.
    void matchesAreTrueApartAndUnmasked() {
        std::mt19937 random(7);
        const auto splice = [&random](const std::string& prefix) {
            std::string code;
            for (int part = 0; part < 8; ++part) {
                const unsigned seed = random() % 10;
                code += randomStatements(seed, 1 + static_cast<int>(random() % 6), prefix);
            }
            Side side = javaSide(code);
            const auto begin = static_cast<std::uint32_t>(random() % (side[0].file->tokens.code.size() - 9));
            side[0].masked = {{begin, begin + 9}};
            return side;
        };
        std::map<MatchKind, int> kinds;
        for (int round = 0; round < 200; ++round) {
            const Side a = splice("v");
            const Side b = splice(round % 2 == 0 ? "v" : "w");
            std::vector<int> usesA(a[0].file->tokens.code.size());
            std::vector<int> usesB(b[0].file->tokens.code.size());
            for (const Match& match : alignWork(a, b, 20).matches) {
                ++kinds[match.kind];
                QCOMPARE(match.kind, kindByOracle(match, *a[0].file, *b[0].file));
                QVERIFY(!match.a.tokens.overlaps(a[0].masked[0]) && !match.b.tokens.overlaps(b[0].masked[0]));
                for (const Run run : match.runs) {
                    for (std::uint32_t x = run.a, y = run.b; x < run.a + run.length; ++x, ++y) {
                        QVERIFY(match.a.tokens.contains(x) && match.b.tokens.contains(y));
                        QVERIFY(usesA[x]++ == 0 && usesB[y]++ == 0);
                        QCOMPARE(std::min(a[0].file->tokens.code[x].shape(), parameterBit),
                                 std::min(b[0].file->tokens.code[y].shape(), parameterBit));
                    }
                }
            }
        }
        QCOMPARE(kinds.size(), 3);
    }

    void findsAPlantedPassageWhole() {
        for (unsigned seed = 0; seed < 50; ++seed) {
            const Side a = javaSide(randomStatements(seed + 100, 15) + randomStatements(seed, 4) +
                                    randomStatements(seed + 200, 5));
            const Side b = javaSide(randomStatements(seed + 300, 3, "w") + randomStatements(seed, 4, "w"));
            const std::size_t planted = javaFile(randomStatements(seed, 4))->tokens.code.size();
            QCOMPARE_GE(alignWork(a, b, 20).longestMatch, planted);
        }
    }
};

QTEST_GUILESS_MAIN(AlignmentTest)
#include "alignment_test.moc"
