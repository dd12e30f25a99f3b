#pragma once

#include "race.h"
#include "texts.h"

namespace kindred::bench {

/// Each takes the files of a C++ course, and adds the kinds of text that its paper used.
void raceSbi(Scoreboard& board, const std::vector<std::string>& course);
void raceMpm(Scoreboard& board, const std::vector<std::string>& course);
void raceDea(Scoreboard& board, const std::vector<std::string>& course);

} // namespace kindred::bench
