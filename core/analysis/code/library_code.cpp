#include "analysis/code/library_code.h"

#include "analysis/code/own_code.h"
#include "analysis/code/spellings.h"
#include "base/lists.h"
#include "lex/outline.h"
#include "lex/word_set.h"
#include "match/hash_filter.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <unordered_map>

namespace kindred {
namespace {

constexpr WordSet entryPoints("main", "Main", "run");
constexpr WordSet calledByTheLanguage("toString", "compareTo", "compare", "equals", "hashCode");
constexpr WordSet rawInput("read", "readLine", "fread", "getchar", "getchar_unlocked", "StringTokenizer", "nextToken",
                           "hasMoreTokens", "hasMoreElements", "InputMismatchException");
constexpr WordSet output("print", "println", "printf", "cout");

struct Definition {
    Passage passage;
    Symbol name = 0;
    bool isRoot = false;       ///< It may be run though nothing here names it.
    bool isPrescribed = false; ///< The task asked for it.
};

/// What one answer defines.
struct Program {
    std::vector<Definition> functions;
    std::vector<Passage> classes;
    std::vector<Passage> aliases;     ///< Macros and typedefs.
    std::vector<Passage> topLevel;    ///< Code that runs outside all functions.
    std::vector<Passage> scriptCalls; ///< The part of it that calls something.
    bool hasEntryPoint = false;       ///< Without one, somebody else calls its functions.
};

std::span<const Token> codeOf(const Side& side, const Passage& passage) {
    return std::span(side[passage.file.value].file->tokens.code).subspan(passage.tokens.begin, passage.tokens.size());
}

void addOutsideFunctions(Program& program, const Passage& statement, std::span<const Token> code,
                         const Outline::Statement& kind) {
    const auto has = [code](Symbol symbol) { return std::ranges::find(code, symbol, &Token::symbol) != code.end(); };
    if (code[0].symbol == fixedSymbol("#define") ||
        (code[0].symbol == fixedSymbol("typedef") && kind.role != Outline::Role::Header)) {
        program.aliases.push_back(statement);
        program.topLevel.push_back(statement);
    } else if (!kind.isDeclaration || has(spelt::assign)) {
        program.topLevel.push_back(statement);
        if (!kind.isDeclaration && kind.role != Outline::Role::Header && has(spelt::openRound)) {
            program.scriptCalls.push_back(statement);
            program.hasEntryPoint = true;
        }
    }
}

Program programOf(const Side& side) {
    Program program;
    for (std::size_t index = 0; index < side.size(); ++index) {
        const SourceFile& file = *side[index].file;
        const std::vector<Token>& code = file.tokens.code;
        const Outline parts = outline(file.text, code, *file.language);
        auto function = parts.functions.begin();
        std::uint32_t functionEnd = 0;
        for (std::uint32_t at = 0; at + 1 < parts.statements.size(); ++at) {
            const Passage statement{FileId(index), {parts.statements[at].token, parts.statements[at + 1].token}};
            for (; function != parts.functions.end() && function->header == at; ++function) {
                if (function->name && !function->isInner) {
                    const Token& name = code[*function->name];
                    const bool isAnnotated = code[function->tokens.begin].symbol == fixedSymbol("@");
                    program.functions.push_back({{FileId(index), function->tokens},
                                                 name.symbol,
                                                 entryPoints.has(name) || calledByTheLanguage.has(name) ||
                                                     isAnnotated || name.spelling(file.text).starts_with("__")});
                    program.hasEntryPoint |= entryPoints.has(name);
                    functionEnd = function->tokens.end;
                }
            }
            const Outline::Statement& kind = parts.statements[at];
            if (statement.tokens.begin < functionEnd) {
                continue;
            }
            if (kind.isDeclaration && kind.role == Outline::Role::Header) {
                program.classes.push_back({FileId(index), {kind.token, parts.statements[kind.partner].token}});
            }
            addOutsideFunctions(program, statement, codeOf(side, statement), kind);
        }
    }
    return program;
}

/// The call graph, by name: overloads and methods of one name are called together.
class CallGraph {
public:
    CallGraph(const Side& side, const Program& program)
        : side_(side), program_(program), mayBeDefined_(4 * program.functions.size()) {
        for (const Definition& function : program.functions) {
            names_.add(function.name);
            mayBeDefined_.add(function.name);
        }
        bodies_ = Postings<Passage>(names_.size(), [&](auto post) {
            for (const Definition& function : program.functions) {
                post(names_.find(function.name), function.passage);
            }
        });
    }

    std::vector<Passage> libraryCode() const {
        std::vector<bool> called = calledNames();
        if (isStub(called)) {
            called.assign(called.size(), true);
        }
        const std::vector<bool> reads = inputHelperNames();
        std::vector<Passage> passages = program_.aliases;
        struct Tally {
            std::size_t library = 0;
            std::size_t readers = 0;
            std::size_t entries = 0;
        };
        std::vector<Tally> before(1); // For each function, the tally of those before it.
        for (const Definition& function : program_.functions) {
            const WordNumber name = names_.find(function.name);
            Tally tally = before.back();
            if (reads[name] || !called[name]) {
                passages.push_back(function.passage);
                ++tally.library;
            }
            tally.readers += reads[name] ? 1 : 0;
            tally.entries += entryPoints.has(function.name) ? 1 : 0;
            before.push_back(tally);
        }
        // A class that is mostly such functions is a reader as a whole, with its fields and its constructor.
        for (const Passage& type : program_.classes) {
            const auto firstFrom = [&](std::uint32_t token) -> std::size_t {
                const Passage place{type.file, {token, token}};
                return std::ranges::lower_bound(program_.functions, place, {}, &Definition::passage) -
                       program_.functions.begin();
            };
            const std::size_t first = firstFrom(type.tokens.begin);
            const std::size_t end = firstFrom(type.tokens.end);
            if (before[end].readers > before[first].readers && before[end].entries == before[first].entries &&
                (before[end].library - before[first].library) * 2 >= end - first) {
                passages.push_back(type);
            }
        }
        return passages;
    }

private:
    /// Next to nothing of the student's own is run. Then somebody else calls the functions, as a teacher's tests do.
    bool isStub(const std::vector<bool>& called) const {
        constexpr std::uint32_t longestStub = 40; // Tokens.
        std::uint32_t run = 0;
        const auto count = [&](const Passage& passage) {
            run += passage.tokens.size() - maskedIn(side_[passage.file.value], passage.tokens);
        };
        std::ranges::for_each(program_.scriptCalls, count);
        for (const Definition& function : program_.functions) {
            if (called[names_.find(function.name)] &&
                (!function.isRoot || entryPoints.has(function.name) || function.isPrescribed)) {
                count(function.passage);
            }
        }
        return run <= longestStub;
    }

    std::vector<bool> calledNames() const {
        std::vector<bool> called(names_.size());
        std::vector<Passage> pending = program_.topLevel;
        const auto call = [&](Symbol name) {
            if (const WordNumber number = names_.find(name); number != noWord && !called[number]) {
                called[number] = true;
                pending.insert(pending.end(), bodies_[number].begin(), bodies_[number].end());
            }
        };
        for (const Definition& function : program_.functions) {
            if (function.isRoot || function.isPrescribed || !program_.hasEntryPoint) {
                call(function.name);
            }
        }
        while (!pending.empty()) {
            const Passage passage = pending.back();
            pending.pop_back();
            for (const Token& token : codeOf(side_, passage)) {
                if (mayBeDefined_.mayHave(token.symbol)) {
                    call(token.symbol);
                }
            }
        }
        return called;
    }

    /// Short functions that print nothing, and read input themselves or through one another.
    std::vector<bool> inputHelperNames() const {
        constexpr std::uint32_t longest = 160; // Tokens: enough to parse a signed number from bytes.
        constexpr int deepest = 3;             // As in: an array, from numbers, from bytes.
        std::vector<bool> reads(names_.size());
        const auto isInput = [&](const Token& token) {
            const WordNumber number = isParameter(token.symbol) ? names_.find(token.symbol) : noWord;
            return number == noWord ? rawInput.has(token) : static_cast<bool>(reads[number]);
        };
        for (int depth = 0, found = 1; depth < deepest && found > 0; ++depth) {
            found = 0;
            for (const Definition& function : program_.functions) {
                const std::span<const Token> code = codeOf(side_, function.passage);
                if (!function.isRoot && !function.isPrescribed && code.size() <= longest &&
                    !reads[names_.find(function.name)] && std::ranges::any_of(code, isInput) &&
                    std::ranges::none_of(code, [](const Token& token) { return output.has(token); })) {
                    reads[names_.find(function.name)] = true;
                    ++found;
                }
            }
        }
        return reads;
    }

    const Side& side_;
    const Program& program_;
    HashFilter mayBeDefined_;
    Vocabulary<Symbol> names_;
    Postings<Passage> bodies_;
};

/// A function that much of the class defines under one name was asked for, and the teacher's tests call it.
void markPrescribed(std::span<Program> programs, std::size_t classSize) {
    std::unordered_map<Symbol, std::size_t> definers;
    for (const Program& program : programs.first(classSize)) {
        Vocabulary<Symbol> own;
        for (const Definition& function : program.functions) {
            const std::uint32_t known = own.size();
            definers[function.name] += own.add(function.name) == known ? 1 : 0;
        }
    }
    // Two fifths: the best-known helpers, such as nextInt(), reach a quarter of a contest.
    const std::size_t enough = std::max<std::size_t>(2, (classSize * 2 + 4) / 5);
    for (Program& program : programs) {
        for (Definition& function : program.functions) {
            const auto found = definers.find(function.name);
            function.isPrescribed = found != definers.end() && found->second >= enough;
        }
    }
}

} // namespace

std::vector<Side> withoutLibraryCode(std::span<const Side> answers, std::size_t classSize, const Control& control) {
    std::vector<Program> programs = mappedInParallel(answers, control, Stage::Indexing, programOf);
    markPrescribed(programs, classSize);

    std::vector<Side> masked(answers.begin(), answers.end());
    parallelFor(answers.size(), control, Stage::Indexing, [&](Task task) {
        Side& side = masked[task.index];
        for (const Passage& passage : CallGraph(side, programs[task.index]).libraryCode()) {
            side[passage.file.value].masked.push_back(passage.tokens);
        }
        joinMasks(side);
    });

    // Where next to nothing is left, main() does little and the rest is the answer.
    const std::size_t stub = medianOwnTokens(std::span(masked).first(classSize)) * 3 / 10;
    for (std::size_t index = 0; index < answers.size(); ++index) {
        if (ownTokenCount(masked[index]) <= stub) {
            masked[index] = answers[index];
        }
    }
    return masked;
}

} // namespace kindred
