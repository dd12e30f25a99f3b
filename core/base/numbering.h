#pragma once

#include "base/prefetch.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace kindred {

/// Numbers keys from 0 as they first appear, so that facts about them can live in plain arrays.
/// Open addressing, kept under half full.
class Numbering {
public:
    static constexpr std::uint32_t none = UINT32_MAX;

    std::uint32_t count() const { return count_; }
    std::uint32_t find(std::uint32_t key) const { return slots_[positionOf(key)].number; }

    /// The key's number, which is new if the key is.
    std::uint32_t add(std::uint32_t key) {
        if (std::size_t{count_} * 2 >= slots_.size()) {
            grow();
        }
        Slot& slot = slots_[positionOf(key)];
        const bool isNew = slot.number == none;
        slot = {key, isNew ? count_ : slot.number};
        count_ += isNew ? 1 : 0;
        return slot.number;
    }

    /// A hint that this key will soon be looked up.
    void expect(std::uint32_t key) const { prefetch(&slots_[homeOf(key)]); }

private:
    struct Slot {
        std::uint32_t key = 0;
        std::uint32_t number = none;
    };

    std::size_t homeOf(std::uint32_t key) const { return (key * 0x9e3779b97f4a7c15ULL >> 32) & (slots_.size() - 1); }

    std::size_t positionOf(std::uint32_t key) const {
        std::size_t position = homeOf(key);
        // One test and not two: whether a key is new cannot be predicted.
        while (std::min(slots_[position].key ^ key, ~slots_[position].number) != 0) {
            position = (position + 1) & (slots_.size() - 1);
        }
        return position;
    }

    void grow() {
        std::vector<Slot> old(slots_.size() * 4);
        old.swap(slots_);
        for (const Slot slot : old) {
            if (slot.number != none) {
                slots_[positionOf(slot.key)] = slot;
            }
        }
    }

    std::vector<Slot> slots_ = std::vector<Slot>(512);
    std::uint32_t count_ = 0;
};

} // namespace kindred
