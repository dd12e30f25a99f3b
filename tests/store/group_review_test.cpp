// Deciding groups, on classes whose scores are given.

#include "store/group_review.h"

#include "analysis/rank/groups.h"
#include "analysis/rank/one_task.h"

#include <QTest>

#include <algorithm>
#include <random>

using namespace kindred;

namespace {

constexpr float line = 0.5F;

Pair scored(char a, char b, float score) {
    return {.a = SubmissionId(a - 'a'), .b = SubmissionId(b - 'a'), .score = score, .substantial = true};
}

/// Students are letters from a to k, and l is a reference answer.
struct ScoredClass {
    explicit ScoredClass(std::vector<Pair> pairs) {
        for (char name = 'a'; name <= 'l'; ++name) {
            cohort->submissions.push_back(
                {.id = {name}, .name = {name}, .prior = name == 'l', .reference = name == 'l'});
        }
        std::ranges::stable_sort(pairs, std::greater{}, &Pair::score);
        analysis = withFlagLine({.cohort = cohort, .sides = std::vector<Side>(12), .pairs = std::move(pairs)}, line);
    }

    void apply(const ReviewChanges& changes) {
        for (const auto& [key, entry] : changes) {
            review.set(key, entry);
        }
    }
    ReviewedGroup group(std::size_t index) const { return reviewedGroups(analysis, review).at(index); }
    void decide(std::size_t index, Decision decision) { apply(decidingGroup(*cohort, review, group(index), decision)); }
    void except(char student, Decision decision) {
        apply(decidingMember(*cohort, review, group(0), SubmissionId(student - 'a'), decision));
    }
    QString names(const std::vector<SubmissionId>& students) const {
        QString text;
        for (const SubmissionId id : students) {
            text += QString::fromStdString((*cohort)[id].id);
        }
        return text;
    }
    /// "abc:C (de):U", with loose entries in brackets.
    QString picture() const {
        QStringList parts;
        for (const ReviewedGroup& each : reviewedGroups(analysis, review)) {
            parts << QString(each.loose ? "(%1):%2" : "%1:%2")
                         .arg(names(each.members), QChar("UCDT"[static_cast<int>(each.decision)]));
        }
        return parts.join(' ');
    }

    std::shared_ptr<Cohort> cohort = std::make_shared<Cohort>();
    Analysis analysis;
    Review review;
};

/// A ring of four, a pair with one link to the ring, and a pair below the line.
ScoredClass ringAndPair() {
    return ScoredClass({scored('a', 'b', 0.99F), scored('a', 'c', 0.9F), scored('b', 'c', 0.9F), scored('a', 'd', 0.8F),
                        scored('b', 'd', 0.85F), scored('c', 'd', 0.8F), scored('e', 'f', 0.7F), scored('d', 'e', 0.6F),
                        scored('f', 'h', 0.3F)});
}

} // namespace

class GroupReviewTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void oneDecisionSettlesAGroupAndKeepsItsNumber() {
        ScoredClass week = ringAndPair();
        QCOMPARE(week.picture(), "abcd:U ef:U (de):U");
        week.decide(0, Decision::Dismissed);
        week.decide(1, Decision::Confirmed);
        QCOMPARE(week.picture(), "abcd:D ef:C (de):U");
        const ReviewProgress progress = progressOf(reviewedGroups(week.analysis, week.review));
        QCOMPARE(progress.groups, 2U);
        QCOMPARE(progress.groupsLeft, 0U);
        QCOMPARE(progress.looseLeft, 1U);
        week.decide(0, Decision::Undecided);
        week.decide(1, Decision::Undecided);
        QVERIFY(week.review.entries().empty());
    }

    void exceptionsOutlastTheGroupsDecision() {
        ScoredClass week = ringAndPair();
        week.except('d', Decision::Dismissed);
        week.except('c', Decision::Discuss);
        week.decide(0, Decision::Confirmed);
        QCOMPARE(week.picture(), "abc:C ef:U (de):U");
        const std::vector<GroupMember> members = membersOf(*week.cohort, week.review, week.group(0));
        QCOMPARE(members.at(0).decision, Decision::Confirmed);
        QCOMPARE(members.at(2).decision, Decision::Discuss);
        QCOMPARE(members.at(3).decision, Decision::Dismissed);
        QCOMPARE(week.names({members.at(3).student, members.at(3).closest}), "db");
        QCOMPARE(week.names(confirmedCases(week.analysis, week.review).at(0)), "ab");
        week.except('d', Decision::Confirmed);
        QCOMPARE(week.names(confirmedCases(week.analysis, week.review).at(0)), "abd");
    }

    void aConfirmedPairJoinsItsGroupFlaggedOrNot() {
        ScoredClass week = ringAndPair();
        week.decide(2, Decision::Confirmed);
        week.review.set({"f", "h"}, {Decision::Confirmed});
        week.review.set({"i", "j"}, {Decision::Confirmed});
        QCOMPARE(week.picture(), "abcdefh:U ij:C");
    }

    void aStudentAtTheEdgeOfARingJoinsItButBringsNobody() {
        const ScoredClass week({scored('a', 'b', 0.9F), scored('a', 'c', 0.9F), scored('b', 'c', 0.9F),
                                scored('d', 'e', 0.8F), scored('d', 'f', 0.8F), scored('e', 'f', 0.8F),
                                scored('c', 'g', 0.7F), scored('d', 'g', 0.6F)});
        QCOMPARE(week.picture(), "abcg:U def:U (dg):U");
        QCOMPARE(membersOf(*week.cohort, week.review, week.group(0)).back().links, 1U);
    }

    void aStudentIsInAGroupForEachTaskThatTheyShare() {
        std::vector<Pair> pairs;
        for (const char* link : {"ab0", "ac0", "bc0", "cd1", "ce1", "de1", "cf1"}) {
            pairs.push_back(scored(link[0], link[1], 0.9F));
            pairs.back().tasks = {{TaskId(0), link[2] == '0' ? 0.9F : 0.1F}, {TaskId(1), link[2] == '1' ? 0.9F : 0.1F}};
        }
        ScoredClass week(std::move(pairs));
        QCOMPARE(week.picture(), "abc:U cdef:U");
        for (const GroupMember& member : membersOf(*week.cohort, week.review, week.group(1))) {
            QCOMPARE(member.weak, member.student == SubmissionId(5));
        }
        week.decide(0, Decision::Confirmed);
        QCOMPARE(week.picture(), "abc:C cdef:U");
    }

    void whoeverIsFlaggedWithMostOfAGroupIsInIt() {
        const ScoredClass week({scored('a', 'b', 0.9F), scored('a', 'c', 0.9F), scored('b', 'c', 0.9F),
                                scored('d', 'e', 0.8F), scored('a', 'd', 0.6F), scored('b', 'd', 0.6F)});
        QCOMPARE(week.picture(), "abcd:U de:U");
    }

    void aReferenceJoinsNobody() {
        ScoredClass week({scored('a', 'l', 0.9F), scored('b', 'l', 0.8F)});
        week.decide(0, Decision::Confirmed);
        week.decide(1, Decision::Confirmed);
        QCOMPARE(week.picture(), "(al):C (bl):C");
        QCOMPARE(confirmedCases(week.analysis, week.review).size(), 2U);
    }

    void aGroupsNoteLeavesAPairsOwn() {
        ScoredClass week = ringAndPair();
        week.review.set({"c", "d"}, {.note = "Siblings"});
        QCOMPARE(week.group(0).note, "");
        for (const std::string note : {"One", "One lab"}) {
            week.apply(notingGroup(*week.cohort, week.review, week.group(0), note));
            QCOMPARE(week.group(0).note, note);
        }
        QCOMPARE(week.review.of({"b", "d"}).note, "One lab");
        QCOMPARE(week.review.of({"c", "d"}).note, "Siblings");
    }

    void membersComeInTheOrderOfHandingIn() {
        const ScoredClass week = ringAndPair();
        for (const auto& [student, second] : {std::pair(3, 10), std::pair(1, 20), std::pair(2, 20)}) {
            week.cohort->submissions[student].handedIn = std::chrono::sys_seconds(std::chrono::seconds(second));
        }
        QString order;
        for (const GroupMember& member : membersOf(*week.cohort, week.review, week.group(0))) {
            order += week.names({member.student}) + QString::number(member.handInPlace.value_or(0));
        }
        QCOMPARE(order, "d1b2c2a0");
    }

    void anyClassCanBeFinishedAndCountedAtAnyLine() {
        std::mt19937 random(7);
        for (int round = 0; round < 200; ++round) {
            std::vector<Pair> pairs;
            for (char a = 'a'; a <= 'l'; ++a) {
                for (char b = static_cast<char>(a + 1); b <= 'l'; ++b) {
                    pairs.push_back(scored(a, b, static_cast<float>(random() % 64 + 1) / 100));
                }
            }
            ScoredClass week(std::move(pairs));
            const FlagCounts counts = countAtLine(week.analysis, line);
            QCOMPARE(counts.groups, week.analysis.groups.size());
            QCOMPARE(counts.pairs, std::ranges::count_if(week.analysis.pairs, &Pair::flagged));
            for (std::size_t step = 0; step <= counts.pairs; ++step) {
                const std::vector<ReviewedGroup> groups = reviewedGroups(week.analysis, week.review);
                std::size_t listed = 0;
                for (const ReviewedGroup& group : groups) {
                    listed += group.links.size() + group.dropped.size();
                }
                QCOMPARE(listed, counts.pairs);
                const auto next = std::ranges::find(groups, Decision::Undecided, &ReviewedGroup::decision);
                if (next == groups.end()) {
                    break;
                }
                week.apply(decidingGroup(*week.cohort, week.review, *next, static_cast<Decision>(random() % 3 + 1)));
            }
            QCOMPARE(week.review.entries().size(), counts.pairs);
        }
    }

    void oneTaskRanksAndFlagsByItself() {
        ScoredClass week({scored('a', 'b', 0.9F), scored('c', 'd', 0.8F)});
        week.analysis.tasks.assign(2, {"task", std::vector<std::vector<FileId>>(12)});
        week.analysis.pairs[0].tasks = {{TaskId(0), 0.9F}, {TaskId(1), 0.1F}};
        week.analysis.pairs[1].tasks = {{TaskId(1), 0.8F}};
        QCOMPARE(bestTaskOf(week.analysis.pairs[0])->task, TaskId(0));
        week.analysis = narrowedTo(week.analysis, TaskId(1));
        QCOMPARE(week.picture(), "cd:U");
        QCOMPARE(week.analysis.pairs.back().score, 0.1F);
    }
};

QTEST_GUILESS_MAIN(GroupReviewTest)
#include "group_review_test.moc"
