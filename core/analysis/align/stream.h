#pragma once

// One side of a comparison as the aligner works on it: the unmasked tokens of its files, end to end, in flat arrays.

#include "analysis/alignment.h"
#include "match/prev_encoding.h"

namespace kindred {

/// The shape of every name.
constexpr Symbol anyName = parameterBit;

/// A side, and by FileId the task that each file answers: from 1, or 0 for none.
struct TaskedSide {
    explicit TaskedSide(Side side) : files(std::move(side)), tasks(files.size()) {}

    Side files;
    std::vector<std::uint32_t> tasks;
};

/// The task, class and function around a token. Each is 0 unless both sides have one of that name: see scopes.h.
struct Scope {
    std::uint32_t task = 0;
    Symbol type = 0;
    Symbol function = 0;

    bool clashes(const Scope& other) const {
        const auto differ = [](std::uint32_t x, std::uint32_t y) { return x != y && x != 0 && y != 0; };
        return differ(task, other.task) || differ(type, other.type) || differ(function, other.function);
    }
    bool isNamesake(const Scope& other) const { return function != 0 && function == other.function; }
};

struct Stream {
    struct File {
        TokenRange tokens; ///< In the stream.
        FileId id;
        std::uint32_t task = 0;
    };
    /// Tokens that stand side by side in one file.
    struct Piece {
        std::uint32_t begin = 0; ///< In the stream.
        Passage source;
    };

    /// The files of `side` that are in this language family.
    Stream(const TaskedSide& side, std::string_view family);

    std::uint32_t size() const { return static_cast<std::uint32_t>(symbols.size()); }
    const Piece& pieceAt(std::uint32_t position) const;
    const Scope& scopeOf(std::uint32_t position) const { return scopes[scopeAt[position]]; }
    void take(TokenRange range);
    /// The stretches of at least this length that no match has taken.
    std::vector<TokenRange> freeRanges(std::uint32_t shortest) const;

    std::vector<Symbol> symbols;
    std::vector<Symbol> shapes;         ///< With names and literals left out.
    std::vector<PrevCode> codes;        ///< With literals left out, and names prev-encoded.
    std::vector<std::uint32_t> names;   ///< For a name, its number from 1; else 0.
    std::vector<std::uint8_t> weights;  ///< How much it says when two such tokens agree.
    std::vector<std::uint8_t> starts;   ///< 1 where a statement starts.
    std::vector<std::uint8_t> taken;    ///< 1 inside a match, and at the fences that stand around each file.
    std::vector<std::uint32_t> scopeAt; ///< A position in `scopes`.
    std::vector<Scope> scopes;
    std::vector<File> files;
    std::vector<Piece> pieces;
    std::uint32_t nameCount = 0;
};

} // namespace kindred
