#include "analysis/align/match_detail.h"
#include "analysis/code/own_code.h"
#include "analysis/code/words.h"
#include "analysis/evidence/shared_code.h"
#include "analysis/evidence/standing.h"
#include "analysis/evidence/telltales.h"
#include "tests/analysis/classes.h"

#include <QTest>

#include <algorithm>

using namespace kindred;
using namespace kindred::test;

namespace {

std::string ownText(const Side& side) {
    std::string text;
    std::vector<Token> buffer;
    for (const Token& token : ownTokens(side[0], buffer)) {
        text += token.spelling(side[0].file->text);
    }
    return text;
}

} // namespace

class FairnessTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void curlyQuotesArePartOfNoWord() {
        const std::string_view text = "“it’s\u00a0día”";
        QStringList words;
        forEachWord(text, {0, static_cast<std::uint32_t>(text.size())},
                    [&](Word word) { words += QString::fromUtf8(text.data() + word.bytes.begin, word.bytes.size()); });
        QCOMPARE(words, (QStringList{"it", "s", "día"}));
    }

    void starterCodeNeverCounts_data() {
        QTest::addColumn<std::string>("kept");
        const std::string starter = disguiseSample("original");
        QTest::newRow("as given") << starter;
        QTest::newRow("a line deleted") << QString::fromStdString(starter).remove("crates++;").toStdString();
        QTest::newRow("renamed") << renamed(starter, "crates c load l weights w days d tree t text s row r");
        QTest::newRow("pasted twice") << starter + starter;
    }
    void starterCodeNeverCounts() {
        QFETCH(std::string, kept);
        Cohort cohort = classOf({kept + randomStatements(1, 6), kept + randomStatements(2, 6)}, 8);
        QVERIFY(pairOf(analysisOf(cohort), 0, 1).flagged);
        cohort.starter = {javaFile(disguiseSample("original")), javaFile("", "Empty.java")};
        const Analysis analysis = analysisOf(cohort);
        QCOMPARE(flaggedCount(analysis), 0);
        QCOMPARE(ownText(analysis.sides[0]), ownText(javaSide(randomStatements(1, 6))));
        QVERIFY(TelltaleIndex(analysis).sharedBy(SubmissionId(0), SubmissionId(1)).empty());
    }

    void aCopyBetweenTheStubsOfATemplateIsStillFound() {
        const auto filled = [](unsigned seed, int count) {
            return "class Lab {\nint first(int v0, int v1) {\n" + randomStatements(seed, count) +
                   "}\nlong second(long v2) {\n" + randomStatements(seed + 50, count) + "}\n}\n";
        };
        Cohort cohort = classOf({filled(1, 9), filled(1, 9), filled(2, 9), filled(3, 9)});
        cohort.starter = {javaFile(filled(0, 0))};
        const Analysis analysis = analysisOf(cohort);
        QCOMPARE(flaggedCount(analysis), 1);
        QCOMPARE(pairOf(analysis, 0, 1).alignment->coverageA, 1.0F);
        QCOMPARE(ownText(analysis.sides[0]).find("first"), std::string::npos);
        QCOMPARE(ownText(analysis.sides[0]).find("second"), std::string::npos);
    }

    void aRingIsOneGroupWithItsPassages() {
        const std::string shared = disguiseSample("original");
        const Analysis analysis =
            analysisOf(classOf({shared, shared + randomProgram(1, 4), disguiseSample("dead_statements")}, 17));
        QCOMPARE(analysis.groups.size(), 1);
        const std::vector<GroupPassage> passages =
            passagesSharedIn(analysis, analysis.groups[0], SpreadIndex(*analysis.cohort));
        QCOMPARE(passages.at(0).holders, (std::vector{SubmissionId(0), SubmissionId(1), SubmissionId(2)}));
    }

    void textsThatDifferInANumberAreNoSharedDetail() {
        const auto shared = [](const std::string& other) {
            const Analysis analysis = analysisOf(
                classOf({"// Written by Student 8\n" + randomProgram(1), other + "\n" + randomProgram(2)}, 8));
            return std::ranges::count(TelltaleIndex(analysis).sharedBy(SubmissionId(0), SubmissionId(1)),
                                      Telltale::Kind::Comment, &Telltale::kind);
        };
        QCOMPARE(shared("/* written by student 8. */"), 1);
        QCOMPARE(shared("// Written by Student 9"), 0);
    }

    void namesTheRareDetailsThatTwoShare() {
        const std::string licence = "/* Copyright the course staff */\n";
        std::vector<std::string> programs{licence + "// recieve it\n" + disguiseSample("original"),
                                          licence + "// we recieve them\n" + disguiseSample("original")};
        for (unsigned seed = 0; seed < 8; ++seed) {
            programs.push_back("// receive the weights\nint weights;" + randomProgram(seed));
        }
        const Analysis analysis = analysisOf(classOf(programs));
        const std::vector<Telltale> telltales = TelltaleIndex(analysis).sharedBy(SubmissionId(0), SubmissionId(1));
        const auto textsOf = [&telltales](Telltale::Kind kind) {
            QStringList texts;
            for (const Telltale& telltale : telltales) {
                if (telltale.kind == kind && telltale.holders == 2) {
                    texts << QString::fromStdString(telltale.text);
                }
            }
            return texts;
        };
        QCOMPARE(textsOf(Telltale::Kind::Comment), QStringList{"// Wasps spoil the windfall sooner than the rest."});
        QCOMPARE(textsOf(Telltale::Kind::String), QStringList{"\"Printing the crate label for row \""});
        QCOMPARE(textsOf(Telltale::Kind::Number), QStringList{"0.3125"});
        QCOMPARE(textsOf(Telltale::Kind::Misspelling), QStringList{"recieve"});
        QVERIFY(textsOf(Telltale::Kind::Name).contains("spoiledShare") &&
                !textsOf(Telltale::Kind::Name).contains("weights"));
        QVERIFY(!textsOf(Telltale::Kind::Name).contains("StringBuilder"));

        const Standing standing = standingOf(analysis, analysis.pairs[0]);
        QCOMPARE(standing.rank, 1);
        QCOMPARE(standing.comparedPairs, 45);
        QCOMPARE_LT(standing.nextBestA, analysis.flagLine());
    }
};

QTEST_GUILESS_MAIN(FairnessTest)
#include "fairness_test.moc"
