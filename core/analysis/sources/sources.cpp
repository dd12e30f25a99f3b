#include "analysis/sources/sources.h"

#include "analysis/code/own_code.h"
#include "analysis/sources/holdings.h"
#include "base/lists.h"

#include <algorithm>
#include <set>

namespace kindred {
namespace {

constexpr std::size_t fewestHolders = 3;   // Two are a pair, unless a mark or the teacher says otherwise.
constexpr std::size_t shortestSource = 56; // Tokens.
constexpr std::size_t shortestOfAll = 35;  // Where the work is short, half of a typical answer is long enough.

struct HeldPassage : SharedPassage {
    std::vector<Holding> holdings;
    /// Those who have half of it. If enough of them have it unchanged, the others may have its shape by chance.
    std::vector<SubmissionId> keepers;
    std::uint32_t tokens = 0; ///< Without the example's own edits.
};

using FileMarks = std::vector<std::vector<Mark>>; ///< By submission and file.

FileMarks marksIn(const Cohort& cohort, const Control& control) {
    return mappedInParallel(cohort.submissions, control, Stage::Indexing, [](const Submission& submission) {
        return mapped(submission.files, [](const FilePtr& file) { return markOf(*file); });
    });
}

/// The last of the answers that has half of the passage.
const SourceAnswer* answerOn(const SharedPassage& passage, std::span<const SourceAnswer> answers) {
    const auto found = std::find_if(answers.rbegin(), answers.rend(), [&passage](const SourceAnswer& answer) {
        const auto isIn = [&answer](GramKey key) { return std::ranges::binary_search(answer.sample, key); };
        return std::ranges::count_if(passage.sample, isIn) * 2 >= std::ssize(passage.sample);
    });
    return found == answers.rend() ? nullptr : &*found;
}

/// A quarter of the class, or of those who did the task that the fewest did.
std::size_t fewestInDisguise(const Analysis& analysis, std::size_t classSize) {
    std::size_t answers = classSize;
    for (const ClassTask& task : analysis.tasks) {
        const std::size_t missing = std::ranges::count_if(std::span(task.files).first(classSize), std::ranges::empty);
        answers = std::min(answers, classSize - missing);
    }
    return std::max<std::size_t>(4, (answers + 3) / 4);
}

std::vector<SharedPassage> speltPassagesIn(const Analysis& analysis, std::size_t classSize, const FileMarks& marks,
                                           const Control& control) {
    const ClassGrams spellings(ClassGrams::Form::Spelling, analysis.sides, *analysis.coded->of(*analysis.cohort),
                               control);
    std::vector<SharedPassage> passages =
        sharedPassagesIn(spellings, analysis.sides, classSize, {.fewestHolders = fewestHolders}, control);
    for (SharedPassage& ofTwo : sharedPassagesIn(spellings, analysis.sides, classSize, {2, 2}, control)) {
        if (marks[ofTwo.example.value][ofTwo.passage.file.value] != Mark::None ||
            answerOn(ofTwo, analysis.settings.sourceAnswers) != nullptr) {
            passages.push_back(std::move(ofTwo));
        }
    }
    return passages;
}

std::vector<SubmissionId> keepersIn(std::span<const Holding> holdings, const Cohort& cohort) {
    std::vector<SubmissionId> all;
    std::vector<SubmissionId> unchanged;
    const auto addTo = [](std::vector<SubmissionId>& keepers, SubmissionId keeper) {
        if (keepers.empty() || keepers.back() != keeper) {
            keepers.push_back(keeper);
        }
    };
    for (const Holding& holding : holdings) {
        if (holding.share >= 0.5F && !cohort[holding.owner.submission].reference) {
            addTo(all, holding.owner.submission);
            if (holding.isUnchanged) {
                addTo(unchanged, holding.owner.submission);
            }
        }
    }
    return unchanged.size() * 3 >= all.size() ? unchanged : all;
}

std::uint32_t tokensOf(const SharedPassage& shared, std::span<const Holding> holdings) {
    const auto own = std::ranges::find_if(holdings, [&shared](const Holding& holding) {
        return holding.owner.submission == shared.example && holding.owner.file == shared.passage.file;
    });
    return own == holdings.end() ? 0 : maskedIn({.masked = own->ranges}, shared.passage.tokens);
}

void maskHoldings(std::span<const Holding> holdings, std::vector<Side>& sides) {
    for (const Holding& holding : holdings) {
        std::vector<TokenRange>& masked = sides[holding.owner.submission.value][holding.owner.file.value].masked;
        masked.insert(masked.end(), holding.ranges.begin(), holding.ranges.end());
    }
}

/// Also masks them in `own`. One that was found by its shape is left out if it has been found by its spelling too.
std::vector<HeldPassage> withHolders(std::vector<SharedPassage> passages, const Analysis& analysis,
                                     std::vector<Side>& own, const Control& control) {
    const Cohort& cohort = *analysis.cohort;
    std::vector<std::vector<Holding>> holdings = holdingsOf(passages, cohort, *analysis.coded->of(cohort), control);
    std::vector<HeldPassage> held;
    for (const bool isSpelt : {true, false}) {
        for (std::size_t index = 0; index < passages.size(); ++index) {
            SharedPassage& shared = passages[index];
            if (shared.isSpelt != isSpelt) {
                continue;
            }
            const auto isKnown = [&own](const Holding& holding) {
                const TokenRange all{holding.ranges.front().begin, holding.ranges.back().end};
                return maskedIn(own[holding.owner.submission.value][holding.owner.file.value], all) * 3 >=
                       all.size() * 2;
            };
            std::vector<SubmissionId> keepers = keepersIn(holdings[index], cohort);
            if (keepers.size() >= 2 &&
                (isSpelt || std::ranges::count_if(holdings[index], isKnown) * 2 < std::ssize(holdings[index]))) {
                const std::uint32_t tokens = tokensOf(shared, holdings[index]);
                held.push_back({std::move(shared), std::move(holdings[index]), std::move(keepers), tokens});
            }
        }
        for (const HeldPassage& passage : held) {
            maskHoldings(passage.isSpelt == isSpelt ? std::span(passage.holdings) : std::span<const Holding>(), own);
        }
        std::ranges::for_each(own, joinMasks);
    }
    return held;
}

/// The passages of one source. The longest comes first, and its keepers stand for all.
struct Body {
    std::vector<const HeldPassage*> passages;
    const SourceAnswer* answer = nullptr;
    bool isStarter = false;
};

std::vector<Body> bodiesOf(std::span<HeldPassage> passages, const Analysis& analysis) {
    std::ranges::stable_sort(passages, std::greater{}, &HeldPassage::tokens);
    const std::vector<bool> isStarter = mapped(analysis.cohort->submissions, isNamedLikeStarter);
    std::vector<Body> bodies;
    for (const HeldPassage& passage : passages) {
        const Body wanted{{&passage},
                          answerOn(passage, analysis.settings.sourceAnswers),
                          std::ranges::any_of(passage.keepers, [&](SubmissionId id) { return isStarter[id.value]; })};
        const auto body = std::ranges::find_if(bodies, [&](const Body& each) {
            return wanted.answer != nullptr || each.answer != nullptr ? each.answer == wanted.answer
                   : wanted.isStarter || each.isStarter               ? each.isStarter == wanted.isStarter
                                                        : areNearlyTheSame(each.passages[0]->keepers, passage.keepers);
        });
        if (body == bodies.end()) {
            bodies.push_back(wanted);
        } else {
            body->passages.push_back(&passage);
        }
    }
    return bodies;
}

HeldCode heldCodeOf(const Body& body, const Cohort& cohort) {
    HeldCode code;
    for (const HeldPassage* passage : body.passages) {
        const std::uint32_t tokens = passage->tokens;
        code.tokens += tokens;
        std::map<SubmissionId, const Holding*> fullest;
        for (const Holding& holding : passage->holdings) {
            std::vector<TokenRange>& ranges = code.shares[holding.owner.submission].ranges[holding.owner.file];
            ranges.insert(ranges.end(), holding.ranges.begin(), holding.ranges.end());
            const Holding*& best = fullest[holding.owner.submission];
            const auto worth = [](const Holding& each) { return std::pair(each.share, each.isUnchanged); };
            best = best == nullptr || worth(holding) > worth(*best) ? &holding : best;
        }
        for (const auto& [holder, holding] : fullest) {
            const float held = holding->share * static_cast<float>(tokens);
            code.shares[holder].tokens += held;
            code.shares[holder].unchanged += holding->isUnchanged ? held : 0;
        }
    }
    std::vector<std::size_t> covered;
    for (auto& [holder, share] : code.shares) {
        std::size_t tokens = 0;
        for (auto& [file, ranges] : share.ranges) {
            ranges = joined(std::move(ranges));
            tokens += tokensIn(ranges);
        }
        if (share.tokens * 2 >= static_cast<float>(code.tokens) && !cohort[holder].reference) {
            code.holders.push_back(holder);
            covered.push_back(tokens);
        }
    }
    // Passages may be versions of the same few lines, which then count once.
    std::ranges::sort(covered);
    code.tokens =
        covered.empty() ? 0 : std::min(code.tokens, static_cast<std::uint32_t>(covered[covered.size() * 3 / 4]));
    code.longest = body.passages[0]->tokens;
    return code;
}

std::string idOf(std::span<const GramKey> sample) {
    constexpr int digits = 8;
    std::uint64_t hash = scramble(sample.front());
    std::string id;
    for (int digit = 0; digit < digits; ++digit, hash >>= 4) {
        id += "0123456789abcdef"[hash & 15];
    }
    return id;
}

/// All but its sign and status. The example is the student who has the most of it unchanged.
Source describedSource(const Body& body, const HeldCode& code, const Cohort& cohort) {
    Source source{.tokens = code.tokens};
    for (const HeldPassage* passage : body.passages) {
        source.sample.insert(source.sample.end(), passage->sample.begin(), passage->sample.end());
    }
    std::ranges::sort(source.sample);
    source.id = body.answer == nullptr ? idOf(source.sample) : body.answer->id;
    for (const SubmissionId holder : code.holders) {
        if (const Share& share = code.shares.at(holder); !cohort[holder].prior) {
            source.holders.push_back(holder);
            source.unchanged += share.unchanged * 2 >= share.tokens ? 1 : 0;
        }
    }
    source.example = std::ranges::max(source.holders, {}, [&](SubmissionId holder) {
        return std::pair(code.shares.at(holder).unchanged, holder == body.passages[0]->example);
    });
    for (const auto& [file, ranges] : code.shares.at(source.example).ranges) {
        for (const TokenRange range : ranges) {
            source.places.push_back({file, range});
        }
    }
    std::ranges::stable_sort(source.places, std::greater{}, [](const Passage& place) { return place.tokens.size(); });
    return source;
}

} // namespace

SourceFinder::SourceFinder(const Analysis& analysis, const Control& control) {
    const Cohort& cohort = *analysis.cohort;
    const std::size_t classSize = std::ranges::count(cohort.submissions, false, &Submission::prior);
    const FileMarks marks = marksIn(cohort, control);
    std::vector<SharedPassage> found;
    std::vector<SharedPassage> disguised;
    const auto bySpelling = [&](const Control& quiet) { found = speltPassagesIn(analysis, classSize, marks, quiet); };
    // A solution that leaked may be under other names in every copy.
    const auto byShape = [&](const Control& quiet) {
        shapes_.emplace(ClassGrams::Form::Shape, analysis.sides, *analysis.coded->of(cohort), quiet);
        disguised =
            sharedPassagesIn(*shapes_, analysis.sides, classSize, {fewestInDisguise(analysis, classSize)}, quiet);
    };
    runTogether(control, Stage::Indexing, {bySpelling, byShape});
    std::ranges::move(disguised, std::back_inserter(found));
    std::vector<Side> own = analysis.sides;
    std::vector<HeldPassage> passages = withHolders(std::move(found), analysis, own, control);
    const std::size_t shortest =
        std::clamp(medianOwnTokens(std::span(analysis.sides).first(classSize)) / 2, shortestOfAll, shortestSource);
    const SignReader signs(cohort, own, analysis.tasks, marks);
    const std::span<const SourceAnswer> answers = analysis.settings.sourceAnswers;
    const std::vector<Body> bodies = bodiesOf(passages, analysis);
    entries_.resize(bodies.size());
    parallelFor(bodies.size(), control, Stage::Indexing, [&](Task task) {
        const Body& body = bodies[task.index];
        HeldCode code = heldCodeOf(body, cohort);
        if (code.holders.size() < 2 || cohort[code.holders.front()].prior || code.tokens < shortest) {
            return;
        }
        Source source = describedSource(body, code, cohort);
        const auto [sign, isWidelyHeld] = signs.read(code);
        source.sign = sign;
        if (body.isStarter && statusFor(source.sign) == SourceStatus::Open) {
            source.sign = SourceSign::StarterFolder;
        }
        const auto answer = std::ranges::find(answers.rbegin(), answers.rend(), source.id, &SourceAnswer::id);
        source.answered = answer != answers.rend();
        source.status = source.answered ? answer->status : statusFor(source.sign);
        entries_[task.index] = {std::move(source), std::move(code), isWidelyHeld};
    });
    std::erase_if(entries_, [](const Entry& entry) { return entry.source.holders.empty(); });
}

void SourceFinder::mask(std::vector<Side>& sides) const {
    for (const Entry& entry : entries_) {
        if (entry.source.status != SourceStatus::SetAside) {
            continue;
        }
        for (const auto& [holder, share] : entry.code.shares) {
            for (const auto& [file, ranges] : share.ranges) {
                std::vector<TokenRange>& masked = sides[holder.value][file.value].masked;
                masked.insert(masked.end(), ranges.begin(), ranges.end());
            }
        }
    }
    std::ranges::for_each(sides, joinMasks);
}

std::vector<Source> SourceFinder::all() const {
    return mapped(entries_, &Entry::source);
}

std::vector<Source> SourceFinder::worthShowing(std::vector<Source> sources) const {
    std::set<std::string_view> widelyHeld;
    for (const Entry& entry : entries_) {
        if (entry.isWidelyHeld) {
            widelyHeld.insert(entry.source.id);
        }
    }
    std::erase_if(sources, [&widelyHeld](const Source& source) {
        // A few who have it under different names are a ring, which needs no question.
        const bool isKept =
            source.unchanged >= fewestHolders && source.unchanged * std::size_t{2} >= source.holders.size();
        const bool mayBeNobodys = source.flags >= (isKept ? 1 : std::max<std::size_t>(source.holders.size(), 20));
        return source.isQuestion() && source.sign != SourceSign::StarterFolder && !mayBeNobodys &&
               !widelyHeld.contains(source.id);
    });
    return sources;
}

std::vector<CommonPassage> SourceFinder::commonCode() const {
    std::vector<CommonPassage> common;
    for (const auto& [source, code, isWidelyHeld] : entries_) {
        if (isWidelyHeld) {
            common.push_back({source.example, source.places.front(), source.holders});
        }
    }
    std::ranges::stable_sort(common, std::greater{}, [](const CommonPassage& each) { return each.holders.size(); });
    return common;
}

} // namespace kindred
