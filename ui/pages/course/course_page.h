#pragma once

#include "ui/pages/parts/document_page.h"
#include "ui/workspace/open_course.h"

namespace kindred::ui {

/// Called once the class that has the pair has been opened.
using PairShower = std::function<void(const PairKey&)>;

/// The views of an open course. It also opens an assignment as a class, and puts the case that is then saved in the
/// place of its download.
DocumentPage* makeCoursePage(OpenCourse& course, OpenCase& openCase, PairShower showPair);

} // namespace kindred::ui
