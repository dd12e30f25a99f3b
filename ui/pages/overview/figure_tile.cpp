#include "ui/pages/overview/figure_tile.h"

#include "ui/kit/widgets.h"

#include <QPainter>

namespace kindred::ui {

FigureTile::FigureTile() {
    setCursor(Qt::PointingHandCursor);
    setAttribute(Qt::WA_Hover);
    setFocusPolicy(Qt::TabFocus);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void FigureTile::setFigure(const QString& figure, const QString& meaning, const QString& detail, bool warning) {
    figure_ = figure;
    meaning_ = meaning;
    warning_ = warning;
    setAccessibleName(figure + ' ' + meaning);
    setAccessibleDescription(detail);
    update();
}

QFont FigureTile::largeFont() const {
    QFont large = scaledFont(font(), 2);
    large.setWeight(QFont::DemiBold);
    return large;
}

QSize FigureTile::sizeHint() const {
    return {180, QFontMetrics(largeFont()).height() + fontMetrics().height() + 18};
}

void FigureTile::paintEvent(QPaintEvent* /*event*/) {
    constexpr int padding = 14;
    const Theme& colours = theme();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(underMouse() || hasFocus() ? colours.accent : colours.border);
    painter.setBrush(colours.surface);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);

    const QFontMetrics large(largeFont());
    const auto write = [&](int x, int baseline, const QString& text, const QColor& colour) {
        painter.setPen(colour);
        painter.drawText(x, baseline, painter.fontMetrics().elidedText(text, Qt::ElideRight, width() - x - padding));
    };
    write(padding + large.horizontalAdvance(figure_) + 8, 7 + large.ascent(), meaning_, colours.text);
    write(padding, 7 + large.height() + fontMetrics().ascent(), accessibleDescription(),
          warning_ ? colours.warning : colours.muted);
    painter.setFont(largeFont());
    write(padding, 7 + large.ascent(), figure_, colours.text);
}

} // namespace kindred::ui
