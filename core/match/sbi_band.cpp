#include "match/sbi_band.h"

#include "match/trie_search.h"

namespace kindred {

namespace {

// Sampling may compare this many bytes for each byte of text and pattern, and for each hit, before it gives way.
constexpr std::int64_t creditPerItem = 256;
constexpr std::int64_t costOfAnEntry = 64;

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
      samples_(planSampling(shortestBytes, letterBytes), kind, capacity_), windows_(capacity_ * 2),
      buckets_(std::bit_ceil(capacity_ * 4)), bucketShift_(64 - std::countr_zero(buckets_.size())) {
    entries_.reserve(patterns.size());
    letters_.reserve(patterns.size() * shortestBytes);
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
        windows_.insert(hash);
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

void SbiBand::verify(Scan& scan, std::size_t block, std::span<std::uint16_t> starts) const {
    const std::uint8_t* const text = scan.text.data();
    const int letterShift = std::countr_zero(samples_.plan().letterBytes);
    withFingerprint(shortestBytes_, [&](auto fingerprint) {
        const HashFilter::View windows = windows_.view();
        std::size_t kept = 0;
        for (const std::uint16_t start : starts) {
            starts[kept] = start;
            kept += windows.mayHold(fingerprint(text + block + start)) ? 1 : 0;
        }
        for (const std::uint16_t start : starts.first(kept)) {
            const std::size_t at = block + start;
            if (scan.credit < 0) {
                scan.resumeAt = at;
                return;
            }
            const std::uint32_t bucket = buckets_[fingerprint(text + at) >> bucketShift_];
            if (bucket == 0) {
                continue;
            }
            const Entry* const last = &entries_[bucket - 1];
            const Entry* entry = last;
            do {
                entry = &entries_[entry->next];
                scan.credit -= costOfAnEntry + static_cast<std::int64_t>(entry->length);
                if (entry->length != 0 && entry->length <= scan.text.size() - at &&
                    std::memcmp(text + at, &letters_[entry->offset], entry->length) == 0) {
                    scan.hits.push_back({scan.origin + (at >> letterShift), entry->id});
                    scan.credit += creditPerItem;
                }
            } while (entry != last);
        }
    });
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
    for (std::size_t block = 0; block < startEnd && scan.resumeAt == 0; block += stride * SampleIndex::blockSamples) {
        const std::size_t samples = std::min(SampleIndex::blockSamples, (startEnd - block + stride - 1) / stride);
        std::size_t count = samples_.findStarts(text.data() + block, samples, starts);
        while (count > 0 && block + starts[count - 1] >= startEnd) {
            --count;
        }
        scan.credit += creditPerItem * static_cast<std::int64_t>(samples * stride);
        verify(scan, block, std::span(starts).first(count));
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
