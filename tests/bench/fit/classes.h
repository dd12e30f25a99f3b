#pragma once

// The labelled classes of the corpora, and the pairs of theirs that a change of weights could bring near the line.

#include "analysis/analysis.h"
#include "analysis/rank/model.h"

#include <filesystem>
#include <map>

namespace kindred::bench {

enum class Label : std::uint8_t { Apart, Copied, Unknown };

struct Ids {
    std::string first;
    std::string second; ///< Above the first.
    auto operator<=>(const Ids&) const = default;
};

struct LabelledClass {
    std::string set;
    Analysis analysis; ///< With sides and tasks, and nothing scored.
    std::map<Ids, Label> labels;
    Label unlisted = Label::Apart;
};

std::vector<LabelledClass> readSet(const std::filesystem::path& corpora, const std::string& set);

/// Classes of `size` drawn at random from a larger one, with about `students` in all. Every other one is drawn around
/// a pair that copied, if there are any.
std::vector<LabelledClass> drawFrom(const LabelledClass& whole, std::size_t size, std::size_t students);

struct MeasuredPair {
    SubmissionId a;
    SubmissionId b;
    bool copied = false;
    std::vector<float> measures; ///< Of the whole submissions, as in ScoreRow. None for prior work.
    float otherwise = 0;         ///< The evidence from a task, a part or prior work, where that is the stronger.
};

struct MeasuredClass {
    std::string set;
    float independentStudents = 0;
    std::vector<bool> copied; ///< By student.
    std::vector<MeasuredPair> pairs;
};

MeasuredClass measure(const LabelledClass& labelled, const Weights& weights);

} // namespace kindred::bench
