#pragma once

#include "ui/workspace/open_case.h"

namespace kindred::ui {

/// What the class is compared with, and how: starter code, prior work, reference answers, late work and the shortest
/// match.
QWidget* makeSourcesForm(OpenCase& openCase);

} // namespace kindred::ui
