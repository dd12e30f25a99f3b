#pragma once

// A page is said as rows and columns of its parts, in reading order, which is also the order of Tab.

#include <QBoxLayout>
#include <QFrame>
#include <QScrollArea>
#include <QSplitter>
#include <QStackedWidget>

namespace kindred::ui {

/// What stands in a row or a column: a widget, an inner layout, or else empty room.
struct Placed {
    Placed(QWidget* shown, Qt::Alignment where = {}) : widget(shown), alignment(where) {}
    Placed(QLayout* inner) : layout(inner) {}
    explicit Placed(int pixels) : room(pixels) {}

    QWidget* widget = nullptr;
    QLayout* layout = nullptr;
    int room = 0;
    int share = 0; ///< Of the spare room.
    Qt::Alignment alignment;
};
using Parts = std::initializer_list<Placed>;

/// It takes the spare room, or this many shares of it.
Placed grow(Placed part, int share = 1);
inline Placed gap(int pixels) {
    return Placed(pixels);
}
inline Placed spring(int share = 1) {
    return grow(gap(0), share);
}

inline constexpr QMargins styleMargins(-1, -1, -1, -1);
inline constexpr int styleSpacing = -1;
QBoxLayout* inRow(Parts parts, QMargins margins = {}, int spacing = styleSpacing);
QBoxLayout* inColumn(Parts parts, QMargins margins = {}, int spacing = styleSpacing);

QWidget* makeWidget(QLayout* layout);
inline QWidget* makeRow(Parts parts) {
    return makeWidget(inRow(parts));
}
/// From top to bottom, edge to edge.
inline QWidget* makeStack(Parts parts) {
    return makeWidget(inColumn(parts, {}, 0));
}
inline void stack(QWidget* parent, Parts parts) {
    parent->setLayout(inColumn(parts, {}, 0));
}

enum class Frame { Card, Header, Footer, Drop, Bar, Note, Caution };
QFrame* makeFrame(Frame style, QLayout* layout = nullptr);
/// A frame round a row.
QFrame* makeBar(Frame style, Parts parts, QMargins margins = {10, 6, 10, 6});
/// The low bar above a column of code.
QFrame* makeCodeHeader(Parts parts);

/// Shows one of the pages at a time.
QStackedWidget* makeDeck(std::initializer_list<QWidget*> pages);
/// Scrolls where the page is short of room, so that it never makes the window larger than the screen.
QScrollArea* makeScrolling(QWidget* page);
QSplitter* makeSplitter(Qt::Orientation direction, QWidget* first, QWidget* second, const QList<int>& sizes);
/// A list on the left, which keeps its width when the window grows, and what is chosen in it on the right.
QWidget* makeListAndDetail(QWidget* list, QWidget* detail, int listWidth);
/// One above the other, with half the room each at first.
QWidget* makeAboveAndBelow(QWidget* above, QWidget* below);

/// Gives a widget one of the roles of resources/style/window.qss.
void setRole(QWidget* widget, const char* role);

} // namespace kindred::ui
