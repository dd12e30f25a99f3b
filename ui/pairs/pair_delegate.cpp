#include "ui/pairs/pair_delegate.h"

#include "ui/kit/theme.h"
#include "ui/pairs/decision_icon.h"
#include "ui/pairs/pair_model.h"

#include <QPainter>

namespace kindred::ui {
namespace {

void paintScore(QPainter& painter, const QRect& upper, const QRect& lower, const Pair& pair, const QString& text) {
    const Theme& colours = theme();
    QFont font = painter.font();
    font.setWeight(pair.flagged ? QFont::DemiBold : QFont::Normal);
    painter.setFont(font);
    painter.drawText(upper, Qt::AlignVCenter, text);
    if (pair.flagged) {
        icon("flag", &Theme::warning).paint(&painter, {upper.right() - 12, upper.top(), 13, upper.height()});
    }
    QRectF bar(lower.left(), lower.center().y() - 2, lower.width(), 4);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colours.tint(colours.muted, 0.25F));
    painter.drawRoundedRect(bar, 2, 2);
    bar.setWidth(bar.width() * pair.score);
    painter.setBrush(pair.flagged ? colours.match(1) : colours.muted);
    painter.drawRoundedRect(bar, 2, 2);
}

} // namespace

void PairDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const Theme& colours = theme();
    const auto* model = static_cast<const PairModel*>(index.model());
    const Pair& pair = model->pairAt(index.row());
    const PairReview& review = model->reviewAt(index.row());
    const bool selected = option.state.testFlag(QStyle::State_Selected);
    const bool names = index.column() == PairModel::Names;
    const QRect cell = option.rect.adjusted(names ? 10 : 8, 5, names && !review.empty() ? -20 : -4, -6);
    const QRect upper(cell.topLeft(), QSize(cell.width(), cell.height() / 2));
    const QRect lower = upper.translated(0, upper.height());
    const QStringList lines = index.data().toString().split('\n');

    painter->save();
    painter->fillRect(option.rect, selected ? colours.selection : colours.surface);
    painter->fillRect(option.rect.adjusted(0, option.rect.height() - 1, 0, 0), colours.tint(colours.border, 0.6F));
    if (selected && names) {
        painter->fillRect(option.rect.adjusted(0, 0, 3 - option.rect.width(), 0), colours.accent);
    }
    if (names) {
        decisionIcon(review.decision).paint(painter, {upper.right() + 4, upper.top(), 15, upper.height()});
    }
    if (names && !review.note.empty()) {
        icon("note", &Theme::muted).paint(painter, {lower.right() + 5, lower.top(), 13, lower.height()});
    }
    const bool prominent = (names || index.column() == PairModel::Score) && review.decision != Decision::Dismissed;
    painter->setPen(prominent ? colours.text : colours.muted);
    if (index.column() == PairModel::Score) {
        paintScore(*painter, upper, lower, pair, lines.front());
    } else {
        for (qsizetype line = 0; line < lines.size(); ++line) {
            painter->drawText(lines.size() == 1 ? cell
                              : line == 0       ? upper
                                                : lower,
                              Qt::AlignVCenter,
                              option.fontMetrics.elidedText(lines[line], Qt::ElideMiddle, cell.width()));
        }
    }
    painter->restore();
}

} // namespace kindred::ui
