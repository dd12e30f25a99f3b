#include <QTest>

#include <random>
#include <set>

#include "analysis/search/class_search.h"
#include "analysis/search/spread.h"
#include "base/error.h"
#include "lex/shapes.h"
#include "tests/report/invented_class.h"

using namespace kindred;
using namespace kindred::test;

namespace {

using Kind = SearchPattern::Kind;

FilePtr fileIn(std::string_view language, std::string text) {
    return makeSourceFile("file", std::move(text), *languageNamed(language));
}

SearchQuery queryFor(Kind kind, std::initializer_list<std::string> texts, SearchEngine engine = SearchEngine::Auto) {
    SearchQuery query{.engine = engine};
    for (const std::string& text : texts) {
        query.patterns.push_back({PatternId(query.patterns.size()), kind, text});
    }
    return query;
}

std::string withLineAdded(std::string code, std::size_t after) {
    return code.insert(code.find('\n', after) + 1, "        report(new int[] {});\n");
}

Cohort classOf(const std::vector<std::string>& programs) {
    Cohort cohort;
    for (const std::string& program : programs) {
        const std::string id = 's' + std::to_string(cohort.submissions.size());
        cohort.submissions.push_back(studentWith(id, id, program));
    }
    return cohort;
}

Pair alignedPair(const Cohort& cohort, std::size_t a, std::size_t b) {
    const auto sideOf = [&](std::size_t id) { return Side{{cohort.submissions[id].files.front(), {}}}; };
    return {.a = SubmissionId(a),
            .b = SubmissionId(b),
            .alignment = std::make_shared<Alignment>(align(sideOf(a), sideOf(b), 20))};
}

/// Of the one match between the first two.
std::vector<Holder> holdersIn(const Cohort& cohort) {
    const Pair pair = alignedPair(cohort, 0, 1);
    return SpreadIndex(cohort).holdersOf(pair, *pair.alignment).at(0);
}

} // namespace

class SearchTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void everyTextEngineGivesTheSameHits() {
        const std::vector files{fileIn("java", "int aaa;\r\n// aa é\rint b;"), fileIn("java", "")};
        const FileHits expected{{PatternId(0), {4, 6}, {1, 1}},
                                {PatternId(0), {5, 7}, {1, 1}},
                                {PatternId(0), {13, 15}, {2, 2}},
                                {PatternId(1), {16, 22}, {2, 3}}};
        for (const SearchEngine engine :
             {SearchEngine::Auto, SearchEngine::Sbi, SearchEngine::SbiPacked, SearchEngine::Dea}) {
            QVERIFY(search(files, queryFor(Kind::Text, {"aa", "é\rint", "absent"}, engine)) ==
                    (std::vector{expected, {}}));
        }
    }

    void oneLongFileIsSharedAmongThreads() {
        std::string text;
        for (int line = 0; line < 20'000; ++line) {
            text += "// a needle in a line\n";
        }
        const FileHits hits =
            search(std::vector{fileIn("java", text)}, queryFor(Kind::Text, {"needle"}), {.threads = 3})[0];
        QCOMPARE(hits.size(), 20'000U);
        for (std::uint32_t line = 0; line < hits.size(); ++line) {
            QCOMPARE(hits[line].lines.first, line + 1);
        }
    }

    void refusesWhatCannotBeSought() {
        const std::vector files{fileIn("java", "int a;")};
        QVERIFY_THROWS_EXCEPTION(Error, search(files, queryFor(Kind::Text, {""})));
        QVERIFY_THROWS_EXCEPTION(Error, search(files, queryFor(Kind::Bits, {"012"})));
        QVERIFY_THROWS_EXCEPTION(Error, search(files, queryFor(Kind::Snippet, {"// no code"})));
        QVERIFY_THROWS_EXCEPTION(Error, search(files, queryFor(Kind::Text, {"a"}, SearchEngine::Mpm)));
    }

    void aSnippetNeedsOneConsistentRenaming() {
        const std::string snippet = "for (int i = 0; i < n; i++) total += i;";
        const std::vector files{fileIn("java", "f();\nfor (int k = 1; k < max; k++) // sum\n  sum += k;\n"),
                                fileIn("java", "for (int k = 0; k < max; k++) sum += max;"),
                                fileIn("java", "for (int k = 0; k < sum; k++) sum += k;"),
                                fileIn("c", "for(int j=0;j<n;j++)total+=j;")};
        const std::vector<FileHits> hits = search(files, queryFor(Kind::Snippet, {snippet}));
        QCOMPARE((std::vector{hits[0].size(), hits[1].size(), hits[2].size(), hits[3].size()}),
                 (std::vector<std::size_t>{1, 0, 0, 1}));
        QVERIFY(hits[0][0].lines == (LineSpan{2, 3}));
        QVERIFY(renamesOf(snippet, *files[0], hits[0][0]) ==
                (std::vector<Rename>{{"i", "k", 4}, {"n", "max", 1}, {"total", "sum", 1}}));
    }

    void aSnippetIsFoundInTheCodeOfAPage() {
        const std::vector files{fileIn("html", "<p>Text</p>\n<script>\nsum = sum + f(k)\n</script>\n<p>More</p>"),
                                fileIn("rmarkdown", "Text\n```{r}\nsum = sum + f(k)\n```\n"),
                                fileIn("quarto", "Text\n```{python}\nsum = sum + f(k)\n```\n")};
        const std::string snippet = "total = total + f(k)";
        const std::vector<FileHits> hits = search(files, queryFor(Kind::Snippet, {snippet}));
        for (std::size_t file = 0; file < files.size(); ++file) {
            QCOMPARE(hits[file].size(), 1U);
            QCOMPARE(hits[file][0].lines.first, 3U);
            QVERIFY(renamesOf(snippet, *files[file], hits[file][0]) == (std::vector<Rename>{{"total", "sum", 2}}));
        }
        QCOMPARE(search(files, queryFor(Kind::Snippet, {"<p>Words</p>"}))[0].size(), 2U);
    }

    void aBlankLineIsNoLiteral() { QCOMPARE(literalsIn("a\n \t\r\n\n b \n"), (std::vector<std::string>{"a", " b "})); }

    void editedCopiesOfASnippetComeLast() {
        const Cohort cohort =
            classOf({withLineAdded(inventedProgram(1, "x"), 500), inventedProgram(2, "y"), inventedProgram(1, "z")});
        SearchQuery query = queryFor(Kind::Snippet, {inventedProgram(1, "w")});
        QCOMPARE(searchClass(cohort, query).size(), 1U);
        query.partialSnippets = true;
        const std::vector<StudentHits> students = searchClass(cohort, query);
        QCOMPARE(students.size(), 2U);
        QVERIFY(students[0].submission == SubmissionId(2) && !students[0].partial && students[0].hits.size() == 1);
        QVERIFY(students[1].submission == SubmissionId(0) && students[1].partial);
    }

    void aMatchThatNobodyElseHasHasNoHolders() { QVERIFY(holdersIn(inventedClass()).empty()); }

    void renamedAndLightlyEditedCopiesHoldAMatch() {
        const Cohort cohort =
            classOf({inventedProgram(1, "a"), inventedProgram(1, "b"), inventedProgram(2, "c"),
                     inventedProgram(3, "d") + inventedProgram(1, "d"),
                     withLineAdded(withLineAdded(inventedProgram(1, "e"), 300), 900), inventedProgram(1, "f", 15)});
        const std::vector<Holder> holders = holdersIn(cohort);
        QCOMPARE(holders.size(), 2U);
        const auto tokensOf = [](const std::string& code) {
            return static_cast<std::uint32_t>(fileIn("java", code)->tokens.code.size());
        };
        const std::uint32_t before = tokensOf(inventedProgram(3, "d"));
        const std::uint32_t end = before + tokensOf(inventedProgram(1, "d"));
        QVERIFY(holders[0].submission == SubmissionId(3) && holders[0].whole);
        // The opening lines are those of the first class too.
        QVERIFY(holders[0].passage.tokens.begin <= before + 20 && holders[0].passage.tokens.end == end);
        QVERIFY(holders[1].submission == SubmissionId(4) && holders[1].whole);
    }

    void theSourceOfAnEditedMatchHoldsIt() {
        const Cohort cohort = classOf({withLineAdded(inventedProgram(1, "a"), 400),
                                       withLineAdded(inventedProgram(1, "b"), 800), inventedProgram(1, "c")});
        QCOMPARE(alignedPair(cohort, 0, 1).alignment->matches.at(0).kind, MatchKind::Edited);
        QCOMPARE(holdersIn(cohort).size(), 1U);
    }

    void piecesFarApartStillHoldAMatch() {
        std::string scattered = inventedProgram(1, "c");
        scattered.insert(scattered.find('\n', scattered.size() / 2) + 1, inventedProgram(9, "pad", 200));
        QCOMPARE(holdersIn(classOf({inventedProgram(1, "a"), inventedProgram(1, "b"), scattered})).size(), 1U);
    }

    void aShortTableDoesNotHoldALongOne() {
        const auto table = [](int entries) {
            std::string code = "int[] t = {";
            for (int i = 0; i < entries; ++i) {
                code += "0, ";
            }
            return code + "};";
        };
        const std::vector<Holder> holders = holdersIn(classOf({table(500), table(500), table(30), table(500)}));
        QCOMPARE(holders.size(), 1U);
        QVERIFY(holders[0].submission == SubmissionId(3));
    }

    void aHolderOfTwoCopiesIsNamedOnce() {
        Cohort cohort = classOf(std::vector(3, inventedProgram(1, "a")));
        cohort.submissions[2].files.push_back(cohort.submissions[2].files.front());
        QCOMPARE(holdersIn(cohort).size(), 1U);
    }

    void holdersAreTheSameHoweverManyThereAre_data() {
        QTest::addColumn<unsigned>("everyNth");
        QTest::newRow("few, kept as a list") << 40U;
        QTest::newRow("many, kept as bits") << 2U;
    }

    void holdersAreTheSameHoweverManyThereAre() {
        QFETCH(const unsigned, everyNth);
        std::vector<std::string> programs(2, inventedProgram(1, "a"));
        std::vector<SubmissionId> planted;
        while (programs.size() < 200) {
            const bool isCopy = programs.size() % everyNth == 0;
            if (isCopy) {
                planted.emplace_back(programs.size());
            }
            programs.push_back(inventedProgram(isCopy ? 1 : 2, "b"));
        }
        QVERIFY(std::ranges::equal(holdersIn(classOf(programs)), planted, {}, &Holder::submission));
    }

    void askingWhoElseCanBeCancelled() {
        std::stop_source stop;
        stop.request_stop();
        const Cohort cohort = inventedClass();
        const Pair pair = alignedPair(cohort, 0, 1);
        QVERIFY_THROWS_EXCEPTION(Cancelled,
                                 SpreadIndex(cohort).holdersOf(pair, *pair.alignment, {.stop = stop.get_token()}));
    }
};

QTEST_APPLESS_MAIN(SearchTest)
#include "search_test.moc"
