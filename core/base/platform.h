#pragma once

// The few things that neither the standard library nor Qt offers on every system.

#include <cstdio>

namespace kindred {

bool isTerminal(std::FILE* stream);

} // namespace kindred
