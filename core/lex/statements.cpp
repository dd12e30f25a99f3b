// A semicolon or line end inside brackets ends no statement, unless the bracket turns out never to close. So such
// ends are held back: they are forgotten when their bracket closes, and count when it is abandoned. Likewise a brace
// that may open a value is taken for one until a statement ends directly inside it.

#include "lex/statements.h"

#include "lex/clean_text.h"
#include "lex/syntax.h"

#include <algorithm>

namespace kindred {
namespace {

enum class Bracket : std::uint8_t { Round, Square, ValueBrace, UnsureBrace, Block };

struct Frame {
    Bracket bracket = Bracket::Block;
    Role before = Role::Operand; ///< Of the token before the bracket.
    std::uint32_t open = 0;
    std::uint32_t heldBefore = 0;
};

bool isOpener(Role role) {
    return role == Role::OpenRound || role == Role::OpenSquare || role == Role::OpenBrace;
}

bool isCloser(Role role) {
    return role == Role::CloseRound || role == Role::CloseSquare || role == Role::CloseBrace;
}

bool needsRightSide(const Lexeme& token) {
    return token.kind == TokenKind::Operator && token.role != Role::Operand && !isCloser(token.role);
}

bool needsLeftSide(const Lexeme& token) {
    return token.kind == TokenKind::Operator &&
           (token.role == Role::Infix || token.role == Role::Value || token.role == Role::Arrow ||
            token.role == Role::Colon || token.role == Role::OpenBrace || token.role == Role::Semicolon);
}

bool beginsOnlyStatements(const Lexeme& token) {
    return token.role == Role::Header || token.role == Role::Label || token.symbol == fixedSymbol("return");
}

class StatementMarker {
public:
    StatementMarker(std::span<Lexeme> code, const Rules& rules) : code_(code), rules_(rules) {}

    /// The kind of the tokens that do not stay code becomes Import, or Comment if they are dropped.
    void run() {
        const bool linesCount = rules_.lineEnds != LineEnds::AreSpace;
        startAt(0);
        for (std::size_t index = 0; index < code_.size(); ++index) {
            const Lexeme& token = code_[index];
            if (linesCount && token.startsLine && lineEndsBefore(index)) {
                endBefore(index);
            }
            if (token.role >= Role::OpenRound) {
                index = visit(index);
            }
        }
        while (frames_.size() > 1) {
            abandon();
        }
    }

private:
    void startAt(std::size_t index) {
        if (index < code_.size()) {
            code_[index].startsStatement = true;
        }
    }

    bool inBlock() const { return frames_.back().bracket == Bracket::Block; }
    bool inBraces() const { return frames_.back().bracket >= Bracket::ValueBrace; }

    bool lineEndsBefore(std::size_t index) const {
        if (index == 0 || isCloser(code_[index].role) || isOpener(code_[index - 1].role)) {
            return false;
        }
        return rules_.lineEnds == LineEnds::EndStatements || code_[index - 1].kind == TokenKind::Import ||
               (!needsRightSide(code_[index - 1]) && !needsLeftSide(code_[index]));
    }

    /// Returns whether the statement's end counts at once.
    bool endBefore(std::size_t index) {
        if (inBraces() && !inBlock() && rules_.braces != Braces::Values) {
            becomeBlock();
        }
        if (inBlock()) {
            startAt(index);
            labelDepth_ = 0;
        } else {
            held_.push_back(static_cast<std::uint32_t>(index));
        }
        return inBlock();
    }

    void becomeBlock() {
        frames_.back().bracket = Bracket::Block;
        startAt(frames_.back().open + 1);
    }

    /// The statement that a header controls starts in the same place with braces and without.
    void startBodyAt(std::size_t index) {
        if (index < code_.size() && !needsLeftSide(code_[index])) {
            endBefore(index);
        }
    }

    void open(std::size_t index, Bracket bracket) {
        frames_.push_back({bracket, index == 0 ? Role::Operand : code_[index - 1].role,
                           static_cast<std::uint32_t>(index), static_cast<std::uint32_t>(held_.size())});
        openBraces_ += bracket >= Bracket::ValueBrace ? 1 : 0;
    }

    void close() {
        openBraces_ -= inBraces() ? 1 : 0;
        held_.resize(frames_.back().heldBefore);
        frames_.pop_back();
    }

    void abandon() {
        for (const std::uint32_t index : std::span(held_).subspan(frames_.back().heldBefore)) {
            startAt(index);
        }
        close();
    }

    void closeBracket(std::size_t index, Bracket bracket) {
        // One bracket of another kind may have been left open inside. Otherwise this one is a stray.
        if (frames_.back().bracket != bracket) {
            if (inBlock() || frames_[frames_.size() - 2].bracket != bracket) {
                return;
            }
            abandon();
        }
        const Role before = frames_.back().before;
        close();
        afterCast_ = before == Role::Value || before == Role::OpenRound;
        if (before == Role::Header) {
            startBodyAt(index + 1);
        }
    }

    Bracket guessBrace(std::size_t index) const {
        if (rules_.braces != Braces::BlocksOrValues) {
            return rules_.braces == Braces::Blocks ? Bracket::Block : Bracket::ValueBrace;
        }
        const Lexeme& before = code_[index == 0 ? 0 : index - 1];
        if (code_[index].startsStatement || before.role == Role::Arrow ||
            (before.role == Role::CloseRound && !afterCast_) ||
            (before.kind == TokenKind::Keyword && before.role != Role::Value && inBlock())) {
            return Bracket::Block;
        }
        const bool isValue = frames_.back().bracket == Bracket::ValueBrace || before.role == Role::Value ||
                             (needsRightSide(before) && before.role != Role::Prefix);
        if (isValue) {
            return Bracket::ValueBrace;
        }
        return index + 1 < code_.size() && beginsOnlyStatements(code_[index + 1]) ? Bracket::Block
                                                                                  : Bracket::UnsureBrace;
    }

    void openBrace(std::size_t index) {
        const Bracket bracket = guessBrace(index);
        if (bracket == Bracket::Block) {
            if (frames_.back().bracket == Bracket::UnsureBrace) {
                becomeBlock();
            }
            startAt(index + 1);
            labelDepth_ = 0;
        }
        open(index, bracket);
    }

    /// Whether the text after `Name{…}` goes on with an expression or declaration, as it does after a value.
    bool valueEndsAt(std::size_t index) const {
        if (rules_.lineEnds != LineEnds::AreSpace &&
            (!code_[frames_.back().open + 1].startsLine || code_[index - 1].symbol == fixedSymbol(","))) {
            return true;
        }
        return index + 1 < code_.size() &&
               (needsLeftSide(code_[index + 1]) || code_[index + 1].role == Role::CloseRound);
    }

    void closeBrace(std::size_t index) {
        while (openBraces_ > 0 && !inBraces()) {
            abandon();
        }
        if (frames_.back().bracket == Bracket::UnsureBrace && !valueEndsAt(index)) {
            becomeBlock();
        }
        const bool isBlock = openBraces_ > 0 ? inBlock() : rules_.braces != Braces::Values;
        if (openBraces_ > 0) {
            close();
        }
        if (isBlock) {
            startAt(index);
            startAt(index + 1);
            if (frames_.back().bracket == Bracket::UnsureBrace) {
                becomeBlock();
            }
        }
    }

    /// Just past the import at `first`, or `first` itself if the statement is something else. An import with a
    /// bracket or semicolon missing ends with its line, so it hides no code.
    std::size_t importEnd(std::size_t first) const {
        constexpr std::size_t longestImport = 2000;
        std::size_t depth = 0;
        std::size_t secondLine = 0;
        std::size_t index = first + 1;
        if (index == code_.size() || !beginsImport(code_[first], code_[index])) {
            return first;
        }
        for (; index < code_.size() && index - first < longestImport; ++index) {
            const Lexeme& token = code_[index];
            if (token.startsLine) {
                secondLine = secondLine == 0 ? index : secondLine;
                if (token.role == Role::Import || (depth == 0 && !importGoesOn(first, index))) {
                    break;
                }
            }
            if (depth > 0 && token.role == Role::Import) {
                break;
            }
            if (depth == 0 && token.role == Role::Semicolon) {
                return index + 1;
            }
            if (depth == 0 && (token.symbol == fixedSymbol("=") || token.symbol == fixedSymbol("<-"))) {
                return secondLine == 0 ? first : secondLine;
            }
            if (opensPackageBody(index) || (isCloser(token.role) && depth-- == 0)) {
                return index;
            }
            depth += isOpener(token.role) ? 1 : 0;
        }
        return depth == 0 || secondLine == 0 ? index : secondLine;
    }

    /// Not `import(…)` or `import.meta`, nor a variable that happens to be called `library`.
    bool beginsImport(const Lexeme& word, const Lexeme& next) const {
        if (next.role == Role::OpenRound) {
            return rules_.bracketedImports;
        }
        return next.kind != TokenKind::Operator ||
               (word.kind == TokenKind::Keyword &&
                (word.symbol != fixedSymbol("import") || next.symbol != fixedSymbol(".")));
    }

    bool opensPackageBody(std::size_t index) const {
        return code_[index].role == Role::OpenBrace && code_[index - 1].kind == TokenKind::Identifier &&
               code_[index - 1].symbol != nameSymbol("type");
    }

    bool importGoesOn(std::size_t first, std::size_t index) const {
        const Lexeme& last = code_[index - 1];
        if (index == first + 1 || last.role == Role::Value || last.symbol == fixedSymbol(".") ||
            needsLeftSide(code_[index])) {
            return rules_.lineEnds != LineEnds::EndStatements;
        }
        // `using namespace`, `std` and `;` may each have a line.
        return rules_.lineEnds == LineEnds::AreSpace && last.kind == TokenKind::Keyword;
    }

    std::size_t setImportAside(std::size_t first) {
        const bool mayStart = code_[first].startsStatement || (code_[first].startsLine && inBlock());
        const std::size_t end = mayStart ? importEnd(first) : first;
        if (end == first) {
            return first;
        }
        for (Lexeme& token : code_.subspan(first, end - first)) {
            token.kind = TokenKind::Import;
        }
        startAt(first);
        startAt(end);
        return end - 1;
    }

    std::size_t skipDirective(std::size_t index) {
        startAt(index);
        while (index + 1 < code_.size() && !code_[index + 1].startsLine) {
            ++index;
        }
        startAt(index + 1);
        return index;
    }

    /// Returns the last token that it dealt with.
    std::size_t visit(std::size_t index) {
        Lexeme& token = code_[index];
        switch (token.role) {
        case Role::OpenRound:
        case Role::OpenSquare:
            open(index, token.role == Role::OpenRound ? Bracket::Round : Bracket::Square);
            break;
        case Role::CloseRound:
        case Role::CloseSquare:
            closeBracket(index, token.role == Role::CloseRound ? Bracket::Round : Bracket::Square);
            break;
        case Role::OpenBrace:
            openBrace(index);
            break;
        case Role::CloseBrace:
            closeBrace(index);
            break;
        case Role::Semicolon:
            if (endBefore(index + 1) && rules_.lineEnds != LineEnds::AreSpace) {
                token.kind = TokenKind::Comment;
            }
            break;
        case Role::Colon:
            if (labelDepth_ == frames_.size()) {
                labelDepth_ = 0;
                startBodyAt(index + 1);
            }
            break;
        case Role::Label:
            if (token.startsStatement || (labelDepth_ == 0 && !held_.empty() && held_.back() == index)) {
                labelDepth_ = frames_.size();
            }
            break;
        case Role::Body:
            startBodyAt(index + 1);
            break;
        case Role::Starts:
            startAt(index);
            break;
        case Role::Ends:
            if (index + 1 < code_.size() && code_[index + 1].role != Role::Semicolon) {
                startAt(index + 1);
            }
            break;
        case Role::Import:
            return setImportAside(index);
        case Role::Directive:
            return skipDirective(index);
        default:
            break;
        }
        return index;
    }

    std::span<Lexeme> code_;
    const Rules& rules_;
    std::vector<Frame> frames_{Frame{}};
    std::vector<std::uint32_t> held_;
    std::size_t openBraces_ = 0;
    std::size_t labelDepth_ = 0; ///< The number of frames at a label that waits for its colon.
    bool afterCast_ = false;     ///< The latest round brackets stood where a value begins.
};

/// Joins the pieces of each import into one token, or several where comments stand between them.
std::vector<Token> withImports(std::span<const Token> aside, std::span<const Lexeme> pieces) {
    std::vector<Token> all;
    all.reserve(aside.size() + pieces.size());
    auto next = aside.begin();
    for (const Lexeme& piece : pieces) {
        const auto before = next;
        for (; next != aside.end() && next->offset < piece.offset; ++next) {
            all.push_back(*next);
        }
        if (piece.startsStatement || next != before) {
            all.push_back(Token{0, piece.offset, 0, TokenKind::Import, false});
        }
        all.back().symbol = symbolOfHash(combine(all.back().symbol, piece.symbol));
        all.back().length = std::min(piece.offset + piece.length - all.back().offset, longestToken);
    }
    all.insert(all.end(), next, aside.end());
    return {all.begin(), all.end()};
}

} // namespace

LexedText markStatements(std::span<Lexeme> code, std::span<const Token> aside, const Rules& rules) {
    StatementMarker(code, rules).run();
    LexedText result;
    result.code.resize(code.size());
    std::vector<Lexeme> imports;
    auto kept = result.code.begin();
    for (const Lexeme& token : code) {
        if (token.kind < TokenKind::Comment) {
            *kept++ = Token{token.symbol, token.offset, std::min(token.length, longestToken), token.kind,
                            token.startsStatement};
        } else if (token.kind == TokenKind::Import) {
            imports.push_back(token);
        }
    }
    result.code.erase(kept, result.code.end());
    result.aside = withImports(aside, imports);
    return result;
}

} // namespace kindred
