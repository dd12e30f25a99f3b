// What every language must do. tests/lex/samples/ has a file for each language. In it, the word "remark" stands only in
// comments, "literal" in strings, "imported" in imports and "total" in names, and the line with "second program"
// divides two unrelated programs.

#include <QDir>
#include <QRegularExpression>
#include <QTest>

#include "analysis/analysis.h"
#include "lex/lexer.h"

#include <algorithm>

#include <ranges>

using namespace kindred;

namespace {

/// Adds a row for each language, with the columns `language` and `text`. A language without a sample gets no text.
void addSampleRows() {
    QTest::addColumn<QByteArray>("language");
    QTest::addColumn<QByteArray>("text");
    const QFileInfoList files = QDir(KINDRED_TEST_DIR "/lex/samples").entryInfoList(QDir::Files);
    for (const Language& language : languages()) {
        QByteArray text;
        for (const QFileInfo& info : files) {
            QFile file(info.filePath());
            if (languageNamed(info.suffix().toStdString()) == &language && file.open(QIODevice::ReadOnly)) {
                text = file.readAll();
            }
        }
        const QByteArray name = QByteArray::fromStdString(std::string(language.name));
        QTest::newRow(name) << name << text;
    }
}

std::vector<Token> allTokens(const LexedText& tokens) {
    std::vector<Token> all(tokens.code.size() + tokens.aside.size());
    std::ranges::merge(tokens.code, tokens.aside, all.begin(), {}, &Token::offset, &Token::offset);
    return all;
}

/// Other names, line ends and indentation, with blank lines and wider gaps.
QByteArray disguised(const QByteArray& original, const Language& language) {
    QByteArray text = original;
    const std::vector<Token> code = lex(original.toStdString(), language).code;
    for (const Token& token : std::views::reverse(code)) {
        if (token.symbol == fixedSymbol("(") || token.symbol == fixedSymbol(",")) {
            text.insert(token.bytes().end, "  ");
        }
    }
    QString renamed = QString::fromUtf8(text).replace("\n ", "\n\t ").replace("\n", "\r\n\r\n");
    for (const QString name : {"total", "items", "bound"}) {
        renamed.replace(QRegularExpression("\\b" + name + "\\b", QRegularExpression::CaseInsensitiveOption),
                        "мой_" + name);
    }
    return renamed.toUtf8();
}

Submission submission(const std::string& id, const QByteArray& text, const Language& language) {
    return {.id = id, .name = id, .files = {makeSourceFile("sample", text.toStdString(), language)}};
}

} // namespace

class LanguageContractTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { addSampleRows(); }
    void init();
    void lexesAwkwardLiteralsAndComments();
    void lexesEveryPrefix();
    void findsARenamedAndReformattedCopyWhole();
    void findsNothingBetweenDifferentPrograms();

private:
    Analysis compare(const QByteArray& a, const QByteArray& b) const;

    const Language* language_ = nullptr;
    QByteArray text_;
};

void LanguageContractTest::init() {
    QFETCH_GLOBAL(QByteArray, language);
    QFETCH_GLOBAL(QByteArray, text);
    QVERIFY2(!text.isEmpty(), "the language has no sample");
    language_ = languageNamed(language.toStdString());
    text_ = text;
}

Analysis LanguageContractTest::compare(const QByteArray& a, const QByteArray& b) const {
    return analyse(std::make_shared<Cohort>(
        Cohort{.submissions = {submission("a", a, *language_), submission("b", b, *language_)}}));
}

void LanguageContractTest::lexesAwkwardLiteralsAndComments() {
    const std::vector<Token> tokens = allTokens(lex(text_.toStdString(), *language_));
    const QByteArray lower = text_.toLower();
    const QMap<QByteArray, TokenKind> kinds = {{"remark", TokenKind::Comment},
                                               {"literal", TokenKind::String},
                                               {"imported", TokenKind::Import},
                                               {"total", TokenKind::Identifier}};
    for (const auto& [word, kind] : kinds.asKeyValueRange()) {
        for (qsizetype offset = lower.indexOf(word); offset >= 0; offset = lower.indexOf(word, offset + 1)) {
            const auto token =
                std::ranges::find_if(tokens, [&](const Token& each) { return each.bytes().contains(offset); });
            QVERIFY2(token != tokens.end() && token->kind == kind, text_.mid(offset, 40));
        }
    }
}

void LanguageContractTest::lexesEveryPrefix() {
    for (qsizetype length = 0; length <= text_.size(); ++length) {
        std::uint32_t end = 0;
        for (const Token& token : allTokens(lex(text_.first(length).toStdString(), *language_))) {
            QVERIFY2(token.offset >= end && token.length > 0 && token.bytes().end <= length, text_.first(length));
            end = token.bytes().end;
        }
    }
}

void LanguageContractTest::findsARenamedAndReformattedCopyWhole() {
    const Analysis analysis = compare(text_, disguised(text_, *language_));
    QCOMPARE(analysis.pairs.size(), 1U);
    const AlignmentPtr alignment = alignmentOf(analysis, analysis.pairs[0]);
    QCOMPARE(alignment->matches.size(), 1U);
    QCOMPARE(alignment->matches[0].kind, text_.contains("total") ? MatchKind::Renamed : MatchKind::Exact);
    QCOMPARE(alignment->coverageA, 1.0F);
    QCOMPARE(alignment->coverageB, 1.0F);
}

void LanguageContractTest::findsNothingBetweenDifferentPrograms() {
    const qsizetype marker = text_.toLower().indexOf("second program");
    QVERIFY(marker > 0);
    const qsizetype border = text_.lastIndexOf('\n', marker) + 1;
    const Analysis analysis = compare(text_.first(border), text_.sliced(border));
    QVERIFY(std::ranges::none_of(analysis.pairs, &Pair::flagged));
    QVERIFY(alignmentOf(analysis, {.a = SubmissionId(0), .b = SubmissionId(1)})->matches.empty());
}

QTEST_GUILESS_MAIN(LanguageContractTest)
#include "language_contract_test.moc"
