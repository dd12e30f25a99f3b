#pragma once

#include "clones/code_base.h"

namespace kindred::clones {

/// Gives the statements of one file, which are `range` among `all`, their roles, partners, functions and parts.
/// Returns the functions of at least `minTokens` tokens that hold no ignored code.
std::vector<Fragment> outline(const SourceFile& file, std::span<Statement> all, Fragment range,
                              std::uint32_t minTokens);

} // namespace kindred::clones
