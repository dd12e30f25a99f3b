#include "ui/kit/focus_order.h"

#include <QLayout>
#include <QSplitter>
#include <QWidget>

namespace kindred::ui {
namespace {

void addLaidOut(const QLayout& layout, QWidgetList& parts) {
    for (int index = 0; index < layout.count(); ++index) {
        QLayoutItem* item = layout.itemAt(index);
        if (item->widget() != nullptr) {
            parts << item->widget();
        } else if (item->layout() != nullptr) {
            addLaidOut(*item->layout(), parts);
        }
    }
}

QWidgetList partsOf(const QWidget& widget) {
    QWidgetList parts;
    if (const auto* splitter = qobject_cast<const QSplitter*>(&widget)) {
        for (int index = 0; index < splitter->count(); ++index) {
            parts << splitter->widget(index);
        }
    } else if (widget.layout() != nullptr) {
        addLaidOut(*widget.layout(), parts);
    } else {
        parts = widget.findChildren<QWidget*>(QString(), Qt::FindDirectChildrenOnly);
    }
    return parts;
}

/// The widget that has the focus is listed even if Tab would skip it, so that there is a place to go on from.
void addTabStops(QWidget* widget, QWidgetList& stops) {
    if (!widget->isVisible() || !widget->isEnabled() || widget->isWindow()) {
        return;
    }
    const bool takesTab = (widget->focusPolicy() & Qt::TabFocus) != 0;
    if (widget->focusProxy() == nullptr && (takesTab || widget->hasFocus())) {
        stops << widget;
    }
    for (QWidget* part : partsOf(*widget)) {
        addTabStops(part, stops);
    }
}

} // namespace

bool focusInReadingOrder(QWidget* page, bool forward) {
    QWidgetList stops;
    addTabStops(page, stops);
    if (stops.empty()) {
        return false;
    }
    const qsizetype from = stops.indexOf(page->window()->focusWidget());
    const qsizetype to = from < 0 ? 0 : (from + (forward ? 1 : stops.size() - 1)) % stops.size();
    stops[to]->setFocus(forward ? Qt::TabFocusReason : Qt::BacktabFocusReason);
    return true;
}

} // namespace kindred::ui
