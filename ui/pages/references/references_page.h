#pragma once

#include "analysis/evidence/references.h"
#include "ui/pages/parts/view.h"

class QPushButton;

namespace kindred::ui {

class CodeView;
class RowTable;

/// The reference answers, and the students who resemble one. Each student opens beside the closest.
class ReferencesPage : public CaseView {
    Q_OBJECT
public:
    explicit ReferencesPage(OpenCase& shown);

Q_SIGNALS:
    void pairRequested(kindred::SubmissionId a, kindred::SubmissionId b);

protected:
    void refresh() override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    void listAnswers();
    void showAnswer();

    RowTable* students_;
    RowTable* answers_;
    CodeView* code_;
    QPushButton* remove_;
};

} // namespace kindred::ui
