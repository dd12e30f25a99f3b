#pragma once

#include "ui/kit/jobs.h"

class QWidget;

namespace kindred::ui {

/// Shows what a job is doing, with a button to cancel it. A job that ends at once is never shown.
QWidget* makeProgressStrip(Job& job);

} // namespace kindred::ui
