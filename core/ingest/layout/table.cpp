#include "ingest/layout/table.h"

#include "base/error.h"
#include "ingest/layout/workbook.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <QString>

#include <algorithm>
#include <map>

namespace kindred::ingest {
namespace {

// Each list has the surest heading first.
constexpr std::string_view fullNames =
    " fullname studentname displayname realname name names sortablename student nom naam nome nombre ";
constexpr std::string_view firstNames =
    " firstname givenname givennames forename first vorname prenom voornaam nombre ";
constexpr std::string_view lastNames =
    " lastname surname familyname last nachname achternaam apellido apellidos nomdefamille cognome name nom ";
constexpr std::string_view handleHeadings =
    " id ids idnumber identifier student studentid studentnumber studentno number sid uid uin netid userid user "
    "username login loginid"
    " account sisuserid sisloginid orgdefinedid github githubusername githubid email emailaddress emailid mail "
    "studentemail"
    " emailadresse adressedecourriel direcciondecorreo correo matrikelnummer benutzername ";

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

} // namespace

std::string plainHeading(std::string_view heading) {
    QString plain = QString::fromUtf8(heading).normalized(QString::NormalizationForm_KD).toLower();
    return plain.removeIf([](QChar letter) { return !letter.isLetterOrNumber(); }).toStdString();
}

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

std::vector<std::string> Table::cells(std::string_view list) const {
    std::vector<std::string> all;
    std::ranges::transform(rows, std::back_inserter(all), [&](const Row& row) { return cell(row, list); });
    return all;
}

Table parseTable(std::string_view utf8, const std::function<bool(std::string_view)>& isHeading) {
    constexpr std::size_t sample = 64 << 10;
    constexpr std::size_t longestTitle = 20; // In rows.
    const auto countHeadings = [&](const Row& row) {
        return std::ranges::count_if(row, [&](const std::string& cell) { return isHeading(plainHeading(cell)); });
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
    std::size_t width = 0;
    if (const auto top = headingRow(table.rows); !table.rows.empty() && countHeadings(*top) > 0) {
        const Row written(top->begin(), top->end()); // It is about to be erased.
        std::ranges::transform(written, std::back_inserter(table.headings), plainHeading);
        table.rows.erase(table.rows.begin(), top);
        std::erase(table.rows, written); // Also where it is repeated, on each printed page.
        width = written.size();
    } else if (!table.rows.empty()) {
        width = table.rows[table.rows.size() / 2].size();
    }
    for (Row& row : table.rows) {
        row.resize(width);
    }
    return table;
}

bool isHandleHeading(std::string_view plain) {
    return isListed(plain, handleHeadings);
}

bool isPersonHeading(std::string_view plain) {
    return isHandleHeading(plain) || isListed(plain, fullNames) || isListed(plain, firstNames) ||
           isListed(plain, lastNames);
}

bool hasNames(const Table& table) {
    return table.column(fullNames) || table.column(firstNames) || table.column(lastNames);
}

std::string nameIn(const Table& table, const Row& row) {
    const std::string first = table.cell(row, firstNames);
    const std::string last = table.cell(row, lastNames);
    const std::string full = table.cell(row, fullNames);
    // "Name" is the last name beside "Vorname", but the whole one beside "First name" and "Last name".
    const bool inParts = table.column(firstNames) && table.column(lastNames);
    if (inParts && !(last == full && contains(full, first + ' ')) && !(first.empty() && last.empty())) {
        return std::string(trimmed(first + ' ' + last));
    }
    return !full.empty() ? full : first + last;
}

std::vector<std::string> handlesIn(const Table& table, const Row& row) {
    std::vector<std::string> handles;
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        if (const std::string_view cell = trimmed(row[column]);
            isHandleHeading(table.headings[column]) && !cell.empty() && cell != "-") {
            handles.emplace_back(cell);
        }
    }
    return handles;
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
