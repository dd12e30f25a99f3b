#pragma once

// Which clones are new since an earlier run. Places play no part, and neither does how the duplicated code happens to
// be cut into classes: a class is new if much of it is in statements that are duplicated more often than they were.
// Some of those must also have been written since. Whether a borderline clone is listed depends on the order of the
// files and on its rivals, so old code may be listed for the first time.

#include "clones/clones.h"

#include <optional>
#include <unordered_map>

namespace kindred {

struct CloneBaseline {
    std::vector<std::uint32_t> duplicated;                    ///< StatementHashes::duplicated of all files.
    std::optional<std::vector<std::uint32_t>> others;         ///< Likewise. Early baselines lack them.
    std::unordered_map<std::uint64_t, std::size_t> instances; ///< By CloneClass::fingerprint.
};

/// A hash of each statement of a file. Baselines store these, so the hash is fixed.
struct StatementHashes {
    std::vector<std::uint32_t> duplicated; ///< Of those in any instance.
    std::vector<std::uint32_t> others;
};

/// By FileId.
std::vector<StatementHashes> hashStatements(const Clones& clones, const Control& control = {});

/// By position in Clones::classes.
std::vector<bool> newClasses(const Clones& clones, const CloneBaseline& baseline, const Control& control = {});

} // namespace kindred
