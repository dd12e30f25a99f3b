#pragma once

// The evidence for each pair among the answers to one task, a row of pairs at a time.
//
// Code is common if many answers have it, but a ring must not hide itself by its size. So a first pass over one
// signal finds the answers that are nearly the same, and those share one vote. The second weighs every signal by the
// votes. Both take time in the square of the class, in steps that vectorise.

#include "analysis/rank/feature_index.h"
#include "analysis/rank/model.h"

namespace kindred {

enum class Author : std::uint8_t { Student, Prior, Reference };

/// The answers to one task, by AnswerId.
struct Answers {
    std::vector<Features> features;
    std::vector<Author> authors; ///< Students come first.
    std::uint32_t sampling = 1;
};

/// One answer against each that comes after it, by AnswerId.
struct ScoreRow {
    std::vector<std::vector<std::uint32_t>> shared; ///< By signal, the weight of the features that both have.
    std::vector<std::vector<float>> measures;       ///< By signal, from 0 to 1. Shortness comes last.
    std::vector<float> details;                     ///< The weight of the words and messages that both have.
    std::vector<float> evidence;
};

class Scorer {
public:
    Scorer(Answers answers, Weights weights, const Control& control);

    /// How many of the class worked apart: a ring counts about once.
    float independentStudents() const { return independentStudents_; }
    float line() const { return lineAmong(independentStudents_, weights_); }

    /// `a` is a student. Thread-safe. Reusing the row reuses its memory.
    void score(AnswerId a, ScoreRow& row) const;

    /// About how many tokens of rare code the row's answer shares with `b`.
    float rareTokens(const ScoreRow& row, AnswerId b) const;

    /// The share of a student's rare features that any of the references has, as the mean over the signals.
    float referencedShare(AnswerId student) const;

    /// For two passages of these answers, as if they were whole answers.
    float evidenceFor(Features a, Features b) const;

private:
    /// How much each of some answers has, in units of feature weight.
    struct Sizes {
        std::vector<std::vector<float>> totals; ///< By signal.
        std::vector<float> tokens;
    };

    void weigh(const Sizes& sizes, AnswerId a, ScoreRow& row) const;

    Weights weights_;
    float unit_; ///< What one rare feature weighs, on average over the sample.
    float independentStudents_ = 0;
    std::vector<FeatureIndex> indexes_; ///< By signal.
    Sizes sizes_;
    std::vector<float> bulks_; ///< By answer. A huge one has some of anybody's code by chance.
};

} // namespace kindred
