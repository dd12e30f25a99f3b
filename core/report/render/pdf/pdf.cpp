#include "report/render/pdf/pdf.h"

#include "base/lists.h"
#include "report/content/wording.h"
#include "report/render/pdf/pdf_pages.h"

#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>

namespace kindred {

namespace {

void drawCentred(QPainter& painter, QPointF centre, const QString& text) {
    painter.drawText(QRectF(centre - QPointF(100, 8) * point, QSizeF(200, 16) * point), Qt::AlignCenter, text);
}

void addHistogram(PdfPages& pages, const doc::Histogram& histogram) {
    static constexpr double left = 12 * point;
    static constexpr double span = PdfPages::width - 2 * left;
    static constexpr double base = 86 * point;
    static constexpr double tallest = 62 * point;
    static constexpr double step = span / ClassFigures::bins;
    pages.figure(base + 16 * point, [&bars = histogram.bars, line = histogram.line,
                                     &marks = histogram.marks](QPainter& painter) {
        for (std::size_t index = 0; index < bars.size(); ++index) {
            const auto draw = [&](double height, QColor colour) {
                if (height > 0) {
                    painter.fillRect(QRectF(left + static_cast<double>(index) * step, base - height * tallest,
                                            step * 0.85, height * tallest),
                                     colour);
                }
            };
            draw(bars[index].height, {0x9D, 0xB4, 0xD6});
            draw(bars[index].flaggedHeight, PdfPages::ink());
        }
        painter.setFont(PdfPages::fontOf(Style::Small));
        painter.setPen(QPen(PdfPages::faint(), 0.5 * point));
        painter.drawLine(QLineF(left, base, left + span, base));
        for (const double tick : {0.0, 0.25, 0.5, 0.75, 1.0}) {
            drawCentred(painter, {left + tick * span, base + 9 * point}, QString::number(tick));
        }
        const double lineX = left + std::min(line, 1.0F) * span;
        drawCentred(painter, {std::clamp(lineX, 45 * point, span - 25 * point), 6 * point},
                    "Flagging line " + scoreWords(line));
        painter.setPen(QPen(PdfPages::faint(), 0.6 * point, Qt::DashLine));
        painter.drawLine(QLineF(lineX, 14 * point, lineX, base));
        painter.setPen(Qt::NoPen);
        painter.setBrush(QColor(0xB0, 0x48, 0x00));
        const double size = marks.size() == 1 ? point : point / 2;
        for (const float score : marks) {
            const QPointF tip(left + (static_cast<double>(doc::barAt(score)) + 0.42) * step,
                              base - bars[doc::barAt(score)].height * tallest - 2 * point);
            painter.drawPolygon(QPolygonF({tip, tip + QPointF(-4.5, -9) * size, tip + QPointF(4.5, -9) * size}));
        }
    });
    pages.paragraph(histogram.caption, Style::Small);
}

/// They differ in lightness too, for a printer without colour.
QColor tileShade(doc::Tone tone) {
    return tone == doc::Tone::Strong       ? QColor(0xE8, 0x8A, 0x3C)
           : tone == doc::Tone::Flagged    ? QColor(0xFA, 0xD3, 0xA8)
           : tone == doc::Tone::Borderline ? QColor(0xE8, 0xF0, 0xFF)
                                           : QColor();
}

QString textWithDetail(const doc::Entry& entry) {
    return entry.text + (entry.detail.isEmpty() ? QString() : u'\n' + entry.detail);
}

/// Fonts differ between systems, so a column that is too narrow for a word of its heading, a figure or a level takes
/// room from the others.
TextRow headingsOf(const doc::Table& table, const std::vector<std::size_t>& columns) {
    const QFontMetricsF metrics(PdfPages::fontOf(Style::Label));
    TextRow row;
    std::vector<double> least;
    for (const std::size_t index : columns) {
        const doc::Table::Column& column = table.columns[index];
        if (column.kind == ColumnKind::Tile) {
            least.push_back(19 * point);
            row.push_back({column.heading, Style::Tile, column.width, Qt::AlignHCenter});
            continue;
        }
        QStringList words = column.heading.split(' ');
        for (const doc::Table::Line& line : table.lines) {
            if (const doc::Entry& entry = line.entries[index]; column.isFigure() || entry.tone != doc::Tone::Plain) {
                words << entry.text;
            }
        }
        words.removeDuplicates();
        double widest = 0;
        for (const QString& word : words) {
            widest = std::max(widest, metrics.horizontalAdvance(word));
        }
        least.push_back(std::min(widest + 10 * point, PdfPages::width / 8));
        row.push_back({column.heading, column.kind == ColumnKind::Code ? Style::Code : Style::Small, column.width,
                       column.isFigure() ? Qt::AlignRight : Qt::AlignLeft});
    }
    // Widening one column narrows the rest, so this is repeated until it has settled.
    for (int round = 0; round < 8; ++round) {
        const auto shares = sumOf<double>(row, &TextCell::share);
        for (std::size_t index = 0; index < row.size(); ++index) {
            row[index].share = std::max(row[index].share, least[index] / PdfPages::width * shares);
        }
    }
    return row;
}

void addColumns(PdfPages& pages, const doc::Table& table, const std::vector<std::size_t>& columns) {
    const TextRow headings = headingsOf(table, columns);
    pages.beginTable(headings);
    for (const doc::Table::Line& line : table.lines) {
        TextRow cells = headings;
        for (std::size_t at = 0; at < cells.size(); ++at) {
            const doc::Entry& entry = line.entries[columns[at]];
            cells[at].text = textWithDetail(entry);
            cells[at].shade = cells[at].style == Style::Tile ? tileShade(entry.tone) : QColor();
            QTextCharFormat faint;
            faint.setForeground(PdfPages::faint());
            const auto from = static_cast<int>(line.quiet ? 0 : entry.text.size());
            cells[at].formats.append({from, static_cast<int>(cells[at].text.size()) - from, faint});
        }
        pages.tableRow(cells);
        if (!line.note.empty()) {
            pages.tableRow({{"", Style::Small, 1}, {"Note: " + Words(line.note), Style::Small, 12}});
        }
    }
    pages.endTable();
}

struct BlockSetter {
    PdfPages& pages;

    void operator()(const doc::Heading& heading) const {
        // What follows is a picture or code, of which a part must fit too.
        pages.needRoom(150 * point);
        pages.heading(heading.text);
    }

    void operator()(const doc::Paragraph& paragraph) const {
        pages.paragraph(paragraph.text, paragraph.kind == doc::Paragraph::Kind::Small ? Style::Small : Style::Body);
        if (paragraph.kind == doc::Paragraph::Kind::Question) {
            pages.figure(32 * point, [](QPainter& painter) {
                painter.setPen(QPen(PdfPages::faint(), 0.3 * point, Qt::DotLine));
                for (const double y : {12 * point, 30 * point}) {
                    painter.drawLine(QLineF(0, y, PdfPages::width, y));
                }
            });
        }
    }

    void operator()(const doc::Bullets& bullets) const {
        pages.heading(bullets.title, Style::Subheading);
        for (const QString& item : bullets.items) {
            pages.bullet(item);
        }
    }

    void operator()(const doc::Facts& facts) const {
        pages.heading(facts.title, Style::Subheading);
        pages.beginTable();
        for (const doc::Facts::Fact& fact : facts.facts) {
            pages.tableRow({{fact.label, Style::Label, 1}, {textWithDetail(fact.value), Style::Small, 3.4}});
        }
        pages.endTable();
    }

    /// Tiles that do not fit across the page go into a further table, beside the same first columns.
    void operator()(const doc::Table& table) const {
        constexpr std::size_t mostTiles = 18;
        pages.heading(table.title, Style::Subheading);
        std::vector<std::size_t> columns;
        std::size_t tiles = 0;
        for (std::size_t index = 0; index < table.columns.size(); ++index) {
            if (tiles == mostTiles) {
                addColumns(pages, table, columns);
                columns.resize(columns.size() - std::exchange(tiles, 0));
            }
            if (table.columns[index].kind != ColumnKind::MinorFigure) {
                columns.push_back(index);
                tiles += table.columns[index].kind == ColumnKind::Tile ? 1 : 0;
            }
        }
        addColumns(pages, table, columns);
        if (!table.caption.isEmpty()) {
            pages.paragraph(table.caption, Style::Small);
        }
    }

    void operator()(const doc::Histogram& histogram) const { addHistogram(pages, histogram); }
    void operator()(const doc::Snippet& snippet) const { addSnippet(pages, snippet); }
    void operator()(const doc::Code& code) const { addCode(pages, code); }
};

} // namespace

void writePdf(const doc::Document& document, Output& output, const Control& control) {
    PdfPages pages(document.name);
    pages.heading(document.title, Style::Title);
    pages.paragraph(document.subtitle);
    for (const doc::Section& section : document.sections) {
        control.checkpoint();
        if (!section.parent.empty()) {
            pages.newPage();
        }
        if (section.title != document.title) {
            pages.heading(section.title, section.parent.empty() ? Style::Heading : Style::Title);
        }
        for (const doc::Entry& badge : section.badges) {
            pages.paragraph(badge.text + (badge.tip.isEmpty() ? QString() : ": " + badge.tip));
        }
        for (const doc::Block& block : section.blocks) {
            std::visit(BlockSetter{pages}, block);
        }
    }
    pages.write(output, control);
}

} // namespace kindred
