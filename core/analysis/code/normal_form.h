#pragma once

// A submission rewritten so that the cheap disguises leave no trace. It works on tokens, with no grammar:
//
//   for (i = 0; n > i; i++) { s = s + a[i]; }   and   int i = 0; while (i < n) { s += a[i]; ++i; }
//
// both become the statements `while i < n`, `s += a [ i` and `i += number`. Types, modifiers and brackets that only
// group are left out, as are statements that only declare a name or give it a literal. Named constants and variables
// that are used once, at once, are written out in place. Library names become fixed symbols.

#include "analysis/code/name_roles.h"

#include <span>

namespace kindred {

struct NormalForm {
    std::vector<Symbol> symbols;
    std::vector<TokenRange> statements; ///< In `symbols`, end to end.
};

/// `roles` are those of the side that the code is from. Linear time.
NormalForm normalFormOf(std::span<const Token> code, const NameRoles& roles);

} // namespace kindred
