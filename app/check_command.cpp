#include "app/checking.h"
#include "app/command.h"
#include "app/exports.h"
#include "app/reading.h"
#include "base/disk.h"
#include "report/content/wording.h"
#include "store/course_file.h"
#include "store/files.h"
#include "store/judged_work.h"
#include "workflow/revisions.h"
#include "workflow/saving.h"

#include <algorithm>

namespace kindred {

namespace {

/// A pattern, a roster or files to include that are given with a case alone have the class read again.
void correctCase(const Corrections& asked, CheckedClass& checked, const Control& control) {
    const Corrections& before = checked.origin.request.corrections;
    Corrections wanted = before;
    wanted.studentPattern = asked.studentPattern.empty() ? before.studentPattern : asked.studentPattern;
    wanted.roster = asked.roster.empty() ? before.roster : asked.roster;
    wanted.include = asked.include.empty() ? before.include : asked.include;
    if (wanted != before) {
        checked = rereading(wanted)(checked, control);
    }
}

void refuseUnknownSources(const Call& call, const Analysis& analysis) {
    for (const Option& option : {setAsideOption, countsOption}) {
        for (const std::string& id : call.values(option.name)) {
            if (std::ranges::find(analysis.sources, id, &Source::id) == analysis.sources.end()) {
                throw Error("--" + std::string(option.name) + ": this class has no source " + id +
                            ". Check it without this option to see its sources.");
            }
        }
    }
}

/// If the first path is a case, the rest of the origin is added to it.
OpenedClass runCheck(const Call& call, const Exports& exports, Origin origin, const TeachersWork& kept) {
    const Control control = call.control();
    std::vector<std::filesystem::path>& paths = origin.request.paths;
    if (paths.empty() || !isCaseFile(paths.front())) {
        Settings settings{.flagLine = kept.flagLine, .sourceAnswers = kept.sourceAnswers};
        if (exports.onlyCsv() && !call.has("save")) {
            settings.findCommonCode = false;
            settings.keptPairs = Report::bestPairs;
        }
        return {checkClass(origin, settingsOf(call, settings), control)};
    }
    OpenedClass opened = openCase(paths.front(), control);
    paths.erase(paths.begin());
    CheckedClass& checked = opened.checked;
    const CohortPtr reviewed = checked.analysis->cohort;
    exports.spare(checked.origin);
    if (paths.empty()) {
        correctCase(origin.request.corrections, checked, control);
    }
    Settings settings = settingsOf(call, checked.analysis->settings);
    settings.findCommonCode = true;
    Cohort cohort = addSources(*checked.analysis->cohort, checked.origin, origin, control);
    checked = checkCohort(checked.origin, std::move(cohort), settings, control);
    opened.review = carriedOver(opened.review, *reviewed, *checked.analysis->cohort);
    return opened;
}

void warnOfEarlierWork(const Call& call, const Review& before, const Review& now) {
    const auto count = static_cast<std::size_t>(std::ranges::count_if(now.entries(), [&](const auto& entry) {
        return entry.second.isAboutEarlierWork() && !before.of(entry.first).isAboutEarlierWork();
    }));
    if (count > 0) {
        call.warn("the work of " + countWords(count, "reviewed pair", "reviewed pairs").toStdString() +
                  " has changed, so what was decided is now shown as being about earlier work");
    }
}

Status check(const Call& call) {
    const Exports exports(call);
    const Control control = call.control();
    const std::optional<std::filesystem::path> target = savePathOf(call);
    Origin origin = originOf(call);
    origin.request.demo = call.has("demo");
    origin.request.hashFiles = target || exports.has(Format::Json);
    if (origin.request.demo != origin.request.paths.empty()) {
        throw Error(origin.request.demo ? "check takes a PATH or --demo, not both"
                                        : "check needs a PATH: the folder or archive of a class. Or try --demo.");
    }
    if (const auto course = std::ranges::find_if(origin.request.paths, isCourseFile);
        course != origin.request.paths.end()) {
        throw Error(utf8Of(*course) + ": this is a course; give it to `kindred course`");
    }
    if (target && exports.anonymises()) {
        refuseToAnonymiseOver(*target, control);
    }
    // Work that another run adds to the case must be read before this one adds its own.
    std::optional<store::WriteLock> lock;
    if (target && !origin.request.demo && store::isSameFile(*target, origin.request.paths.front())) {
        lock.emplace(*target, store::WriteLock::Saving, control);
    }
    const TeachersWork kept = target ? teachersWorkIn(*target, control) : TeachersWork();
    OpenedClass opened;
    try {
        opened = runCheck(call, exports, origin, kept);
    } catch (const NothingToCompare& fault) {
        warnOfNotices(call, *fault.cohort);
        throw;
    }
    refuseUnknownSources(call, *opened.checked.analysis);
    const Review carried = kept.reviewOn(*opened.checked.analysis->cohort);
    opened.review.apply(stepBetween({}, carried));
    warnOfEarlierWork(call, kept.review, opened.review);
    const Report report = exports.reportOn(opened.checked.analysis, opened.review);
    warnOfNotices(call, *report.analysis->cohort);
    if (target) {
        const auto file = CaseFile::resume(*target, kept.review);
        file->stageStep(stepBetween(kept.review, report.review));
        file->save(exports.anonymises() ? Origin() : opened.checked.origin, *report.analysis, control);
        if (const std::string notice = file->saveNotice(); !notice.empty()) {
            call.warn(notice);
        }
    }
    lock.reset();
    exports.write(report);
    return Status::Done;
}

} // namespace

Command checkCommand() {
    constexpr Option demo{"demo", "", "Check the built-in class of invented students."};
    constexpr Option save{"save", "FILE", "Save the case as NAME.kindred. Decisions already in that file are kept."};
    return {"check",
            "PATH...",
            "Compare a class's submissions, and list the pairs that share code.",
            "PATH is a folder or archive with a file or a folder for each student, or the\n"
            "download from a learning platform. A FILE of - is standard output.\n"
            "If the first PATH is a saved case, it is run again with the late work, starter\n"
            "code, prior work and reference answers that the other arguments name.\n\n"
            "Examples:\n"
            "  kindred check lab3.zip --starter template/ --html lab3.html\n"
            "  kindred check 2026/ --prior 2025/ --all-pairs --csv -\n"
            "  kindred check lab3.kindred late/ --save lab3.kindred\n",
            joined({{demo},
                    checkingOptions(),
                    {setAsideOption, countsOption},
                    Exports::options(),
                    {save, threadsOption, quietOption}}),
            check};
}

} // namespace kindred
