#pragma once

#include "ingest/read.h"

#include <functional>

namespace kindred::ui {

/// One thing that the teacher asks for, as a change to the corrections so far.
using Correction = std::function<void(Corrections&)>;
using Corrector = std::function<void(const Correction&)>;

} // namespace kindred::ui
