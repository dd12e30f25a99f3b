#pragma once

#include "analysis/rank/groups.h"

#include <QWidget>

namespace kindred::ui {

/// How many pairs have each score, with the flagging line, which can be dragged or moved with the arrow keys.
/// Only the pairs that the line flags are coloured.
class Histogram : public QWidget {
    Q_OBJECT
public:
    Histogram();

    void setAnalysis(const AnalysisPtr& analysis);
    qreal xOf(float score) const;

Q_SIGNALS:
    /// When the line is let go, and at each key.
    void lineMoved(float line);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    using Bins = std::array<std::uint64_t, ClassFigures::bins>;

    QRectF plot() const;
    qreal yOf(double pairs) const;
    void setLine(float line);
    void paintAxes(QPainter& painter) const;
    void paintBars(QPainter& painter, const Bins& bins, const QColor& colour) const;
    void paintLine(QPainter& painter) const;
    void showLine(float line);
    QString caption() const;

    Bins bins_{};
    std::weak_ptr<const Analysis> analysis_;
    Bins flagged_{}; ///< At the line as it is shown, strong pairs included.
    Bins strong_{};
    FlagCounts counts_;
    int decades_ = 1;
    float line_ = 0;
    bool dragging_ = false;
};

} // namespace kindred::ui
