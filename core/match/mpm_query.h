#pragma once

// The patterns of one MPM search. Each is stood for by its key: its rarest window of 1, 2 or 4 m-grams. Shift-or has
// a lane for each size of key and each way that a key can lie against the text's cuts, with all keys superimposed.
// Where a lane accepts, the text's window is looked up among the keys, and whole patterns are compared.

#include "match/hash_filter.h"
#include "match/mpm.h"

#include <array>

namespace kindred {

class MpmQuery {
public:
    using Window = Mpm::Window;

    static constexpr std::uint32_t longestStep = 9;
    /// A coded text must be followed by this many zeros, as it is read a word at a time.
    static constexpr std::size_t padding = 8;

    /// The patterns must outlive the query.
    MpmQuery(std::span<const Window> patterns, const WbtcVocabulary& vocabulary, GramCut cut, const Control& control);

    std::vector<Hit> findAll(Window text, Bytes paddedCodes, const Control& control) const;

private:
    struct Key {
        std::uint64_t hash = 0;
        PatternId pattern;
        std::uint32_t offset = 0; ///< In the pattern.
        std::uint32_t length = 0;
        std::uint32_t next = 0; ///< In its bucket: a position in keys_ plus 1, or 0.
    };
    /// What it means when the last bit of a lane accepts.
    struct Lane {
        std::uint32_t keyLength = 0;
        std::uint32_t lead = 0; ///< From the key's start to that of its last m-gram.
    };

    void addShort(PatternId pattern);
    void add(PatternId pattern, std::span<const std::optional<WordRank>> ranks);
    void addKey(PatternId pattern, std::uint32_t offset, std::uint32_t length);
    std::size_t slotOf(std::uint64_t codeBits) const;
    void tryWindow(Window text, std::size_t start, std::uint32_t length, std::vector<Hit>& hits) const;
    void shiftOr(Window text, Bytes paddedCodes, const Control& control, std::vector<Hit>& hits) const;

    std::span<const Window> patterns_;
    GramCut cut_;
    std::vector<std::uint64_t> masks_; ///< By the hash of a code. A bit is 0 where some key has that code.
    unsigned maskShift_;
    std::uint64_t firstBits_ = 0;
    std::uint64_t lastBits_ = 0;
    std::array<Lane, 64> lanes_;
    std::vector<Key> keys_;
    std::vector<std::uint32_t> buckets_;
    HashFilter filter_;
    std::vector<std::uint32_t> shortLengths_; ///< Of patterns that may cover no whole m-gram, and are tried everywhere.
};

} // namespace kindred
