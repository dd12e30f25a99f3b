#pragma once

// One side of a comparison as the aligner works on it: the unmasked tokens of its files, end to end, in flat arrays.

#include "analysis/alignment.h"
#include "match/prev_encoding.h"

namespace kindred {

/// The shape of every name.
constexpr Symbol anyName = parameterBit;

struct Stream {
    /// Tokens that stand side by side in one file.
    struct Piece {
        std::uint32_t begin = 0; ///< In the stream.
        Passage source;
    };

    /// The files of `side` that are in this language family.
    Stream(const Side& side, std::string_view family);

    std::uint32_t size() const { return static_cast<std::uint32_t>(symbols.size()); }
    const Piece& pieceAt(std::uint32_t position) const;
    void take(TokenRange range);
    /// The stretches of at least this length that no match has taken.
    std::vector<TokenRange> freeRanges(std::uint32_t shortest) const;

    std::vector<Symbol> symbols;
    std::vector<Symbol> shapes;        ///< With names and literals left out.
    std::vector<PrevCode> codes;       ///< With literals left out, and names prev-encoded.
    std::vector<std::uint32_t> names;  ///< For a name, its number from 1; else 0.
    std::vector<std::uint8_t> weights; ///< How much it says when two such tokens agree.
    std::vector<std::uint8_t> starts;  ///< 1 where a statement starts.
    std::vector<std::uint8_t> taken;   ///< 1 inside a match, and at the fences that stand around each file.
    std::vector<TokenRange> files;
    std::vector<Piece> pieces;
    std::uint32_t nameCount = 0;
};

} // namespace kindred
