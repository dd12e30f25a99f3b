#include "workflow/merging.h"

#include "base/lists.h"
#include "store/files.h"
#include "store/judged_work.h"
#include "store/losses.h"
#include "store/phrase.h"
#include "workflow/opening.h"

#include <algorithm>

namespace kindred {
namespace {

/// Both, but nothing twice, so that merging a copy again changes nothing.
std::string joinedTexts(const std::string& first, const std::string& second, const char* gap) {
    const auto holds = [gap](const std::string& text, const std::string& part) {
        return part.empty() || (gap + text + gap).find(gap + part + gap) != std::string::npos;
    };
    return holds(first, second) ? first : holds(second, first) ? second : first + gap + second;
}

template <class Item>
void addMissing(std::vector<Item>& items, const std::vector<Item>& more) {
    for (const Item& item : more) {
        if (std::ranges::count(items, item) == 0) {
            items.push_back(item);
        }
    }
}

/// "Confirmed by Dr Lind: seen on Monday".
std::string standpointOf(const PairReview& review) {
    if (review.decision == Decision::Discuss) {
        return review.note;
    }
    QString words = review.decision == Decision::Confirmed ? phrase("Confirmed") : phrase("Dismissed");
    if (!review.decided.reviewer.empty()) {
        words = phrase("%1 by %2", words, review.decided.reviewer);
    }
    return words.toStdString() + (review.note.empty() ? "" : ": " + review.note);
}

/// Tells whether they disagree.
bool join(PairReview& own, const PairReview& other) {
    const bool disputed =
        own.decision != other.decision && own.decision != Decision::Undecided && other.decision != Decision::Undecided;
    if (disputed) {
        own.note = joinedTexts(standpointOf(own), standpointOf(other), "\n");
        own.decision = Decision::Discuss;
        own.decided = {};
    } else {
        own.note = joinedTexts(own.note, other.note, "\n");
    }
    if (own.decision == Decision::Undecided) {
        own.decision = other.decision;
        own.decided = other.decided;
    }
    own.judged = own.judged.empty() ? other.judged : own.judged;
    addMissing(own.dismissedMatches, other.dismissedMatches);
    addMissing(own.exhibits, other.exhibits);
    addMissing(own.earlier, other.earlier);
    return disputed;
}

bool join(StudentOutcome& own, const StudentOutcome& other) {
    const bool disputed = !own.outcome.empty() && !other.outcome.empty() && own.outcome != other.outcome;
    if (own.empty() || (own.outcome.empty() && !other.outcome.empty())) {
        own.decided = other.decided;
        own.judged = other.judged;
        own.aboutEarlierWork = other.aboutEarlierWork;
    } else if (disputed) {
        own.decided = {};
    }
    own.role = joinedTexts(own.role, other.role, " / ");
    own.response = joinedTexts(own.response, other.response, "\n");
    own.outcome = joinedTexts(own.outcome, other.outcome, " / ");
    return disputed;
}

void mergeInto(MergedReview& merged, const Cohort& cohort, const Case& copy, const std::filesystem::path& path) {
    const Cohort& theirs = *copy.analysis->cohort;
    const QStringList missing = store::workLost(theirs, cohort);
    const auto isStudent = [](const Submission& one) { return !one.prior; };
    const auto students = std::ranges::count_if(theirs.submissions, isStudent);
    const auto changed =
        std::ranges::count_if(withWorkMissing(theirs, cohort), [&](SubmissionId id) { return isStudent(theirs[id]); });
    if ((students - changed) * 2 <= std::min(students, std::ranges::count_if(cohort.submissions, isStudent))) {
        store::refuse(path, phrase("this is not a copy of the same case: most of its work is different."));
    }
    if (!missing.isEmpty()) {
        merged.warnings.push_back(phrase("Only %1 holds %2. Add it to the merged case as late work.", path.filename(),
                                         store::lossWords(missing))
                                      .toStdString());
    }
    const Review other = carriedOver(copy.review, theirs, cohort);
    ReviewStep step;
    for (const auto& [key, entry] : other.entries()) {
        step.pairs[key] = merged.review.of(key);
        if (join(step.pairs[key], entry)) {
            addMissing(merged.disputedPairs, {key});
        }
    }
    for (const auto& [id, outcome] : other.outcomes()) {
        step.outcomes[id] = merged.review.outcomeOf(id);
        if (join(step.outcomes[id], outcome)) {
            addMissing(merged.disputedOutcomes, {id});
        }
    }
    if (merged.review.invitation().empty()) {
        step.invitation = other.invitation();
    }
    merged.review.apply(step);
}

std::size_t studentFilesIn(const Case& copy) {
    return sumOf(copy.analysis->cohort->submissions,
                 [](const Submission& one) { return one.prior ? 0 : one.files.size(); });
}

} // namespace

MergedReview mergedReview(const Cohort& cohort, Review review, std::span<const std::filesystem::path> copies,
                          const Control& control) {
    MergedReview merged{std::move(review)};
    for (const std::filesystem::path& path : copies) {
        mergeInto(merged, cohort, loadCheckedCase(path, control), path);
    }
    return merged;
}

MergedReview mergeCases(std::span<const std::filesystem::path> copies, const std::filesystem::path& target,
                        const Control& control) {
    const store::WriteLock lock(target, store::WriteLock::Saving, control);
    const std::vector<Case> cases = mapped(copies, [&](const auto& path) { return loadCheckedCase(path, control); });
    const Case& fullest = *std::ranges::max_element(cases, {}, studentFilesIn);
    MergedReview merged;
    for (std::size_t at = 0; at < cases.size(); ++at) {
        mergeInto(merged, *fullest.analysis->cohort, cases[at], copies[at]);
        if (cases[at].analysis->settings.sourceAnswers != fullest.analysis->settings.sourceAnswers) {
            merged.warnings.push_back(
                phrase("The answers on sources in %1 differ, and were not taken over.", copies[at].filename())
                    .toStdString());
        }
    }
    // A file without a name yet, so that the target's own review is replaced, and a copy kept if that loses any of it.
    CaseFile file({}, merged.review);
    file.saveAs(target, fullest.origin, *fullest.analysis, control);
    if (const std::string notice = file.saveNotice(); !notice.empty()) {
        merged.warnings.push_back(notice);
    }
    return merged;
}

} // namespace kindred
