#pragma once

#include "clones/baseline.h"

#include <optional>

namespace kindred {

enum class CloneFormat : std::uint8_t { Json, Sarif, Html };

struct CloneReport {
    ClonesPtr clones;
    std::optional<CloneChanges> changes; ///< If there is a baseline.
    std::string since;                   ///< What to call that: "the baseline", or a revision.

    /// Of a class. There are none without a baseline.
    const Additions& additionsTo(std::size_t position) const;
    bool isNew(std::size_t position) const { return !additionsTo(position).empty(); }
    std::span<const LoneEdit> loneEdits() const { return changes ? changes->loneEdits : std::span<const LoneEdit>(); }
    /// Of classes.
    std::size_t newCount() const;
};

/// `file` may be "-". Throws Error with the file's name.
void exportClones(const CloneReport& report, CloneFormat format, const std::filesystem::path& file,
                  const Control& control = {});

/// For a terminal: the first classes as `file:line`, or only the new ones if there is a baseline, then the figures.
std::string cloneSummary(const CloneReport& report);

/// Reads the JSON of an earlier run. Throws Error with the file's name.
CloneBaseline readCloneBaseline(const std::filesystem::path& file);

} // namespace kindred
