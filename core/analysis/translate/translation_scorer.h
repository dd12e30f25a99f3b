#pragma once

// Scores pairs whose main languages differ, by the rare features of the shared form that both have. Answers to one task
// have much in common in that form, so a pair counts only for what it has beyond its two students' usual likeness to
// work in other languages. Time follows the pairs across languages: a class in one language pays nothing.

#include "analysis/alignment.h"
#include "base/control.h"
#include "match/vocabulary.h"

#include <array>

namespace kindred {

class TranslationScorer {
public:
    /// The first `classSize` sides are the class, and the rest prior work.
    TranslationScorer(std::span<const Side> sides, std::uint32_t classSize, const Control& control);

    /// Raises the evidence for side `a` with each later side in another language, if it is more as a translation.
    /// The unit is that of rank/model.h. Thread-safe.
    void addEvidence(std::size_t a, std::span<float> evidence) const;

    enum Signal : std::uint8_t { Names, Terms, TermPairs, Grams, Flow, SignalCount };
    /// A port is looked for twice: with the names kept, and with them changed.
    enum Reading : std::uint8_t { NamesKept, NamesChanged, ReadingCount };

private:
    using Weights = std::array<std::uint32_t, SignalCount>;
    using Likeness = std::array<double, ReadingCount>;

    struct Feature {
        std::uint16_t weight = 0;
        Signal signal = Terms;
    };
    /// Of the likenesses of some pairs.
    struct Moments {
        double count = 0;
        double sum = 0;
        double squares = 0;

        Moments plus(double times, double likeness) const {
            return {count + times, sum + times * likeness, squares + times * likeness * likeness};
        }
    };
    struct Program {
        std::string_view family;
        std::vector<WordNumber> features;
        Weights totals{};
        std::array<Moments, ReadingCount> usual;
    };

    void weighFeatures(std::span<const std::vector<std::uint64_t>> keys);
    bool areCompared(std::size_t a, std::size_t b) const;
    std::vector<Weights> sharedWith(std::size_t a) const;
    Likeness likenessOf(std::size_t a, std::size_t b, const Weights& shared) const;
    double usualFor(std::size_t program, Reading reading, double likeness) const;

    std::uint32_t classSize_;
    std::vector<Program> programs_; ///< By SubmissionId. Empty if no two are compared.
    std::vector<Feature> features_;
    Postings<std::uint32_t> holders_; ///< Of each feature, grouped by family.
    std::array<Moments, ReadingCount> usual_;
};

} // namespace kindred
