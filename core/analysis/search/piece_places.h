#pragma once

// Where in a class the pieces of many passages occur, and so which files have most of a passage.

#include "match/mpm.h"

namespace kindred {

/// What is sought: runs of tokens in one text, which another may have in any order within `reach` tokens.
struct Sought {
    std::uint32_t text = 0;
    std::vector<TokenRange> runs;
    std::uint32_t reach = 0;
};

class PiecePlaces {
public:
    /// A run under this length is too common to tell anything.
    static constexpr std::uint32_t shortPiece = 8;

    struct Found {
        std::uint32_t text = 0;
        TokenRange tokens;
        bool whole = false;
    };
    /// Says whether a text is still of interest.
    using Filter = std::function<bool(std::uint32_t text)>;

    /// Searches for all the pieces at once.
    PiecePlaces(const Mpm& mpm, std::span<const Sought> sought, const Control& control);

    /// Equal for passages that have the same pieces and reach, and so the same answer.
    std::uint64_t fingerprint(std::size_t sought) const;

    /// Calls `take` for each wanted text that has three quarters of a passage, in order.
    void find(std::size_t sought, const Filter& isWanted, const std::function<void(Found)>& take) const;

private:
    struct Piece {
        WordRank id = 0;
        std::uint32_t length = 0;
        std::uint32_t weight = 0; ///< The tokens that it stands for, in all its copies.
    };
    struct Cut {
        std::vector<Piece> pieces; ///< All different, the rarest first.
        std::uint32_t weight = 0;
        std::uint32_t reach = 0;
    };
    struct Place {
        std::uint32_t text = 0;
        std::uint32_t position = 0;
    };
    struct Scratch;

    std::vector<Mpm::Window> cut(const Mpm& mpm, std::span<const Sought> sought, const Control& control);
    void search(const Mpm& mpm, std::span<const Mpm::Window> pieces, const Control& control);
    std::span<const Place> placesOf(const Piece& piece) const;
    std::vector<std::uint32_t> likelyTexts(const Cut& cut) const;
    std::optional<Found> findIn(const Cut& cut, std::uint32_t text, Scratch& scratch) const;

    std::vector<Cut> cuts_;
    std::vector<std::size_t> firstPlace_; ///< By piece, with one more at the end.
    std::vector<Place> places_;           ///< By piece, then text, then position.
};

} // namespace kindred
