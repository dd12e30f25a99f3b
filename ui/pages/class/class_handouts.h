#pragma once

#include "ui/pages/parts/hand_over.h"

namespace kindred::ui {

/// What the teacher was looking at.
struct Selection {
    std::optional<PairMembers> pair;
    std::optional<SubmissionId> student;
    std::optional<std::size_t> group; ///< A position in OpenCase::groups().
};

/// All that can be handed over of a class, the whole class first.
std::vector<Exportable> handoutsOf(OpenCase& openCase, const Selection& selection);

} // namespace kindred::ui
