#pragma once

// Tells a copy from an idiom. Two tests of one framework are alike because all its tests are, and so are two plug-ins
// of one program. So what two fragments share counts by how few other functions of the project have it, as for a class
// of students, while what differs counts in full. Copies that differ in nothing pass however many there are.
//
// The features that are counted are names, literals, and the shapes of one or two statements. Shapes survive any
// renaming, and names and literals survive edits. Counting is one pass over the tokens, and so is each comparison.

#include "clones/similarity.h"
#include "match/vocabulary.h"

namespace kindred::clones {

/// How rare each feature is in a project.
class FeatureRarity {
public:
    FeatureRarity(const CodeBase& code, const Control& control);

    /// 1 for a feature that only a few functions have, and falling towards 0 as more do.
    float of(std::uint32_t feature) const;

private:
    Vocabulary<std::uint32_t> common_; ///< Only those that are not rare, which are few enough to stay in the cache.
    std::vector<float> rarities_;      ///< By WordNumber.
};

/// Scratch memory for judging pairs of fragments. It is quickest when `a` stays the same from call to call.
class CopyJudge {
public:
    CopyJudge(const CodeBase& code, const FeatureRarity& rarity) : similarity(code), code_(code), rarity_(rarity) {}

    /// None if `b` is less similar to `a` than `least`, or if they share only an idiom.
    std::optional<Member> asCopyOf(Fragment a, Fragment b, float least);

    Similarity similarity;

private:
    struct Feature {
        float rareTokens = 0;
        std::uint32_t lastRound = 0; ///< The latest comparison in which the other fragment had it.
        std::uint32_t content = 0;
    };

    void setFirst(Fragment first);

    const CodeBase& code_;
    const FeatureRarity& rarity_;
    Fragment first_;
    Vocabulary<std::uint32_t> numbers_;
    std::vector<Feature> features_; ///< Of `first_`, by WordNumber.
    std::uint32_t contents_ = 0;    ///< The sum of their `content`.
    std::uint32_t round_ = 0;
};

} // namespace kindred::clones
