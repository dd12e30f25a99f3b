#include "ui/kit/events.h"

#include "ui/kit/widgets.h"

#include <QKeyEvent>
#include <QToolTip>

namespace kindred::ui {

void onEvent(QObject* watched, QEvent::Type type, std::function<bool(QEvent&)> answer) {
    struct Watcher : QObject {
        using QObject::QObject;
        bool eventFilter(QObject* /*watched*/, QEvent* event) override {
            return event->type() == type && answer(*event);
        }

        QEvent::Type type = QEvent::None;
        std::function<bool(QEvent&)> answer;
    };
    auto* watcher = new Watcher(watched);
    watcher->type = type;
    watcher->answer = std::move(answer);
    watched->installEventFilter(watcher);
}

void onKeys(QWidget* widget, const QList<int>& keys, std::function<void()> action, Qt::KeyboardModifiers held) {
    onEvent(widget, QEvent::KeyPress, [keys, act = std::move(action), held](QEvent& event) {
        const auto& press = static_cast<QKeyEvent&>(event);
        const bool wanted = keys.contains(press.key()) && (press.modifiers() & held) == held;
        if (wanted) {
            act();
        }
        return wanted;
    });
}

void onToolTip(QWidget* widget, std::function<QString(QPoint)> tipAt) {
    onEvent(widget, QEvent::ToolTip, [widget, textAt = std::move(tipAt)](QEvent& event) {
        const auto& help = static_cast<QHelpEvent&>(event);
        const QString text = textAt(help.pos());
        QToolTip::showText(help.globalPos(), text.isEmpty() ? text : plainToolTip(text), widget);
        return !text.isEmpty();
    });
}

void offerWhileShown(QWidget* page, const QList<QAction*>& actions) {
    const auto turn = [actions](bool on) {
        for (QAction* action : actions) {
            action->setVisible(on);
        }
        return false;
    };
    turn(page->isVisible());
    onEvent(page, QEvent::Show, [turn](QEvent&) { return turn(true); });
    onEvent(page, QEvent::Hide, [turn](QEvent&) { return turn(false); });
}

} // namespace kindred::ui
