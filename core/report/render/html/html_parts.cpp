#include "report/render/html/html_parts.h"

#include "analysis/align/match_detail.h"
#include "ingest/cells.h"
#include "match/vocabulary.h"

#include <QByteArray>

#include <algorithm>
#include <array>

namespace kindred {

namespace {

/// By their hashText().
using Spellings = Vocabulary<std::uint64_t>;

bool isDigitByte(char byte) {
    return byte >= '0' && byte <= '9';
}

bool isWordByte(char byte) {
    return isDigitByte(byte) || byte == '_' || (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

/// Whether code.js will colour the token rightly unaided. It takes each word for a number, a keyword or else a name.
bool isGuessed(const SourceFile& file, const Token& token, const Spellings& keywords) {
    const std::string_view spelling = token.spelling(file.text);
    if (token.kind == TokenKind::Operator || spelling.empty()) {
        return true;
    }
    // One past the end of a std::string is its terminator.
    if (!std::ranges::all_of(spelling, isWordByte) || isWordByte(file.text[token.bytes().end]) ||
        (token.offset > 0 && isWordByte(file.text[token.offset - 1]))) {
        return false;
    }
    return token.kind == (isDigitByte(spelling.front())                 ? TokenKind::Number
                          : keywords.find(hashText(spelling)) != noWord ? TokenKind::Keyword
                                                                        : TokenKind::Identifier);
}

/// The other tokens, each as the bytes since the last, a letter for its kind, and its length: "12s7 40c31". Listing
/// every token would take half as much room as the text, and deflate worse.
std::string unguessedTokens(const SourceFile& file, const Spellings& keywords) {
    constexpr std::string_view letters = "kpndsci"; // By TokenKind.
    std::vector<Token> tokens = file.tokens.aside;
    std::ranges::copy_if(file.tokens.code, std::back_inserter(tokens),
                         [&](const Token& token) { return !isGuessed(file, token, keywords); });
    std::ranges::inplace_merge(tokens, tokens.begin() + std::ssize(file.tokens.aside), {}, &Token::offset);
    std::string list;
    std::uint32_t done = 0;
    for (const Token& token : tokens) {
        if (token.offset >= done) {
            (list += std::to_string(token.offset - done)) += letters[static_cast<std::size_t>(token.kind)];
            (list += std::to_string(token.length)) += ' ';
            done = token.bytes().end;
        }
    }
    return list;
}

} // namespace

void PartBundle::add(std::string_view name, std::string_view line) {
    (names_ += name) += ' ';
    (lines_ += line) += '\n';
}

std::string PartBundle::element(bool packed) const {
    const std::string opening = R"(<script type="text/plain" data-parts=")" + names_ + '"';
    if (!packed) {
        return opening + '>' + lines_ + "</script>\n";
    }
    // Level 6 would save a quarter of the size, and take two and a half times as long.
    constexpr int level = 3;
    constexpr qsizetype qtsOwnHeader = 4;
    const QByteArray deflated = qCompress(QByteArray::fromRawData(lines_.data(), std::ssize(lines_)), level);
    return opening + " data-packed>" + deflated.sliced(qtsOwnHeader).toBase64().toStdString() + "</script>\n";
}

Json rangeJson(ByteRange bytes) {
    return Json::array(std::array{bytes.begin, bytes.end});
}

std::string storedSource(const SourceFile& file, const std::vector<TokenRange>& masked) {
    Spellings keywords;
    std::vector<std::string_view> spellings;
    for (const Token& token : file.tokens.code) {
        if (token.kind == TokenKind::Keyword && keywords.add(hashText(token.spelling(file.text))) == spellings.size()) {
            spellings.push_back(token.spelling(file.text));
        }
    }
    const auto starterJson = [&](TokenRange tokens) { return rangeJson(bytesOf(file, tokens)); };
    const auto cellJson = [&](const Cell& cell) {
        return Json::array(std::array<Json, 2>{cell.bytes.begin, cellHeading(file, cell.number)});
    };
    const Json json = Json::object({{"text", file.text},
                                    {"keywords", Json::array(spellings)},
                                    {"tokens", unguessedTokens(file, keywords)},
                                    {"starter", Json::array(masked, starterJson)},
                                    {"cells", Json::array(headedCells(file), cellJson)}});
    return json.text();
}

} // namespace kindred
