#pragma once

#include "clones/code_base.h"

namespace kindred::clones {

/// The families worth listing, from among like functions and repeated sequences of statements.
std::vector<Family> selectFamilies(const CodeBase& code, const Control& control);

} // namespace kindred::clones
