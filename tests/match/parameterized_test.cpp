#include <QTest>

#include "engines.h"

#include "base/error.h"
#include "match/gram_index.h"

using namespace kindred;
using namespace kindred::oracle;

namespace {

std::string spelled(const std::vector<PrevCode>& codes) {
    std::string text;
    for (const PrevCode code : codes) {
        text += static_cast<char>(isParameter(code) ? '0' + (code ^ parameterBit) : code);
    }
    return text;
}

std::string bitString(Bytes coded) {
    std::string text;
    for (std::size_t bit = 0; bit < coded.size() * 8; ++bit) {
        text += static_cast<char>('0' + (coded[bit / 8] >> bit % 8 & 1));
    }
    return text;
}

std::string codeOf(WordRank rank) {
    return bitString(wbtcEncode(std::vector{rank})).substr(0, wbtcCode(rank).length);
}

} // namespace

class ParameterizedTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void encodesThePapersWords() {
        const std::vector<std::pair<std::string, std::string>> table{
            {"ABAA", "0021"}, {"BABA", "0022"}, {"DEDE", "0022"},   {"ABAD", "0020"},   {"EDEB", "0020"},
            {"fcfg", "0020"}, {"BCDD", "0001"}, {"ACBB", "0001"},   {"DEBB", "0001"},   {"eabb", "0001"},
            {"BBAA", "0101"}, {"", ""},         {"acgac", "00033"}, {"aabac", "01020"}, {"aa+ac", "01+20"}};
        for (const auto& [word, encoding] : table) {
            QCOMPARE(spelled(prevEncode(parameterized(word))), encoding);
        }
    }

    void encodesThousandsOfNames() {
        Word text;
        for (Symbol i = 0; i < 10'000; ++i) {
            text.push_back(parameterBit | i % 5'000);
        }
        const std::vector<PrevCode> codes = prevEncode(text);
        for (std::size_t i = 0; i < text.size(); ++i) {
            QCOMPARE(codes[i], parameterBit | (i < 5'000 ? 0 : 5'000));
        }
    }

    void equalEncodingsMeanARenaming() {
        const Words words = allWords(parameterized("abc+"), 4, 4);
        for (const Word& a : words) {
            for (const Word& b : words) {
                QCOMPARE(prevEncode(a) == prevEncode(b), matchUnderRenaming(a, b));
            }
        }
    }

    void commonPrefixOfWindowsIsTheLongestThatMatches() {
        std::mt19937 random(1);
        for (int round = 0; round < 2'000; ++round) {
            const Word text = (round % 2 == 0 ? randomWord : repetitiveWord)(random, parameterized("abc+"), 60);
            const std::vector<PrevCode> codes = prevEncode(text);
            const std::size_t a = random() % 60;
            const std::size_t b = random() % 60;
            std::size_t length = 0;
            while (std::max(a, b) + length < text.size() &&
                   matchUnderRenaming(std::span(text).subspan(a, length + 1), std::span(text).subspan(b, length + 1))) {
                ++length;
            }
            QCOMPARE(commonPrefixUnderRenaming(std::span(codes).subspan(a), std::span(codes).subspan(b)), length);
        }
    }

    void gramsHashAlikeExactlyWhenTheyMatch() {
        std::mt19937 random(2);
        std::vector<std::uint64_t> hashes;
        for (std::uint32_t m = 1; m <= 40; ++m) {
            const Word text = (m % 3 == 0 ? repetitiveWord : randomWord)(random, parameterized("abc+"), 120);
            hashGrams(prevEncode(text), m, hashes);
            QCOMPARE(hashes.size(), text.size() - m + 1);
            std::vector<std::uint32_t> shortHashes;
            hashShortGrams(prevEncode(text), m, shortHashes);
            QCOMPARE(shortHashes.size(), hashes.size());
            std::vector<std::uint64_t> alone;
            for (std::size_t a = 0; a < hashes.size(); ++a) {
                const auto gram = std::span(text).subspan(a, m);
                hashGrams(prevEncode(gram), m, alone);
                QCOMPARE(alone, std::vector{hashes[a]});
                for (std::size_t b = 0; b < a; ++b) {
                    QCOMPARE(hashes[a] == hashes[b], matchUnderRenaming(gram, std::span(text).subspan(b, m)));
                    QCOMPARE(shortHashes[a] == shortHashes[b], hashes[a] == hashes[b]);
                }
            }
        }
    }

    void aShortTextHasNoGrams() {
        std::vector<std::uint64_t> hashes(3);
        hashGrams(prevEncode(parameterized("ab")), 3, hashes);
        std::vector<std::uint32_t> shortHashes(3);
        hashShortGrams(prevEncode(parameterized("ab")), 3, shortHashes);
        QVERIFY(hashes.empty() && shortHashes.empty());
    }

    void shortGramsHashAlikeThroughoutALongText() {
        std::vector<std::uint32_t> hashes;
        std::vector<Symbol> text(5000);
        std::ranges::generate(text, [next = 0U]() mutable { return next++ % 7; });
        hashShortGrams(text, 8, hashes);
        QVERIFY(hashes[0] != hashes[1] && std::equal(hashes.begin() + 7, hashes.end(), hashes.begin()));
    }

    void packsThePapersIndexes() {
        const std::vector<std::pair<std::string, std::uint64_t>> table{{"ABAA", 9},  {"BABA", 10},  {"DEDE", 10},
                                                                       {"ABAD", 8},  {"abae", 8},   {"BCDD", 1},
                                                                       {"BBAA", 17}, {"acgac", 27}, {"aabac", 144}};
        for (const auto& [word, index] : table) {
            QCOMPARE(gramIndex(prevEncode(parameterized(word))), index);
        }
        QVERIFY(gramIndex(prevEncode(parameterized("aa+ac"))) != gramIndex(prevEncode(parameterized("aa-ac"))));
    }

    void codesThePapersVocabulary() {
        enum : std::uint64_t { Aatt, Ccgg, Gata, Cgac, Acac, Absent };
        std::vector<WordRank> ranks;
        const WbtcVocabulary vocabulary(std::vector<std::uint64_t>{Aatt, Ccgg, Gata, Cgac, Aatt, Gata, Gata, Acac},
                                        ranks);
        QCOMPARE(vocabulary.words(), (std::vector<std::uint64_t>{Gata, Aatt, Ccgg, Cgac, Acac}));
        QCOMPARE(vocabulary.rankOf(Cgac), std::optional<WordRank>(3));
        QVERIFY(!vocabulary.rankOf(Absent));
        QCOMPARE(bitString(wbtcEncode(ranks)), std::string("1000010100101001011101") + "00");
        const std::vector<std::string> codes{"01", "10", "0001", "0010", "1101", "1110", "000001"};
        for (WordRank rank = 0; rank < codes.size(); ++rank) {
            QCOMPARE(codeOf(rank), codes[rank]);
        }
    }

    void decodesFromAnyBit() {
        std::mt19937 random(3);
        std::vector<WordRank> ranks{std::numeric_limits<WordRank>::max(), 0};
        while (ranks.size() < 100) {
            const auto number = static_cast<WordRank>(random());
            ranks.push_back(number >> random() % 32);
        }
        const std::vector<std::uint8_t> coded = wbtcEncode(ranks);
        auto next = ranks.begin();
        std::size_t nextStart = 0;
        for (std::size_t bit = 0; bit < coded.size() * 8 + 20; ++bit) {
            if (bit > nextStart && next != ranks.end()) {
                nextStart += wbtcCode(*next++).length;
            }
            QCOMPARE(wbtcDecode(coded, bit), std::vector(next, ranks.end()));
        }
        QCOMPARE(wbtcDecode(coded, 1, 2), (std::vector{ranks[1], ranks[2]}));
        QVERIFY_THROWS_EXCEPTION(Error, wbtcDecode(std::vector<std::uint8_t>(9, 0xff)));
    }

    void searchesThePapersWords() {
        const auto encoded = [](std::initializer_list<std::string> words) {
            std::vector<std::vector<PrevCode>> codes;
            for (const std::string& word : words) {
                codes.push_back(prevEncode(parameterized(word)));
            }
            return codes;
        };
        const Mpm mpm(encoded({"ABAA", "BABAA", "BCDD", "ACBB", "DEDEBB"}), {}, {.length = 4, .step = 1});
        // 0001 is the most frequent m-gram, then 0021, 0022 and 0020.
        QCOMPARE(bitString(mpm.coded(4)), std::string("0001001001") + "000000");
        std::vector<Hits> hits(mpm.textCount());
        mpm.search(spansOf(encoded({"ABAA", "BABAA", "BBAAB"})), {},
                   [&](Task task, std::span<const Hit> found) { hits[task.index].assign(found.begin(), found.end()); });
        QVERIFY(hits == (std::vector<Hits>{{{0, PatternId(0)}}, {{0, PatternId(1)}, {1, PatternId(0)}}, {}, {}, {}}));
    }

    void mpmAgreesOnAllShortStrings() {
        for (const auto& [alphabet, longest] : {std::pair(parameterized("ab"), 9), std::pair(parameterized("ab+"), 6),
                                                std::pair(parameterized("abc"), 6)}) {
            const Words patterns = allWords(alphabet, 1, longest / 2 + 1);
            for (const Word& text : allWords(alphabet, 0, longest)) {
                const Hits expected = findRenamed(text, patterns);
                QVERIFY(findWithMpm(text, patterns, {2, 1}) == expected);
                QVERIFY(findWithMpm(text, patterns, {2, 2}) == expected);
            }
        }
    }

    void mpmAgreesOnRandomAndRepetitiveStrings() {
        const Words alphabets{parameterized("ab"), parameterized("abc+"), parameterized("abcdefghij(),;=")};
        for (unsigned seed = 0; seed < 600; ++seed) {
            std::mt19937 random(seed);
            const std::size_t length = 1 + random() % (seed % 10 == 0 ? 6'000 : 400);
            const Word text = (seed % 4 == 0 ? repetitiveWord : randomWord)(random, alphabets[seed % 3], length);
            Words patterns = piecesOf(random, text, 1 + random() % 20, 1 + seed % 40, 10 + seed % 40 * 3);
            for (Word& pattern : patterns) {
                std::ranges::transform(pattern, pattern.begin(),
                                       [](Symbol symbol) { return isParameter(symbol) ? symbol + 100 : symbol; });
            }
            const GramCut cut = seed % 5 < 2 ? GramCut{} : GramCut{1 + seed % 23, 1 + seed / 5 % 9};
            QVERIFY2(findWithMpm(text, patterns, cut) == findRenamed(text, patterns),
                     qPrintable(QString::number(seed)));
        }
    }

    void oneRenamingMustHoldForTheWholePattern() {
        const std::string middle(60, '+');
        const Word text = parameterized("x" + middle + "y;z" + middle + "z");
        QVERIFY(findWithMpm(text, {parameterized("a" + middle + "a")}, {}) == (Hits{{63, PatternId(0)}}));
    }
};

QTEST_APPLESS_MAIN(ParameterizedTest)
#include "parameterized_test.moc"
