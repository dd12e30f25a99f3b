#pragma once

#include "report/export.h"
#include "store/group_review.h"
#include "workflow/opening.h"

#include <QObject>
#include <QUndoStack>

namespace kindred::ui {

class JobRunner;

/// What one run made of a class.
struct Results : CheckedClass {
    AnalysisPtr anonymised; ///< Set while names are hidden. Ids and positions are the same in both.
};

/// The class that the window shows, and what the teacher has decided. Every view reads it and follows its signals.
class OpenCase : public QObject {
    Q_OBJECT
public:
    explicit OpenCase(JobRunner& runner);

    /// Another class. Empty results close the case.
    void open(Results results, Review review);
    /// The same class, run again. Every decision stays.
    void replace(Results results);
    /// The same results, with decisions that were changed elsewhere. Earlier steps can no longer be undone.
    void replaceReview(Review review);

    /// What views show: only the chosen task, and without names if they are hidden. Null while nothing is open.
    const AnalysisPtr& analysis() const { return shown_; }
    /// The same with all the tasks.
    const AnalysisPtr& wholeAnalysis() const { return namesHidden() ? results_.anonymised : results_.analysis; }
    /// With the real names, under which decisions are kept.
    const Cohort& namedCohort() const { return *results_.analysis->cohort; }
    const Results& results() const { return results_; }
    bool namesHidden() const { return results_.anonymised != nullptr; }
    QString nameOf(SubmissionId id) const;

    /// None shows all the tasks. It lasts through a re-run, if the task does.
    void narrowTo(std::optional<TaskId> task);
    std::optional<TaskId> task() const { return task_; }

    /// Any two students, in either order. If the analysis did not keep the pair, its score is 0.
    Pair pairOf(SubmissionId a, SubmissionId b) const;
    /// A key outlives a re-run, as a Pair does not. None if either student has left the class.
    std::optional<Pair> pairOf(const PairKey& key) const;
    PairKey keyOf(const Pair& pair) const;

    const Review& review() const { return review_; }
    const PairReview& reviewOf(const Pair& pair) const;
    /// Records a step that can be undone. Edits of one note that follow each other are one step.
    void change(ReviewChanges changes, const QString& description);
    QUndoStack& undoStack() { return undo_; }

    /// As the review has changed them. Any change makes them anew, so keep no reference.
    const std::vector<ReviewedGroup>& groups() const { return groups_; }
    /// The position in groups() of the entry that has, or has dropped, this pair.
    std::optional<std::size_t> groupOf(const PairKey& key) const;

Q_SIGNALS:
    /// Views must give up what belongs to the results that they show: a half-typed note, say.
    void aboutToChange();
    /// Comes before analysisChanged() when the class is another one.
    void opened();
    void analysisChanged();
    /// Whatever still shows a name, such as a filter or a message, must go.
    void namesWereHidden();
    void reviewChanged(const kindred::ReviewChanges& changes);
    /// Undo or redo changed these pairs, which may be out of sight.
    void revisited(const kindred::ReviewChanges& changes);

private:
    class Change;
    void adopt(Results results);
    void narrow();
    void regroup();
    void apply(const ReviewChanges& changes);

    JobRunner& runner_;
    Results results_;
    std::optional<TaskId> task_;
    AnalysisPtr named_; ///< As shown, but with the real names.
    AnalysisPtr shown_;
    Review review_;
    std::vector<ReviewedGroup> groups_;
    std::map<PairMembers, PairReview> byMembers_;
    QUndoStack undo_;
};

} // namespace kindred::ui
