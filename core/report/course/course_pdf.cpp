// A course on paper: the grid, without code. The evidence on one pair is a report of its own, from that assignment.

#include "report/content/wording.h"
#include "report/course/grid.h"
#include "report/course/writers.h"
#include "report/pdf/pdf_parts.h"

#include <QDate>
#include <QLocale>
#include <QPainter>

#include <algorithm>

namespace kindred {
namespace {

/// Flagged pairs are listed beyond these.
constexpr std::size_t usualGridRows = 60;
constexpr std::size_t mostGridRows = 3000;
/// More assignments go into a further grid.
constexpr std::size_t mostColumns = 18;

constexpr double gridRowHeight = 21 * point;
constexpr double scoreColumn = 42 * point;

QFont gridFont(double size, bool bold = false) {
    QFont font = PdfDocument::fontOf(Style::Small);
    font.setPixelSize(static_cast<int>(size * point));
    font.setBold(bold);
    return font;
}

/// The assignments of one grid, and where they stand across the page.
struct Columns {
    std::size_t first = 0;
    QStringList names;

    double longestName() const {
        double longest = 0;
        for (const QString& name : names) {
            longest = std::max(longest, QFontMetricsF(gridFont(7)).horizontalAdvance(name) + 4 * point);
        }
        return longest;
    }
    double cell() const { return std::min(44 * point, 315 * point / static_cast<double>(names.size())); }
    double left(qsizetype column) const {
        return PdfDocument::width - cell() * static_cast<double>(names.size() - column);
    }
};

void drawFitted(QPainter& painter, const QRectF& box, const QString& text, Qt::Alignment alignment = Qt::AlignLeft) {
    painter.drawText(box, static_cast<int>(alignment | Qt::AlignVCenter),
                     QFontMetricsF(painter.font()).elidedText(text.simplified(), Qt::ElideMiddle, box.width()));
}

void drawGridHeadings(QPainter& painter, const Columns& columns, double height) {
    painter.setFont(gridFont(7));
    painter.setPen(PdfDocument::faint());
    drawFitted(painter, {columns.left(0) - scoreColumn, height - 11 * point, scoreColumn, 10 * point}, "Course",
               Qt::AlignHCenter);
    for (qsizetype column = 0; column < columns.names.size(); ++column) {
        if (columns.longestName() <= columns.cell()) {
            drawFitted(painter, {columns.left(column), height - 11 * point, columns.cell(), 10 * point},
                       columns.names[column], Qt::AlignHCenter);
            continue;
        }
        painter.save();
        painter.translate(columns.left(column), height - 2 * point);
        painter.rotate(-90);
        drawFitted(painter, {0, 0, height - 2 * point, columns.cell()}, columns.names[column]);
        painter.restore();
    }
}

void drawCourseCell(QPainter& painter, const QRectF& box, const GridCell& cell) {
    // They differ in lightness too, for a printer without colour.
    const CellKind kind = cell.decision == Decision::Dismissed ? CellKind::Low : cell.kind;
    if (kind >= CellKind::NearTop) {
        painter.fillRect(box.adjusted(5, 8, -5, -8), kind == CellKind::Strong    ? QColor(0xA8, 0x44, 0x00)
                                                     : kind == CellKind::Flagged ? QColor(0xF7, 0xBE, 0x85)
                                                                                 : QColor(0xE2, 0xEC, 0xFF));
    }
    painter.setPen(kind == CellKind::Strong    ? QColor(Qt::white)
                   : kind >= CellKind::NearTop ? PdfDocument::ink()
                                               : PdfDocument::faint());
    painter.setFont(gridFont(box.width() < 24 * point ? 6 : 7.5));
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, cell.text().replace(' ', '\n'));
}

void drawGridRow(QPainter& painter, const Columns& columns, const GridRow& row) {
    const double names = columns.left(0) - scoreColumn;
    const double half = (gridRowHeight - 2 * point) / 2;
    const auto line = [half](double left, double width, int which) {
        return QRectF(left, point + which * half, width, half);
    };
    painter.fillRect(QRectF(0, 0, PdfDocument::width, 3), QColor(0xDD, 0xE1, 0xE7));
    painter.setPen(PdfDocument::ink());
    painter.setFont(gridFont(7.5));
    drawFitted(painter, line(0, names, 0), row.names.front());
    drawFitted(painter, line(0, names, 1), row.names.value(1));
    if (row.score) {
        painter.setFont(gridFont(7.5, row.level >= Level::Flagged));
        drawFitted(painter, line(names, scoreColumn, 0), scoreWords(*row.score), Qt::AlignHCenter);
        painter.setFont(gridFont(6.5));
        drawFitted(painter, line(names, scoreColumn, 1), wordsFor(row.level), Qt::AlignHCenter);
    }
    for (qsizetype column = 0; column < columns.names.size(); ++column) {
        drawCourseCell(painter, {columns.left(column), 0, columns.cell(), gridRowHeight},
                       row.cells[columns.first + static_cast<std::size_t>(column)]);
    }
}

void addGridPart(PdfDocument& document, const Columns& columns, std::span<const GridRow> rows) {
    // Names that do not fit across their columns are turned on end.
    const double longest = columns.longestName();
    const double headings = longest <= columns.cell() ? 12 * point : std::min(longest, 80 * point);
    while (!rows.empty()) {
        document.needRoom(headings + gridRowHeight * static_cast<double>(std::min<std::size_t>(rows.size(), 3)));
        const auto fitting = static_cast<std::size_t>((document.room() - headings) / gridRowHeight);
        const std::span<const GridRow> page = rows.first(std::clamp<std::size_t>(fitting, 1, rows.size()));
        rows = rows.subspan(page.size());
        document.figure(headings + gridRowHeight * static_cast<double>(page.size()),
                        [columns, headings, own = std::vector(page.begin(), page.end())](QPainter& painter) {
                            drawGridHeadings(painter, columns, headings);
                            painter.translate(0, headings);
                            for (const GridRow& row : own) {
                                drawGridRow(painter, columns, row);
                                painter.translate(0, gridRowHeight);
                            }
                        });
    }
}

void addGrid(PdfDocument& document, const Course& course, const std::vector<GridRow>& rows) {
    const std::vector<Assignment>& assignments = course.sources.assignments;
    for (std::size_t first = 0; first < assignments.size(); first += mostColumns) {
        Columns columns{first};
        for (std::size_t index = first; index < std::min(assignments.size(), first + mostColumns); ++index) {
            columns.names << QString::fromStdString(assignments[index].name);
        }
        addGridPart(document, columns, rows);
    }
}

void addCoursePairs(PdfDocument& document, const CourseReport& report) {
    const Course& course = *report.course;
    std::vector<GridRow> rows;
    ReportTable notes{"The teacher's notes", {{"Pair", 3}, {"Assignment", 2}, {"Note", 5}}};
    for (const CoursePair* pair : report.pairs()) {
        GridRow row = rowOf(course, *pair);
        bool reviewed = false;
        for (std::size_t index = 0; index < row.cells.size(); ++index) {
            const GridCell& cell = row.cells[index];
            reviewed = reviewed || cell.decision != Decision::Undecided;
            if (!cell.note.empty()) {
                notes.lines.push_back({{{listWords(row.names)},
                                        {QString::fromStdString(course[AssignmentId(index)].name)},
                                        {QString::fromStdString(cell.note)}}});
            }
        }
        if (pair->flagged() || reviewed || rows.size() < (report.allPairs ? mostGridRows : usualGridRows)) {
            rows.push_back(std::move(row));
        }
    }
    document.heading("Pairs");
    document.paragraph(rows.empty() ? "No two students stand out in any assignment." : gridKeyWords(), Style::Small);
    addGrid(document, course, rows);
    if (rows.size() < course.pairs.size()) {
        document.paragraph("Not listed: " + countWords(course.pairs.size() - rows.size(), "lower pair", "lower pairs") +
                               ". The CSV has every pair that is flagged in any one assignment.",
                           Style::Small);
    }
    addTable(document, notes);
}

void addCourseGroups(PdfDocument& document, const Course& course) {
    if (course.groups.empty()) {
        return;
    }
    ReportTable members{"", {{"Group", 1}, {"Students", 10}}};
    std::vector<GridRow> rows;
    for (const CourseGroup& group : course.groups) {
        GridRow& row = rows.emplace_back(rowOf(course, group));
        members.lines.push_back({{{countWords(rows.size())}, {listWords(row.names)}}});
        row.names = QStringList{"Group " + countWords(rows.size()), row.summary};
    }
    document.heading("Groups");
    document.paragraph("Each cell is that of the group's most telling pair in the assignment.", Style::Small);
    addGrid(document, course, rows);
    addTable(document, members);
}

} // namespace

void writeCoursePdf(const CourseReport& report, Output& output, const Control& control) {
    const Course& course = *report.course;
    const QString title = QString::fromStdString(course.sources.title);
    PdfDocument document(title + ": code similarity");
    document.heading(title, Style::Title);
    document.paragraph("Code similarity in a course  ·  " + QLocale::c().toString(QDate::currentDate(), "d MMMM yyyy"));
    document.paragraph(courseWords(course) + '.');
    document.paragraph("A flag is a reason to read the code, and never a finding on its own.");
    for (const std::string& warning : course.sources.warnings) {
        document.bullet(QString::fromStdString(warning));
    }
    addCoursePairs(document, report);
    addCourseGroups(document, course);
    ReportTable teams{"Declared teams", {{"Students"}}};
    for (const CoursePair& team : course.teams) {
        teams.lines.push_back({{{listWords(teamRowOf(course, team).names)}}});
    }
    addTable(document, teams);
    addTable(document, assignmentTable(course));
    addTable(document, unmatchedTable(course));
    document.heading("How to read this report");
    for (const QString& paragraph : courseMethodWords()) {
        document.paragraph(paragraph);
    }
    document.write(output, control);
}

} // namespace kindred
