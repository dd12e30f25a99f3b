#pragma once

#include "ingest/cohort.h"
#include "ui/code/code_view.h"
#include "ui/kit/row_table.h"
#include "ui/pages/parts/view.h"
#include "ui/pages/students/outcome_form.h"

namespace kindred::ui {

/// Every student, those without readable code too. The chosen one has their work shown, and all the others listed
/// from the closest down, so that any two can be compared.
class StudentsPage : public CaseView {
    Q_OBJECT
public:
    StudentsPage(OpenCase& openCase, Links& links);

    void choose(SubmissionId student);
    /// None for a student without readable code.
    std::optional<SubmissionId> chosen() const;

protected:
    void refresh() override;

private:
    void askToForget();
    void showChosen();
    void listOthers(SubmissionId student);
    void showFile() { code_->showMasked(case_.analysis()->sides[chosen()->value][files_->currentData().toUInt()]); }

    RowTable* students_ = new RowTable("students", tr("Students"),
                                       {tr("Student"), tr("Score"), tr("Partners"), tr("Decision"), tr("Outcome")});
    QLineEdit* filter_ = students_->makeFilter(tr("Filter by name"));
    QLabel* title_ = makeLabel({}, Text::Heading);
    QLabel* summary_ = named(makeLine(Text::Muted), "studentSummary");
    QWidget* tools_ = nullptr;
    OutcomeForm* outcome_ = new OutcomeForm(case_);
    QWidget* work_ = new QWidget;
    RowTable* others_ = new RowTable("others", tr("Closest matches"), {tr("Compare with"), tr("Score")});
    QComboBox* files_ = makeNarrowChoice("", tr("The student's files"), 26);
    CodeView* code_ = new CodeView;
};

} // namespace kindred::ui
