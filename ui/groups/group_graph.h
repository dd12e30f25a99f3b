#pragma once

#include "store/review.h"

#include <QWidget>

namespace kindred::ui {

class OpenCase;

/// Who shares with whom: the members on a ring, each beside those closest to them, joined by their flagged pairs.
class GroupGraph : public QWidget {
    Q_OBJECT
public:
    explicit GroupGraph(const OpenCase& openCase);

    void showGroup(const Group& group);
    QPointF placeOf(SubmissionId student) const;

Q_SIGNALS:
    void pairRequested(kindred::SubmissionId a, kindred::SubmissionId b);
    void studentRequested(kindred::SubmissionId student);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Node {
        SubmissionId student;
        QString name;
    };
    struct Edge {
        std::size_t from = 0;
        std::size_t to = 0;
        float score = 0;
        Decision decision = Decision::Undecided;
    };

    QPointF directionOf(std::size_t node) const;
    QPointF centreOf(std::size_t node) const;
    QLineF lineOf(const Edge& edge) const;
    bool isLit(std::size_t edge) const;
    void paintEdges(QPainter& painter) const;
    void paintNodes(QPainter& painter) const;

    const OpenCase& case_;
    std::vector<Node> nodes_; ///< In their order round the ring.
    std::vector<Edge> edges_; ///< Best first.
    std::size_t pairCount_ = 0;
    std::optional<std::size_t> hoveredNode_;
    std::optional<std::size_t> hoveredEdge_;
};

} // namespace kindred::ui
