#pragma once

#include "ui/code/comparison.h"

#include <QPainterPath>
#include <QWidget>

namespace kindred::ui {

/// The files of two projects, each as tall as its own code, and joined by ribbons as wide as what matches.
/// The arrow keys go from ribbon to ribbon.
class FileMap : public QWidget {
    Q_OBJECT
public:
    FileMap();

    /// Null empties the map.
    void setComparison(ComparisonPtr comparison);
    void markCurrent(MatchId match);
    /// Empty if the file has no match, and so no box of its own.
    QRectF boxOf(Hand hand, FileId file) const;

Q_SIGNALS:
    void matchChosen(kindred::ui::MatchId match);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    struct Box {
        std::optional<FileId> file; ///< The files without a match share the last box.
        QString path;
        FileCoverage tokens;
        QRectF rect;
    };
    /// All the matches between two files.
    struct Ribbon {
        FileId a;
        FileId b;
        std::uint32_t tokens = 0;
        MatchId longest;
        QPainterPath shape;
    };

    void listBoxes(Hand hand);
    void layOut();
    void revealCurrent();
    void step(std::size_t ribbons);
    QString tipAt(QPoint point) const;
    /// The ribbon there, or else the widest of the box there.
    const Ribbon* ribbonAt(QPointF point) const;

    ComparisonPtr comparison_;
    std::vector<Ribbon> ribbons_; ///< In the order of the left side.
    struct {
        std::vector<Box> a;
        std::vector<Box> b;
    } boxes_;
    std::size_t current_ = 0;
};

} // namespace kindred::ui
