#pragma once

#include "base/control.h"
#include "ingest/cohort.h"

#include <filesystem>

namespace kindred {

struct ReadRequest {
    std::vector<std::filesystem::path> paths;
    std::vector<std::filesystem::path> starter;
    std::vector<std::filesystem::path> prior;
    bool demo = false;                ///< The built-in class takes the place of `paths`.
    std::string language;             ///< Empty to detect it for each file.
    std::string encoding;             ///< Empty to detect it.
    std::vector<std::string> exclude; ///< Globs.
    bool hashFiles = false;           ///< Fill in SourceFile::sha256.
};

/// Reads and lexes a class. Throws Error for a missing path or an unknown language or encoding; any other fault
/// becomes a Notice. The result may hold too few submissions to compare.
Cohort readCohort(const ReadRequest& request, const Control& control = {});

} // namespace kindred
