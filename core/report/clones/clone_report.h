#pragma once

#include "clones/baseline.h"

#include <optional>

namespace kindred {

enum class CloneFormat : std::uint8_t { Json, Sarif, Html };

struct CloneReport {
    ClonesPtr clones;
    std::optional<std::vector<bool>> isNew; ///< By class, if there is a baseline.

    std::size_t newCount() const;
};

/// `file` may be "-". Throws Error with the file's name.
void exportClones(const CloneReport& report, CloneFormat format, const std::filesystem::path& file,
                  const Control& control = {});

/// For a terminal: the largest classes as `file:line`, or only the new ones if there is a baseline, then the figures.
std::string cloneSummary(const CloneReport& report);

/// Reads the JSON of an earlier run. Throws Error with the file's name.
CloneBaseline readCloneBaseline(const std::filesystem::path& file);

} // namespace kindred
