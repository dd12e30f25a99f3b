#include "analysis/code/solution_core.h"

#include "analysis/code/spellings.h"
#include "lex/outline.h"
#include "lex/word_set.h"

#include <algorithm>
#include <array>
#include <utility>

namespace kindred {
namespace {

using Code = std::span<const Token>;

constexpr WordSet givesInput("nextInt", "nextLong", "nextDouble", "nextFloat", "nextLine", "nextToken", "readLine",
                             "ReadLine", "readline", "readln", "input", "raw_input", "getchar");
constexpr WordSet fillsArguments("scanf", "scanf_s", "fscanf", "cin", "Scan", "Scanln", "Scanf", "Fscan");
constexpr WordSet prints("print", "println", "printf", "fprintf", "puts", "putchar", "cout", "WriteLine", "Println",
                         "Printf");
constexpr WordSet setsUpStreams("Scanner", "BufferedReader", "StringTokenizer", "PrintWriter", "BufferedWriter",
                                "sync_with_stdio", "tie", "freopen", "flush", "fflush");

constexpr Token readToken{fixedSymbol("<read>"), 0, 0, TokenKind::Keyword};
constexpr Token printToken{fixedSymbol("<print>"), 0, 0, TokenKind::Keyword};
constexpr Token assignToken{spelt::assign};
constexpr Token endToken{spelt::semicolon};

class CoreWriter {
public:
    CoreWriter(const SourceFile& file, Code code, const NameRoles& roles, std::span<const Symbol> readers)
        : code_(code), roles_(roles), readers_(readers), outline_(outline(file.text, code, *file.language)),
          functionAt_(outline_.statements.size()) {
        core_.reserve(code.size());
        for (const Outline::Function& function : outline_.functions) {
            if (function.name && !function.isScript) {
                functionAt_[function.header] = &function;
                addIfCalledOnce(function);
            }
        }
    }

    std::vector<Token> run() && {
        writeStatements({0, static_cast<std::uint32_t>(outline_.statements.size() - 1)}, 0);
        // Helpers that only call each other, or whose caller is not among this code.
        for (Helper& helper : helpers_) {
            writeBody(helper, 0);
        }
        return std::move(core_);
    }

private:
    using Statements = Range<struct StatementTag>;

    struct Helper {
        const Outline::Function* function = nullptr;
        bool isWritten = false;
    };
    struct Argument {
        Symbol parameter = 0;
        Symbol given = 0;
    };

    void addIfCalledOnce(const Outline::Function& function) {
        const Symbol name = code_[*function.name].symbol;
        const NameRole role = roles_.find(name);
        // C has a prototype too.
        if (role.uses == std::max(role.declarations, 1U) + 1 && helperNames_.add(name) == helpers_.size()) {
            helpers_.push_back({&function});
        }
    }

    Code tokensOf(std::uint32_t statement) const {
        const std::uint32_t begin = outline_.statements[statement].token;
        return code_.subspan(begin, outline_.statements[statement + 1].token - begin);
    }

    /// Without the header and the closing brace.
    Statements bodyOf(const Outline::Function& function) const {
        const Outline::Statement& header = outline_.statements[function.header];
        const std::uint32_t end = header.role == Outline::Role::Header ? header.partner : function.header + 1;
        const bool isClosed = end > function.header + 1 && outline_.statements[end - 1].role == Outline::Role::Closer;
        return {function.header + 1, isClosed ? end - 1 : end};
    }

    void writeStatements(Statements statements, int depth) {
        for (std::uint32_t at = statements.begin; at < statements.end; ++at) {
            const Outline::Function* function = functionAt_[at];
            if (function == nullptr || outline_.statements[at].role != Outline::Role::Header || depth > deepest) {
                const Code tokens = tokensOf(at);
                const bool isCall = !outline_.statements[at].isDeclaration && writeHelpersOf(tokens, depth);
                if (!isCall) {
                    writeStatement(tokens);
                }
                continue;
            }
            const WordNumber helper = helperNames_.find(code_[*function->name].symbol);
            if (helper == noWord || helpers_[helper].function != function) {
                writeStatements(bodyOf(*function), depth + 1);
            }
            at = outline_.statements[at].partner - 1;
        }
    }

    void writeBody(Helper& helper, int depth) {
        if (!std::exchange(helper.isWritten, true)) {
            writeStatements(bodyOf(*helper.function), depth + 1);
        }
    }

    /// Writes the helpers that the statement calls. Returns whether it is nothing but such a call.
    bool writeHelpersOf(Code tokens, int depth) {
        bool isCall = false;
        for (std::size_t at = 0; !helpers_.empty() && depth <= deepest && at + 1 < tokens.size(); ++at) {
            const WordNumber number =
                tokens[at + 1].symbol == spelt::openRound ? helperNames_.find(tokens[at].symbol) : noWord;
            if (number == noWord || helpers_[number].isWritten) {
                continue;
            }
            const std::size_t known = arguments_.size();
            bindArguments(code_.subspan(*helpers_[number].function->name + 1), tokens.subspan(at + 1));
            writeBody(helpers_[number], depth);
            arguments_.resize(known);
            isCall = isCall || (at == 0 && tokens.back().symbol != spelt::openBrace);
        }
        return isCall;
    }

    /// The last name of each item in the brackets that the tokens open with. With `mustBeAlone`, 0 for an expression.
    static std::vector<Symbol> namesInBrackets(Code tokens, bool mustBeAlone) {
        std::vector<Symbol> names(1);
        int depth = 0;
        for (std::size_t at = 0, begin = 1; at < tokens.size() && (at == 0 || depth > 0); ++at) {
            const Symbol symbol = tokens[at].symbol;
            depth += spelt::opens(symbol) ? 1 : spelt::closes(symbol) ? -1 : 0;
            if (depth == 1 && symbol == spelt::comma) {
                names.push_back(0);
                begin = at + 1;
            } else if (depth == 1 && at > 0 && symbol != spelt::ampersand) {
                names.back() = mustBeAlone && at > begin + 1 ? 0 : isParameter(symbol) ? symbol : names.back();
            }
        }
        return names;
    }

    void bindArguments(Code parameters, Code call) {
        const std::vector<Symbol> declared = namesInBrackets(parameters, false);
        const std::vector<Symbol> given = namesInBrackets(call, true);
        std::vector<Argument> bound;
        for (std::size_t index = 0; declared.size() == given.size() && index < std::min(given.size(), mostArguments);
             ++index) {
            if (declared[index] != 0 && given[index] != 0) {
                bound.push_back({declared[index], nameInCaller(given[index])});
            }
        }
        arguments_.insert(arguments_.end(), bound.begin(), bound.end());
    }

    Symbol nameInCaller(Symbol name) const {
        const auto found = std::ranges::find(arguments_.rbegin(), arguments_.rend(), name, &Argument::parameter);
        return found == arguments_.rend() ? name : found->given;
    }

    /// Adds to the statement that is being written.
    void append(Code tokens) {
        core_.insert(core_.end(), tokens.begin(), tokens.end());
        for (Token& token : std::span(core_).last(arguments_.empty() ? 0 : tokens.size())) {
            token.symbol = isParameter(token.symbol) ? nameInCaller(token.symbol) : token.symbol;
        }
    }

    /// Starts a statement.
    void write(Code tokens) {
        append(tokens);
        core_[core_.size() - tokens.size()].startsStatement = true;
    }

    void writeStatement(Code tokens) {
        const auto has = [tokens](const auto& words) {
            return std::ranges::any_of(tokens, [&words](const Token& token) { return words.has(token); });
        };
        const Symbol first = tokens[0].symbol;
        const Symbol last = tokens.back().symbol;
        const bool isSimple = last != spelt::openBrace && last != spelt::colon && first != spelt::closeBrace &&
                              first != spelt::ifWord && first != spelt::whileWord && first != spelt::forWord &&
                              first != spelt::elseWord;
        const auto isReader = [this](const Token& token, const Token& next) {
            return next.symbol == spelt::openRound &&
                   (givesInput.has(token) || std::ranges::binary_search(readers_, token.symbol));
        };
        if (!isSimple) {
            write(tokens);
            return;
        }
        const auto assigned = std::ranges::find(tokens, spelt::assign, &Token::symbol);
        if (has(setsUpStreams)) {
            write({&endToken, 1}); // It may be the body of a loop.
        } else if (has(fillsArguments)) {
            writeReads(tokens);
        } else if (has(prints)) {
            write({&printToken, 1});
            const auto printer = std::ranges::find_if(tokens, [](const Token& token) { return prints.has(token); });
            append(Code(printer + 1, tokens.end()));
        } else if (std::adjacent_find(assigned, tokens.end(), isReader) != tokens.end()) {
            write(Code(tokens.begin(), assigned + 1));
            append(std::array{readToken, endToken});
        } else {
            write(tokens);
        }
    }

    /// One assignment for each variable, with its subscripts.
    void writeReads(Code tokens) {
        const std::size_t before = core_.size();
        for (std::size_t at = 1, end = 0; at < tokens.size(); at = std::max(at + 1, end)) {
            if (!isParameter(tokens[at].symbol) || fillsArguments.has(tokens[at])) {
                continue;
            }
            end = std::find_if(tokens.begin() + at, tokens.end(),
                               [](const Token& token) {
                                   return token.symbol == spelt::comma || token.symbol == spelt::greater ||
                                          token.symbol == spelt::closeRound || token.symbol == spelt::semicolon;
                               }) -
                  tokens.begin();
            if (core_.size() > before) {
                core_.pop_back(); // Only the last ends the statement, which may be the body of a loop.
            }
            write(tokens.subspan(at, end - at));
            append(std::array{assignToken, readToken, endToken});
        }
    }

    static constexpr int deepest = 16; // It bounds the stack.
    static constexpr std::size_t mostArguments = 8;

    Code code_;
    const NameRoles& roles_;
    std::span<const Symbol> readers_;
    Outline outline_;
    std::vector<const Outline::Function*> functionAt_; ///< By the statement that is its header.
    Vocabulary<Symbol> helperNames_;
    std::vector<Helper> helpers_;
    std::vector<Argument> arguments_; ///< Of the helpers that are being written, the innermost last.
    std::vector<Token> core_;
};

} // namespace

std::vector<Token> coreOf(const SourceFile& file, Code code, const NameRoles& roles, std::span<const Symbol> readers) {
    return CoreWriter(file, code, roles, readers).run();
}

} // namespace kindred
