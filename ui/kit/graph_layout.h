#pragma once

// Places the boxes of a graph so that neighbours stand close. Each connected part is laid out by stress majorisation
// (Gansner, Koren and North, 2004): every box moves to where its distances to the others best fit their distances in
// the graph. Boxes that then overlap are pushed apart. Nothing is random, so a class always looks the same.

#include "base/control.h"

#include <QRectF>

#include <span>
#include <vector>

namespace kindred::ui {

struct GraphEdge {
    std::size_t a = 0;
    std::size_t b = 0;
};

/// A connected part of a graph, with its top left corner at the origin.
struct GraphPart {
    std::vector<std::size_t> nodes;
    std::vector<QRectF> boxes; ///< One for each node.
    QSizeF size;
};

/// Nodes without an edge are in no part. Time is quadratic in the largest part.
std::vector<GraphPart> layOutGraph(std::span<const QSizeF> sizes, std::span<const GraphEdge> edges,
                                   const Control& control);

} // namespace kindred::ui
