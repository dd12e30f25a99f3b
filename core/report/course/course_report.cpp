#include "report/course/course_report.h"

#include "report/content/wording.h"
#include "report/course/grid.h"
#include "report/course/writers.h"
#include "report/terminal/terminal.h"

#include <algorithm>

namespace kindred {

std::vector<const CoursePair*> CourseReport::pairs() const {
    const auto matters = [this](const Sighting& sighting) {
        const Assignment& assignment = (*course)[sighting.assignment];
        const Pair* pair = sighting.pair ? &(*assignment.analysis)[*sighting.pair] : nullptr;
        return pair == nullptr || pair->flagged || !assignment.review.of(*assignment.analysis->cohort, *pair).empty();
    };
    std::vector<const CoursePair*> listed;
    for (const CoursePair& pair : course->pairs) {
        if (allPairs || listed.size() < Report::bestPairs || pair.flagged() ||
            std::ranges::any_of(pair.sightings, matters)) {
            listed.push_back(&pair);
        }
    }
    return listed;
}

void exportCourse(const CourseReport& report, Format format, const std::filesystem::path& file,
                  const Control& control) {
    Output output(file);
    switch (format) {
    case Format::Csv:
        writeCourseCsv(report, output);
        break;
    case Format::Json:
        writeCourseJson(report, output);
        break;
    case Format::Html:
        writeCourseHtml(report, output, control);
        break;
    case Format::Pdf:
        writeCoursePdf(report, output, control);
        break;
    }
    control.checkpoint();
    output.commit();
}

std::string summaryTable(const Course& course) {
    constexpr std::size_t mostPairs = 20; // With the rest, about one screen.
    constexpr std::size_t mostOthers = 8;
    std::string text = printable(course.sources.title + ": " + courseWords(course).toStdString()) + "\n\n";
    std::vector<std::vector<std::string>> rows;
    for (const CoursePair& pair : std::span(course.pairs).first(std::min(course.pairs.size(), mostPairs))) {
        const GridRow row = rowOf(course, pair);
        rows.push_back({scoreWords(pair.score).toStdString(), wordsFor(row.level).toStdString(), course[pair.a].name,
                        course[pair.b].name, row.summary.toStdString()});
    }
    text += rows.empty() ? "No two students stand out in any assignment.\n"
                         : textTable({{"Score", true}, {"Level"}, {"A"}, {"B"}, {"Assignments"}}, rows);
    const auto addList = [&text](const QString& title, const QStringList& lines) {
        text += lines.isEmpty() ? "" : '\n' + title.toStdString() + ":\n";
        for (const QString& line : lines.mid(0, mostOthers)) {
            text += "  " + printable(line.toStdString()) + '\n';
        }
        if (const auto count = static_cast<std::size_t>(lines.size()); count > mostOthers) {
            text +=
                "  and " + std::to_string(count - mostOthers) + " more, which the HTML, PDF and JSON reports list\n";
        }
    };
    QStringList groups;
    for (const CourseGroup& group : course.groups) {
        groups << listWords(rowOf(course, group).names, 5);
    }
    addList("Groups", groups);
    QStringList unmatched;
    for (const ReportTable::Line& line : unmatchedTable(course).lines) {
        unmatched << QString("%1, in %2: %3").arg(line.entries[0].text, line.entries[1].text, line.entries[2].text);
    }
    addList(unmatchedWords(course), unmatched);
    return text;
}

} // namespace kindred
