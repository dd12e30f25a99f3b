#include "clones/slips.h"

#include "lex/word_set.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace kindred::clones {
namespace {

/// A use of a name in the model, and what stands there in the copy.
struct Use {
    const Token* model = nullptr;
    const Token* copy = nullptr;
    bool declares = false;
};

/// What became of one of the model's names: at most two other names, each with its first use.
struct Mapping {
    std::array<Use, 2> firsts{};
    std::array<std::uint32_t, 2> counts{};
};

class Renaming {
public:
    /// Takes two statements of one shape. Returns false once there is more disorder than one slip explains.
    bool add(std::span<const Token> model, std::span<const Token> copy) {
        for (std::size_t index = 0; index < model.size(); ++index) {
            const Symbol before = index == 0 ? 0 : model[index - 1].symbol;
            const Symbol after = index + 1 == model.size() ? 0 : model[index + 1].symbol;
            // The compiler would catch a slip in a type.
            const bool isType = isParameter(after) || after == fixedSymbol("::") || before == fixedSymbol("new");
            if (!isParameter(model[index].symbol) || isType) {
                continue;
            }
            // `point.x` and `x` are different things.
            const bool isMember = WordSet(".", "->", "::").has(before);
            const WordNumber name = names_.add(model[index].symbol ^ (isMember ? 1U : 0U));
            Mapping& mapping = name < mappings_.size() ? mappings_[name] : mappings_.emplace_back();
            const std::size_t which =
                mapping.counts[0] == 0 || copy[index].symbol == mapping.firsts[0].copy->symbol ? 0 : 1;
            if (mapping.counts[which]++ == 0) {
                const bool declares = after == fixedSymbol("=") && (isParameter(before) || before == fixedSymbol(">"));
                mapping.firsts[which] = {&model[index], &copy[index], declares};
                split_.insert(split_.end(), which, name);
            }
            if (split_.size() > 1 || copy[index].symbol != mapping.firsts[which].copy->symbol) {
                return false;
            }
        }
        return true;
    }

    /// Of the one name that became two. Null if there is none.
    const Mapping* split() const { return split_.empty() ? nullptr : &mappings_[split_[0]]; }

private:
    Vocabulary<Symbol> names_;
    std::vector<Mapping> mappings_; ///< By WordNumber.
    std::vector<WordNumber> split_;
};

/// Pairs statements of one shape, in order. Returns their tokens, or 0 if they are no renaming.
std::uint32_t pairStatements(const CodeBase& code, Fragment model, Fragment copy, Renaming& renaming) {
    constexpr std::uint32_t reach = 4; // Passes over an added `if` with its body.
    std::uint32_t paired = 0;
    std::uint32_t next = copy.begin;
    for (std::uint32_t position = model.begin; position < model.end; ++position) {
        const std::span<const Token> tokens = code.tokensOf({position, position + 1});
        for (std::uint32_t other = next; other < std::min(next + reach, copy.end); ++other) {
            if (code[other].shape == code[position].shape && code.sizeAt(other) == tokens.size()) {
                if (!renaming.add(tokens, code.tokensOf({other, other + 1}))) {
                    return 0;
                }
                next = other + 1;
                paired += static_cast<std::uint32_t>(tokens.size());
                break;
            }
        }
    }
    return paired;
}

/// Whether two names are half the same at their ends, as `minX` and `minY` are. The eye passes over such a slip.
bool lookAlike(std::string_view a, std::string_view b) {
    const auto prefix = std::ranges::mismatch(a, b).in1 - a.begin();
    const auto suffix = std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
    return static_cast<std::size_t>(prefix + suffix) * 2 + 1 >= std::max(a.size(), b.size());
}

/// The share of these signs that hold. Each is more common in real bugs than in differences that were meant.
float suspicionOf(const RenamingSlip& slip, bool sameShape, bool isTest) {
    const std::array signs{slip.found == slip.from, lookAlike(slip.from, slip.to), slip.renamedUses >= 3, sameShape,
                           !isTest};
    return static_cast<float>(std::ranges::count(signs, true)) / signs.size();
}

std::optional<RenamingSlip> findSlip(const CodeBase& code, Fragment model, Fragment copy) {
    Renaming renaming;
    const std::uint32_t paired = pairStatements(code, model, copy, renaming);
    const std::uint32_t size = std::max(code.sizeOf(model), code.sizeOf(copy));
    const Mapping* mapping = renaming.split();
    if (paired * 4 < size * 3 || mapping == nullptr) {
        return std::nullopt;
    }
    const std::size_t rarer = mapping->counts[0] < mapping->counts[1] ? 0 : 1;
    const Use odd = mapping->firsts[rarer];
    const Token& to = *mapping->firsts[1 - rarer].copy;
    const std::uint32_t renamedUses = mapping->counts[1 - rarer];
    const std::string& text = code.fileOf(copy).text;
    // The old name left standing is a slip on less evidence than some third name is.
    const bool sameShape = paired == size;
    const bool isTelling =
        odd.copy->symbol == odd.model->symbol
            ? renamedUses >= (sameShape ? 2U : 3U)
            : sameShape && renamedUses >= 3 && lookAlike(odd.copy->spelling(text), to.spelling(text));
    // Code that works with both names, as with two corners of a box, mixes them on purpose.
    const bool isMeant = odd.declares || std::ranges::count(code.tokensOf(model), to.symbol, &Token::symbol) > 0;
    if (mapping->counts[rarer] != 1 || !isTelling || isMeant) {
        return std::nullopt;
    }
    RenamingSlip slip{.bytes = odd.copy->bytes(),
                      .from = std::string(odd.model->spelling(code.fileOf(model).text)),
                      .to = std::string(to.spelling(text)),
                      .found = std::string(odd.copy->spelling(text)),
                      .renamedUses = renamedUses,
                      .modelBytes = odd.model->bytes()};
    slip.suspicion = suspicionOf(slip, sameShape, code[copy.begin].isTest);
    return slip;
}

bool isVerbatim(const CodeBase& code, Fragment a, Fragment b) {
    return std::ranges::equal(code.statementsIn(a), code.statementsIn(b), {}, &Statement::text, &Statement::text);
}

} // namespace

std::vector<RenamingSlip> findSlips(const CodeBase& code, const Cluster& cluster) {
    constexpr float leastSimilarity = 0.75F; // Below it too few statements could be paired.
    std::vector<RenamingSlip> slips;
    std::vector<bool> hasSlip(cluster.size());
    const auto add = [&](std::uint32_t model, std::uint32_t copy) {
        std::optional<RenamingSlip> slip =
            hasSlip[copy] ? std::nullopt : findSlip(code, cluster[model].fragment, cluster[copy].fragment);
        if (slip) {
            slip->instance = copy;
            slip->model = model;
            slips.push_back(std::move(*slip));
            hasSlip[copy] = true;
        }
        return slip.has_value();
    };
    // Each member is compared with the earliest of its own shape, or else with the first.
    std::unordered_map<std::uint64_t, std::uint32_t> earliest;
    for (std::uint32_t index = 0; index < cluster.size(); ++index) {
        const Member& member = cluster[index];
        std::uint64_t shape = 0;
        for (const Statement& statement : code.statementsIn(member.fragment)) {
            shape = combine(shape, statement.shape);
        }
        const auto [twin, isNew] = earliest.emplace(shape, index);
        const std::uint32_t other = isNew ? 0 : twin->second;
        const bool mayHaveSlip =
            member.similarity < 1 ? other != 0 || member.similarity >= leastSimilarity : cluster[other].similarity < 1;
        // Nothing says which is the copy, so the slip may be in either.
        if (mayHaveSlip && !isVerbatim(code, cluster[other].fragment, member.fragment) && !add(other, index)) {
            add(index, other);
        }
    }
    std::ranges::stable_sort(slips, std::greater{}, &RenamingSlip::suspicion);
    return slips;
}

} // namespace kindred::clones
