#include "analysis/align/scopes.h"

#include "analysis/code/spellings.h"
#include "lex/outline.h"
#include "lex/word_set.h"
#include "match/vocabulary.h"

#include <algorithm>

namespace kindred {
namespace {

struct Definition {
    TokenRange tokens;
    Symbol type = 0; ///< A class, or the class before the `::` of a function's name.
    Symbol function = 0;
};

/// By their first token, so an inner one comes after the one around it.
std::vector<Definition> definitionsIn(const SourceFile& file) {
    static constexpr WordSet typeWords("class", "struct", "interface", "enum", "record", "object", "impl");
    const std::vector<Token>& code = file.tokens.code;
    const Outline parts = outline(file.text, code, *file.language);
    std::vector<Definition> definitions;
    for (std::size_t index = 0; index + 1 < parts.statements.size(); ++index) {
        const Outline::Statement& header = parts.statements[index];
        if (header.role != Outline::Role::Header || header.partner >= parts.statements.size()) {
            continue;
        }
        // The last such word counts, as in `template <class T> class Stack`; a function's brackets end the search.
        Symbol type = 0;
        for (std::uint32_t at = header.token; at + 1 < parts.statements[index + 1].token; ++at) {
            if (code[at].symbol == spelt::openRound) {
                type = at >= 2 && code[at - 1].symbol == type ? type : 0;
                break;
            }
            type = typeWords.has(code[at]) && isParameter(code[at + 1].symbol) ? code[at + 1].symbol : type;
        }
        if (type != 0) {
            definitions.push_back({{header.token, parts.statements[header.partner].token}, type});
        }
    }
    for (const Outline::Function& function : parts.functions) {
        if (function.name && !function.isInner) {
            const std::uint32_t name = *function.name;
            const bool isQualified = name >= 2 && code[name - 1].symbol == spelt::scope;
            definitions.push_back({function.tokens, isQualified ? code[name - 2].symbol : 0, code[name].symbol});
        }
    }
    std::ranges::stable_sort(definitions, {}, [](const Definition& each) { return each.tokens.begin; });
    return definitions;
}

/// What one side defines, in each task.
class Definitions {
public:
    Definitions(const Stream& stream, const Side& side) : byFile_(side.size()) {
        for (const Stream::File& file : stream.files) {
            if (stream.taken[file.tokens.begin] == 0) {
                byFile_[file.id.value] = definitionsIn(*side[file.id.value].file);
            }
            for (const Definition& definition : byFile_[file.id.value]) {
                names_.add(keyOf(file.task, definition.function != 0 ? definition.function : definition.type));
            }
        }
    }

    /// Gives the stream's tokens their scopes, named by what the other side defines too.
    void mark(Stream& stream, const Definitions& other) const {
        stream.scopeAt.assign(stream.size(), 0);
        stream.scopes = {Scope{}};
        auto piece = stream.pieces.begin();
        for (const Stream::File& file : stream.files) {
            const std::vector<Change> changes = changesIn(file, other, stream.scopes);
            auto change = changes.begin();
            for (; piece != stream.pieces.end() && piece->source.file == file.id; ++piece) {
                const TokenRange tokens = piece->source.tokens;
                for (std::uint32_t at = tokens.begin; at < tokens.end;) {
                    while (change[1].token <= at) {
                        ++change;
                    }
                    const std::uint32_t end = std::min(change[1].token, tokens.end);
                    std::fill_n(&stream.scopeAt[piece->begin + at - tokens.begin], end - at, change->scope);
                    at = end;
                }
            }
        }
    }

private:
    /// From this token of a file on, this position in Stream::scopes holds.
    struct Change {
        std::uint32_t token = 0;
        std::uint32_t scope = 0;
    };

    static std::uint64_t keyOf(std::uint32_t task, Symbol name) { return std::uint64_t{task} << 32 | name; }

    /// In order, from token 0 to one that is never reached.
    std::vector<Change> changesIn(const Stream::File& file, const Definitions& other,
                                  std::vector<Scope>& scopes) const {
        std::vector<Change> changes;
        std::vector<Change> open; // Where each enclosing scope ends.
        const auto enter = [&](TokenRange tokens, Scope scope) {
            changes.push_back({tokens.begin, static_cast<std::uint32_t>(scopes.size())});
            open.push_back({tokens.end, changes.back().scope});
            scopes.push_back(scope);
        };
        const auto leaveUpTo = [&](std::uint32_t token) {
            for (; open.size() > 1 && open.back().token <= token; open.pop_back()) {
                changes.push_back({open.back().token, open[open.size() - 2].scope});
            }
        };
        const auto ifShared = [&](Symbol name, Symbol otherwise) {
            return other.names_.find(keyOf(file.task, name)) != noWord ? name : otherwise;
        };
        enter({0, UINT32_MAX}, {file.task});
        for (const Definition& definition : byFile_[file.id.value]) {
            leaveUpTo(definition.tokens.begin);
            const Scope outer = scopes[open.back().scope];
            enter(definition.tokens,
                  {file.task, ifShared(definition.type, outer.type), ifShared(definition.function, outer.function)});
        }
        leaveUpTo(UINT32_MAX);
        changes.push_back({UINT32_MAX});
        return changes;
    }

    std::vector<std::vector<Definition>> byFile_; ///< By FileId.
    Vocabulary<std::uint64_t> names_;
};

} // namespace

void markScopes(Stream& a, Stream& b, const Side& sideA, const Side& sideB) {
    const Definitions ofA(a, sideA);
    const Definitions ofB(b, sideB);
    ofA.mark(a, ofB);
    ofB.mark(b, ofA);
}

} // namespace kindred
