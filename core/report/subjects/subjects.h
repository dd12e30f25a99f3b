#pragma once

// What a report can be about. Each subject composes one Document, for any medium.

#include "report/content/listing.h"
#include "report/course/course_report.h"
#include "report/document/document.h"

namespace kindred {

/// The whole class, or the pair or ring in the report's focus. The listing must outlive the document.
doc::Document documentOn(const Listing& listing, doc::Medium medium, const Control& control = {});
doc::Document documentOn(const CourseReport& report, doc::Medium medium, const Control& control = {});

} // namespace kindred
