#pragma once

// Keeps corresponding lines level. Wherever one side takes more rows than the other to get from one pair of level
// lines to the next, the shorter side gets blank rows. Each match is padded by itself, so this works even where the
// students put their functions in different orders. Huge files get no padding, which would stall the window.

#include "ui/code/comparison.h"

namespace kindred::ui {

struct ShownFile {
    CodeView* view = nullptr;
    FileId file;
};

/// Call it again whenever either view shows another file, folds or wraps anew.
void padToLevel(const Comparison& comparison, ShownFile left, ShownFile right);

} // namespace kindred::ui
