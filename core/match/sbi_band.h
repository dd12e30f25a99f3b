#pragma once

// SBI for patterns of about one length. Samples suggest starts; a hash of the window at a start names the patterns
// to compare there. Sbi keeps a band for each class of lengths, so that a short pattern does not shorten every jump.

#include "match/sample_index.h"

namespace kindred {

class SbiBand {
public:
    struct Pattern {
        Bytes bytes;
        PatternId id;
    };

    /// No pattern may have fewer than `shortestBytes`. Patterns come in the order of their ids, here and in add().
    SbiBand(std::span<const Pattern> patterns, std::size_t shortestBytes, std::size_t letterBytes, SbiIndex kind);

    std::size_t shortestBytes() const { return shortestBytes_; }
    void add(Pattern pattern);
    void remove(PatternId id);

    /// Appends the hits that start in the first `startBytes` of the text, in order, with `origin` added to each.
    void scan(Bytes text, std::size_t startBytes, std::size_t origin, std::vector<Hit>& hits) const;

private:
    /// Entries whose windows share a bucket form a ring. The bucket names the last, so the first is one step away.
    struct Entry {
        std::size_t offset = 0;
        std::size_t length = 0; ///< 0 once removed.
        PatternId id;
        std::uint32_t next = 0;
    };
    struct Scan;

    void insert(std::span<const Pattern> patterns);
    void regrow();
    std::vector<Pattern> livePatterns() const;
    template <class Fingerprint>
    void verify(Scan& scan, std::size_t block, std::span<const std::uint16_t> starts, Fingerprint fingerprint) const;
    bool repeatsLastBlock(Bytes text, std::size_t block, std::size_t blockBytes) const;

    std::size_t shortestBytes_;
    std::size_t longestBytes_ = 0;
    SbiIndex kind_;
    std::size_t capacity_;
    std::size_t removed_ = 0;
    SampleIndex samples_;
    std::vector<std::uint32_t> buckets_; ///< A position in entries_ plus 1, or 0.
    unsigned bucketShift_;
    std::vector<Entry> entries_;
    std::vector<std::uint8_t> letters_;
};

} // namespace kindred
