#include "report/content/listing.h"

#include "report/content/wording.h"

#include <algorithm>
#include <array>

namespace kindred {

namespace {

/// With the id too, where the name alone would not tell a student from another.
std::vector<QString> distinctNames(const Cohort& cohort) {
    std::vector<QString> names;
    std::map<QString, std::size_t> bearers;
    for (const Submission& submission : cohort.submissions) {
        names.push_back(nameWords(submission));
        ++bearers[names.back()];
    }
    for (std::size_t index = 0; index < names.size(); ++index) {
        if (bearers[names[index]] > 1) {
            names[index] += " [" + QString::fromStdString(cohort.submissions[index].id) + ']';
        }
    }
    return names;
}

} // namespace

Listing::Listing(const Report& report)
    : report_(report), reviews_(reviewsIn(cohort(), report.review)), shown_(cohort().submissions.size(), wholeClass()),
      groups_(cohort().submissions.size()), names_(distinctNames(cohort())),
      unlisted_(unlistedPairs(analysis(), report.review)) {
    for (std::uint32_t group = 0; group < analysis().groups.size(); ++group) {
        for (const SubmissionId member : analysis().groups[group].members) {
            groups_[member.value] = group + 1;
        }
    }
    if (wholeClass()) {
        listClass();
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
}

void Listing::listClass() {
    for (const Pair& pair : analysis().pairs) {
        if (report_.allPairs || pairs_.size() < Report::bestPairs || pair.flagged || !reviewOf(pair).empty()) {
            pairs_.push_back(&pair);
        }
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

std::vector<SubmissionId> Listing::students() const {
    std::vector<SubmissionId> all(shown_.size());
    for (std::size_t index = 0; index < all.size(); ++index) {
        all[index] = SubmissionId(index);
    }
    return shownOf(std::move(all));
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

std::uint32_t Listing::groupOf(const Pair& pair) const {
    return groups_[pair.a.value] == groups_[pair.b.value] ? groups_[pair.a.value] : 0;
}

bool Listing::detailed(const Pair& pair) const {
    // A ring of hundreds has too many pairs to align them all.
    constexpr std::size_t mostInFocus = 1000;
    return pair.alignment != nullptr || (!wholeClass() && pairs_.size() <= mostInFocus) || !reviewOf(pair).empty();
}

std::vector<const Pair*> Listing::detailedPairs() const {
    std::vector<const Pair*> pairs;
    std::ranges::copy_if(pairs_, std::back_inserter(pairs), [this](const Pair* pair) { return detailed(*pair); });
    return pairs;
}

std::string_view keywordFor(Decision decision) {
    constexpr std::array keywords{"undecided", "confirmed", "dismissed", "discuss"};
    return keywords.at(static_cast<std::size_t>(decision));
}

std::string_view keywordFor(MatchKind kind) {
    constexpr std::array keywords{"exact", "renamed", "edited"};
    return keywords.at(static_cast<std::size_t>(kind));
}

} // namespace kindred
