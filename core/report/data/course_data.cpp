// A course for other programs. Scripts read these, so a key is never renamed, and a new column goes before those of the
// assignments, whose number varies.

#include "report/data/course_data.h"
#include "base/lists.h"
#include "base/version.h"
#include "course/habits.h"
#include "course/term.h"
#include "report/content/listing.h"
#include "report/course/grid.h"
#include "report/data/csv.h"
#include "report/output/json_value.h"

#include <algorithm>

namespace kindred {
namespace {

/// From 1: the group that holds the pair, or else the first that has both students. Empty if there is none.
std::string groupNumberOf(const Course& course, const CoursePair& pair) {
    const auto isIt = [&](const CoursePair& other) { return other.a == pair.a && other.b == pair.b; };
    std::string number;
    for (std::size_t index = 0; index < course.groups.size(); ++index) {
        const CourseGroup& group = course.groups[index];
        if (std::ranges::binary_search(group.members, pair.a) && std::ranges::binary_search(group.members, pair.b) &&
            (number.empty() || (pair.flagged() && std::ranges::any_of(group.pairs, isIt)))) {
            number = std::to_string(index + 1);
        }
    }
    return number;
}

Json assignmentJson(const Assignment& assignment) {
    const Cohort& cohort = *assignment.analysis->cohort;
    return Json::object(
        {{"name", assignment.name},
         {"layout", cohort.layout},
         {"flag_line", assignment.analysis->flagLine()},
         {"without_code", Json::array(filtered(cohort.skipped, &Notice::wholeStudent), &Notice::student)}});
}

Json studentJson(const CourseStudent& student) {
    constexpr std::array unmatched{"", "one_assignment", "namesake"};
    const auto workJson = [](const std::optional<Work>& work) {
        return work ? Json::object({{"assignment", work->key.assignment}, {"id", work->key.id}}) : Json();
    };
    return Json::object({{"id", student.id},
                         {"name", student.name},
                         {"unmatched", Json::unlessEmpty(unmatched.at(static_cast<std::size_t>(student.unmatched)))},
                         {"submissions", Json::array(student.work, workJson)}});
}

Json idsJson(const Course& course, const std::vector<StudentId>& students) {
    return Json::array(students, [&](StudentId student) { return course[student].id; });
}

Json callJson(const Course& course, const TermStanding& call) {
    return Json::object({{"id", course[call.student].id},
                         {"level", keywordFor(call.level)},
                         {"score", call.score},
                         {"recurrence", call.recurrence},
                         {"decision", Json::unlessEmpty(keywordFor(call.gravest.decision))},
                         {"partners", idsJson(course, call.partners)}});
}

Json membersJson(const Course& course, const CoursePair& pair) {
    return Json::object({{"a", course[pair.a].id}, {"b", course[pair.b].id}});
}

Json pairJson(const Course& course, const CoursePair& pair, const CourseHabits& habits) {
    const auto sightingJson = [&](const Sighting& sighting) {
        const GridCell cell = cellOf(course, pair, sighting.assignment);
        Json json = Json::object({{"name", course[sighting.assignment].name},
                                  {"score", cell.score},
                                  {"flagged", cell.kind >= CellKind::Flagged},
                                  {"decision", Json::unlessEmpty(keywordFor(cell.decision))},
                                  {"note", Json::unlessEmpty(cell.note)}});
        if (const std::optional<WrittenLike> answer = habits.writtenLike(pair, sighting)) {
            json.add(
                {{"habits", course[answer->student].id},
                 {"habits_shown", Json::array(answer->habits, [](const Habit& habit) { return habit.own.words; })}});
        }
        return json;
    };
    return membersJson(course, pair)
        .add({{"score", pair.score},
              {"flagged", pair.flagged()},
              {"level", keywordFor(pair.level())},
              {"compared", pair.compared},
              {"assignments", Json::array(pair.sightings, sightingJson)}});
}

Json changesJson(const Course& course) {
    const auto members = [&](const CoursePair* pair) { return membersJson(course, *pair); };
    const std::optional<TermChanges> changes = changesOf(course);
    return !changes ? Json()
                    : Json::object({{"flagged_again", Json::array(changes->flaggedAgain, members)},
                                    {"newly_flagged", Json::array(changes->newlyFlagged, members)},
                                    {"no_longer_flagged", Json::array(changes->noLongerFlagged, members)}});
}

} // namespace

void writeCourseCsv(const CourseReport& report, Output& output, const Control& /*control*/) {
    const Course& course = *report.course;
    std::string text = "a,b,score,flagged,name_a,name_b,group,level,compared,flagged_in";
    for (const Assignment& assignment : course.sources.assignments) {
        text += ',' + csvFields({"score " + assignment.name, "decision " + assignment.name});
    }
    for (const CoursePair* pair : report.pairs()) {
        const CourseStudent& a = course[pair->a];
        const CourseStudent& b = course[pair->b];
        const GridRow row = rowOf(course, *pair);
        text += '\n' + csvFields({a.id, b.id, realText(pair->score), pair->flagged() ? "true" : "false", a.name, b.name,
                                  groupNumberOf(course, *pair), keywordFor(pair->level()),
                                  std::to_string(pair->compared), std::to_string(row.countFrom(CellKind::Flagged))});
        for (const GridCell& cell : row.cells) {
            text += cell.kind == CellKind::OneTeam ? ",team" : ",";
            (text += cell.score ? realText(*cell.score) + ',' : ",") += keywordFor(cell.decision);
        }
    }
    beginCsv(output, isAscii(text));
    output.write(text += '\n');
}

void writeCourseJson(const CourseReport& report, Output& output, const Control& control) {
    const Course& course = *report.course;
    const std::vector<const CoursePair*> pairs = report.pairs();
    const CourseHabits habits(course, control);
    JsonFile file(output, control);
    file.add({{"format", 1}, {"version", version()}, {"title", course.sources.title}, {"flag_line", Course::flagLine}});
    file.addList("assignments", course.sources.assignments, assignmentJson);
    file.addList("students", course.students, studentJson);
    file.addList("call_in", whomToCallIn(course), [&](const TermStanding& call) { return callJson(course, call); });
    file.add({{"changes", changesJson(course)}, {"pairs_left_out", course.pairs.size() - pairs.size()}});
    file.addList("pairs", pairs, [&](const CoursePair* pair) { return pairJson(course, *pair, habits); });
    file.addList("groups", course.groups, [&](const CourseGroup& group) {
        return Json::object({{"score", group.pairs.front().score}, {"members", idsJson(course, group.members)}});
    });
    file.addList("teams", course.teams, [&](const CoursePair& team) { return membersJson(course, team); });
    file.add({{"warnings", Json::array(course.sources.warnings)}});
    file.finish();
    output.write("\n");
}

} // namespace kindred
