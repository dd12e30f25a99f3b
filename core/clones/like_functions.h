#pragma once

#include "clones/code_base.h"

namespace kindred::clones {

/// Families of whole functions, however they were edited. Never compares all pairs.
std::vector<Family> findLikeFunctions(const CodeBase& code, const Control& control);

} // namespace kindred::clones
