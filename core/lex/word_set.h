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
    constexpr explicit WordSet(Spellings... spellings) : symbols_{fixedSymbol(spellings)...} {}

    bool has(Symbol symbol) const { return std::ranges::find(symbols_, symbol & ~parameterBit) != symbols_.end(); }
    bool has(const Token& token) const { return has(token.symbol); }

private:
    std::array<Symbol, Count> symbols_;
};

template <class... Spellings>
WordSet(Spellings...) -> WordSet<sizeof...(Spellings)>;

} // namespace kindred
