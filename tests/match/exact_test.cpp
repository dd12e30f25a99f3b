#include <QTest>

#include "oracle.h"

#include "base/error.h"
#include "match/bit_sbi.h"
#include "match/dea.h"
#include "match/sample_index.h"
#include "match/trie_search.h"

#include <mutex>

using namespace kindred;
using namespace kindred::oracle;

namespace {

Bytes bytesOf(const std::string& text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

/// As the DEA paper writes it.
std::string spelledGaps(const std::string& text, char anchor) {
    std::string spelled(1, anchor);
    for (const std::uint8_t gap : encodeGaps(bytesOf(text), anchor).gaps) {
        spelled += (gap == 0 ? "" : std::to_string(gap)) + anchor;
    }
    return spelled;
}

} // namespace

class ExactTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void sizesTheIndexAsThePaperDoes() {
        const std::vector<std::pair<std::size_t, unsigned>> table{
            {19'999, 16}, {20'000, 17}, {60'000, 18}, {100'000, 19}, {300'000, 20}};
        for (const auto& [entries, bits] : table) {
            QCOMPARE(indexBitsFor(entries), bits);
        }
    }

    void samplesThePapersExample() {
        const std::string text = "Algorithm for pattern ma ";
        const std::string pattern = "pattern";
        for (const SbiIndex kind : {SbiIndex::Direct, SbiIndex::Packed}) {
            SampleIndex index({.sampleBytes = 2, .jump = 6}, kind, 100);
            index.insert(std::vector{bytesOf(pattern)});
            SampleIndex::Starts starts;
            QCOMPARE(index.findStarts(bytesOf(text), 4, starts), 1U);
            QCOMPARE(starts[0], 14);
        }
    }

    void patternsComeAndGo() {
        for (unsigned seed = 0; seed < 8; ++seed) {
            std::mt19937 random(seed);
            const Word text = (seed < 6 ? randomWord : repetitiveWord)(random, fixed("abc"), 300);
            Words patterns = piecesOf(random, text, 10, 1, 40);
            Sbi<Symbol> sbi(spansOf(patterns), seed % 2 == 0 ? SbiIndex::Direct : SbiIndex::Packed);
            for (int round = 0; round < 200; ++round) {
                if (random() % 200 > static_cast<unsigned>(round)) {
                    patterns.push_back(piecesOf(random, text, 1, 1, 40).front());
                    QCOMPARE(sbi.add(patterns.back()).value, patterns.size() - 1);
                } else {
                    const PatternId gone(random() % patterns.size());
                    patterns[gone.value].clear();
                    sbi.remove(gone);
                }
                QVERIFY(round % 5 != 0 || sbi.findAll(text) == findExact(text, patterns));
            }
        }
    }

    void chunksLoseAndRepeatNothing() {
        std::mt19937 random(1);
        const Word text = repetitiveWord(random, fixed("abc"), 100'000);
        const Words patterns = piecesOf(random, text, 6, 2, 60);
        const Sbi<Symbol> sbi(spansOf(patterns));
        const Hits expected = findExact(text, patterns);
        for (const unsigned threads : {1, 3}) {
            std::map<std::size_t, Hits> chunks;
            std::mutex mutex;
            sbi.scan(text, {.threads = threads}, [&](Task task, std::span<const Hit> hits) {
                const std::scoped_lock lock(mutex);
                chunks[task.index].assign(hits.begin(), hits.end());
            });
            Hits hits;
            for (const auto& [index, chunk] : chunks) {
                hits.insert(hits.end(), chunk.begin(), chunk.end());
            }
            QVERIFY(chunks.size() > 2);
            QVERIFY(hits == expected);
        }
    }

    void aScanCanBeCancelled() {
        std::stop_source stop;
        stop.request_stop();
        const Sbi<Symbol> sbi(spansOf({fixed("a")}));
        QVERIFY_THROWS_EXCEPTION(Cancelled, sbi.scan(fixed("aaa"), {.stop = stop.get_token()}, [](Task, auto) {}));
    }

    void theFallbackAgreesOnAllShortStrings() {
        Words patterns = allWords(fixed("ab"), 1, 5);
        std::erase_if(patterns, [turn = 0](const Word&) mutable { return ++turn % 3 == 0; });
        const auto bytes = [](const Word& word) { return std::vector<std::uint8_t>(word.begin(), word.end()); };
        TrieSearch trie(1);
        for (std::size_t index = 0; index < patterns.size(); ++index) {
            trie.add(bytes(patterns[index]), PatternId(index));
        }
        for (const Word& text : allWords(fixed("ab"), 0, 9)) {
            Hits expected = findExact(text, patterns);
            std::erase_if(expected, [](Hit hit) { return hit.position >= 6; });
            QVERIFY(trie.findAll(bytes(text), 6) == expected);
        }
    }

    void findsBitsWhereverTheyStart() {
        for (unsigned seed = 0; seed < 300; ++seed) {
            std::mt19937 random(seed);
            const Word bytes = (seed % 3 == 0 ? repetitiveWord : randomWord)(random, {0x00, 0xff, 0x55, 0x1b, 0xc4},
                                                                             1 + random() % 120);
            const Word text = bitsOf(bytes);
            const Words patterns = seed == 0 ? allWords({0, 1}, 0, 7) : piecesOf(random, text, 4, 1 + seed, 20 + seed);
            std::vector<BitSbi::Bits> bits;
            for (const Word& pattern : patterns) {
                bits.emplace_back(pattern.begin(), pattern.end());
            }
            const BitSbi sbi(bits, seed % 2 == 0 ? SbiIndex::Direct : SbiIndex::Packed);
            QVERIFY(sbi.findAll(std::vector<std::uint8_t>(bytes.begin(), bytes.end())) == findExact(text, patterns));
        }
    }

    void encodesGapsAsThePaperDoes() {
        const std::vector<std::array<std::string, 4>> table{{"cactacgactactcgacgcta", "actacgact", "t5t2t6t", "t5t"},
                                                            {"ababcccabbabbccccabb", "ccabbab", "a1a4a2a6a", "a2a"},
                                                            {"aaatbaaaatabataaatababa", "aaatababa", "b6b7b1b", "b1b"},
                                                            {"atctcagtcagaaccctggtc", "agaccgacc", "g3g6gg", "g3g"},
                                                            {"aacbaaccbcbbbedaaaad", "baaccbcbbb", "c3cc1c", "cc1c"}};
        for (const auto& [text, pattern, encodedText, encodedPattern] : table) {
            const auto anchor = static_cast<char>(Dea(bytesOf(text)).anchorFor(bytesOf(pattern)));
            QCOMPARE(spelledGaps(text, anchor), encodedText);
            QCOMPARE(spelledGaps(pattern, anchor), encodedPattern);
        }
    }

    void shiftsAsQuickSearchDoes() {
        const auto shifts = quickSearchShifts(bytesOf("atcacat"));
        QCOMPARE((std::vector{shifts['c'], shifts['a'], shifts['t'], shifts['g']}), (std::vector{3U, 2U, 1U, 8U}));
    }

    void tellsLongGapsApart() {
        const auto gapped = [](std::size_t gap) { return "x" + std::string(gap, '.') + "x"; };
        const std::string text = gapped(255) + gapped(256) + gapped(300) + gapped(512) + gapped('x');
        Dea dea(bytesOf(text));
        for (const std::size_t gap : {255, 256, 300, 512, 120}) {
            QCOMPARE(dea.findAll(bytesOf(gapped(gap))), std::vector{text.find(gapped(gap))});
        }
    }
};

QTEST_APPLESS_MAIN(ExactTest)
#include "exact_test.moc"
