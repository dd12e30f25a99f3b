// From a table to a Roster: which column is which.

#include "base/error.h"
#include "ingest/layout/folder_kind.h"
#include "ingest/layout/people_columns.h"
#include "ingest/layout/roster.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <map>

namespace kindred::ingest {
namespace {

constexpr std::string_view teamHeadings = " team teamname teamid teamnumber teamno teams pair equipe equipo ";
constexpr std::string_view groupHeadings =
    " groupname group groups groupid groupnumber gruppe gruppen grupo grupos grup groupe groupes groep gruppo grupa ";
constexpr std::string_view sectionHeadings = " section sections sectionname sectionid labsection tutorial class cohort "
                                             "seccion sezione klasse clase classe turma ";

/// Rows of Canvas's grade book.
constexpr std::string_view madeUpPeople = " pointspossible studenttest teststudent ";

bool isGroupingHeading(std::string_view plain) {
    return isListed(plain, teamHeadings) || isListed(plain, groupHeadings) || isListed(plain, sectionHeadings);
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
    const Table table = parseTable(
        readList(file), [](std::string_view plain) { return isPersonHeading(plain) || isGroupingHeading(plain); });
    if (table.cut || table.rows.empty()) {
        throw Error(table.cut ? tr("a quotation mark is never closed") : tr("lists nobody"));
    }
    const PeopleColumns people(table, isGroupingHeading);
    const bool calledTeams = table.column(teamHeadings).has_value();
    if (!people.hasNames() && !calledTeams && !table.column(groupHeadings) && !table.column(" identifier ")) {
        throw Error(tr("has no column of names; call it Name, or First name and Last name"));
    }
    Roster roster{file.origin};
    for (const Row& row : table.rows) {
        const RowPerson found = people.personIn(row);
        // GitHub Classroom's own list has the teacher's name for a student as the identifier.
        Roster::Person person{.name = found.name.empty() ? table.cell(row, " identifier ") : found.name,
                              .handles = found.handles,
                              .team = table.cell(row, calledTeams ? teamHeadings : groupHeadings),
                              .section = table.cell(row, sectionHeadings),
                              .furtherNames = found.furtherNames};
        const std::string team = folded(person.team);
        if (team.empty() ||
            isListed(team, " 0 na no none null noteam nogroup nogroups solo alone individual tbd unassigned ")) {
            person.team.clear();
        }
        // Rows of totals and notes lack a name or a handle. A team's member needs only one of them.
        const bool named = !person.name.empty();
        const bool handled = !person.handles.empty();
        const bool whole = (named || !people.hasNames()) && (handled || !people.hasHandles());
        if ((named || handled) && (whole || !person.team.empty()) && !isListed(folded(person.name), madeUpPeople)) {
            roster.people.push_back(std::move(person));
        }
    }
    tellTeamsApart(roster.people);
    checkTeams(roster, calledTeams);
    return roster;
}

} // namespace kindred::ingest
