#include "clones/test_code.h"

#include "ingest/text/strings.h"
#include "lex/word_set.h"

namespace kindred::clones {
namespace {

/// The words of "HTTPServerTest", "test_server" or "server.spec", in lower case.
std::vector<std::string> wordsOfName(std::string_view name) {
    const auto isLower = [&](std::size_t index) { return index < name.size() && name[index] >= 'a'; };
    std::vector<std::string> words;
    for (std::size_t index = 0; index < name.size(); ++index) {
        if (!isLetter(name[index])) {
            continue;
        }
        if (index == 0 || !isLetter(name[index - 1]) ||
            (!isLower(index) && (isLower(index - 1) || isLower(index + 1)))) {
            words.emplace_back();
        }
        words.back() += static_cast<char>(name[index] | 0x20);
    }
    return words;
}

bool isTestWord(std::string_view word) {
    return isListed(word, " test tests unittest unittests testsuite testdata testutil testutils conftest mock mocks ");
}

bool isTestName(std::string_view name) {
    const std::vector<std::string> words = wordsOfName(name);
    return !words.empty() && (isTestWord(words.front()) || isTestWord(words.back()));
}

/// `#ifdef UNIT_TEST`, but not `#ifndef UNIT_TEST` or `#if !defined(UNIT_TEST)`.
bool opensTestSection(std::span<const Token> tokens, std::string_view text) {
    return WordSet("#if", "#ifdef").has(tokens[0]) && tokens.size() > 1 && tokens[1].symbol != fixedSymbol("!") &&
           std::ranges::any_of(tokens, [&](const Token& token) {
               return token.kind == TokenKind::Identifier && isTestName(token.spelling(text));
           });
}

/// `#[cfg(test)]`, `#[tokio::test]`, `@Test`, `[Fact]` or `TEST_F(`.
bool startsWithTestMark(std::span<const Token> tokens) {
    constexpr WordSet macros("TEST", "TEST_F", "TEST_P", "TEST_CASE", "BOOST_AUTO_TEST_CASE");
    constexpr WordSet marks("test", "rstest", "Test", "ParameterizedTest", "Fact", "Theory", "TestMethod");
    if (tokens.size() < 2 || !WordSet("#", "@", "[").has(tokens[0])) {
        return tokens.size() > 2 && macros.has(tokens[0]) && tokens.back().symbol == fixedSymbol("{");
    }
    for (const Token& token : tokens) {
        if (marks.has(token)) {
            return true;
        }
        if (token.kind == TokenKind::Keyword || WordSet("not", "any", "cfg_attr").has(token)) {
            break;
        }
    }
    return false;
}

} // namespace

bool isTestPath(std::string_view path) {
    const std::string_view name = ingest::baseName(path);
    for (const std::string_view folder : split(path.substr(0, path.size() - name.size()), "/")) {
        if (isTestName(folder) || isListed(lowered(folder), " spec e2e __fixtures__ ")) {
            return true;
        }
    }
    const std::string_view stem = name.substr(0, name.rfind('.'));
    return isTestName(stem) || stem.ends_with(".spec") || stem.ends_with("_spec") || stem.starts_with("tst_");
}

void markTests(const SourceFile& file, std::span<Statement> statements, std::uint32_t first) {
    const auto count = static_cast<std::uint32_t>(statements.size() - 1);
    std::uint32_t testEnd = isTestPath(file.path) ? count : 0;
    int openSections = 0; // The `#if`s that are open within a test section, with its own.
    for (std::uint32_t index = 0; index < count; ++index) {
        Statement& statement = statements[index];
        const std::span<const Token> tokens =
            std::span(file.tokens.code).subspan(statement.token, statements[index + 1].token - statement.token);
        if (openSections > 0) {
            statement.isTest = true;
            openSections += WordSet("#if", "#ifdef", "#ifndef").has(tokens[0]) ? 1 : 0;
            openSections -= WordSet("#endif").has(tokens[0]) || (openSections == 1 && WordSet("#else").has(tokens[0]));
            continue;
        }
        if (index >= testEnd && opensTestSection(tokens, file.text)) {
            openSections = 1;
        } else if (index >= testEnd && startsWithTestMark(tokens)) {
            // Where lines end statements, a mark is a statement of its own.
            const bool isAlone = statement.role != Statement::Role::Header && tokens.back().symbol != fixedSymbol(";");
            const Statement& marked = statements[isAlone ? index + 1 : index];
            testEnd = marked.role == Statement::Role::Header ? marked.partner - first : index + 1;
        }
        statement.isTest = index < testEnd || openSections > 0;
    }
}

} // namespace kindred::clones
