#pragma once

#include "ui/pages/parts/view.h"

namespace kindred::ui {

std::size_t questionsIn(const Analysis& analysis);

/// The first step: the code that several students hold. It lists what was set aside and why, and asks about the rest.
QWidget* makeSourcesPage(OpenCase& openCase, Links& links);

} // namespace kindred::ui
