#include "analysis/search/piece_set.h"

#include "match/processor.h"

#include <array>

namespace kindred {
namespace {

// Compilers use vector instructions for loops of a fixed length, so a file is taken a block at a time.
constexpr std::uint32_t blockWindows = 128;
/// Room for a piece to reach past a block's last window, in whole vectors.
constexpr std::uint32_t overhang = 16;
static_assert(overhang >= PieceSet::longestPiece);

using BlockCodes = std::array<PrevCode, blockWindows + overhang>;

/// A code's part in the quick hash of a window, which is the sum of these.
constexpr std::uint32_t termOf(PrevCode code, std::uint32_t offset) {
    return inWindow(code, offset) * (static_cast<std::uint32_t>(scramble(offset + 1)) | 1);
}

/// Prev-encodes the first tokens. It looks back only as far as a piece is long, which needs no table of names.
BlockCodes encodeBlock(std::span<const Token> tokens) {
    std::array<Symbol, overhang + BlockCodes().size()> padded{};
    Symbol* const symbols = &padded[overhang];
    for (std::size_t at = 0; at < std::min(tokens.size(), BlockCodes().size()); ++at) {
        symbols[at] = tokens[at].shape();
    }
    BlockCodes codes;
    for (std::size_t at = 0; at < codes.size(); ++at) {
        codes[at] = std::min(symbols[at], parameterBit);
    }
    for (std::uint32_t distance = PieceSet::longestPiece - 1; distance > 0; --distance) {
        const Symbol* const earlier = symbols - distance;
        for (std::size_t at = 0; at < codes.size(); ++at) {
            codes[at] = symbols[at] == earlier[at] && isParameter(symbols[at]) ? parameterBit | distance : codes[at];
        }
    }
    return codes;
}

} // namespace

PieceSet::Key PieceSet::keyOf(std::span<const PrevCode> piece) {
    Key key{.hash = hashWindow(piece, piece.size())};
    for (const PrevCode code : piece) {
        key.quickHash += termOf(code, key.length++);
    }
    return key;
}

WordNumber PieceSet::add(Key key) {
    filter_->set(key.quickHash >> (32 - filterBits));
    lengths_.set(key.length);
    return pieces_.add(key.hash);
}

void PieceSet::findInBlock(std::span<const Token> rest, std::uint32_t start, std::vector<Occurrence>& found) const {
    const BlockCodes codes = encodeBlock(rest);
    std::array<std::uint32_t, blockWindows> quickHashes{};
    std::array<std::uint32_t, blockWindows> passed;
    std::array<std::uint64_t, blockWindows> hashes;
    for (std::uint32_t length = 1; length <= std::min<std::size_t>(longestPiece, rest.size()); ++length) {
        const PrevCode* const lastCodes = &codes[length - 1];
        for (std::size_t at = 0; at < blockWindows; ++at) {
            quickHashes[at] += termOf(lastCodes[at], length - 1);
        }
        if (!lengths_[length]) {
            continue;
        }
        // Three loops and not one, so that no step waits for the memory that the last one asked for.
        std::size_t count = 0;
        for (std::uint32_t at = 0; at < std::min<std::size_t>(blockWindows, rest.size() - length + 1); ++at) {
            passed[count] = at;
            count += (*filter_)[quickHashes[at] >> (32 - filterBits)] ? 1 : 0;
        }
        for (std::size_t index = 0; index < count; ++index) {
            hashes[index] = hashWindow(std::span(codes).subspan(passed[index], length), length);
            pieces_.expect(hashes[index]);
        }
        for (std::size_t index = 0; index < count; ++index) {
            if (const WordNumber piece = pieces_.find(hashes[index]); piece != noWord) {
                found.push_back({start + passed[index], piece});
            }
        }
    }
}

void PieceSet::findIn(std::span<const Token> tokens, std::vector<Occurrence>& found) const {
    runFastest([&] {
        for (std::uint32_t start = 0; start < tokens.size(); start += blockWindows) {
            findInBlock(tokens.subspan(start), start, found);
        }
    });
}

} // namespace kindred
