#pragma once

#include "base/hash.h"
#include "match/symbol.h"

#include <vector>

namespace kindred {

/// Numbers names from 0 as they first appear, so that facts about them can live in plain arrays.
class NameIds {
public:
    std::uint32_t idOf(Symbol name) {
        Slot& slot = slotOf(name);
        return slot.name == name ? slot.id : add(name);
    }
    std::uint32_t count() const { return count_; }

private:
    struct Slot {
        Symbol name = 0; ///< Never 0 for a name, which has its parameter bit.
        std::uint32_t id = 0;
    };

    Slot& slotOf(Symbol name) {
        const std::size_t mask = slots_.size() - 1;
        std::size_t position = (combine(0, name) >> 32) & mask;
        while (slots_[position].name != name && slots_[position].name != 0) {
            position = (position + 1) & mask;
        }
        return slots_[position];
    }

    std::uint32_t add(Symbol name) {
        if (count_ * 4 >= slots_.size()) {
            std::vector<Slot> old(slots_.size() * 4);
            old.swap(slots_);
            for (const Slot& slot : old) {
                if (slot.name != 0) {
                    slotOf(slot.name) = slot;
                }
            }
        }
        slotOf(name) = {name, count_};
        return count_++;
    }

    std::vector<Slot> slots_ = std::vector<Slot>(256);
    std::uint32_t count_ = 0;
};

} // namespace kindred
