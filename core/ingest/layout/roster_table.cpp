// From a table to a Roster: which column is which.

#include "base/error.h"
#include "ingest/layout/folder_kind.h"
#include "ingest/layout/roster.h"
#include "ingest/layout/table.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred::ingest {
namespace {

constexpr std::string_view teamHeadings = " team teamname teamid teamnumber teamno teams pair equipe equipo ";
constexpr std::string_view groupHeadings = " groupname group groups groupid groupnumber gruppe grupo groupe groep ";
constexpr std::string_view sectionHeadings =
    " section sections sectionname sectionid labsection tutorial class cohort ";

bool isRosterHeading(std::string_view plain) {
    return isPersonHeading(plain) || isListed(plain, teamHeadings) || isListed(plain, groupHeadings) ||
           isListed(plain, sectionHeadings);
}

std::size_t countCells(const Table& table, std::size_t column, bool (*test)(std::string_view)) {
    return std::ranges::count_if(table.rows, [&](const Row& row) { return test(trimmed(row[column])); });
}

bool looksLikeName(std::string_view cell) {
    return std::ranges::none_of(cell, [](char c) { return isDigit(c) || c == '@'; }) &&
           (contains(cell, " ") || !std::ranges::all_of(cell, isAscii));
}

/// Under an unknown heading: single words, each in one row only. Marks and row numbers are too short.
bool holdsHandles(const Table& table, std::size_t column) {
    std::set<std::string_view> different;
    std::size_t filled = 0;
    for (const Row& row : table.rows) {
        const std::string_view cell = trimmed(row[column]);
        const bool mark = cell.size() < 7 && cell.find_first_not_of("0123456789.,%") == std::string_view::npos &&
                          (cell.size() < 4 || !std::ranges::all_of(cell, isDigit));
        filled += cell.empty() ? 0 : 1;
        if (!mark && !contains(cell, " ") && !contains(cell, "/")) {
            different.insert(cell);
        }
    }
    return different.size() * 4 > filled * 3;
}

/// Gives a heading to the column of names, if it has none that is known.
void findNames(Table& table) {
    const bool headless = table.headings.empty();
    table.headings.resize(table.rows.front().size());
    if (hasNames(table) || table.headings.size() < 2) {
        return;
    }
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        std::set<std::string_view> different;
        for (const Row& row : table.rows) {
            different.insert(row[column]);
        }
        if (!isRosterHeading(table.headings[column]) && different.size() * 2 > table.rows.size() &&
            countCells(table, column, looksLikeName) * 2 > table.rows.size()) {
            table.headings[column] = "name";
            if (headless && !looksLikeName(table.rows.front()[column])) {
                table.rows.erase(table.rows.begin()); // It has headings after all, in words that are not known.
            }
            return;
        }
    }
}

std::vector<std::size_t> handleColumns(const Table& table) {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < table.headings.size(); ++column) {
        const std::string& heading = table.headings[column];
        if (isHandleHeading(heading) || (!isRosterHeading(heading) && holdsHandles(table, column))) {
            columns.push_back(column);
        }
    }
    return columns;
}

/// Each section may count its teams from 1. That shows where one name has several members in each of two sections.
void tellTeamsApart(std::vector<Roster::Person>& people) {
    std::map<std::pair<std::string, std::string>, std::size_t> members;
    std::map<std::string, std::size_t> sections;
    bool repeated = false;
    for (const Roster::Person& person : people) {
        repeated = repeated || (!person.team.empty() && ++members[{person.team, person.section}] == 2 &&
                                ++sections[person.team] == 2);
    }
    for (Roster::Person& person : people) {
        person.team = repeated && !person.team.empty() ? person.section + ' ' + person.team : person.team;
    }
}

/// Members of a team are never compared with each other, so a tutorial group must not pass for one.
void checkTeams(Roster& roster, bool calledTeams) {
    constexpr std::size_t largestGroup = 5;
    std::map<std::string, std::size_t> sizes;
    std::size_t largest = 0;
    for (const Roster::Person& person : roster.people) {
        largest = std::max(largest, person.team.empty() ? 0 : ++sizes[person.team]);
    }
    for (Roster::Person& person : roster.people) {
        if (!calledTeams && largest > largestGroup) {
            person.section = person.section.empty() ? person.team : person.section;
            person.team.clear();
        } else if (sizes[person.team] > largestTeam) {
            person.team.clear();
        }
    }
    if (calledTeams && largest > largestTeam) {
        roster.warnings.push_back(
            {roster.origin, tr("a team of more than %1 was not taken for a team", {std::to_string(largestTeam)})});
    } else if (!calledTeams && largest > 1 && largest <= largestGroup) {
        roster.warnings.push_back(
            {roster.origin, tr("its groups were read as teams, whose members are not compared with each other; "
                               "to say what they are, call the column Team or Section")});
    }
}

} // namespace

Roster readRoster(const Node& file) {
    Table table = parseTable(readList(file), isRosterHeading);
    if (table.cut || table.rows.empty()) {
        throw Error(table.cut ? tr("a quotation mark is never closed") : tr("lists nobody"));
    }
    findNames(table);
    const bool calledTeams = table.column(teamHeadings).has_value();
    if (!hasNames(table) && !calledTeams && !table.column(groupHeadings) && !table.column(" identifier ")) {
        throw Error(tr("has no column of names; call it Name, or First name and Last name"));
    }
    const std::vector<std::size_t> columns = handleColumns(table);
    Roster roster{file.origin};
    for (const Row& row : table.rows) {
        Roster::Person person{.name = nameIn(table, row),
                              .team = table.cell(row, calledTeams ? teamHeadings : groupHeadings),
                              .section = table.cell(row, sectionHeadings)};
        // GitHub Classroom's own list has the teacher's name for a student there.
        person.name = person.name.empty() ? table.cell(row, " identifier ") : person.name;
        const std::string team = plainHeading(person.team);
        if (team.empty() ||
            isListed(team, " 0 na no none null noteam nogroup nogroups solo alone individual tbd unassigned ")) {
            person.team.clear();
        }
        for (const std::size_t column : columns) {
            if (!plainHeading(row[column]).empty()) {
                person.handles.emplace_back(trimmed(row[column]));
            }
        }
        // Rows of totals and notes lack a name or a handle. A team's member needs only one of them.
        const bool named = !person.name.empty();
        const bool handled = !person.handles.empty();
        const bool whole = (named || !hasNames(table)) && (handled || columns.empty());
        if ((named || handled) && (whole || !person.team.empty())) {
            roster.people.push_back(std::move(person));
        }
    }
    tellTeamsApart(roster.people);
    checkTeams(roster, calledTeams);
    return roster;
}

} // namespace kindred::ingest
