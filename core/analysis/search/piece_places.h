#pragma once

// Which files have most of a passage, though edited. Many passages are cut into short pieces, and all the pieces
// are found in one pass over the class. A file then has a passage if enough of its pieces stand close together there.
// Memory grows with the hits, so a piece that occurs in several passages is searched for once.

#include "analysis/search/piece_set.h"
#include "base/control.h"
#include "ingest/cohort.h"

#include <optional>

namespace kindred {

/// A passage to look for: runs of tokens in one file, which another may have in any order within `reach` tokens.
struct PassageQuery {
    const SourceFile* file = nullptr;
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

    /// Searches for all the pieces at once. A text is a position in `files`.
    PiecePlaces(std::span<const FilePtr> files, std::span<const PassageQuery> passages, const Control& control);

    /// Equal for passages that have the same pieces and reach, and so the same answer.
    std::uint64_t fingerprint(std::size_t passage) const;

    /// Calls `take` for each wanted text that has three quarters of a passage, in order.
    void find(std::size_t passage, const Filter& isWanted, const std::function<void(Found)>& take) const;

private:
    struct Piece {
        WordNumber id = 0;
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

    PieceSet cut(std::span<const PassageQuery> passages, const Control& control);
    void search(std::span<const FilePtr> files, const PieceSet& pieces, const Control& control);
    std::vector<std::uint32_t> likelyTexts(const Cut& cut) const;
    std::optional<Found> findIn(const Cut& cut, std::uint32_t text, Scratch& scratch) const;

    std::vector<Cut> cuts_;
    Postings<Place> places_; ///< Of each piece, by text and then position.
};

} // namespace kindred
