#pragma once

class QWidget;

namespace kindred::ui {

/// The version and the licences.
void showAbout(QWidget* window);
/// How scores are made, and what the marks in the code mean.
void showMethod(QWidget* window);
/// Every shortcut of the window's menus.
void showKeys(QWidget* window);

} // namespace kindred::ui
