#include "exact_rivals.h"
#include "suites.h"

#include "match/bit_sbi.h"

#include <memory>

namespace kindred::bench {

namespace {

Search sbi(Bytes text, std::span<const Bytes> patterns, unsigned threads = 1, SbiIndex index = SbiIndex::Direct) {
    return [text, threads, engine = std::make_shared<Sbi<std::uint8_t>>(patterns, index)] {
        std::vector<Tally> tallies(threads);
        engine->scan(text, {.threads = threads}, [&](Task task, std::span<const Hit> hits) {
            Tally tally;
            tally.add(hits);
            tallies[task.worker].add(tally);
        });
        Tally total;
        for (const Tally tally : tallies) {
            total.add(tally);
        }
        return total;
    };
}

/// One pattern's time depends on its letters, so eight are searched for, one after the other.
void raceOnePattern(Scoreboard& board, const std::string& kind, const Text& text) {
    const std::vector<Bytes> patterns = piecesOf(text, 8, 16);
    const auto inTurn = [&](const auto& make) -> Search {
        std::vector<Search> searches;
        searches.reserve(patterns.size());
        for (const Bytes& pattern : patterns) {
            searches.push_back(make(text, std::span(&pattern, 1)));
        }
        return [searches] {
            Tally tally;
            for (const Search& search : searches) {
                tally.add(search());
            }
            return tally;
        };
    };
    board.race(kind + ", one pattern of 16 bytes, 8 times",
               {{"SBI", inTurn([](Bytes all, std::span<const Bytes> one) { return sbi(all, one); })},
                {"std::boyer_moore_searcher", inTurn(standardBoyerMoore), 2.5},
                {"memmem", inTurn(libraryMemmem)}});
}

void raceManyPatterns(Scoreboard& board, const std::string& kind, const Text& text) {
    for (const std::size_t length : {16, 64}) {
        for (const std::size_t count : {160, 10'000}) {
            const std::vector<Bytes> patterns = piecesOf(text, count, length);
            std::vector<Runner> runners{{"SBI", sbi(text, patterns)}};
            if (const std::optional<Runner> rival = hyperscan(text, patterns)) {
                runners.push_back({rival->name, rival->search, length == 16 ? 1.0 : 2.0});
            }
            const bool isPapersCase = count == 160 && length == 16;
            if (isPapersCase) {
                runners.push_back({"Aho-Corasick", ahoCorasick(text, patterns), 10.0});
                runners.push_back({"packed SBI", sbi(text, patterns, 1, SbiIndex::Packed)});
            }
            const std::string title =
                kind + ", " + std::to_string(count) + " patterns of " + std::to_string(length) + " bytes";
            board.race(title, runners);
            if (isPapersCase) {
                board.race(title,
                           {{"SBI on two threads", sbi(text, patterns, 2)}, {"one thread", runners[0].search, 1.7}});
            }
        }
    }
}

void raceBits(Scoreboard& board, const Text& noise) {
    const std::vector<Bytes> patterns = piecesOf(noise, 1, 16);
    BitSbi::Bits bits;
    for (std::size_t bit = 0; bit < patterns[0].size() * 8; ++bit) {
        bits.push_back((patterns[0][bit / 8] << bit % 8 & 0x80) != 0);
    }
    const BitSbi engine({&bits, 1});
    const Search search = [&] {
        Tally tally;
        for (const Hit hit : engine.findAll(noise)) {
            tally.add(hit.position / 8, hit.pattern.value);
        }
        return tally;
    };
    board.race("random bytes, one pattern of 128 bits", {{"SBI", sbi(noise, patterns)}, {"bit SBI", search}});
}

/// Every sample passes and every comparison fails late, so the paper's time would grow with the pattern.
void raceWorstCase(Scoreboard& board) {
    const Text run(4'000'000, 'a');
    std::vector<Runner> runners;
    for (const std::size_t length : {100, 10'000, 100'000}) {
        Text pattern(length, 'a');
        pattern.back() = 'b';
        Text shorter(64, 'a');
        shorter[12] = 'b';
        runners.push_back(
            {"SBI, " + std::to_string(length) + " bytes", sbi(run, std::vector<Bytes>{pattern, shorter})});
    }
    board.race("a run of 4 MB, and patterns that nearly match it", runners);
}

} // namespace

void raceSbi(Scoreboard& board, const std::vector<std::string>& course) {
    const Text code = joined(course);
    raceOnePattern(board, "code", code);
    raceManyPatterns(board, "code", code);

    const Text noise = randomText(code.size(), 256);
    raceOnePattern(board, "random bytes", noise);
    raceManyPatterns(board, "random bytes", noise);
    raceBits(board, noise);
    raceWorstCase(board);
}

} // namespace kindred::bench
