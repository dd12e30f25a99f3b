#include "app/command.h"
#include "app/exports.h"
#include "app/reading.h"
#include "base/error.h"

#include <limits>

namespace kindred {

namespace {

ReadRequest requestOf(const Call& call) {
    ReadRequest request = readRequestOf(call);
    request.demo = call.has("demo");
    request.starter = call.paths("starter");
    request.prior = call.paths("prior");
    if (request.demo != request.paths.empty()) {
        throw Error(request.demo ? "check takes a PATH or --demo, not both"
                                 : "check needs a PATH: the folder or archive of a class. Or try --demo.");
    }
    return request;
}

Settings settingsOf(const Call& call, const Exports& exports) {
    Settings settings;
    settings.minTokens = call.integer("min-tokens", 1, 1'000'000).value_or(settings.minTokens);
    if (exports.onlyCsv() && !call.has("save")) {
        settings.findCommonCode = false;
        settings.keptPairs = Report::bestPairs;
    }
    if (call.has(allPairsOption.name)) {
        settings.keptPairs = std::numeric_limits<std::size_t>::max();
    }
    return settings;
}

Status check(const Call& call) {
    const Exports exports(call);
    const Settings settings = settingsOf(call, exports);
    const Control control = call.control();
    const auto cohort = std::make_shared<const Cohort>(readCohort(requestOf(call), control));
    warnOfNotices(call, *cohort);
    const Report report{.analysis = std::make_shared<const Analysis>(analyse(cohort, settings, control)),
                        .allPairs = call.has(allPairsOption.name)};
    exports.write(report);
    return Status::Done;
}

} // namespace

Command checkCommand() {
    std::vector<Option> options{
        {"demo", "", "Check the built-in class of invented students."},
        {"starter", "PATH", "Code that was handed out, and never counts. May be repeated."},
        {"prior", "PATH", "Earlier work, compared with the class but not with itself. May be repeated."},
        languageOption,
        encodingOption,
        excludeOption,
        studentLevelOption,
        {"min-tokens", "N", "The shortest match to show. A line has about 8 tokens."},
    };
    std::ranges::copy(Exports::options(), std::back_inserter(options));
    options.insert(options.end(), {threadsOption, quietOption});
    return {"check",
            "PATH...",
            "Compare a class's submissions, and list the pairs that share code.",
            "PATH is a folder or archive with a file or a folder for each student, or the\n"
            "download from a learning platform. A FILE of - is standard output.\n\n"
            "Examples:\n"
            "  kindred check lab3.zip --starter template/ --html lab3.html\n"
            "  kindred check 2026/ --prior 2025/ --all-pairs --csv -\n",
            options,
            check};
}

} // namespace kindred
