#pragma once

#include "ui/pages/parts/view.h"

namespace kindred::ui {

/// The class at a glance, and the settings that bear on all of it.
QWidget* makeOverviewPage(OpenCase& openCase, Links& links);

} // namespace kindred::ui
