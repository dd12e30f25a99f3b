#include "match/sbi_band.h"

#include "base/lists.h"
#include "match/processor.h"
#include "match/trie_search.h"

#include <utility>

namespace kindred {

namespace {

// Sampling may compare this many bytes for each byte of text and pattern, and for each hit, before it gives way.
constexpr std::int64_t creditPerItem = 256;
constexpr std::int64_t costOfAnEntry = 64;

/// Most starts are false, and an empty bucket turns one away without a branch; so a small table is kept very sparse.
std::size_t bucketsFor(std::size_t patterns) {
    return std::bit_ceil(std::max(patterns * 8, std::min<std::size_t>(patterns * 128, 1 << 15)));
}

/// For most patterns, calling memcmp would cost more than the comparison.
bool equalBytes(const std::uint8_t* a, const std::uint8_t* b, std::size_t length) {
    const auto differ = [a, b](std::size_t at) {
        return loadWord<std::uint64_t>(a + at) ^ loadWord<std::uint64_t>(b + at);
    };
    return length >= 8 && length <= 16 ? (differ(0) | differ(length - 8)) == 0 : std::memcmp(a, b, length) == 0;
}

} // namespace

struct SbiBand::Scan {
    Bytes text;
    std::size_t origin;
    std::vector<Hit>& hits;
    std::int64_t credit;
    std::size_t resumeAt = 0; ///< The first start that was not tried, once the credit has run out.
};

SbiBand::SbiBand(std::span<const Pattern> patterns, std::size_t shortestBytes, std::size_t letterBytes, SbiIndex kind)
    : shortestBytes_(shortestBytes), kind_(kind), capacity_(std::max<std::size_t>(patterns.size(), 8)),
      samples_(planSampling(shortestBytes, letterBytes), kind, capacity_), buckets_(bucketsFor(capacity_)),
      bucketShift_(64 - std::countr_zero(buckets_.size())) {
    entries_.reserve(patterns.size());
    letters_.reserve(sumOf(patterns, [](const Pattern& pattern) { return pattern.bytes.size(); }));
    insert(patterns);
}

void SbiBand::insert(std::span<const Pattern> patterns) {
    std::vector<Bytes> texts;
    texts.reserve(patterns.size());
    for (const Pattern& pattern : patterns) {
        const std::uint64_t hash =
            withFingerprint(shortestBytes_, [&](auto fingerprint) { return fingerprint(pattern.bytes.data()); });
        const auto self = static_cast<std::uint32_t>(entries_.size());
        std::uint32_t& bucket = buckets_[hash >> bucketShift_];
        entries_.push_back({letters_.size(), pattern.bytes.size(), pattern.id, self});
        if (bucket != 0) {
            std::swap(entries_[bucket - 1].next, entries_[self].next);
        }
        bucket = self + 1;
        longestBytes_ = std::max(longestBytes_, pattern.bytes.size());
        letters_.insert(letters_.end(), pattern.bytes.begin(), pattern.bytes.end());
        texts.push_back(pattern.bytes);
    }
    samples_.insert(texts);
}

void SbiBand::add(Pattern pattern) {
    insert({&pattern, 1});
    if (entries_.size() > 2 * capacity_) {
        regrow();
    }
}

// The pattern's bits stay in the index, where they can only suggest a start in vain.
void SbiBand::remove(PatternId id) {
    const auto entry = std::ranges::lower_bound(entries_, id, {}, &Entry::id);
    if (entry == entries_.end() || entry->id != id || entry->length == 0) {
        return;
    }
    entry->length = 0;
    if (++removed_ * 2 > entries_.size()) {
        regrow();
    }
}

void SbiBand::regrow() {
    *this = SbiBand(livePatterns(), shortestBytes_, samples_.plan().letterBytes, kind_);
}

std::vector<SbiBand::Pattern> SbiBand::livePatterns() const {
    std::vector<Pattern> patterns;
    for (const Entry& entry : entries_) {
        if (entry.length != 0) {
            patterns.push_back({Bytes(letters_).subspan(entry.offset, entry.length), entry.id});
        }
    }
    return patterns;
}

template <class Fingerprint>
void SbiBand::verify(Scan& scan, std::size_t block, std::span<const std::uint16_t> starts,
                     Fingerprint fingerprint) const {
    const std::uint8_t* const text = scan.text.data() + block;
    const std::uint32_t* const buckets = buckets_.data();
    const unsigned shift = bucketShift_;
    const int letterShift = std::countr_zero(samples_.plan().letterBytes);
    SampleIndex::Starts likely;
    std::size_t kept = 0;
#pragma GCC unroll 4
    for (const std::size_t start : starts) {
        likely[kept] = static_cast<std::uint16_t>(start);
        kept += buckets[fingerprint(text + (start << letterShift)) >> shift] != 0 ? 1 : 0;
    }

    const std::size_t textLeft = scan.text.size() - block;
    std::int64_t credit = scan.credit;
    for (std::size_t i = 0; i < kept; ++i) {
        const std::size_t start = std::size_t{likely[i]} << letterShift;
        if (credit < 0) {
            scan.resumeAt = block + start;
            break;
        }
        const Entry* const last = &entries_[buckets[fingerprint(text + start) >> shift] - 1];
        const Entry* entry = last;
        do {
            entry = &entries_[entry->next];
            credit -= costOfAnEntry + static_cast<std::int64_t>(entry->length);
            if (entry->length != 0 && entry->length <= textLeft - start &&
                equalBytes(text + start, &letters_[entry->offset], entry->length)) {
                scan.hits.emplace_back() = {scan.origin + ((block + start) >> letterShift), entry->id};
                credit += creditPerItem;
            }
        } while (entry != last);
    }
    scan.credit = credit;
}

bool SbiBand::repeatsLastBlock(Bytes text, std::size_t block, std::size_t blockBytes) const {
    const std::size_t reach = blockBytes + longestBytes_;
    return block > 0 && longestBytes_ <= blockBytes && reach <= text.size() - block &&
           std::memcmp(&text[block], &text[block - blockBytes], reach) == 0;
}

void SbiBand::scan(Bytes text, std::size_t startBytes, std::size_t origin, std::vector<Hit>& hits) const {
    if (text.size() < shortestBytes_ || entries_.empty()) {
        return;
    }
    const SamplingPlan& plan = samples_.plan();
    const std::size_t stride = plan.strideBytes();
    const std::size_t startEnd = std::min(startBytes, text.size() - shortestBytes_ + 1);
    Scan scan{text, origin, hits, creditPerItem * static_cast<std::int64_t>(letters_.size())};
    SampleIndex::Starts starts;
    const std::size_t blockBytes = stride * SampleIndex::blockSamples;
    std::size_t lastBlocksHits = hits.size();
    for (std::size_t block = 0; block < startEnd && scan.resumeAt == 0; block += blockBytes) {
        const std::size_t firstHit = std::exchange(lastBlocksHits, hits.size());
        // In a run of blanks or zeros every start is a hit, and copying the hits is quicker than finding them.
        if (block + blockBytes <= startEnd && repeatsLastBlock(text, block, blockBytes)) {
            hits.resize(2 * lastBlocksHits - firstHit);
            const std::size_t shift = blockBytes / plan.letterBytes;
            std::transform(hits.begin() + firstHit, hits.begin() + lastBlocksHits, hits.begin() + lastBlocksHits,
                           [shift](Hit hit) { return Hit{hit.position + shift, hit.pattern}; });
            continue;
        }
        const std::size_t samples = std::min(SampleIndex::blockSamples, (startEnd - block + stride - 1) / stride);
        std::size_t count = samples_.findStarts(text.subspan(block), samples, starts);
        while (count > 0 && block + starts[count - 1] * plan.letterBytes >= startEnd) {
            --count;
        }
        scan.credit += creditPerItem * static_cast<std::int64_t>(samples * stride);
        withFingerprint(shortestBytes_, [&](auto fingerprint) {
            runFastest([&] { verify(scan, block, std::span(starts).first(count), fingerprint); });
        });
    }
    if (scan.resumeAt != 0) {
        TrieSearch trie(plan.letterBytes);
        for (const Pattern& pattern : livePatterns()) {
            trie.add(pattern.bytes, pattern.id);
        }
        for (const Hit hit : trie.findAll(text.subspan(scan.resumeAt), startEnd - scan.resumeAt)) {
            hits.push_back({origin + scan.resumeAt / plan.letterBytes + hit.position, hit.pattern});
        }
    }
}

} // namespace kindred
