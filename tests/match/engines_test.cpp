#include <QTest>

#include "engines.h"

using namespace kindred;
using namespace kindred::oracle;

namespace {

struct Case {
    std::string text;
    std::string pattern;
    std::vector<std::size_t> positions;
};

std::vector<Case> cases() {
    return {
        {"Algorithm for pattern ma", "pattern", {14}},
        {"cactacgactactcgacgcta", "actacgact", {1}},
        {"ababcccabbabbccccabb", "ccabbab", {5}},
        {"aaatbaaaatabataaatababa", "aaatababa", {14}},
        {"atctcagtcagaaccctggtc", "agaccgacc", {}},
        {"aacbaaccbcbbbedaaaad", "baaccbcbbb", {3}},
        {"", "a", {}},
        {"abc", "", {}},
        {"abc", "abcd", {}},
        {"abc", "abc", {0}},
        {"aaaaa", "aaa", {0, 1, 2}},
        {"0123456789abcdef-0123456789abcdef", "0123456789abcdef", {0, 17}},
        {"0123456789abcdef-0123456789abcde", "0123456789abcdef", {0}},
        {std::string("\0\xff\0\xff\0", 5), std::string("\0\xff\0", 3), {0, 2}},
        {"x" + std::string(300, '.') + "x" + std::string(44, '.') + "x", "x" + std::string(44, '.') + "x", {301}},
    };
}

} // namespace

class EnginesTest : public QObject {
    Q_OBJECT

    static Engine engine() {
        QFETCH_GLOBAL(int, index);
        return engines()[index];
    }

private Q_SLOTS:
    void initTestCase_data() {
        QTest::addColumn<int>("index");
        int index = 0;
        for (const Engine& each : engines()) {
            QTest::newRow(each.name.c_str()) << index++;
        }
    }

    void table() {
        for (const Case& each : cases()) {
            Hits expected;
            for (const std::size_t position : each.positions) {
                expected.push_back({position, PatternId(0)});
            }
            QVERIFY2(engine().findAll(fixed(each.text), {fixed(each.pattern)}) == expected, each.pattern.c_str());
        }
    }

    void allShortStrings() {
        const Engine tested = engine();
        for (const auto& [alphabet, longest] : {std::pair(fixed("ab"), 9), std::pair(fixed("abc"), 6)}) {
            const Words patterns = allWords(alphabet, 1, longest / 2 + 1);
            for (const Word& text : allWords(alphabet, 0, longest)) {
                QVERIFY(tested.findAll(text, patterns) == findExact(text, patterns));
            }
        }
    }

    void eachShortPatternAlone() {
        const Engine tested = engine();
        Word text;
        for (const Word& word : allWords(fixed("abc"), 1, 4)) {
            text.insert(text.end(), word.begin(), word.end());
        }
        for (const Word& pattern : allWords(fixed("abc"), 1, 6)) {
            QVERIFY(tested.findAll(text, {pattern}) == findExact(text, {pattern}));
        }
    }

    void randomAndRepetitiveStrings() {
        const Engine tested = engine();
        const Words alphabets{fixed("ab"), fixed("acgt"), fixed("the quick\nbrown f\xf6x;{}")};
        for (unsigned seed = 0; seed < 360; ++seed) {
            std::mt19937 random(seed);
            const std::size_t length = 1 + random() % (seed % 10 == 0 ? 20'000 : 700);
            const Word text = (seed % 4 == 0 ? repetitiveWord : randomWord)(random, alphabets[seed % 3], length);
            const std::size_t shortest = 1 + seed % 90;
            const std::size_t count = seed % 7 < 2 ? 1 : 1 + random() % 20;
            const Words patterns = piecesOf(random, text, count, shortest, shortest + (seed % 5 < 2 ? 0 : 70));
            QVERIFY2(tested.findAll(text, patterns) == findExact(text, patterns), qPrintable(QString::number(seed)));
        }
    }

    void longRunsOfOneLetter() {
        Word text(12'000, 'a');
        text[7'000] = 'b';
        Word stray(2'000, 'a');
        stray[1'500] = 'b';
        const Words patterns{Word(2'000, 'a'), stray, Word(1'000, 'a'), Word(2'000, 'a')};
        QVERIFY(engine().findAll(text, patterns) == findExact(text, patterns));
    }
};

QTEST_APPLESS_MAIN(EnginesTest)
#include "engines_test.moc"
