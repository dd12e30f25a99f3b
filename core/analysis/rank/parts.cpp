#include "analysis/rank/parts.h"

#include "analysis/code/own_code.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace kindred {
namespace {

constexpr std::uint32_t widestStep = 100;  // Tokens between m-grams: an edited statement or two, or a common idiom.
constexpr std::uint32_t fewestGrams = 12;  // About 70 tokens without an edit.
constexpr std::size_t partsPerStudent = 3; // Enough to join a ring's members into a group.

/// The positions of the first and the last of some m-grams.
struct Span {
    std::uint32_t first = 0;
    std::uint32_t last = 0;

    bool isNear(std::uint32_t position) const {
        return position <= last + widestStep && position + widestStep >= first;
    }
};

struct Stretch {
    Span own;
    Span other;
    SubmissionId partner;
    std::uint32_t grams = 0;
    std::uint32_t gramsOfPair = 0; ///< In and outside the stretch.
};

/// With one partner: the longest stretch so far, and the one that may still grow.
struct Stretches {
    Stretch best;
    Stretch open;
    std::uint32_t allGrams = 0;

    void add(std::uint32_t position, GramIndex::Place place) {
        ++allGrams;
        if (open.grams > 0 && open.own.isNear(position) && open.other.isNear(place.position)) {
            open.own.last = position;
            open.other = {std::min(open.other.first, place.position), std::max(open.other.last, place.position)};
            ++open.grams;
            best = open.grams > best.grams ? open : best;
        } else if (open.grams < 3 || !open.own.isNear(position)) {
            // Otherwise it is a stray m-gram amid a stretch: the partner has that idiom elsewhere first.
            open = {{position, position}, {place.position, place.position}, SubmissionId(place.text), 1};
        }
    }
};

/// The longest stretches of one student, with all that tie with the last, so that the order of students is no matter.
std::vector<Stretch> longestOf(SubmissionId student, const GramIndex& index, std::size_t mostHolders) {
    Vocabulary<std::uint32_t> partners;
    std::vector<Stretches> stretches;
    for (const TextGram gram : index.sharedGramsOf(student.value)) {
        const std::span<const GramIndex::Place> places = index.placesOf(gram.word);
        for (const GramIndex::Place place : places.first(places.size() <= mostHolders ? places.size() : 0)) {
            if (place.text != student.value) {
                const WordNumber partner = partners.add(place.text);
                stretches.resize(partners.size());
                stretches[partner].add(gram.position, place);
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

/// Marks the parts of one student's patchwork, if their code is one. `parts` are all that they have a side in.
void markPatches(SubmissionId student, std::size_t ownTokens, std::vector<SharedPart*> parts) {
    const auto ownSide = [student](const SharedPart* part) { return part->a == student ? part->inA : part->inB; };
    const auto giverOf = [student](const SharedPart* part) { return part->a == student ? part->b : part->a; };
    // What several classmates have is no patch from any of them.
    const std::vector<SharedPart*> all = parts;
    std::erase_if(parts, [&](const SharedPart* part) {
        const Passage own = ownSide(part);
        return own.tokens.size() * std::size_t{8} < ownTokens || !part->isUnbroken ||
               std::ranges::any_of(all, [&](const SharedPart* other) {
                   return giverOf(other) != giverOf(part) && ownSide(other).file == own.file &&
                          ownSide(other).tokens.contains(own.tokens.begin + own.tokens.size() / 2);
               });
    });
    std::map<SubmissionId, std::size_t> given;
    for (const SharedPart* part : parts) {
        given[giverOf(part)] = std::max<std::size_t>(given[giverOf(part)], ownSide(part).tokens.size());
    }
    std::size_t covered = 0;
    for (const auto& [giver, tokens] : given) {
        covered += tokens;
    }
    for (SharedPart* part : parts) {
        part->isPatch = part->isPatch || (given.size() >= 2 && covered * 5 >= ownTokens * 3);
    }
}

} // namespace

std::vector<SharedPart> sharedPartsIn(std::span<const Side> sides, const ClassGrams& shapes, std::size_t classSize,
                                      const Control& control) {
    const ClassGrams grams = shapes.within(sides, control);
    // What more than a ring has is an idiom.
    const std::size_t mostHolders = std::clamp<std::size_t>(classSize / 5, 8, 24);
    std::vector<std::vector<Stretch>> longest(classSize);
    parallelFor(classSize, control, Stage::Indexing, [&](Task task) {
        longest[task.index] = longestOf(SubmissionId(task.index), grams.index(), mostHolders);
    });
    const auto passageOf = [&](SubmissionId author, Span span) {
        return grams.passageOf(author, span.first, span.last, sides[author.value]);
    };
    std::vector<SharedPart> parts;
    for (SubmissionId id; id.value < classSize; ++id.value) {
        for (const Stretch& stretch : longest[id.value]) {
            // Where two share half of all that they wrote, the whole is better evidence than any part.
            if (std::size_t{stretch.gramsOfPair} * ClassGrams::oneIn * 2 >
                std::max(ownTokenCount(sides[id.value]), ownTokenCount(sides[stretch.partner.value]))) {
                continue;
            }
            const Passage own = passageOf(id, stretch.own);
            const Passage other = passageOf(stretch.partner, stretch.other);
            const bool isUnbroken = stretch.grams * ClassGrams::oneIn * 3 >= (stretch.own.last - stretch.own.first) * 2;
            parts.push_back(id < stretch.partner ? SharedPart{id, stretch.partner, own, other, isUnbroken}
                                                 : SharedPart{stretch.partner, id, other, own, isUnbroken});
        }
    }
    // The two of a pair mostly find the same part.
    std::ranges::sort(parts, {}, [](const SharedPart& part) {
        return std::tie(part.a, part.b, part.inA, part.inB, part.isUnbroken);
    });
    parts.erase(std::ranges::unique(parts, {},
                                    [](const SharedPart& part) { return std::tie(part.a, part.b, part.inA, part.inB); })
                    .begin(),
                parts.end());
    std::vector<std::vector<SharedPart*>> byAuthor(sides.size());
    for (SharedPart& part : parts) {
        byAuthor[part.a.value].push_back(&part);
        byAuthor[part.b.value].push_back(&part);
    }
    for (SubmissionId id; id.value < classSize; ++id.value) {
        markPatches(id, ownTokenCount(sides[id.value]), std::move(byAuthor[id.value]));
    }
    return parts;
}

} // namespace kindred
