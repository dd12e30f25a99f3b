#pragma once

// The comparison of a whole class. An Analysis is plain data, so a case file can hold all of it.

#include "analysis/alignment.h"
#include "analysis/source.h"
#include "base/control.h"
#include "index/coded_files.h"

#include <array>
#include <optional>

namespace kindred {

using PairId = Id<struct PairTag>; ///< A position in Analysis::pairs.
using TaskId = Id<struct TaskTag>; ///< A position in Analysis::tasks.

struct Settings {
    std::uint32_t minTokens = 20;  ///< The shortest match that is shown.
    std::optional<float> flagLine; ///< The teacher's own line, in place of the one drawn from the class.
    /// How many of the best pairs are kept, beside the flagged ones and each student's closest.
    std::size_t keptPairs = 100'000;
    bool findCommonCode = true; ///< Fill in Analysis::commonCode.
    std::vector<SourceAnswer> sourceAnswers;
    friend bool operator==(const Settings&, const Settings&) = default;
};

/// One part of an assignment, which is scored against the class's answers to that part.
struct ClassTask {
    std::string name;
    std::vector<std::vector<FileId>> files; ///< By SubmissionId. Empty for those who did not do it.
};

/// On the same scale as the pair's score, and never above it. The task is flagged at or above the line.
struct TaskScore {
    TaskId task;
    float score = 0;
};

/// How much a pair's score stands out. Only the last two are flagged.
enum class Level : std::uint8_t { Usual, Borderline, Flagged, Strong };

struct Pair {
    SubmissionId a; ///< Always below b.
    SubmissionId b;
    float score = 0;              ///< The strength of the evidence, from 0 to 1. It is not a probability.
    std::uint32_t rareTokens = 0; ///< About how many tokens of code the two share that few others have.
    /// True of every pair that analyse() gives. A format-1 case has pairs without it, which no line flags.
    bool substantial = false;
    bool flagged = false;         ///< Worth a look: the score is at or above the line.
    AlignmentPtr alignment;       ///< Set for the best pairs, as many as time allows. See alignmentOf().
    std::vector<TaskScore> tasks; ///< For each task that both did, in the order of Analysis::tasks.
};

/// Students joined by flagged pairs. A student is in one group at most.
struct Group {
    std::vector<SubmissionId> members; ///< Two or more, in order.
    std::vector<PairId> pairs;         ///< The flagged pairs among them, best first.
};

/// A long passage that much of the class has: a leaked solution, or starter code not yet declared.
struct CommonPassage {
    SubmissionId example;
    Passage passage; ///< In the example.
    std::vector<SubmissionId> holders;
};

struct ClassFigures {
    static constexpr std::size_t bins = 100;

    std::uint64_t comparedPairs = 0;
    std::uint64_t scoringPairs = 0; ///< Those that score above 0.
    float medianScore = 0;
    float automaticFlagLine = 0;
    std::array<std::uint64_t, bins> histogram{}; ///< Of all compared pairs, in equal steps of score.
    // Neither moves with the teacher's line. A format-1 case has neither.
    std::optional<float> strongLine;
    std::optional<float> borderlineLine;
};

struct Analysis {
    CohortPtr cohort;
    Settings settings;
    std::vector<Side> sides; ///< By SubmissionId: each file, with starter code and set-aside sources masked.
    std::vector<Pair> pairs; ///< Best first. Only pairs that score above 0.
    std::vector<Group> groups;
    std::vector<CommonPassage> commonCode;
    ClassFigures figures;
    std::vector<ClassTask> tasks; ///< Empty unless the assignment has two or more.
    std::vector<Source> sources;  ///< Those on which most flags rest come first.
    /// What searches of the class keep for the next one. It is no result, and is not stored.
    std::shared_ptr<CodedClass> coded = std::make_shared<CodedClass>();

    const Pair& operator[](PairId id) const { return pairs[id.value]; }
    float flagLine() const { return settings.flagLine.value_or(figures.automaticFlagLine); }
    Level levelOf(const Pair& pair) const;
};

using AnalysisPtr = std::shared_ptr<const Analysis>;

/// Throws Error, with the cohort's title, when there is nothing to compare.
Analysis analyse(CohortPtr cohort, const Settings& settings = {}, const Control& control = {});

/// The same pairs in the same order, flagged and grouped at another line; none restores the automatic one.
Analysis withFlagLine(Analysis analysis, std::optional<float> line, const Control& control = {});

/// The class compared again, with these in place of Settings::sourceAnswers.
Analysis withSourceAnswers(const Analysis& analysis, std::vector<SourceAnswer> answers, const Control& control = {});

/// In either order. None if the pair was not kept. Linear in the kept pairs.
std::optional<PairId> findPair(const Analysis& analysis, SubmissionId a, SubmissionId b);

/// The pair's own alignment if it has one, or else a new one. Any two submissions may be given as a Pair.
AlignmentPtr alignmentOf(const Analysis& analysis, const Pair& pair, const Control& control = {});

} // namespace kindred
