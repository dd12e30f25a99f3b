#pragma once

#include "lex/scanner.h"

namespace kindred::tables {

/// An element such as `<p>It's {name}</p>`, where a value may begin.
void scanJsx(Scanner& scanner);

} // namespace kindred::tables
