#include "analysis/rank/parts.h"

#include "analysis/code/own_code.h"
#include "lex/shapes.h"
#include "match/positions.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <tuple>

namespace kindred {
namespace {

constexpr std::uint32_t partGram = 20;     // Tokens: honest answers seldom share so many that others lack.
constexpr std::uint32_t gramSampling = 4;  // Only stretches of a hundred tokens matter.
constexpr std::uint32_t widestGap = 80;    // Tokens: an edited statement or two, or a common idiom.
constexpr std::uint32_t fewestGrams = 12;  // About 70 tokens without an edit.
constexpr std::size_t partsPerStudent = 3; // Enough to join a ring's members into a group.

struct Gram {
    std::uint32_t word = 0; ///< Its hash, and later its number.
    FileId file;
    std::uint32_t token = 0;
};

struct GramPlace {
    SubmissionId holder;
    FileId file;
    std::uint32_t token = 0;
};

/// Each only at its first place, which bounds the work on code that repeats itself.
std::vector<Gram> sampledGramsOf(const Side& side) {
    std::vector<Gram> found;
    std::vector<std::uint32_t> hashes;
    Vocabulary<std::uint32_t> seen(ownTokenCount(side) / gramSampling * 2);
    for (std::size_t index = 0; index < side.size(); ++index) {
        const SourceFile& file = *side[index].file;
        const auto family = static_cast<std::uint32_t>(hashText(file.language->family) >> 32);
        for (const TokenRange range : file.superseded ? std::vector<TokenRange>() : ownRanges(side[index])) {
            hashShortGrams(encodeShapes(std::span(file.tokens.code).subspan(range.begin, range.size())), partGram,
                           hashes);
            for (const std::uint32_t at :
                 positionsWhere(hashes.size(), [&](std::uint32_t gram) { return hashes[gram] % gramSampling == 0; })) {
                if (const std::uint32_t word = hashes[at] ^ family; seen.add(word) == found.size()) {
                    found.push_back({word, FileId(index), range.begin + at});
                }
            }
        }
    }
    found.shrink_to_fit();
    return found;
}

using Grams = std::span<std::vector<Gram>>; ///< By submission.

template <class Wanted>
void keepGrams(Grams grams, const Control& control, Wanted wanted) {
    parallelFor(grams.size(), control, Stage::Indexing, [&](Task task) {
        std::vector<Gram>& own = grams[task.index];
        std::size_t kept = 0;
        for (const Gram gram : own) {
            own[kept] = gram;
            kept += wanted(gram) ? 1 : 0;
        }
        own.resize(kept);
        own.shrink_to_fit();
    });
}

/// Most grams are one submission's alone. Two bits for each hash tell nearly all of those, and stay in the cache.
void dropUnshared(Grams grams, const Control& control) {
    struct Marks {
        std::uint32_t once = 0;
        std::uint32_t twice = 0;
    };
    const std::size_t count =
        std::transform_reduce(grams.begin(), grams.end(), std::size_t{0}, std::plus{}, std::ranges::size);
    std::vector<Marks> seen(std::bit_ceil(count / 8 + 1));
    const auto marksOf = [&](const Gram& gram) -> Marks& { return seen[gram.word >> 7 & (seen.size() - 1)]; };
    const auto bitOf = [](const Gram& gram) { return 1U << (gram.word >> 2 & 31); };
    for (const std::vector<Gram>& own : grams) {
        for (const Gram& gram : own) {
            Marks& marks = marksOf(gram);
            marks.twice |= marks.once & bitOf(gram);
            marks.once |= bitOf(gram);
        }
    }
    keepGrams(grams, control, [&](const Gram& gram) { return (marksOf(gram).twice & bitOf(gram)) != 0; });
}

/// Keeps the grams that a student shares with a few others, numbers them, and returns a bound on their numbers.
std::size_t numberRareGrams(Grams grams, std::size_t classSize, const Control& control) {
    dropUnshared(grams, control);
    Vocabulary<std::uint32_t> words;
    std::vector<std::uint32_t> holders(1); // By number. Those that no student has are all 0.
    for (std::size_t side = 0; side < grams.size(); ++side) {
        control.checkpoint();
        for (const Gram& gram : grams[side]) {
            words.expect(gram.word);
        }
        holders.resize(std::max(holders.size(), words.size() + grams[side].size() + 1));
        for (Gram& gram : grams[side]) {
            gram.word = (side < classSize ? words.add(gram.word) : words.find(gram.word)) + 1;
            ++holders[gram.word];
        }
    }
    holders[0] = 0;
    // What more than a ring has is an idiom.
    const std::size_t most = std::clamp<std::size_t>(classSize / 5, 8, 24);
    keepGrams(grams, control, [&](const Gram& gram) { return holders[gram.word] > 1 && holders[gram.word] <= most; });
    return words.size() + 1;
}

struct Stretch {
    Passage own;
    Passage other;
    SubmissionId partner;
    std::uint32_t grams = 0;
    std::uint32_t gramsOfPair = 0; ///< In and outside the stretch.

    /// Takes in a further gram, unless it lies too far off on either side.
    bool extend(const Gram& gram, const GramPlace& place) {
        if (grams == 0 || gram.file != own.file || place.file != other.file ||
            gram.token > own.tokens.end + widestGap || place.token > other.tokens.end + widestGap ||
            place.token + partGram + widestGap < other.tokens.begin) {
            return false;
        }
        own.tokens.end = gram.token + partGram;
        other.tokens = {std::min(other.tokens.begin, place.token), std::max(other.tokens.end, place.token + partGram)};
        ++grams;
        return true;
    }
};

/// With one partner: the longest stretch so far, and the one that may still grow.
struct Stretches {
    Stretch best;
    Stretch open;
    std::uint32_t allGrams = 0;

    void add(const Gram& gram, const GramPlace& place) {
        ++allGrams;
        if (open.extend(gram, place)) {
            best = open.grams > best.grams ? open : best;
        } else if (open.grams < 3 || gram.file != open.own.file || gram.token > open.own.tokens.end + widestGap) {
            // Otherwise it is a stray gram amid a stretch: the partner has that idiom elsewhere first.
            open = {{gram.file, {gram.token, gram.token + partGram}},
                    {place.file, {place.token, place.token + partGram}},
                    place.holder,
                    1};
        }
    }
};

Passage inWholeStatements(const Side& side, Passage passage) {
    const std::vector<Token>& code = side[passage.file.value].file->tokens.code;
    const TokenRange given = passage.tokens;
    auto& [begin, end] = passage.tokens;
    while (begin > 0 && given.begin - begin < widestGap && !code[begin].startsStatement) {
        --begin;
    }
    while (end < code.size() && end - given.end < widestGap && !code[end].startsStatement) {
        ++end;
    }
    return passage;
}

/// The longest stretches of one student, with all that tie with the last, so that the order of students is no matter.
std::vector<Stretch> longestOf(SubmissionId student, std::span<const Gram> grams, const Postings<GramPlace>& places) {
    Vocabulary<std::uint32_t> partners;
    std::vector<Stretches> stretches;
    for (const Gram& gram : grams) {
        for (const GramPlace& place : places[gram.word]) {
            if (place.holder != student) {
                const WordNumber partner = partners.add(place.holder.value);
                stretches.resize(partners.size());
                stretches[partner].add(gram, place);
            }
        }
    }
    std::vector<Stretch> longest;
    for (const Stretches& each : stretches) {
        if (each.best.grams >= fewestGrams) {
            longest.push_back(each.best);
            longest.back().gramsOfPair = each.allGrams;
        }
    }
    std::ranges::sort(longest, std::greater{}, &Stretch::grams);
    const std::uint32_t least = longest.size() > partsPerStudent ? longest[partsPerStudent - 1].grams : 0;
    std::erase_if(longest, [least](const Stretch& stretch) { return stretch.grams < least; });
    return longest;
}

} // namespace

std::vector<SharedPart> sharedPartsIn(std::span<const Side> sides, std::size_t classSize, const Control& control) {
    std::vector<std::vector<Gram>> grams(sides.size());
    parallelFor(sides.size(), control, Stage::Indexing,
                [&](Task task) { grams[task.index] = sampledGramsOf(sides[task.index]); });
    std::vector<std::size_t> sizes(sides.size());
    std::ranges::transform(grams, sizes.begin(), std::ranges::size);
    const Postings<GramPlace> places(numberRareGrams(grams, classSize, control), [&](auto post) {
        for (std::size_t side = 0; side < sides.size(); ++side) {
            for (const Gram& gram : grams[side]) {
                post(gram.word, GramPlace{SubmissionId(side), gram.file, gram.token});
            }
        }
    });

    std::vector<std::vector<Stretch>> longest(classSize);
    parallelFor(classSize, control, Stage::Indexing, [&](Task task) {
        longest[task.index] = longestOf(SubmissionId(task.index), grams[task.index], places);
    });
    std::vector<SharedPart> parts;
    for (std::size_t student = 0; student < classSize; ++student) {
        for (const Stretch& stretch : longest[student]) {
            // Where two share half of all that they wrote, the whole is better evidence than any part.
            if (std::size_t{stretch.gramsOfPair} * 2 > std::max(sizes[student], sizes[stretch.partner.value])) {
                continue;
            }
            const SubmissionId id(student);
            const Passage own = inWholeStatements(sides[student], stretch.own);
            const Passage other = inWholeStatements(sides[stretch.partner.value], stretch.other);
            parts.push_back(id < stretch.partner ? SharedPart{id, stretch.partner, own, other}
                                                 : SharedPart{stretch.partner, id, other, own});
        }
    }
    // The two of a pair mostly find the same part.
    const auto fieldsOf = [](const SharedPart& part) { return std::tie(part.a, part.b, part.inA, part.inB); };
    std::ranges::sort(parts, {}, fieldsOf);
    parts.erase(std::ranges::unique(parts, {}, fieldsOf).begin(), parts.end());
    return parts;
}

} // namespace kindred
