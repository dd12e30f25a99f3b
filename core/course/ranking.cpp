// Gathers what each assignment says of each pair of students. Only pairs that some assignment has near its top are
// kept, so time and memory follow the assignments' own lists, and not the square of the class.

#include "analysis/rank/groups.h"
#include "base/hash.h"
#include "base/lists.h"
#include "course/course.h"
#include "course/surprise.h"

#include <algorithm>
#include <set>

namespace kindred {
namespace {

struct StudentPair {
    StudentId a;
    StudentId b;
    StudentPair(StudentId one, StudentId other) : a(std::min(one, other)), b(std::max(one, other)) {}
    friend auto operator<=>(StudentPair, StudentPair) = default;
};

struct Gathered {
    std::vector<Sighting> sightings;
    std::vector<double> surprises;
    std::vector<std::uint64_t> counted; ///< The code that gave each of them.
    std::size_t earlier = 0;            ///< How many of them are from before the new assignments.
};

/// It ignores names, so anonymising keeps it.
std::uint64_t codeFingerprint(const Submission& submission) {
    std::uint64_t hash = emptyTextHash;
    for (const FilePtr& file : submission.files) {
        for (const Token& token : file->tokens.code) {
            hash = combine(hash, token.kind == TokenKind::Identifier ? parameterBit : token.shape());
        }
    }
    return hash;
}

/// By SubmissionId.
std::vector<std::vector<StudentId>> authorsIn(const Course& course, AssignmentId assignment) {
    std::vector<std::vector<StudentId>> authors(course[assignment].analysis->cohort->submissions.size());
    for (std::size_t index = 0; index < course.students.size(); ++index) {
        if (const std::optional<Work>& work = course.students[index].work[assignment.value]) {
            authors[work->submission.value].emplace_back(index);
        }
    }
    return authors;
}

void gather(const Course& course, AssignmentId id, std::map<StudentPair, Gathered>& found) {
    const Analysis& analysis = *course[id].analysis;
    const std::vector<std::vector<StudentId>> authors = authorsIn(course, id);
    const std::vector<std::uint64_t> fingerprints = mapped(analysis.cohort->submissions, codeFingerprint);
    const auto note = [&](PairMembers members, const Sighting& sighting, double surprise) {
        const std::uint64_t code = fingerprints[members.a.value] + fingerprints[members.b.value];
        for (const StudentId a : authors[members.a.value]) {
            for (const StudentId b : authors[members.b.value]) {
                Gathered& pair = found[{a, b}];
                pair.sightings.push_back(sighting);
                // The same two programs, handed in again or opened twice, are no new evidence.
                if (surprise > 0 && std::ranges::count(pair.counted, code) == 0) {
                    pair.surprises.push_back(surprise);
                    pair.counted.push_back(code);
                    pair.earlier += id.value < course.sources.firstNew ? 1 : 0;
                }
            }
        }
    };
    const std::vector<double> surprises = surprisesOf(analysis);
    std::map<PairMembers, PairReview> reviews = reviewsIn(*analysis.cohort, course[id].review);
    for (std::size_t index = 0; index < analysis.pairs.size(); ++index) {
        const Pair& pair = analysis.pairs[index];
        const auto review = reviews.extract({pair.a, pair.b});
        const bool dismissed = review && review.mapped().decision == Decision::Dismissed;
        if (surprises[index] > 0 || pair.flagged || review) {
            note({pair.a, pair.b}, {id, PairId(index), surprises[index] > 0}, dismissed ? 0 : surprises[index]);
        }
    }
    for (const auto& [members, review] : reviews) {
        note(members, {id}, 0);
    }
}

void findClosest(Course& course, AssignmentId id) {
    const std::vector<Pair>& pairs = course[id].analysis->pairs;
    std::vector<std::optional<PairId>> closest(course[id].analysis->sides.size());
    for (std::size_t index = pairs.size(); index-- > 0;) {
        closest[pairs[index].a.value] = closest[pairs[index].b.value] = PairId(index);
    }
    for (CourseStudent& student : course.students) {
        if (std::optional<Work>& work = student.work[id.value]) {
            work->closest = closest[work->submission.value];
        }
    }
}

std::set<StudentPair> declaredTeams(const Course& course) {
    std::map<WorkKey, StudentId> owners;
    for (std::size_t index = 0; index < course.students.size(); ++index) {
        for (const std::optional<Work>& work : course.students[index].work) {
            if (work) {
                owners.emplace(work->key, index);
            }
        }
    }
    std::set<StudentPair> teams;
    for (const WorkLink& link : course.sources.corrections.teams) {
        if (owners.contains(link.a) && owners.contains(link.b) && owners[link.a] != owners[link.b]) {
            teams.emplace(owners[link.a], owners[link.b]);
        }
    }
    return teams;
}

/// Among the first so many assignments.
std::uint32_t comparedIn(const CourseStudent& a, const CourseStudent& b, std::size_t assignments) {
    std::uint32_t count = 0;
    for (std::size_t index = 0; index < assignments; ++index) {
        const std::optional<Work>& own = a.work[index];
        const std::optional<Work>& theirs = b.work[index];
        count += own && theirs && own->submission != theirs->submission ? 1 : 0;
    }
    return count;
}

std::vector<CourseGroup> courseGroupsOf(const Course& course) {
    std::vector<Pair> flagged;
    for (const CoursePair& pair : course.pairs) {
        if (pair.flagged()) {
            flagged.push_back({SubmissionId(pair.a.value), SubmissionId(pair.b.value), pair.score});
            flagged.back().flagged = true;
        }
    }
    const Cohort roll{.submissions = std::vector<Submission>(course.students.size())}; // One for each student.
    std::vector<CourseGroup> groups;
    for (const Group& group : groupsOf(flagged, roll)) {
        if (group.members.size() > 2) {
            groups.push_back({mapped(group.members, [](SubmissionId member) { return StudentId(member.value); }),
                              mapped(group.pairs, [&](PairId pair) { return course.pairs[pair.value]; })});
        }
    }
    return groups;
}

} // namespace

Course rankCourse(CourseSources sources, std::vector<CourseStudent> students, const Control& control) {
    Course course{std::move(sources), std::move(students)};
    const std::set<StudentPair> teams = declaredTeams(course);
    std::map<StudentPair, Gathered> found;
    for (const StudentPair team : teams) {
        found.try_emplace(team);
    }
    for (std::size_t index = 0; index < course.sources.assignments.size(); ++index) {
        control.checkpoint();
        findClosest(course, AssignmentId(index));
        gather(course, AssignmentId(index), found);
    }
    const std::size_t firstNew = course.sources.firstNew;
    const auto studentsBefore = std::ranges::count_if(course.students, [firstNew](const CourseStudent& student) {
        return std::ranges::any_of(std::span(student.work).first(firstNew),
                                   [](const auto& work) { return work.has_value(); });
    });
    for (auto& [members, gathered] : found) {
        CoursePair pair{members.a, members.b, 0,
                        comparedIn(course[members.a], course[members.b], course.sources.assignments.size()),
                        std::move(gathered.sightings)};
        if (teams.contains(members)) {
            course.teams.push_back(std::move(pair));
        } else {
            pair.score = courseScoreOf(gathered.surprises, pair.compared, course.students.size());
            pair.scoreBefore = courseScoreOf(std::span(gathered.surprises).first(gathered.earlier),
                                             comparedIn(course[pair.a], course[pair.b], firstNew), studentsBefore);
            course.pairs.push_back(std::move(pair));
        }
    }
    std::ranges::stable_sort(course.pairs, std::greater{}, &CoursePair::score);
    course.groups = courseGroupsOf(course);
    return course;
}

} // namespace kindred
