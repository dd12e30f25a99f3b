// A word processor begins each line with a capital. A name that has one by right has it in the middle of a line too, so
// the rest of the text says which capitals are the writer's.

#include "ingest/documents/capitals.h"

#include "ingest/text/strings.h"
#include "lex/lexer.h"

#include <algorithm>
#include <set>

namespace kindred::ingest {
namespace {

/// Those of a line of code, after any number that it has. A sentence has none.
std::vector<std::string_view> wordsOfCodeLine(std::string_view line) {
    constexpr std::size_t mostBareWords = 4; // "From math import sqrt"
    line = trimmed(line.substr(std::min(line.find_first_not_of(" \t0123456789"), line.size())));
    std::vector<std::string_view> words = split(line, " \t()[]{};:,.=<>+-*/%!&|^\"'\xe2\x80\x93\x94");
    const bool hasMarks = line.find_first_of("=;{([") != std::string_view::npos || line.ends_with(':');
    const bool isCode = !line.ends_with('.') && (hasMarks || words.size() <= mostBareWords);
    if (!words.empty() && words[0].data() != line.data()) {
        words.insert(words.begin(), std::string_view()); // No word begins the line.
    }
    return isCode ? words : std::vector<std::string_view>();
}

bool isReserved(const std::string& word, const Language& language) {
    const LexedText tokens = lex(word + " a", language);
    return tokens.code.empty() || tokens.code[0].kind == TokenKind::Keyword;
}

} // namespace

void undoAutocorrect(std::string& text, const Language& language) {
    std::set<std::string, std::less<>> withinLines;
    std::vector<std::string_view> doubtful;
    for (const std::string_view line : split(text, "\n")) {
        const std::vector<std::string_view> words = wordsOfCodeLine(line);
        for (const std::string_view word : words) {
            const bool begins = word.data() == words[0].data();
            if (word == "I" || (begins && !word.empty() && isCapital(word[0]))) {
                doubtful.push_back(word);
            } else if (!begins) {
                withinLines.emplace(word);
            }
        }
    }
    bool corrected = false;
    for (const std::string_view word : doubtful) {
        const std::string lower = lowered(word.substr(0, 1)).append(word.substr(1));
        const auto at = static_cast<std::size_t>(word.data() - text.data());
        if (withinLines.contains(word)) {
            continue;
        }
        corrected = corrected || isReserved(lower, language);
        if (corrected && (withinLines.contains(lower) || word == "I" || text[at + word.size()] == '(' ||
                          isReserved(lower, language))) {
            text[at] = lower[0];
        }
    }
    for (const std::string_view dash : {"–;", "–)", "—;", "—)"}) {
        for (std::size_t at = 0; (at = text.find(dash, at)) != std::string::npos;) {
            text.replace(at, dash.size() - 1, "-- ");
        }
    }
}

} // namespace kindred::ingest
