#include "analysis/align/stream.h"

#include "analysis/code/own_code.h"
#include "analysis/code/spellings.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace kindred {
namespace {

std::uint8_t weightOf(Symbol symbol) {
    using namespace spelt;
    constexpr std::uint8_t punctuation = 4;
    constexpr std::uint8_t other = 10;
    const int isPunctuation = int{symbol == openRound} | int{symbol == closeRound} | int{symbol == openBrace} |
                              int{symbol == closeBrace} | int{symbol == closeSquare} | int{symbol == semicolon} |
                              int{symbol == comma} | int{symbol == dot} | int{symbol == scope};
    return isPunctuation != 0 ? punctuation : other;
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

    std::vector<std::uint32_t> namePositions(end);
    std::size_t found = 0;
    for (const Piece& piece : pieces) {
        const Token* token = side[piece.source.file.value].file->tokens.code.data() + piece.source.tokens.begin;
        for (std::uint32_t at = piece.begin; at < piece.begin + piece.source.tokens.size(); ++at, ++token) {
            symbols[at] = token->symbol;
            codes[at] = token->shape();
            starts[at] = token->startsStatement ? 1 : 0;
            namePositions[found] = at;
            found += isParameter(token->symbol) ? 1 : 0;
        }
    }
    std::ranges::transform(symbols, weights.begin(), weightOf);
    std::ranges::transform(codes, shapes.begin(), [](Symbol shape) { return std::min(shape, anyName); });
    Vocabulary<Symbol> ids;
    std::vector<std::uint32_t> lastUses(found); // By name.
    for (const std::uint32_t at : std::span(namePositions).first(found)) {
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
