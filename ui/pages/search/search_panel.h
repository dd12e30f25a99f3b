#pragma once

#include "analysis/analysis.h"
#include "analysis/search/class_search.h"
#include "ui/code/code_view.h"
#include "ui/kit/jobs.h"
#include "ui/pages/search/query_form.h"

#include <QTreeWidget>

namespace kindred::ui {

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
    QString summary() const;
    void showHit(const QTreeWidgetItem* item);
    QString remarkOn(const SourceFile& file, const SearchHit& hit) const;

    Job job_;
    AnalysisPtr analysis_;
    std::optional<TaskId> task_;
    SearchQuery query_; ///< The one whose hits are shown, or awaited.
    std::vector<StudentHits> students_;
    QueryForm* form_ = new QueryForm;
    QTreeWidget* tree_ = named(new QTreeWidget, "searchHits", tr("Hits by student"));
    QLabel* summary_ = named(makeParagraph({}, Text::Muted), "searchSummary");
    QLabel* title_ = makeLine(Text::Strong);
    QLabel* remark_ = named(makeLine(), "searchRemark");
    CodeView* code_ = new CodeView(tr("The file of the chosen hit"));
};

} // namespace kindred::ui
