#include "report/content/listing.h"

#include "base/lists.h"
#include "report/content/pair_evidence.h"
#include "report/content/wording.h"

#include <algorithm>
#include <array>

namespace kindred {

namespace {

/// With the id too, where the name alone would not tell a student from another.
std::vector<QString> distinctNames(const Cohort& cohort) {
    std::vector<QString> names = mapped(cohort.submissions, nameWords);
    std::map<QString, std::size_t> bearers;
    for (const QString& name : names) {
        ++bearers[name];
    }
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (bearers[names[index]] > 1) {
            names[index] += " [" + Words(cohort.submissions[index].id) + ']';
        }
    }
    return names;
}

/// So that no sentence counts someone whom the teacher has cleared as "of the same group".
AnalysisPtr regrouped(const Report& report, const std::vector<ReviewedGroup>& groups) {
    if (report.review.entries().empty()) {
        return report.analysis;
    }
    const auto analysis = std::make_shared<Analysis>(*report.analysis);
    analysis->groups.clear();
    std::ranges::copy_if(groups, std::back_inserter(analysis->groups),
                         [](const ReviewedGroup& group) { return group.decision != Decision::Dismissed; });
    return analysis;
}

} // namespace

Listing::Listing(const Report& report)
    : report_(report),
      groups_(filtered(reviewedGroups(*report.analysis, report.review), std::not_fn(&ReviewedGroup::loose))),
      analysis_(regrouped(report, groups_)), reviews_(reviewsIn(cohort(), report.review)),
      shown_(cohort().submissions.size(), wholeClass()), groupNumbers_(cohort().submissions.size()),
      holdingGroups_(analysis().pairs.size()), names_(distinctNames(cohort())),
      unlisted_(unlistedPairs(analysis(), report.review)) {
    for (std::uint32_t group = 0; group < groups_.size(); ++group) {
        for (const SubmissionId member : groups_[group].members) {
            std::vector<std::uint32_t>& own = groupNumbers_[member.value];
            own.insert(groups_[group].decision == Decision::Dismissed ? own.end() : own.begin(), group + 1);
        }
        for (const PairId pair : groups_[group].pairs) {
            holdingGroups_[pair.value] = group + 1;
        }
    }
    if (wholeClass()) {
        listClass();
    } else if (report.focus.size() == 1) {
        listStudent(report.focus.front());
    } else {
        listFocus();
    }
    leftOut_ =
        analysis().figures.scoringPairs - std::min<std::uint64_t>(analysis().figures.scoringPairs, pairs_.size());
    for (const Pair& pair : unlisted_) {
        if (shows(pair.a) && shows(pair.b)) {
            pairs_.push_back(&pair);
        }
    }
    // Only a ring of a hundred or more has so many flagged pairs that some go without their matches.
    const std::size_t mostDetailed = wholeClass() ? std::max<std::size_t>(5000, 5 * shown_.size()) : 1000;
    const std::vector<const Pair*> telling = filtered(pairs_, [this](const Pair* pair) {
        return pair->flagged || pair->alignment != nullptr || !wholeClass() || !reviewOf(*pair).empty();
    });
    std::ranges::copy(thinned(telling, mostDetailed), std::inserter(detailed_, detailed_.end()));
}

Listing::Listing(const Report& report, const Listing& first, const Control& control) : Listing(report) {
    telltales_ = first.telltales(control);
    spreadIndex_ = first.spreadIndex(control);
}

void Listing::listClass() {
    for (const Pair& pair : analysis().pairs) {
        if (report_.allPairs || pairs_.size() < Report::bestPairs || analysis().levelOf(pair) != Level::Usual ||
            !reviewOf(pair).empty()) {
            pairs_.push_back(&pair);
        }
    }
}

/// Their flagged and reviewed pairs, or if there are none, their closest.
void Listing::listStudent(SubmissionId student) {
    const auto isTheirs = [student](const Pair& pair) { return pair.a == student || pair.b == student; };
    std::erase_if(unlisted_, std::not_fn(isTheirs));
    for (const Pair& pair : analysis().pairs) {
        if (isTheirs(pair) && (pair.flagged || !reviewOf(pair).empty())) {
            pairs_.push_back(&pair);
        }
    }
    if (const auto closest = std::ranges::find_if(analysis().pairs, isTheirs);
        pairs_.empty() && unlisted_.empty() && closest != analysis().pairs.end()) {
        pairs_.push_back(&*closest);
    }
    shown_[student.value] = true;
    for (const Pair* pair : pairs_) {
        shown_[pair->a.value] = shown_[pair->b.value] = true;
    }
    for (const Pair& pair : unlisted_) {
        shown_[pair.a.value] = shown_[pair.b.value] = true;
    }
}

void Listing::listFocus() {
    for (const SubmissionId student : report_.focus) {
        shown_[student.value] = true;
    }
    for (const Pair& pair : analysis().pairs) {
        if (shows(pair.a) && shows(pair.b)) {
            pairs_.push_back(&pair);
        }
    }
    const auto telling = [this](const Pair* pair) { return pair->flagged || !reviewOf(*pair).empty(); };
    if (!report_.allPairs && std::ranges::any_of(pairs_, telling)) {
        std::erase_if(pairs_, std::not_fn(telling));
    }
    if (report_.focus.size() == 2 && pairs_.empty()) {
        const auto [a, b] = std::ranges::minmax(report_.focus);
        unlisted_ = {Pair{.a = a, .b = b}};
    }
}

std::vector<const Pair*> Listing::firstPairs(std::size_t count) const {
    std::vector<const Pair*> pairs;
    std::map<SubmissionId, const Pair*> closestReferences;
    for (const Pair* pair : pairs_) {
        if (wholeClass() && !report_.allPairs && cohort()[pair->b].reference) {
            const Pair* closest = closestReferences.emplace(pair->a, pair).first->second;
            if (closest != pair && (reviewOf(*pair).empty() || reviewOf(*pair) == reviewOf(*closest))) {
                continue;
            }
        }
        pairs.push_back(pair);
    }
    return thinned(pairs, count);
}

std::vector<const Pair*> Listing::thinned(std::span<const Pair* const> pairs, std::size_t count) const {
    constexpr std::size_t eachStudents = 3;
    std::vector<std::size_t> listed(shown_.size());
    std::vector<const Pair*> kept;
    for (const Pair* pair : pairs) {
        const PairReview& review = reviewOf(*pair);
        const std::uint32_t group = groupOf(*pair);
        const bool followsGroup = pair->flagged && group != 0 && review.decision == groups_[group - 1].decision &&
                                  ownNoteOf(*pair).empty() && review.dismissedMatches.empty();
        const bool amongBest = pair->flagged && std::min(listed[pair->a.value], listed[pair->b.value]) < eachStudents;
        if (kept.size() < count || amongBest || (!review.empty() && !followsGroup)) {
            kept.push_back(pair);
            ++listed[pair->a.value];
            ++listed[pair->b.value];
        }
    }
    return kept;
}

std::vector<SubmissionId> Listing::students() const {
    return shownOf(positionsIn<SubmissionId>(shown_));
}

std::span<const CommonPassage> Listing::commonCode() const {
    return wholeClass() ? analysis().commonCode : std::span<const CommonPassage>();
}

std::vector<SubmissionId> Listing::shownOf(std::vector<SubmissionId> students) const {
    std::erase_if(students, [this](SubmissionId student) { return !shows(student); });
    std::ranges::sort(students);
    return students;
}

bool Listing::shows(const Notice& notice) const {
    return wholeClass() || std::ranges::any_of(report_.focus, [&](SubmissionId student) {
               return cohort()[student].name == notice.student;
           });
}

const PairReview& Listing::reviewOf(const Pair& pair) const {
    const auto found = reviews_.find({pair.a, pair.b});
    return found == reviews_.end() ? noReview_ : found->second;
}

QString Listing::namesOf(const std::vector<SubmissionId>& students, std::size_t most) const {
    return listWords(wordsOfEach(shownOf(students), [this](SubmissionId student) { return nameOf(student); }), most);
}

Headcount Listing::headcount(std::span<const SubmissionId> students) const {
    Headcount count;
    for (const SubmissionId student : students) {
        count.add(cohort()[student]);
    }
    return count;
}

std::string Listing::ownNoteOf(const Pair& pair) const {
    const std::string& note = reviewOf(pair).note;
    const std::uint32_t number = groupOf(pair);
    const bool isGroups = number != 0 && report_.focus.size() != 2 && groups_[number - 1].members.size() > 2 &&
                          groups_[number - 1].note == note;
    return isGroups ? std::string() : note;
}

Decision Listing::decisionInFocus() const {
    const auto decisions = distinct(mapped(pairs_, [this](const Pair* pair) { return reviewOf(*pair).decision; }));
    return decisions.size() == 1 ? decisions.front() : Decision::Undecided;
}

std::string Listing::noteInFocus() const {
    const auto found =
        std::ranges::find_if(pairs_, [this](const Pair* pair) { return reviewOf(*pair).note != ownNoteOf(*pair); });
    return found == pairs_.end() ? std::string() : reviewOf(**found).note;
}

std::uint32_t Listing::groupOf(const Pair& pair) const {
    const std::vector<Pair>& kept = analysis().pairs;
    if (!std::less()(&pair, kept.data()) && std::less()(&pair, kept.data() + kept.size()) &&
        holdingGroups_[&pair - kept.data()] != 0) {
        return holdingGroups_[&pair - kept.data()];
    }
    const auto both = std::ranges::find_first_of(groupNumbers_[pair.a.value], groupNumbers_[pair.b.value]);
    return both == groupNumbers_[pair.a.value].end() ? 0 : *both;
}

std::vector<const Pair*> Listing::detailedPairs() const {
    return filtered(pairs_, [this](const Pair* pair) { return detailed(*pair); });
}

void Listing::align(std::span<const Pair* const> pairs, const Control& control) const {
    const auto fresh = filtered(pairs, [this](const Pair* pair) { return !alignments_[{pair->a, pair->b}]; });
    parallelFor(fresh.size(), control, Stage::Aligning, [&](Task task) {
        const Pair& pair = *fresh[task.index];
        alignments_.at({pair.a, pair.b}) = kindred::alignmentOf(analysis(), pair, control);
    });
}

const TelltaleIndex& Listing::telltales(const Control& control) const {
    return telltales_ ? *telltales_
                      : telltales_.emplace(*analysis_, Control{.stop = control.stop, .threads = control.threads});
}

const SpreadIndex& Listing::spreadIndex(const Control& control) const {
    return spreadIndex_ ? *spreadIndex_
                        : spreadIndex_.emplace(cohort(), Control{.stop = control.stop, .threads = control.threads});
}

const Rarities& Listing::rarities(const Control& control) const {
    return rarities_ ? *rarities_ : rarities_.emplace(*analysis_, spreadIndex(control));
}

const std::vector<PairEvidence>& Listing::evidence(const Control& control) const {
    if (!evidence_) {
        evidence_ = std::make_shared<const std::vector<PairEvidence>>(evidenceOn(*this, detailedPairs(), control));
    }
    return *evidence_;
}

std::string_view keywordFor(Level level) {
    constexpr std::array keywords{"usual", "borderline", "flagged", "strong"};
    return keywords.at(static_cast<std::size_t>(level));
}

std::string_view keywordFor(Decision decision) {
    constexpr std::array keywords{"", "confirmed", "dismissed", "discuss"};
    return keywords.at(static_cast<std::size_t>(decision));
}

std::string_view keywordFor(MatchKind kind) {
    constexpr std::array keywords{"exact", "renamed", "edited", "translated"};
    return keywords.at(static_cast<std::size_t>(kind));
}

} // namespace kindred
