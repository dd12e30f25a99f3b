#pragma once

// What sources and flags say of each other. It reads plain results, so it holds after the flag line has been moved.

#include "analysis/analysis.h"

namespace kindred {

class HeldSources {
public:
    explicit HeldSources(const Analysis& analysis);

    /// Both hold a source that the teacher did not allow.
    bool isForbidden(const Pair& pair) const;

    /// The sources with their flags counted, in the order of Analysis::sources. A flag rests on the largest source
    /// that both hold, unless they have a match that is twice as long.
    std::vector<Source> withFlagsOf(std::span<const Pair> pairs) const;

private:
    bool holds(SubmissionId student, SourceId source) const;

    std::span<const Source> sources_;
    std::vector<std::vector<SourceId>> counted_; ///< By submission, those that are not set aside, the largest first.
};

} // namespace kindred
