#include "store/review.h"

#include "base/hash.h"
#include "base/lists.h"

#include <algorithm>
#include <span>
#include <unordered_map>
#include <utility>

namespace kindred {

namespace {

/// Case files store these values.
std::uint64_t fingerprint(std::span<const Token> tokens) {
    std::uint64_t hash = emptyTextHash;
    for (const Token& token : tokens) {
        hash = combine(hash, token.kind == TokenKind::Identifier ? parameterBit : token.shape());
    }
    return hash;
}

PassageKey keyOf(const Submission& submission, const Passage& passage) {
    const std::span<const Token> code = submission.files[passage.file.value]->tokens.code;
    return {fingerprint(code), fingerprint(code.subspan(passage.tokens.begin, passage.tokens.size())), passage.tokens};
}

MatchKey keyOf(const Cohort& cohort, const Pair& pair, const Match& match) {
    MatchKey key{keyOf(cohort[pair.a], match.a), keyOf(cohort[pair.b], match.b)};
    if (cohort[pair.b].id < cohort[pair.a].id) {
        std::swap(key.a, key.b);
    }
    return key;
}

/// A passage that has grown much since it was dismissed is new evidence, and comes back.
bool covers(const PassageKey& dismissed, const PassageKey& passage) {
    if (dismissed.file != passage.file) {
        return dismissed.code == passage.code;
    }
    if (!dismissed.tokens.overlaps(passage.tokens)) {
        return false;
    }
    const std::uint64_t common =
        std::min(dismissed.tokens.end, passage.tokens.end) - std::max(dismissed.tokens.begin, passage.tokens.begin);
    return common * 5 >= std::uint64_t{passage.tokens.size()} * 4;
}

/// False for most passages that are not covered. It needs no fingerprint of the whole file, which may be huge.
bool mayCover(const MatchKey& dismissed, const Submission& submission, const Passage& passage) {
    const std::span<const Token> code = submission.files[passage.file.value]->tokens.code;
    const std::uint64_t own = fingerprint(code.subspan(passage.tokens.begin, passage.tokens.size()));
    return own == dismissed.a.code || own == dismissed.b.code || passage.tokens.overlaps(dismissed.a.tokens) ||
           passage.tokens.overlaps(dismissed.b.tokens);
}

bool covers(const MatchKey& dismissed, const MatchKey& match) {
    return covers(dismissed.a, match.a) && covers(dismissed.b, match.b);
}

const PairReview noReview;
const StudentOutcome noOutcome;

template <class Map>
Map changesBetween(const Map& before, const Map& after) {
    Map changes;
    for (const auto& [key, value] : before) {
        if (!after.contains(key)) {
            changes.try_emplace(key);
        }
    }
    for (const auto& [key, value] : after) {
        if (const auto old = before.find(key); old == before.end() || old->second != value) {
            changes.emplace(key, value);
        }
    }
    return changes;
}

template <class Entry>
Entry withChangedFields(Entry stored, const Entry& before, const Entry& after, auto... fields) {
    const auto take = [&](auto field) {
        if (after.*field != before.*field) {
            stored.*field = after.*field;
        }
    };
    (take(fields), ...);
    return stored;
}

} // namespace

PairKey keyOf(const Cohort& cohort, const Pair& pair) {
    const auto& [a, b] = std::minmax(cohort[pair.a].id, cohort[pair.b].id);
    return {a, b};
}

bool PairReview::isDismissed(const Cohort& cohort, const Pair& pair, const Match& match) const {
    return std::ranges::any_of(dismissedMatches, [&](const MatchKey& dismissed) {
        return mayCover(dismissed, cohort[pair.a], match.a) && covers(dismissed, keyOf(cohort, pair, match));
    });
}

void PairReview::setDismissed(const Cohort& cohort, const Pair& pair, const Match& match, bool dismissed) {
    const MatchKey key = keyOf(cohort, pair, match);
    std::erase_if(dismissedMatches, [&](const MatchKey& old) { return covers(old, key); });
    if (dismissed) {
        dismissedMatches.push_back(key);
    }
}

const PairReview& Review::of(const PairKey& key) const {
    const auto found = entries_.find(key);
    return found == entries_.end() ? noReview : found->second;
}

const PairReview& Review::of(const Cohort& cohort, const Pair& pair) const {
    return entries_.empty() ? noReview : of(keyOf(cohort, pair));
}

void Review::set(const PairKey& key, PairReview review) {
    if (review.empty()) {
        entries_.erase(key);
    } else {
        entries_[key] = std::move(review);
    }
}

const StudentOutcome& Review::outcomeOf(const std::string& id) const {
    const auto found = outcomes_.find(id);
    return found == outcomes_.end() ? noOutcome : found->second;
}

ReviewStep Review::apply(const ReviewStep& step) {
    ReviewStep undo;
    for (const auto& [key, entry] : step.pairs) {
        if (const PairReview& old = of(key); old != (entry.empty() ? noReview : entry)) {
            undo.pairs[key] = old;
            set(key, entry);
        }
    }
    for (const auto& [id, outcome] : step.outcomes) {
        if (const StudentOutcome& old = outcomeOf(id); old != (outcome.empty() ? noOutcome : outcome)) {
            undo.outcomes[id] = old;
            outcomes_[id] = outcome;
        }
    }
    std::erase_if(outcomes_, [](const auto& entry) { return entry.second.empty(); });
    if (step.invitation && *step.invitation != invitation_) {
        undo.invitation = std::exchange(invitation_, *step.invitation);
    }
    return undo;
}

ReviewStep stepBetween(const Review& before, const Review& after) {
    return {changesBetween(before.entries(), after.entries()), changesBetween(before.outcomes(), after.outcomes()),
            before.invitation() == after.invitation() ? std::nullopt : std::optional(after.invitation())};
}

Review withChanges(Review stored, const Review& before, const Review& after) {
    ReviewStep step = stepBetween(before, after);
    for (auto& [key, entry] : step.pairs) {
        const PairReview& theirs = stored.of(key);
        if (!theirs.judged.empty() && !entry.judged.empty() && theirs.judged != entry.judged &&
            theirs.judged != before.of(key).judged) {
            // The two are about different work, so their fields must not mix.
            const EarlierDecision other{theirs.decision, theirs.note, theirs.decided, theirs.judged};
            std::erase(entry.earlier, other);
            entry.earlier.push_back(other);
            continue;
        }
        entry = withChangedFields(theirs, before.of(key), entry, &PairReview::decision, &PairReview::note,
                                  &PairReview::dismissedMatches, &PairReview::exhibits, &PairReview::decided,
                                  &PairReview::judged, &PairReview::earlier);
    }
    for (auto& [id, outcome] : step.outcomes) {
        outcome = withChangedFields(stored.outcomeOf(id), before.outcomeOf(id), outcome, &StudentOutcome::role,
                                    &StudentOutcome::response, &StudentOutcome::outcome, &StudentOutcome::decided,
                                    &StudentOutcome::judged, &StudentOutcome::aboutEarlierWork);
    }
    stored.apply(step);
    return stored;
}

std::map<PairMembers, PairReview> reviewsIn(const Cohort& cohort, const Review& review) {
    std::map<PairMembers, PairReview> reviews;
    if (review.entries().empty()) {
        return reviews;
    }
    std::unordered_map<std::string_view, SubmissionId> positions;
    for (std::size_t index = 0; index < cohort.submissions.size(); ++index) {
        positions.emplace(cohort.submissions[index].id, SubmissionId(index));
    }
    for (const auto& [key, entry] : review.entries()) {
        const auto a = positions.find(key.a);
        const auto b = positions.find(key.b);
        if (a != positions.end() && b != positions.end() && a != b) {
            reviews[{std::min(a->second, b->second), std::max(a->second, b->second)}] = entry;
        }
    }
    return reviews;
}

std::vector<Pair> unlistedPairs(const Analysis& analysis, const Review& review) {
    auto reviews = reviewsIn(*analysis.cohort, review);
    for (auto pair = analysis.pairs.begin(); pair != analysis.pairs.end() && !reviews.empty(); ++pair) {
        reviews.erase({pair->a, pair->b});
    }
    return mapped(reviews, [](const auto& entry) { return Pair{entry.first.a, entry.first.b}; });
}

} // namespace kindred
