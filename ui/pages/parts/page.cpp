#include "ui/pages/parts/page.h"

#include <QAction>

namespace kindred::ui {

void Page::offer(Menu menu, const QList<QAction*>& actions) {
    auto* line = new QAction(this);
    line->setSeparator(true);
    menus_[menu] << line << actions;
}

} // namespace kindred::ui
