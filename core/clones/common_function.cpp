#include "clones/common_function.h"

#include "base/lists.h"
#include "clones/code_base.h"
#include "clones/differences.h"
#include "lex/word_set.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <numeric>

namespace kindred {
namespace {

using clones::Difference;

/// An instance, and how it differs from the first.
struct Variation {
    std::uint32_t instance = 0;
    std::vector<Difference> differences;
};

/// Whether the name seems to be declared here. Such a name is the function's own affair, and no caller passes it.
bool seemsDeclared(std::span<const Token> tokens, std::uint32_t index) {
    const Token before = index > 0 ? tokens[index - 1] : Token();
    const Token after = index + 1 < tokens.size() ? tokens[index + 1] : Token();
    if (!isParameter(tokens[index].symbol) || WordSet(".", "->", "::").has(before)) {
        return false;
    }
    const bool isInHeader =
        std::ranges::none_of(tokens.subspan(1, index), [](Token each) { return each.startsStatement; });
    const bool followsType = before.kind != TokenKind::Operator && !WordSet("return", "in", "of", "case").has(before);
    return WordSet("=", ":=", "in", "of").has(after) ||
           ((isInHeader || followsType) && WordSet(",", ")", ";", ":", "[").has(after));
}

class Merger {
public:
    Merger(const Clones& clones, const CloneClass& each)
        : clones_(clones), class_(each), first_(clones.tokensOf(each.instances[0])),
          start_(each.instances[0].passage.tokens.begin), variations_(1) {}

    std::size_t count() const { return variations_.size(); }

    void add(std::uint32_t instance) {
        std::vector<Difference> differences =
            clones::differencesBetween(clones_, class_.instances[0], class_.instances[instance]);
        for (const Difference difference : differences) {
            holes_.push_back(difference.a);
        }
        variations_.push_back({instance, std::move(differences)});
    }

    /// Of the instances so far.
    CommonFunction merge() {
        joinHoles();
        std::vector<TokenRange> values; // By variation, and then by hole.
        values.reserve(holes_.size() * count());
        std::vector<std::uint64_t> hashes(holes_.size());
        for (const Variation& variation : variations_) {
            addValues(variation, values, hashes);
        }
        CommonFunction common{.copies = std::vector<CommonFunction::Copy>(count())};
        Vocabulary<std::uint64_t> parameters(holes_.size());
        std::vector<std::size_t> firstUses;
        for (std::size_t hole = 0; hole < holes_.size(); ++hole) {
            if (!isLabel(holes_[hole])) {
                common.holes.push_back({holes_[hole], parameters.add(hashes[hole])});
                firstUses.resize(parameters.size(), hole);
            }
        }
        for (std::size_t index = 0; index < count(); ++index) {
            const auto valueAt = [&](std::size_t hole) { return values[index * holes_.size() + hole]; };
            common.copies[index] = {variations_[index].instance, mapped(firstUses, valueAt)};
        }
        common.gain = gainOf(common);
        return common;
    }

private:
    void joinHoles() {
        std::ranges::sort(holes_);
        std::size_t kept = 0;
        for (const TokenRange hole : holes_) {
            if (kept > 0 && (hole.begin < holes_[kept - 1].end || hole == holes_[kept - 1])) {
                holes_[kept - 1].end = std::max(holes_[kept - 1].end, hole.end);
            } else {
                holes_[kept++] = hole;
            }
        }
        holes_.resize(kept);
    }

    /// What the instance has in each hole. Its spelling goes into the hole's hash.
    void addValues(const Variation& variation, std::vector<TokenRange>& values, std::span<std::uint64_t> hashes) const {
        const CloneInstance& instance = class_.instances[variation.instance];
        const std::span<const Token> tokens = clones_.fileOf(instance).tokens.code;
        auto next = variation.differences.begin();
        Difference passed{{.end = start_},
                          {.end = instance.passage.tokens.begin}}; // Equal tokens follow it on both sides.
        for (std::size_t index = 0; const TokenRange hole : holes_) {
            const std::uint32_t begin = passed.b.end + (hole.begin - passed.a.end);
            for (; next != variation.differences.end() && (next->a.begin < hole.end || next->a == hole); ++next) {
                passed = *next;
            }
            values.push_back({begin, passed.b.end + (hole.end - passed.a.end)});
            std::uint64_t& hash = hashes[index++];
            for (const Token& token : tokens.subspan(begin, values.back().size())) {
                hash = combine(hash, token.symbol);
            }
            hash = combine(hash, 1);
        }
    }

    /// Each copy of a function needs a name and a docstring of its own, so those are no differences.
    bool isLabel(TokenRange hole) const {
        if (hole.size() != 1) {
            return false;
        }
        const Token& token = first_[hole.begin - start_];
        return token.bytes() == class_.instances[0].function ||
               (token.kind == TokenKind::String && token.startsStatement && hole.end - start_ < first_.size() &&
                first_[hole.end - start_].startsStatement &&
                clones_.fileOf(class_.instances[0]).language->family == "python");
    }

    MergeGain gainOf(const CommonFunction& common) const {
        constexpr std::int64_t ofCall = 4; // A name, two brackets and the statement's end.
        std::int64_t saved = -std::ssize(first_);
        for (const CommonFunction::Hole hole : common.holes) {
            saved += std::int64_t{hole.tokens.size()} - 1;
        }
        for (const CommonFunction::Copy& copy : common.copies) {
            saved += std::int64_t{class_.instances[copy.instance].passage.tokens.size()} - ofCall;
        }
        const std::vector<TokenRange>& own = common.copies[0].values;
        float passed = 0;
        for (std::size_t parameter = 0; parameter < own.size(); ++parameter) {
            const auto cost =
                sumOf<std::int64_t>(common.copies, [&](const auto& copy) { return copy.values[parameter].size() + 1; });
            if (own[parameter].size() != 1 || cost != 2 * std::ssize(common.copies) ||
                !seemsDeclared(first_, own[parameter].begin - start_)) {
                saved -= cost + 2;
                ++passed;
            }
        }
        // Nobody writes a function with twenty parameters. A long passage is several functions, and may have more.
        const float crowding = passed / std::max(5.0F, static_cast<float>(first_.size()) / 150);
        return {.tokens = static_cast<std::uint64_t>(std::max<std::int64_t>(saved, 0)),
                .parameters = static_cast<std::uint32_t>(own.size()),
                .worth = static_cast<float>(std::max<std::int64_t>(saved, 0)) / (1 + crowding * crowding)};
    }

    const Clones& clones_;
    const CloneClass& class_;
    std::span<const Token> first_;
    std::uint32_t start_; ///< Of `first_`, in its file.
    std::vector<Variation> variations_;
    std::vector<TokenRange> holes_;
};

} // namespace

CommonFunction commonFunctionOf(const Clones& clones, const CloneClass& each) {
    std::vector<std::uint32_t> order(each.instances.size() - 1);
    std::iota(order.begin(), order.end(), 1);
    std::ranges::sort(order, {}, [&](std::uint32_t index) {
        return std::tuple(-each.instances[index].similarity, each.instances[index].kind, index);
    });
    // The closest copies are tried first, and then twice as many each time, while that is worth as much.
    Merger merger(clones, each);
    CommonFunction best;
    for (std::size_t count = 1; merger.count() <= order.size(); count = std::min(count * 2, order.size())) {
        while (merger.count() <= count) {
            merger.add(order[merger.count() - 1]);
        }
        CommonFunction common = merger.merge();
        if (count > 1 && (common.gain.worth < best.gain.worth || common.gain.tokens == 0)) {
            break;
        }
        best = std::move(common);
    }
    std::ranges::sort(best.copies, {}, &CommonFunction::Copy::instance);
    return best;
}

std::vector<std::uint32_t> siblingsOf(const Clones& clones, const CloneClass& each, std::uint32_t instance) {
    const auto distances = mapped(each.instances, [&](const CloneInstance& other) {
        return sumOf(clones::differencesBetween(clones, each.instances[instance], other),
                     [](Difference difference) { return difference.a.size() + difference.b.size(); });
    });
    std::vector<std::uint32_t> order = positionsIn<std::uint32_t>(each.instances);
    std::erase(order, instance);
    return sortedBy(order, [&](std::uint32_t other) { return distances[other]; });
}

} // namespace kindred
