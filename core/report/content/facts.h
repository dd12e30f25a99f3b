#pragma once

// What several formats say in the same way.

#include "report/content/listing.h"
#include "report/content/side_by_side.h"

#include <QPointF>
#include <QString>

namespace kindred {

struct Fact {
    QString label;
    QString value;
};

/// What was read, and the settings.
std::vector<Fact> runFacts(const Analysis& analysis);

/// On the clock that the platform wrote. The format is QDateTime's.
QString timeWords(std::chrono::sys_seconds time, const char* format = "d MMM yyyy, HH:mm");

/// By the time of handing in, where that is known.
std::vector<SubmissionId> earliestFirst(const Cohort& cohort, std::vector<SubmissionId> students);

Excerpt excerptOf(const Cohort& cohort, const CommonPassage& common);

/// A larger group's graph is a tangle.
constexpr std::size_t mostInGraph = 30;

/// On a circle of radius 1 around (0, 0), clockwise from the top.
QPointF placeInRing(std::size_t index, std::size_t count);

/// The height of each of the histogram's bars from 0 to 1, on a logarithmic scale so that a single pair shows.
std::vector<double> barHeights(const ClassFigures& figures);

} // namespace kindred
