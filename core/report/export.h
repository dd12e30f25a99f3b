#pragma once

// The one way out for the results of a class, for the window and the command line.

#include "store/review.h"

#include <filesystem>
#include <span>
#include <string_view>

namespace kindred {

enum class Format { Csv, Json, Html, Pdf };

/// How a format is offered, on the command line and in the window.
struct FormatInfo {
    Format format = Format::Csv;
    std::string_view name;    ///< Its option, and its files' ending: "csv".
    std::string_view title;   ///< "CSV".
    std::string_view purpose; ///< "The pairs, for a spreadsheet."
};

/// The most used first.
std::vector<FormatInfo> reportFormats();

/// What an export holds.
struct Report {
    static constexpr std::size_t bestPairs = 100; ///< Listed whether or not they are flagged.

    AnalysisPtr analysis;
    Review review;
    /// Empty for the whole class. One student gives their dossier. Two give the evidence for that pair, listed or not;
    /// more, for that group.
    std::vector<SubmissionId> focus;
    bool allPairs = false; ///< List every kept pair, and not only the best, borderline, flagged and reviewed.
    /// For a pair: show how the nearest unrelated student wrote their strongest match. That is a third person's code.
    bool nearestVersion = false;
};

/// How many pairs score above 0 and are not listed.
std::uint64_t pairsLeftOut(const Report& report);

/// For a terminal: the class's figures, its best pairs, its groups and its common code.
std::string summaryTable(const Report& report);

/// Writes the whole file or leaves what was there; "-" is standard output. Throws Error with the file's name.
/// Runs on any thread. A PDF needs a QGuiApplication, though no display.
void exportReport(const Report& report, Format format, const std::filesystem::path& file, const Control& control = {});

struct ExportTarget {
    Format format = Format::Csv;
    std::filesystem::path file;
};

/// exportReport() for each target in turn, but the evidence is gathered only once.
void exportReports(const Report& report, std::span<const ExportTarget> targets, const Control& control = {});

/// Writes a PDF for each confirmed pair or group, named after its students, and returns their paths. It makes the
/// folder if need be, and ignores the report's focus.
std::vector<std::filesystem::path> exportConfirmed(const Report& report, const std::filesystem::path& folder,
                                                   const Control& control = {});

} // namespace kindred
