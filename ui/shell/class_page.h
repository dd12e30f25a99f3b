#pragma once

#include "store/group_review.h"
#include "ui/code/comparison.h"
#include "ui/shell/export_dialog.h"

#include <QWidget>

class QComboBox;
class QHBoxLayout;
class QStackedWidget;
class QTabBar;

namespace kindred::ui {

class CaseLoader;
class ClassIndexes;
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
    QList<QAction*> groupActions() const;
    QList<QAction*> viewActions() const;
    /// What can be exported, with the whole class first.
    std::vector<Subject> subjects() const;
    void showPair(SubmissionId a, SubmissionId b);

Q_SIGNALS:
    void pairShown(const kindred::Pair& pair);
    void exportRequested(const std::vector<kindred::ui::Subject>& subjects);

private:
    /// Where the reader was before following a link.
    struct Place {
        QWidget* page = nullptr;
        std::optional<PairKey> pair;
        std::optional<MatchId> match;
    };

    void addTab(QWidget* page, const QString& title);
    void showTab(QWidget* page);
    void linkViews();
    /// Shows the page, and lets Back return from it.
    void follow(QWidget* page);
    void followPair(SubmissionId a, SubmissionId b);
    void followGroup(std::size_t group);
    void goBack();
    void revisit(const ReviewChanges& changes);
    void listTasks();
    void linkSearch();
    void renewInputs();
    void feedInputs();
    Subject pairSubject() const;
    Subject groupSubject(const ReviewedGroup& group) const;

    OpenCase& case_;
    ClassIndexes* indexes_;
    QTabBar* tabs_;
    QComboBox* tasks_;
    QStackedWidget* pages_;
    QHBoxLayout* tools_;
    PairList* list_;
    PairView* pair_;
    QWidget* pairs_;
    GroupsPage* groups_;
    StudentsPage* students_;
    SearchPanel* search_;
    InputsView* inputs_;
    QAction* back_ = nullptr;
    std::vector<Place> trail_;
    bool inputsStale_ = false;
};

} // namespace kindred::ui
