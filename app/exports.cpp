#include "app/exports.h"

#include "base/disk.h"
#include "base/error.h"
#include "base/lists.h"
#include "report/anonymise/anonymise.h"
#include "report/content/wording.h"
#include "report/course/grid.h"
#include "report/data/outcomes.h"
#include "report/output/output.h"
#include "report/render/text.h"
#include "store/files.h"
#include "store/group_review.h"
#include "workflow/outputs.h"

#include <algorithm>

namespace kindred {

namespace {

/// By id, or else by a name that only one has.
SubmissionId studentCalled(const Cohort& cohort, const std::string& word) {
    const std::vector<Submission>& all = cohort.submissions;
    auto found = std::ranges::find(all, word, &Submission::id);
    if (found == all.end()) {
        if (std::ranges::count(all, word, &Submission::name) > 1) {
            throw Error("several students are called '" + word + "'; give an id, as the CSV lists them");
        }
        found = std::ranges::find(all, word, &Submission::name);
    }
    if (found == all.end()) {
        for (const Notice& notice : cohort.skipped) {
            if (notice.wholeStudent && notice.student == word) {
                throw Error(word + " was not compared: " + notice.reason);
            }
        }
        const auto similar = std::ranges::find_if(
            all, [&word](const Submission& one) { return Words(one.name).contains(Words(word), Qt::CaseInsensitive); });
        throw Error("no submission has the id or name '" + word + "'. " +
                    (similar == all.end() ? "Ids look like '" + all.front().id + "'."
                                          : "Did you mean '" + similar->name + "'?"));
    }
    return SubmissionId(found - all.begin());
}

std::vector<SubmissionId> focusOf(const Call& call, const Analysis& analysis, const Review& review) {
    if (call.has("student")) {
        const SubmissionId student = studentCalled(*analysis.cohort, call.value("student"));
        if ((*analysis.cohort)[student].prior) {
            throw Error("--student: '" + call.value("student") + "' is prior work, and no student of this class");
        }
        return {student};
    }
    std::vector<SubmissionId> focus =
        mapped(call.values("pair"), [&](const std::string& word) { return studentCalled(*analysis.cohort, word); });
    if (!focus.empty() && (focus.size() != 2 || focus[0] == focus[1] || call.has("group"))) {
        throw Error("--pair takes two different students, and cannot go with --group");
    }
    if (!call.has("group")) {
        return focus;
    }
    const SubmissionId member = studentCalled(*analysis.cohort, call.value("group"));
    std::vector<ReviewedGroup> groups = reviewedGroups(analysis, review);
    std::ranges::stable_partition(groups,
                                  [](const ReviewedGroup& group) { return group.decision != Decision::Dismissed; });
    for (const ReviewedGroup& group : groups) {
        if (!group.loose && std::ranges::binary_search(group.members, member)) {
            return group.members;
        }
    }
    throw Error("--group: '" + call.value("group") + "' is in no group. Use --pair to compare any two students.");
}

} // namespace

void refuseIfTaken(const Call& call, std::string_view option, const std::filesystem::path& file,
                   std::span<const std::filesystem::path> taken) {
    std::error_code ignored;
    if (!std::filesystem::is_other(file, ignored) &&
        std::ranges::any_of(taken, [&](const auto& other) { return store::isSameFile(file, other); })) {
        throw Error("--" + std::string(option) + " " + call.value(option) +
                    ": this call already uses that file for something else");
    }
    refuseToReplaceInput(file, taken);
}

std::vector<Option> Exports::options() {
    std::vector<Option> options{
        allPairsOption,
        {"anonymise", "", "Replace students' names and ids everywhere, in paths and code too."},
        {"anonymise-but", "STUDENT",
         "The same for all but this student, who can then be shown the report. Your notes are left out."},
        {"notes", "", "Keep your notes in a report made with --anonymise-but."},
    };
    for (const FormatInfo& format : reportFormats()) {
        options.push_back({format.name, "FILE", format.purpose});
    }
    return options;
}

Exports::Exports(const Call& call) : call_(call) {
    auto taken = call.pathsWith({"save", "library", "starter", "prior", "reference", "roster"});
    const auto claim = [&](std::string_view option) {
        std::optional<std::filesystem::path> file = call.outputPath(option);
        if (file) {
            refuseIfTaken(call, option, *file, taken);
            taken.push_back(*file);
            files_.push_back(*file);
        }
        return file;
    };
    for (const FormatInfo& format : reportFormats()) {
        if (const std::optional<std::filesystem::path> file = claim(format.name)) {
            targets_.push_back({format.format, *file});
        }
    }
    outcomes_ = claim(outcomesOption.name);
    meeting_ = claim("meeting");
    invitation_ = claim("invitation");
    if (usesStandardOutput() || call.has("confirmed") || call.has("dossiers") ||
        (call.isQuiet() && (!files_.empty() || call.has("save")))) {
        table_ = false;
    }
    const int focuses = std::ranges::count_if(std::array{"pair", "group", "student"},
                                              [&call](const char* option) { return call.has(option); });
    for (const std::string option : {"confirmed", "dossiers"}) {
        if (call.has(option) && (focuses > 0 || call.value(option) == "-")) {
            throw Error("--" + option +
                        " takes a folder for every confirmed case, and cannot go with --pair, --group or --student");
        }
    }
    if (call.has("student") && focuses > 1) {
        throw Error("--student cannot go with --pair or --group");
    }
    if ((meeting_ || invitation_) && !call.has("student")) {
        throw Error("--meeting and --invitation go with --student");
    }
    if (call.has("nearest") && !call.has("pair")) {
        throw Error("--nearest goes with --pair");
    }
}

void Exports::spare(const Origin& origin) const {
    const std::vector<std::filesystem::path> inputs = inputsOf(origin);
    for (const std::filesystem::path& file : files_) {
        refuseToReplaceInput(file, inputs);
    }
    for (const char* option : {"confirmed", "dossiers"}) {
        for (const std::filesystem::path& folder : call_.paths(option)) {
            refuseToReplaceInput(folder, inputs);
        }
    }
}

bool Exports::onlyCsv() const {
    return !table_ && targets_.size() == 1 && has(Format::Csv);
}

bool Exports::has(Format format) const {
    return std::ranges::find(targets_, format, &ExportTarget::format) != targets_.end();
}

bool Exports::usesStandardOutput() const {
    return std::ranges::count(files_, std::filesystem::path("-")) > 0;
}

bool Exports::anonymises() const {
    return call_.has("anonymise") || call_.has("anonymise-but");
}

Report Exports::reportOn(const AnalysisPtr& analysis, const Review& review) const {
    Audience audience{anonymises()};
    if (call_.has("anonymise-but")) {
        audience.except = studentCalled(*analysis->cohort, call_.value("anonymise-but"));
        audience.notes = call_.has("notes");
    }
    return copyFor(
        audience,
        {analysis, review, focusOf(call_, *analysis, review), call_.has(allPairsOption.name), call_.has("nearest")},
        call_.control());
}

void Exports::writeHearings(const Casebook& book, std::optional<StudentId> student) const {
    if (meeting_ && student) {
        exportHandout(book, *student, Handout::Meeting, *meeting_, control());
    }
    if (invitation_ && student) {
        writeOutput(*invitation_, invitationFor(book, *student));
    }
    if (call_.has("dossiers")) {
        announce("dossiers", exportDossiers(book, call_.paths("dossiers").back(), call_.control()));
    }
}

void Exports::announce(std::string_view option, const std::vector<std::filesystem::path>& files) const {
    if (files.empty()) {
        call_.warn("--" + std::string(option) + ": no pair is confirmed in this case, so nothing was written");
    }
    const bool printsFiles = !call_.isQuiet() && !usesStandardOutput();
    for (const std::filesystem::path& file : printsFiles ? files : std::vector<std::filesystem::path>()) {
        call_.print(printable(utf8Of(file)) + '\n');
    }
}

Control Exports::control() const {
    Control control = call_.control();
    if (usesStandardOutput()) {
        call_.print(""); // Takes the progress line off the terminal.
        control.progress = {};
    }
    return control;
}

void Exports::write(const Report& report) const {
    if (!targets_.empty()) {
        exportReports(report, targets_, control());
    }
    if (outcomes_) {
        exportOutcomes(report, *outcomes_);
    }
    if (call_.has("confirmed")) {
        announce("confirmed", exportConfirmed(report, call_.paths("confirmed").back(), call_.control()));
    }
    writeHearings(Casebook(report),
                  report.focus.size() == 1 ? std::optional(StudentId(report.focus.front().value)) : std::nullopt);
    if (table_) {
        call_.print(summaryTable(report));
    }
    // The other formats say so themselves.
    if (has(Format::Csv) && report.focus.empty() && !call_.isQuiet()) {
        if (const std::uint64_t count = pairsLeftOut(report); count > 0) {
            call_.warn("the CSV leaves out " + countWords(count, "unflagged pair", "unflagged pairs").toStdString() +
                       "; `check --all-pairs` lists them");
        }
    }
}

void Exports::write(const CourseReport& report) const {
    writeHearings(Casebook(report.course), report.student);
    for (const ExportTarget& each : targets_) {
        exportCourse(report, each.format, each.file, control());
    }
    if (outcomes_) {
        exportOutcomes(*report.course, *outcomes_);
    }
    if (table_) {
        call_.print(summaryTable(*report.course));
    } else if (const QString unmatched = unmatchedWords(*report.course); !unmatched.isEmpty() && !call_.isQuiet()) {
        call_.warn(unmatched + "; the HTML, PDF and JSON reports say who");
    }
}

} // namespace kindred
