#pragma once

// Labelled facts that several formats give in the same way.

#include "report/content/listing.h"
#include "report/content/side_by_side.h"

#include <QString>

namespace kindred {

struct Fact {
    QString label;
    QString value;
};

/// What was found in the class, and how far the review has come.
std::vector<Fact> classFacts(const Listing& listing);

/// What was read, and the settings.
std::vector<Fact> runFacts(const Analysis& analysis);

/// On the clock that the platform wrote. The format is QDateTime's.
QString timeWords(std::chrono::sys_seconds time, const char* format = "d MMM yyyy, HH:mm");

Excerpt excerptOf(const Cohort& cohort, const CommonPassage& common);

} // namespace kindred
