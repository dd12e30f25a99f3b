#include "workflow/saving.h"

#include "store/files.h"
#include "store/judged_work.h"
#include "store/phrase.h"

#include <algorithm>

namespace kindred {

bool isAnonymised(const Origin& origin, const Cohort& cohort) {
    const auto isNamed = [](const Submission& one) { return !one.reference && !one.id.starts_with("student-"); };
    return origin.request.paths.empty() && origin.late.empty() &&
           std::ranges::count_if(cohort.submissions, isNamed) <= 1;
}

TeachersWork teachersWorkIn(const std::filesystem::path& file, const Control& control) {
    if (store::isFree(file)) {
        return {};
    }
    Case saved = loadCase(file, control);
    if (!saved.analysis) {
        return {std::move(saved.review)};
    }
    const Settings& settings = saved.analysis->settings;
    return {std::move(saved.review), settings.flagLine, settings.sourceAnswers, saved.analysis->cohort};
}

Review TeachersWork::reviewOn(const Cohort& present) const {
    return carriedOver(review, cohort ? *cohort : present, present);
}

void refuseToAnonymiseOver(const std::filesystem::path& file, const Control& control) {
    if (store::isFree(file)) {
        return;
    }
    const Case saved = loadCase(file, control);
    if (!saved.review.empty()) {
        store::refuse(file, phrase("holds decisions, which an anonymised case could not keep. "
                                   "Save under another name."));
    }
    if (!saved.analysis || !isAnonymised(saved.origin, *saved.analysis->cohort)) {
        store::refuse(file, phrase("holds the students' real names, which an anonymised case would destroy. "
                                   "Save under another name."));
    }
}

} // namespace kindred
