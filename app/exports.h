#pragma once

// The output side of `check`, `report` and `course`.

#include "app/call.h"
#include "report/export.h"
#include "store/case_file.h"

namespace kindred {

constexpr Option allPairsOption{"all-pairs", "",
                                "List every pair that scores above 0, not only the best, flagged and borderline."};

constexpr Option outcomesOption{"outcomes", "FILE",
                                "Write a CSV with each student's decision and outcome, for a grade book."};

class Exports {
public:
    static std::vector<Option> options();

    /// Throws Error at once for a file that cannot be written.
    explicit Exports(const Call& call);

    /// The same for one that would replace what a saved class was read from.
    void spare(const Origin& origin) const;

    /// Whether the CSV is all that will be shown.
    bool onlyCsv() const;
    bool has(Format format) const;
    bool anonymises() const;

    /// Focused and anonymised as the call asks.
    Report reportOn(const AnalysisPtr& analysis, const Review& review) const;
    void write(const Report& report) const;

    // The parts of that, for what is not a class.
    const std::vector<ExportTarget>& targets() const { return targets_; }
    /// For writing them. It shows no progress where that would mix with a report on standard output.
    Control control() const;
    const std::optional<std::filesystem::path>& outcomes() const { return outcomes_; }
    bool printsTable() const { return table_; }

private:
    bool usesStandardOutput() const;
    void writeConfirmed(const Report& report) const;

    const Call& call_;
    std::vector<ExportTarget> targets_;
    std::optional<std::filesystem::path> outcomes_;
    std::vector<std::filesystem::path> files_; ///< All that will be written.
    bool table_ = true;
};

/// Throws Error if writing the option's file would overwrite one of those that are taken, or a file within one.
void refuseIfTaken(const Call& call, std::string_view option, const std::filesystem::path& file,
                   std::span<const std::filesystem::path> taken);

} // namespace kindred
