#pragma once

// Answers to events, for an object that need not be a class of its own for them. Each lasts as long as the object.

#include <QEvent>
#include <QWidget>

#include <functional>

namespace kindred::ui {

/// `answer` sees each event of the type before the object does. If it returns true, the object does not.
void onEvent(QObject* watched, QEvent::Type type, std::function<bool(QEvent&)> answer);
/// While the focus is in the widget, and whatever other modifiers are held. Menus do not list such keys.
void onKeys(QWidget* widget, const QList<int>& keys, std::function<void()> action, Qt::KeyboardModifiers held = {});
/// Tool tips, in plain text, that depend on where the pointer is. Where it is empty, the widget shows its own.
void onToolTip(QWidget* widget, std::function<QString(QPoint)> tipAt);

/// The actions are in the menus, and answer their keys, only while their page is in sight.
void offerWhileShown(QWidget* page, const QList<QAction*>& actions);

} // namespace kindred::ui
