#pragma once

#include "ingest/cohort.h"
#include "ui/pages/parts/view.h"

class QComboBox;
class QLabel;
class QLineEdit;

namespace kindred::ui {

class CodeView;
class OutcomeForm;
class RowTable;

/// Every student, those without readable code too. The chosen one has their work shown, and all the others listed
/// from the closest down, so that any two can be compared.
class StudentsPage : public CaseView {
    Q_OBJECT
public:
    explicit StudentsPage(OpenCase& shown);

    void choose(SubmissionId student);
    /// None for a student without readable code.
    std::optional<SubmissionId> chosen() const;

Q_SIGNALS:
    void pairRequested(kindred::SubmissionId a, kindred::SubmissionId b);
    void exportRequested();

protected:
    void refresh() override;

private:
    void askToForget();
    void showChosen();
    void listOthers(SubmissionId student);
    void showFile();

    QLineEdit* filter_;
    RowTable* students_;
    QLabel* title_;
    QLabel* summary_;
    QWidget* tools_ = nullptr;
    OutcomeForm* outcome_;
    QWidget* work_;
    RowTable* others_;
    QComboBox* files_;
    CodeView* code_;
};

} // namespace kindred::ui
