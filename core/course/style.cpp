#include "course/style.h"

#include "base/lists.h"
#include "store/phrase.h"

#include <algorithm>
#include <array>
#include <bit>
#include <unordered_map>

namespace kindred {
namespace {

/// What stands between two tokens. Each side is a list of spellings, or empty for any. `<value>` is a name or a
/// literal,
/// `<head>` the bracket that ends the head of an if or a loop, and `<for>` a semicolon within brackets.
struct Spacing {
    const char* left;
    const char* right;
    const char* place;
};

constexpr std::array spacings{
    Spacing{"=", "", QT_TRANSLATE_NOOP("kindred", "after =")},
    Spacing{"+= -= *= /=", "", QT_TRANSLATE_NOOP("kindred", "after += and the like")},
    Spacing{"== != <= >= < >", "", QT_TRANSLATE_NOOP("kindred", "after a comparison")},
    Spacing{"<value> ) ]", "+ - / %", QT_TRANSLATE_NOOP("kindred", "before an arithmetic sign")},
    Spacing{"&& ||", "", QT_TRANSLATE_NOOP("kindred", "after && and ||")},
    Spacing{",", "", QT_TRANSLATE_NOOP("kindred", "after a comma")},
    Spacing{"", ",", QT_TRANSLATE_NOOP("kindred", "before a comma")},
    Spacing{"", ";", QT_TRANSLATE_NOOP("kindred", "before a semicolon")},
    Spacing{"<for>", "<value>", QT_TRANSLATE_NOOP("kindred", "after a semicolon in the head of a loop")},
    Spacing{"if", "(", QT_TRANSLATE_NOOP("kindred", "between if and its bracket")},
    Spacing{"for while", "(", QT_TRANSLATE_NOOP("kindred", "between for or while and its bracket")},
    Spacing{"<value>", "(", QT_TRANSLATE_NOOP("kindred", "between a function's name and its bracket")},
    Spacing{"(", "", QT_TRANSLATE_NOOP("kindred", "after an opening bracket")},
    Spacing{")", "{", QT_TRANSLATE_NOOP("kindred", "before the opening brace of a function")},
    Spacing{"<head>", "{", QT_TRANSLATE_NOOP("kindred", "before the opening brace of an if or a loop")},
    Spacing{"<head>", "<value> return break continue",
            QT_TRANSLATE_NOOP("kindred", "before a body that has no braces")},
    Spacing{"}", "else", QT_TRANSLATE_NOOP("kindred", "between a closing brace and else")},
    Spacing{"else", "{", QT_TRANSLATE_NOOP("kindred", "between else and its brace")},
    Spacing{"else", "<value> return", QT_TRANSLATE_NOOP("kindred", "after an else that has no braces")},
    Spacing{"{", "", QT_TRANSLATE_NOOP("kindred", "after an opening brace")},
    Spacing{";", "}", QT_TRANSLATE_NOOP("kindred", "before a closing brace")},
    Spacing{"; }", "return", QT_TRANSLATE_NOOP("kindred", "before return")},
    Spacing{"; }", "for if while", QT_TRANSLATE_NOOP("kindred", "before an if or a loop")},
};

enum Gap : std::uint8_t { NoSpace, Space, NewLine, EmptyLine };

/// The habits after the spacings.
enum OtherHabit : std::uint8_t { Indent = spacings.size(), NameCase, Increment, Update, HabitCount };

constexpr std::uint8_t widestIndent = 8;

/// For each symbol, a bit for each spacing that has it on that side.
class SpacingSides {
public:
    explicit SpacingSides(const char* Spacing::* side) {
        for (std::size_t habit = 0; habit < spacings.size(); ++habit) {
            const QStringList spellings = QString(spacings[habit].*side).split(' ', Qt::SkipEmptyParts);
            any_ |= spellings.isEmpty() ? 1U << habit : 0;
            for (const QString& spelling : spellings) {
                habits_[fixedSymbol(spelling.toStdString())] |= 1U << habit;
            }
        }
    }

    std::uint32_t of(Symbol symbol) const {
        const auto found = habits_.find(symbol);
        return any_ | (found == habits_.end() ? 0 : found->second);
    }

private:
    std::unordered_map<Symbol, std::uint32_t> habits_;
    std::uint32_t any_ = 0;
};

class StyleReader {
public:
    void read(FileId id, const SourceFile& file, TokenRange range) {
        static const SpacingSides lefts(&Spacing::left);
        static const SpacingSides rights(&Spacing::right);
        file_ = id;
        text_ = file.text;
        brackets_.clear();
        const std::span<const Token> code = std::span(file.tokens.code).subspan(range.begin, range.size());
        Symbol last = 0;
        for (std::size_t at = 0; at < code.size(); ++at) {
            const Symbol role = roleOf(code[at], last);
            if (at > 0) {
                readGap(code[at - 1], code[at], lefts.of(last) & rights.of(role));
            }
            readWording(code.subspan(at), last);
            last = role;
        }
    }

    CodeStyle style() const {
        CodeStyle style(HabitCount);
        for (std::size_t habit = 0; habit < HabitCount; ++habit) {
            const std::size_t all = sumOf(tallies_[habit], &Tally::count);
            const Tally& most = *std::ranges::max_element(tallies_[habit], {}, &Tally::count);
            if (all > 0 && most.count * 3 >= all * 2) {
                style[habit] = most.first;
            }
        }
        return style;
    }

private:
    struct Tally {
        std::uint32_t count = 0;
        Way first;
    };

    static constexpr Symbol value = fixedSymbol("<value>");

    void note(std::size_t habit, std::size_t choice, const Token& first, const Token& last) {
        if (Tally& tally = tallies_[habit][choice]; tally.count++ == 0) {
            tally.first = {static_cast<std::uint8_t>(choice), file_, {first.offset, last.bytes().end}};
        }
    }

    /// The token as the table of spacings names it.
    Symbol roleOf(const Token& token, Symbol last) {
        if (token.kind != TokenKind::Keyword && token.kind != TokenKind::Operator) {
            return value;
        }
        switch (token.symbol) {
        case fixedSymbol("("):
            brackets_.push_back(last == fixedSymbol("if") || last == fixedSymbol("for") ||
                                last == fixedSymbol("while"));
            break;
        case fixedSymbol(")"):
            if (!brackets_.empty()) {
                const bool endsHead = brackets_.back();
                brackets_.pop_back();
                return endsHead ? fixedSymbol("<head>") : token.symbol;
            }
            break;
        case fixedSymbol(";"):
            return brackets_.empty() ? token.symbol : fixedSymbol("<for>");
        default:
            break;
        }
        return token.symbol;
    }

    std::string_view indentAt(const Token& token) const {
        const std::string_view line = text_.substr(text_.rfind('\n', token.offset) + 1);
        return line.substr(0, line.find_first_not_of(" \t"));
    }

    void readGap(const Token& left, const Token& right, std::uint32_t habits) {
        const std::string_view gap = text_.substr(left.bytes().end, right.offset - left.bytes().end);
        if (habits == 0 || gap.find_first_not_of(" \t\r\n") != std::string_view::npos) {
            return;
        }
        const auto lineEnds = std::ranges::count(gap, '\n');
        const Gap choice = gap.empty() ? NoSpace : lineEnds == 0 ? Space : lineEnds == 1 ? NewLine : EmptyLine;
        for (; habits != 0; habits &= habits - 1) {
            note(std::countr_zero(habits), choice, left, right);
        }
        if (left.symbol == fixedSymbol("{") && lineEnds > 0 && indentAt(right).starts_with(indentAt(left))) {
            const std::string_view step = indentAt(right).substr(indentAt(left).size());
            if (step == "\t" ||
                (!step.empty() && step.size() <= widestIndent && step.find('\t') == std::string_view::npos)) {
                note(Indent, step == "\t" ? 0 : step.size(), left, right);
            }
        }
    }

    /// `rest` starts at the token to read.
    void readWording(std::span<const Token> rest, Symbol last) {
        const Token& token = rest.front();
        const auto isAt = [&](std::size_t at, Symbol symbol) { return at < rest.size() && rest[at].symbol == symbol; };
        if (token.symbol == fixedSymbol("++")) {
            note(Increment, last == value || last == fixedSymbol("]") || last == fixedSymbol(")") ? 0 : 1, token,
                 token);
        } else if (token.symbol == fixedSymbol("+=")) {
            note(Update, 0, token, token);
        } else if (isAt(1, fixedSymbol("=")) && isAt(2, token.symbol) && isAt(3, fixedSymbol("+"))) {
            note(Update, 1, token, rest[3]);
        }
        // Names that are called, or are members or types, are mostly a library's.
        if (token.kind == TokenKind::Identifier && isAt(1, fixedSymbol("=")) && last != fixedSymbol(".")) {
            const std::string_view name = token.spelling(text_);
            const auto isLower = [](char letter) { return letter >= 'a' && letter <= 'z'; };
            const auto startsWord = [&](char before, char letter) {
                return isLower(before) && (letter == '_' || (letter >= 'A' && letter <= 'Z'));
            };
            if (const auto* joint = std::adjacent_find(name.data(), name.data() + name.size(), startsWord);
                joint != name.data() + name.size()) {
                note(NameCase, joint[1] == '_' ? 0 : 1, token, token);
            }
        }
    }

    FileId file_;
    std::string_view text_;
    std::vector<bool> brackets_; ///< For each that is open, whether it holds the head of an if or a loop.
    std::array<std::array<Tally, widestIndent + 1>, HabitCount> tallies_;
};

} // namespace

CodeStyle styleOf(const Submission& submission, std::span<const Passage> passages) {
    StyleReader reader;
    for (const Passage& passage : passages) {
        if (const SourceFile& file = *submission.files[passage.file.value]; file.language->name != "text") {
            reader.read(passage.file, file, passage.tokens);
        }
    }
    return reader.style();
}

std::string habitWords(std::size_t habit, std::uint8_t choice) {
    QString words;
    switch (habit) {
    case Indent:
        words = choice == 0   ? phrase("Indented with tabs")
                : choice == 1 ? phrase("Indented by one space")
                              : phrase("Indented by %1 spaces", choice);
        break;
    case NameCase:
        words = choice == 0 ? phrase("Names written like_this") : phrase("Names written likeThis");
        break;
    case Increment:
        words = choice == 0 ? phrase("i++ and not ++i") : phrase("++i and not i++");
        break;
    case Update:
        words = choice == 0 ? phrase("x += y and not x = x + y") : phrase("x = x + y and not x += y");
        break;
    default:
        const std::array gaps{phrase("No space %1"), phrase("A space %1"), phrase("One line break %1"),
                              phrase("An empty line %1")};
        words = gaps[choice].arg(phrase(spacings[habit].place));
    }
    return words.toStdString();
}

} // namespace kindred
