#include "ingest/layout/table.h"

#include "base/error.h"
#include "base/lists.h"
#include "ingest/layout/dates.h"
#include "ingest/layout/workbook.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <QString>

#include <algorithm>
#include <map>

namespace kindred::ingest {
namespace {

bool isBlank(const Row& row) {
    return std::ranges::all_of(row, [](const std::string& cell) { return trimmed(cell).empty(); });
}

Table splitRows(std::string_view text, char separator) {
    Table table;
    Row row(1);
    bool quoted = false;
    bool started = false; // The cell has more than spaces, so a quotation mark is part of it.
    for (std::size_t at = 0; at <= text.size(); ++at) {
        const char c = at < text.size() ? text[at] : '\n';
        if (c == '"' && quoted && text.substr(at + 1).starts_with('"')) {
            row.back() += text[at++];
        } else if (c == '"' && (quoted || !started)) {
            quoted = !quoted;
            started = true;
        } else if (c == separator && !quoted) {
            row.resize(std::min(row.size() + 1, mostColumns));
            started = false;
        } else if ((c == '\n' || c == '\r') && (!quoted || at == text.size())) {
            if (!isBlank(row)) {
                table.rows.push_back(std::move(row));
            }
            row.assign(1, {});
            started = false;
        } else {
            row.back() += c;
            started = started || c != ' ';
        }
    }
    table.cut = quoted;
    return table;
}

/// The share of rows that have the most usual width of two or more.
double evenness(const std::vector<Row>& rows) {
    std::map<std::size_t, std::size_t> byWidth;
    std::size_t most = 0;
    for (const Row& row : rows) {
        most = std::max(most, row.size() > 1 ? ++byWidth[row.size()] : 0);
    }
    return rows.empty() ? 0 : static_cast<double>(most) / static_cast<double>(rows.size());
}

Content contentOfCell(std::string_view cell) {
    constexpr std::size_t longestName = 100;
    if (contains(cell, "\n") || cell.size() > longestName) {
        return Content::Lines;
    }
    const bool isOneWord = !contains(cell, " ");
    if (isOneWord && contains(cell, "@")) {
        return Content::Address;
    }
    const QString text = QString::fromUtf8(cell);
    const auto fitsName = [](QChar c) {
        return c.isLetter() || c.isMark() || c.isSpace() || QStringView(u"-'’.,()").contains(c);
    };
    // Many scripts have no capitals.
    const auto isCapital = [](QChar c) { return c.isLetter() && !c.isLower(); };
    if (std::ranges::all_of(text, fitsName) && std::ranges::any_of(text, isCapital)) {
        return Content::Name;
    }
    // Marks and the numbers of rows are short, or have a fraction.
    const bool isNumber = cell.find_first_not_of("0123456789.,%") == std::string_view::npos;
    const bool isMark = isNumber && cell.size() < 7 && (cell.size() < 4 || !std::ranges::all_of(cell, isDigit));
    if (!isNumber && std::ranges::count_if(cell, isDigit) >= 4 &&
        (parseTime(cell, DayOrder::DayFirst) || parseTime(cell))) {
        return Content::Date;
    }
    return isOneWord && !isMark && cell.find_first_of("/:") == std::string_view::npos ? Content::Word : Content::Other;
}

/// The first row that is as full as most are, if it has a word where the rows below have something else.
std::vector<Row>::iterator unknownHeadingsIn(Table& table) {
    const auto filled = [](const Row& row) { return std::ssize(row) - std::ranges::count(row, ""); };
    const auto usual = filled(table.rows[table.rows.size() / 2]);
    const auto top = std::ranges::find_if(table.rows, [&](const Row& row) { return filled(row) >= usual; });
    for (std::size_t column = 0; column < top->size(); ++column) {
        const auto isOneWord = [column](const Row& row) {
            return column < row.size() && split(row[column], " ").size() == 1;
        };
        const std::string_view cell = trimmed((*top)[column]);
        const Content own = contentOfCell(cell);
        const Content below = table.contentOf(column);
        if (!cell.empty() && own != below &&
            (own == Content::Name || below == Content::Name || below == Content::Address)) {
            return top;
        }
        if (below == Content::Name && isOneWord(*top) && table.rows.size() > 2 &&
            std::none_of(top + 1, table.rows.end(), isOneWord)) {
            return top;
        }
    }
    return table.rows.end();
}

} // namespace

std::optional<std::size_t> Table::column(std::string_view list) const {
    for (const std::string_view heading : split(list, " ")) {
        if (const auto found = std::ranges::find(headings, heading); found != headings.end()) {
            return found - headings.begin();
        }
    }
    return std::nullopt;
}

std::string Table::cell(const Row& row, std::string_view list) const {
    const std::optional<std::size_t> at = column(list);
    return std::string(at ? trimmed(row[*at]) : "");
}

std::vector<std::string> Table::cells(std::optional<std::size_t> column) const {
    return mapped(rows, [&](const Row& row) { return std::string(column ? trimmed(row[*column]) : ""); });
}

Content Table::contentOf(std::size_t column) const {
    constexpr std::size_t enough = 50;
    std::map<Content, std::size_t> counts{{Content::Other, 0}};
    std::size_t seen = 0;
    for (auto row = rows.rbegin(); row != rows.rend() && seen < enough; ++row) {
        if (const std::string_view cell = column < row->size() ? trimmed((*row)[column]) : "";
            !cell.empty() && cell != "-") {
            ++counts[contentOfCell(cell)];
            ++seen;
        }
    }
    return std::ranges::max_element(counts, {}, [](const auto& count) { return count.second; })->first;
}

Table parseTable(std::string_view utf8, const std::function<bool(std::string_view)>& isHeading) {
    constexpr std::size_t sample = 64 << 10;
    constexpr std::size_t longestTitle = 20; // In rows.
    const auto countHeadings = [&](const Row& row) {
        return std::ranges::count_if(row, [&](const std::string& cell) { return isHeading(folded(cell)); });
    };
    const auto headingRow = [&](const std::vector<Row>& rows) {
        const auto end = rows.begin() + static_cast<std::ptrdiff_t>(std::min(rows.size(), longestTitle));
        return std::ranges::max_element(rows.begin(), end, {}, countHeadings);
    };
    // Commas come last, as they also stand in names and numbers.
    const char separator = std::ranges::max(std::string_view("\t;|,"), {}, [&](char tried) {
        const std::vector<Row> rows = splitRows(utf8.substr(0, sample), tried).rows;
        return std::pair(rows.empty() ? 0 : countHeadings(*headingRow(rows)), evenness(rows));
    });
    Table table = splitRows(utf8, separator);
    if (table.rows.empty()) {
        return table;
    }
    const auto known = headingRow(table.rows);
    if (const auto top = countHeadings(*known) > 0 ? known : unknownHeadingsIn(table); top != table.rows.end()) {
        const Row written(top->begin(), top->end()); // It is about to be erased.
        table.headings = mapped(written, folded);
        table.rows.erase(table.rows.begin(), top);
        std::erase(table.rows, written); // Also where it is repeated, on each printed page.
    } else {
        table.headings.resize(table.rows[table.rows.size() / 2].size());
    }
    for (Row& row : table.rows) {
        row.resize(table.headings.size());
        for (std::string& cell : row) {
            // Moodle puts an apostrophe before what a spreadsheet would take for a formula.
            const bool guarded =
                cell.starts_with('\'') && trimmed(std::string_view(cell).substr(1)).find_first_of("-=+@") == 0;
            cell.erase(0, guarded ? 1 : 0);
        }
    }
    return table;
}

std::string readList(const Node& file) {
    if (!file.isFile()) {
        throw Error(file.isLeftOut() ? file.reason : tr("a folder or an archive, not a table"));
    }
    std::string bytes = readBytes(file, largestNotebook);
    if (bytes.starts_with("PK\3\4")) {
        return firstSheetOf(std::move(bytes));
    }
    if (isBinary(bytes)) {
        throw Error(tr("not a table that can be read; save it as CSV or .xlsx"));
    }
    return decode(std::move(bytes)).text;
}

} // namespace kindred::ingest
