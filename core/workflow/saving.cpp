#include "workflow/saving.h"

#include "store/files.h"

#include <QCoreApplication>

#include <algorithm>

namespace kindred {
namespace {

struct Saving {
    Q_DECLARE_TR_FUNCTIONS(Saving)
};

/// An anonymised case is saved without its origin, and leaves one student their name at most.
bool holdsRealNames(const Case& saved) {
    const auto isNamed = [](const Submission& one) { return !one.reference && !one.id.starts_with("student-"); };
    return !saved.origin.request.paths.empty() || !saved.origin.late.empty() || !saved.analysis ||
           std::ranges::count_if(saved.analysis->cohort->submissions, isNamed) > 1;
}

} // namespace

TeachersWork teachersWorkIn(const std::filesystem::path& file, const Control& control) {
    if (store::isFree(file)) {
        return {};
    }
    Case saved = loadCase(file, control);
    return {std::move(saved.review), saved.analysis ? saved.analysis->settings.flagLine : std::nullopt};
}

void refuseToAnonymiseOver(const std::filesystem::path& file, const Control& control) {
    if (store::isFree(file)) {
        return;
    }
    const Case saved = loadCase(file, control);
    if (!saved.review.entries().empty()) {
        store::refuse(file, Saving::tr("holds decisions, which an anonymised case could not keep. "
                                       "Save under another name."));
    }
    if (holdsRealNames(saved)) {
        store::refuse(file, Saving::tr("holds the students' real names, which an anonymised case would destroy. "
                                       "Save under another name."));
    }
}

} // namespace kindred
