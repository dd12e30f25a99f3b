#include "match/sbi.h"

#include "match/sbi_band.h"

namespace kindred {

namespace {

constexpr std::size_t lengthClasses = 7;
constexpr std::size_t chunkBytes = std::size_t{1} << 17;

/// Lengths 1, 2 to 3, 4 to 7 and so on; the last class has all from 64 bytes.
std::size_t lengthClass(std::size_t bytes) {
    return std::min<std::size_t>(std::bit_width(bytes), lengthClasses) - 1;
}

template <class Letter>
Bytes asBytes(std::span<const Letter> text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size_bytes()};
}

} // namespace

template <class Letter>
struct Sbi<Letter>::Bands {
    SbiIndex index;
    std::size_t numbered = 0;
    std::size_t patternLetters = 0;
    std::vector<SbiBand> list;

    /// The hits that start at letters [begin, end). They may reach past `end`, so chunks need no overlap of their own.
    void scan(Text text, std::size_t begin, std::size_t end, std::vector<Hit>& hits) const {
        hits.clear();
        for (const SbiBand& band : list) {
            const auto earlier = static_cast<std::ptrdiff_t>(hits.size());
            band.scan(asBytes(text.subspan(begin)), (end - begin) * sizeof(Letter), begin, hits);
            std::inplace_merge(hits.begin(), hits.begin() + earlier, hits.end());
        }
    }
};

template <class Letter>
Sbi<Letter>::Sbi(std::span<const Text> patterns, SbiIndex index) : bands_(std::make_unique<Bands>()) {
    bands_->index = index;
    std::array<std::vector<SbiBand::Pattern>, lengthClasses> classes;
    for (const Text pattern : patterns) {
        const PatternId id(bands_->numbered++);
        bands_->patternLetters += pattern.size();
        if (!pattern.empty()) {
            classes[lengthClass(pattern.size_bytes())].push_back({asBytes(pattern), id});
        }
    }
    for (const std::vector<SbiBand::Pattern>& members : classes) {
        if (!members.empty()) {
            const auto shortest = std::ranges::min(members, {}, [](const auto& member) { return member.bytes.size(); });
            bands_->list.emplace_back(members, shortest.bytes.size(), sizeof(Letter), index);
        }
    }
}

template <class Letter>
Sbi<Letter>::Sbi(Sbi&&) noexcept = default;
template <class Letter>
Sbi<Letter>& Sbi<Letter>::operator=(Sbi&&) noexcept = default;
template <class Letter>
Sbi<Letter>::~Sbi() = default;

template <class Letter>
PatternId Sbi<Letter>::add(Text pattern) {
    const SbiBand::Pattern added{asBytes(pattern), PatternId(bands_->numbered++)};
    const std::size_t length = added.bytes.size();
    bands_->patternLetters += pattern.size();
    if (length == 0) {
        return added.id;
    }
    for (SbiBand& band : bands_->list) {
        if (band.shortestBytes() <= length && lengthClass(band.shortestBytes()) == lengthClass(length)) {
            band.add(added);
            return added.id;
        }
    }
    // This band takes every length of its class, so no class ever has more than two.
    bands_->list.emplace_back(std::span(&added, 1), std::size_t{1} << lengthClass(length), sizeof(Letter),
                              bands_->index);
    return added.id;
}

template <class Letter>
void Sbi<Letter>::remove(PatternId pattern) {
    for (SbiBand& band : bands_->list) {
        band.remove(pattern);
    }
}

template <class Letter>
std::vector<Hit> Sbi<Letter>::findAll(Text text) const {
    std::vector<Hit> hits;
    bands_->scan(text, 0, text.size(), hits);
    return hits;
}

template <class Letter>
void Sbi<Letter>::scan(Text text, const Control& control, const HitSink& sink) const {
    // A chunk may cost as much as the patterns, so it is several times as long as they are.
    const std::size_t chunk = std::max(chunkBytes / sizeof(Letter), 8 * bands_->patternLetters);
    std::vector<std::vector<Hit>> buffers(control.workerCount());
    parallelFor((text.size() + chunk - 1) / chunk, control, Stage::Searching, [&](Task task) {
        // Moved out while it is filled, since neighbours in `buffers` share a cache line.
        std::vector<Hit> hits = std::move(buffers[task.worker]);
        bands_->scan(text, task.index * chunk, std::min((task.index + 1) * chunk, text.size()), hits);
        sink(task, hits);
        buffers[task.worker] = std::move(hits);
    });
}

template class Sbi<std::uint8_t>;
template class Sbi<Symbol>;

} // namespace kindred
