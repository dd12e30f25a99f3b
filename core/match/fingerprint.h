#pragma once

// Hashes of a few words of a window. They depend on the byte order, so none is stored.

#include <cstdint>
#include <cstring>

namespace kindred {

template <class Word>
Word loadWord(const std::uint8_t* bytes) {
    Word word;
    std::memcpy(&word, bytes, sizeof word);
    return word;
}

/// Hashes `Count` words spread evenly over a window, and never reads outside it. The high bits are the best.
template <class Word, std::size_t Count>
class Fingerprint {
public:
    explicit Fingerprint(std::size_t width) : last_(width - sizeof(Word)), third_((last_ + 2) / 3) {}

    std::uint64_t operator()(const std::uint8_t* window) const {
        std::uint64_t hash = loadWord<Word>(window) * 0x9e3779b97f4a7c15ULL;
        if constexpr (Count >= 2) {
            hash += loadWord<Word>(window + last_) * 0xd6e8feb86659fd93ULL;
        }
        if constexpr (Count == 4) {
            hash += loadWord<Word>(window + third_) * 0xa0761d6478bd642fULL;
            hash += loadWord<Word>(window + last_ - third_) * 0xe7037ed1a0b428dbULL;
        }
        return hash;
    }

private:
    std::size_t last_;
    std::size_t third_;
};

/// Calls `use` with the cheapest fingerprint for windows of `width` bytes, so that its loop is compiled for that one.
template <class Use>
auto withFingerprint(std::size_t width, Use use) {
    if (width > 16) {
        return use(Fingerprint<std::uint64_t, 4>(width));
    }
    if (width > 8) {
        return use(Fingerprint<std::uint64_t, 2>(width));
    }
    if (width == 8) {
        return use(Fingerprint<std::uint64_t, 1>(width));
    }
    if (width >= 4) {
        return use(Fingerprint<std::uint32_t, 2>(width));
    }
    return width >= 2 ? use(Fingerprint<std::uint16_t, 2>(width)) : use(Fingerprint<std::uint8_t, 1>(width));
}

} // namespace kindred
