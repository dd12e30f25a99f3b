#pragma once

#include "ui/code/code_view.h"

namespace kindred::ui {

/// The whole file in a narrow strip, with its highlights and the part on screen. It serves as the scroll bar.
QWidget* makeOverviewStrip(CodeView* view);

} // namespace kindred::ui
