#include "report/content/wording.h"
#include "report/hearing.h"
#include "store/standing.h"

#include <QRegularExpression>

#include <set>

namespace kindred {

namespace {

/// Calls `visit` with each flagged or decided pair and its review, best first.
template <class Visit>
void forEachTellingPair(const Report& report, Visit visit) {
    const std::map<PairMembers, PairReview> reviews = reviewsIn(*report.analysis->cohort, report.review);
    const std::vector<Pair> unlisted = unlistedPairs(*report.analysis, report.review);
    const PairReview none;
    for (const std::vector<Pair>* pairs : {&report.analysis->pairs, &unlisted}) {
        for (const Pair& pair : *pairs) {
            const auto found = reviews.find({pair.a, pair.b});
            const PairReview& review = found == reviews.end() ? none : found->second;
            if (pair.flagged || review.decision != Decision::Undecided) {
                visit(pair, review);
            }
        }
    }
}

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
        std::optional<std::set<TaskId>> tasks;
        forEachTellingPair(book.assignments[index], [&](const Pair& pair, const PairReview& review) {
            if ((pair.a == *work || pair.b == *work) && review.decision != Decision::Dismissed) {
                std::set<TaskId>& flagged = tasks ? *tasks : tasks.emplace();
                for (const TaskStanding& each : tasksOf(analysis, pair)) {
                    if (each.flagged) {
                        flagged.insert(each.task);
                    }
                }
            }
        });
        all << QString::fromStdString(book.nameOf(AssignmentId(index)));
        if (tasks) {
            QStringList names;
            for (const TaskId task : *tasks) {
                names << QString::fromStdString(analysis.tasks[task.value].name);
            }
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
    std::set<StudentId> confirmed;
    for (std::size_t index = 0; index < book.assignments.size(); ++index) {
        const std::vector<StudentStanding> standings =
            standingsOf(*book.assignments[index].analysis, book.assignments[index].review);
        for (std::size_t student = 0; student < book.students.size(); ++student) {
            const std::optional<SubmissionId> work = book.students[student].work[index];
            if (work && standings[work->value].gravest.decision == Decision::Confirmed) {
                confirmed.emplace(student);
            }
        }
    }
    return {confirmed.begin(), confirmed.end()};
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
    QStringList pieces = QString::fromStdString(text).split("{name}");
    return pieces.replaceInStrings("{work}", workWords(book, student))
        .join(shortened(book[student].name, longestName))
        .remove(QRegularExpression(R"([^\P{Cc}\n\t])"))
        .toStdString();
}

} // namespace kindred
