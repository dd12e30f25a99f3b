#include "app/command.h"
#include "app/exports.h"
#include "app/reading.h"
#include "base/error.h"
#include "store/case_file.h"
#include "store/library.h"
#include "store/path_text.h"

#include <limits>
#include <set>

namespace kindred {

namespace {

/// What a run starts from.
struct Start {
    Origin origin;
    AnalysisPtr earlier; ///< Of a case that is being run again.
    Settings settings;
    Review review;
};

ReadRequest requestOf(const Call& call, const Exports& exports) {
    ReadRequest request = readRequestOf(call);
    request.demo = call.has("demo");
    request.starter = call.paths("starter");
    request.prior = call.paths("prior");
    request.hashFiles = call.has("save") || exports.has(Format::Json);
    if (request.demo != request.paths.empty()) {
        throw Error(request.demo ? "check takes a PATH or --demo, not both"
                                 : "check needs a PATH: the folder or archive of a class. Or try --demo.");
    }
    for (const auto* paths : {&request.paths, &request.prior}) {
        if (const auto library = std::ranges::find_if(*paths, isLibraryFile); library != paths->end()) {
            throw Error(utf8Of(*library) + ": this is a library; give it with --library");
        }
    }
    return request;
}

/// Takes a case off the front of the request's paths. What is left of the request is then added to that case.
Start resume(const Call& call, ReadRequest& request) {
    const Case saved = loadCase(request.paths.front(), call.control());
    if (!saved.analysis) {
        throw Error(call.words().front() + ": this draft holds decisions but no sources. Open it in the window.");
    }
    request.paths.erase(request.paths.begin());
    Start start{saved.origin, saved.analysis, saved.analysis->settings, saved.review};
    start.settings.findCommonCode = true;
    ReadRequest& first = start.origin.request;
    std::ranges::copy(request.paths, std::back_inserter(start.origin.late));
    std::ranges::copy(request.starter, std::back_inserter(first.starter));
    std::ranges::copy(request.prior, std::back_inserter(first.prior));
    std::ranges::copy(first.exclude, std::back_inserter(request.exclude));
    request.language = request.language.empty() ? first.language : request.language;
    request.encoding = request.encoding.empty() ? first.encoding : request.encoding;
    return start;
}

/// Saving over a case keeps its decisions and the teacher's flagging line.
void inherit(Start& start, const std::filesystem::path& target, const Call& call, const Exports& exports) {
    if (target == "-") {
        throw Error("--save needs the name of a file: a case cannot go to standard output");
    }
    std::error_code ignored;
    if (!std::filesystem::exists(target, ignored) || std::filesystem::file_size(target, ignored) == 0) {
        return;
    }
    const Case saved = loadCase(target, call.control());
    if (exports.anonymises() && !saved.review.entries().empty()) {
        throw Error(call.value("save") +
                    ": holds decisions, which an anonymised case could not keep. Save under another name.");
    }
    for (const auto& [key, review] : saved.review.entries()) {
        start.review.set(key, review);
    }
    if (saved.analysis && !start.earlier) {
        start.settings.flagLine = saved.analysis->settings.flagLine;
    }
}

Settings settingsOf(const Start& start, const Call& call, const Exports& exports) {
    Settings settings = start.settings;
    settings.minTokens = call.integer("min-tokens", 1, 1'000'000).value_or(settings.minTokens);
    if (exports.onlyCsv() && !call.has("save") && !start.earlier) {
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
    const Control control = call.control();
    const std::optional<std::filesystem::path> target = call.outputPath("save");
    ReadRequest request = requestOf(call, exports);
    Start start = !request.demo && isCaseFile(request.paths.front()) ? resume(call, request) : Start{{request}};
    if (target) {
        inherit(start, *target, call, exports);
    }
    const Settings settings = settingsOf(start, call, exports);

    std::set<std::filesystem::path> libraries;
    for (const std::filesystem::path& library : call.paths("library")) {
        std::error_code ignored;
        if (libraries.insert(std::filesystem::weakly_canonical(library, ignored)).second) {
            std::vector<Submission> entries = readLibrary(library, control);
            if (entries.empty()) {
                call.warn(utf8Of(library) + ": this library is empty");
            }
            std::ranges::move(entries, std::back_inserter(request.library));
            start.origin.library = library;
        }
    }
    const auto cohort = std::make_shared<const Cohort>(
        start.earlier ? extendCohort(*start.earlier->cohort, request, control) : readCohort(request, control));
    AnalysisPtr analysis;
    try {
        analysis = std::make_shared<const Analysis>(analyse(cohort, settings, control));
    } catch (const Error&) {
        warnOfNotices(call, *cohort); // They say why there is nothing to compare.
        throw;
    }
    const Report report = exports.reportOn(analysis, start.review);
    warnOfNotices(call, *report.analysis->cohort);
    if (target) {
        CaseFile(*target, report.review)
            .save(exports.anonymises() ? Origin() : start.origin, *report.analysis, control);
    }
    exports.write(report);
    return Status::Done;
}

} // namespace

Command checkCommand() {
    std::vector<Option> options{
        {"demo", "", "Check the built-in class of invented students."},
        {"starter", "PATH", "Code that was handed out, and never counts. May be repeated."},
        {"prior", "PATH", "Earlier work, compared with the class but not with itself. May be repeated."},
        {"library", "FILE", "Compare with the prior work in this library too."},
        languageOption,
        encodingOption,
        excludeOption,
        studentLevelOption,
        {"min-tokens", "N", "The shortest match to show. A line has about 8 tokens."},
    };
    std::ranges::copy(Exports::options(), std::back_inserter(options));
    options.insert(options.end(),
                   {{"save", "FILE", "Save the case as NAME.kindred. Decisions already in that file are kept."},
                    threadsOption,
                    quietOption});
    return {"check",
            "PATH...",
            "Compare a class's submissions, and list the pairs that share code.",
            "PATH is a folder or archive with a file or a folder for each student, or the\n"
            "download from a learning platform. A FILE of - is standard output.\n"
            "If the first PATH is a saved case, it is run again with the late work, starter\n"
            "code and prior work that the other arguments name.\n\n"
            "Examples:\n"
            "  kindred check lab3.zip --starter template/ --html lab3.html\n"
            "  kindred check 2026/ --prior 2025/ --all-pairs --csv -\n"
            "  kindred check lab3.kindred late/ --save lab3.kindred\n",
            options,
            check};
}

} // namespace kindred
