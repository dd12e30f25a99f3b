#pragma once

// Text as the words that a name could be made of, in any script and however they are joined.

#include "base/ids.h"

#include <string>
#include <string_view>
#include <vector>

namespace kindred {

struct NameWord {
    ByteRange bytes;
    std::string folded;
    bool capital = false;
    bool alone = false; ///< A single letter of a script that is written without spaces.
    bool isAscii = true;
};

std::vector<NameWord> nameWordsIn(std::string_view text);

std::string initialOf(std::string_view word);
/// Whether its first letter is a word by itself.
bool standsAlone(std::string_view word);

} // namespace kindred
