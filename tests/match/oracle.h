#pragma once

// Plain quadratic matchers that the engines must agree with, and texts to try them on.

#include "match/hit.h"
#include "match/symbol.h"

#include <random>
#include <string>
#include <vector>

namespace kindred::oracle {

using Word = std::vector<Symbol>;
using Words = std::vector<Word>;
using Hits = std::vector<Hit>;

Hits findExact(const Word& text, const Words& patterns);

/// By trying to build the bijection, so it owes nothing to prev-encoding.
bool matchUnderRenaming(std::span<const Symbol> a, std::span<const Symbol> b);
Hits findRenamed(const Word& text, const Words& patterns);

/// Letters of the alphabet are parameters; digits and all else are fixed.
Word parameterized(const std::string& text);
Word fixed(const std::string& text);
/// Eight letters, 0 or 1, for each byte; the most significant first.
Word bitsOf(const Word& bytes);

/// Every word of `shortest` to `longest` letters.
Words allWords(const Word& alphabet, std::size_t shortest, std::size_t longest);
Word randomWord(std::mt19937& random, const Word& alphabet, std::size_t length);
/// A short period, with a stray letter now and then.
Word repetitiveWord(std::mt19937& random, const Word& alphabet, std::size_t length);
/// Pieces of the text, of which every third has one letter changed.
Words piecesOf(std::mt19937& random, const Word& text, std::size_t count, std::size_t shortest, std::size_t longest);

std::vector<std::span<const Symbol>> spansOf(const Words& words);

} // namespace kindred::oracle
