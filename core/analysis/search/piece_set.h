#pragma once

// Short pieces of code, all sought at once under any renaming. The matches of a class have so many pieces that nearly
// every place in it starts one, so a search that skips, as MPM does, has nothing to skip. Here each window of a file is
// hashed, many at a time with vector instructions, and looked up if a bit table says that it may be a piece. That needs
// no index of the class, and takes a few nanoseconds a token however many pieces there are.

#include "lex/token.h"
#include "match/prev_encoding.h"
#include "match/vocabulary.h"

#include <bitset>
#include <memory>

namespace kindred {

class PieceSet {
public:
    static constexpr std::uint32_t longestPiece = 12;

    /// The same for pieces that match under a renaming.
    struct Key {
        std::uint64_t hash = 0;
        std::uint32_t quickHash = 0;
        std::uint32_t length = 0;
    };
    struct Occurrence {
        std::uint32_t position = 0;
        WordNumber piece = 0;
    };

    /// Of 1 to longestPiece codes, which may be a window of a longer encoding.
    static Key keyOf(std::span<const PrevCode> piece);

    /// The piece's number, which is the former size() if it is new.
    WordNumber add(Key key);
    std::uint32_t size() const { return pieces_.size(); }

    /// Appends every occurrence. Those of one piece are in order. Safe to call from several threads.
    void findIn(std::span<const Token> tokens, std::vector<Occurrence>& found) const;

private:
    /// Half a megabyte: it stays in the processor's cache, and lets few other windows pass.
    static constexpr unsigned filterBits = 22;
    using Filter = std::bitset<std::size_t{1} << filterBits>;

    void findInBlock(std::span<const Token> rest, std::uint32_t start, std::vector<Occurrence>& found) const;

    Vocabulary<std::uint64_t> pieces_;
    std::unique_ptr<Filter> filter_ = std::make_unique<Filter>();
    std::bitset<longestPiece + 1> lengths_;
};

} // namespace kindred
