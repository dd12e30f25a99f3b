#include "app/command.h"
#include "app/exports.h"
#include "app/reading.h"
#include "base/error.h"
#include "base/lists.h"
#include "clones/request.h"
#include "ingest/tree/git.h"
#include "report/clones/clone_report.h"
#include "report/clones/clone_words.h"
#include "report/content/wording.h"
#include "workflow/outputs.h"

#include <algorithm>
#include <array>

namespace kindred {

namespace {

struct Target {
    CloneFormat format;
    std::filesystem::path file;
};

constexpr std::array cloneFormatOptions{
    std::pair{CloneFormat::Json, Option{"json", "FILE", "Write every class, for other programs or as a baseline."}},
    std::pair{CloneFormat::Sarif, Option{"sarif", "FILE", "Write SARIF 2.1.0, for code scanning and editors."}},
    std::pair{CloneFormat::Html,
              Option{"html", "FILE", "Write one page, with the copies side by side, that works offline."}},
};

std::vector<Target> targetsOf(const Call& call) {
    std::vector<Target> targets;
    for (const auto& [format, option] : cloneFormatOptions) {
        const std::optional<std::filesystem::path> file = call.outputPath(option.name);
        if (!file) {
            continue;
        }
        // New JSON may replace the baseline, which is read first.
        std::vector<std::filesystem::path> taken =
            format == CloneFormat::Json ? call.paths() : call.pathsWith({"baseline"});
        appendAll(taken, mapped(targets, &Target::file));
        refuseIfTaken(call, option.name, *file, taken);
        targets.push_back({format, *file});
    }
    return targets;
}

/// The settings file first, so that options replace its values and add to its lists.
CloneRequest cloneRequestOf(const Call& call, const std::vector<Target>& targets) {
    CloneRequest request{.files = {call.paths()}};
    const std::optional<std::filesystem::path> file =
        call.has("config") ? call.paths("config").back() : settingsFileFor(request.files.paths.front());
    if (file) {
        for (const Target& target : targets) {
            refuseToReplaceInput(target.file, {&*file, 1});
        }
        readSettings(request, *file);
    }
    try {
        for (const Call::Given& given : call.given()) {
            applySetting(request, given.option, given.value);
        }
    } catch (const Error& error) {
        throw Error(std::string("--") + error.what());
    }
    request.files.revision = call.has("staged") ? ingest::gitIndex : "";
    return request;
}

/// What is being committed is judged against HEAD, unless another baseline is named.
std::optional<std::string> revisionOf(const Call& call) {
    if (call.has("since") && (call.has("baseline") || call.value("since").empty())) {
        throw Error("--since needs a Git revision, such as main, and then takes the place of --baseline");
    }
    if (call.has("since")) {
        return call.value("since");
    }
    return call.has("staged") && !call.has("baseline") ? std::optional("HEAD") : std::nullopt;
}

void warnOfUnread(const Call& call, const FileSet& project, const std::optional<CloneBaseline>& baseline) {
    // Every project has files that are not source code, so only the reports list those.
    Cohort notices{.skipped = project.skipped, .warnings = project.warnings};
    std::erase_if(notices.skipped, [](const Notice& notice) { return notice.kind == Notice::Kind::NotSource; });
    warnOfNotices(call, notices);
    // A gate that passes on code that it cannot read must say so, even when it is quiet.
    if (const QString unknown = unknownWords(project); !unknown.isEmpty()) {
        call.warn(unknown);
    }
    const auto missed = static_cast<std::size_t>(std::ranges::count_if(
        project.files, [&](const FilePtr& file) { return baseline && baseline->missed(file->path); }));
    if (missed > 0) {
        call.warn(phrase("%1 left out %2 read now, where nothing can count as new%3",
                         revisionOf(call).value_or(call.value("baseline")),
                         countWords(missed, "file that is", "files that are"),
                         call.has("baseline") ? "; make the baseline again" : ""));
    }
}

Status findAndReport(const Call& call) {
    if (call.words().empty()) {
        throw Error("clones needs a PATH: the folder of a project, such as .");
    }
    const std::vector<Target> targets = targetsOf(call);
    const CloneRequest request = cloneRequestOf(call, targets);
    std::optional<CloneBaseline> baseline;
    const Control control = call.control();
    const std::optional<std::string> revision = revisionOf(call);
    if (revision) {
        FilesRequest earlier = request.files;
        earlier.revision = *revision;
        baseline = baselineAt(earlier, request.settings, control);
    } else if (call.has("baseline")) {
        baseline = readCloneBaseline(call.paths("baseline").back());
    }
    FileSet project = readProject(request.files, control);
    warnOfUnread(call, project, baseline);
    CloneReport report{std::make_shared<const Clones>(findClones(std::move(project), request.settings, control))};
    if (baseline) {
        report.changes = changesSince(*baseline, *report.clones, control);
        report.since = revision.value_or("the baseline");
    }

    call.print(""); // Takes the progress line off the terminal.
    for (const Target& target : targets) {
        exportClones(report, target.format, target.file, {.threads = control.threads});
    }
    if (std::ranges::find(targets, "-", &Target::file) == targets.end() && (targets.empty() || !call.isQuiet())) {
        call.print(cloneSummary(report));
    }
    const bool isOver = request.failOver && report.clones->duplicatedPercent() > *request.failOver;
    if (isOver) {
        call.warn(phrase("%1 of the code is duplicated, which is over --fail-over %2",
                         shareWords(report.clones->duplicatedPercent()), QString::number(*request.failOver)));
    }
    if (report.newCount() > 0) {
        call.warn("there is duplication that " + revision.value_or(call.value("baseline")) + " does not have");
    }
    return isOver || report.newCount() > 0 ? Status::Failed : Status::Done;
}

} // namespace

Command clonesCommand() {
    std::vector<Option> options{
        {"min-tokens", "N", "The shortest clone to report; 50 if not given. A line has about 8 tokens."},
        {"min-lines", "N", "Report only clones of at least N lines."},
        {"similarity", "RATIO",
         "How alike copies must be, from 0.1 to 1; 0.7 if not given. 1 allows only other names and literals."},
        {"exact", "", "Report all that was copied token for token, and nothing else, as CPD and jscpd do."},
        {"no-tests", "", "Leave out test code."},
        {"across", "", "Report only clones that span two of the PATHs."},
        {"include", "GLOB", "Read only files that match, such as 'src/**'. May be repeated."},
        excludeOption,
        languageOption,
        encodingOption,
        {"config", "FILE", "Take settings from FILE, in place of the project's .kindred-clones."},
        {"since", "REF", "List the copies that were added since this Git revision, and fail if there are any."},
        {"staged", "", "Judge what is staged in Git, and not the files on disk; since HEAD, unless told otherwise."},
        {"baseline", "FILE", "As --since, but against the JSON of an earlier run."},
        {"fail-over", "PERCENT", "Fail if more of the code than this is duplicated."},
    };
    for (const auto& format : cloneFormatOptions) {
        options.push_back(format.second);
    }
    options.insert(options.end(), {threadsOption, quietOption});
    return {"clones",
            "PATH...",
            "Find the code that was copied within a project.",
            "Code between comments that say kindred:ignore-start and kindred:ignore-end is\n"
            "left out, and so are files that .gitignore names, unless Git tracks them.\n"
            "A file .kindred-clones in the project may hold settings, one on each line, such\n"
            "as min-tokens = 70. A FILE of - is standard output.\n\n"
            "Examples:\n"
            "  kindred clones . --no-tests --html clones.html\n"
            "  kindred clones . --since main --sarif clones.sarif\n",
            options,
            findAndReport};
}

} // namespace kindred
