#pragma once

// What a run owes to the case that it is about to be saved over. Ask before the run, so that a refusal comes at once.

#include "store/case_file.h"

namespace kindred {

/// The teacher's own work in a case, which a new run of the class keeps.
struct TeachersWork {
    Review review;
    std::optional<float> flagLine;
    std::vector<SourceAnswer> sourceAnswers;
    CohortPtr cohort; ///< What the review came with. Null if there are no results.

    /// The review as it stands for this work.
    Review reviewOn(const Cohort& present) const;
};

/// Empty if there is no file yet. Throws Error if the file is not a sound case.
TeachersWork teachersWorkIn(const std::filesystem::path& file, const Control& control = {});

/// Such a case is saved without its origin, and leaves one student their name at most.
bool isAnonymised(const Origin& origin, const Cohort& cohort);

/// Throws Error if an anonymised case, saved there, would take the place of real names or of decisions. It goes by what
/// the file holds, so no link or other spelling of the path gets round it.
void refuseToAnonymiseOver(const std::filesystem::path& file, const Control& control = {});

} // namespace kindred
