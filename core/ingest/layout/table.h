#pragma once

// A table as spreadsheets save it: in any encoding, with commas, semicolons or tabs, perhaps under a title and with
// empty rows. The separator is the one that makes the rows most alike in width.

#include "ingest/tree/tree.h"

#include <functional>

namespace kindred::ingest {

/// More than any gradebook has. Rows are filled up to one width, which must not square the file's size.
constexpr std::size_t mostColumns = 500;

using Row = std::vector<std::string>;

/// In lower case, and without spaces or marks: "fullname" for "full_name" and for "Full Name".
std::string plainHeading(std::string_view heading);

struct Table {
    Row headings;          ///< Plain. Empty if the table has none.
    std::vector<Row> rows; ///< Those below the headings, all of one width. Cells are as they were written.
    bool cut = false;      ///< A quotation mark is never closed, so the last cell holds all that follows it.

    /// The column with the first of these plain headings that the table has. The list is as for isListed().
    std::optional<std::size_t> column(std::string_view list) const;
    /// Trimmed. Empty if there is no such column.
    std::string cell(const Row& row, std::string_view list) const;
    std::vector<std::string> cells(std::string_view list) const;
};

/// Of the first rows, the one with the most cells that pass `isHeading` has the headings.
Table parseTable(std::string_view utf8, const std::function<bool(std::string_view plain)>& isHeading);

/// Whether the column has a login, a student's number or an e-mail address.
bool isHandleHeading(std::string_view plain);
/// Or a name, or part of one.
bool isPersonHeading(std::string_view plain);
bool hasNames(const Table& table);
/// From one column, or from the first and last name.
std::string nameIn(const Table& table, const Row& row);
/// Those that are filled in, under the headings that pass isHandleHeading().
std::vector<std::string> handlesIn(const Table& table, const Row& row);

/// A list that a platform or a teacher made, in UTF-8. It may be a workbook. Throws Error with the bare cause.
std::string readList(const Node& file);

} // namespace kindred::ingest
