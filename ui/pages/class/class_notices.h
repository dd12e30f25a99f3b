#pragma once

// What a teacher must not miss, whichever view is open. Each is empty if there is nothing to say.

#include "analysis/analysis.h"

#include <QString>

namespace kindred::ui {

/// Students who were not compared.
QString missingWords(const Cohort& cohort);
/// A download that may have been misread.
QString readingWords(const Cohort& cohort);
/// Code that may have leaked to the whole class. Where there are questions, the class opens on them, and this is in
/// sight there.
QString leakWords(const Analysis& analysis);

} // namespace kindred::ui
