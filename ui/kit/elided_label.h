#pragma once

#include <QLabel>

namespace kindred::ui {

/// One line of plain text that ends in an ellipsis when it is short of room, and so never widens the window.
class ElidedLabel : public QLabel {
public:
    explicit ElidedLabel(bool strong = false);

    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
};

} // namespace kindred::ui
