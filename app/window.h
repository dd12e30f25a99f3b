#pragma once

#include "app/call.h"

namespace kindred {

/// Runs the window on the call's paths. Throws Error for a missing path, or when there is no display.
int openWindow(const Call& call, char* program);

} // namespace kindred
