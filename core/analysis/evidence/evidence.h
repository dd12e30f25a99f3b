#pragma once

// Why a pair ranks where it does. These are facts; report/ puts them into words.

#include "analysis/analysis.h"

#include <string>

namespace kindred {

/// A detail that two students share and almost nobody else has.
struct Telltale {
    enum class Kind { Comment, String, Number, Name, Misspelling };
    struct Place {
        FileId file;
        ByteRange bytes;
    };

    Kind kind = Kind::Comment;
    std::string text;          ///< As side a has it.
    std::uint32_t holders = 0; ///< Submissions that have it, these two included.
    Place a;
    Place b;
};

/// Counts who has each comment, literal and name. Building takes one pass over the class; queries are thread-safe.
class TelltaleIndex {
public:
    explicit TelltaleIndex(const Analysis& analysis, const Control& control = {});

    /// The most telling first, and 12 at most.
    std::vector<Telltale> sharedBy(SubmissionId a, SubmissionId b) const;

private:
    struct Counts;
    std::shared_ptr<const Counts> counts_;
};

/// How a pair stands against the class.
struct Standing {
    std::uint64_t rank = 0; ///< From 1; pairs with one score share a rank. 0 if the pair was not kept.
    std::uint64_t comparedPairs = 0;
    float medianScore = 0;
    float nextBestA = 0; ///< The best score that a has with anyone but b.
    float nextBestB = 0;
};

Standing standingOf(const Analysis& analysis, const Pair& pair);

} // namespace kindred
