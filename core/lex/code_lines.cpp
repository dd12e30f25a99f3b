// Fonts and styles say little about where the code in a report is, so the text itself is judged. Each line is lexed
// alone: prose has names side by side and few operators, which code almost never has, in any human language. A line
// that could be either goes with its neighbours. This costs about three times as much as lexing the text once.

#include "lex/code_lines.h"

#include "lex/lines.h"
#include "lex/scanner.h"
#include "lex/word_set.h"

#include <algorithm>

namespace kindred {
namespace {

enum class LineKind : std::uint8_t {
    Blank,
    Prose,
    Console, ///< A shell's prompt, a stack trace, or a heading such as "Output:".
    Output,
    Heading, ///< "Task 2", "Enter a number: 5"
    Unsure,  ///< A few words or numbers.
    Comment,
    Loose, ///< Code, unless a console printed it: `Sum = 15`, `[1, 2]`.
    Solid,
};

struct Line {
    ByteRange bytes;
    std::string_view text; ///< Without the space around it.
    LineKind kind = LineKind::Blank;
    bool kept = false;

    bool isCode() const { return kind >= LineKind::Loose; }
};

constexpr std::size_t notFound = std::string_view::npos;

std::string_view withoutSpace(std::string_view text) {
    return trimmed(text, " \t\f");
}

/// Those with any text.
std::vector<Line> splitLines(std::string_view text) {
    const LineIndex index(text);
    std::vector<Line> lines;
    for (std::uint32_t number = 1; number <= index.count(); ++number) {
        const ByteRange bytes = index.bytesOf(number);
        if (const std::string_view own = withoutSpace(text.substr(bytes.begin, bytes.size())); !own.empty()) {
            lines.push_back({bytes, own});
        }
    }
    return lines;
}

bool isConsoleLine(std::string_view line) {
    if (startsWithAny(line, {"Traceback (most", "File \"", "Exception in thread", "Process finished with",
                             "Process returned ", "Process exited ", "BUILD SUCCESSFUL", "Press any key", "$ ", "C:\\",
                             "PS C:\\", "===", "= RESTART", "Out[", "[Running] ", "[1] ", "--- Program output",
                             "Microsoft Windows ["})) {
        return true;
    }
    const std::string_view first = line.substr(0, line.find(' '));
    if ((first.find('@') != notFound && isAlphanumeric(line[0]) && first.find_first_of("\"'(") == notFound &&
         (containsAny(line, {"$ ", " % "}) || line.ends_with('$'))) ||
        (first == "at" && line.find(".java:") != notFound)) {
        return true;
    }
    constexpr std::size_t longestHeading = 20;
    if (line.empty() || line.size() > longestHeading || !(line.ends_with(':') || isCapital(line[0]))) {
        return false;
    }
    const std::string heading = lowered(line.substr(0, line.find_last_not_of(": ") + 1));
    return heading == "output" || heading.ends_with(" output") || heading == "run" || heading.ends_with(" run");
}

/// The line as the lexer should see it: without a listing's number, and with "it's" as one word.
std::string preparedLine(std::string_view line) {
    const std::size_t digits = std::min(line.find_first_not_of("0123456789"), line.size());
    if (digits > 0 && digits + 1 < line.size() && isOneOf(line[digits], " \t.:)|")) {
        line = withoutSpace(line.substr(digits + 1));
    }
    CleanText clean(line);
    std::string text(clean.begin(), clean.end());
    for (std::size_t at = 1; at + 1 < text.size(); ++at) {
        text[at] = text[at] == '\'' && isWordByte(text[at - 1]) && isLetter(text[at + 1]) ? 'x' : text[at];
    }
    return std::string(withoutSpace(text));
}

struct LineTally {
    std::size_t words = 0;
    std::size_t names = 0;
    std::size_t longestRun = 0; ///< Of names side by side.
    std::size_t marks = 0;      ///< Operators that prose seldom has.
    bool calls = false;
    bool assigns = false;
};

LineTally tallyOf(const std::vector<Token>& code) {
    constexpr WordSet sentenceMarks(".", ",", ":", "-", "?", "!", "/", "'", "...");
    constexpr WordSet assignments("=", ":=", "<-", "+=", "-=", "*=", "/=", ":-");
    LineTally tally;
    std::size_t run = 0;
    std::uint32_t end = 0;
    for (const Token& token : code) {
        tally.calls = tally.calls || (run > 0 && token.symbol == fixedSymbol("(") && token.offset == end);
        run = token.kind == TokenKind::Identifier ? run + 1 : 0;
        end = token.bytes().end;
        tally.longestRun = std::max(tally.longestRun, run);
        tally.names += run > 0 ? 1 : 0;
        tally.words += run > 0 || token.kind == TokenKind::Keyword ? 1 : 0;
        tally.marks += token.kind == TokenKind::Operator && !sentenceMarks.has(token) ? 1 : 0;
        tally.assigns = tally.assigns || assignments.has(token);
    }
    return tally;
}

bool isSentence(std::string_view text, const LineTally& tally) {
    const bool endsSentence = text.ends_with('.') && tally.longestRun > 1;
    // Haskell and its like set names side by side too.
    const bool isEquation = tally.assigns && !isCapital(text[0]);
    const bool isWordy = tally.longestRun > 2 || (tally.longestRun == 2 && tally.marks == 0 && tally.words > 4);
    // Chinese and Japanese have no spaces between their words.
    const bool isForeign = !isAlphanumeric(text[0]) && isWordByte(text[0]) && tally.marks == 0;
    return endsSentence || isForeign || (isWordy && !isEquation && tally.marks * 3 < tally.words);
}

/// "Figure 2: main()", "Time complexity: O(n)"
bool isCaption(std::string_view text, const std::vector<Token>& code) {
    const auto after = std::ranges::find_if(code, [](const Token& token) { return !isParameter(token.symbol); });
    return isCapital(text[0]) && after != code.begin() &&
           (after == code.end() || after->kind == TokenKind::Number || after->symbol == fixedSymbol(":"));
}

LineKind kindOfLine(std::string_view line, const Language& language) {
    if (isConsoleLine(line)) {
        return LineKind::Console;
    }
    const std::string text = preparedLine(line);
    const LexedText tokens = tokenise(text, language);
    if (tokens.code.empty()) {
        if (tokens.aside.empty() || tokens.aside[0].kind == TokenKind::Comment) {
            return tokens.aside.empty() ? LineKind::Blank : LineKind::Comment;
        }
        // "from the results we see" begins like an import.
        constexpr std::ptrdiff_t mostSpaces = 4;
        const bool isWordy = std::ranges::count(text, ' ') > mostSpaces && text.find("import ") == notFound;
        return isWordy || text.ends_with('.') ? LineKind::Prose : LineKind::Solid;
    }
    const LineTally tally = tallyOf(tokens.code);
    if (isSentence(text, tally)) {
        return LineKind::Prose;
    }
    const Token& first = tokens.code.front();
    const std::string_view start = std::string_view(text).substr(first.offset); // After any prompt.
    const char last = text[tokens.code.back().offset];
    const bool closes = last == ';' || last == '{' || text.ends_with(';') || text[0] == '}' ||
                        text.starts_with(">>>") || (last == '}' && text.find(';') != notFound);
    if (!closes && isCaption(start, tokens.code)) {
        return LineKind::Heading;
    }
    const bool leads = first.kind == TokenKind::Keyword && (!isCapital(start[0]) || language.syntax->rules.caseBlind) &&
                       (tally.longestRun < 2 || tally.marks > 0 || tally.words < 4);
    const bool nests = first.symbol == fixedSymbol("(") && tally.words > 1; // As in Lisp.
    if (closes || leads || nests || (tally.calls && (last == ')' || last == '.')) ||
        (tally.assigns && tally.names > 1 && !isCapital(start[0]))) {
        return LineKind::Solid;
    }
    const bool hasMarks = tally.assigns || tally.calls || (tally.marks > 0 && tally.marks * 3 >= tally.words);
    return hasMarks ? LineKind::Loose : LineKind::Unsure;
}

/// What follows a console's line or a prompt is output, up to the next line that can only be code.
void markOutput(std::vector<Line>& lines) {
    bool inOutput = false;
    bool afterFrame = false; // A stack trace quotes a line of code under each frame.
    for (Line& line : lines) {
        if (line.kind == LineKind::Console || (afterFrame && line.isCode())) {
            inOutput = true;
            line.kind = LineKind::Output;
        } else if (line.kind == LineKind::Solid) {
            inOutput = line.text.starts_with(">>>") || (inOutput && line.text.starts_with("..."));
        } else if (inOutput && line.kind != LineKind::Blank && line.kind != LineKind::Comment &&
                   !line.text.starts_with("...")) {
            line.kind = LineKind::Output;
        }
        afterFrame = line.text.starts_with("File \"");
    }
}

/// Follows comments and long strings over the lines, which are otherwise lexed one by one.
class LongTokens {
public:
    LongTokens(std::string_view text, const Rules& rules) : text_(text) {
        for (const Comment& comment : rules.comments) {
            if (!comment.close.empty()) {
                kinds_.push_back({comment.open, comment.close});
            }
        }
        for (const Quote& quote : rules.quotes) {
            if (quote.open.size() == 3) {
                kinds_.push_back({quote.open, quote.open});
            }
        }
    }

    /// Where one that opens on this line closes. The line's end if none stays open.
    std::size_t endAfter(ByteRange line) {
        constexpr std::size_t longest = 4096; // Longer than a header comment. A stray opener must not take in a report.
        const std::string_view own = text_.substr(0, line.end);
        std::size_t end = line.end;
        for (Kind& kind : kinds_) {
            for (std::size_t at = own.find(kind.open, line.begin); at != notFound; at = own.find(kind.open, at)) {
                at += kind.open.size();
                kind.nextClose = kind.nextClose < at ? text_.find(kind.close, at) : kind.nextClose;
                if (kind.nextClose - at < longest) {
                    at = kind.nextClose + kind.close.size();
                    end = std::max(end, at);
                }
            }
        }
        return end;
    }

private:
    struct Kind {
        std::string_view open;
        std::string_view close;
        std::size_t nextClose = 0; ///< Remembered, so that no text is searched twice.
    };

    std::string_view text_;
    std::vector<Kind> kinds_;
};

/// No line may be blank.
void keepCodeLines(std::span<Line> lines) {
    constexpr std::size_t wholeProgram = 120; // Bytes, of a line that needs no neighbours.
    const auto isCodeAt = [&](std::size_t at) { return at < lines.size() && lines[at].kind >= LineKind::Comment; };
    for (std::size_t at = 0; at < lines.size(); ++at) {
        Line& line = lines[at];
        const Line* before = at > 0 && lines[at - 1].kept ? &lines[at - 1] : nullptr;
        const bool goesOn = before != nullptr && before->isCode() && isOneOf(before->text.back(), ",([=+-*&|\\");
        if (line.isCode()) {
            // A formula between two sentences is not a program.
            line.kept = before != nullptr || isCodeAt(at - 2) || isCodeAt(at + 1) || isCodeAt(at + 2) ||
                        (line.kind == LineKind::Solid && line.text.size() >= wholeProgram);
        } else if (line.kind == LineKind::Comment) {
            line.kept = before != nullptr;
        } else if (line.kind == LineKind::Unsure || line.kind == LineKind::Heading) {
            const bool isStatement = line.kind == LineKind::Unsure && !isCapital(line.text[0]) && isCodeAt(at + 1) &&
                                     (!isDigit(line.text[0]) || (before != nullptr && isDigit(before->text[0])));
            line.kept = goesOn || (before != nullptr && isStatement);
            line.kind = line.kept ? LineKind::Loose : line.kind;
        }
    }
    for (std::size_t at = lines.size(); at-- > 1;) {
        lines[at - 1].kept = lines[at - 1].kept || (lines[at - 1].kind == LineKind::Comment && lines[at].kept);
    }
}

/// The last line of a program is seldom in doubt, and output is pasted after it or begins with a prompt.
bool mayHoldOutput(std::string_view text, const LexedText& tokens, const Language& language) {
    const Rules& rules = language.syntax->rules;
    if (tokens.code.empty() || rules.caseBlind || rules.begin != nullptr) {
        return false; // Their code may look like prose.
    }
    const auto lineOf = [&](const Token& token) {
        const std::size_t begin = text.find_last_of("\r\n", token.offset) + 1;
        return text.substr(begin, text.find_first_of("\r\n", token.offset) - begin);
    };
    if (isConsoleLine(lineOf(tokens.code.front())) || (language.family == "python" && text.find(">>>") != notFound)) {
        return true;
    }
    const Token& last = tokens.code.back();
    if (last.symbol == fixedSymbol("}") || last.symbol == fixedSymbol(";") || last.length == 0) {
        return false;
    }
    const std::string_view line = lineOf(last);
    return line.empty() || isBlank(line[0]) ? isConsoleLine(withoutSpace(line))
                                            : kindOfLine(withoutSpace(line), language) != LineKind::Solid;
}

} // namespace

std::vector<ByteRange> findCode(std::string_view text, const Language& language) {
    const Rules& rules = language.syntax->rules;
    if (rules.keywords.empty() && rules.begin != nullptr) {
        return {{0, static_cast<std::uint32_t>(text.size())}}; // Essays and pages are prose by nature.
    }
    std::vector<Line> lines = splitLines(text);
    LongTokens longTokens(text, rules);
    std::size_t openUntil = 0;
    for (Line& line : lines) {
        if (line.bytes.begin < openUntil) {
            line.kind = LineKind::Comment;
        } else {
            line.kind = kindOfLine(line.text, language);
            openUntil = line.kind >= LineKind::Unsure ? longTokens.endAfter(line.bytes) : 0;
            line.kind = openUntil > line.bytes.end && !line.isCode() ? LineKind::Comment : line.kind;
        }
    }
    markOutput(lines);
    std::erase_if(lines, [](const Line& line) { return line.kind == LineKind::Blank; });
    keepCodeLines(lines);
    std::vector<ByteRange> runs;
    bool inRun = false;
    for (const Line& line : lines) {
        if (line.kept && inRun) {
            runs.back().end = line.bytes.end;
        } else if (line.kept) {
            runs.push_back(line.bytes);
        }
        inRun = line.kept;
    }
    const auto isSolid = [](const Line& line) { return line.kept && line.kind == LineKind::Solid; };
    return std::ranges::any_of(lines, isSolid) ? runs : std::vector<ByteRange>();
}

std::vector<ByteRange> findConsoleOutput(std::string_view text, const LexedText& tokens, const Language& language) {
    if (!mayHoldOutput(text, tokens, language)) {
        return {};
    }
    std::vector<Line> lines = splitLines(text);
    auto token = tokens.code.begin();
    bool sawConsole = false;
    for (Line& line : lines) {
        token = std::find_if(token, tokens.code.end(),
                             [&](const Token& each) { return each.bytes().end > line.bytes.begin; });
        if (token == tokens.code.end() || !line.bytes.contains(token->offset)) {
            line.kind = line.text.starts_with(">>>") ? LineKind::Solid : LineKind::Comment;
        } else {
            // An indented line is part of a program, until a console has been seen.
            const bool isIndented = isBlank(text[line.bytes.begin]);
            line.kind = isIndented && !sawConsole ? LineKind::Solid : kindOfLine(line.text, language);
            sawConsole = sawConsole || line.kind == LineKind::Console;
        }
    }
    markOutput(lines);
    // After the program's last sure line, a sentence begins output too.
    const auto tail = std::ranges::find(lines.rbegin(), lines.rend(), LineKind::Solid, &Line::kind).base();
    const auto firstOfOutput = std::find_if(tail, lines.end(), [](const Line& line) {
        return (line.kind == LineKind::Prose || line.kind == LineKind::Heading) && isCapital(line.text[0]) &&
               line.text.find_first_of(" :") != notFound;
    });
    std::vector<ByteRange> output;
    for (auto line = lines.begin(); line != lines.end(); ++line) {
        const bool inTail = tail != lines.begin() && line >= firstOfOutput && line->kind != LineKind::Comment;
        if (line->kind == LineKind::Output || inTail) {
            output.push_back(line->bytes);
        }
    }
    return output;
}

} // namespace kindred
