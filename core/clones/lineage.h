#pragma once

// What became of an earlier version's clones. Each old instance is followed through the diff (history.h) to where it
// stands now, so two places are known to have been copies even if the search no longer lists them together.

#include "clones/baseline.h"

namespace kindred::clones {

/// A file as it is now.
struct DatedFile {
    HashedFile hashed;                      ///< Empty, like `ages`, if the baseline missed the file.
    std::vector<std::uint32_t> firstTokens; ///< By statement, and then the number of tokens.
    std::vector<bool> startsFunction;
    std::vector<Age> ages;
};

/// An old instance, as it was in CloneBaseline::files and as it is in the project.
struct Descent {
    Stretch before;
    Stretch now;
};

/// An old class, without those instances of which less than half is left.
struct Family {
    std::vector<Descent> members;
    bool isTest = false;
};

struct Lineage {
    Lineage(const CloneBaseline& baseline, const Clones& found, const Control& control);

    std::span<const Token> tokensOf(FileId file, std::uint32_t statement) const;

    const Clones& clones;
    std::vector<DatedFile> files; ///< By FileId.
    std::vector<Family> families;
};

} // namespace kindred::clones
