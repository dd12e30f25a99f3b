#pragma once

// The encoding inside stored blobs. A stored type has one function, fields(), which lists what it holds, and the Codec
// that it is given either writes those fields or reads them. So the two directions cannot drift apart.
//
// Whole numbers take 7 bits a byte, lowest first, on any machine. Fields have no tags, which keeps a case small and
// quick to read, so a reader must know the format of its file. Only the newest is written. A new field is one line:
//
//     codec.since(Version::Three, file.author);

#include "base/ids.h"

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace kindred::store {

/// Of cases, libraries and courses alike, as they store submissions in one way. A released format never changes.
enum class Version : std::uint8_t { One = 1, Two = 2, Three = 3, Newest = Three };

/// Stored bytes are not what was written. See blaming().
class Damaged : public std::exception {};

inline void require(bool sound) {
    if (!sound) {
        throw Damaged();
    }
}

/// Writing changes no field. Reading throws Damaged rather than pass the end, or give a value out of range.
class Codec {
public:
    /// One that writes.
    Codec() = default;
    /// One that reads.
    Codec(std::string_view bytes, Version version) : reading_(true), rest_(bytes), version_(version) {}

    bool reading() const { return reading_; }
    Version version() const { return version_; }
    bool atEnd() const { return rest_.empty(); }
    const std::string& bytes() const { return written_; }

    /// Numbers, texts, paths, times, lists and maps, and any type that has a fields() in this namespace.
    void operator()(auto&... values) { (field(values), ...); }

    /// Fields that this version added, which an older file leaves as they are. Tells whether the bytes have them.
    bool since(Version version, auto&... values) {
        if (version_ >= version) {
            (*this)(values...);
        }
        return version_ >= version;
    }

    /// What must hold of the fields that have been read.
    void check(bool sound) const { require(sound || !reading_); }

    /// A number from `base` to `base + most`, stored as its distance from the base.
    void upTo(std::uint32_t& value, std::uint64_t most, std::uint32_t base = 0);
    /// From 0 to 1.
    void share(float& value);

    template <class Enum>
    void choice(Enum& value, Enum last) {
        storedAs<std::uint8_t>(value);
        check(value <= last);
    }

    /// A position in a list of this size.
    template <class Tag>
    void id(Id<Tag>& id, std::size_t size) {
        field(id.value);
        check(id.value < size);
    }

    template <class Tag>
    void ids(std::vector<Id<Tag>>& ids, std::size_t size) {
        list(ids, [&](Id<Tag>& one) { id(one, size); });
    }

    template <class Tag>
    void range(Range<Tag>& range, std::size_t limit) {
        upTo(range.begin, limit);
        upTo(range.end, limit - range.begin, range.begin);
    }

    template <class Item>
    void list(std::vector<Item>& items, auto fieldsOfItem) {
        const std::size_t size = count(items.size());
        if (reading_) {
            items.resize(size);
        }
        std::ranges::for_each(items, fieldsOfItem);
    }

    /// What the pointer leads to, which reading makes anew.
    template <class Value>
    Value& shared(std::shared_ptr<const Value>& pointer) {
        if (reading_) {
            pointer = std::make_shared<Value>();
        }
        return const_cast<Value&>(*pointer);
    }

    /// One number, either way: `value` if writing, and else the next that is read.
    std::uint64_t number(std::uint64_t value = 0) {
        if (reading_) {
            return readNumber();
        }
        for (; value >= 0x80; value >>= 7) {
            written_.push_back(static_cast<char>(value | 0x80));
        }
        written_.push_back(static_cast<char>(value));
        return value;
    }
    /// The same for the number of things that follow, which bounds what a damaged count can allocate.
    std::size_t count(std::size_t size);
    /// The same for a text. What is read is not copied.
    std::string_view view(std::string_view text = {});

private:
    std::uint64_t readNumber() {
        std::uint64_t value = 0;
        for (unsigned shift = 0;; shift += 7) {
            require(!rest_.empty() && shift < 64);
            const auto byte = static_cast<unsigned char>(rest_.front());
            rest_.remove_prefix(1);
            value |= std::uint64_t{byte & 0x7FU} << shift;
            if (byte < 0x80) {
                return value;
            }
        }
    }

    template <class Number, class Value>
    void storedAs(Value& value) {
        if (reading_) {
            const std::uint64_t read = readNumber();
            require(read <= std::numeric_limits<Number>::max());
            value = static_cast<Value>(read);
        } else {
            number(static_cast<Number>(value));
        }
    }

    void field(float& value);
    void field(std::optional<float>& value);
    void field(std::string& text);
    void field(std::filesystem::path& path);
    void field(std::optional<std::chrono::sys_seconds>& time);

    template <class Item>
    void field(std::vector<Item>& items) {
        list(items, [this](Item& item) { field(item); });
    }

    template <class Key, class Value>
    void field(std::map<Key, Value>& map) {
        std::vector<std::pair<Key, Value>> entries(map.begin(), map.end());
        list(entries, [this](auto& entry) { (*this)(entry.first, entry.second); });
        if (reading_) {
            map = {entries.begin(), entries.end()};
        }
    }

    template <class Value>
    void field(Value& value) {
        if constexpr (std::is_unsigned_v<Value>) {
            storedAs<Value>(value);
        } else {
            fields(*this, value);
        }
    }

    bool reading_ = false;
    std::string_view rest_;
    std::string written_;
    Version version_ = Version::Newest;
};

/// For a function of fields that is given a Codec that writes.
template <class Value>
Value& toWrite(const Value& value) {
    return const_cast<Value&>(value);
}

std::string encoded(const auto&... values) {
    Codec codec;
    codec(toWrite(values)...);
    return codec.bytes();
}

template <class Value>
Value decoded(std::string_view bytes, Version version) {
    Value value;
    Codec codec(bytes, version);
    codec(value);
    require(codec.atEnd());
    return value;
}

/// One Zstandard frame, with a checksum.
std::string packed(std::string_view bytes);
std::string unpacked(std::string_view frame);

} // namespace kindred::store
