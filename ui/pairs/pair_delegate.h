#pragma once

#include <QStyledItemDelegate>

namespace kindred::ui {

/// Draws a row of a PairModel on two lines, one for each student.
class PairDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
};

} // namespace kindred::ui
