#pragma once

// How the four levels look, in every view. Only the flagged ones have a colour.

#include "analysis/rank/groups.h"
#include "ui/kit/table_model.h"

class QWidget;

namespace kindred::ui {

/// For bars and cells.
QColor levelColour(Level level);
/// Each has a shape of its own as well. A usual pair has none.
QIcon levelIcon(Level level);
/// The score, above its level.
Cell scoreCell(float score, Level level);

/// "41 students, 12 groups".
QString flagCountWords(FlagCounts counts);

/// Says what each level means, and at which scores it lies in this class.
QWidget* makeLevelLegend(const Analysis& analysis);

} // namespace kindred::ui
