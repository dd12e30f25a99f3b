#pragma once

// The small parts that pages are made of, so that all pages look alike. With them come the Qt classes that they are.

#include "ui/kit/events.h"
#include "ui/kit/layout.h"
#include "ui/kit/theme.h"

#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSpinBox>
#include <QTabBar>
#include <QToolButton>

#include <filesystem>
#include <functional>
#include <string_view>

namespace kindred::ui {

/// For the words of the window that belong to no class.
QString tr(const char* text);
QString fromUtf8(std::string_view text);
QString fromPath(const std::filesystem::path& path);
std::filesystem::path toPath(const QString& text);
/// A tool tip that shows the text as it is, even if it looks like markup.
QString plainToolTip(const QString& text);
/// A text for a button, tab or menu entry, where an ampersand would mark a shortcut.
QString withoutMnemonic(QString text);
/// Without case or accents, for filters and for sorting by name.
QString searchable(const QString& text);
/// `one` or `many`, with the number in place of %1.
QString counted(std::uint64_t number, const QString& one, const QString& many);

enum class Text { Body, Muted, Warning, Strong, Heading, Title };
/// It shows plain text, so a student's words can never be taken for markup.
QLabel* makeLabel(const QString& text = {}, Text style = Text::Body);
/// One line, which ends in an ellipsis when it is short of room, and so never widens the window.
QLabel* makeLine(Text style = Text::Body, const QString& text = {});
/// A label that wraps.
QLabel* makeParagraph(const QString& text = {}, Text style = Text::Body);
/// Stands in the middle of a view that has nothing else to show.
QLabel* makeMessage(const QString& text = {});

enum class Button { Plain, Primary, Flat, Link };
QPushButton* makeButton(const QString& text, Button style = Button::Plain);
QPushButton* makeButton(const QString& text, const char* objectName, std::function<void()> action,
                        Button style = Button::Plain);
/// A button with the text of the action, which it triggers.
QPushButton* makeButton(QAction* action, Button style = Button::Plain);
/// Shows the action's icon, and its text too if asked. The tool tip names the shortcut.
QToolButton* makeToolButton(QAction* action, bool withText = false, const char* role = "");
/// Makes an action one that is on or off. `label` is its shorter text on a button.
QAction* asSwitch(QAction* action, const QString& label = {});
/// It deletes itself when it closes.
QMenu* makePopup(QWidget* parent);

QLineEdit* makeField(const char* objectName, const QString& accessibleName, const QString& placeholder = {});
QLineEdit* makeFilterField(const QString& placeholder);
/// Several lines in a fixed font.
QPlainTextEdit* makeCodeField(const char* objectName, const QString& accessibleName, const QString& placeholder);
/// It tells of a number once all its digits have been typed.
QSpinBox* makeNumberField(const char* objectName, const QString& accessibleName, int least, int most,
                          const QString& suffix = {});
QComboBox* makeChoice(const char* objectName, const QString& accessibleName, const QStringList& entries = {});
/// It asks for room for this many letters, however long its entries are.
QComboBox* makeNarrowChoice(const char* objectName, const QString& accessibleName, int letters = 0);
QTabBar* makeTabs(const char* objectName, const QString& accessibleName, const QStringList& titles,
                  const char* role = "");

template <class Object>
Object* named(Object* object, const char* objectName) {
    object->setObjectName(objectName);
    return object;
}

template <class Widget>
Widget* named(Widget* widget, const char* objectName, const QString& accessibleName) {
    widget->setAccessibleName(accessibleName);
    return named(widget, objectName);
}

QFont scaledFont(QFont font, double factor);
/// A rounded box with a text in its middle, in the painter's font.
void paintBadge(QPainter& painter, const QRectF& box, qreal radius, const QPen& outline, const QColor& paper,
                const QColor& ink, const QString& text);

} // namespace kindred::ui
