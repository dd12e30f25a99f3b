#include "ui/pairs/pair_delegate.h"

#include "ui/kit/theme.h"
#include "ui/pairs/pair_model.h"
#include "ui/review/decisions.h"
#include "ui/review/levels.h"

#include <QPainter>

namespace kindred::ui {
namespace {

void paintScore(QPainter& painter, const QRect& upper, const QRect& lower, Level level, const QStringList& lines) {
    const QFont plain = painter.font();
    QFont font = plain;
    font.setWeight(level >= Level::Flagged ? QFont::DemiBold : QFont::Normal);
    painter.setFont(font);
    painter.drawText(upper, Qt::AlignVCenter, lines.front());
    levelIcon(level).paint(
        &painter, {upper.left() + painter.fontMetrics().horizontalAdvance("0.00 "), upper.top(), 14, upper.height()});
    painter.setFont(plain);
    painter.setPen(theme().muted);
    painter.drawText(lower, Qt::AlignVCenter,
                     painter.fontMetrics().elidedText(lines.back(), Qt::ElideMiddle, lower.width()));
}

} // namespace

void PairDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const {
    const Theme& colours = theme();
    const auto* model = static_cast<const PairModel*>(index.model());
    const Level level = model->levelAt(index.row());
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
    const bool prominent = (names || index.column() == PairModel::Score) && review.decision != Decision::Dismissed &&
                           (level >= Level::Flagged || review.decision != Decision::Undecided);
    painter->setPen(prominent ? colours.text : colours.muted);
    if (index.column() == PairModel::Score) {
        paintScore(*painter, upper, lower, level, lines);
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
