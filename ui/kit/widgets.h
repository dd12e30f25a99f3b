#pragma once

// The small parts that pages are made of, so that all pages look alike.

#include <QList>
#include <QString>

#include <filesystem>
#include <functional>
#include <string_view>

class QAction;
class QComboBox;
class QFrame;
class QLabel;
class QLineEdit;
class QPushButton;
class QMenu;
class QToolButton;
class QWidget;

namespace kindred::ui {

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
/// One line, which ends in an ellipsis when it is short of room.
QLabel* makeLine(Text style = Text::Body);
/// A label that wraps.
QLabel* makeParagraph(const QString& text = {}, Text style = Text::Body);

enum class Button { Plain, Primary, Flat };
QPushButton* makeButton(const QString& text, Button style = Button::Plain);
QPushButton* makeButton(const QString& text, const char* objectName, std::function<void()> action,
                        Button style = Button::Plain);
/// A button with the text of the action, which it triggers.
QPushButton* makeButton(QAction* action, Button style = Button::Plain);
/// Shows the action's icon, and its text too if asked. The tool tip names the shortcut.
QToolButton* makeToolButton(QAction* action, bool withText = false);
/// It deletes itself when it closes.
QMenu* makePopup(QWidget* parent);

QLineEdit* makeFilterField(const QString& placeholder);
QComboBox* makeChoice(const char* objectName, const QString& accessibleName);

enum class Frame { Card, Header, Footer, Drop, Bar };
QFrame* makeFrame(Frame style);
/// A frame with the widgets in a row, as makeRow() sets them.
QFrame* makeBar(Frame style, std::initializer_list<QWidget*> widgets, const QWidget* growing = nullptr);
/// The widgets in a row, without a frame or margins. A null one is a gap, which takes the spare room like `growing`.
QWidget* makeRow(std::initializer_list<QWidget*> widgets, const QWidget* growing = nullptr);

template <class Object>
Object* named(Object* object, const char* objectName) {
    object->setObjectName(objectName);
    return object;
}

/// Gives a widget one of the roles of resources/style/window.qss.
void setRole(QWidget* widget, const char* role);

/// The actions are in the menus, and answer their keys, only while their page is in sight.
void offerWhileShown(QWidget* page, const QList<QAction*>& actions);

/// Scrolls where the page is short of room, so that it never makes the window larger than the screen.
QWidget* makeScrolling(QWidget* page);
/// A list on the left, which keeps its width when the window grows, and what is chosen in it on the right.
QWidget* makeListAndDetail(QWidget* list, QWidget* detail, int listWidth);
/// One above the other, with half the room each at first.
QWidget* makeAboveAndBelow(QWidget* above, QWidget* below);

/// Lays the widgets out from top to bottom, edge to edge. `growing` takes the spare room.
void stack(QWidget* parent, std::initializer_list<QWidget*> widgets, const QWidget* growing);
/// The same in a new widget.
QWidget* makeStack(std::initializer_list<QWidget*> widgets, const QWidget* growing);

} // namespace kindred::ui
