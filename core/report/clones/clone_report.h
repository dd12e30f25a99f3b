#pragma once

#include "clones/baseline.h"

#include <optional>

namespace kindred {

enum class CloneFormat : std::uint8_t { Json, Sarif, Html };

struct CloneReport {
    ClonesPtr clones;
    std::optional<std::vector<Additions>> additions; ///< By class, if there is a baseline.

    bool isNew(std::size_t position) const { return additions && !(*additions)[position].empty(); }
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
