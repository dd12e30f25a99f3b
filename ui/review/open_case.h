#pragma once

#include "report/export.h"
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

    /// What views show: without names, if they are hidden. Null while nothing is open.
    const AnalysisPtr& analysis() const { return namesHidden() ? results_.anonymised : results_.analysis; }
    const Results& results() const { return results_; }
    bool namesHidden() const { return results_.anonymised != nullptr; }
    QString nameOf(SubmissionId id) const;

    /// Any two students, in either order. If the analysis did not keep the pair, its score is 0.
    Pair pairOf(SubmissionId a, SubmissionId b) const;
    /// A key outlives a re-run, as a Pair does not. None if either student has left the class.
    std::optional<Pair> pairOf(const PairKey& key) const;
    PairKey keyOf(const Pair& pair) const;

    const Review& review() const { return review_; }
    const PairReview& reviewOf(const Pair& pair) const;
    /// Records a step that can be undone. Edits of one note that follow each other are one step.
    void change(const PairKey& key, PairReview review, const QString& description);
    QUndoStack& undoStack() { return undo_; }

    struct Tally {
        std::size_t flagged = 0;
        std::size_t decided = 0; ///< Of the flagged pairs.
    };
    Tally tally() const;

Q_SIGNALS:
    /// Views must give up what belongs to the results that they show: a half-typed note, say.
    void aboutToChange();
    /// Comes before analysisChanged() when the class is another one.
    void opened();
    void analysisChanged();
    /// Whatever still shows a name, such as a filter or a message, must go.
    void namesWereHidden();
    void reviewChanged(const kindred::PairKey& key);
    /// Undo or redo changed this pair, which may be out of sight.
    void revisited(const kindred::PairKey& key);

private:
    class Change;
    void adopt(Results results);
    void apply(const PairKey& key, PairReview review);

    JobRunner& runner_;
    Results results_;
    Review review_;
    std::map<PairMembers, PairReview> byMembers_;
    QUndoStack undo_;
};

} // namespace kindred::ui
