#pragma once

#include "analysis/analysis.h"
#include "ui/kit/jobs.h"
#include "ui/review/case_view.h"

class QLabel;

namespace kindred::ui {

class GroupGraph;
class GroupTable;
class PassageBrowser;
class RowTable;

/// The rings of students whom flagged pairs join: who shares with whom, what, and who handed in first.
class GroupsPage : public CaseView {
    Q_OBJECT
public:
    GroupsPage(const OpenCase& shown, JobRunner& runner);

    void choose(std::size_t group);
    /// Null if there is none.
    const Group* chosen() const;

Q_SIGNALS:
    void pairRequested(kindred::SubmissionId a, kindred::SubmissionId b);
    void studentRequested(kindred::SubmissionId student);
    void reviewRequested(const kindred::Group& group, const QString& title);
    void exportRequested();

protected:
    void refresh() override;

private:
    void showChosen();
    void listMembers(const Group& group);

    Job finding_;
    GroupTable* groups_;
    QWidget* detail_;
    QLabel* title_;
    QLabel* summary_;
    GroupGraph* graph_;
    RowTable* members_;
    PassageBrowser* passages_;
};

} // namespace kindred::ui
