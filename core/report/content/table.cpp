#include "report/content/table.h"

#include <algorithm>

namespace kindred {

ReportTable withoutEmptyColumns(ReportTable table) {
    for (std::ptrdiff_t column = std::ssize(table.columns) - 1; column >= 0; --column) {
        const auto isEmpty = [column](const ReportTable::Line& line) { return line.entries[column].text.isEmpty(); };
        if (std::ranges::all_of(table.lines, isEmpty)) {
            table.columns.erase(table.columns.begin() + column);
            for (ReportTable::Line& line : table.lines) {
                line.entries.erase(line.entries.begin() + column);
            }
        }
    }
    return table;
}

} // namespace kindred
