#include "ui/kit/graph_layout.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace kindred::ui {

namespace {

using Neighbours = std::vector<std::vector<std::size_t>>;

constexpr int layoutRounds = 60;

/// The nodes that can be reached, the nearest first, each with the edges that it takes.
std::vector<std::pair<std::size_t, int>> reachedFrom(const Neighbours& neighbours, std::size_t start) {
    std::vector<std::pair<std::size_t, int>> reached{{start, 0}};
    std::vector<bool> seen(neighbours.size());
    seen[start] = true;
    for (std::size_t next = 0; next < reached.size(); ++next) {
        const auto [node, hops] = reached[next];
        for (const std::size_t other : neighbours[node]) {
            if (!seen[other]) {
                seen[other] = true;
                reached.emplace_back(other, hops + 1);
            }
        }
    }
    return reached;
}

/// In lengths of an edge.
std::vector<QPointF> leastStress(const Neighbours& neighbours, const std::vector<std::size_t>& nodes,
                                 const Control& control) {
    std::vector<std::vector<int>> hops(nodes.size(), std::vector<int>(neighbours.size()));
    std::vector<QPointF> points(nodes.size());
    for (std::size_t index = 0; index < nodes.size(); ++index) {
        for (const auto& [node, count] : reachedFrom(neighbours, nodes[index])) {
            hops[index][node] = count;
        }
        const double turn = 2 * std::numbers::pi * static_cast<double>(index) / static_cast<double>(nodes.size());
        points[index] = QPointF(std::sin(turn), -std::cos(turn)) * std::sqrt(nodes.size());
    }
    for (int round = 0; round < layoutRounds; ++round) {
        control.checkpoint();
        for (std::size_t index = 0; index < nodes.size(); ++index) {
            QPointF sum;
            double weights = 0;
            for (std::size_t other = 0; other < nodes.size(); ++other) {
                if (const double wanted = hops[index][nodes[other]]; wanted > 0) {
                    const QPointF away = points[index] - points[other];
                    sum += (points[other] + away * wanted / std::max(std::hypot(away.x(), away.y()), 1e-6)) /
                           (wanted * wanted);
                    weights += 1 / (wanted * wanted);
                }
            }
            points[index] = sum / weights;
        }
    }
    return points;
}

/// False if none overlapped.
bool pushApart(std::vector<QRectF>& boxes) {
    constexpr QMarginsF air(7, 6, 7, 6);
    bool moved = false;
    for (auto box = boxes.begin(); box != boxes.end(); ++box) {
        for (auto other = box + 1; other != boxes.end(); ++other) {
            const QRectF both = (*box + air) & (*other + air);
            if (!both.isEmpty()) {
                const QPointF away = other->center() - box->center();
                const QPointF push = both.width() < both.height()
                                         ? QPointF(std::copysign(both.width() / 2 + 1, away.x()), 0)
                                         : QPointF(0, std::copysign(both.height() / 2 + 1, away.y()));
                box->translate(-push);
                other->translate(push);
                moved = true;
            }
        }
    }
    return moved;
}

void place(GraphPart& part, std::span<const QSizeF> sizes, const Neighbours& neighbours, const Control& control) {
    double width = 0;
    double degree = 0;
    for (const std::size_t node : part.nodes) {
        width += sizes[node].width() / static_cast<double>(part.nodes.size());
        degree += static_cast<double>(neighbours[node].size()) / static_cast<double>(part.nodes.size());
    }
    // Boxes are wide and low, and a close-knit part needs longer edges to have room for all. A large one is drawn
    // tighter.
    const double stretch = std::max(1.0, std::sqrt(degree) * 0.85) * (part.nodes.size() > 20 ? 0.62 : 1.0);
    const QPointF edge((width + 24) * stretch, sizes[part.nodes.front()].height() * 2.3 * stretch);
    const std::vector<QPointF> points = leastStress(neighbours, part.nodes, control);
    for (std::size_t index = 0; index < points.size(); ++index) {
        part.boxes.emplace_back(QPointF(), sizes[part.nodes[index]])
            .moveCenter({points[index].x() * edge.x(), points[index].y() * edge.y()});
    }
    for (int round = 0; round < layoutRounds && pushApart(part.boxes); ++round) {
        control.checkpoint();
    }
    QRectF all;
    for (const QRectF& box : part.boxes) {
        all |= box;
    }
    for (QRectF& box : part.boxes) {
        box.translate(-all.topLeft());
    }
    part.size = all.size();
}

} // namespace

std::vector<GraphPart> layOutGraph(std::span<const QSizeF> sizes, std::span<const GraphEdge> edges,
                                   const Control& control) {
    Neighbours neighbours(sizes.size());
    for (const GraphEdge edge : edges) {
        neighbours[edge.a].push_back(edge.b);
        neighbours[edge.b].push_back(edge.a);
    }
    std::vector<GraphPart> parts;
    std::vector<bool> placed(sizes.size());
    for (const GraphEdge edge : edges) {
        if (!placed[edge.a]) {
            GraphPart& part = parts.emplace_back();
            for (const auto& [node, hops] : reachedFrom(neighbours, edge.a)) {
                part.nodes.push_back(node);
                placed[node] = true;
            }
            place(part, sizes, neighbours, control);
        }
    }
    return parts;
}

} // namespace kindred::ui
