#pragma once

#include "analysis/alignment.h"

namespace kindred {

/// The same alignment with its sides exchanged.
Alignment mirrored(Alignment alignment);

} // namespace kindred
