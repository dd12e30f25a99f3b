#pragma once

// How likeness becomes a score. Each signal cuts code into features, and measures how many of them two answers share,
// counting the rare ones most. The evidence for a pair is the weighted sum of those measures, less an allowance for
// short code, which is alike by chance. The score is the evidence brought between 0 and 1, and a pair is flagged at
// or above a line that depends on the size of the class alone. docs/design/scoring.md gives the reasons.

#include "analysis/code/normal_form.h"
#include "match/prev_encoding.h"

#include <cmath>
#include <span>

namespace kindred {

/// The part of one file that counts, in the forms that signals read.
struct CodeForms {
    const SourceFile& file;
    const NameRoles& roles;
    std::span<const Token> tokens;
    std::span<const Token> bare;            ///< Without braces, since adding them changes nothing.
    std::span<const PrevCode> codes;        ///< Of `bare`, with literals as they are.
    std::span<const PrevCode> normal;       ///< Of the normal form of the solution's core.
    std::span<const TokenRange> statements; ///< In `normal`.
    std::span<const Token> comments;
};

using Hashes = std::vector<std::uint32_t>;

/// What the features that two answers share are a share of.
enum class Overlap : std::uint8_t {
    Containment, ///< The smaller answer's, so that padding a copy does not hide it.
    Cosine,      ///< The geometric mean of both answers'.
    Detail,      ///< The smaller answer's code. It counts only as far as the first signal is shared too.
    Count,       ///< Of nothing: each is evidence by itself, as far as the first signal is shared too.
};

/// When a feature starts to weigh less, by the answers that have it and are otherwise unlike.
enum class Commonness : std::uint8_t {
    InAFifth, ///< Of the class. Up to there, rarer code is no better evidence.
    InAFew,   ///< Three, or a fiftieth of a large class. What more have came with the task, or from a lecture.
};

struct Signal {
    std::string_view name;
    void (*extract)(const CodeForms&, Hashes&) = nullptr; ///< Is given an empty list.
    Overlap overlap = Overlap::Containment;
    float damping = 0;    ///< So many features are added to the divisor, so that sharing a few proves little.
    bool isSteep = false; ///< It counts by its fourth power, since honest answers have some of it in common.
    Commonness commonness = Commonness::InAFifth;
    float weight = 0; ///< The evidence that sharing all of it gives.
};

/// The first is also the one that rings are found by.
std::span<const Signal> signals();

/// Every fitted number, in units of evidence. `./dev bench fit` finds them again.
struct Weights {
    std::vector<float> signals; ///< In the order of signals().
    float shortness = 0;
    float lineBase = 0;
    float linePerLogStudent = 0;
    float lineOfFew = 0;
    float perLogTask = 0;
    float part = 0;
    float shortPart = 0;
    float reference = 0;
    float referencedShare = 0; ///< A share, and not evidence.
    float strong = 0;
    float borderline = 0;
    float perLogBulk = 0;
};

const Weights& fittedWeights();

/// From 1 for no code at all, to 0.14 at 50 tokens and next to nothing at 300.
inline float shortnessOf(float tokens) {
    const float share = 30 / (30 + tokens);
    return share * share;
}

/// The evidence at which a pair is flagged, among so many students who worked apart.
float lineAmong(float students, const Weights& weights);

/// Much prior work is as many more chances as a larger class would be. Beyond so many, it is of other tasks.
constexpr std::size_t mostRivals = 500;

/// The evidence of two answers that share nothing, whose score is 0.
constexpr float noEvidence = -500;

/// Rises with the evidence. A usual pair has about 0.15, a renamed copy 0.85 and a page of identical code 0.99.
inline float scoreOf(float evidence) {
    // A smooth max(0, evidence), and then nearly 1 - exp(-that / 22), in steps that vectorise.
    const float positive = (evidence + std::sqrt(evidence * evidence + 16)) / 2;
    float rest = 180 / (180 + positive);
    rest *= rest;
    rest *= rest;
    return evidence > noEvidence ? 1 - rest * rest : 0;
}

} // namespace kindred
