#pragma once

// Text for a terminal: about one screen, since the files are the place for more. A student chooses their own file
// names, and an escape code in one could rewrite the screen, so all of it passes through printable().

#include "report/export.h"

namespace kindred {

/// The class's figures, its best pairs, its groups and its common code.
std::string summaryTable(const Report& report);

/// With control characters replaced, so that a student's text cannot steer the terminal. Tabs stay.
std::string printable(std::string_view utf8);

struct Column {
    std::string heading;
    bool rightAligned = false;
};

/// Lines up the cells, which it makes printable, under their headings.
std::string textTable(const std::vector<Column>& columns, const std::vector<std::vector<std::string>>& rows);

} // namespace kindred
