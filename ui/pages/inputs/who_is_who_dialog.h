#pragma once

#include "ui/kit/form_dialog.h"
#include "ui/pages/inputs/correction.h"

namespace kindred::ui {

/// Asks for a student pattern, a roster and the files to include. While the teacher types, it reads the class in the
/// background just as the comparison would, and lists the students that result. `examplePath` is that of one student's
/// file, as a pattern sees it.
void showWhoIsWho(ReadRequest request, const QString& examplePath, const Corrector& correct, QWidget* parent);

} // namespace kindred::ui
