#include <QTest>

#include "oracle.h"

#include "match/prev_encoding.h"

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
            std::vector<std::uint64_t> alone;
            for (std::size_t a = 0; a < hashes.size(); ++a) {
                const auto gram = std::span(text).subspan(a, m);
                hashGrams(prevEncode(gram), m, alone);
                QCOMPARE(alone, std::vector{hashes[a]});
                for (std::size_t b = 0; b < a; ++b) {
                    QCOMPARE(hashes[a] == hashes[b], matchUnderRenaming(gram, std::span(text).subspan(b, m)));
                }
            }
        }
    }

    void aShortTextHasNoGrams() {
        std::vector<std::uint64_t> hashes(3);
        hashGrams(prevEncode(parameterized("ab")), 3, hashes);
        QVERIFY(hashes.empty());
    }
};

QTEST_APPLESS_MAIN(ParameterizedTest)
#include "parameterized_test.moc"
