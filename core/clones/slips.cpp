#include "clones/slips.h"

#include "match/vocabulary.h"

#include <algorithm>

namespace kindred::clones {
namespace {

/// What became of one of the model's names.
struct Fate {
    const Token* from = nullptr;
    std::array<const Token*, 2> partners{};
    std::array<std::uint32_t, 2> uses{};
};

class Fates {
public:
    /// Returns false once there is more disorder than one slip explains.
    bool add(std::span<const Token> model, std::span<const Token> copy) {
        for (std::size_t index = 0; index < model.size(); ++index) {
            // The compiler would catch a slip in a type, which a name or `::` follows.
            if (!isParameter(model[index].symbol) ||
                (index + 1 < model.size() &&
                 (isParameter(model[index + 1].symbol) || model[index + 1].symbol == fixedSymbol("::")))) {
                continue;
            }
            // `point.x` and `x` are different things.
            const Symbol before = index == 0 ? 0 : model[index - 1].symbol;
            const bool isMember =
                before == fixedSymbol(".") || before == fixedSymbol("->") || before == fixedSymbol("::");
            const std::uint32_t id = ids_.add(model[index].symbol ^ (isMember ? 1U : 0U));
            if (id == fates_.size()) {
                fates_.push_back({&model[index], {&copy[index]}});
            }
            Fate& fate = fates_[id];
            const std::size_t which = copy[index].symbol == fate.partners[0]->symbol ? 0 : 1;
            if (fate.partners[which] == nullptr) {
                fate.partners[which] = &copy[index];
                split_.push_back(id);
            }
            ++fate.uses[which];
            if (split_.size() > 1 || copy[index].symbol != fate.partners[which]->symbol) {
                return false;
            }
        }
        return true;
    }

    std::optional<Slip> slip(bool sameShape) const {
        if (split_.empty()) {
            return std::nullopt;
        }
        const Fate& fate = fates_[split_[0]];
        const std::size_t odd = fate.uses[0] < fate.uses[1] ? 0 : 1;
        const Slip found{fate.from, fate.partners[1 - odd], fate.partners[odd], fate.uses[1 - odd]};
        // The old name left standing is a slip on less evidence than some third name is.
        const bool isTelling = found.found->symbol == found.from->symbol ? found.renamedUses >= (sameShape ? 2U : 3U)
                                                                         : sameShape && found.renamedUses >= 3;
        if (fate.uses[odd] != 1 || found.to->symbol == found.from->symbol || !isTelling) {
            return std::nullopt;
        }
        return found;
    }

private:
    Vocabulary<Symbol> ids_;
    std::vector<Fate> fates_;
    std::vector<std::uint32_t> split_; ///< The names that have two partners.
};

} // namespace

std::optional<Slip> findSlip(const CodeBase& code, Fragment model, Fragment copy) {
    constexpr std::uint32_t reach = 4;
    Fates fates;
    std::uint32_t paired = 0;
    std::uint32_t next = copy.begin;
    for (std::uint32_t position = model.begin; position < model.end; ++position) {
        const std::span<const Token> tokens = code.tokensOf({position, position + 1});
        for (std::uint32_t other = next; other < std::min(next + reach, copy.end); ++other) {
            if (code[other].shape == code[position].shape && code.sizeOf({other, other + 1}) == tokens.size()) {
                if (!fates.add(tokens, code.tokensOf({other, other + 1}))) {
                    return std::nullopt;
                }
                next = other + 1;
                paired += static_cast<std::uint32_t>(tokens.size());
                break;
            }
        }
    }
    const std::uint32_t size = std::max(code.sizeOf(model), code.sizeOf(copy));
    return paired * 4 >= size * 3 ? fates.slip(paired == size) : std::nullopt;
}

} // namespace kindred::clones
