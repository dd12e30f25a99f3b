#include "clones/rarity.h"

#include "match/positions.h"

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
    const std::size_t header = code[fragment.begin].startsFunction ? code.sizeAt(fragment.begin) : 0;
    const auto isWord = [&](std::uint32_t index) { return tokens[index].kind >= TokenKind::Identifier; };
    for (const std::uint32_t index : positionsWhere(tokens.size(), isWord)) {
        const std::uint32_t content = index < header ? 0 : contentOf(tokens, index);
        visit(tokens[index].symbol, std::max(tokensOfWord, static_cast<float>(content)), content);
    }
    for (std::uint32_t position = fragment.begin; position < fragment.end; ++position) {
        const float size = static_cast<float>(code[position].variety) * shareOfShape;
        visit(code[position].shape, size, 0U);
        if (position > fragment.begin) {
            visit(static_cast<std::uint32_t>(combine(code[position - 1].shape, code[position].shape) >> 32), size, 0U);
        }
    }
}

/// How many holders each feature has.
struct Tally {
    struct Holders {
        std::uint32_t feature = 0;
        std::uint32_t count = 0;
        std::uint32_t last = Statement::none;
    };

    Holders& of(std::uint32_t feature) {
        const WordNumber number = features.add(feature);
        return number < holders.size() ? holders[number] : holders.emplace_back(Holders{feature});
    }

    Vocabulary<std::uint32_t> features;
    std::vector<Holders> holders; ///< By WordNumber.
};

} // namespace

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
                    Tally::Holders& holders = tallies[task.worker].of(feature);
                    holders.count += std::exchange(holders.last, begin) == begin ? 0 : 1;
                });
                begin = end;
            }
        }
    });
    for (const Tally& other : std::span(tallies).subspan(1)) {
        for (const Tally::Holders& holders : other.holders) {
            tallies[0].of(holders.feature).count += holders.count;
        }
    }
    constexpr std::uint32_t fewHolders = 3; // An original and two copies.
    for (const Tally::Holders& holders : tallies[0].holders) {
        if (holders.count > fewHolders) {
            common_.add(holders.feature);
            rarities_.push_back(float{fewHolders} / static_cast<float>(holders.count));
        }
    }
}

float FeatureRarity::of(std::uint32_t feature) const {
    const WordNumber number = common_.find(feature);
    return number == noWord ? 1 : rarities_[number];
}

void CopyJudge::setFirst(Fragment first) {
    first_ = first;
    numbers_ = Vocabulary<std::uint32_t>(code_.sizeOf(first) / 2);
    features_.clear();
    contents_ = 0;
    forEachFeature(code_, first, [&](std::uint32_t feature, float tokens, std::uint32_t content) {
        if (numbers_.add(feature) == features_.size()) {
            features_.push_back({.rareTokens = tokens * rarity_.of(feature), .content = content});
            contents_ += content;
        }
    });
}

std::optional<Member> CopyJudge::asCopyOf(Fragment a, Fragment b, float least) {
    const std::optional<float> alike = similarity(a, b, least);
    if (!alike) {
        return std::nullopt;
    }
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
    const float shared = size * *alike;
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
    return Member{b, *alike, counted * weighted * weighted * weighted};
}

} // namespace kindred::clones
