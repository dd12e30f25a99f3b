#include "report/render/pdf/pdf_pages.h"

#include "base/error.h"
#include "base/lists.h"
#include "base/version.h"
#include "store/phrase.h"

#include <QBuffer>
#include <QFontDatabase>
#include <QPainter>
#include <QPdfWriter>

#include <algorithm>
#include <array>
#include <utility>

namespace kindred {

namespace {

constexpr double sideMargin = 45 * point;
constexpr double topMargin = 48 * point;
constexpr double pageHeight = 736 * point;
constexpr QMarginsF cellPadding(4 * point, 2.5 * point, 4 * point, 2.5 * point);

struct Face {
    double size = 0;
    double lineHeight = 0;
    bool bold = false;
    bool fixed = false;
    bool faint = false;
};

Face faceOf(Style style) {
    constexpr std::array faces{
        Face{19, 25, true}, Face{12.5, 17, true},  Face{9.5, 14, true},         Face{9.5, 14},
        Face{8.2, 11.5},    Face{8.2, 11.5, true}, Face{7.2, 9.8, false, true}, Face{7.2, 9.8, false, true, true},
        Face{6.2, 11.5}};
    return faces.at(static_cast<std::size_t>(style));
}

/// A cell's text, broken into lines.
struct Block {
    std::shared_ptr<QTextLayout> layout;
    Face face;
    double left = 0;
    double width = 0;
    QColor shade;
    int placed = 0;

    int waiting() const { return layout->lineCount() - placed; }
    double lineHeight() const { return face.lineHeight * point; }
};

Block blockOf(const TextCell& cell, double left, double width, QMarginsF padding) {
    padding = cell.style == Style::Tile ? QMarginsF() : padding;
    QString text = cell.text;
    for (QChar& letter : text) {
        // Marks that reorder text could make code read as something else.
        const bool reorders =
            (letter >= u'\u202A' && letter <= u'\u202E') || (letter >= u'\u2066' && letter <= u'\u2069');
        letter = letter == u'\n'                                         ? QChar(QChar::LineSeparator)
                 : reorders || letter.category() == QChar::Other_Control ? QChar(u' ')
                                                                         : letter;
    }
    Block block{std::make_shared<QTextLayout>(text, PdfPages::fontOf(cell.style)), faceOf(cell.style), left, width,
                cell.shade};
    QTextOption option(cell.alignment | Qt::AlignAbsolute);
    option.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    option.setUseDesignMetrics(true);
    option.setTextDirection(Qt::LeftToRight);
    block.layout->setTextOption(option);
    block.layout->setFormats(cell.formats);
    block.layout->setCacheEnabled(true);

    // Wrapped code hangs below its own indentation.
    const auto indent =
        std::ranges::find_if(std::as_const(text), [](QChar letter) { return letter != u' '; }) - text.cbegin();
    const double hang = cell.style != Style::Code
                            ? 0
                            : std::min(width / 2, static_cast<double>(indent + 2) * 0.6 * block.face.size * point);
    block.layout->beginLayout();
    for (QTextLine line = block.layout->createLine(); line.isValid(); line = block.layout->createLine()) {
        const double shift = line.lineNumber() > 0 && indent > 0 ? hang : 0;
        line.setLineWidth(width - padding.left() - padding.right() - shift);
        // One baseline whatever fonts stand in, so that lines of any script stay level with their partners.
        line.setPosition({padding.left() + shift, 0.75 * block.lineHeight() - line.ascent()});
    }
    block.layout->endLayout();
    return block;
}

} // namespace

QFont PdfPages::fontOf(Style style) {
    const Face face = faceOf(style);
    QFont font(face.fixed ? QStringList{"DejaVu Sans Mono", "Menlo", "Consolas"}
                          : QStringList{"Noto Sans", "DejaVu Sans", "Segoe UI", "Helvetica"});
    font.setStyleHint(face.fixed ? QFont::Monospace : QFont::SansSerif);
    font.setPixelSize(qRound(face.size * point));
    font.setBold(face.bold);
    // Any spacing turns ligatures off, so that a search of the PDF finds "Sofia".
    font.setLetterSpacing(QFont::AbsoluteSpacing, 0.05);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

PdfPages::PdfPages(QString title) : title_(std::move(title)), pages_(1) {
    if (QFontDatabase::families().isEmpty()) {
        throw Error("A PDF needs fonts, and none is installed. On Debian, install fonts-dejavu-core.");
    }
}

void PdfPages::heading(const QString& text, Style style) {
    if (text.isEmpty()) {
        return;
    }
    needRoom((style == Style::Subheading ? 70 : 110) * point);
    const double above = y_ == 0 ? 0 : style == Style::Subheading ? 8 : 14;
    row({{text, style}}, {0, above * point, 0, 4 * point}, false);
}

void PdfPages::paragraph(TextCell cell) {
    row({std::move(cell)}, {0, 0, 0, 6 * point}, false);
}

void PdfPages::bullet(const QString& text) {
    row({{"•", Style::Body, 1}, {text, Style::Body, 44}}, {0, 0, 0, 3 * point}, false);
}

void PdfPages::beginTable(TextRow headings) {
    needRoom(45 * point);
    for (TextCell& cell : headings) {
        cell.style = cell.style == Style::Tile ? Style::Tile : Style::Label;
        cell.shade = band();
    }
    rule();
    if (!headings.empty()) {
        row(headings, cellPadding, true);
    }
    headings_ = std::move(headings);
}

void PdfPages::tableRow(const TextRow& cells) {
    row(cells, cellPadding, true);
}

void PdfPages::codeRow(const TextRow& cells) {
    row(cells, {2 * point, 0, 2 * point, 0}, false);
}

void PdfPages::endTable() {
    headings_.clear();
    rule();
    y_ += 8 * point;
}

void PdfPages::figure(double height, std::function<void(QPainter&)> draw) {
    needRoom(height);
    pages_.back().emplace_back([top = y_, draw = std::move(draw)](QPainter& painter) {
        painter.save();
        painter.translate(0, top);
        draw(painter);
        painter.restore();
    });
    y_ += height + 6 * point;
}

void PdfPages::needRoom(double height) {
    if (y_ + height > pageHeight) {
        newPage();
    }
}

void PdfPages::newPage() {
    if (y_ == 0) {
        return;
    }
    pages_.emplace_back();
    y_ = 0;
    if (!headings_.empty()) {
        // Cleared meanwhile, so that headings taller than a page cannot repeat for ever.
        TextRow headings = std::exchange(headings_, {});
        row(headings, cellPadding, true);
        if (y_ < pageHeight / 2) {
            headings_ = std::move(headings);
        }
    }
}

void PdfPages::rule() {
    pages_.back().emplace_back([y = y_](QPainter& painter) {
        painter.setPen(QPen(QColor(0xC4, 0xCA, 0xD3), 0.4 * point));
        painter.drawLine(QLineF(0, y, width, y));
    });
}

void PdfPages::row(const TextRow& cells, QMarginsF padding, bool ruled) {
    const auto shares = sumOf<double>(cells, &TextCell::share);
    std::vector<Block> blocks;
    double left = 0;
    double tallest = 0;
    for (const TextCell& cell : cells) {
        const Block& block = blocks.emplace_back(blockOf(cell, left, width * cell.share / shares, padding));
        left += block.width;
        tallest = std::max(tallest, block.waiting() * block.lineHeight());
    }
    const double spacing = padding.top() + padding.bottom();
    needRoom(std::min(tallest, 60 * point) + spacing);
    while (true) {
        std::vector<int> counts;
        double height = 0;
        for (const Block& block : blocks) {
            const int fitting = static_cast<int>((pageHeight - y_ - spacing + 1) / block.lineHeight());
            counts.push_back(std::clamp(fitting, 0, block.waiting()));
            height = std::max(height, counts.back() * block.lineHeight() + spacing);
        }
        pages_.back().emplace_back([blocks, counts, height, top = y_, inset = padding.top()](QPainter& painter) {
            for (std::size_t cell = 0; cell < blocks.size(); ++cell) {
                const Block& block = blocks[cell];
                if (block.shade.isValid()) {
                    painter.fillRect(QRectF(block.left, top + 2, block.width, height + 1), block.shade);
                }
                painter.setPen(block.face.faint ? faint() : ink());
                for (int line = 0; line < counts[cell]; ++line) {
                    block.layout->lineAt(block.placed + line)
                        .draw(&painter, {block.left, top + inset + line * block.lineHeight()});
                }
            }
        });
        y_ += height;
        for (std::size_t cell = 0; cell < blocks.size(); ++cell) {
            blocks[cell].placed += counts[cell];
        }
        if (std::ranges::all_of(blocks, [](const Block& block) { return block.waiting() == 0; })) {
            break;
        }
        newPage();
    }
    if (ruled) {
        rule();
    }
}

void PdfPages::write(Output& output, const Control& control) const {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setPageSize(QPageSize(QPageSize::A4));
    writer.setPageMargins({});
    writer.setResolution(static_cast<int>(72 * point));
    writer.setTitle(title_);
    writer.setCreator(phrase("Kindred %1", version()));
    QPainter painter(&writer);
    painter.translate(sideMargin, topMargin);
    const QFont small = fontOf(Style::Small);
    const QString footer = QFontMetricsF(small).elidedText(title_.simplified(), Qt::ElideRight, width * 0.8);
    for (std::size_t page = 0; page < pages_.size(); ++page) {
        control.checkpoint();
        if (page > 0) {
            writer.newPage();
        }
        for (const Drawing& draw : pages_[page]) {
            draw(painter);
        }
        const QRectF foot(0, pageHeight + 16 * point, width, 16 * point);
        painter.setFont(small);
        painter.setPen(faint());
        painter.drawText(foot, Qt::AlignLeft, footer);
        painter.drawText(foot, Qt::AlignRight,
                         phrase("Page %1 of %2", std::to_string(page + 1), std::to_string(pages_.size())));
    }
    painter.end();
    output.write({buffer.data().constData(), static_cast<std::size_t>(buffer.size())});
}

} // namespace kindred
