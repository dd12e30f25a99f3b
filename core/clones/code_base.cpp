#include "clones/code_base.h"

#include "analysis/align/match_detail.h"
#include "base/lists.h"
#include "clones/grams.h"
#include "clones/test_code.h"
#include "lex/shapes.h"
#include "lex/word_set.h"

#include <algorithm>
#include <bitset>
#include <numeric>

namespace kindred::clones {
namespace {

std::uint64_t hashContent(std::span<const Token> tokens, std::uint64_t hash) {
    for (std::size_t index = 0; index < tokens.size(); ++index) {
        hash = combine(hash, isContent(tokens, index) ? tokens[index].symbol : 0);
    }
    return hash;
}

/// `this.size = size;`, `count = 0` and the like, of which any constructor is a list.
bool onlyStores(std::span<const Token> tokens) {
    constexpr WordSet storing("=", ".", "->", ";");
    return std::ranges::all_of(
        tokens, [&](const Token& token) { return token.kind != TokenKind::Operator || storing.has(token); });
}

std::uint8_t varietyOf(std::span<const Token> tokens) {
    constexpr std::size_t longestOrdinary = 24; // Two full lines. A longer statement may be a table.
    constexpr std::size_t ofStore = 2;          // What is stored, and where.
    if (tokens.size() <= longestOrdinary) {
        return static_cast<std::uint8_t>(onlyStores(tokens) ? std::min(tokens.size(), ofStore) : tokens.size());
    }
    // With a literal in every eight tokens it is data, however it is arranged, and counts as one short line.
    constexpr std::size_t manyLiterals = 8;
    const std::size_t literals = countIf(tokens, [](const Token& token) { return token.shape() != token.symbol; });
    if (literals >= manyLiterals && literals * manyLiterals >= tokens.size()) {
        return manyLiterals;
    }
    Grams grams;
    grams.setTokens(tokens);
    const std::span<const Gram> quadgrams = grams.quadgrams();
    std::bitset<1024> seen;
    for (const Gram gram : quadgrams) {
        seen.set(gram % seen.size());
    }
    return static_cast<std::uint8_t>(std::min<std::size_t>(seen.count() + tokens.size() - quadgrams.size(), UINT8_MAX));
}

/// Makes barriers of what comments say to ignore. A region that is never ended reaches to the end of the file.
void markIgnored(const SourceFile& file, std::span<Statement> statements) {
    constexpr std::string_view start = "kindred:ignore-start";
    constexpr std::string_view end = "kindred:ignore-end";
    if (file.text.find(start) == std::string::npos) {
        return;
    }
    const std::vector<Token>& code = file.tokens.code;
    std::size_t position = 0;
    bool ignoring = false;
    const auto advanceTo = [&](std::size_t offset) {
        for (; position + 1 < statements.size() && code[statements[position].token].offset < offset; ++position) {
            statements[position].part = ignoring ? Statement::Part::Barrier : statements[position].part;
        }
    };
    for (const Token& comment : file.tokens.aside) {
        // Each is 0 if its marker is absent.
        const std::size_t starts = comment.spelling(file.text).rfind(start) + 1;
        const std::size_t ends = comment.spelling(file.text).rfind(end) + 1;
        if (starts == ends) {
            continue;
        }
        advanceTo(comment.offset);
        ignoring = starts > ends;
        if (ignoring && position > 0 && code[statements[position].token - 1].offset > comment.offset) {
            statements[position - 1].part = Statement::Part::Barrier; // The region starts within it.
        }
    }
    advanceTo(file.text.size());
}

/// Whether it does next to nothing, or only passes the call on.
bool isAccessor(const CodeBase& code, Fragment function) {
    constexpr std::uint32_t longestBody = 16; // Two short statements.
    const std::uint32_t least = code.settings().minTokens;
    const Fragment body{function.begin + 1,
                        function.end - (code[function.end - 1].role == Statement::Role::Closer ? 1 : 0)};
    return code.sizeOf(body) <= (body.size() == 1 ? least * 4 / 5 : std::min(longestBody, least / 3));
}

/// Whether the weights of the statements add up to `enough`. Those of one key count once.
template <class Weigh>
bool weighEnough(const CodeBase& code, Fragment fragment, StatementKey key, std::uint32_t enough, Weigh weightAt) {
    std::bitset<4096> seen;
    std::uint32_t total = 0;
    for (std::uint32_t position = fragment.begin; position < fragment.end && total < enough; ++position) {
        const std::size_t bit = code[position].*key % seen.size();
        if (const std::uint32_t weight = weightAt(position); weight > 0 && !seen[bit]) {
            seen.set(bit);
            total += weight;
        }
    }
    return total >= enough;
}

} // namespace

CodeBase::CodeBase(const FileSet& project, const CloneSettings& settings, const Control& control)
    : project_(project), settings_(settings), files_(project.files.size()) {
    const std::size_t count = project.files.size();
    firsts_.resize(count + 1);
    parallelFor(count, control, Stage::Indexing, [&](Task task) {
        firsts_[task.index + 1] = 1 + sumOf<std::uint32_t>(project.files[task.index]->tokens.code,
                                                           [](const Token& token) { return token.startsStatement; });
    });
    std::partial_sum(firsts_.begin(), firsts_.end(), firsts_.begin());
    statements_.resize(firsts_.back());

    std::vector<std::vector<Function>> functions(count);
    parallelFor(count, control, Stage::Indexing,
                [&](Task task) { functions[task.index] = addFile(FileId(task.index), firsts_[task.index]); });
    functions_ = flattened(std::move(functions));
}

/// Fills in a file's statements from `first` on, and the barrier after them. Returns its functions.
std::vector<Function> CodeBase::addFile(FileId id, std::uint32_t first) {
    const SourceFile& file = *project_.files[id.value];
    const std::span<const Token> tokens = file.tokens.code;
    const std::vector<PrevCode> codes = encodeShapes(tokens);
    files_[id.value] = {tokens.data(), hashText(file.language->family)};
    const Outline nesting = outline(file.text, tokens, *file.language);
    addStatements(id, first, nesting);

    const std::span<Statement> own = std::span(statements_).subspan(first, nesting.statements.size());
    std::vector<Function> functions;
    for (const Outline::Function& found : nesting.functions) {
        functions.push_back({{first + found.header, own[found.header].partner},
                             found.name ? tokens[*found.name].bytes() : ByteRange()});
        markFunction(functions.back().statements, found);
    }
    markIgnored(file, own);
    markTests(file, own, first);
    for (Statement& statement : own) {
        statement.part = settings_.noTests && statement.isTest ? Statement::Part::Barrier : statement.part;
    }

    constexpr std::size_t deepest = 4; // Each level of nesting is compared, so a bound keeps the work linear.
    std::vector<std::uint32_t> openEnds;
    for (Function& function : functions) {
        const Fragment whole = function.statements;
        std::erase_if(openEnds, [&](std::uint32_t end) { return end <= whole.begin; });
        if (openEnds.size() == deepest) {
            continue;
        }
        openEnds.push_back(whole.end);
        if (isLongEnough(passageOf(whole)) && hasVariedLogic(whole) && !hasBarrier(whole)) {
            // The header is left out of the content, since it holds the function's own name.
            function.hash =
                hashContent(tokensOf({whole.begin + 1, whole.end}),
                            hashWindow(std::span(codes).subspan(statements_[whole.begin].token, sizeOf(whole)),
                                       languageOf(whole))) |
                1;
        }
    }
    return functions;
}

void CodeBase::addStatements(FileId id, std::uint32_t first, const Outline& nesting) {
    const auto last = static_cast<std::uint32_t>(first + nesting.statements.size() - 1);
    std::vector<std::uint32_t> blockEnds{last};
    for (std::uint32_t position = first; const Outline::Statement& found : nesting.statements) {
        while (blockEnds.size() > 1 && blockEnds.back() <= position) {
            blockEnds.pop_back();
        }
        statements_[position++] = {.token = found.token,
                                   .file = id,
                                   .partner = found.partner == Outline::none ? Statement::none : first + found.partner,
                                   .blockEnd = blockEnds.back(),
                                   .role = found.role,
                                   .part = found.isDeclaration ? Statement::Part::Declaration : Statement::Part::Logic};
        if (found.role == Statement::Role::Header) {
            blockEnds.push_back(first + found.partner);
        }
    }
    statements_[last].part = Statement::Part::Barrier;
    for (std::uint32_t position = first; position < last; ++position) {
        const Fragment one{position, position + 1};
        std::uint64_t shape = languageOf(one);
        std::uint64_t text = shape;
        for (const Token& token : tokensOf(one)) {
            shape = combine(shape, blindSymbol(token));
            text = combine(text, token.symbol);
        }
        statements_[position].shape = static_cast<std::uint32_t>(shape >> 32);
        statements_[position].text = static_cast<std::uint32_t>(text >> 32);
        statements_[position].variety = varietyOf(tokensOf(one));
    }
}

void CodeBase::markFunction(Fragment function, const Outline::Function& found) {
    Statement& header = statements_[function.begin];
    header.startsFunction = true;
    if (found.isInner) {
        return;
    }
    const bool isTrivial = !found.isScript && isAccessor(*this, function);
    for (Statement& statement : std::span(statements_).subspan(function.begin, function.size())) {
        statement.function = function.begin;
        statement.part = isTrivial ? Statement::Part::Accessor : Statement::Part::Logic;
    }
    constexpr std::uint8_t ofSignature = 6; // Long lists of parameters look alike.
    header.variety = found.isScript ? header.variety : std::min(header.variety, ofSignature);
}

Fragment CodeBase::fragmentAround(Passage passage) const {
    const auto first = statements_.begin() + firsts_[passage.file.value];
    const auto last = statements_.begin() + firsts_[passage.file.value + 1];
    const auto firstAfter = [&](std::uint32_t token) {
        return static_cast<std::uint32_t>(std::ranges::upper_bound(first, last, token, {}, &Statement::token) -
                                          statements_.begin());
    };
    return {firstAfter(passage.tokens.begin) - 1, firstAfter(passage.tokens.end - 1)};
}

bool CodeBase::isLongEnough(Passage passage) const {
    if (passage.tokens.size() < settings_.minTokens || settings_.minLines <= 1) {
        return passage.tokens.size() >= settings_.minTokens;
    }
    const SourceFile& file = *project_.files[passage.file.value];
    const ByteRange bytes = bytesOf(file, passage.tokens);
    return LineIndex(std::string_view(file.text).substr(bytes.begin, bytes.size())).count() >= settings_.minLines;
}

bool CodeBase::hasVariedLogic(Fragment fragment) const {
    // A long list of like statements needs more than a short passage does: three tenths of its tokens, within bounds.
    const std::uint32_t least = settings_.minTokens;
    const std::uint32_t enough = std::clamp(sizeOf(fragment) * 3 / 10, least * 6 / 10, least * 3);
    return weighEnough(*this, fragment, &Statement::shape, enough, [this](std::uint32_t position) {
        return statements_[position].part == Statement::Part::Logic ? statements_[position].variety : 0U;
    });
}

bool CodeBase::hasVariedText(Fragment fragment) const {
    const std::uint32_t enough = settings_.minTokens * 9 / 10; // Leaves room for repeated closing brackets.
    return weighEnough(*this, fragment, &Statement::text, enough, [this](std::uint32_t position) {
        return statements_[position].part == Statement::Part::Accessor ? 0 : sizeAt(position);
    });
}

} // namespace kindred::clones
