#pragma once

// The evidence for each pair of submissions: the strongest of four readings, each less an allowance for the many
// chances that it gives.
//
//   the whole    everything that the two handed in
//   a task       their answers to one task, among the class's answers to it
//   a part       the longest passage that they share and few others have
//   a port       their code in the form that languages share, if they wrote in two
//
// Tasks are scored one after another, so that only one task's features are in memory. What stays is two bytes for
// each pair of answers.

#include "analysis/analysis.h"
#include "analysis/rank/parts.h"
#include "analysis/rank/scorer.h"
#include "analysis/translate/translation_scorer.h"

#include <optional>

namespace kindred {

class ClassScorer {
public:
    /// Reads the cohort, sides, tasks and sources of `analysis`.
    ClassScorer(const Analysis& analysis, const ClassGrams& shapes, const Weights& weights, const Control& control);

    /// Its AnswerIds are the SubmissionIds.
    const Scorer& whole() const { return *whole_; }

    std::size_t classSize() const { return parts_.size(); }

    /// Fills the row with student `a` against each later submission. Thread-safe.
    void score(SubmissionId a, ScoreRow& row) const;

    std::vector<TaskScore> taskScores(SubmissionId a, SubmissionId b) const;

private:
    /// The evidence for the pairs of one task.
    struct TaskTable {
        std::vector<SubmissionId> authors;            ///< By AnswerId.
        std::vector<std::optional<AnswerId>> answers; ///< By SubmissionId.
        std::vector<std::vector<std::int16_t>> rows;  ///< By student's answer: its evidence with each later one.
        float line = 0;
        float allowance = 0; ///< What its evidence loses when it is set against the line of the class.

        float evidenceOf(AnswerId a, AnswerId b) const;
    };

    struct ScoredPart {
        SubmissionId b;
        std::optional<TaskId> task; ///< If it lies in one task on both sides.
        float evidence = 0;
    };

    class Reader;

    TaskTable scoreTask(Answers answers, std::span<const Side> sides, std::vector<SubmissionId> authors,
                        const Control& control) const;
    float allowanceFor(SubmissionId b) const;

    Weights weights_;
    std::vector<Author> authors_; ///< By SubmissionId.
    std::vector<SubmissionId> references_;
    std::optional<Scorer> whole_;
    std::optional<TranslationScorer> translations_;
    std::vector<TaskTable> tasks_;
    std::vector<std::vector<ScoredPart>> parts_;       ///< By student, in the order of b.
    std::vector<std::vector<SubmissionId>> forbidden_; ///< The holders of each source that was not allowed.
    std::vector<float> pooled_;                        ///< By student, the evidence against all references together.
    float priorAllowance_ = 0;
};

} // namespace kindred
