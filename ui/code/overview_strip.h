#pragma once

#include "ui/code/code_view.h"

#include <QWidget>

namespace kindred::ui {

/// The whole file in a narrow strip, with its highlights and the part on screen. It serves as the scroll bar.
class OverviewStrip : public QWidget {
public:
    explicit OverviewStrip(CodeView* view);

    void setHighlights(std::vector<Highlight> highlights);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;

private:
    qreal pixelsPerRow() const;

    CodeView* view_;
    std::vector<Highlight> highlights_;
};

} // namespace kindred::ui
