#include "analysis/evidence/nearest_version.h"
#include "analysis/evidence/rarity.h"
#include "analysis/evidence/references.h"
#include "analysis/evidence/shared_code.h"
#include "analysis/evidence/telltales.h"
#include "tests/analysis/classes.h"

#include <QTest>

#include <algorithm>

using namespace kindred;
using namespace kindred::test;

namespace {

std::string methodOf(const std::string& name, unsigned seed, int statements) {
    return "class " + name + " { void run() {\n" + randomStatements(seed, statements) + "} }\n";
}

std::vector<Spread> spreadsIn(const Analysis& analysis, const Pair& pair) {
    return Rarities(analysis, SpreadIndex(*analysis.cohort)).spreadsOf(pair, *alignmentOf(analysis, pair));
}

std::optional<NearestVersion> nearestIn(const Analysis& analysis, const Pair& pair) {
    return nearestVersionOf(analysis, Rarities(analysis, SpreadIndex(*analysis.cohort)), pair,
                            alignmentOf(analysis, pair)->matches.at(0));
}

/// Results written by hand, for what reads only the pairs. Submissions from `students` on are references.
Analysis listing(unsigned students, unsigned references, std::vector<Pair> pairs) {
    Cohort cohort = classOf({}, students + references);
    for (Submission& submission : std::span(cohort.submissions).last(references)) {
        submission.prior = submission.reference = true;
    }
    Analysis analysis{.cohort = std::make_shared<const Cohort>(std::move(cohort)), .pairs = std::move(pairs)};
    analysis.figures = {.scoringPairs = analysis.pairs.size(), .automaticFlagLine = 0.5F, .borderlineLine = 0.3F};
    return analysis;
}

Pair scored(unsigned a, unsigned b, float score) {
    return {.a = SubmissionId(a), .b = SubmissionId(b), .score = score, .flagged = score >= 0.5F};
}

} // namespace

class EvidenceTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aMatchSaysWhetherItsHoldersAreOfTheGroup() {
        // Three share a program. A longer helper is in the work of six others too.
        Cohort cohort = classOf(std::vector(3, randomProgram(1, 30)), 20);
        for (Submission& submission : std::span(cohort.submissions).first(9)) {
            submission.files.push_back(javaFile(methodOf("Util", 2, 32), "Util.java"));
        }
        Analysis analysis = analysisOf(cohort);
        analysis.groups = {{{SubmissionId(0), SubmissionId(1), SubmissionId(2)}}};
        for (Side& side : analysis.sides) {
            side.back().masked.clear(); // The helper was set aside as a source.
        }
        const Pair pair{SubmissionId(0), SubmissionId(1)};
        const std::vector<Spread> spreads = spreadsIn(analysis, pair);
        QCOMPARE(spreads.size(), 2);
        QVERIFY(spreads[0].inGroup == 1 && spreads[0].outside == Headcount());
        QVERIFY(spreads[1].inGroup == 1 && spreads[1].outside == Headcount{6});
        QCOMPARE(spreads[0].rarity(), Rarity::OnlyTheGroup);
        QCOMPARE(spreads[1].rarity(), Rarity::Common);
        QCOMPARE(strongestFirst(*alignmentOf(analysis, pair), spreads).front(), 0);

        const std::vector<GroupPassage> passages =
            passagesSharedIn(analysis, analysis.groups[0], SpreadIndex(*analysis.cohort));
        QCOMPARE(passages.size(), 2);
        for (const GroupPassage& shared : passages) {
            QVERIFY(shared.outside == spreads[shared.passage.file.value].outside);
        }
        analysis.groups.clear();
        QCOMPARE(spreadsIn(analysis, pair)[0].rarity(), Rarity::Rare);
    }

    void aMatchWhosePartsOthersHaveIsNotRare() {
        const auto program = [](const std::string& body) { return "class Main { void run() {\n" + body + "} }\n"; };
        const std::array parts{randomStatements(1, 10), randomStatements(2, 10), randomStatements(3, 10)};
        const std::string own = "grid[row >> 1][~col] ^= left ? -up : down[0][1];\n";
        const std::string copy = program(parts[0] + parts[1] + own + parts[2]);
        const Analysis analysis =
            analysisOf(classOf({copy, copy, program(parts[0]), program(parts[1]), program(parts[2])}), {.flagLine = 2});
        const Spread spread = spreadsIn(analysis, pairOf(analysis, 0, 1)).at(0);
        QCOMPARE(spread.others(), 0);
        QCOMPARE_LT(4 * spread.rareTokens, spread.tokens);
        QVERIFY(std::ranges::any_of(spread.rareA, [&](TokenRange statement) {
            return analysis.sides[0][0].file->tokens.code[statement.begin].offset == copy.find(own);
        }));
    }

    void aLargeGroupHasTelltalesThatNoOutsiderHas() {
        std::vector<std::string> programs(10, "// wasps spoil the windfall\n// ladders are in the shed\n" +
                                                  randomProgram(1));
        programs.push_back("// ladders are in the shed\n" + randomProgram(2));
        programs[0] += "// only two of them wrote this";
        programs[1] += "// only two of them wrote this";
        const Analysis analysis = analysisOf(classOf(programs, 10));
        std::vector<SubmissionId> members;
        members.reserve(10);
        for (std::size_t member = 0; member < 10; ++member) {
            members.emplace_back(member);
        }
        const std::vector<GroupTelltale> telltales = TelltaleIndex(analysis).sharedIn(members);
        QCOMPARE(telltales.size(), 1);
        QCOMPARE(telltales[0].text, "// wasps spoil the windfall");
        QVERIFY(telltales[0].holders == members);
    }

    void theNearestVersionIsAnUnrelatedStudents() {
        const std::string half = randomStatements(1, 12);
        const std::string copy = "class Main { void run() {\n" + half + randomStatements(2, 12) + "} }\n";
        Cohort cohort = classOf({copy, copy, copy}, 8);
        cohort.submissions[7].files.push_back(
            javaFile("class Other { void go() {\n" + randomStatements(9, 60) + half + "} }\n", "Other.java"));
        const Analysis analysis = analysisOf(cohort, {.flagLine = 0.6F});
        const Pair pair = pairOf(analysis, 0, 1);
        const std::optional<NearestVersion> nearest = nearestIn(analysis, pair);
        QVERIFY(nearest);
        QCOMPARE(nearest->student, SubmissionId(7));
        QCOMPARE(nearest->passage.file, FileId(1));
        QCOMPARE(nearest->matches.at(0).b.file, FileId(1));
        QCOMPARE(nearest->unrelated, 8);
        QCOMPARE(nearest->shareInPair, 1);
        QVERIFY(nearest->share > 0.4F && nearest->share < 0.9F);

        const Analysis alone = analysisOf(classOf({copy, copy, "enum Colour { RED }"}));
        QVERIFY(!nearestIn(alone, alone.pairs[0]));
    }

    void eachStudentIsListedOnceWithTheClosestReference() {
        const Analysis analysis = listing(4, 2,
                                          {scored(0, 5, 0.9F), scored(1, 4, 0.8F), scored(0, 1, 0.7F),
                                           scored(0, 4, 0.6F), scored(2, 5, 0.55F), scored(3, 4, 0.4F)});
        QStringList found;
        for (const ReferenceResemblance& each : resemblancesIn(analysis)) {
            found
                << QString("%1>%2x%3").arg(each.student.value).arg(analysis[each.closest].b.value).arg(each.references);
        }
        QCOMPARE(found.join(' '), "0>5x2 1>4x1 2>5x1 3>4x0");
        const auto sourceOf = [&](unsigned a, unsigned b) {
            const std::optional<CommonSource> source = commonSourceOf(analysis, scored(a, b, 0));
            return source ? QString("%1 %2").arg(source->ofA.value).arg(source->ofB.value) : "none";
        };
        QCOMPARE(sourceOf(0, 1), "4 4");
        QCOMPARE(sourceOf(1, 2), "4 5");
        QCOMPARE(sourceOf(1, 3), "none");
        QCOMPARE(sourceOf(0, 5), "none");
    }

    void aRankIsGivenOnlyWhereNoHigherPairWasDropped() {
        Analysis analysis = listing(4, 0, {scored(0, 1, 0.4F), scored(0, 2, 0.4F), scored(2, 3, 0.1F)});
        analysis.settings.keptPairs = 2;
        QCOMPARE(rankOf(analysis, analysis.pairs[1]), 1);
        QCOMPARE(rankOf(analysis, analysis.pairs[2]), 3);
        analysis.figures.scoringPairs = 6;
        QCOMPARE(rankOf(analysis, analysis.pairs[1]), 1);
        QCOMPARE(rankOf(analysis, analysis.pairs[2]), 0);
    }
};

QTEST_GUILESS_MAIN(EvidenceTest)
#include "evidence_test.moc"
