#pragma once

#include "analysis/analysis.h"

#include <QWidget>

#include <span>

namespace kindred::ui {

/// How many pairs have each score, with the flagging line, which can be dragged or moved with the arrow keys.
class Histogram : public QWidget {
    Q_OBJECT
public:
    Histogram();

    void setAnalysis(const Analysis& analysis);
    qreal xOf(float score) const;

Q_SIGNALS:
    /// When the line is let go, and at each key.
    void lineMoved(float line);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    using Bins = std::array<std::uint64_t, ClassFigures::bins>;

    QRectF plot() const;
    qreal yOf(double pairs) const;
    void setLine(float line);
    void paintAxes(QPainter& painter) const;
    void paintBars(QPainter& painter, const Bins& bins, const QColor& colour) const;
    void paintLine(QPainter& painter) const;
    std::span<const float> flaggedScores() const;
    QString caption() const;

    Bins bins_{};
    std::vector<float> flaggable_; ///< The scores of the pairs that share enough to be flagged, best first.
    int decades_ = 1;
    float line_ = 0;
    bool dragging_ = false;
};

} // namespace kindred::ui
