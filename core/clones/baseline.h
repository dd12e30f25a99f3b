#pragma once

// The gate: which duplication was added since an earlier run. A team keeps a gate only if it is nearly always right, so
// it asks more than the list does. An instance is new if its statements were added (history.h) and another instance has
// most of them too. Places play no part, nor do the settings, nor how the code happens to be cut into classes.

#include "clones/clones.h"
#include "clones/history.h"

#include <set>
#include <unordered_map>

namespace kindred {

struct CloneBaseline {
    std::vector<HashedFile> files;
    std::unordered_map<std::uint64_t, std::size_t>
        instances;                                 ///< By CloneClass::fingerprint. Only if there are no shapes.
    std::multiset<std::vector<std::string>> slips; ///< Each is `from`, `to` and `found`.
    std::set<std::string, std::less<>> unread;     ///< The files and folders that the run left out.

    /// Whether the run left this file out, so that nothing in it can be known to be new.
    bool missed(std::string_view path) const;
};

struct NewInstance {
    std::uint32_t instance = 0; ///< A position in the class, like the next.
    std::uint32_t original = 0; ///< The one that it is a copy of: an old one, if any fits.
};

/// What is new in one class.
struct Additions {
    std::vector<NewInstance> instances;
    std::vector<std::uint32_t> slips; ///< Positions in CloneClass::slips.

    bool empty() const { return instances.empty() && slips.empty(); }
    bool hasInstance(std::size_t position) const;
    bool hasSlip(std::size_t position) const;
};

/// By position in Clones::classes.
std::vector<Additions> additionsSince(const CloneBaseline& baseline, const Clones& clones, const Control& control = {});

} // namespace kindred
