#pragma once

// The output side of `check`, `report` and `course`.

#include "app/call.h"
#include "report/course/course_report.h"
#include "report/hearing.h"
#include "store/case_file.h"

namespace kindred {

constexpr Option allPairsOption{"all-pairs", "",
                                "List every pair that scores above 0, not only the best, flagged and borderline."};

constexpr Option outcomesOption{"outcomes", "FILE",
                                "Write a CSV with each student's decision and outcome, for a grade book."};

/// For `report` and `course`.
inline const std::vector hearingOptions{
    Option{"student", "STUDENT", "Make the report this student's dossier. With --anonymise-but, it is their own copy."},
    Option{"meeting", "FILE", "With --student, write a PDF sheet of questions for meeting them."},
    Option{"invitation", "FILE", "With --student, write an invitation to that meeting, in plain text."},
    Option{"dossiers", "FOLDER", "Write the panel's PDF and their own copy for each student with a confirmed pair."},
};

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
    void write(const CourseReport& report) const;

private:
    /// For writing. It shows no progress where that would mix with a report on standard output.
    Control control() const;
    /// `student` is the one of --student.
    void writeHearings(const Casebook& book, std::optional<StudentId> student) const;
    bool usesStandardOutput() const;
    void announce(std::string_view option, const std::vector<std::filesystem::path>& files) const;

    const Call& call_;
    std::vector<ExportTarget> targets_;
    std::optional<std::filesystem::path> outcomes_;
    std::optional<std::filesystem::path> meeting_;
    std::optional<std::filesystem::path> invitation_;
    std::vector<std::filesystem::path> files_; ///< All that will be written.
    bool table_ = true;
};

/// Throws Error if writing the option's file would overwrite one of those that are taken, or a file within one.
void refuseIfTaken(const Call& call, std::string_view option, const std::filesystem::path& file,
                   std::span<const std::filesystem::path> taken);

} // namespace kindred
