#pragma once

// Which entries of a large library are worth comparing with a class. Each entry is known by a sketch: a sample of the
// features that it would be ranked by. The library lists the holders of each sketched feature, so a student's own
// features lead to the entries that share them, and the rarer a feature is, the more it counts.

#include "analysis/rank/features.h"
#include "base/control.h"
#include "match/vocabulary.h"

namespace kindred {

using EntryNumber = Id<struct EntryTag>; ///< A library's number for one of its entries.

/// Libraries store sketches. Raise this with any change to what sketchOf() gives, and they are made anew.
constexpr std::uint32_t sketchVersion = 2;

/// Sorted, and without repeats.
using Sketch = std::vector<FeatureKey>;

Sketch sketchOf(const Submission& entry);

class Resemblance {
public:
    /// Of the cohort's students, without their starter code.
    Resemblance(const Cohort& cohort, const Control& control);

    /// The number of a feature that some student has, or noWord.
    WordNumber find(FeatureKey key) const { return numbers_.find(key); }

    /// Give each feature's holders in rising order.
    void addHolders(WordNumber feature, std::span<const EntryNumber> entries);

    /// Each student's closest entries, in rising order.
    std::vector<EntryNumber> closest(const Control& control) const;

private:
    struct Holders {
        std::uint32_t students = 0;
        std::uint32_t entries = 0;
    };
    struct Holding {
        WordNumber feature = 0;
        WordNumber entry = 0; ///< In `entries_`.
    };

    Vocabulary<FeatureKey> numbers_;
    std::vector<std::vector<WordNumber>> features_; ///< By student.
    std::vector<Holders> holders_;                  ///< By feature.
    std::vector<Holding> holdings_;
    Vocabulary<std::uint32_t> entryNumbers_;
    std::vector<EntryNumber> entries_; ///< Those that share anything.
};

} // namespace kindred
