#pragma once

#include "lex/rules.h"

namespace kindred::tables {

Rules c();
Rules cpp();
Rules java();
Rules python();

} // namespace kindred::tables
