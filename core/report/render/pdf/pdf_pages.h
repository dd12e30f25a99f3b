#pragma once

// Sets text, tables and figures down A4 pages. Long text wraps and runs on to the next page; none is cut off.

#include "base/control.h"
#include "report/document/document.h"
#include "report/output/output.h"

#include <QColor>
#include <QTextLayout>

#include <functional>
#include <vector>

class QPainter;

namespace kindred {

/// Lengths are in tenths of a point, which keeps font sizes whole numbers.
constexpr double point = 10;

enum class Style : std::uint8_t { Title, Heading, Subheading, Body, Small, Label, Code, LineNumber, Tile };

struct TextCell {
    QString text;
    Style style = Style::Body;
    double share = 1; ///< Of the row's width, against the other cells' shares.
    Qt::Alignment alignment = Qt::AlignLeft;
    QList<QTextLayout::FormatRange> formats;
    QColor shade; ///< Invalid for none.
};

using TextRow = std::vector<TextCell>;

class PdfPages {
public:
    static constexpr double width = 505 * point;

    static QColor ink() { return {0x16, 0x1B, 0x24}; }
    static QColor faint() { return {0x5D, 0x67, 0x78}; }
    static QColor band() { return {0xF1, 0xF3, 0xF6}; }
    static QFont fontOf(Style style);

    /// The title stands at the foot of each page. Throws Error if no font is installed.
    explicit PdfPages(QString title);

    /// Starts a new page where too little room is left for what follows the heading. An empty one is left out.
    void heading(const QString& text, Style style = Style::Heading);
    void paragraph(TextCell cell);
    void paragraph(const QString& text, Style style = Style::Body) { paragraph({text, style}); }
    void bullet(const QString& text);

    /// The rows that follow are a table. Its headings, if any, are repeated on each page.
    void beginTable(TextRow headings = {});
    void tableRow(const TextRow& cells);
    /// Without rules or spacing.
    void codeRow(const TextRow& cells);
    void endTable();

    /// `draw` paints from (0, 0) to (width, height). It is kept until write().
    void figure(double height, std::function<void(QPainter&)> draw);
    void needRoom(double height);
    void newPage();

    void write(Output& output, const Control& control) const;

private:
    using Drawing = std::function<void(QPainter&)>;

    void row(const TextRow& cells, QMarginsF padding, bool ruled);
    void rule();

    QString title_;
    std::vector<std::vector<Drawing>> pages_;
    double y_ = 0;
    TextRow headings_;
};

void addSnippet(PdfPages& pages, const doc::Snippet& snippet);
void addCode(PdfPages& pages, const doc::Code& code);

} // namespace kindred
