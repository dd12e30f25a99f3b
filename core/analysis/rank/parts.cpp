#include "analysis/rank/parts.h"

#include "analysis/code/own_code.h"
#include "lex/shapes.h"
#include "match/vocabulary.h"

#include <algorithm>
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
    std::vector<std::uint64_t> hashes;
    Vocabulary<std::uint32_t> seen;
    for (std::size_t index = 0; index < side.size(); ++index) {
        const SourceFile& file = *side[index].file;
        const std::uint64_t family = hashText(file.language->family);
        for (const TokenRange range : file.superseded ? std::vector<TokenRange>() : ownRanges(side[index])) {
            hashGrams(encodeShapes(std::span(file.tokens.code).subspan(range.begin, range.size())), partGram, hashes);
            for (std::uint32_t at = 0; at < hashes.size(); ++at) {
                const auto word = static_cast<std::uint32_t>((hashes[at] ^ family) >> 32);
                if ((hashes[at] >> 24) % gramSampling == 0 && seen.add(word) == found.size()) {
                    found.push_back({word, FileId(index), range.begin + at});
                }
            }
        }
    }
    return found;
}

struct Stretch {
    Passage own;
    Passage other;
    SubmissionId partner;
    std::uint32_t grams = 0;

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

    void add(const Gram& gram, const GramPlace& place) {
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
    for (std::uint32_t step = 0; step < widestGap; ++step) {
        passage.tokens.begin -= passage.tokens.begin > 0 && !code[passage.tokens.begin].startsStatement ? 1 : 0;
        passage.tokens.end += passage.tokens.end < code.size() && !code[passage.tokens.end].startsStatement ? 1 : 0;
    }
    return passage;
}

/// The longest stretches of one student, with all that tie with the last, so that the order of students is no matter.
std::vector<Stretch> longestOf(SubmissionId student, std::span<const Gram> grams, const Postings<GramPlace>& places,
                               std::size_t mostHolders) {
    Vocabulary<std::uint32_t> partners;
    std::vector<Stretches> stretches;
    for (const Gram& gram : grams) {
        for (const GramPlace& place :
             places[gram.word].size() <= mostHolders ? places[gram.word] : std::span<const GramPlace>()) {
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
    Vocabulary<std::uint32_t> words;
    for (std::size_t side = 0; side < sides.size(); ++side) {
        control.checkpoint();
        for (Gram& gram : grams[side]) {
            gram.word = side < classSize ? words.add(gram.word) : words.find(gram.word);
        }
        std::erase_if(grams[side], [](const Gram& gram) { return gram.word == noWord; });
    }
    const Postings<GramPlace> places(words.size(), [&](auto post) {
        for (std::size_t side = 0; side < sides.size(); ++side) {
            for (const Gram& gram : grams[side]) {
                post(gram.word, GramPlace{SubmissionId(side), gram.file, gram.token});
            }
        }
    });

    // What more than a ring has is an idiom.
    const std::size_t mostHolders = std::clamp<std::size_t>(classSize / 5, 8, 24);
    std::vector<std::vector<Stretch>> longest(classSize);
    parallelFor(classSize, control, Stage::Indexing, [&](Task task) {
        longest[task.index] = longestOf(SubmissionId(task.index), grams[task.index], places, mostHolders);
    });
    std::vector<SharedPart> parts;
    for (std::size_t student = 0; student < classSize; ++student) {
        for (const Stretch& stretch : longest[student]) {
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
