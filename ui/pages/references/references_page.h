#pragma once

#include "ui/pages/parts/view.h"

namespace kindred::ui {

/// The reference answers, and the students who resemble one. Each student opens beside the closest.
QWidget* makeReferencesPage(OpenCase& openCase, Links& links);

} // namespace kindred::ui
