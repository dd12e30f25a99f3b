#include "match/mpm_query.h"

#include "base/hash.h"
#include "match/fingerprint.h"
#include "match/gram_index.h"
#include "match/processor.h"

#include <algorithm>

namespace kindred {

namespace {

constexpr std::uint32_t mostGramsInKey = 4;
constexpr std::uint32_t bitsPerPhase = 1 + 2 + 4;
/// One load reaches this many bits from any place in a byte. A longer code is known by its start.
constexpr unsigned mostCodeBits = 56;

std::uint64_t bitsAt(const std::uint8_t* bytes, std::size_t position) {
    std::uint64_t word = 0;
    if constexpr (std::endian::native == std::endian::little) {
        word = loadWord<std::uint64_t>(bytes + position / 8);
    } else {
        for (std::size_t i = 0; i < 8; ++i) {
            word |= std::uint64_t{bytes[position / 8 + i]} << 8 * i;
        }
    }
    return word >> position % 8;
}

std::uint64_t lowBits(std::uint64_t word, unsigned count) {
    return word & ((std::uint64_t{1} << std::min(count, mostCodeBits)) - 1);
}

/// Sparse enough that codes seldom share a mask. There are no more codes than the text has words.
std::size_t maskCount(std::size_t patterns, std::size_t words) {
    return std::bit_ceil(std::clamp<std::size_t>(std::min(patterns * 32, words * 4), 1 << 10, 1 << 18));
}

/// Alike for windows that match. It is taken far more often than gramIndex(), so it runs in four lanes at once.
std::uint64_t keyHash(Mpm::Window window) {
    std::array<std::uint32_t, 4> lanes{};
    std::uint32_t offset = 0;
    for (; offset + 4 <= window.size(); offset += 4) {
        const PrevCode* const codes = &window[offset];
        for (std::uint32_t lane = 0; lane < 4; ++lane) {
            lanes[lane] = (lanes[lane] ^ lanes[lane] >> 15) * 0x9e3779b1U + inWindow(codes[lane], offset + lane);
        }
    }
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(lanes);
    std::uint64_t hash = combine(combine(0, halves[0]), halves[1]);
    for (; offset < window.size(); ++offset) {
        hash = combine(hash, inWindow(window[offset], offset));
    }
    return scramble(hash);
}

} // namespace

MpmQuery::MpmQuery(std::span<const Window> patterns, const WbtcVocabulary& vocabulary, GramCut cut,
                   const Control& control)
    : patterns_(patterns), cut_(cut), masks_(maskCount(patterns.size(), vocabulary.words().size()), ~std::uint64_t{0}),
      maskShift_(64 - std::countr_zero(masks_.size())),
      buckets_(std::bit_ceil(std::max(patterns.size() * 4, std::min<std::size_t>(patterns.size() * 64, 1 << 15)))),
      filter_(patterns.size()) {
    std::vector<std::optional<WordRank>> ranks;
    for (std::size_t index = 0; index < patterns.size(); ++index) {
        control.checkpoint();
        const Window pattern = patterns[index];
        if (pattern.size() < cut.length + cut.step - 1) {
            addShort(PatternId(index));
            continue;
        }
        ranks.clear();
        for (std::size_t start = 0; start + cut.length <= pattern.size(); ++start) {
            ranks.push_back(vocabulary.rankOf(gramIndex(pattern.subspan(start, cut.length))));
        }
        add(PatternId(index), ranks);
    }
}

void MpmQuery::addShort(PatternId pattern) {
    const auto length = static_cast<std::uint32_t>(patterns_[pattern.value].size());
    if (length == 0) {
        return;
    }
    addKey(pattern, 0, length);
    if (std::ranges::find(shortLengths_, length) == shortLengths_.end()) {
        shortLengths_.push_back(length);
    }
}

void MpmQuery::add(PatternId pattern, std::span<const std::optional<WordRank>> ranks) {
    const std::uint32_t step = cut_.step;
    const auto grams = std::min(std::bit_floor(static_cast<std::uint32_t>(ranks.size()) / step), mostGramsInKey);
    const std::uint32_t span = grams * step;

    // An m-gram that the vocabulary lacks rules out one way of lying against the cuts; all of them, the pattern.
    std::array<bool, longestStep> ruledOut{};
    const auto rarity = [ranks](std::size_t gram) {
        return std::bit_width(std::uint64_t{ranks[gram].value_or(0)} + 2);
    };
    std::uint32_t offset = 0;
    std::size_t best = 0;
    std::size_t sum = 0;
    for (std::uint32_t gram = 0; gram < ranks.size(); ++gram) {
        ruledOut[gram % step] |= !ranks[gram];
        sum += rarity(gram);
        sum -= gram >= span ? rarity(gram - span) : 0;
        if (gram + 1 >= span && sum > best) {
            best = sum;
            offset = gram + 1 - span;
        }
    }

    const std::uint32_t keyLength = span + cut_.length - 1;
    bool isPossible = false;
    for (std::uint32_t phase = 0; phase < step; ++phase) {
        if (ruledOut[(offset + phase) % step]) {
            continue;
        }
        isPossible = true;
        const std::uint32_t first = phase * bitsPerPhase + grams - 1;
        for (std::uint32_t gram = 0; gram < grams; ++gram) {
            const WbtcCode code = wbtcCode(*ranks[offset + phase + gram * step]);
            masks_[slotOf(lowBits(code.bits, code.length))] &= ~(std::uint64_t{1} << (first + gram));
        }
        firstBits_ |= std::uint64_t{1} << first;
        lastBits_ |= std::uint64_t{1} << (first + grams - 1);
        lanes_[first + grams - 1] = {keyLength, phase + span - step};
    }
    if (isPossible) {
        addKey(pattern, offset, keyLength);
    }
}

void MpmQuery::addKey(PatternId pattern, std::uint32_t offset, std::uint32_t length) {
    const std::uint64_t hash = keyHash(patterns_[pattern.value].subspan(offset, length));
    std::uint32_t& bucket = buckets_[hash & (buckets_.size() - 1)];
    filter_.add(static_cast<std::uint32_t>(hash >> 32));
    keys_.push_back({hash, pattern, offset, length, bucket});
    bucket = static_cast<std::uint32_t>(keys_.size());
}

std::size_t MpmQuery::slotOf(std::uint64_t codeBits) const {
    return combine(0, codeBits) >> maskShift_;
}

void MpmQuery::tryWindow(Window text, std::size_t start, std::uint32_t length, std::vector<Hit>& hits) const {
    const std::uint64_t hash = keyHash(text.subspan(start, length));
    if (!filter_.mayHave(static_cast<std::uint32_t>(hash >> 32))) {
        return;
    }
    for (std::uint32_t next = buckets_[hash & (buckets_.size() - 1)]; next != 0;) {
        const Key& key = keys_[next - 1];
        next = key.next;
        if (key.hash == hash && key.length == length && key.offset <= start) {
            const Window pattern = patterns_[key.pattern.value];
            if (commonPrefixUnderRenaming(text.subspan(start - key.offset), pattern) == pattern.size()) {
                hits.push_back({start - key.offset, key.pattern});
            }
        }
    }
}

// The automaton takes a whole code at each step, cut out by its closing pair, so it cannot mistake the tail of a long
// code for a short one. It is never reset, so overlapping matches are kept.
void MpmQuery::shiftOr(Window text, Bytes paddedCodes, const Control& control, std::vector<Hit>& hits) const {
    constexpr std::size_t blockBytes = 512;
    const std::uint8_t* const bytes = paddedCodes.data();
    const std::size_t size = paddedCodes.size() - padding;
    std::array<std::size_t, blockBytes * 4 + 8> ends;
    std::uint64_t state = ~std::uint64_t{0};
    std::size_t codeStart = 0;
    std::size_t gramStart = 0;
    for (std::size_t block = 0; block < size; block += blockBytes) {
        control.checkpoint();
        // Listing eight ends at a time, whether a word has so many or not, spares a branch that cannot be predicted.
        std::size_t count = 0;
        for (std::size_t bit = block * 8; bit < std::min(block + blockBytes, size) * 8; bit += 64) {
            std::uint64_t closers = wbtcEnds(bitsAt(bytes, bit));
            std::size_t* next = &ends[count];
            count += std::popcount(closers);
            do {
#pragma GCC unroll 8
                for (int k = 0; k < 8; ++k) {
                    *next++ = bit + 2 + std::countr_zero(closers);
                    closers &= closers - 1;
                }
            } while (closers != 0);
        }
        for (const std::size_t end : std::span(ends).first(count)) {
            const std::uint64_t code = lowBits(bitsAt(bytes, codeStart), static_cast<unsigned>(end - codeStart));
            state = (state << 1 & ~firstBits_) | masks_[slotOf(code)];
            for (std::uint64_t accepted = ~state & lastBits_; accepted != 0; accepted &= accepted - 1) {
                const Lane lane = lanes_[std::countr_zero(accepted)];
                if (gramStart >= lane.lead && gramStart - lane.lead + lane.keyLength <= text.size()) {
                    tryWindow(text, gramStart - lane.lead, lane.keyLength, hits);
                }
            }
            codeStart = end;
            gramStart += cut_.step;
        }
    }
}

std::vector<Hit> MpmQuery::findAll(Window text, Bytes paddedCodes, const Control& control) const {
    std::vector<Hit> hits;
    runFastest([&] {
        if (lastBits_ != 0) {
            shiftOr(text, paddedCodes, control, hits);
        }
        for (const std::uint32_t length : shortLengths_) {
            for (std::size_t start = 0; start + length <= text.size(); ++start) {
                tryWindow(text, start, length, hits);
            }
        }
    });
    std::ranges::sort(hits);
    return hits;
}

} // namespace kindred
