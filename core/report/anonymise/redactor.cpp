#include "report/anonymise/redactor.h"

#include <algorithm>

namespace kindred {

namespace {

/// One character for each byte, so that a pattern's positions are byte offsets.
QString bytewise(std::string_view text) {
    return QString::fromLatin1(text.data(), static_cast<qsizetype>(text.size()));
}

ByteRange firstGroup(const QRegularExpressionMatch& match) {
    return {static_cast<std::uint32_t>(match.capturedStart(1)), static_cast<std::uint32_t>(match.capturedEnd(1))};
}

bool isWordByte(char byte) {
    return static_cast<unsigned char>(byte) >= 0x80 || QChar::isLetterOrNumber(static_cast<char32_t>(byte));
}

/// From the first letter or digit to the last.
ByteRange trimmed(std::string_view text, ByteRange range) {
    while (range.begin < range.end && !isWordByte(text[range.begin])) {
        ++range.begin;
    }
    while (range.begin < range.end && !isWordByte(text[range.end - 1])) {
        --range.end;
    }
    return range;
}

} // namespace

Redactor::Redactor(const NameFinder& finder, std::vector<std::string> numbers, std::uint64_t salt)
    : finder_(finder), numbers_(std::move(numbers)), salt_(salt),
      address_(R"((?<![\w.+\x80-\xff-])([\w.+\x80-\xff-]++@[\w-]++(?:\.[\w-]++)++))"),
      homeFolder_(R"((?:/home/|[/\\]Users[/\\]++)([\w.\x80-\xff-]++))"),
      labelled_(
          R"((?:@authors?\b|\b(?:created|written|submitted) by\b|)"
          R"((?:^|(?<=[\r\n]))[^\w\r\n]*+(?:authors?|auteurs?|autor|partners?|(?:full |student |first |last )?name|)"
          R"(student(?: id| number| no)?|(?:net|user) ?(?:id|name)|login)[ \t]*+:)([^\r\n]*+))",
          QRegularExpression::CaseInsensitiveOption),
      longNumber_(R"((?<![\d.])(\d{6,}+))") {}

std::string Redactor::applied(std::string_view text, const Edits& edits) {
    std::string result;
    std::uint32_t done = 0;
    for (const Edit& edit : edits) {
        result.append(text.substr(done, edit.bytes.begin - done)).append(edit.text);
        done = edit.bytes.end;
    }
    return result.append(text.substr(done));
}

Redactor::Edits Redactor::nameEdits(std::string_view text, Setting setting, std::span<const PersonId> authors) const {
    Edits edits;
    for (const Mention& mention : finder_.find(text, setting, authors)) {
        const std::string& number = numbers_[mention.people.front().value];
        if (mention.people.size() > 1) {
            edits.push_back({mention.bytes, "Student"});
        } else if (number.empty()) {
            edits.push_back({mention.bytes, std::string(text.substr(mention.bytes.begin, mention.bytes.size()))});
        } else {
            edits.push_back({mention.bytes, (setting == Setting::Prose ? "Student " : "Student") + number});
        }
    }
    return edits;
}

std::string Redactor::tagFor(std::string_view hidden) const {
    return "hidden-" + QString::number(0x1000 + scramble(hashText(hidden) ^ salt_) % 0xF000, 16).toStdString();
}

void Redactor::hide(std::string_view text, const QRegularExpression& pattern, Edits& edits) const {
    Edits merged;
    auto known = edits.begin();
    const auto hideWords = [&](ByteRange range) {
        range = trimmed(text, range);
        const std::string_view words = text.substr(range.begin, range.size());
        if (!words.empty() && words != "and") {
            merged.push_back({range, tagFor(words)});
        }
    };
    for (const QRegularExpressionMatch& match : pattern.globalMatch(bytewise(text))) {
        ByteRange rest = firstGroup(match);
        for (; known != edits.end() && known->bytes.begin < rest.end; ++known) {
            if (known->bytes.begin > rest.begin) {
                hideWords({rest.begin, known->bytes.begin});
            }
            rest.begin = std::max(rest.begin, known->bytes.end);
            merged.push_back(std::move(*known));
        }
        rest.begin = std::max(rest.begin, merged.empty() ? 0 : merged.back().bytes.end);
        if (rest.begin < rest.end) {
            hideWords(rest);
        }
    }
    std::move(known, edits.end(), std::back_inserter(merged));
    edits = std::move(merged);
}

Redactor::Edits Redactor::proseEdits(std::string_view text, std::span<const PersonId> authors, bool comment) const {
    Edits edits = nameEdits(text, Setting::Prose, authors);
    if (text.find('@') != std::string_view::npos) {
        hide(text, address_, edits);
    }
    if (text.find("/home/") != std::string_view::npos || text.find("Users") != std::string_view::npos) {
        hide(text, homeFolder_, edits);
    }
    if (comment) {
        hide(text, labelled_, edits);
        hide(text, longNumber_, edits);
    }
    return edits;
}

std::string Redactor::prose(std::string_view text, std::span<const PersonId> authors) const {
    Edits edits = proseEdits(text, authors, false);
    hide(text, longNumber_, edits);
    return applied(text, edits);
}

std::string Redactor::path(std::string_view text, std::span<const PersonId> authors) const {
    Edits edits = nameEdits(text, Setting::Path, authors);
    hide(text, address_, edits);
    hide(text, longNumber_, edits);
    return applied(text, edits);
}

Redactor::Edits Redactor::codeEdits(const SourceFile& file, std::span<const PersonId> authors) const {
    const std::string_view text = file.text;
    std::vector<Token> tokens;
    std::ranges::merge(file.tokens.code, file.tokens.aside, std::back_inserter(tokens), {}, &Token::offset,
                       &Token::offset);
    Edits edits;
    const auto keep = [&](Edits found, std::uint32_t offset) {
        for (Edit& edit : found) {
            edits.push_back({{edit.bytes.begin + offset, edit.bytes.end + offset}, std::move(edit.text)});
        }
    };
    std::uint32_t done = 0;
    const auto redactGapUpTo = [&](std::size_t end) {
        const std::string_view gap = text.substr(done, end - done);
        if (std::ranges::any_of(gap, isWordByte)) {
            keep(proseEdits(gap, authors, true), done);
        }
    };
    for (const Token& token : tokens) {
        if (token.offset < done) {
            continue;
        }
        redactGapUpTo(token.offset);
        const std::string_view spelling = token.spelling(text);
        if (token.kind == TokenKind::Comment || token.kind == TokenKind::String) {
            const bool docstring = spelling.find_first_of("\r\n") != std::string_view::npos ||
                                   spelling.starts_with(R"(""")") || spelling.starts_with("'''");
            keep(proseEdits(spelling, authors, token.kind == TokenKind::Comment || docstring), token.offset);
        } else if (token.kind == TokenKind::Import) {
            keep(nameEdits(spelling, Setting::Path, authors), token.offset);
        } else if (token.kind == TokenKind::Identifier || token.kind == TokenKind::Number) {
            keep(nameEdits(spelling, Setting::Code, authors), token.offset);
        }
        done = token.bytes().end;
    }
    redactGapUpTo(text.size());
    return edits;
}

SourceFile Redactor::file(const SourceFile& original, std::span<const PersonId> authors) const {
    const std::string_view text = original.text;
    // Each word of an essay is a token, and a name has several.
    const Edits edits =
        original.language->name == "text" ? proseEdits(text, authors, true) : codeEdits(original, authors);
    std::vector<std::int64_t> growth{0}; // After the first n edits.
    growth.reserve(edits.size() + 1);
    for (const Edit& edit : edits) {
        growth.push_back(growth.back() + static_cast<std::int64_t>(edit.text.size()) - edit.bytes.size());
    }
    SourceFile result = original;
    result.path = path(original.path, authors);
    result.origin = result.path;
    if (edits.empty()) {
        return result;
    }
    result.text = applied(text, edits);
    const auto firstAfter = [&](std::uint32_t offset) {
        return std::ranges::upper_bound(edits, offset, {}, [](const Edit& edit) { return edit.bytes.end; });
    };
    // A place within an edit moves to its end, so the first of its tokens stands for the rest.
    const auto moved = [&](std::uint32_t offset) {
        const auto next = firstAfter(offset);
        const bool within = next != edits.end() && next->bytes.begin < offset;
        return static_cast<std::uint32_t>((within ? next->bytes.end : offset) +
                                          growth[next - edits.begin() + (within ? 1 : 0)]);
    };
    for (std::vector<Token>* list : {&result.tokens.code, &result.tokens.aside}) {
        for (Token& token : *list) {
            // A symbol is a hash of the spelling, and would confirm a guess at it. Dismissed matches depend on
            // keywords.
            if (const auto next = firstAfter(token.offset);
                token.kind != TokenKind::Keyword && next != edits.end() && next->bytes.begin < token.bytes().end) {
                token.symbol =
                    static_cast<Symbol>(scramble(token.symbol ^ salt_) >> 33) | (token.symbol & parameterBit);
            }
            const std::uint32_t end = moved(token.bytes().end);
            token.offset = moved(token.offset);
            token.length = end - token.offset;
        }
    }
    for (Cell& cell : result.cells) {
        cell.bytes = {moved(cell.bytes.begin), moved(cell.bytes.end)};
    }
    return result;
}

} // namespace kindred
