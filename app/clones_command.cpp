#include "app/command.h"
#include "app/exports.h"
#include "app/reading.h"
#include "base/error.h"
#include "report/clones/clone_report.h"
#include "report/clones/clone_words.h"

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
            format == CloneFormat::Json ? std::vector<std::filesystem::path>() : call.paths("baseline");
        std::ranges::copy(call.paths(), std::back_inserter(taken));
        std::ranges::transform(targets, std::back_inserter(taken), &Target::file);
        refuseIfTaken(call, option.name, *file, taken);
        targets.push_back({format, *file});
    }
    return targets;
}

CloneSettings settingsOf(const Call& call) {
    CloneSettings settings;
    settings.minTokens = call.integer("min-tokens", 1, 1'000'000).value_or(settings.minTokens);
    settings.similarity = static_cast<float>(call.real("similarity", 0.1, 1).value_or(settings.similarity));
    return settings;
}

Status findAndReport(const Call& call) {
    if (call.words().empty()) {
        throw Error("clones needs a PATH: the folder of a project, such as .");
    }
    const std::vector<Target> targets = targetsOf(call);
    const CloneSettings settings = settingsOf(call);
    const std::optional<double> limit = call.real("fail-over", 0, 100);
    std::optional<CloneBaseline> baseline;
    if (call.has("baseline")) {
        baseline = readCloneBaseline(call.paths("baseline").back());
    }
    const Control control = call.control();
    FileSet project = readProject({call.paths(), call.value(languageOption.name), call.value(encodingOption.name),
                                   call.values(excludeOption.name)},
                                  control);
    // Every project has files that are not source code, so only the reports list those.
    Cohort notices{.skipped = project.skipped, .warnings = project.warnings};
    std::erase_if(notices.skipped, [](const Notice& notice) { return notice.kind == Notice::Kind::NotSource; });
    warnOfNotices(call, notices);
    CloneReport report{std::make_shared<const Clones>(findClones(std::move(project), settings, control))};
    if (baseline) {
        report.isNew = newClasses(*report.clones, *baseline, control);
    }

    call.print(""); // Takes the progress line off the terminal.
    for (const Target& target : targets) {
        exportClones(report, target.format, target.file, {.threads = control.threads});
    }
    if (std::ranges::find(targets, "-", &Target::file) == targets.end() &&
        (targets.empty() || !call.has(quietOption.name))) {
        call.print(cloneSummary(report));
    }
    const bool isOver = limit && report.clones->duplicatedPercent() > *limit;
    if (isOver) {
        call.warn(duplicatedWords(*report.clones).toStdString() +
                  " of the code is duplicated, which is over --fail-over " + call.value("fail-over"));
    }
    if (report.newCount() > 0) {
        call.warn("there are clones that " + call.value("baseline") + " does not have");
    }
    return isOver || report.newCount() > 0 ? Status::Failed : Status::Done;
}

} // namespace

Command clonesCommand() {
    std::vector<Option> options{
        {"min-tokens", "N", "The shortest clone to report; 50 if not given. A line has about 8 tokens."},
        {"similarity", "RATIO",
         "How alike copies must be, from 0.1 to 1; 0.7 if not given. 1 allows only other names and literals."},
        excludeOption,
        languageOption,
        encodingOption,
        {"baseline", "FILE", "The JSON of an earlier run. List the clones that are new, and fail if there are any."},
        {"fail-over", "PERCENT", "Fail if more of the code than this is duplicated."},
    };
    for (const auto& format : cloneFormatOptions) {
        options.push_back(format.second);
    }
    options.insert(options.end(), {threadsOption, quietOption});
    return {"clones",
            "PATH...",
            "Find the code that was copied within a project.",
            "Files that .gitignore names are left out, and so is code between comments that\n"
            "say kindred:ignore-start and kindred:ignore-end. A FILE of - is standard output.\n\n"
            "Examples:\n"
            "  kindred clones . --exclude 'tests/**' --html clones.html\n"
            "  kindred clones . --baseline clones.json --sarif clones.sarif\n",
            options,
            findAndReport};
}

} // namespace kindred
