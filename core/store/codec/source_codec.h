#pragma once

// Submissions as bytes. Tokens are stored, never lexed again, so stored matches outlive changes to the lexers.

#include "ingest/cohort.h"
#include "store/codec/codec.h"

namespace kindred::store {

/// A library keeps the symbols of code tokens apart, in a form that can be searched. They are then read as 0.
enum class CodeSymbols : std::uint8_t { Included, Apart };

void fields(Codec& codec, FilePtr& pointer, CodeSymbols symbols = CodeSymbols::Included);
void fields(Codec& codec, Submission& submission, CodeSymbols symbols = CodeSymbols::Included);

} // namespace kindred::store
