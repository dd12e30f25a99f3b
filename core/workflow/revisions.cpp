#include "workflow/revisions.h"

#include "base/lists.h"
#include "workflow/libraries.h"

#include <algorithm>

namespace kindred {
namespace {

/// A change of the sources, after which the class is compared again.
Revision editing(std::function<void(Origin&, Cohort&, const Control&)> change) {
    return [edit = std::move(change)](const CheckedClass& last, const Control& control) {
        Origin origin = last.origin;
        origin.edited = true;
        Cohort cohort = *last.analysis->cohort;
        edit(origin, cohort, control);
        return checkCohort(std::move(origin), std::move(cohort), last.analysis->settings, control);
    };
}

Revision addingSources(Origin sources) {
    return editing([more = std::move(sources)](Origin& origin, Cohort& cohort, const Control& control) {
        cohort = addSources(std::move(cohort), origin, more, control);
    });
}

} // namespace

Revision adding(Extra extra, const std::vector<std::filesystem::path>& paths) {
    switch (extra) {
    case Extra::Late:
        return addingSources({{.paths = paths}});
    case Extra::Starter:
        return addingSources({{.starter = paths}});
    case Extra::Prior:
        return addingSources({{.prior = paths}});
    case Extra::Reference:
        break;
    }
    return addingReferences(referencesAt(paths));
}

Revision addingReferences(std::vector<ReferenceSource> references) {
    return addingSources({{.references = std::move(references)}});
}

Revision addingLibrary(std::filesystem::path library) {
    return addingSources({.library = std::move(library)});
}

Revision removingStarter() {
    return editing([](Origin& origin, Cohort& cohort, const Control&) {
        origin.request.starter.clear();
        cohort.starter.clear();
    });
}

Revision removingPrior() {
    return editing([](Origin& origin, Cohort& cohort, const Control&) {
        forgetLibraryNotices(cohort, origin.libraries());
        origin.request.prior.clear();
        origin.library.clear();
        origin.moreLibraries.clear();
        std::erase_if(cohort.submissions, [](const Submission& one) { return one.prior && !one.reference; });
    });
}

Revision removingReferences() {
    return editing([](Origin& origin, Cohort& cohort, const Control&) {
        origin.request.references.clear();
        removeReferences(cohort);
    });
}

Revision rereading(std::optional<Corrections> corrections) {
    return [corrected = std::move(corrections)](const CheckedClass& last, const Control& control) {
        Origin origin = last.origin;
        if (corrected) {
            origin.request.corrections = *corrected;
            origin.edited = true;
        }
        Cohort cohort = readOrigin(origin, control);
        std::ranges::copy_if(last.analysis->cohort->starter, std::back_inserter(cohort.starter),
                             [](const FilePtr& file) { return file->origin.empty(); });
        return checkCohort(std::move(origin), std::move(cohort), last.analysis->settings, control);
    };
}

Revision restoringSources(std::shared_ptr<const CheckedClass> earlier) {
    return [before = std::move(earlier)](const CheckedClass& last, const Control& control) {
        const Settings& settings = last.analysis->settings;
        return settings == before->analysis->settings
                   ? *before
                   : checkCohort(before->origin, *before->analysis->cohort, settings, control);
    };
}

Revision answeringSources(std::vector<SourceAnswer> answers) {
    return [given = std::move(answers)](const CheckedClass& last, const Control& control) {
        std::vector<SourceAnswer> all = last.analysis->settings.sourceAnswers;
        std::erase_if(
            all, [&](const SourceAnswer& old) { return std::ranges::count(given, old.id, &SourceAnswer::id) > 0; });
        appendAll(all, given);
        Origin origin = last.origin;
        origin.edited = true;
        return CheckedClass{std::move(origin), std::make_shared<const Analysis>(
                                                   withSourceAnswers(*last.analysis, std::move(all), control))};
    };
}

Revision movingFlagLine(std::optional<float> line) {
    return [line](const CheckedClass& last, const Control& control) {
        return CheckedClass{last.origin, std::make_shared<const Analysis>(withFlagLine(*last.analysis, line, control))};
    };
}

Revision settingShortestMatch(std::uint32_t tokens) {
    return [tokens](const CheckedClass& last, const Control& control) {
        Settings settings = last.analysis->settings;
        settings.minTokens = tokens;
        return checkCohort(last.origin, *last.analysis->cohort, settings, control);
    };
}

} // namespace kindred
