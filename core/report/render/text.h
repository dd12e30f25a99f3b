#pragma once

// Text for a terminal. A student chooses their own file names, and an escape code in one could rewrite the screen, so
// all of it passes through printable().

#include "report/document/document.h"

namespace kindred {

std::string textOf(const doc::Document& document);
/// Lined up under its headings, without its title or caption.
std::string textOf(const doc::Table& table);

/// With control characters replaced, so that a student's text cannot steer the terminal. Tabs stay.
std::string printable(std::string_view utf8);

} // namespace kindred
