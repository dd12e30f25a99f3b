#include "analysis/translate/translation_scorer.h"

#include "analysis/translate/shared_form.h"
#include "lex/lexicon.h"
#include "match/prev_encoding.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace kindred {
namespace {

using enum TranslationScorer::Signal;

/// What a feature weighs that only two programs have. Whole weights add up alike in any order.
constexpr double rarestWeight = 64;

/// Work done apart has an excess near 0, and a port 0.3 to 0.7. This puts the line of a class of forty at 0.3.
constexpr double evidencePerExcess = 55;
/// Without its names, honest code is that much likelier to look alike.
constexpr double namelessAllowance = 0.15;
// However alike two short programs are, it takes about ten rare m-grams to reach the line.
constexpr double mostWithoutRareGrams = 10;
constexpr double evidencePerRareGram = 0.7;

/// `maxLoad` and `max_weight` have `max` in common.
template <class Visit>
void forEachPart(std::string_view name, Visit visit) {
    const auto isLower = [](char byte) { return byte >= 'a' && byte <= 'z'; };
    const auto isUpper = [](char byte) { return byte >= 'A' && byte <= 'Z'; };
    std::size_t begin = 0;
    for (std::size_t end = 1; end <= name.size(); ++end) {
        if (end == name.size() || name[end] == '_' || (isUpper(name[end]) && isLower(name[end - 1]))) {
            visit(name.substr(begin, end - begin));
            begin = end;
        }
    }
}

class FeatureKeys {
public:
    void add(const SharedForm& form, const SourceFile& file) {
        std::vector<Symbol> symbols(form.terms.size());
        std::ranges::transform(form.terms, symbols.begin(), &Term::symbol);
        const std::vector<PrevCode> codes = prevEncode(symbols);
        // A term says about as much as two tokens, so four are half a statement and seldom span an edit.
        std::vector<std::uint64_t> grams;
        hashGrams(codes, 4, grams);
        std::ranges::for_each(grams, [this](std::uint64_t gram) { add(Grams, gram); });

        std::vector<std::uint64_t> contexts(codes.size());
        for (const SharedStatement& statement : form.statements) {
            const auto shapeAt = [&](std::uint32_t at) {
                return statement.terms.contains(at) ? std::min(codes[at], parameterBit) : 0;
            };
            for (std::uint32_t at = statement.terms.begin; at < statement.terms.end; ++at) {
                add(Terms, symbols[at]);
                if (at > statement.terms.begin) {
                    add(TermPairs, combine(combine(0, symbols[at - 1]), symbols[at]));
                }
                if (!isParameter(codes[at])) {
                    continue;
                }
                add(Names, symbols[at]);
                forEachPart(file.tokens.code[form.terms[at].token].spelling(file.text),
                            [this](std::string_view part) { add(Names, plainName(part) | parameterBit); });
                // How a variable is used here, and how it was used last.
                contexts[at] = combine(combine(combine(1, shapeAt(at - 1)), shapeAt(at + 1)), shapeAt(at + 2));
                if (const std::uint32_t distance = codes[at] ^ parameterBit; distance > 0) {
                    add(Flow, combine(contexts[at - distance], contexts[at]));
                }
            }
        }
    }

    /// A key's low byte is its signal.
    std::vector<std::uint64_t> distinct() && {
        std::ranges::sort(keys_);
        return {keys_.begin(), std::ranges::unique(keys_).begin()};
    }

private:
    void add(TranslationScorer::Signal signal, std::uint64_t hash) { keys_.push_back(scramble(hash) << 8 | signal); }

    std::vector<std::uint64_t> keys_;
};

} // namespace

TranslationScorer::TranslationScorer(std::span<const Side> sides, std::uint32_t classSize, const Control& control)
    : classSize_(classSize), programs_(sides.size()) {
    std::ranges::transform(sides, programs_.begin(), [](const Side& side) { return Program{mainFamilyOf(side)}; });
    const auto first = static_cast<std::size_t>(
        std::ranges::find_if_not(programs_, &std::string_view::empty, &Program::family) - programs_.begin());
    bool isMixed = false;
    for (std::size_t other = first; other < programs_.size(); ++other) {
        isMixed = isMixed || areCompared(first, other);
    }
    if (!isMixed) {
        programs_ = {};
        return;
    }

    std::vector<std::vector<std::uint64_t>> keys(sides.size());
    parallelFor(sides.size(), control, Stage::Indexing, [&](Task task) {
        const Side& side = sides[task.index];
        const std::vector<SharedForm> forms = sharedFormsOf(side, programs_[task.index].family);
        FeatureKeys own;
        for (std::size_t file = 0; file < side.size(); ++file) {
            own.add(forms[file], *side[file].file);
        }
        keys[task.index] = std::move(own).distinct();
    });
    weighFeatures(keys);

    parallelFor(programs_.size(), control, Stage::Ranking, [this](Task task) {
        const std::vector<Weights> shared = sharedWith(task.index);
        for (std::size_t other = 0; other < programs_.size(); ++other) {
            if (areCompared(task.index, other)) {
                std::array<Moments, ReadingCount>& usual = programs_[task.index].usual;
                std::ranges::transform(usual, likenessOf(task.index, other, shared[other]), usual.begin(),
                                       [](Moments moments, double likeness) { return moments.plus(1, likeness); });
            }
        }
    });
    // Each pair is in the moments of both its programs.
    for (const Program& program : programs_) {
        std::ranges::transform(usual_, program.usual, usual_.begin(), [](Moments all, Moments own) {
            return Moments{all.count + own.count / 2, all.sum + own.sum / 2, all.squares + own.squares / 2};
        });
    }
}

void TranslationScorer::weighFeatures(std::span<const std::vector<std::uint64_t>> keys) {
    std::vector<std::uint32_t> byFamily(programs_.size());
    std::iota(byFamily.begin(), byFamily.end(), 0);
    std::ranges::stable_sort(byFamily, {}, [this](std::uint32_t index) { return programs_[index].family; });
    Vocabulary<std::uint64_t> vocabulary;
    for (std::size_t index = 0; index < programs_.size(); ++index) {
        for (const std::uint64_t key : keys[index]) {
            programs_[index].features.push_back(vocabulary.add(key));
            features_.resize(vocabulary.size(), {.signal = static_cast<Signal>(key & 0xff)});
        }
    }
    holders_ = Postings<std::uint32_t>(features_.size(), [&](auto post) {
        for (const std::uint32_t index : byFamily) {
            std::ranges::for_each(programs_[index].features, [&](WordNumber feature) { post(feature, index); });
        }
    });

    const double size = static_cast<double>(std::min<std::size_t>(classSize_ + 1, programs_.size())) + 1;
    for (WordNumber feature = 0; feature < features_.size(); ++feature) {
        const std::span<const std::uint32_t> holders = holders_[feature];
        // What several have, all in one language, is that language's idiom or a template. No port would keep it.
        if (holders.size() == 1 || programs_[holders.front()].family != programs_[holders.back()].family) {
            // Prior work counts once, so that references which agree do not make their code common.
            const auto students =
                std::ranges::count_if(holders, [this](std::uint32_t holder) { return holder < classSize_; });
            const double rarity =
                std::log(size / static_cast<double>(std::min(students + 1, std::ssize(holders)))) / std::log(size / 2);
            features_[feature].weight = static_cast<std::uint16_t>(std::lround(rarestWeight * rarity));
        }
    }
    for (Program& program : programs_) {
        for (const WordNumber feature : program.features) {
            program.totals[features_[feature].signal] += features_[feature].weight;
        }
    }
}

bool TranslationScorer::areCompared(std::size_t a, std::size_t b) const {
    return std::min(a, b) < classSize_ && !programs_[a].family.empty() && !programs_[b].family.empty() &&
           programs_[a].family != programs_[b].family;
}

std::vector<TranslationScorer::Weights> TranslationScorer::sharedWith(std::size_t a) const {
    std::vector<Weights> shared(programs_.size());
    for (const WordNumber number : programs_[a].features) {
        const Feature feature = features_[number];
        const std::span<const std::uint32_t> holders =
            feature.weight == 0 ? std::span<const std::uint32_t>() : holders_[number];
        const auto own = std::ranges::equal_range(holders, programs_[a].family, {},
                                                  [this](std::uint32_t holder) { return programs_[holder].family; });
        const auto add = [&](std::uint32_t holder) { shared[holder][feature.signal] += feature.weight; };
        std::for_each(holders.begin(), own.begin(), add);
        std::for_each(own.end(), holders.end(), add);
    }
    return shared;
}

TranslationScorer::Likeness TranslationScorer::likenessOf(std::size_t a, std::size_t b, const Weights& shared) const {
    const auto share = [&](Signal signal) {
        // Three features more on each side, so that one-liners are not all alike. The smaller side counts most, since
        // a port must spell out what its language's library lacks.
        const double smaller = std::min(programs_[a].totals[signal], programs_[b].totals[signal]) + 3 * rarestWeight;
        const double larger = std::max(programs_[a].totals[signal], programs_[b].totals[signal]) + 3 * rarestWeight;
        return shared[signal] / std::sqrt(smaller * std::sqrt(smaller * larger));
    };
    return {(share(Names) + share(Terms) + share(TermPairs) + share(Grams)) / 4, (share(Grams) + share(Flow)) / 2};
}

/// A standard deviation above the mean of the program's other pairs. Where those are few it leans on the class's pairs,
/// and where those are few on what honest classes have.
double TranslationScorer::usualFor(std::size_t program, Reading reading, double likeness) const {
    constexpr Moments honest{1, 0.1, 0.0125};
    const auto leaning = [likeness](Moments own, Moments wider) {
        own = own.plus(-1, likeness);
        const double count = own.count + 1;
        return Moments{1, (own.sum + wider.sum) / count, (own.squares + wider.squares) / count};
    };
    const Moments usual = leaning(programs_[program].usual[reading], leaning(usual_[reading], honest));
    return usual.sum + std::sqrt(std::max(0.0, usual.squares - usual.sum * usual.sum));
}

void TranslationScorer::addEvidence(std::size_t a, std::span<float> evidence) const {
    if (programs_.empty()) {
        return;
    }
    const std::vector<Weights> shared = sharedWith(a);
    for (std::size_t b = a + 1; b < programs_.size(); ++b) {
        if (!areCompared(a, b) || shared[b] == Weights{}) {
            continue;
        }
        const Likeness likeness = likenessOf(a, b, shared[b]);
        const auto excess = [&](Reading reading) {
            return likeness[reading] -
                   std::midpoint(usualFor(a, reading, likeness[reading]), usualFor(b, reading, likeness[reading]));
        };
        const double byShare =
            evidencePerExcess * std::max(excess(NamesKept), excess(NamesChanged) - namelessAllowance);
        const double byAmount = mostWithoutRareGrams + evidencePerRareGram * shared[b][Grams] / rarestWeight;
        evidence[b] = std::max(evidence[b], static_cast<float>(std::min(byShare, byAmount)));
    }
}

} // namespace kindred
