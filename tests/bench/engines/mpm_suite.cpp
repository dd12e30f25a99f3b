#include "suites.h"

#include "base/hash.h"
#include "lex/lexer.h"
#include "match/gram_index.h"
#include "match/mpm.h"

#include <algorithm>
#include <cstdio>
#include <utility>

namespace kindred::bench {

namespace {

using Window = Mpm::Window;

/// Horspool on the index of the window's last q-gram, after Salmela and Tarhio. The paper's takes one pattern;
/// this one also takes several of one length. It is handed the text already prev-encoded.
class Fpbmh {
public:
    Fpbmh(std::span<const Window> patterns, std::size_t firstNumber, std::size_t q)
        : patterns_(patterns), firstNumber_(firstNumber), length_(patterns[0].size()), q_(q),
          bits_(patterns.size() == 1 ? 12 : 16), shifts_(std::size_t{1} << bits_, length_ - q + 1),
          endingWith_(shifts_.size()), next_(patterns.size()) {
        for (std::size_t start = 0; start + q < length_; ++start) {
            for (const Window pattern : patterns) {
                shifts_[slotOf(pattern, start)] = static_cast<std::uint8_t>(length_ - q - start);
            }
        }
        for (std::size_t pattern = 0; pattern < patterns.size(); ++pattern) {
            next_[pattern] = std::exchange(endingWith_[slotOf(patterns[pattern], length_ - q)], pattern + 1);
        }
    }

    void search(Window text, Tally& tally) const {
        for (std::size_t start = 0; start + length_ <= text.size();) {
            const std::size_t slot = slotOf(text, start + length_ - q_);
            for (std::size_t entry = endingWith_[slot]; entry != 0; entry = next_[entry - 1]) {
                if (commonPrefixUnderRenaming(text.subspan(start), patterns_[entry - 1]) == length_) {
                    tally.add(start, firstNumber_ + entry - 1);
                }
            }
            start += shifts_[slot];
        }
    }

private:
    std::size_t slotOf(Window text, std::size_t start) const {
        return combine(0, gramIndex(text.subspan(start, q_))) >> (64 - bits_);
    }

    std::span<const Window> patterns_;
    std::size_t firstNumber_;
    std::size_t length_;
    std::size_t q_;
    unsigned bits_;
    std::vector<std::uint8_t> shifts_;
    std::vector<std::uint8_t> endingWith_;
    std::vector<std::uint8_t> next_;
};

/// With the q that is quickest on the start of this text.
Search fpbmh(Window text, std::span<const Window> patterns, std::size_t perPass) {
    const auto with = [=](Window part, std::size_t q) -> Search {
        return [=] {
            Tally tally;
            for (std::size_t first = 0; first < patterns.size(); first += perPass) {
                Fpbmh(patterns.subspan(first, perPass), first, q).search(part, tally);
            }
            return tally;
        };
    };
    const Window start = text.first(std::min<std::size_t>(text.size(), 200'000));
    std::size_t best = 0;
    double bestSeconds = 1e9;
    for (const std::size_t q : {3, 4, 6, 8, 10, 12, 14, 16}) {
        const double seconds = std::min(secondsOf(with(start, q)), secondsOf(with(start, q)));
        best = seconds < bestSeconds ? q : best;
        bestSeconds = std::min(seconds, bestSeconds);
    }
    return with(text, best);
}

void raceOn(Scoreboard& board, const std::string& kind, const std::vector<Symbol>& symbols, GramCut cut) {
    const Control oneThread{.threads = 1};
    std::vector<std::vector<PrevCode>> texts{prevEncode(symbols)};
    std::optional<Mpm> mpm;
    const double building = secondsOf([&] { mpm.emplace(std::move(texts), oneThread, cut); });
    const Window text = mpm->text(0);
    std::vector<Window> patterns;
    for (const auto piece : piecesOf(symbols, 100, 32)) {
        patterns.push_back(text.subspan(piece.data() - symbols.data(), piece.size()));
    }
    const Search search = [&] {
        Tally tally;
        mpm->search(patterns, oneThread, [&](Task, std::span<const Hit> hits) { tally.add(hits); });
        return tally;
    };
    board.race(kind + ", 100 patterns of 32 in " + std::to_string(text.size()) + " symbols",
               {{"MPM", search},
                {"FPBMH, a pass for each pattern", fpbmh(text, patterns, 1), 3.0},
                {"FPBMH, all in one pass", fpbmh(text, patterns, patterns.size())}});
    std::printf("  coding the text took %.1f ms, and gave %.1f bits a symbol\n", building * 1000,
                8.0 * static_cast<double>(mpm->coded(0).size()) / static_cast<double>(text.size()));
}

std::vector<Symbol> asParameters(const Text& text) {
    std::vector<Symbol> symbols(text.size());
    std::ranges::transform(text, symbols.begin(), [](std::uint8_t letter) { return letter | parameterBit; });
    return symbols;
}

} // namespace

void raceMpm(Scoreboard& board, const std::vector<std::string>& course) {
    std::vector<Symbol> tokens;
    for (const std::string& file : course) {
        std::ranges::transform(lex(file, *languageNamed("cpp")).code, std::back_inserter(tokens), &Token::shape);
    }
    raceOn(board, "code", tokens, {});
    // Short m-grams of nothing but parameters are too much alike.
    constexpr GramCut longGrams{.length = 12, .step = 4};
    raceOn(board, "two letters", asParameters(randomText(2'000'000, 2)), longGrams);
    raceOn(board, "four letters", asParameters(randomText(2'000'000, 4)), longGrams);
    raceOn(board, "English", asParameters(englishText()), longGrams);
}

} // namespace kindred::bench
