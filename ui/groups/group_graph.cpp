#include "ui/groups/group_graph.h"

#include "report/content/wording.h"
#include "ui/kit/theme.h"
#include "ui/review/open_case.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace kindred::ui {
namespace {

constexpr std::size_t mostEdges = 250;
constexpr std::size_t mostLabelledEdges = 10;
constexpr std::size_t mostLabelledNodes = 24;
constexpr int labelWidth = 130;

/// Strings the members together along their best pairs, so that close ones end up side by side.
std::vector<SubmissionId> ringOrder(const Analysis& analysis, const Group& group) {
    std::map<SubmissionId, std::vector<SubmissionId>> closest;
    for (const PairId id : std::span(group.pairs).first(std::min(group.pairs.size(), mostEdges))) {
        closest[analysis[id].a].push_back(analysis[id].b);
        closest[analysis[id].b].push_back(analysis[id].a);
    }
    std::vector<SubmissionId> order;
    std::vector<bool> placed(analysis.sides.size());
    std::vector<SubmissionId> waiting(group.members.rbegin(), group.members.rend());
    while (!waiting.empty()) {
        const SubmissionId next = waiting.back();
        waiting.pop_back();
        if (!placed[next.value]) {
            placed[next.value] = true;
            order.push_back(next);
            waiting.insert(waiting.end(), closest[next].rbegin(), closest[next].rend());
        }
    }
    return order;
}

qreal distanceTo(const QLineF& line, QPointF point) {
    const QPointF span = line.p2() - line.p1();
    const qreal along = QPointF::dotProduct(point - line.p1(), span) / std::max(1.0, QPointF::dotProduct(span, span));
    return QLineF(line.pointAt(std::clamp(along, 0.0, 1.0)), point).length();
}

} // namespace

GroupGraph::GroupGraph(const OpenCase& openCase) : case_(openCase) {
    setObjectName("groupGraph");
    setAccessibleName(tr("Graph of who shares code with whom"));
    setMouseTracking(true);
    setMinimumSize(340, 170);
}

void GroupGraph::showGroup(const Group& group) {
    const Analysis& analysis = *case_.analysis();
    nodes_.clear();
    edges_.clear();
    hoveredNode_.reset();
    hoveredEdge_.reset();
    std::map<SubmissionId, std::size_t> places;
    for (const SubmissionId student : ringOrder(analysis, group)) {
        places[student] = nodes_.size();
        nodes_.push_back({student, case_.nameOf(student)});
    }
    pairCount_ = group.pairs.size();
    for (const PairId id : std::span(group.pairs).first(std::min(pairCount_, mostEdges))) {
        const Pair& pair = analysis[id];
        edges_.push_back({places[pair.a], places[pair.b], pair.score, case_.reviewOf(pair).decision});
    }
    update();
}

QPointF GroupGraph::directionOf(std::size_t node) const {
    const double turn = 2 * std::numbers::pi * static_cast<double>(node) / static_cast<double>(nodes_.size());
    return nodes_.size() == 2 ? QPointF(-std::cos(turn), 0) : QPointF(std::sin(turn), -std::cos(turn));
}

QPointF GroupGraph::centreOf(std::size_t node) const {
    const qreal tall = height() / 2.0 - fontMetrics().height() - 14;
    const qreal wide = std::min(width() / 2.0 - labelWidth - 14, tall * 1.9);
    const QPointF direction = directionOf(node);
    return QRectF(rect()).center() + QPointF(direction.x() * wide, direction.y() * tall);
}

QPointF GroupGraph::placeOf(SubmissionId student) const {
    return centreOf(static_cast<std::size_t>(std::ranges::find(nodes_, student, &Node::student) - nodes_.begin()));
}

QLineF GroupGraph::lineOf(const Edge& edge) const {
    return {centreOf(edge.from), centreOf(edge.to)};
}

bool GroupGraph::isLit(std::size_t edge) const {
    return edge == hoveredEdge_ || edges_[edge].from == hoveredNode_ || edges_[edge].to == hoveredNode_;
}

void GroupGraph::paintEdges(QPainter& painter) const {
    const Theme& colours = theme();
    const bool few = edges_.size() <= mostLabelledEdges;
    for (const bool lit : {false, true}) {
        for (std::size_t index = edges_.size(); index-- > 0;) {
            const Edge& edge = edges_[index];
            if (isLit(index) == lit) {
                const bool dismissed = edge.decision == Decision::Dismissed;
                const QColor colour =
                    lit ? colours.accent
                        : colours.tint(dismissed ? colours.muted : colours.match(1), 0.35F + edge.score * 0.6F);
                // Lines one pixel wide are drawn many times faster, which tells in a large group.
                const qreal thickness = edges_.size() > 60 ? 0 : 1 + edge.score * (few ? 3 : 1);
                painter.setPen(QPen(colour, thickness, dismissed ? Qt::DotLine : Qt::SolidLine));
                painter.drawLine(lineOf(edge));
            }
        }
    }
    for (std::size_t index = 0; index < edges_.size(); ++index) {
        if (few || index == hoveredEdge_) {
            QRectF label(0, 0, fontMetrics().horizontalAdvance("0.00") + 10, fontMetrics().height() + 2);
            // Off the middle, where the diagonals of a ring would put their labels on each other.
            label.moveCenter(lineOf(edges_[index]).pointAt(nodes_.size() == 4 ? 0.36 : 0.5));
            painter.setPen(isLit(index) ? colours.accent : colours.border);
            painter.setBrush(colours.surface);
            painter.drawRoundedRect(label, 5, 5);
            painter.setPen(colours.text);
            painter.drawText(label, Qt::AlignCenter, scoreWords(edges_[index].score));
        }
    }
}

void GroupGraph::paintNodes(QPainter& painter) const {
    const Theme& colours = theme();
    const qreal radius = std::clamp(120.0 / static_cast<qreal>(std::max<std::size_t>(nodes_.size(), 1)), 2.0, 8.0);
    for (std::size_t index = 0; index < nodes_.size(); ++index) {
        const bool lit = index == hoveredNode_ ||
                         (hoveredEdge_ && (edges_[*hoveredEdge_].from == index || edges_[*hoveredEdge_].to == index));
        painter.setPen(Qt::NoPen);
        painter.setBrush(lit ? colours.accent : colours.text);
        painter.drawEllipse(centreOf(index), radius, radius);
        if (lit || nodes_.size() <= mostLabelledNodes) {
            const QString name = fontMetrics().elidedText(nodes_[index].name, Qt::ElideMiddle, labelWidth);
            QRectF label(0, 0, fontMetrics().horizontalAdvance(name) + 2, fontMetrics().height());
            const QPointF out = directionOf(index);
            const qreal sideways = std::clamp(out.x() * 4, -1.0, 1.0);
            label.moveCenter(centreOf(index) + QPointF(sideways * (label.width() / 2 + radius + 4),
                                                       out.y() * (label.height() / 2 + radius + 2)));
            painter.setPen(lit ? colours.accent : colours.text);
            painter.drawText(label, Qt::AlignCenter, name);
        }
    }
}

void GroupGraph::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    paintEdges(painter);
    paintNodes(painter);
    if (pairCount_ > edges_.size()) {
        painter.setPen(theme().muted);
        painter.drawText(rect(), Qt::AlignBottom,
                         tr("The best %1 of %2 pairs").arg(countWords(edges_.size()), countWords(pairCount_)));
    }
}

void GroupGraph::mouseMoveEvent(QMouseEvent* event) {
    const auto nearest = [](std::size_t total, qreal reach, const auto& distanceOf) {
        std::optional<std::size_t> best;
        for (std::size_t index = 0; index < total; ++index) {
            if (const qreal distance = distanceOf(index); distance < reach) {
                reach = distance;
                best = index;
            }
        }
        return best;
    };
    const QPointF point = event->position();
    hoveredNode_ = nearest(nodes_.size(), 14, [&](std::size_t node) { return QLineF(centreOf(node), point).length(); });
    hoveredEdge_ = nearest(hoveredNode_ ? 0 : edges_.size(), 9,
                           [&](std::size_t edge) { return distanceTo(lineOf(edges_[edge]), point); });
    setCursor(hoveredNode_ || hoveredEdge_ ? Qt::PointingHandCursor : Qt::ArrowCursor);
    update();
}

void GroupGraph::mouseReleaseEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
    if (hoveredNode_) {
        Q_EMIT studentRequested(nodes_[*hoveredNode_].student);
    } else if (hoveredEdge_) {
        Q_EMIT pairRequested(nodes_[edges_[*hoveredEdge_].from].student, nodes_[edges_[*hoveredEdge_].to].student);
    }
}

void GroupGraph::leaveEvent(QEvent* /*event*/) {
    hoveredNode_.reset();
    hoveredEdge_.reset();
    update();
}

} // namespace kindred::ui
