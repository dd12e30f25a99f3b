#include "base/lists.h"
#include "report/content/wording.h"
#include "report/hearing.h"
#include "store/standing.h"

#include <QRegularExpression>

#include <set>

namespace kindred {

namespace {

/// "Lab 3 (Z2 and Z4) and Lab 5": where the student is flagged or confirmed, or else all that they handed in.
QString workWords(const Casebook& book, StudentId student) {
    QStringList telling;
    QStringList all;
    for (std::size_t index = 0; index < book.assignments.size(); ++index) {
        const std::optional<SubmissionId> work = book[student].work[index];
        if (!work) {
            continue;
        }
        const Analysis& analysis = *book.assignments[index].analysis;
        bool isTelling = false;
        std::set<TaskId> tasks;
        const Review& review = book.assignments[index].review;
        const auto isTheirs = [&](const Pair& pair) { return pair.a == *work || pair.b == *work; };
        std::vector<Pair> pairs = filtered(analysis.pairs, isTheirs);
        appendAll(pairs, filtered(unlistedPairs(analysis, review), isTheirs));
        for (const Pair& pair : pairs) {
            if (isLive(pair.flagged, review.of(*analysis.cohort, pair).decision)) {
                isTelling = true;
                std::ranges::transform(flaggedTasksOf(analysis, pair), std::inserter(tasks, tasks.end()),
                                       &TaskStanding::task);
            }
        }
        all << Words(book.nameOf(AssignmentId(index)));
        if (isTelling) {
            const QStringList names = wordsOfEach(tasks, [&](TaskId task) { return analysis.tasks[task.value].name; });
            telling << all.last() + (names.isEmpty() ? "" : " (" + listWords(names) + ')');
        }
    }
    return listWords(telling.isEmpty() ? all : telling);
}

} // namespace

Casebook::Casebook(const Report& report)
    : title(report.analysis->cohort->title), assignments{{report.analysis, report.review}} {
    for (const Submission& submission : report.analysis->cohort->submissions) {
        if (!submission.prior) {
            students.push_back({submission.id, submission.name, {SubmissionId(students.size())}});
        }
    }
}

Casebook::Casebook(CoursePtr term) : title(term->sources.title), course(std::move(term)) {
    for (const Assignment& assignment : course->sources.assignments) {
        assignments.push_back({assignment.analysis, assignment.review});
    }
    for (const CourseStudent& student : course->students) {
        Student& own = students.emplace_back(Student{student.id, student.name});
        for (const std::optional<Work>& work : student.work) {
            own.work.push_back(work ? std::optional(work->submission) : std::nullopt);
        }
    }
}

const std::string& Casebook::nameOf(AssignmentId assignment) const {
    return course ? (*course)[assignment].name : title;
}

std::vector<StudentId> confirmedIn(const Casebook& book) {
    std::vector<StudentId> confirmed;
    for (std::size_t index = 0; index < book.assignments.size(); ++index) {
        const std::vector<StudentStanding> standings =
            standingsOf(*book.assignments[index].analysis, book.assignments[index].review);
        for (std::size_t student = 0; student < book.students.size(); ++student) {
            const std::optional<SubmissionId> work = book.students[student].work[index];
            if (work && standings[work->value].gravest.decision == Decision::Confirmed) {
                confirmed.emplace_back(student);
            }
        }
    }
    return distinct(std::move(confirmed));
}

std::string defaultInvitation() {
    return "Dear {name},\n\n"
           "I would like to talk with you about your work for {work}. Part of it is similar to other work that we "
           "compared it with, and I would like to hear from you how it was written.\n\n"
           "Similar code can come about in several ways, and this invitation is not a finding against you. You may see "
           "the comparison before we meet. Please bring any drafts, notes or version history that you have.\n\n"
           "Please let me know when you are free.\n";
}

std::string invitationFor(const Casebook& book, StudentId student) {
    std::string text = defaultInvitation();
    for (const Report& assignment : book.assignments) {
        text = assignment.review.invitation().empty() ? text : assignment.review.invitation();
    }
    // Piece by piece, so that a name cannot pass for a placeholder. Control characters would steer a terminal.
    constexpr qsizetype longestName = 200;
    QStringList pieces = Words(text).split("{name}");
    return pieces.replaceInStrings("{work}", workWords(book, student))
        .join(shortened(book[student].name, longestName))
        .remove(QRegularExpression(R"([^\P{Cc}\n\t])"))
        .toStdString();
}

} // namespace kindred
