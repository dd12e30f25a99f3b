#include "report/data/outcomes.h"

#include "course/term.h"
#include "report/content/id_order.h"
#include "report/data/csv.h"

#include <QDateTime>

namespace kindred {
namespace {

/// One student's row.
struct OutcomeRow {
    std::string id;
    std::string name;
    Level level = Level::Usual;
    GravestDecision gravest;
    std::string partners;
    std::string role;
    std::string outcome;
    Signature decided; ///< Of the latest outcome.

    static void append(std::string& list, const std::string& item) { list += (list.empty() ? "" : "; ") + item; }

    void add(const StudentOutcome& each, std::string label = {}) {
        label += each.aboutEarlierWork ? "about earlier work: " : "";
        if (!each.role.empty()) {
            append(role, label + each.role);
        }
        if (!each.outcome.empty()) {
            append(outcome, label + each.outcome);
            decided = each.decided.time >= decided.time ? each.decided : decided;
        }
    }

    std::string text() const {
        const Signature& by = outcome.empty() ? gravest.decided : decided;
        const QDateTime time =
            by.time ? QDateTime::fromSecsSinceEpoch(by.time->time_since_epoch().count()) : QDateTime();
        const bool onlyEarlier = gravest.decision == Decision::Undecided && gravest.onEarlierWork;
        return csvFields({id, name, keywordFor(level), partners,
                          onlyEarlier ? "earlier work" : keywordFor(gravest.decision), role, outcome, by.reviewer,
                          time.date().toString(Qt::ISODate).toStdString()}) +
               '\n';
    }
};

void writeOutcomeRows(const std::string& rows, const std::filesystem::path& file) {
    Output output(file);
    beginCsv(output, isAscii(rows));
    output.write("id,name,level,partners,decision,role,outcome,reviewer,date\n" + rows);
    output.commit();
}

} // namespace

void exportOutcomes(const Report& report, const std::filesystem::path& file) {
    const Report ordered = inOrderOfIds(report);
    const Cohort& cohort = *ordered.analysis->cohort;
    const std::vector<StudentStanding> standings = standingsOf(*ordered.analysis, ordered.review);
    std::string rows;
    for (std::size_t index = 0; index < standings.size(); ++index) {
        const Submission& student = cohort.submissions[index];
        OutcomeRow row{student.id, student.name, standings[index].level, standings[index].gravest};
        for (const SubmissionId partner : standings[index].partners) {
            OutcomeRow::append(row.partners, cohort[partner].name);
        }
        row.add(ordered.review.outcomeOf(student.id));
        rows += student.prior ? "" : row.text();
    }
    writeOutcomeRows(rows, file);
}

void exportOutcomes(const Course& course, const std::filesystem::path& file) {
    std::string rows;
    for (const TermStanding& standing : termStandingsOf(course)) {
        const CourseStudent& student = course[standing.student];
        OutcomeRow row{student.id, student.name, standing.level, standing.gravest};
        for (const StudentId partner : standing.partners) {
            OutcomeRow::append(row.partners, course[partner].name);
        }
        for (AssignmentId id; id.value < student.work.size(); ++id.value) {
            if (const std::optional<Work>& work = student.work[id.value]) {
                row.add(course[id].review.outcomeOf(work->key.id), course[id].name + ": ");
            }
        }
        rows += row.text();
    }
    writeOutcomeRows(rows, file);
}

} // namespace kindred
