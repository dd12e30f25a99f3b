// Code on paper. Every mark shows without colour: renamed names are bold, differences are shaded.

#include "report/content/wording.h"
#include "report/render/pdf/pdf_pages.h"

#include <algorithm>

namespace kindred {

namespace {

constexpr double numberShare = 1;
constexpr double codeShare = 9.5;
constexpr std::size_t tabWidth = 4;

enum class Mark : std::uint8_t { Plain, Outside, Renamed, Differs };

QTextCharFormat formatOf(Mark mark) {
    QTextCharFormat format;
    if (mark == Mark::Outside) {
        format.setForeground(QColor(0x6B, 0x73, 0x80));
    } else if (mark == Mark::Renamed) {
        format.setFontWeight(QFont::Bold);
        format.setForeground(QColor(0x14, 0x45, 0x91));
    } else if (mark == Mark::Differs) {
        format.setBackground(QColor(0xF7, 0xCF, 0x7A));
    }
    return format;
}

/// Turns the lines of one side into cells.
class CodeColumn {
public:
    /// Comments are no part of a match, so there they are grey.
    CodeColumn(const Excerpt& excerpt, bool isMatch)
        : excerpt_(excerpt),
          text_(std::string_view(excerpt.file->text).substr(excerpt.shown.begin, excerpt.shown.size())), lines_(text_),
          marks_(text_.size(), Mark::Outside), headed_(headedCells(*excerpt.file)) {
        mark(excerpt.bytes, Mark::Plain);
        const std::vector<Token>& aside = excerpt.file->tokens.aside;
        for (const ByteRange name : excerpt.renamed) {
            mark(name, Mark::Renamed);
        }
        for (const ByteRange difference : excerpt.differences) {
            mark(difference, Mark::Differs);
        }
        for (auto token = std::ranges::lower_bound(aside, excerpt.bytes.begin, {}, &Token::offset);
             isMatch && token != aside.end() && token->bytes().end <= excerpt.bytes.end; ++token) {
            mark(token->bytes(), Mark::Outside);
        }
        for (std::uint32_t line = 1; line <= lines_.count(); ++line) {
            if (const Indent indent = indentOf(lines_.bytesOf(line)); indent.end < lines_.bytesOf(line).end) {
                commonIndent_ = std::min(commonIndent_, indent.columns);
            }
        }
    }

    TextCell number(std::uint32_t line) const {
        return {line == 0 ? QString() : QString::number(line),
                Style::LineNumber,
                numberShare,
                Qt::AlignRight,
                {},
                isRare(line) ? QColor(0xB9, 0xD0, 0xF5) : PdfPages::band()};
    }

    /// The heading of the cell, page or paragraph that this line starts, if it does.
    QString cellStartedBy(std::uint32_t line) const {
        if (line == 0 || excerpt_.file->cells.empty()) {
            return {};
        }
        const std::uint32_t begin = excerpt_.shown.begin + bytesOf(line).begin;
        const bool starts =
            line == excerpt_.lines.first ||
            std::ranges::binary_search(headed_, begin, {}, [](const Cell& cell) { return cell.bytes.begin; });
        return starts ? Words(cellHeading(*excerpt_.file, cellAt(*excerpt_.file, begin))) : QString();
    }

    TextCell code(std::uint32_t line) const {
        TextCell cell{
            .style = Style::Code, .share = codeShare, .shade = isRare(line) ? QColor(0xE8, 0xF0, 0xFF) : QColor()};
        const ByteRange bytes = line == 0 ? ByteRange() : bytesOf(line);
        const Indent indent = indentOf(bytes);
        if (indent.end == bytes.end) {
            return cell;
        }
        // Indentation is halved, which spares a narrow column most of its wrapping.
        cell.text =
            QString(static_cast<qsizetype>(std::min<std::size_t>((indent.columns - commonIndent_ + 1) / 2, 30)), u' ');
        for (std::uint32_t from = indent.end, to = from; from < bytes.end; from = to) {
            while (to < bytes.end && marks_[to] == marks_[from]) {
                ++to;
            }
            const QString piece = QString::fromUtf8(text_.data() + from, to - from);
            if (marks_[from] != Mark::Plain) {
                cell.formats.append(
                    {static_cast<int>(cell.text.size()), static_cast<int>(piece.size()), formatOf(marks_[from])});
            }
            cell.text += piece;
        }
        return cell;
    }

private:
    struct Indent {
        std::uint32_t end = 0;
        std::size_t columns = 0;
    };

    ByteRange bytesOf(std::uint32_t line) const {
        const std::uint32_t own = line - excerpt_.lines.first + 1;
        return own <= lines_.count() ? lines_.bytesOf(own) : ByteRange();
    }

    bool isRare(std::uint32_t line) const {
        const ByteRange own = line == 0 ? ByteRange() : bytesOf(line);
        const ByteRange bytes{excerpt_.shown.begin + indentOf(own).end, excerpt_.shown.begin + own.end};
        const auto next = std::ranges::upper_bound(excerpt_.rare, bytes.begin, {}, &ByteRange::end);
        // A line that only closes a block, or holds a comment, is no statement.
        return bytes.size() > 1 && marks_[indentOf(own).end] != Mark::Outside && next != excerpt_.rare.end() &&
               next->begin < bytes.end;
    }

    Indent indentOf(ByteRange line) const {
        Indent indent{line.begin};
        for (; indent.end < line.end && (text_[indent.end] == ' ' || text_[indent.end] == '\t'); ++indent.end) {
            indent.columns += text_[indent.end] == '\t' ? tabWidth - indent.columns % tabWidth : 1;
        }
        return indent;
    }

    void mark(ByteRange bytes, Mark how) {
        std::fill_n(marks_.begin() + (bytes.begin - excerpt_.shown.begin), bytes.size(), how);
    }

    const Excerpt& excerpt_;
    std::string_view text_;
    LineIndex lines_;
    std::vector<Mark> marks_;
    std::vector<Cell> headed_;
    std::size_t commonIndent_ = SIZE_MAX;
};

void addCodeKey(PdfPages& pages, bool hasRare) {
    TextCell cell{{}, Style::Small};
    const auto add = [&](const QString& text, Mark mark) {
        cell.formats.append({static_cast<int>(cell.text.size()), static_cast<int>(text.size()), formatOf(mark)});
        cell.text += text;
    };
    add(hasRare ? "Lines on a blue band have a statement that nobody outside the pair or its group has (a short one "
                  "counts together with its neighbours). "
                : "",
        Mark::Plain);
    add("A match is “also in” the work of anyone who has two thirds of it, names and values aside. ", Mark::Plain);
    add("Lines that correspond stand level with each other. A name ", Mark::Plain);
    add("in bold", Mark::Renamed);
    add(" is called something else on the other side. ", Mark::Plain);
    add("Text on orange", Mark::Differs);
    add(" differs between the two. ", Mark::Plain);
    add("Grey text", Mark::Outside);
    add(" is a comment, or lies outside the match. Other text is on both sides. Long lines are wrapped, and "
        "indentation is narrowed to fit.",
        Mark::Plain);
    pages.paragraph(cell);
}

void addSideBySide(PdfPages& pages, const doc::Comparison& comparison) {
    const SideBySide& match = comparison.view;
    const CodeColumn a(match.a, match.sharedTokens > 0);
    const CodeColumn b(match.b, match.sharedTokens > 0);
    pages.beginTable({{comparison.owners[0] + u'\n' + Words(placeOf(match.a))},
                      {comparison.owners[1] + u'\n' + Words(placeOf(match.b))}});
    for (const Row row : match.rows) {
        const QString cellA = a.cellStartedBy(row.a);
        const QString cellB = b.cellStartedBy(row.b);
        if (!cellA.isEmpty() || !cellB.isEmpty()) {
            pages.codeRow(
                {a.number(0), {cellA, Style::Label, codeShare}, b.number(0), {cellB, Style::Label, codeShare}});
        }
        pages.codeRow({a.number(row.a), a.code(row.a), b.number(row.b), b.code(row.b)});
    }
    pages.endTable();
}

} // namespace

void addSnippet(PdfPages& pages, const doc::Snippet& snippet) {
    const CodeColumn column(snippet.excerpt, false);
    pages.beginTable({{snippet.title}});
    for (std::uint32_t line = snippet.excerpt.lines.first; line <= snippet.excerpt.lines.last; ++line) {
        TextRow row{column.number(line), column.code(line)};
        row.front().share /= 2;
        pages.codeRow(row);
    }
    pages.endTable();
}

void addCode(PdfPages& pages, const doc::Code& code) {
    if (!code.comparisons.empty() && code.comparisons.front().view.sharedTokens > 0) {
        addCodeKey(pages,
                   std::ranges::any_of(code.comparisons, [](const auto& each) { return !each.view.a.rare.empty(); }));
    }
    for (const doc::Comparison& each : code.comparisons) {
        QStringList facts{each.label + u' ' + countWords(each.number)};
        if (each.view.sharedTokens > 0) {
            facts << wordsFor(each.view.kind) << countWords(each.view.sharedTokens, "token", "tokens");
        }
        for (const doc::Entry& badge : each.badges) {
            facts << badge.text;
        }
        pages.needRoom(each.folded || each.view.sharedTokens == 0 ? 0 : 110 * point);
        pages.heading(facts.join("  ·  "), Style::Subheading);
        if (!each.remark.isEmpty()) {
            pages.paragraph(each.remark);
        }
        if (each.folded) {
            pages.paragraph(phrase("Not shown: %1, against %2.", placeOf(each.view.a), placeOf(each.view.b)),
                            Style::Small);
        } else {
            addSideBySide(pages, each);
        }
    }
}

} // namespace kindred
