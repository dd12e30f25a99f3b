#pragma once

// The encoding inside stored blobs: whole numbers take 7 bits a byte, lowest first, on any machine. Fields have
// no tags, which keeps a case small and quick to read, so a reader must know the format of the file that it reads.
//
// Only the newest format is written. To add a field, write it after its neighbours, and read it under
// `if (reader.since(Version::…))`. A file from before then leaves the field at its default.

#include "base/ids.h"

#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kindred::store {

/// Of case files and libraries alike, as they store submissions in one way. A released format never changes.
enum class Version : std::uint8_t { One = 1, Two = 2, Newest = Two };

/// Stored bytes are not what was written. See blaming().
class Damaged : public std::exception {};

inline void require(bool sound) {
    if (!sound) {
        throw Damaged();
    }
}

class Writer {
public:
    void number(std::uint64_t value) {
        for (; value >= 0x80; value >>= 7) {
            bytes_.push_back(static_cast<char>(value | 0x80));
        }
        bytes_.push_back(static_cast<char>(value));
    }
    void flag(bool value) { number(value ? 1 : 0); }
    void real(float value);
    void optionalReal(std::optional<float> value);
    void text(std::string_view value);
    void texts(const std::vector<std::string>& values);

    template <class Tag>
    void range(Range<Tag> value) {
        number(value.begin);
        number(value.size());
    }

    template <class List, class WriteOne>
    void list(const List& items, WriteOne writeOne) {
        number(items.size());
        for (const auto& item : items) {
            writeOne(item);
        }
    }

    const std::string& bytes() const { return bytes_; }

private:
    std::string bytes_;
};

/// Every call throws Damaged rather than read past the end, or return a value out of range.
class Reader {
public:
    Reader(std::string_view bytes, Version version) : rest_(bytes), version_(version) {}

    /// Whether the bytes hold the fields that this version added.
    bool since(Version version) const { return version_ >= version; }

    std::uint64_t number() {
        if (!rest_.empty() && static_cast<unsigned char>(rest_.front()) < 0x80) {
            const auto value = static_cast<unsigned char>(rest_.front());
            rest_.remove_prefix(1);
            return value;
        }
        return longNumber();
    }
    std::uint32_t upTo(std::uint64_t most = UINT32_MAX) {
        const std::uint64_t value = number();
        require(value <= most && value <= UINT32_MAX);
        return static_cast<std::uint32_t>(value);
    }
    std::uint32_t below(std::size_t count) {
        require(count > 0);
        return upTo(count - 1);
    }
    /// Of things still to be read, which bounds what a damaged count can allocate.
    std::uint32_t count() { return upTo(rest_.size()); }
    bool flag() { return upTo(1) != 0; }
    /// From 0 to 1.
    float share();
    float real();
    std::optional<float> optionalReal();
    std::string_view view();
    std::string text() { return std::string(view()); }
    std::vector<std::string> texts();

    template <class Enum>
    Enum choice(Enum last) {
        return static_cast<Enum>(upTo(static_cast<std::uint64_t>(last)));
    }

    template <class RangeType>
    RangeType range(std::size_t limit) {
        const std::uint32_t begin = upTo(limit);
        return {begin, begin + upTo(limit - begin)};
    }

    template <class ReadOne>
    auto list(ReadOne readOne) {
        std::vector<decltype(readOne())> items;
        const std::uint32_t size = count();
        items.reserve(size);
        for (std::uint32_t index = 0; index < size; ++index) {
            items.push_back(readOne());
        }
        return items;
    }

    bool atEnd() const { return rest_.empty(); }

private:
    std::uint64_t longNumber();

    std::string_view rest_;
    Version version_;
};

/// One Zstandard frame, with a checksum.
std::string packed(std::string_view bytes);
std::string unpacked(std::string_view frame);

} // namespace kindred::store
