#pragma once

#include "lex/language.h"

#include <string>

namespace kindred::ingest {

/// Undoes what a word processor corrects while code is typed into it: `If`, `Total += I` and `count–;`. Offsets stay.
void undoAutocorrect(std::string& text, const Language& language);

} // namespace kindred::ingest
