#pragma once

// The stage before ranking:
//
//   passages.h   runs of m-grams that the same several students have
//   holdings.h   who has each, unchanged (SBI) or renamed (MPM)
//   here         passages with nearly the same holders are one source
//   signs.h      which sources are nobody's
//
// The teacher's answers change no source's bounds, so an id that one run printed means the same in the next.

#include "analysis/sources/signs.h"

namespace kindred {

class SourceFinder {
public:
    /// Reads the cohort, the settings, the tasks, and the sides with their starter code masked.
    SourceFinder(const Analysis& analysis, const Control& control);

    /// The class under any renaming, which the ranking reads too.
    const ClassGrams& shapes() const { return *shapes_; }

    /// Masks what is set aside, wherever it lies.
    void mask(std::vector<Side>& sides) const;

    /// All that were found, in no order, and with no flags counted.
    std::vector<Source> all() const;

    /// Of those, once their flags are counted, all but the questions that are not worth a teacher's time.
    std::vector<Source> worthShowing(std::vector<Source> sources) const;

    /// The longest passage of each widely held source, for Analysis::commonCode.
    std::vector<CommonPassage> commonCode() const;

private:
    struct Entry {
        Source source;
        HeldCode code;
        bool isWidelyHeld = false;
    };

    std::optional<ClassGrams> shapes_;
    std::vector<Entry> entries_;
};

} // namespace kindred
