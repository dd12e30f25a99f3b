#pragma once

// Qt's own Tab order is that in which widgets were made and given parents, which here has little to do with where they
// stand. This follows the layouts instead, so Tab goes in reading order and a new control needs no wiring.

class QWidget;

namespace kindred::ui {

/// Moves the focus to the next or previous control on the page, going round at the ends. False if there is none.
bool focusInReadingOrder(QWidget* page, bool forward);

} // namespace kindred::ui
