#include "analysis/align/seeds.h"

#include "match/sbi.h"

#include <algorithm>
#include <bit>
#include <ranges>
#include <unordered_map>

namespace kindred {
namespace {

constexpr int mostCandidates = 12;

/// The places of side a that have each hash, in order.
class Places {
public:
    explicit Places(std::size_t count)
        : shift_(64 - std::bit_width(count * 2 + 1)), heads_(std::size_t{1} << (64 - shift_)) {
        entries_.reserve(count + 1);
        entries_.emplace_back();
    }

    /// Add the last place first.
    void add(std::uint64_t hash, std::uint32_t position) {
        std::uint32_t& head = heads_[hash >> shift_];
        entries_.push_back({static_cast<std::uint32_t>(hash >> 8), position, head});
        head = static_cast<std::uint32_t>(entries_.size() - 1);
    }

    template <class Visit>
    void forEach(std::uint64_t hash, Visit visit) const {
        std::uint32_t index = heads_[hash >> shift_];
        for (int tried = 0; index != 0 && tried < mostCandidates; ++tried, index = entries_[index].next) {
            if (entries_[index].check == static_cast<std::uint32_t>(hash >> 8)) {
                visit(entries_[index].position);
            }
        }
    }

private:
    struct Entry {
        std::uint32_t check = 0;
        std::uint32_t position = 0;
        std::uint32_t next = 0;
    };

    int shift_;
    std::vector<std::uint32_t> heads_;
    std::vector<Entry> entries_;
};

std::uint64_t hashOf(std::span<const Symbol> symbols) {
    std::uint64_t hash = symbols.size();
    for (const Symbol symbol : symbols) {
        hash = combine(hash, symbol);
    }
    return hash;
}

std::uint32_t exactLength(const Stream& a, const Stream& b, std::uint32_t atA, std::uint32_t atB) {
    std::uint32_t length = 0;
    while (a.symbols[atA + length] == b.symbols[atB + length] && (a.taken[atA + length] | b.taken[atB + length]) == 0) {
        ++length;
    }
    return length;
}

std::uint32_t renamedLength(const Stream& a, const Stream& b, std::uint32_t atA, std::uint32_t atB) {
    std::uint32_t length = 0;
    while (inWindow(a.codes[atA + length], length) == inWindow(b.codes[atB + length], length) &&
           (a.taken[atA + length] | b.taken[atB + length]) == 0) {
        ++length;
    }
    return length;
}

} // namespace

std::vector<Run> wholeFileSeeds(const Stream& a, const Stream& b) {
    std::unordered_map<std::uint32_t, std::vector<TokenRange>> bySize;
    for (const TokenRange file : a.files) {
        bySize[file.size()].push_back(file);
    }
    std::vector<Run> seeds;
    std::vector<bool> used(b.files.size());
    for (const bool exact : {true, false}) {
        const auto keyOf = [exact](const Stream& stream, TokenRange file) {
            return hashOf(std::span(exact ? stream.symbols : stream.shapes).subspan(file.begin, file.size()));
        };
        std::unordered_map<std::uint64_t, std::vector<TokenRange>> byContent;
        for (std::size_t index = 0; index < b.files.size(); ++index) {
            const TokenRange file = b.files[index];
            const auto sameSize = bySize.find(file.size());
            if (used[index] || sameSize == bySize.end()) {
                continue;
            }
            for (; !sameSize->second.empty(); sameSize->second.pop_back()) {
                byContent[keyOf(a, sameSize->second.back())].push_back(sameSize->second.back());
            }
            std::vector<TokenRange>& alike = byContent[keyOf(b, file)];
            if (!alike.empty() &&
                (exact ? exactLength : renamedLength)(a, b, alike.back().begin, file.begin) == file.size()) {
                seeds.push_back({alike.back().begin, file.begin, file.size()});
                alike.pop_back();
                used[index] = true;
            }
        }
        for (const auto& [key, files] : byContent) {
            for (const TokenRange file : files) {
                bySize[file.size()].push_back(file);
            }
        }
        for (auto& [size, files] : bySize) {
            std::ranges::sort(files);
        }
    }
    return seeds;
}

std::vector<Run> exactSeeds(const Stream& a, const Stream& b, std::uint32_t block) {
    struct Block {
        std::uint64_t hash = 0;
        std::uint32_t position = 0;
        auto operator<=>(const Block&) const = default;
    };
    std::vector<Block> blocks;
    for (const TokenRange range : a.freeRanges(block)) {
        for (std::uint32_t at = range.begin; at + block <= range.end; at += block) {
            blocks.push_back({hashOf(std::span(a.symbols).subspan(at, block)), at});
        }
    }
    if (blocks.empty()) {
        return {};
    }
    // A block that repeats is one pattern, or a table of zeros would give a hit for every pair of places.
    std::ranges::sort(blocks);
    std::vector<std::span<const Symbol>> patterns;
    std::vector<std::size_t> firstBlock;
    for (std::size_t index = 0; index < blocks.size(); ++index) {
        if (index == 0 || blocks[index].hash != blocks[index - 1].hash) {
            patterns.push_back(std::span(a.symbols).subspan(blocks[index].position, block));
            firstBlock.push_back(index);
        }
    }
    firstBlock.push_back(blocks.size());

    std::vector<Run> seeds;
    std::uint32_t reached = 0;
    for (const Hit hit : Sbi<Symbol>(patterns).findAll(b.symbols)) {
        const auto atB = static_cast<std::uint32_t>(hit.position);
        if (atB < reached) {
            continue;
        }
        Run best;
        const std::size_t first = firstBlock[hit.pattern.value];
        for (std::size_t index = first; index < std::min(first + mostCandidates, firstBlock[hit.pattern.value + 1]);
             ++index) {
            const std::uint32_t length = exactLength(a, b, blocks[index].position, atB);
            best = length > best.length ? Run{blocks[index].position, atB, length} : best;
        }
        if (best.length >= block) {
            seeds.push_back(best);
            reached = atB + best.length;
        }
    }
    return seeds;
}

std::vector<Run> renamedSeeds(const Stream& a, const Stream& b, std::uint32_t m) {
    const std::vector<TokenRange> freeA = a.freeRanges(m);
    const std::vector<TokenRange> freeB = b.freeRanges(m);
    if (freeA.empty() || freeB.empty()) {
        return {};
    }
    std::size_t count = 0;
    for (const TokenRange range : freeA) {
        count += range.size();
    }
    Places places(count);
    std::vector<std::uint64_t> hashes;
    for (const TokenRange range : std::views::reverse(freeA)) {
        hashGrams(std::span(a.codes).subspan(range.begin, range.size()), m, hashes);
        for (auto offset = static_cast<std::uint32_t>(hashes.size()); offset-- > 0;) {
            places.add(hashes[offset], range.begin + offset);
        }
    }

    std::vector<Run> seeds;
    for (const TokenRange range : freeB) {
        hashGrams(std::span(b.codes).subspan(range.begin, range.size()), m, hashes);
        for (std::uint32_t offset = 0; offset < hashes.size();) {
            Run best;
            places.forEach(hashes[offset], [&](std::uint32_t atA) {
                const std::uint32_t length = renamedLength(a, b, atA, range.begin + offset);
                best = length > best.length ? Run{atA, range.begin + offset, length} : best;
            });
            if (best.length >= m) {
                seeds.push_back(best);
            }
            offset += best.length >= m ? best.length - m / 2 : 1;
        }
    }
    return seeds;
}

} // namespace kindred
