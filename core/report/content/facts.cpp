#include "report/content/facts.h"

#include "base/version.h"
#include "report/content/wording.h"

#include <QDateTime>
#include <QLocale>
#include <QTimeZone>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace kindred {

std::vector<Fact> runFacts(const Analysis& analysis) {
    const Cohort& cohort = *analysis.cohort;
    QStringList starter;
    for (const FilePtr& file : cohort.starter) {
        starter.append(QString::fromStdString(file->path));
    }
    constexpr qsizetype mostFiles = 12;
    if (starter.size() > mostFiles) {
        starter = starter.first(mostFiles) << QString("and %1 more").arg(starter.size() - mostFiles);
    }
    return {
        {"Class", QString::fromStdString(cohort.title)},
        {"Read as", QString::fromStdString(cohort.layout)},
        {"Compared", classWords(analysis)},
        {"Starter code", starter.isEmpty() ? "None was declared" : starter.join(", ")},
        {"Flagging line", scoreWords(analysis.flagLine()) +
                              (analysis.settings.flagLine ? ", set by the teacher" : ", drawn from the class")},
        {"Shortest match shown", countWords(analysis.settings.minTokens, "token", "tokens")},
        {"Program", "Kindred " + QString::fromStdString(std::string(version()))},
    };
}

QString timeWords(std::chrono::sys_seconds time, const char* format) {
    return QLocale::c().toString(QDateTime::fromSecsSinceEpoch(time.time_since_epoch().count(), QTimeZone::utc()),
                                 format);
}

std::vector<SubmissionId> earliestFirst(const Cohort& cohort, std::vector<SubmissionId> students) {
    std::ranges::stable_sort(students, {}, [&](SubmissionId student) {
        return cohort[student].handedIn.value_or(std::chrono::sys_seconds::max());
    });
    return students;
}

Excerpt excerptOf(const Cohort& cohort, const CommonPassage& common) {
    return excerptOf(LinedFile(*cohort[common.example].files[common.passage.file.value]), common.passage.tokens);
}

QPointF placeInRing(std::size_t index, std::size_t count) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(index) / static_cast<double>(count);
    return {std::sin(angle), -std::cos(angle)};
}

std::vector<double> barHeights(const ClassFigures& figures) {
    const double tallest =
        std::log1p(static_cast<double>(std::max<std::uint64_t>(1, std::ranges::max(figures.histogram))));
    std::vector<double> heights;
    heights.reserve(figures.histogram.size());
    for (const std::uint64_t count : figures.histogram) {
        heights.push_back(std::log1p(static_cast<double>(count)) / tallest);
    }
    return heights;
}

} // namespace kindred
