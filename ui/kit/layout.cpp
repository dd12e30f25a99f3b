#include "ui/kit/layout.h"

#include <QStyle>

#include <array>

namespace kindred::ui {
namespace {

QBoxLayout* lineUp(QBoxLayout* line, Parts parts, QMargins margins, int spacing) {
    line->setContentsMargins(margins);
    line->setSpacing(spacing);
    for (const Placed& part : parts) {
        if (part.widget != nullptr) {
            line->addWidget(part.widget, part.share, part.alignment);
        } else if (part.layout != nullptr) {
            line->addLayout(part.layout, part.share);
        } else if (part.room > 0) {
            line->addSpacing(part.room);
        } else {
            line->addStretch(part.share);
        }
    }
    return line;
}

} // namespace

Placed grow(Placed part, int share) {
    part.share = share;
    return part;
}

QBoxLayout* inRow(Parts parts, QMargins margins, int spacing) {
    return lineUp(new QHBoxLayout, parts, margins, spacing);
}

QBoxLayout* inColumn(Parts parts, QMargins margins, int spacing) {
    return lineUp(new QVBoxLayout, parts, margins, spacing);
}

QWidget* makeWidget(QLayout* layout) {
    auto* widget = new QWidget;
    widget->setLayout(layout);
    return widget;
}

QFrame* makeFrame(Frame style, QLayout* layout) {
    constexpr std::array roles{"card", "header", "footer", "drop", "bar", "note", "caution"};
    auto* frame = new QFrame;
    setRole(frame, roles.at(static_cast<std::size_t>(style)));
    if (layout != nullptr) {
        frame->setLayout(layout);
    }
    return frame;
}

QFrame* makeBar(Frame style, Parts parts, QMargins margins) {
    return makeFrame(style, inRow(parts, margins));
}

QFrame* makeCodeHeader(Parts parts) {
    QFrame* header = makeBar(Frame::Header, parts, {10, 0, 10, 0});
    header->setFixedHeight(header->fontMetrics().height() + 14);
    return header;
}

QStackedWidget* makeDeck(std::initializer_list<QWidget*> pages) {
    auto* deck = new QStackedWidget;
    for (QWidget* page : pages) {
        deck->addWidget(page);
    }
    return deck;
}

QScrollArea* makeScrolling(QWidget* page) {
    auto* area = new QScrollArea;
    area->setWidgetResizable(true);
    area->setFocusPolicy(Qt::NoFocus);
    area->setWidget(page);
    return area;
}

QSplitter* makeSplitter(Qt::Orientation direction, QWidget* first, QWidget* second, const QList<int>& sizes) {
    auto* splitter = new QSplitter(direction);
    splitter->addWidget(first);
    splitter->addWidget(second);
    splitter->setSizes(sizes);
    return splitter;
}

QWidget* makeListAndDetail(QWidget* list, QWidget* detail, int listWidth) {
    QSplitter* splitter = makeSplitter(Qt::Horizontal, list, detail, {listWidth, 600});
    splitter->setChildrenCollapsible(false);
    splitter->setStretchFactor(1, 1);
    return splitter;
}

QWidget* makeAboveAndBelow(QWidget* above, QWidget* below) {
    QSplitter* splitter = makeSplitter(Qt::Vertical, above, below, {1000, 1000});
    splitter->setChildrenCollapsible(false);
    return splitter;
}

void setRole(QWidget* widget, const char* role) {
    widget->setProperty("role", role);
    if (widget->testAttribute(Qt::WA_WState_Polished)) {
        widget->style()->unpolish(widget);
        widget->style()->polish(widget);
    }
}

} // namespace kindred::ui
