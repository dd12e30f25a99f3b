#pragma once

#include "analysis/align/match_detail.h"

#include <QWidget>

#include <optional>

namespace kindred::ui {

/// A match's renaming, as a row of chips: `total → sum`. The row keeps its height, so the code above never jumps;
/// a last chip lists those that do not fit.
class RenameChips : public QWidget {
    Q_OBJECT
public:
    RenameChips();

    /// `otherwise` is shown when there are none.
    void setRenames(std::vector<Rename> renames, const QString& otherwise);
    /// Marks the chip of this name of side a.
    void light(std::string_view from);
    /// The chips that fit, in order.
    std::vector<QRect> chipRects() const;
    QSize sizeHint() const override;

Q_SIGNALS:
    void hovered(std::optional<kindred::Rename> rename);
    void clicked(const kindred::Rename& rename);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    std::optional<Rename> renameAt(QPoint point) const;
    QRect moreRect(const std::vector<QRect>& chips) const;
    void listAll();

    std::vector<Rename> renames_;
    QString otherwise_;
    std::string lit_;
    QFont codeFont_;
};

} // namespace kindred::ui
