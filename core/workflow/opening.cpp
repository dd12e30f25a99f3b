#include "workflow/opening.h"

#include "base/lists.h"
#include "store/files.h"
#include "store/judged_work.h"
#include "store/library.h"
#include "store/phrase.h"
#include "workflow/libraries.h"
#include "workflow/one_person.h"

#include <QFile>

#include <algorithm>

namespace kindred {
namespace {

/// The request for more files, with the class's own way of reading wherever it gives none.
ReadRequest inMannerOf(const ReadRequest& first, ReadRequest more) {
    more.language = more.language.empty() ? first.language : more.language;
    more.encoding = more.encoding.empty() ? first.encoding : more.encoding;
    appendAll(more.exclude, first.exclude);
    Corrections& own = more.corrections;
    own.studentPattern = own.studentPattern.empty() ? first.corrections.studentPattern : own.studentPattern;
    appendAll(own.include, first.corrections.include);
    // Late work needs none of the class's original files.
    if (std::error_code ignored; own.roster.empty() && std::filesystem::exists(first.corrections.roster, ignored)) {
        own.roster = first.corrections.roster;
    }
    more.hashFiles = first.hashFiles;
    return more;
}

/// The demo's teacher has already refused one source.
Settings withDemoAnswer(Settings settings) {
    QFile file(":/demo/not-allowed.txt");
    const std::string id = file.open(QFile::ReadOnly) ? file.readAll().trimmed().toStdString() : std::string();
    if (std::ranges::count(settings.sourceAnswers, id, &SourceAnswer::id) == 0) {
        settings.sourceAnswers.push_back({id, SourceStatus::Counts});
    }
    return settings;
}

/// The libraries' answers on sources come first, so that the case's own prevail.
Settings withLibraryAnswers(Settings settings, const Origin& origin) {
    std::vector<SourceAnswer> answers;
    for (const std::filesystem::path& library : origin.libraries()) {
        appendAll(answers, isLibraryFile(library) ? answersIn(library) : std::vector<SourceAnswer>());
    }
    std::erase_if(answers, [&](const SourceAnswer& answer) {
        return std::ranges::count(settings.sourceAnswers, answer.id, &SourceAnswer::id) > 0;
    });
    settings.sourceAnswers.insert(settings.sourceAnswers.begin(), answers.begin(), answers.end());
    return settings;
}

} // namespace

Cohort readOrigin(const Origin& origin, const Control& control) {
    const auto read = [&](std::vector<Submission> entries) {
        ReadRequest request = origin.request;
        std::ranges::move(entries, std::back_inserter(request.library));
        Cohort cohort = readCohort(request, control);
        for (const std::filesystem::path& path : origin.late) {
            cohort = extendCohort(std::move(cohort), inMannerOf(origin.request, {.paths = {path}}), control);
        }
        return cohort;
    };
    return readWithLibraries(read, origin.libraries(), control);
}

Cohort addSources(Cohort cohort, Origin& origin, const Origin& more, const Control& control) {
    appendAll(origin.late, more.request.paths);
    appendAll(origin.request.starter, more.request.starter);
    appendAll(origin.request.prior, more.request.prior);
    appendAll(origin.request.references, more.request.references);
    cohort = extendCohort(std::move(cohort), inMannerOf(origin.request, more.request), control);
    // Late work may resemble other entries of a library than the class did.
    Origin searched;
    if (!more.request.paths.empty()) {
        for (const std::filesystem::path& library : librariesAtHand(origin.libraries(), cohort)) {
            searched.addLibrary(library);
        }
    }
    for (const std::filesystem::path& library : more.libraries()) {
        origin.addLibrary(library);
        searched.addLibrary(library);
    }
    return addLibraries(std::move(cohort), searched.libraries(), control);
}

CheckedClass checkCohort(Origin origin, Cohort cohort, const Settings& settings, const Control& control) {
    const Settings all = withLibraryAnswers(settings, origin);
    const auto shared = std::make_shared<const Cohort>(std::move(cohort));
    try {
        AnalysisPtr analysis = std::make_shared<const Analysis>(withOnePersonWarnings(analyse(shared, all, control)));
        return {std::move(origin), std::move(analysis)};
    } catch (const Error& error) {
        throw NothingToCompare(error, origin, shared);
    }
}

CheckedClass checkClass(const Origin& origin, const Settings& settings, const Control& control) {
    return checkCohort(origin, readOrigin(origin, control), origin.request.demo ? withDemoAnswer(settings) : settings,
                       control);
}

Case loadCheckedCase(const std::filesystem::path& file, const Control& control) {
    Case stored = loadCase(file, control);
    if (!stored.analysis) {
        store::refuse(file, phrase("this draft holds decisions but no results yet. Open it in the window."));
    }
    return stored;
}

OpenedClass openCase(const std::filesystem::path& file, const Control& control) {
    Case stored = loadCase(file, control);
    if (stored.analysis) {
        return {{stored.origin, stored.analysis}, std::move(stored.review), file, true};
    }
    CheckedClass checked = checkClass(stored.origin, {}, control);
    Review review = carriedOver(std::move(stored.review), *checked.analysis->cohort, *checked.analysis->cohort);
    return {std::move(checked), std::move(review), file};
}

OpenedClass openClass(const Origin& origin, const Settings& settings, const Control& control) {
    const std::vector<std::filesystem::path>& paths = origin.request.paths;
    if (paths.size() == 1 && isCaseFile(paths.front())) {
        return openCase(paths.front(), control);
    }
    return {checkClass(origin, settings, control)};
}

} // namespace kindred
