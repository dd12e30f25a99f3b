#pragma once

// Submissions as bytes. Tokens are stored, never lexed again, so stored matches outlive changes to the lexers.

#include "ingest/cohort.h"
#include "store/codec/bytes.h"

#include <functional>
#include <span>

namespace kindred::store {

/// A library keeps the symbols of code tokens apart, in a form that can be searched.
enum class CodeSymbols : std::uint8_t { Included, Apart };

/// Fills in the symbols of a file's code tokens, when they were kept apart.
using SymbolSource = std::function<void(std::span<Token>)>;

void writeFile(Writer& writer, const SourceFile& file, CodeSymbols symbols = CodeSymbols::Included);
FilePtr readFile(Reader& reader, const SymbolSource& apart = {});

void writeSubmission(Writer& writer, const Submission& submission, CodeSymbols symbols = CodeSymbols::Included);
Submission readSubmission(Reader& reader, const SymbolSource& apart = {});

/// Cuts the submissions into stretches of about this much text, each a task for one thread. Returns their ends.
std::vector<std::size_t> batchEnds(std::span<const Submission> submissions, std::size_t textBytes);

} // namespace kindred::store
