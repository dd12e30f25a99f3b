#pragma once

// Runs from which matches grow. Side a's free tokens are cut into short blocks, which are all found in one pass over
// side b's. Each hit is lengthened while the tokens agree. A block that repeats is one pattern and is tried in a few of
// its places, and hits inside a run already found are passed over, so repetitive code costs linear time too.

#include "analysis/align/stream.h"
#include "base/control.h"

namespace kindred {

enum class Agreement : std::uint8_t {
    Exact,   ///< The same tokens: SBI finds them.
    Renamed, ///< The same under one renaming, whatever the literals: a table of hashes finds them.
};

struct Seed {
    Run run;
    std::uint32_t worth = 0;    ///< Its length, and more where names or scopes agree.
    bool crossesScopes = false; ///< It sets code against what is not its namesake.
};

/// How side a is cut. Every run of length + step - 1 tokens takes in a whole block.
struct Blocks {
    std::uint32_t length = 0;
    std::uint32_t step = 0;
    bool crossTasks = true; ///< Whether a block is looked for in the answers to other tasks too.
};

/// Whole files that agree. A file is in one run at most.
std::vector<Run> wholeFileRuns(const Stream& a, const Stream& b, Agreement agreement);

/// Among the tokens that are not taken.
std::vector<Seed> findSeeds(const Stream& a, const Stream& b, Agreement agreement, Blocks blocks,
                            const Control& control);

} // namespace kindred
