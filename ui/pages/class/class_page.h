#pragma once

#include "ui/pages/parts/document_page.h"

class QComboBox;

namespace kindred::ui {

class GroupsPage;
class PairList;
class PairView;
class SearchPanel;
class SourcesPage;
class StudentsPage;

/// The views of an open class, and the links between them.
class ClassPage : public DocumentPage {
    Q_OBJECT
public:
    explicit ClassPage(OpenCase& openCase);

    /// Nothing happens if either student has left the class.
    void showPair(const PairKey& key);
    bool takeDrop(const Paths& paths, QPoint onScreen) override;

Q_SIGNALS:
    void openingRequested(const kindred::ui::Paths& paths);

protected:
    std::function<void()> bookmark() override;
    std::vector<Exportable> handouts(const QWidget* from) const override;

private:
    void addCheckViews();
    void addClassMenu();
    void linkViews();
    void linkSearch();
    void start();
    void followPair(SubmissionId a, SubmissionId b);
    void followGroup(std::size_t group);
    void revisit(const ReviewStep& step);
    void followStudent(SubmissionId student);
    void listTasks();

    OpenCase& case_;
    QComboBox* tasks_;
    SourcesPage* sources_;
    PairList* list_;
    PairView* pair_;
    QWidget* pairs_;
    GroupsPage* groups_;
    StudentsPage* students_;
    SearchPanel* search_;
    bool starting_ = false;
};

} // namespace kindred::ui
