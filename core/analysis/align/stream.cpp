#include "analysis/align/stream.h"

#include "analysis/code/own_code.h"
#include "analysis/code/spellings.h"
#include "match/positions.h"
#include "match/processor.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

namespace kindred {
namespace {

std::uint8_t weightOf(Symbol symbol) {
    using namespace spelt;
    constexpr std::uint8_t punctuation = 4;
    constexpr std::uint8_t other = 10;
    // Each is compared, so that many tokens go at a step.
    constexpr std::array marks{openRound, closeRound, openBrace, closeBrace, closeSquare, semicolon, comma, dot, scope};
    bool isMark = false;
    for (const Symbol mark : marks) {
        isMark = either(isMark, symbol == mark);
    }
    return isMark ? punctuation : other;
}

} // namespace

Stream::Stream(const TaskedSide& tasked, std::string_view family) {
    const Side& side = tasked.files;
    std::uint32_t end = 1;
    for (std::size_t index = 0; index < side.size(); ++index) {
        if (side[index].file->language->family != family) {
            continue;
        }
        const std::uint32_t begin = end;
        for (const TokenRange range : ownRanges(side[index])) {
            pieces.push_back({end, {FileId(index), range}});
            end += range.size();
        }
        if (end > begin) {
            files.push_back({{begin, end++}, FileId(index), tasked.tasks[index]});
        }
    }
    symbols.resize(end);
    shapes.resize(end);
    codes.resize(end);
    names.resize(end);
    weights.resize(end);
    starts.resize(end, 1);
    taken.resize(end, 1);
    for (const File& file : files) {
        std::fill_n(taken.begin() + file.tokens.begin, file.tokens.size(), 0);
    }

    for (const Piece& piece : pieces) {
        const auto tokens = std::span(side[piece.source.file.value].file->tokens.code)
                                .subspan(piece.source.tokens.begin, piece.source.tokens.size());
        std::ranges::transform(tokens, &symbols[piece.begin], [](const Token& token) { return token.symbol; });
        std::ranges::transform(tokens, &codes[piece.begin], [](const Token& token) { return token.shape(); });
        std::ranges::transform(tokens, &starts[piece.begin], [](const Token& token) { return token.startsStatement; });
    }
    runFastest([this] {
        std::ranges::transform(symbols, weights.data(), weightOf);
        std::ranges::transform(codes, shapes.data(), [](Symbol shape) { return std::min(shape, anyName); });
    });
    const std::vector<std::uint32_t> namePositions =
        positionsWhere(end, [this](std::uint32_t at) { return isParameter(symbols[at]); });
    Vocabulary<Symbol> ids;
    std::vector<std::uint32_t> lastUses(namePositions.size()); // By name.
    for (const std::uint32_t at : namePositions) {
        // The same as prevEncode(), which would number the names again.
        lastUses[ids.size()] = at;
        const WordNumber name = ids.add(symbols[at]);
        names[at] = name + 1;
        codes[at] = parameterBit | (at - std::exchange(lastUses[name], at));
    }
    nameCount = ids.size();
}

const Stream::Piece& Stream::pieceAt(std::uint32_t position) const {
    return *std::prev(std::ranges::upper_bound(pieces, position, {}, &Piece::begin));
}

void Stream::take(TokenRange range) {
    std::fill_n(taken.begin() + range.begin, range.size(), 1);
}

std::vector<TokenRange> Stream::freeRanges(std::uint32_t shortest) const {
    const auto next = [this](std::uint32_t from, int value) {
        const auto* found = static_cast<const std::uint8_t*>(std::memchr(taken.data() + from, value, size() - from));
        return found == nullptr ? size() : static_cast<std::uint32_t>(found - taken.data());
    };
    std::vector<TokenRange> ranges;
    for (std::uint32_t begin = next(0, 0); begin < size();) {
        const std::uint32_t end = next(begin, 1);
        if (end - begin >= shortest) {
            ranges.push_back({begin, end});
        }
        begin = next(end, 0);
    }
    return ranges;
}

} // namespace kindred
