#include "ui/code/name_thread.h"

#include "ui/kit/widgets.h"

#include <QPainter>
#include <QPainterPath>

#include <algorithm>

namespace kindred::ui {

NameThread::NameThread(QWidget* parent) : QWidget(parent) {
    setObjectName("nameThread");
    setAttribute(Qt::WA_TransparentForMouseEvents);
    hide();
}

void NameThread::connectNames(End from, End to, const QString& caption) {
    from_ = from;
    to_ = to;
    setAccessibleName(caption);
    setGeometry(parentWidget()->rect());
    show();
    raise();
    update();
}

QRectF NameThread::place(const End& end) const {
    const QRect bounds = end.view->viewport()->rect().adjusted(end.view->marginsWidth(), 0, 0, 0);
    const auto within = [&](QPoint point) {
        const QPoint kept(std::max(bounds.left(), std::min(point.x(), bounds.right())),
                          std::max(bounds.top(), std::min(point.y(), bounds.bottom())));
        return end.view->viewport()->mapTo(parentWidget(), kept);
    };
    const QRect name = end.view->rectOf(end.bytes);
    return {within(name.topLeft()), within(name.bottomRight() + QPoint(1, 1))};
}

void NameThread::paintEvent(QPaintEvent* /*event*/) {
    const Theme& colours = theme();
    const QRectF from = place(from_);
    const QRectF to = place(to_);
    const QRectF& left = from.x() < to.x() ? from : to;
    const QRectF& right = from.x() < to.x() ? to : from;

    // The thread runs under the two lines and bends only near the gutter, so that it crosses no text.
    const CodeView* leftView = from.x() < to.x() ? from_.view : to_.view;
    const qreal bendStart = leftView->mapTo(parentWidget(), QPoint(leftView->width(), 0)).x();
    const CodeView* rightView = from.x() < to.x() ? to_.view : from_.view;
    const qreal bendEnd = rightView->mapTo(parentWidget(), QPoint()).x();
    const qreal middle = (bendStart + bendEnd) / 2;
    QPainterPath thread(left.bottomRight());
    thread.lineTo(bendStart, left.bottom());
    thread.cubicTo(middle, left.bottom(), middle, right.bottom(), bendEnd, right.bottom());
    thread.lineTo(right.bottomLeft());

    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colours.dark ? colours.spotlight : colours.text, 1.3));
    painter.drawPath(thread);
    for (const QRectF& name : {from, to}) {
        painter.drawRoundedRect(name.adjusted(-1.5, 0, 1.5, 0), 3, 3);
    }

    const QString caption = fontMetrics().elidedText(accessibleName(), Qt::ElideMiddle, width() - 40);
    QRectF pill(0, 0, fontMetrics().horizontalAdvance(caption) + 18, fontMetrics().height() + 8);
    pill.moveCenter({middle, std::min(left.top(), right.top()) - pill.height() / 2 + 6});
    paintBadge(painter, pill, 6, Qt::NoPen, colours.text, colours.surface, caption);
}

} // namespace kindred::ui
