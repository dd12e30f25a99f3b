#include "ui/pages/class/class_handouts.h"

#include "report/anonymise/anonymise.h"
#include "report/content/wording.h"
#include "report/data/outcomes.h"
#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/student_papers.h"

namespace kindred::ui {

namespace {

Report copyOf(Report report, const Exportable::Choice& choice, const Control& control) {
    report.allPairs = choice.allPairs;
    report.nearestVersion = choice.nearest;
    return copyFor(
        {choice.anonymise, choice.reader ? std::optional(SubmissionId(*choice.reader)) : std::nullopt, choice.notes},
        report, control);
}

/// On these students, or without any on the whole class.
Exportable reportOn(const OpenCase& openCase, const std::vector<SubmissionId>& students, Exportable handout) {
    const std::vector<Submission>& submissions = openCase.analysis()->cohort->submissions;
    for (std::size_t index = 0; index < submissions.size(); ++index) {
        if (!submissions[index].reference &&
            (students.empty() || std::ranges::count(students, SubmissionId(index)) > 0)) {
            handout.readers.push_back({openCase.nameOf(SubmissionId(index)), index});
        }
    }
    handout.write = [report = Report{openCase.results().analysis, openCase.review(), students}](
                        const Exportable::Choice& choice, const std::filesystem::path& file, const Control& control) {
        exportReport(copyOf(report, choice, control), choice.format, file, control);
    };
    handout.offersNearest = students.size() == 2;
    return handout;
}

} // namespace

std::vector<Exportable> handoutsOf(OpenCase& openCase, const Selection& selection) {
    const Report whole{openCase.results().analysis, openCase.review()};
    std::vector<Exportable> all{reportOn(openCase, {},
                                         {.title = tr("The whole class"),
                                          .purpose = tr("Its groups and pairs, with your decisions"),
                                          .offersAllPairs = true})};
    if (const std::optional<PairMembers>& pair = selection.pair) {
        all.push_back(reportOn(openCase, {pair->a, pair->b},
                               {.title = listOfNames(*openCase.analysis()->cohort, {pair->a, pair->b}, 2),
                                .purpose = tr("The evidence for this pair"),
                                .selected = true}));
    }
    if (const ReviewedGroup* group = selection.group ? &openCase.groups()[*selection.group] : nullptr;
        group != nullptr && (!selection.pair || (!group->loose && group->members.size() > 2))) {
        all.push_back(reportOn(
            openCase, group->members,
            {.title = groupTitle(openCase, *selection.group),
             .purpose = tr("The evidence for its %1").arg(countWords(group->members.size(), "student", "students")),
             .selected = true}));
    }
    if (const std::size_t count = confirmedCases(*whole.analysis, whole.review).size(); count > 0) {
        all.push_back(
            {tr("Every confirmed pair and group"),
             tr("A PDF for each, %1 in all").arg(countWords(count)),
             [whole](const Exportable::Choice& choice, const std::filesystem::path& folder, const Control& control) {
                 exportConfirmed(copyOf(whole, choice, control), folder, control);
             },
             {}});
    }
    std::vector<Exportable::Reader> students = all.front().readers;
    std::erase_if(students,
                  [&](const Exportable::Reader& each) { return openCase.namedCohort().submissions[each.id].prior; });
    std::ranges::move(papersOf(Casebook(whole), std::move(students),
                               selection.student ? std::optional(StudentId(selection.student->value)) : std::nullopt,
                               [&openCase](const QString& text) {
                                   openCase.change({.invitation = text.toStdString()}, tr("the invitation"));
                               }),
                      std::back_inserter(all));
    all.push_back(outcomesExport([whole](const std::filesystem::path& file) { exportOutcomes(whole, file); }));
    return all;
}

} // namespace kindred::ui
