#include "clones/similarity.h"

#include "lex/shapes.h"
#include "match/processor.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace kindred::clones {
namespace {

/// In grams. Longer fragments are compared piece by piece, which keeps the time linear.
constexpr std::size_t longestPiece = 4096;

/// 0 where it is quick to tell that the share is under `least`.
float shareInCommon(BitParallelLcs& lcs, std::span<const Gram> a, std::span<const Gram> b, float least) {
    const std::size_t pieces = a.size() / longestPiece + 1;
    const auto pieceOf = [&](std::span<const Gram> whole, std::size_t piece) {
        const std::size_t begin = whole.size() * piece / pieces;
        return whole.subspan(begin, whole.size() * (piece + 1) / pieces - begin);
    };
    const auto shareOf = [&](std::size_t common) {
        return common == 0 ? 0.0F : static_cast<float>(2 * common) / static_cast<float>(a.size() + b.size());
    };
    std::size_t common = 0;
    for (std::size_t piece = 0; piece < pieces; ++piece) {
        lcs.setPattern(pieceOf(a, piece));
        const std::size_t most = lcs.setText(pieceOf(b, piece));
        if (piece + 1 == pieces && shareOf(common + most) < least) {
            return 0;
        }
        common += lcs.longest();
    }
    return shareOf(common);
}

} // namespace

void BitParallelLcs::setPattern(std::span<const Gram> pattern) {
    if (std::ranges::equal(pattern, pattern_)) {
        return;
    }
    for (const Gram gram : pattern_) {
        rowOf_[gram] = 0;
    }
    pattern_.assign(pattern.begin(), pattern.end());
    words_ = (pattern.size() + 63) / 64;
    std::uint16_t rows = 1;
    for (const Gram gram : pattern) {
        rowOf_[gram] = rowOf_[gram] == 0 ? rows++ : rowOf_[gram];
    }
    rows_.assign(rows * words_, 0);
    for (std::size_t index = 0; index < pattern.size(); ++index) {
        rows_[rowOf_[pattern[index]] * words_ + index / 64] |= std::uint64_t{1} << (index % 64);
    }
}

std::size_t BitParallelLcs::setText(std::span<const Gram> text) {
    textRows_.resize(text.size());
    std::size_t count = 0;
    for (const Gram gram : text) {
        const std::uint16_t row = rowOf_[gram];
        textRows_[count] = row;
        count += row != 0 ? 1 : 0;
    }
    textRows_.resize(count);
    return count;
}

template <class State>
std::size_t BitParallelLcs::longest(State state) const {
    const std::size_t words = state.size();
    std::ranges::fill(state, ~std::uint64_t{0});
    for (const std::uint16_t number : textRows_) {
        const std::uint64_t* const row = rows_.data() + number * words;
        std::uint64_t carry = 0;
#pragma GCC unroll 4
        for (std::size_t word = 0; word < words; ++word) {
            const std::uint64_t old = state[word];
            const std::uint64_t matched = old & row[word];
            const std::uint64_t sum = old + matched + carry;
            carry = (matched | (old & ~sum)) >> 63;
            state[word] = sum | (old ^ matched);
        }
    }
    std::size_t length = 0;
    for (const std::uint64_t word : state) {
        length += static_cast<std::size_t>(std::popcount(~word));
    }
    return length;
}

std::size_t BitParallelLcs::longest() {
    // Most functions are short enough for the state to stay in registers.
    return runFastest([&] {
        switch (words_) {
        case 1:
            return longest(std::array<std::uint64_t, 1>{});
        case 2:
            return longest(std::array<std::uint64_t, 2>{});
        case 3:
            return longest(std::array<std::uint64_t, 3>{});
        case 4:
            return longest(std::array<std::uint64_t, 4>{});
        default:
            state_.resize(words_);
            return longest(std::span(state_));
        }
    });
}

std::optional<float> Similarity::operator()(Fragment a, Fragment b, float least) {
    const auto sizeA = static_cast<float>(code_.sizeOf(a));
    const auto sizeB = static_cast<float>(code_.sizeOf(b));
    if (code_.languageOf(a) != code_.languageOf(b) || 2 * std::min(sizeA, sizeB) < least * (sizeA + sizeB)) {
        return std::nullopt;
    }
    if (std::ranges::equal(code_.tokensOf(a), code_.tokensOf(b), {}, &Token::symbol, &Token::symbol)) {
        return 1;
    }
    if (std::exchange(first_, a) != a) {
        a_.setTokens(code_.tokensOf(a));
    }
    b_.setTokens(code_.tokensOf(b));
    if (sizeA == sizeB && std::ranges::equal(a_.quadgrams(), b_.quadgrams()) &&
        encodeShapes(code_.tokensOf(a)) == encodeShapes(code_.tokensOf(b))) {
        return 1;
    }
    constexpr float nearlyAll = 0.99F; // So that no edited copy is shown as 100% alike.
    constexpr float settled = 0.9F;    // Bigrams so alike show that few calls were renamed.
    float share = shareInCommon(bigrams_, a_.bigrams(), b_.bigrams(), least);
    if (share < std::max(settled, least)) {
        share = std::max(share, shareInCommon(quadgrams_, a_.quadgrams(), b_.quadgrams(), std::max(share, least)));
    }
    share = std::min(share, nearlyAll);
    return share >= least ? std::optional(share) : std::nullopt;
}

MatchKind kindOf(std::span<const Token> a, std::span<const Token> b) {
    const auto literalOrShape = [](const Token& token) { return std::min(token.symbol, parameterBit); };
    if (std::ranges::equal(a, b, {}, &Token::symbol, &Token::symbol)) {
        return MatchKind::Exact;
    }
    return std::ranges::equal(a, b, {}, literalOrShape, literalOrShape) && encodeShapes(a) == encodeShapes(b)
               ? MatchKind::Renamed
               : MatchKind::Edited;
}

} // namespace kindred::clones
