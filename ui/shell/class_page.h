#pragma once

#include "ui/shell/export_dialog.h"

#include <QWidget>

class QHBoxLayout;
class QStackedWidget;
class QTabBar;

namespace kindred::ui {

class CaseLoader;
class GroupsPage;
class InputsView;
class JobRunner;
class OpenCase;
class PairList;
class PairView;
class SearchPanel;
class StudentsPage;

/// The views of an open class, and the links between them. Its actions() go to each view.
class ClassPage : public QWidget {
    Q_OBJECT
public:
    ClassPage(OpenCase& openCase, CaseLoader& loader, JobRunner& runner);

    /// Adds a control at the end of the row of tabs.
    void addTool(QWidget* tool);
    QList<QAction*> reviewActions() const;
    QList<QAction*> viewActions() const;
    /// What can be exported, with the whole class first.
    std::vector<Subject> subjects() const;

Q_SIGNALS:
    void exportRequested(const std::vector<kindred::ui::Subject>& subjects);

private:
    void addTab(QWidget* page, const QString& title);
    void showTab(QWidget* page);
    void linkViews();
    void showPair(SubmissionId a, SubmissionId b);
    void linkSearch();
    void renewInputs();
    void feedInputs();
    Subject pairSubject() const;
    Subject groupSubject(const Group& group) const;

    OpenCase& case_;
    QTabBar* tabs_;
    QStackedWidget* pages_;
    QHBoxLayout* tools_;
    PairList* list_;
    PairView* pair_;
    QWidget* pairs_;
    GroupsPage* groups_;
    StudentsPage* students_;
    SearchPanel* search_;
    InputsView* inputs_;
    bool inputsStale_ = false;
};

} // namespace kindred::ui
