#include "report/pdf/pdf_parts.h"

#include "report/content/wording.h"

#include <QPainter>

#include <algorithm>
#include <array>
#include <utility>

namespace kindred {

namespace {

void drawCentred(QPainter& painter, QPointF centre, const QString& text) {
    painter.drawText(QRectF(centre - QPointF(100, 8) * point, QSizeF(200, 16) * point), Qt::AlignCenter, text);
}

void addGraph(PdfDocument& document, const Listing& listing, const std::vector<SubmissionId>& members) {
    const double radius = (members.size() > 8 ? 95 : 55) * point;
    std::map<SubmissionId, QPointF> places;
    std::vector<QPointF> nodes;
    for (std::size_t index = 0; index < members.size(); ++index) {
        nodes.push_back(QPointF(PdfDocument::width / 2, radius + 12 * point) +
                        placeInRing(index, members.size()) * radius);
        places[members[index]] = nodes.back();
    }
    struct Edge {
        QLineF line;
        float score = 0;
    };
    std::vector<Edge> edges;
    for (const Pair* pair : listing.pairs()) {
        if (pair->flagged && places.contains(pair->a) && places.contains(pair->b)) {
            edges.push_back({{places[pair->a], places[pair->b]}, pair->score});
        }
    }
    document.figure(std::ranges::max(nodes, {}, &QPointF::y).y() + 12 * point, [nodes, edges](QPainter& painter) {
        for (const Edge& edge : edges) {
            painter.setPen(QPen(QColor(0x7F, 0xA3, 0xD8), (0.2 + 2.2 * edge.score) * point));
            painter.drawLine(edge.line);
        }
        painter.setFont(PdfDocument::fontOf(Style::Label));
        painter.setBrush(Qt::white);
        painter.setPen(QPen(PdfDocument::ink(), point));
        for (std::size_t index = 0; index < nodes.size(); ++index) {
            painter.drawEllipse(nodes[index], 9 * point, 9 * point);
            drawCentred(painter, nodes[index], QString::number(index + 1));
        }
    });
    document.paragraph({"A line joins each flagged pair. The thicker it is, the higher their score.", Style::Small, 1,
                        Qt::AlignHCenter});
}

} // namespace

void addHistogram(PdfDocument& document, const Analysis& analysis, std::vector<float> marks) {
    static constexpr double left = 12 * point;
    static constexpr double span = PdfDocument::width - 2 * left;
    static constexpr double base = 82 * point;
    const QString pointer = marks.empty()       ? ""
                            : marks.size() == 1 ? " The arrow marks this pair."
                                                : " The arrows mark the pairs of this group.";
    document.figure(base + 16 * point, [heights = barHeights(analysis.figures), line = analysis.flagLine(),
                                        marks = std::move(marks)](QPainter& painter) {
        const double step = span / static_cast<double>(heights.size());
        for (std::size_t bin = 0; bin < heights.size(); ++bin) {
            const double x = left + static_cast<double>(bin) * step;
            const double height = heights[bin] * 62 * point;
            if (height > 0) {
                const bool above = x + step / 2 >= left + line * span;
                painter.fillRect(QRectF(x, base - height, step * 0.85, height),
                                 above ? PdfDocument::ink() : QColor(0x9D, 0xB4, 0xD6));
            }
        }
        painter.setFont(PdfDocument::fontOf(Style::Small));
        painter.setPen(QPen(PdfDocument::faint(), 0.5 * point));
        painter.drawLine(QLineF(left, base, left + span, base));
        for (const double tick : {0.0, 0.25, 0.5, 0.75, 1.0}) {
            drawCentred(painter, {left + tick * span, base + 9 * point}, QString::number(tick));
        }
        const double lineX = left + std::min(line, 1.0F) * span;
        drawCentred(painter, {std::clamp(lineX, 45 * point, span - 25 * point), 6 * point},
                    "Flagging line " + scoreWords(line));
        painter.setPen(QPen(PdfDocument::faint(), 0.6 * point, Qt::DashLine));
        painter.drawLine(QLineF(lineX, 14 * point, lineX, base));
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(0xB0, 0x48, 0x00));
        for (const float score : marks) {
            const std::size_t bin =
                std::min(heights.size() - 1, static_cast<std::size_t>(score * static_cast<float>(heights.size())));
            const QPointF tip(left + (static_cast<double>(bin) + 0.42) * step, base - (heights[bin] * 62 + 2) * point);
            painter.drawPolygon(QPolygonF({tip, tip + QPointF(-4.5, -9) * point, tip + QPointF(4.5, -9) * point}));
        }
    });
    document.paragraph(QString("The scores of all %1. Each bar shows how many pairs have that score. The scale is "
                               "logarithmic, so that a single pair can be seen beside thousands.%2")
                           .arg(countWords(analysis.figures.comparedPairs, "pair compared", "pairs compared"), pointer),
                       Style::Small);
}

void addMembers(PdfDocument& document, const Listing& listing, const std::vector<SubmissionId>& members,
                bool withGraph) {
    const std::vector<SubmissionId> ordered = earliestFirst(listing.cohort(), members);
    const bool timed = listing.cohort()[ordered.front()].handedIn.has_value();
    document.beginTable(
        {{"", Style::Small, 1}, {"Student", Style::Small, 10}, {timed ? "Handed in" : "", Style::Small, 6}});
    for (std::size_t index = 0; index < ordered.size(); ++index) {
        const auto& time = listing.cohort()[ordered[index]].handedIn;
        document.tableRow({{QString::number(index + 1), Style::Small, 1},
                           {listing.nameOf(ordered[index]), Style::Small, 10},
                           {time ? timeWords(*time) : QString(), Style::Small, 6}});
    }
    document.endTable();
    if (timed) {
        document.paragraph("These times show who uploaded first, not who wrote the code first.", Style::Small);
    }
    if (withGraph && ordered.size() <= mostInGraph) {
        addGraph(document, listing, ordered);
    }
}

void addPairTable(PdfDocument& document, const Listing& listing, std::span<const Pair* const> pairs) {
    const auto cells = [](const QStringList& texts) {
        constexpr std::array shares{3.0, 12.0, 12.0, 3.6, 4.8, 4.8, 4.6, 5.8};
        TextRow row;
        for (qsizetype column = 0; column < texts.size(); ++column) {
            const bool figure = column == 0 || (column >= 3 && column <= 5);
            row.push_back({texts[column], Style::Small, shares.at(column), figure ? Qt::AlignRight : Qt::AlignLeft});
        }
        return row;
    };
    document.beginTable(cells({"#", "A", "B", "Score", "Of A matched", "Of B matched", "Flagged", "Decision"}));
    for (std::size_t index = 0; index < pairs.size(); ++index) {
        const Pair& pair = *pairs[index];
        const PairReview& review = listing.reviewOf(pair);
        const AlignmentPtr alignment = listing.detailed(pair) ? alignmentOf(listing.analysis(), pair) : nullptr;
        document.tableRow(cells({QString::number(index + 1), listing.nameOf(pair.a), listing.nameOf(pair.b),
                                 scoreWords(pair.score), alignment ? percentWords(alignment->coverageA) : "",
                                 alignment ? percentWords(alignment->coverageB) : "", pair.flagged ? "Yes" : "",
                                 review.decision == Decision::Undecided ? "" : wordsFor(review.decision)}));
        if (!review.note.empty()) {
            document.tableRow(
                {{"", Style::Small, 3}, {"Note: " + QString::fromStdString(review.note), Style::Small, 47.6}});
        }
    }
    document.endTable();
}

void addFacts(PdfDocument& document, const std::vector<Fact>& facts) {
    document.beginTable();
    for (const Fact& fact : facts) {
        document.tableRow({{fact.label, Style::Label, 1}, {fact.value, Style::Small, 3.4}});
    }
    document.endTable();
}

void addNotices(PdfDocument& document, const Listing& listing, const QString& heading,
                const std::vector<Notice>& notices) {
    bool begun = false;
    for (const Notice& notice : notices) {
        if (!listing.shows(notice)) {
            continue;
        }
        if (!std::exchange(begun, true)) {
            document.heading(heading);
            document.beginTable({{"Student", Style::Small, 2}, {"Path", Style::Small, 3}, {"Why", Style::Small, 3}});
        }
        document.tableRow({{QString::fromStdString(notice.student), Style::Small, 2},
                           {QString::fromStdString(notice.path), Style::Small, 3},
                           {QString::fromStdString(notice.reason), Style::Small, 3}});
    }
    if (begun) {
        document.endTable();
    }
}

void addMethod(PdfDocument& document, const Listing& listing) {
    document.heading("Method");
    for (const QString& paragraph : methodWords()) {
        document.paragraph(paragraph);
    }
    document.heading("Settings");
    addFacts(document, runFacts(listing.analysis()));
}

} // namespace kindred
