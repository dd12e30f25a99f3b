// A course for other programs. Scripts read these, so a key is never renamed, and a new column goes before those of the
// assignments, whose number varies.

#include "report/data/course_data.h"
#include "base/version.h"
#include "course/habits.h"
#include "course/term.h"
#include "report/content/listing.h"
#include "report/course/grid.h"
#include "report/data/csv.h"
#include "report/output/json_writer.h"

#include <algorithm>

namespace kindred {
namespace {

/// From 1: the group that holds the pair, or else the first that has both students, or 0.
class CourseGroupNumbers {
public:
    explicit CourseGroupNumbers(const Course& course) : ofStudents_(course.students.size()) {
        for (std::size_t number = 1; number <= course.groups.size(); ++number) {
            for (const StudentId member : course.groups[number - 1].members) {
                ofStudents_[member.value].push_back(number);
            }
            for (const CoursePair& pair : course.groups[number - 1].pairs) {
                ofPairs_[{pair.a, pair.b}] = number;
            }
        }
    }

    std::size_t of(const CoursePair& pair) const {
        const auto held = ofPairs_.find({pair.a, pair.b});
        const auto both = std::ranges::find_first_of(ofStudents_[pair.a.value], ofStudents_[pair.b.value]);
        return held != ofPairs_.end() ? held->second : both != ofStudents_[pair.a.value].end() ? *both : 0;
    }

private:
    std::vector<std::vector<std::size_t>> ofStudents_;
    std::map<std::pair<StudentId, StudentId>, std::size_t> ofPairs_;
};

void writeCourseStudents(JsonWriter& json, const Course& course) {
    json.key("students").beginArray();
    for (const CourseStudent& student : course.students) {
        json.beginObject().key("id").string(student.id).key("name").string(student.name);
        if (student.unmatched != Unmatched::No) {
            json.key("unmatched").string(student.unmatched == Unmatched::Namesake ? "namesake" : "one_assignment");
        }
        json.key("submissions").beginArray();
        for (const std::optional<Work>& work : student.work) {
            if (work) {
                json.beginObject().key("assignment").string(work->key.assignment);
                json.key("id").string(work->key.id).endObject();
            }
        }
        json.endArray().endObject();
    }
    json.endArray();
}

void writeCoursePair(JsonWriter& json, const Course& course, const CoursePair& pair, const CourseHabits& habits) {
    json.beginObject().key("a").string(course[pair.a].id).key("b").string(course[pair.b].id);
    json.key("score").real(pair.score).key("flagged").boolean(pair.flagged());
    json.key("level").string(keywordFor(pair.level())).key("compared").integer(pair.compared);
    json.key("assignments").beginArray();
    for (const Sighting& sighting : pair.sightings) {
        const GridCell cell = cellOf(course, pair, sighting.assignment);
        json.beginObject().key("name").string(course[sighting.assignment].name);
        if (cell.score) {
            json.key("score").real(*cell.score);
        }
        json.key("flagged").boolean(cell.kind >= CellKind::Flagged);
        if (cell.decision != Decision::Undecided) {
            json.key("decision").string(keywordFor(cell.decision));
        }
        if (!cell.note.empty()) {
            json.key("note").string(cell.note);
        }
        if (const std::optional<WrittenLike> answer = habits.writtenLike(pair, sighting)) {
            json.key("habits").string(course[answer->student].id).key("habits_shown").beginArray();
            for (const Habit& habit : answer->habits) {
                json.string(habit.own.words);
            }
            json.endArray();
        }
        json.endObject();
    }
    json.endArray().endObject();
}

void writeCourseAssignments(JsonWriter& json, const Course& course) {
    json.key("assignments").beginArray();
    for (const Assignment& assignment : course.sources.assignments) {
        const Cohort& cohort = *assignment.analysis->cohort;
        json.beginObject().key("name").string(assignment.name).key("layout").string(cohort.layout);
        json.key("flag_line").real(assignment.analysis->flagLine()).key("without_code").beginArray();
        for (const Notice& notice : cohort.skipped) {
            if (notice.wholeStudent) {
                json.string(notice.student);
            }
        }
        json.endArray().endObject();
    }
    json.endArray();
}

void writeTerm(JsonWriter& json, const Course& course) {
    json.key("call_in").beginArray();
    for (const TermStanding& call : whomToCallIn(course)) {
        json.beginObject().key("id").string(course[call.student].id).key("level").string(keywordFor(call.level));
        json.key("score").real(call.score).key("recurrence").integer(call.recurrence);
        if (call.gravest.decision != Decision::Undecided) {
            json.key("decision").string(keywordFor(call.gravest.decision));
        }
        json.key("partners").beginArray();
        for (const StudentId partner : call.partners) {
            json.string(course[partner].id);
        }
        json.endArray().endObject();
    }
    json.endArray();
    const auto writePairs = [&](std::string_view key, const std::vector<const CoursePair*>& pairs) {
        json.key(key).beginArray();
        for (const CoursePair* pair : pairs) {
            json.beginObject().key("a").string(course[pair->a].id).key("b").string(course[pair->b].id).endObject();
        }
        json.endArray();
    };
    if (const std::optional<TermChanges> changes = changesOf(course)) {
        json.key("changes").beginObject();
        writePairs("flagged_again", changes->flaggedAgain);
        writePairs("newly_flagged", changes->newlyFlagged);
        writePairs("no_longer_flagged", changes->noLongerFlagged);
        json.endObject();
    }
}

void appendCells(std::string& text, const GridRow& row) {
    for (const GridCell& cell : row.cells) {
        text += cell.kind == CellKind::OneTeam ? ",team" : ",";
        if (cell.score) {
            appendReal(text, *cell.score);
        }
        (text += ',') += cell.decision == Decision::Undecided ? "" : keywordFor(cell.decision);
    }
}

} // namespace

void writeCourseCsv(const CourseReport& report, Output& output, const Control& /*control*/) {
    const Course& course = *report.course;
    std::string text = "a,b,score,flagged,name_a,name_b,group,level,compared,flagged_in";
    for (const Assignment& assignment : course.sources.assignments) {
        text += ',' + csvField("score " + assignment.name) + ',' + csvField("decision " + assignment.name);
    }
    text += '\n';
    const CourseGroupNumbers groups(course);
    for (const CoursePair* pair : report.pairs()) {
        const CourseStudent& a = course[pair->a];
        const CourseStudent& b = course[pair->b];
        const GridRow row = rowOf(course, *pair);
        const std::size_t group = groups.of(*pair);
        const auto isFlagged = [](const GridCell& cell) { return cell.kind >= CellKind::Flagged; };
        text += csvField(a.id) + ',' + csvField(b.id) + ',';
        appendReal(text, pair->score);
        text += (pair->flagged() ? ",true," : ",false,") + csvField(a.name) + ',' + csvField(b.name) + ',';
        ((text += group == 0 ? "" : std::to_string(group)) += ',') += keywordFor(pair->level());
        text +=
            ',' + std::to_string(pair->compared) + ',' + std::to_string(std::ranges::count_if(row.cells, isFlagged));
        appendCells(text, row);
        text += '\n';
    }
    beginCsv(output, isAscii(text));
    output.write(text);
}

void writeCourseJson(const CourseReport& report, Output& output, const Control& control) {
    const Course& course = *report.course;
    JsonWriter json;
    json.beginObject().key("format").integer(1).key("version").string(version());
    json.key("title").string(course.sources.title).key("flag_line").real(Course::flagLine);
    writeCourseAssignments(json, course);
    writeCourseStudents(json, course);
    writeTerm(json, course);
    const std::vector<const CoursePair*> pairs = report.pairs();
    json.key("pairs_left_out").integer(course.pairs.size() - pairs.size()).key("pairs").beginArray();
    const CourseHabits habits(course, control);
    for (const CoursePair* pair : pairs) {
        writeCoursePair(json, course, *pair, habits);
    }
    json.endArray().key("groups").beginArray();
    for (const CourseGroup& group : course.groups) {
        json.beginObject().key("score").real(group.pairs.front().score).key("members").beginArray();
        for (const StudentId member : group.members) {
            json.string(course[member].id);
        }
        json.endArray().endObject();
    }
    json.endArray().key("teams").beginArray();
    for (const CoursePair& team : course.teams) {
        json.beginObject().key("a").string(course[team.a].id).key("b").string(course[team.b].id).endObject();
    }
    json.endArray().key("warnings").beginArray();
    for (const std::string& warning : course.sources.warnings) {
        json.string(warning);
    }
    output.write(json.endArray().endObject().take() + '\n');
}

} // namespace kindred
