#pragma once

#include "lex/token.h"

#include <algorithm>
#include <array>

namespace kindred {

/// A few spellings, to be told from other tokens by their symbols, whether or not the language reserves them.
template <std::size_t Count>
class WordSet {
public:
    template <class... Spellings>
    constexpr explicit WordSet(Spellings... spellings) : symbols_{fixedSymbol(spellings)...} {
        std::fill(symbols_.begin() + Count, symbols_.end(), symbols_[0]);
    }

    bool has(Symbol symbol) const {
        // All are compared, which takes a few vector steps and no branch.
        Symbol found = 0;
        for (const Symbol own : symbols_) {
            found |= own == (symbol & ~parameterBit) ? 1 : 0;
        }
        return found != 0;
    }
    bool has(const Token& token) const { return has(token.symbol); }

private:
    std::array<Symbol, (Count + 3) / 4 * 4> symbols_;
};

template <class... Spellings>
WordSet(Spellings...) -> WordSet<sizeof...(Spellings)>;

} // namespace kindred
