#include "ui/code/overview_strip.h"

#include "ui/kit/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace kindred::ui {

OverviewStrip::OverviewStrip(CodeView* view) : view_(view) {
    setFixedWidth(14);
    setCursor(Qt::PointingHandCursor);
    setAccessibleName(CodeView::tr("Overview of the file's matches"));
    connect(view, &CodeView::moved, this, qOverload<>(&QWidget::update));
}

void OverviewStrip::setHighlights(std::vector<Highlight> highlights) {
    highlights_ = std::move(highlights);
    update();
}

qreal OverviewStrip::pixelsPerRow() const {
    return std::min<qreal>(view_->rowHeight(), static_cast<qreal>(height()) / view_->rowCount());
}

void OverviewStrip::paintEvent(QPaintEvent* /*event*/) {
    const Theme& colours = theme();
    const qreal scale = pixelsPerRow();
    QPainter painter(this);
    painter.fillRect(rect(), colours.window);
    for (const Highlight& highlight : highlights_) {
        const int first = view_->rowOf(highlight.bytes.begin);
        const int rows = view_->endRowOf(highlight.bytes.end) - first;
        painter.fillRect(QRectF(4, first * scale, width() - 8, std::max(2.0, rows * scale - 1)),
                         highlight.faded ? colours.border : colours.match(highlight.colour));
    }
    if (view_->rowCount() > view_->rowsOnScreen() || view_->firstVisibleLine() > 0) {
        QColor veil = colours.muted;
        veil.setAlpha(40);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(colours.tint(colours.muted, 0.7F));
        painter.setBrush(veil);
        painter.drawRoundedRect(QRectF(1.5, qRound(view_->firstVisibleLine() * scale) + 0.5, width() - 3,
                                       std::max(10, qRound(view_->rowsOnScreen() * scale))),
                                3, 3);
    }
}

void OverviewStrip::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
}

void OverviewStrip::mouseMoveEvent(QMouseEvent* event) {
    view_->setFirstVisibleLine(std::max(0, qRound(event->position().y() / pixelsPerRow()) - view_->rowsOnScreen() / 2));
}

} // namespace kindred::ui
