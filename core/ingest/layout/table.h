#pragma once

// A table as spreadsheets save it: in any encoding, with commas, semicolons or tabs, perhaps under a title and with
// empty rows. The separator is the one that makes the rows most alike in width.

#include "ingest/tree/tree.h"

#include <functional>

namespace kindred::ingest {

/// More than any gradebook has. Rows are filled up to one width, which must not square the file's size.
constexpr std::size_t mostColumns = 500;

using Row = std::vector<std::string>;

/// What a cell or a column holds. Those up to Name may tell people apart.
enum class Content : std::uint8_t {
    Address,
    Word, ///< A login or a long number.
    Name, ///< Letters, with a capital among them.
    Date,
    Lines, ///< Of an answer.
    Other,
};

struct Table {
    Row headings;          ///< Folded, and one for each column. All are empty if the table has none.
    std::vector<Row> rows; ///< Those below the headings, all of one width. Cells are as they were written.
    bool cut = false;      ///< A quotation mark is never closed, so the last cell holds all that follows it.

    /// The column with the first of these plain headings that the table has. The list is as for isListed().
    std::optional<std::size_t> column(std::string_view list) const;
    /// Trimmed. Empty if there is no such column.
    std::string cell(const Row& row, std::string_view list) const;
    std::vector<std::string> cells(std::optional<std::size_t> column) const;
    /// That of most of its filled cells.
    Content contentOf(std::size_t column) const;
};

/// Of the first rows, the one with the most cells that pass `isHeading` has the headings. If none passes, the first
/// full row has them, provided that it is unlike those below it.
Table parseTable(std::string_view utf8, const std::function<bool(std::string_view plain)>& isHeading);

/// A list that a platform or a teacher made, in UTF-8. It may be a workbook. Throws Error with the bare cause.
std::string readList(const Node& file);

} // namespace kindred::ingest
