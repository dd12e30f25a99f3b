#include "report/pdf/pdf_parts.h"

#include "report/content/wording.h"

#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>
#include <utility>

namespace kindred {

namespace {

void drawCentred(QPainter& painter, QPointF centre, const QString& text) {
    painter.drawText(QRectF(centre - QPointF(100, 8) * point, QSizeF(200, 16) * point), Qt::AlignCenter, text);
}

/// From pale to dark, so that it reads in black and white too.
QColor shadeAt(float score) {
    const auto mixed = [score](int pale, int dark) { return pale + qRound(static_cast<float>(dark - pale) * score); };
    return {mixed(0xDC, 0x14), mixed(0xE7, 0x45), mixed(0xF8, 0x91)};
}

void drawGridCell(QPainter& painter, QRectF cell, const Pair* pair) {
    const bool flagged = pair != nullptr && pair->flagged;
    painter.fillRect(cell.adjusted(0, 0, -0.6 * point, -0.6 * point),
                     flagged ? shadeAt(pair->score) : PdfDocument::band());
    if (pair != nullptr && cell.width() >= 15 * point) {
        painter.setPen(!flagged ? PdfDocument::faint() : pair->score > 0.55F ? QColor(Qt::white) : PdfDocument::ink());
        drawCentred(painter, cell.center(), scoreWords(pair->score));
    }
}

/// One cell for each column that is printed, with its heading. Fonts differ between systems, so a column that is too
/// narrow for a word of its heading, a figure or a level takes room from the others.
TextRow headingsOf(const ReportTable& table) {
    const QFontMetricsF metrics(PdfDocument::fontOf(Style::Label));
    TextRow row;
    std::vector<double> least;
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
        const ReportTable::Column& column = table.columns[index];
        if (column.kind == ReportTable::Column::Kind::MinorFigure) {
            continue;
        }
        QStringList words = column.heading.split(' ');
        for (const ReportTable::Line& line : table.lines) {
            if (const ReportTable::Entry& entry = line.entries[index]; column.isFigure() || !entry.badge.empty()) {
                words << entry.text;
            }
        }
        words.removeDuplicates();
        double widest = 0;
        for (const QString& word : words) {
            widest = std::max(widest, metrics.horizontalAdvance(word));
        }
        least.push_back(std::min(widest + 10 * point, PdfDocument::width / static_cast<double>(table.columns.size())));
        row.push_back({column.heading, column.kind == ReportTable::Column::Kind::Code ? Style::Code : Style::Small,
                       column.width, column.isFigure() ? Qt::AlignRight : Qt::AlignLeft});
    }
    // Widening one column narrows the rest, so this is repeated until it has settled.
    for (int round = 0; round < 8; ++round) {
        double shares = 0;
        for (const TextCell& cell : row) {
            shares += cell.share;
        }
        for (std::size_t index = 0; index < row.size(); ++index) {
            row[index].share = std::max(row[index].share, least[index] / PdfDocument::width * shares);
        }
    }
    return row;
}

TextRow rowOf(const ReportTable& table, const ReportTable::Line& line, TextRow cells) {
    QTextCharFormat faint;
    faint.setForeground(PdfDocument::faint());
    auto cell = cells.begin();
    for (std::size_t index = 0; index < table.columns.size(); ++index) {
        if (table.columns[index].kind != ReportTable::Column::Kind::MinorFigure) {
            cell->text = line.entries[index].text;
            if (line.quiet) {
                cell->formats.append({0, static_cast<int>(cell->text.size()), faint});
            }
            ++cell;
        }
    }
    return cells;
}

} // namespace

void addHistogram(PdfDocument& document, const Analysis& analysis, std::vector<float> marks) {
    static constexpr double left = 12 * point;
    static constexpr double span = PdfDocument::width - 2 * left;
    static constexpr double base = 86 * point;
    static constexpr double tallest = 62 * point;
    static constexpr double step = span / ClassFigures::bins;
    const QString pointer = marks.empty()       ? ""
                            : marks.size() == 1 ? " The arrow marks this pair."
                                                : " The arrows mark the pairs listed in this report.";
    document.figure(base + 16 * point, [bars = histogramOf(analysis), line = analysis.flagLine(),
                                        marks = std::move(marks)](QPainter& painter) {
        for (std::size_t index = 0; index < bars.size(); ++index) {
            const auto draw = [&](double height, QColor colour) {
                if (height > 0) {
                    painter.fillRect(QRectF(left + static_cast<double>(index) * step, base - height * tallest,
                                            step * 0.85, height * tallest),
                                     colour);
                }
            };
            draw(bars[index].height, {0x9D, 0xB4, 0xD6});
            draw(bars[index].flaggedHeight, PdfDocument::ink());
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
        const double size = marks.size() == 1 ? point : point / 2;
        for (const float score : marks) {
            const QPointF tip(left + (static_cast<double>(barAt(score)) + 0.42) * step,
                              base - bars[barAt(score)].height * tallest - 2 * point);
            painter.drawPolygon(QPolygonF({tip, tip + QPointF(-4.5, -9) * size, tip + QPointF(4.5, -9) * size}));
        }
    });
    document.paragraph(QString("The scores of %1. Each bar shows how many have that score, with the flagged ones dark. "
                               "The scale is logarithmic, so that a single pair can be seen beside thousands.%2")
                           .arg(countWords(analysis.figures.comparedPairs, "pair compared", "pairs compared"), pointer),
                       Style::Small);
    ReportTable legend = legendTable(analysis);
    legend.title.clear();
    addTable(document, legend);
}

void addScoreGrid(PdfDocument& document, const Listing& listing, const ScoreGrid& grid) {
    const std::size_t size = grid.members().size();
    if (size > ScoreGrid::mostDrawn) {
        return;
    }
    static constexpr double namesWidth = 115 * point;
    static constexpr double rowHeight = 13 * point;
    const double cellWidth = std::min(34 * point, (PdfDocument::width - namesWidth) / static_cast<double>(size));
    document.figure(rowHeight * static_cast<double>(size + 1), [&listing, grid, size, cellWidth](QPainter& painter) {
        QFont font = PdfDocument::fontOf(Style::Small);
        font.setPixelSize(qRound(std::min(7.5 * point, std::max(cellWidth * 0.42, 6 * point))));
        painter.setFont(font);
        const auto boxAt = [cellWidth](std::size_t row, std::size_t column) {
            return QRectF(namesWidth + cellWidth * static_cast<double>(column),
                          rowHeight * static_cast<double>(row + 1), cellWidth, rowHeight);
        };
        for (std::size_t row = 0; row < size; ++row) {
            const QString number = QString::number(row + 1);
            const QString name = QFontMetricsF(font).elidedText(listing.nameOf(grid.members()[row]).simplified(),
                                                                Qt::ElideRight, namesWidth - 22 * point);
            painter.setPen(PdfDocument::ink());
            drawCentred(painter, boxAt(0, row).center() - QPointF(0, rowHeight), number);
            painter.drawText(QRectF(0, boxAt(row, 0).top(), namesWidth - 4 * point, rowHeight),
                             Qt::AlignRight | Qt::AlignVCenter, name + "  " + number);
            for (std::size_t column = 0; column < size; ++column) {
                if (column != row) {
                    drawGridCell(painter, boxAt(row, column), grid.at(row, column));
                }
            }
        }
    });
    document.paragraph(scoreGridWords(), Style::Small);
}

void addTable(PdfDocument& document, const ReportTable& table, Style titleStyle) {
    if (table.lines.empty()) {
        return;
    }
    const TextRow headings = headingsOf(table);
    if (!table.title.isEmpty()) {
        document.heading(table.title, titleStyle);
    }
    document.beginTable(headings);
    for (const ReportTable::Line& line : table.lines) {
        document.tableRow(rowOf(table, line, headings));
        if (!line.note.empty()) {
            document.tableRow(
                {{"", Style::Small, 1}, {"Note: " + QString::fromStdString(line.note), Style::Small, 12}});
        }
    }
    document.endTable();
    if (!table.caption.isEmpty()) {
        document.paragraph(table.caption, Style::Small);
    }
}

void addFacts(PdfDocument& document, const std::vector<Fact>& facts) {
    document.beginTable();
    for (const Fact& fact : facts) {
        document.tableRow({{fact.label, Style::Label, 1}, {fact.value, Style::Small, 3.4}});
    }
    document.endTable();
}

void addMethod(PdfDocument& document, const Listing& listing) {
    document.heading("Method");
    for (const QString& paragraph : methodWords(listing.analysis())) {
        document.paragraph(paragraph);
    }
    document.heading("Settings");
    addFacts(document, runFacts(listing.analysis()));
}

} // namespace kindred
