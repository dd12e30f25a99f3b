#include "workflow/opening.h"

#include "base/disk.h"
#include "store/library.h"
#include "workflow/one_person.h"

#include <QCoreApplication>

#include <algorithm>

namespace kindred {
namespace {

struct Opening {
    Q_DECLARE_TR_FUNCTIONS(Opening)
};

template <class Item>
void append(std::vector<Item>& list, const std::vector<Item>& more) {
    list.insert(list.end(), more.begin(), more.end());
}

/// Extends the cohort if there is one, and else reads a new one.
Cohort readWithLibraries(std::optional<Cohort> cohort, ReadRequest request,
                         const std::vector<std::filesystem::path>& libraries, const Control& control) {
    std::vector<Notice> empty;
    for (const std::filesystem::path& library : libraries) {
        std::vector<Submission> entries = readLibrary(library, control);
        const Notice notice{utf8Of(library.filename()), Opening::tr("this library is empty").toStdString()};
        if (cohort) {
            std::erase_if(cohort->warnings,
                          [&](const Notice& old) { return old.path == notice.path && old.reason == notice.reason; });
        }
        if (entries.empty()) {
            empty.push_back(notice);
        }
        std::ranges::move(entries, std::back_inserter(request.library));
    }
    Cohort read = cohort ? extendCohort(std::move(*cohort), request, control) : readCohort(request, control);
    read.warnings.insert(read.warnings.begin(), empty.begin(), empty.end());
    return read;
}

/// The request for more files, with the class's own way of reading wherever it gives none.
ReadRequest inMannerOf(const ReadRequest& first, ReadRequest more) {
    more.language = more.language.empty() ? first.language : more.language;
    more.encoding = more.encoding.empty() ? first.encoding : more.encoding;
    append(more.exclude, first.exclude);
    Corrections& own = more.corrections;
    own.studentPattern = own.studentPattern.empty() ? first.corrections.studentPattern : own.studentPattern;
    append(own.include, first.corrections.include);
    // Late work needs none of the class's original files.
    if (std::error_code ignored; own.roster.empty() && std::filesystem::exists(first.corrections.roster, ignored)) {
        own.roster = first.corrections.roster;
    }
    more.hashFiles = first.hashFiles;
    return more;
}

} // namespace

Cohort readOrigin(const Origin& origin, const Control& control) {
    Cohort cohort = readWithLibraries({}, origin.request, origin.libraries(), control);
    for (const std::filesystem::path& path : origin.late) {
        cohort = extendCohort(std::move(cohort), inMannerOf(origin.request, {.paths = {path}}), control);
    }
    return cohort;
}

Cohort addSources(Cohort cohort, Origin& origin, const Origin& more, const Control& control) {
    append(origin.late, more.request.paths);
    append(origin.request.starter, more.request.starter);
    append(origin.request.prior, more.request.prior);
    append(origin.request.references, more.request.references);
    for (const std::filesystem::path& library : more.libraries()) {
        origin.addLibrary(library);
    }
    return readWithLibraries(std::move(cohort), inMannerOf(origin.request, more.request), more.libraries(), control);
}

CheckedClass checkCohort(Origin origin, Cohort cohort, const Settings& settings, const Control& control) {
    const auto shared = std::make_shared<const Cohort>(std::move(cohort));
    try {
        AnalysisPtr analysis =
            std::make_shared<const Analysis>(withOnePersonWarnings(analyse(shared, settings, control)));
        return {std::move(origin), std::move(analysis)};
    } catch (const Error& error) {
        throw NothingToCompare(error, origin, shared);
    }
}

CheckedClass checkClass(const Origin& origin, const Settings& settings, const Control& control) {
    return checkCohort(origin, readOrigin(origin, control), settings, control);
}

OpenedClass openCase(const std::filesystem::path& file, const Control& control) {
    Case stored = loadCase(file, control);
    return {stored.analysis ? CheckedClass{stored.origin, stored.analysis} : checkClass(stored.origin, {}, control),
            std::move(stored.review), file, stored.analysis != nullptr};
}

OpenedClass openClass(const Origin& origin, const Settings& settings, const Control& control) {
    const std::vector<std::filesystem::path>& paths = origin.request.paths;
    if (paths.size() == 1 && isCaseFile(paths.front())) {
        return openCase(paths.front(), control);
    }
    return {checkClass(origin, settings, control)};
}

} // namespace kindred
