#pragma once

// What two bodies of code share, in tokens. match_detail.h turns it into bytes, lines and names.

#include "base/control.h"
#include "ingest/cohort.h"

#include <span>
#include <vector>

namespace kindred {

/// Case files store these numbers.
enum class MatchKind : std::uint8_t {
    Exact = 0,      ///< The same tokens. Layout and comments may differ.
    Renamed = 1,    ///< The same tokens under one consistent renaming.
    Edited = 2,     ///< Tokens were also added, removed, moved or changed.
    Translated = 3, ///< Statements that correspond, in two languages.
};

/// `length` tokens from token `a` of one file correspond, one by one, to those from token `b` of the other.
/// In a translated match it is the two statements that start there which correspond, and the length is the shorter
/// one's.
struct Run {
    std::uint32_t a = 0;
    std::uint32_t b = 0;
    std::uint32_t length = 0;
    friend auto operator<=>(const Run&, const Run&) = default;
};

struct Passage {
    FileId file;
    TokenRange tokens;
    friend auto operator<=>(const Passage&, const Passage&) = default;
};

struct Match {
    MatchKind kind = MatchKind::Exact;
    Passage a;
    Passage b;
    /// In the order of side a. Where statements were moved, side b is out of order.
    /// Tokens of a passage that are in no run are its differences.
    std::vector<Run> runs;
    /// Names that stand opposite each other here, though the pair as a whole does not bear out a renaming. Each is
    /// given by the token of side a where that first happens, in order.
    std::vector<std::uint32_t> unrenamed;

    std::uint32_t sharedTokens() const;
    friend bool operator==(const Match&, const Match&) = default;
};

struct FileCoverage {
    std::uint32_t shared = 0; ///< Tokens in a run.
    std::uint32_t own = 0;    ///< Tokens that are not starter code.

    float share() const { return own == 0 ? 0.0F : static_cast<float>(shared) / static_cast<float>(own); }
    friend bool operator==(FileCoverage, FileCoverage) = default;
};

struct Alignment {
    std::vector<Match> matches;       ///< In the order of side a. Passages never overlap on either side.
    std::vector<FileCoverage> filesA; ///< By FileId.
    std::vector<FileCoverage> filesB;
    float coverageA = 0;
    float coverageB = 0;
    std::uint32_t longestMatch = 0; ///< In shared tokens.
    friend bool operator==(const Alignment&, const Alignment&) = default;
};

using AlignmentPtr = std::shared_ptr<const Alignment>;

/// A file, and the parts of it that do not count.
struct MaskedFile {
    FilePtr file;
    std::vector<TokenRange> masked; ///< In order, and apart from each other.
};

/// One side of a comparison, by FileId.
using Side = std::vector<MaskedFile>;

/// Matches have at least `minTokens` shared tokens, unless they take in a whole file on both sides.
/// Time is about linear in the two sides. Safe to call from several threads.
Alignment align(const Side& a, const Side& b, std::uint32_t minTokens);

/// The files in which the two sides answer one task.
struct TaskFiles {
    std::span<const FileId> a;
    std::span<const FileId> b;
};

/// align() for two students' whole work. Each task's files are matched with that task's first, one attempt stands for
/// each file, and only renamings that the pair as a whole bears out are claimed.
Alignment alignWork(const Side& a, const Side& b, std::uint32_t minTokens, std::span<const TaskFiles> tasks = {},
                    const Control& control = {});

} // namespace kindred
