#pragma once

#include "store/group_review.h"
#include "ui/workspace/class_indexes.h"
#include "ui/workspace/document.h"
#include "workflow/revisions.h"

namespace kindred::ui {

/// What opening a class throws when its files were read, but there is nothing to compare. Another reading may help.
struct UnusableClass : NothingToCompare {
    explicit UnusableClass(const NothingToCompare& fault) : NothingToCompare(fault) {}
};

/// The class that the window shows, and what the teacher has decided. Every view reads it and follows its signals.
class OpenCase : public Document {
    Q_OBJECT
public:
    explicit OpenCase(Workspace& workspace);

    /// Folders, archives or one case. Without any, the demo class.
    void open(const Paths& paths);
    void open(const Origin& origin);
    /// Every decision stays. `step` names it for undoing.
    void revise(Revision revision, const QString& step);
    /// None goes back to the automatic flagging line.
    void moveLine(std::optional<float> line) { revise(movingFlagLine(line), tr("moving the line")); }
    /// Compares the class again without them, and removes them from its file. It cannot be undone.
    void forget(SubmissionId student);
    void catchUp() override;
    Paths inputs() const override;

    /// What views show: only the chosen task, and without names if they are hidden. Null while nothing is open.
    const AnalysisPtr& analysis() const { return shown_; }
    /// The same with all the tasks.
    const AnalysisPtr& wholeAnalysis() const { return whole_; }
    /// With the real names, under which decisions are kept.
    const Analysis& namedAnalysis() const { return *named_; }
    const Cohort& namedCohort() const { return *results_.analysis->cohort; }
    const CheckedClass& results() const { return results_; }
    const ClassIndexes& indexes() const { return indexes_; }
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
    /// Signs and records a step that can be undone. Edits of one note that follow each other are one step.
    void change(ReviewStep step, const QString& description);
    /// Joins the reviews of other markers' copies with this one, as one such step.
    void merge(const Paths& copies);
    /// Takes up a review that a course keeps. Until the case has a file of its own, so does the course what follows.
    void borrow(const Review& review);

    /// As the review has changed them. Any change makes them anew, so keep no reference.
    const std::vector<ReviewedGroup>& groups() const { return groups_; }
    /// The position in groups() of the entry that has, or has dropped, this pair.
    std::optional<std::size_t> groupOf(const PairKey& key) const;

Q_SIGNALS:
    void reviewChanged(const kindred::ReviewStep& step);
    /// Undo or redo changed these pairs, which may be out of sight.
    void revisited(const kindred::ReviewStep& step);

protected:
    void adopt(bool another) override;
    Keeper::Write writing(const std::filesystem::path& newName) override;

private:
    class Change;

    void attach(const OpenedClass& opened);
    void offerDraft();
    void tellChange(const CheckedClass& before);
    void narrow();
    void regroup();
    /// Returns the step that undoes it.
    ReviewStep apply(const ReviewStep& step);
    ReviewStep store(const ReviewStep& step);
    void record();
    void replaceReview(Review review);

    CheckedClass results_;
    AnalysisPtr whole_;
    std::optional<TaskId> task_;
    AnalysisPtr named_; ///< As shown, but with the real names.
    AnalysisPtr shown_;
    Review review_;
    std::vector<ReviewedGroup> groups_;
    std::map<PairMembers, PairReview> byMembers_;
    ClassIndexes indexes_;

    std::shared_ptr<CaseFile> file_;
    std::weak_ptr<CaseFile> lastSaved_; ///< Alive while a save of it is on its way.
    bool flushing_ = false;             ///< A decision is not yet written.
    bool catchingUp_ = false;
    bool borrowed_ = false;
    Job merging_;
};

} // namespace kindred::ui
