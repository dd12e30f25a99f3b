#pragma once

#include "ui/workspace/open_case.h"

namespace kindred::ui {

/// The library of earlier years and known solutions: what it holds, adding and removing, and comparing with it.
void showLibrary(OpenCase& openCase, QWidget* parent);

} // namespace kindred::ui
