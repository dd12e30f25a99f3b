#pragma once

// The ways to change what a class is compared with, or how. Each runs the analysis again, on any thread.

#include "ui/review/open_case.h"

namespace kindred::ui {

/// Gives new results from the last ones, without Results::anonymised.
using Revision = std::function<Results(const Results&, const Control&)>;

enum class Extra { Late, Starter, Prior };

/// All that the origin names, read from disk.
Cohort readOrigin(const Origin& origin, const Control& control);

/// Says what a re-run gained or lost, so that adding a folder without code does not pass for a success.
QString changeWords(const Cohort& before, const Analysis& after);

Revision adding(Extra extra, std::vector<std::filesystem::path> paths);
Revision addingLibrary(std::filesystem::path library);
Revision declaringStarter(FilePtr file);
Revision removingStarter();
Revision removingPrior();
/// Reads the class from disk again, with other corrections if they are given. Common code that was declared starter
/// code stays so.
Revision rereading(std::optional<Corrections> corrections = {});
/// Settings that were changed since then stay as they are.
Revision restoringSources(std::shared_ptr<const Results> earlier);
Revision movingFlagLine(std::optional<float> line);
Revision settingShortestMatch(std::uint32_t tokens);

} // namespace kindred::ui
