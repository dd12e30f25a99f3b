#include "ui/review/revisions.h"

#include "report/content/wording.h"
#include "store/library.h"
#include "ui/kit/widgets.h"

#include <QCoreApplication>

#include <algorithm>

namespace kindred::ui {
namespace {

struct Revisions {
    Q_DECLARE_TR_FUNCTIONS(Revisions)
};

/// A request for more files, read as the class's own were.
ReadRequest sameManner(const ReadRequest& request) {
    return {.language = request.language, .encoding = request.encoding, .exclude = request.exclude, .hashFiles = true};
}

Results analysed(Origin origin, Cohort cohort, const Settings& settings, const Control& control) {
    return {std::move(origin), std::make_shared<const Analysis>(
                                   analyse(std::make_shared<const Cohort>(std::move(cohort)), settings, control))};
}

Revision editing(std::function<void(Origin&, Cohort&, const Control&)> change) {
    return [edit = std::move(change)](const Results& last, const Control& control) {
        Origin origin = last.origin;
        Cohort cohort = *last.analysis->cohort;
        edit(origin, cohort, control);
        return analysed(std::move(origin), std::move(cohort), last.analysis->settings, control);
    };
}

void append(std::vector<std::filesystem::path>& list, const std::vector<std::filesystem::path>& more) {
    list.insert(list.end(), more.begin(), more.end());
}

} // namespace

Cohort readOrigin(const Origin& origin, const Control& control) {
    ReadRequest request = origin.request;
    request.hashFiles = true;
    if (!origin.library.empty()) {
        request.library = readLibrary(origin.library, control);
    }
    Cohort cohort = readCohort(request, control);
    for (const std::filesystem::path& path : origin.late) {
        ReadRequest late = sameManner(request);
        late.paths = {path};
        cohort = extendCohort(std::move(cohort), late, control);
    }
    return cohort;
}

QString changeWords(const Cohort& before, const Analysis& after) {
    const auto filesOf = [](const Cohort& cohort) {
        std::size_t files = cohort.starter.size();
        for (const Submission& submission : cohort.submissions) {
            files += submission.files.size();
        }
        return files;
    };
    const std::size_t had = filesOf(before);
    const std::size_t has = filesOf(*after.cohort);
    const QString change = has > had ? counted(has - had, Revisions::tr("1 more file"), Revisions::tr("%1 more files"))
                           : has < had
                               ? counted(had - has, Revisions::tr("1 file fewer"), Revisions::tr("%1 files fewer"))
                               : Revisions::tr("no new source file");
    QString words = Revisions::tr("Compared again, with %1: %2.").arg(change, classWords(after));
    constexpr std::size_t mostWarnings = 2;
    std::size_t told = 0;
    for (const Notice& warning : after.cohort->warnings) {
        if (told < mostWarnings && !warning.student.empty() &&
            std::ranges::count(before.warnings, warning.path, &Notice::path) == 0) {
            words += u' ' + Revisions::tr("%1: %2.").arg(fromUtf8(warning.student), fromUtf8(warning.reason));
            ++told;
        }
    }
    return words;
}

Revision adding(Extra extra, std::vector<std::filesystem::path> paths) {
    return editing([extra, added = std::move(paths)](Origin& origin, Cohort& cohort, const Control& control) {
        ReadRequest request = sameManner(origin.request);
        append(extra == Extra::Late ? request.paths : extra == Extra::Starter ? request.starter : request.prior, added);
        append(extra == Extra::Late      ? origin.late
               : extra == Extra::Starter ? origin.request.starter
                                         : origin.request.prior,
               added);
        cohort = extendCohort(std::move(cohort), request, control);
    });
}

Revision addingLibrary(std::filesystem::path library) {
    return editing([file = std::move(library)](Origin& origin, Cohort& cohort, const Control& control) {
        origin.library = file;
        cohort = extendCohort(std::move(cohort), {.library = readLibrary(file, control)}, control);
    });
}

Revision declaringStarter(FilePtr file) {
    return editing(
        [added = std::move(file)](Origin&, Cohort& cohort, const Control&) { cohort.starter.push_back(added); });
}

Revision removingStarter() {
    return editing([](Origin& origin, Cohort& cohort, const Control&) {
        origin.request.starter.clear();
        cohort.starter.clear();
    });
}

Revision removingPrior() {
    return editing([](Origin& origin, Cohort& cohort, const Control&) {
        origin.request.prior.clear();
        origin.library.clear();
        std::erase_if(cohort.submissions, [](const Submission& submission) { return submission.prior; });
    });
}

Revision rereading(std::optional<Corrections> corrections) {
    return editing([corrected = std::move(corrections)](Origin& origin, Cohort& cohort, const Control& control) {
        origin.request.corrections = corrected.value_or(origin.request.corrections);
        const std::vector<FilePtr> starter = std::move(cohort.starter);
        cohort = readOrigin(origin, control);
        std::ranges::copy_if(starter, std::back_inserter(cohort.starter),
                             [](const FilePtr& file) { return file->origin.empty(); });
    });
}

Revision restoringSources(std::shared_ptr<const Results> earlier) {
    return [before = std::move(earlier)](const Results& last, const Control& control) {
        const Settings& settings = last.analysis->settings;
        return settings == before->analysis->settings
                   ? *before
                   : analysed(before->origin, *before->analysis->cohort, settings, control);
    };
}

Revision movingFlagLine(std::optional<float> line) {
    return [line](const Results& last, const Control& control) {
        return Results{last.origin, std::make_shared<const Analysis>(withFlagLine(*last.analysis, line, control))};
    };
}

Revision settingShortestMatch(std::uint32_t tokens) {
    return [tokens](const Results& last, const Control& control) {
        Settings settings = last.analysis->settings;
        settings.minTokens = tokens;
        return analysed(last.origin, *last.analysis->cohort, settings, control);
    };
}

} // namespace kindred::ui
