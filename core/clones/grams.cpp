#include "clones/grams.h"

#include "match/processor.h"

#include <algorithm>

namespace kindred::clones {

void Grams::setTokens(std::span<const Token> tokens) {
    shapes_.resize(longest + tokens.size() + 1);
    std::ranges::transform(tokens, shapes_.begin() + longest, [](const Token& token) { return token.shape(); });
    shapes_.back() = 0;
    codes_.resize(tokens.size());
    bigrams_.clear();
    quadgrams_.clear();
}

std::span<const Gram> Grams::bigrams() {
    if (!bigrams_.empty()) {
        return bigrams_;
    }
    runFastest([shapes = shapes_.data() + longest, codes = std::span(codes_)] {
        for (std::size_t index = 0; index < codes.size(); ++index) {
            const Symbol called = shapes[index + 1] == fixedSymbol("(") ? shapes[index] & ~parameterBit : 0;
            codes[index] = isParameter(shapes[index]) ? called : shapes[index];
        }
    });
    return hash(2, bigrams_);
}

std::span<const Gram> Grams::quadgrams() {
    if (!quadgrams_.empty()) {
        return quadgrams_;
    }
    codes();
    return hash(4, quadgrams_);
}

std::span<const PrevCode> Grams::codes() {
    runFastest([padded = shapes_.data(), codes = std::span(codes_)] {
        for (std::size_t index = 0; index < codes.size(); ++index) {
            const Symbol shape = padded[index + longest];
            std::uint32_t nearest = 0;
#pragma GCC unroll 8
            for (std::uint32_t distance = longest - 1; distance > 0; --distance) {
                nearest = padded[index + longest - distance] == shape ? distance : nearest;
            }
            codes[index] = isParameter(shape) ? parameterBit | nearest : shape;
        }
    });
    return codes_;
}

std::span<const Gram> Grams::hash(std::uint32_t m, std::vector<Gram>& grams) {
    hashShortGrams(codes_, m, hashes_);
    grams.resize(hashes_.size());
    runFastest([&] {
        std::ranges::transform(hashes_, grams.begin(),
                               [](std::uint32_t each) { return static_cast<Gram>(each >> 16); });
    });
    return grams;
}

} // namespace kindred::clones
