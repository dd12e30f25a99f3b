#pragma once

// The plain words for a class's sources, shared by the window, the terminal and the reports.

#include "analysis/analysis.h"

#include <QString>

namespace kindred {

/// "Set aside", "Open", "Not allowed".
QString wordsFor(SourceStatus status);
/// Where it lies in its example: "helpers.py", "Part of main.c", "settings.py and 4 more files".
QString titleOf(const Analysis& analysis, const Source& source);
/// "16 of 119 students have it, 2 of them under other names or values."
QString holderWords(const Analysis& analysis, const Source& source);
/// Why it has its status, in a sentence or two.
QString whyWords(const Source& source);
/// What the three answers do, in one paragraph.
QString sourceWords();

} // namespace kindred
