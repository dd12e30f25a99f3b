#include "ui/code/ribbon_gutter.h"

#include "ui/code/code_pane.h"
#include "ui/kit/widgets.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace kindred::ui {
namespace {

constexpr qreal badgeRadius = 9;
constexpr qreal tabWidth = 20;

} // namespace

RibbonGutter::RibbonGutter(const CodePane* left, const CodePane* right) : panes_{left, right} {
    setFixedWidth(evenWidth);
    setCursor(Qt::PointingHandCursor);
    setAccessibleName(tr("Ribbons between the matches"));
    for (const CodePane* pane : {left, right}) {
        connect(pane->view(), &CodeView::moved, this, qOverload<>(&QWidget::update));
    }
}

void RibbonGutter::showMatches(ComparisonPtr comparison, std::optional<MatchId> current, Shading shading) {
    comparison_ = std::move(comparison);
    current_ = current;
    shading_ = std::move(shading);
    update();
}

int RibbonGutter::codeTop() const {
    return panes_.a->view()->y();
}

std::optional<RibbonGutter::Extent> RibbonGutter::extentOf(Hand hand, MatchId id) const {
    const CodePane* pane = on(hand, panes_);
    if (pane->shownFile() != on(hand, comparison_->match(id)).file) {
        return std::nullopt;
    }
    const CodeView* view = pane->view();
    const auto yOf = [&](int row) {
        // Far beyond the screen the exact place no longer shows, and huge curves are slow to fill.
        return std::clamp(codeTop() + static_cast<qreal>(row - view->firstVisibleLine()) * view->rowHeight(),
                          -2.0 * height(), 3.0 * height());
    };
    const ByteRange bytes = on(hand, comparison_->detail(id)).bytes;
    return Extent{yOf(view->rowOf(bytes.begin)), yOf(view->endRowOf(bytes.end))};
}

std::optional<RibbonGutter::Ribbon> RibbonGutter::ribbonOf(MatchId id) const {
    const std::optional<Extent> left = extentOf(Hand::Left, id);
    const std::optional<Extent> right = extentOf(Hand::Right, id);
    const auto onScreen = [this](const std::optional<Extent>& extent) {
        return extent && extent->bottom > codeTop() && extent->top < height();
    };
    if (!onScreen(left) && !onScreen(right)) {
        return std::nullopt;
    }
    const auto badgeY = [this](Extent extent) {
        return (std::max<qreal>(extent.top, codeTop()) + std::min<qreal>(extent.bottom, height())) / 2;
    };
    const qreal middle = width() / 2.0;
    const Extent seen = onScreen(left) ? *left : *right;
    Ribbon ribbon{id, {}, {onScreen(left) ? tabWidth / 2 : width() - tabWidth / 2, badgeY(seen)}};
    if (!left || !right) {
        ribbon.shape.addRoundedRect(left ? -tabWidth : width() - tabWidth, seen.top, 2 * tabWidth,
                                    seen.bottom - seen.top, 8, 8);
        return ribbon;
    }
    ribbon.shape.moveTo(-2, left->top);
    ribbon.shape.cubicTo(middle, left->top, middle, right->top, width() + 2, right->top);
    ribbon.shape.lineTo(width() + 2, right->bottom);
    ribbon.shape.cubicTo(middle, right->bottom, middle, left->bottom, -2, left->bottom);
    ribbon.shape.closeSubpath();
    if (onScreen(left) && onScreen(right) && left->top < right->bottom && right->top < left->bottom) {
        ribbon.badge = {middle, badgeY({(left->top + right->top) / 2, (left->bottom + right->bottom) / 2})};
    }
    return ribbon;
}

std::vector<RibbonGutter::Ribbon> RibbonGutter::ribbons() const {
    std::vector<Ribbon> result;
    for (std::size_t index = 0; comparison_ && index < comparison_->matchCount(); ++index) {
        if (std::optional<Ribbon> ribbon = ribbonOf(MatchId(index))) {
            result.push_back(std::move(*ribbon));
        }
    }
    std::ranges::stable_partition(result, [this](const Ribbon& ribbon) { return ribbon.match != current_; });
    return result;
}

void RibbonGutter::paintEvent(QPaintEvent* /*event*/) {
    const Theme& colours = theme();
    QPainter painter(this);
    painter.fillRect(rect(), colours.surface);
    painter.fillRect(0, codeTop() - 1, width(), 1, colours.border);
    painter.setClipRect(0, codeTop(), width(), height());
    painter.fillRect(rect(), colours.window);
    painter.setRenderHint(QPainter::Antialiasing);

    const std::vector<Ribbon> shown = ribbons();
    const auto colourOf = [&](MatchId id) {
        return shading_.dismissed.contains(id) || shading_.common.contains(id) ? colours.muted
                                                                               : colours.match(id.value);
    };
    for (const Ribbon& ribbon : shown) {
        const bool current = ribbon.match == current_;
        const bool dismissed = shading_.dismissed.contains(ribbon.match);
        QColor fill = colourOf(ribbon.match);
        fill.setAlpha(dismissed ? 0 : current ? 75 : 38);
        painter.setBrush(fill);
        painter.setPen(QPen(colourOf(ribbon.match), current ? 1.8 : 0.7, dismissed ? Qt::DashLine : Qt::SolidLine));
        painter.drawPath(ribbon.shape);
    }
    QFont small = font();
    small.setPixelSize(10);
    small.setBold(true);
    for (const Ribbon& ribbon : shown) {
        const bool current = ribbon.match == current_;
        const QString number = QString::number(ribbon.match.value + 1);
        const qreal halfWidth = std::max(badgeRadius, 3.5 * static_cast<qreal>(number.size()) + 2);
        const QRectF badge(ribbon.badge - QPointF(halfWidth, badgeRadius), QSizeF(halfWidth, badgeRadius) * 2);
        small.setStrikeOut(shading_.dismissed.contains(ribbon.match));
        painter.setFont(small);
        paintBadge(painter, badge, badgeRadius, QPen(current ? colours.text : colourOf(ribbon.match), 1.2),
                   current ? colours.text : colours.surface, current ? colours.surface : colours.text, number);
    }
}

void RibbonGutter::mousePressEvent(QMouseEvent* event) {
    const std::vector<Ribbon> shown = ribbons();
    auto hit = std::find_if(shown.rbegin(), shown.rend(), [&](const Ribbon& ribbon) {
        return QLineF(ribbon.badge, event->position()).length() <= badgeRadius;
    });
    if (hit == shown.rend()) {
        hit = std::find_if(shown.rbegin(), shown.rend(),
                           [&](const Ribbon& ribbon) { return ribbon.shape.contains(event->position()); });
    }
    if (hit != shown.rend()) {
        Q_EMIT matchClicked(hit->match);
    }
}

} // namespace kindred::ui
