#pragma once

// Text for a terminal. A student chooses their own file names, and an escape code in one could rewrite the screen, so
// all of it passes through printable().

#include "report/document/document.h"

namespace kindred {

std::string textOf(const doc::Document& document);

/// With control characters replaced, so that a student's text cannot steer the terminal. Tabs stay.
std::string printable(std::string_view utf8);

struct Column {
    std::string heading;
    bool rightAligned = false;
};

/// Lines up the cells, which it makes printable, under their headings.
std::string textTable(const std::vector<Column>& columns, const std::vector<std::vector<std::string>>& rows);

} // namespace kindred
