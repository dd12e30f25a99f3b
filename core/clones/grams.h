#pragma once

// The short m-grams by which fragments are compared. They are hashed when they are needed, since keeping them would
// take a third as much memory again as the tokens do.

#include "lex/token.h"
#include "match/prev_encoding.h"

namespace kindred::clones {

/// A short hash of the tokens from some position on.
using Gram = std::uint16_t;

/// Scratch memory for the forms of one fragment. Literals count for nothing in any of them.
class Grams {
public:
    static constexpr std::uint32_t longest = 6;

    void setTokens(std::span<const Token> tokens);

    /// Each two neighbouring tokens, without names unless they are called.
    std::span<const Gram> bigrams();
    /// Each four neighbouring tokens, prev-encoded.
    std::span<const Gram> quadgrams();
    /// As prevEncode() would give them, as far as an m-gram of up to `longest` tokens can tell.
    std::span<const PrevCode> codes();

private:
    std::span<const Gram> hash(std::uint32_t m, std::vector<Gram>& grams);

    std::vector<Symbol> shapes_; ///< Between `longest` zeros and one more, so that no loop needs a test for the ends.
    std::vector<PrevCode> codes_;
    std::vector<std::uint32_t> hashes_;
    std::vector<Gram> bigrams_; ///< Empty until they are asked for, like the next.
    std::vector<Gram> quadgrams_;
};

} // namespace kindred::clones
