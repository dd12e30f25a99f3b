#pragma once

// Which clones are new since an earlier run. Places play no part, and neither does how the duplicated code happens to
// be cut into classes: a class is new if much of it is in statements that are duplicated more often than they were.

#include "analysis/clones/clones.h"

#include <unordered_map>

namespace kindred {

struct CloneBaseline {
    std::vector<std::uint32_t> statements;                    ///< What duplicatedStatements() gave, for all files.
    std::unordered_map<std::uint64_t, std::size_t> instances; ///< By CloneClass::fingerprint.
};

/// By FileId, a hash of each statement that is in any instance. Baselines store these, so the hash is fixed.
std::vector<std::vector<std::uint32_t>> duplicatedStatements(const Clones& clones);

/// By position in Clones::classes.
std::vector<bool> newClasses(const Clones& clones, const CloneBaseline& baseline);

} // namespace kindred
