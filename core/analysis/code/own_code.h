#pragma once

#include "analysis/alignment.h"

#include <span>

namespace kindred {

/// The stretches of a file that are not masked, in order.
std::vector<TokenRange> ownRanges(const MaskedFile& file);

/// The tokens of those stretches, end to end. They are copied into `buffer` only if something is masked.
std::span<const Token> ownTokens(const MaskedFile& file, std::vector<Token>& buffer);

std::size_t tokensIn(std::span<const TokenRange> ranges);

std::size_t ownTokenCount(std::span<const MaskedFile> side);

/// There must be at least one side.
std::size_t medianOwnTokens(std::span<const Side> sides);

/// A side on which everything counts.
Side unmasked(std::span<const FilePtr> files);

/// Sorts the ranges, and joins those that touch or overlap.
std::vector<TokenRange> joined(std::vector<TokenRange> ranges);

/// Does so with each file's masks, after more were added.
void joinMasks(Side& side);

/// How many tokens of the range are masked.
std::uint32_t maskedIn(const MaskedFile& file, TokenRange range);

/// Widened to where its first statement starts and its last one ends, unless that is far off.
TokenRange inWholeStatements(TokenRange given, std::span<const Token> code);

std::vector<Symbol> symbolsOf(std::span<const Token> tokens);

} // namespace kindred
