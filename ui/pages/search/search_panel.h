#pragma once

#include <QWidget>

#include "analysis/analysis.h"
#include "analysis/search/class_search.h"
#include "ui/kit/jobs.h"

class QLabel;
class QTreeView;

namespace kindred::ui {

class CodeView;
class HitModel;
class QueryForm;

/// Searches the open class, lists the hits by student, and shows each in its file.
class SearchPanel : public QWidget {
    Q_OBJECT
public:
    explicit SearchPanel(JobRunner& runner);

    /// Null when no class is open. Another cohort clears the search, whose text may hold a name that is now hidden.
    /// With a task, only its files are searched.
    void setAnalysis(AnalysisPtr analysis, std::optional<TaskId> task = {});
    /// Answers "Who else has this?". A selection without code, such as a comment, is sought as exact text.
    void searchSnippet(const QString& code, const Language* language);

private:
    void run(SearchQuery query);
    void showResults(std::vector<StudentHits> students);
    QString summaryOf(const std::vector<StudentHits>& students) const;
    void showHit(const QModelIndex& index);
    QString remarkOn(const SourceFile& file, const SearchHit& hit) const;

    Job job_;
    AnalysisPtr analysis_;
    std::optional<TaskId> task_;
    SearchQuery query_; ///< The one whose hits are shown, or awaited.
    QueryForm* form_;
    HitModel* model_;
    QTreeView* tree_;
    QLabel* summary_;
    QLabel* title_;
    QLabel* remark_;
    CodeView* code_;
};

} // namespace kindred::ui
