#pragma once

// One name is typed in several ways where its own letters are not at hand: Müller as "muller" and "mueller", Жуков as
// "zhukov" and "zukov". Text is folded in the first way, and a known name in all of them.

#include <string>
#include <string_view>
#include <vector>

namespace kindred {

/// Appends the letter in lower case and without accents, and in Latin letters if it is Cyrillic or Greek.
void appendFolded(std::string& folded, char32_t letter);

/// The name itself, and then its other usual spellings.
std::vector<std::string> spellingsOf(std::string_view name);

} // namespace kindred
