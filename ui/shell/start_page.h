#pragma once

#include "ui/pages/parts/page.h"
#include "ui/workspace/preferences.h"

namespace kindred::ui {

struct WaysIn {
    QAction* openFolder = nullptr;
    QAction* openFile = nullptr;
    QAction* demo = nullptr;
    QAction* course = nullptr;
    QAction* clones = nullptr;
};

/// What the window shows while nothing is open: the ways in, and the cases that were worked on before.
Page* makeStartPage(const WaysIn& actions, Preferences& preferences, std::function<void(const QString&)> openCase);

} // namespace kindred::ui
