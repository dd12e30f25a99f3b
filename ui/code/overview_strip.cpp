#include "ui/code/overview_strip.h"

#include "ui/kit/theme.h"

#include <QMouseEvent>
#include <QPainter>

#include <functional>
#include <ranges>

namespace kindred::ui {

namespace {

class OverviewStrip : public QWidget {
public:
    explicit OverviewStrip(CodeView* view) : view_(view) {
        setFixedWidth(14);
        setCursor(Qt::PointingHandCursor);
        setAccessibleName(tr("Overview of the file's matches"));
        connect(view, &CodeView::moved, this, qOverload<>(&QWidget::update));
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const Theme& colours = theme();
        const qreal scale = pixelsPerRow();
        QPainter painter(this);
        painter.fillRect(rect(), colours.window);
        for (const Highlight& highlight :
             view_->marks().highlights | std::views::filter(std::not_fn(&Highlight::deep))) {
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

    void mousePressEvent(QMouseEvent* event) override { mouseMoveEvent(event); }

    void mouseMoveEvent(QMouseEvent* event) override {
        view_->setFirstVisibleLine(
            std::max(0, qRound(event->position().y() / pixelsPerRow()) - view_->rowsOnScreen() / 2));
    }

private:
    qreal pixelsPerRow() const {
        return std::min<qreal>(view_->rowHeight(), static_cast<qreal>(height()) / view_->rowCount());
    }

    CodeView* view_;
};

} // namespace

QWidget* makeOverviewStrip(CodeView* view) {
    return new OverviewStrip(view);
}

} // namespace kindred::ui
