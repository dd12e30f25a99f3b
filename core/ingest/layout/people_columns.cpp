#include "ingest/layout/people_columns.h"

#include "base/lists.h"
#include "ingest/text/strings.h"

#include <algorithm>

namespace kindred::ingest {
namespace {

// Each list has the surest heading first. "Nom" is the last name beside "Prénom", and the first beside "Cognoms".
constexpr std::string_view fullNames = " fullname studentname displayname realname name names sortablename student nom"
                                       " naam nome nombre nombrecompleto nomcomplet vollstandigername ";
constexpr std::string_view firstNames = " firstname givenname givennames forename first vorname prenom voornaam fornamn"
                                        " fornavn etunimi imie ime jmeno имя 名 nombre nome nom ";
constexpr std::string_view lastNames =
    " lastname surname familyname last nachname achternaam apellido apellidos nomdefamille cognome cognoms sobrenome"
    " apelido efternamn etternavn sukunimi nazwisko prezime prijmeni фамилия 姓 name nom ";
constexpr std::string_view handleHeadings =
    " id ids idnumber identifier student studentid studentnumber studentno number sid uid uin netid userid user"
    " username login loginid account sisuserid sisloginid orgdefinedid github githubusername githubid email"
    " emailaddress emailid mail studentemail emailadresse correo matrikelnummer benutzername ";

bool isNameHeading(std::string_view plain) {
    return isListed(plain, fullNames) || isListed(plain, firstNames) || isListed(plain, lastNames);
}

bool mostHaveSeveralWords(const Table& table, std::size_t column) {
    const std::size_t filled = countIf(table.rows, [&](const Row& row) { return !trimmed(row[column]).empty(); });
    return countIf(table.rows, [&](const Row& row) { return split(row[column], " ,").size() > 1; }) * 2 > filled;
}

std::size_t countDifferent(const Table& table, std::size_t column) {
    return countIf(distinct(table.cells(column)), [](const std::string& cell) { return !cell.empty(); });
}

std::vector<std::string> filledCells(const Row& row, const std::vector<std::size_t>& columns) {
    std::vector<std::string> cells;
    for (const std::size_t column : columns) {
        // Brightspace writes "#aruiz".
        if (const std::string_view cell = trimmed(row[column]); !folded(cell).empty()) {
            cells.emplace_back(cell.substr(cell.starts_with('#') ? 1 : 0));
        }
    }
    return cells;
}

} // namespace

bool isPersonHeading(std::string_view plain) {
    return isListed(plain, handleHeadings) || isNameHeading(plain);
}

PeopleColumns::PeopleColumns(const Table& table, bool (*isOther)(std::string_view)) {
    struct Seen {
        std::size_t column = 0;
        Content content = Content::Other;
        std::size_t different = 0;
    };
    std::vector<Seen> columns;
    std::size_t people = 0; // A quiz has several rows for one.
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        if (!isOther(table.headings[column])) {
            const Seen& seen = columns.emplace_back(column, table.contentOf(column), countDifferent(table, column));
            people = std::max(people, seen.content <= Content::Name ? seen.different : 0);
        }
    }
    Columns names;
    Columns namesByHeadingAlone;
    for (const auto& [column, content, different] : columns) {
        const std::string& heading = table.headings[column];
        const bool isKnown = isPersonHeading(heading);
        const bool isOneWord = content <= Content::Name && !mostHaveSeveralWords(table, column);
        // Many share a surname, but a status or a subject has only a few values.
        const bool isName =
            content == Content::Name &&
            (isKnown ? isNameHeading(heading) || !isOneWord : different * different > people || different == people);
        if (isName) {
            names.push_back(column);
        } else if (isNameHeading(heading) && different > 0) {
            namesByHeadingAlone.push_back(column);
        }
        if (content == Content::Address ||
            (isListed(heading, handleHeadings) && (!isName || heading == "identifier"))) {
            sure_.push_back(column);
        } else if (isOneWord && !(isKnown && isName) && different * 4 > people * 3) {
            guessed_.push_back(column);
        }
    }
    chooseName(table, names.empty() ? namesByHeadingAlone : names);
    further_ = filtered(names, [this](std::size_t column) { return std::ranges::count(name_, column) == 0; });
}

void PeopleColumns::chooseName(const Table& table, const Columns& names) {
    const auto headed = [&](std::string_view list) {
        const std::optional<std::size_t> column = table.column(list);
        return column && std::ranges::count(names, *column) > 0 ? column : std::nullopt;
    };
    const auto first = headed(firstNames);
    const auto last = headed(lastNames);
    const auto full = headed(fullNames);
    const auto holdsFirst = [&](const Row& row) { return contains(row[*last], row[*first] + ' '); };
    // "Name" is the last name beside "Vorname", unless it holds the first name too.
    if (first && last && first != last && !(last == full && std::ranges::any_of(table.rows, holdsFirst))) {
        name_ = {*first, *last};
        return;
    }
    if (names.empty()) {
        return;
    }
    const std::size_t anchor = full.value_or(first.value_or(last.value_or(names.front())));
    const bool isPart = !full && (first || last);
    const bool isShort = !mostHaveSeveralWords(table, anchor);
    // The rest of a name is under headings that are not known: beside it, or anywhere if it is still a single word.
    const auto isRest = [&](std::size_t column) {
        return column != anchor && std::ranges::count(names, column) > 0 && !isPersonHeading(table.headings[column]) &&
               (isPart || isShort || !(full || mostHaveSeveralWords(table, column)));
    };
    constexpr std::size_t mostParts = 3;
    name_ = {anchor};
    while (name_.size() < mostParts && isRest(name_.front() - 1)) {
        name_.insert(name_.begin(), name_.front() - 1);
    }
    while (name_.size() < mostParts && isRest(name_.back() + 1)) {
        name_.push_back(name_.back() + 1);
    }
    if (const auto apart = std::ranges::find_if(names, isRest); name_.size() == 1 && isShort && apart != names.end()) {
        name_.push_back(*apart);
    }
    if (first != last) {
        std::ranges::stable_partition(name_,
                                      [&](std::size_t column) { return first ? column == first : column != last; });
    }
}

RowPerson PeopleColumns::personIn(const Row& row) const {
    const std::vector<std::string> sure = filledCells(row, sure_);
    RowPerson person{joinedWith(" ", filledCells(row, name_)), filledCells(row, further_), sure, sure};
    appendAll(person.handles, filledCells(row, guessed_));
    return person;
}

} // namespace kindred::ingest
