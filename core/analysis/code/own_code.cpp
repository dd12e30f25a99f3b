#include "analysis/code/own_code.h"

#include "base/lists.h"

#include <algorithm>

namespace kindred {

std::vector<TokenRange> ownRanges(const MaskedFile& file) {
    std::vector<TokenRange> ranges;
    std::uint32_t position = 0;
    for (const TokenRange masked : file.masked) {
        if (masked.begin > position) {
            ranges.push_back({position, masked.begin});
        }
        position = masked.end;
    }
    const auto end = static_cast<std::uint32_t>(file.file->tokens.code.size());
    if (end > position) {
        ranges.push_back({position, end});
    }
    return ranges;
}

std::span<const Token> ownTokens(const MaskedFile& file, std::vector<Token>& buffer) {
    const std::vector<Token>& code = file.file->tokens.code;
    if (file.masked.empty()) {
        return code;
    }
    buffer.clear();
    for (const TokenRange range : ownRanges(file)) {
        buffer.insert(buffer.end(), code.begin() + range.begin, code.begin() + range.end);
    }
    return buffer;
}

std::size_t tokensIn(std::span<const TokenRange> ranges) {
    return sumOf(ranges, &TokenRange::size);
}

std::size_t ownTokenCount(std::span<const MaskedFile> side) {
    return sumOf(side, [](const MaskedFile& file) { return file.file->tokens.code.size() - tokensIn(file.masked); });
}

std::size_t medianOwnTokens(std::span<const Side> sides) {
    std::vector<std::size_t> sizes = mapped(sides, ownTokenCount);
    const auto middle = sizes.begin() + std::ssize(sizes) / 2;
    std::ranges::nth_element(sizes, middle);
    return *middle;
}

Side unmasked(std::span<const FilePtr> files) {
    return mapped(files, [](const FilePtr& file) { return MaskedFile{file}; });
}

std::vector<TokenRange> joined(std::vector<TokenRange> ranges) {
    std::ranges::sort(ranges);
    std::size_t count = 0;
    for (const TokenRange range : ranges) {
        if (count > 0 && range.begin <= ranges[count - 1].end) {
            ranges[count - 1].end = std::max(ranges[count - 1].end, range.end);
        } else {
            ranges[count++] = range;
        }
    }
    ranges.resize(count);
    return ranges;
}

void joinMasks(Side& side) {
    for (MaskedFile& file : side) {
        file.masked = joined(std::move(file.masked));
    }
}

std::uint32_t maskedIn(const MaskedFile& file, TokenRange range) {
    std::uint32_t count = 0;
    for (auto masked = std::ranges::upper_bound(file.masked, range.begin, {}, &TokenRange::end);
         masked != file.masked.end() && masked->begin < range.end; ++masked) {
        count += std::min(masked->end, range.end) - std::max(masked->begin, range.begin);
    }
    return count;
}

TokenRange inWholeStatements(TokenRange given, std::span<const Token> code) {
    constexpr std::uint32_t furthest = 80; // Tokens: a longer statement is a table of data.
    TokenRange tokens = given;
    while (tokens.begin > 0 && given.begin - tokens.begin < furthest && !code[tokens.begin].startsStatement) {
        --tokens.begin;
    }
    while (tokens.end < code.size() && tokens.end - given.end < furthest && !code[tokens.end].startsStatement) {
        ++tokens.end;
    }
    return tokens;
}

std::vector<Symbol> symbolsOf(std::span<const Token> tokens) {
    std::vector<Symbol> symbols(tokens.size());
    std::ranges::transform(tokens, symbols.begin(), &Token::symbol);
    return symbols;
}

} // namespace kindred
