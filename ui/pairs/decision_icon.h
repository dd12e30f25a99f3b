#pragma once

#include "store/review.h"
#include "ui/kit/theme.h"

namespace kindred::ui {

/// Each has a shape of its own as well as a colour. An undecided pair has none.
inline QIcon decisionIcon(Decision decision) {
    switch (decision) {
    case Decision::Confirmed:
        return icon("confirmed", &Theme::danger);
    case Decision::Dismissed:
        return icon("dismissed", &Theme::muted);
    case Decision::Discuss:
        return icon("discuss", &Theme::accent);
    case Decision::Undecided:
        break;
    }
    return {};
}

} // namespace kindred::ui
