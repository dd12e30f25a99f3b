#include "tests/lex/token_picture.h"

#include <QStringList>

#include <algorithm>

namespace kindred::test {
namespace {

QString pictureOf(const std::vector<Token>& tokens, std::string_view text) {
    const QStringList patterns = {"%1", "%1", "_%1", "#%1", "«%1»", "«%1»", "import«%1»"};
    QStringList parts;
    for (const Token& token : tokens) {
        const QString spelling = QString::fromUtf8(text.data() + token.offset, token.length);
        parts << (token.startsStatement ? "¦" : "") + patterns[static_cast<int>(token.kind)].arg(spelling);
    }
    return parts.join(' ');
}

} // namespace

QString pictureOfCode(std::string_view text, const Language& language) {
    return pictureOf(lex(text, language).code, text);
}

QString pictureOfAside(std::string_view text, const Language& language) {
    return pictureOf(lex(text, language).aside, text);
}

QString faultIn(const LexedText& tokens, std::string_view text) {
    if (!tokens.code.empty() && !tokens.code[0].startsStatement) {
        return "the first token starts no statement";
    }
    if (std::ranges::any_of(tokens.code, [](const Token& token) { return token.kind >= TokenKind::Comment; }) ||
        std::ranges::any_of(tokens.aside, [](const Token& token) { return token.kind < TokenKind::Comment; })) {
        return "a token is in the wrong list";
    }
    std::vector<Token> all(tokens.code.size() + tokens.aside.size());
    std::ranges::merge(tokens.code, tokens.aside, all.begin(), {}, &Token::offset, &Token::offset);
    std::uint32_t end = 0;
    for (const Token& token : all) {
        if (token.offset < end || token.length == 0 || token.bytes().end > text.size()) {
            return QString("the token at %1 is empty, out of order or outside the text").arg(token.offset);
        }
        if (isParameter(token.symbol) != (token.kind == TokenKind::Identifier)) {
            return QString("the symbol at %1 does not fit its kind").arg(token.offset);
        }
        end = token.bytes().end;
    }
    return {};
}

bool sameButForPlaces(const std::vector<Token>& a, const std::vector<Token>& b) {
    return std::ranges::equal(a, b, [](const Token& left, const Token& right) {
        return left.symbol == right.symbol && left.kind == right.kind && left.startsStatement == right.startsStatement;
    });
}

} // namespace kindred::test
