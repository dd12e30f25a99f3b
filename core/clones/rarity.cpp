#include "clones/rarity.h"

#include <algorithm>
#include <utility>

namespace kindred::clones {
namespace {

/// These were set by reading the clones of seven projects in six languages, as strict as recall on labelled pairs
/// allows.
struct Strictness {
    float commonCode;   ///< What a shared token counts for when many functions have it.
    float otherContent; ///< What a token counts for in a literal or a called name that only one side has.
    float bar;          ///< The weighted similarity that is needed, as a share of the plain one that is.
    float passage;      ///< What a part of a function must count for, as a share of the shortest clone.
};

constexpr Strictness inProgram{.commonCode = 0.5F, .otherContent = 1.25F, .bar = 0.85F, .passage = 0.5F};
/// All that a test says is in its data and in what it calls.
constexpr Strictness inTests{.commonCode = 0.1F, .otherContent = 4, .bar = 1.1F, .passage = 0.7F};

/// In tokens. A long string counts as its words would, up to three lines of them.
std::uint32_t contentOf(std::span<const Token> tokens, std::size_t index) {
    constexpr std::uint32_t bytesOfWord = 8;
    constexpr std::uint32_t mostWords = 24;
    if (tokens[index].kind == TokenKind::String) {
        return std::min(mostWords, 1 + static_cast<std::uint32_t>(tokens[index].length) / bytesOfWord);
    }
    return isContent(tokens, index) ? 1 : 0;
}

/// Calls `visit(feature, tokens, content)`, where `tokens` is how much code the feature speaks for.
template <class Visit>
void forEachFeature(const CodeBase& code, Fragment fragment, Visit visit) {
    constexpr float tokensOfWord = 3;     // A name or literal, and the punctuation on both sides.
    constexpr float shareOfShape = 0.25F; // Shapes are alike by chance more often than words are.
    const std::span<const Token> tokens = code.tokensOf(fragment);
    // A copy of a function or of a test needs a name of its own, so that one is no difference.
    const std::size_t header =
        code[fragment.begin].startsFunction ? code.sizeOf({fragment.begin, fragment.begin + 1}) : 0;
    for (std::size_t index = 0; index < tokens.size(); ++index) {
        if (tokens[index].kind >= TokenKind::Identifier) {
            const std::uint32_t content = index < header ? 0 : contentOf(tokens, index);
            visit(tokens[index].symbol, std::max(tokensOfWord, static_cast<float>(content)), content);
        }
    }
    for (std::uint32_t position = fragment.begin; position < fragment.end; ++position) {
        const float size = static_cast<float>(code[position].variety) * shareOfShape;
        visit(code[position].shape, size, 0U);
        if (position > fragment.begin) {
            visit(static_cast<std::uint32_t>(combine(code[position - 1].shape, code[position].shape) >> 32), size, 0U);
        }
    }
}

} // namespace

FeatureRarity::Holders& FeatureRarity::Tally::of(std::uint32_t feature) {
    const WordNumber number = features.add(feature);
    return number < holders.size() ? holders[number] : holders.emplace_back(Holders{feature});
}

FeatureRarity::FeatureRarity(const CodeBase& code, const Control& control) {
    // The stretch from one function's start to the next is one holder.
    std::vector<Tally> tallies(control.workerCount());
    parallelFor(code.fileCount(), control, Stage::Indexing, [&](Task task) {
        const Fragment file = code.statementsOf(FileId(task.index));
        for (std::uint32_t begin = file.begin, end = begin + 1; end < file.end; ++end) {
            if (code[begin].part == Statement::Part::Barrier) {
                begin = end;
            } else if (code[end].part == Statement::Part::Barrier || code[end].startsFunction) {
                forEachFeature(code, {begin, end}, [&](std::uint32_t feature, float, std::uint32_t) {
                    Holders& holders = tallies[task.worker].of(feature);
                    holders.count += std::exchange(holders.last, begin) == begin ? 0 : 1;
                });
                begin = end;
            }
        }
    });
    tally_ = std::move(tallies.front());
    for (const Tally& other : std::span(tallies).subspan(1)) {
        for (const Holders& holders : other.holders) {
            tally_.of(holders.feature).count += holders.count;
        }
    }
}

float FeatureRarity::of(std::uint32_t feature) const {
    constexpr float fewHolders = 3; // An original and two copies.
    const WordNumber number = tally_.features.find(feature);
    return number == noWord ? 1 : std::min(1.0F, fewHolders / static_cast<float>(tally_.holders[number].count));
}

void IdiomFilter::setFirst(Fragment first) {
    first_ = first;
    numbers_ = {};
    features_.clear();
    contents_ = 0;
    forEachFeature(code_, first, [&](std::uint32_t feature, float tokens, std::uint32_t content) {
        if (numbers_.add(feature) == features_.size()) {
            features_.push_back({.key = feature, .rareTokens = tokens, .content = content});
            rarity_.expect(feature);
            contents_ += content;
        }
    });
    for (Feature& feature : features_) {
        feature.rareTokens *= rarity_.of(feature.key);
    }
}

std::optional<float> IdiomFilter::evidence(Fragment a, Fragment b, float similarity) {
    if (a != first_) {
        setFirst(a);
    }
    ++round_;
    float rare = 0;
    std::uint32_t unshared = contents_;
    forEachFeature(code_, b, [&](std::uint32_t key, float, std::uint32_t content) {
        const WordNumber number = numbers_.find(key);
        if (number == noWord) {
            unshared += content;
        } else if (Feature& feature = features_[number]; feature.lastRound != round_) {
            feature.lastRound = round_;
            rare += feature.rareTokens;
            unshared -= feature.content;
        }
    });
    const Strictness& strictness = code_[a.begin].isTest && code_[b.begin].isTest ? inTests : inProgram;
    const float size = static_cast<float>(code_.sizeOf(a) + code_.sizeOf(b)) / 2;
    const float shared = size * similarity;
    const float counted = std::min(shared, shared * strictness.commonCode + rare);
    const float differing = size - shared + static_cast<float>(unshared) / 2 * strictness.otherContent;
    const float weighted = counted / (counted + differing);
    // A similarity of 1 allows other literals, so the bar does not rise above the usual one.
    const float bar = std::min(code_.settings().similarity, CloneSettings().similarity) * strictness.bar;
    const bool isWhole = code_[b.begin].startsFunction && code_[b.begin].partner <= b.end;
    if (weighted < bar || (!isWhole && counted < static_cast<float>(code_.settings().minTokens) * strictness.passage)) {
        return std::nullopt;
    }
    // The more two copies differ, the less is gained by making them one.
    return counted * weighted * weighted * weighted;
}

} // namespace kindred::clones
