#include "clones/code_base.h"

#include <algorithm>
#include <bitset>
#include <numeric>

namespace kindred::clones {
namespace {

constexpr std::uint32_t quadLength = 4;

Gram gramOf(std::uint64_t hash) {
    return static_cast<Gram>(hash >> 48);
}

/// `this.size = size;`, `count = 0` and the like, of which any constructor is a list.
bool onlyStores(std::span<const Token> tokens) {
    return std::ranges::all_of(tokens, [](const Token& token) {
        return token.kind != TokenKind::Operator || token.symbol == fixedSymbol("=") ||
               token.symbol == fixedSymbol(".") || token.symbol == fixedSymbol("->") ||
               token.symbol == fixedSymbol(";");
    });
}

std::uint16_t varietyOf(std::span<const Gram> quads, std::span<const Token> tokens) {
    constexpr std::size_t longestOrdinary = 24;
    constexpr std::size_t ofStore = 2;
    if (tokens.size() <= longestOrdinary) {
        return static_cast<std::uint16_t>(onlyStores(tokens) ? std::min(tokens.size(), ofStore) : tokens.size());
    }
    // Data, however it is arranged.
    constexpr std::size_t manyLiterals = 8;
    const auto literals = static_cast<std::size_t>(
        std::ranges::count_if(tokens, [](const Token& token) { return token.shape() != token.symbol; }));
    if (literals >= manyLiterals && literals * manyLiterals >= tokens.size()) {
        return manyLiterals;
    }
    std::bitset<1024> seen;
    for (const Gram quad : quads) {
        seen.set(quad % seen.size());
    }
    return static_cast<std::uint16_t>(seen.count() + quadLength - 1);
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
    constexpr std::uint32_t longestBody = 16;
    const std::uint32_t least = code.settings().minTokens;
    const Fragment body{function.begin + 1,
                        function.end - (code[function.end - 1].role == Statement::Role::Closer ? 1 : 0)};
    return code.sizeOf(body) <= (body.size() == 1 ? least * 4 / 5 : std::min(longestBody, least / 3));
}

template <class Element>
std::span<const Element> gramsWithin(const std::vector<Element>& all, TokenRange tokens, std::uint32_t length) {
    return tokens.size() < length ? std::span<const Element>()
                                  : std::span(all).subspan(tokens.begin, tokens.size() - length + 1);
}

/// Adds up the weights of statements, counting those of one hash once.
class DistinctSum {
public:
    void add(std::uint32_t hash, std::uint32_t weight) {
        if (weight > 0 && !seen_[hash % seen_.size()]) {
            seen_.set(hash % seen_.size());
            total += weight;
        }
    }

    std::uint32_t total = 0;

private:
    std::bitset<4096> seen_;
};

} // namespace

CodeBase::Encoded CodeBase::encode(std::span<const Token> tokens) {
    std::vector<Symbol> symbols(tokens.size());
    std::ranges::transform(tokens, symbols.begin(), &Token::shape);
    Encoded encoded{.codes = prevEncode(symbols)};
    std::vector<std::uint64_t> hashes;
    hashGrams(encoded.codes, quadLength, hashes);
    encoded.quads.resize(hashes.size());
    std::ranges::transform(hashes, encoded.quads.begin(), gramOf);

    encoded.pairs.resize(tokens.size());
    Symbol next = 0;
    for (std::size_t index = tokens.size(); index-- > 0;) {
        const Symbol symbol = next == fixedSymbol("(") ? symbols[index] : std::min(symbols[index], parameterBit);
        encoded.pairs[index] = gramOf(combine(combine(0, symbol), next));
        next = symbol;
    }
    return encoded;
}

CodeBase::CodeBase(const FileSet& project, const CloneSettings& settings, const Control& control)
    : project_(project), settings_(settings), encoded_(project.files.size()) {
    const std::size_t count = project.files.size();
    std::vector<std::uint32_t> firsts(count + 1);
    parallelFor(count, control, Stage::Indexing, [&](Task task) {
        const std::vector<Token>& tokens = project.files[task.index]->tokens.code;
        encoded_[task.index] = encode(tokens);
        encoded_[task.index].family = hashText(project.files[task.index]->language->family);
        firsts[task.index + 1] = 1 + static_cast<std::uint32_t>(std::ranges::count_if(
                                         tokens, [](const Token& token) { return token.startsStatement; }));
    });
    std::partial_sum(firsts.begin(), firsts.end(), firsts.begin());
    statements_.resize(firsts.back());

    std::vector<std::vector<Fragment>> functions(count);
    parallelFor(count, control, Stage::Indexing,
                [&](Task task) { functions[task.index] = addFile(FileId(task.index), firsts[task.index]); });
    for (const std::vector<Fragment>& some : functions) {
        functions_.insert(functions_.end(), some.begin(), some.end());
    }
}

/// Fills in a file's statements from `first` on, and the barrier after them. Returns its functions.
std::vector<Fragment> CodeBase::addFile(FileId id, std::uint32_t first) {
    const SourceFile& file = *project_.files[id.value];
    const Outline nesting = outline(file.text, file.tokens.code, *file.language);
    const std::span<Statement> own = std::span(statements_).subspan(first, nesting.statements.size());
    std::ranges::transform(nesting.statements, own.begin(), [&](const Outline::Statement& statement) {
        return Statement{.token = statement.token,
                         .file = id,
                         .partner = statement.partner == Statement::none ? Statement::none : first + statement.partner,
                         .role = statement.role,
                         .part = statement.isDeclaration ? Statement::Part::Declaration : Statement::Part::Logic};
    });
    own.back().part = Statement::Part::Barrier;
    for (std::uint32_t position = first; position + 1 < first + own.size(); ++position) {
        const Fragment one{position, position + 1};
        std::uint64_t shape = familyOf(one);
        std::uint64_t text = shape;
        for (const Token& token : tokensOf(one)) {
            shape = combine(shape, blindSymbol(token));
            text = combine(text, token.symbol);
        }
        statements_[position].shape = static_cast<std::uint32_t>(shape >> 32);
        statements_[position].text = static_cast<std::uint32_t>(text >> 32);
        statements_[position].variety = varietyOf(quadsOf(one), tokensOf(one));
    }

    constexpr std::uint16_t ofSignature = 6; // Long lists of parameters look alike.
    constexpr std::size_t deepest = 4;       // Each level of nesting is compared, so a bound keeps the work linear.
    std::vector<Fragment> functions;
    std::vector<std::uint32_t> openEnds;
    for (const Outline::Function& found : nesting.functions) {
        const Fragment function{first + found.header, own[found.header].partner};
        if (!found.isInner) {
            const bool isTrivial = !found.isScript && isAccessor(*this, function);
            for (Statement& statement : own.subspan(found.header, function.size())) {
                statement.function = function.begin;
                statement.part = isTrivial ? Statement::Part::Accessor : Statement::Part::Logic;
            }
            if (!found.isScript) {
                own[found.header].variety = std::min(own[found.header].variety, ofSignature);
            }
        }
        std::erase_if(openEnds, [&](std::uint32_t end) { return end <= function.begin; });
        if (openEnds.size() < deepest && sizeOf(function) >= settings_.minTokens) {
            functions.push_back(function);
            openEnds.push_back(function.end);
        }
    }
    markIgnored(file, own);
    std::erase_if(functions, [&](Fragment function) {
        return std::ranges::any_of(statements().subspan(function.begin, function.size()),
                                   [](const Statement& any) { return any.part == Statement::Part::Barrier; });
    });
    return functions;
}

std::span<const Token> CodeBase::tokensOf(Fragment fragment) const {
    const Passage passage = passageOf(fragment);
    return gramsWithin(project_.files[passage.file.value]->tokens.code, passage.tokens, 1);
}

std::span<const PrevCode> CodeBase::codesOf(Fragment fragment) const {
    const Passage passage = passageOf(fragment);
    return gramsWithin(encoded_[passage.file.value].codes, passage.tokens, 1);
}

std::span<const Gram> CodeBase::pairsOf(Fragment fragment) const {
    const Passage passage = passageOf(fragment);
    return gramsWithin(encoded_[passage.file.value].pairs, passage.tokens, 2);
}

std::span<const Gram> CodeBase::quadsOf(Fragment fragment) const {
    const Passage passage = passageOf(fragment);
    return gramsWithin(encoded_[passage.file.value].quads, passage.tokens, quadLength);
}

std::uint64_t CodeBase::fingerprintOf(Fragment fragment) const {
    std::uint64_t hash = familyOf(fragment);
    std::uint32_t offset = 0;
    for (const PrevCode code : codesOf(fragment)) {
        hash = combine(hash, inWindow(code, offset++));
    }
    return scramble(hash);
}

bool CodeBase::hasSubstance(Fragment fragment) const {
    // A long list of like statements needs more than a short passage does.
    const std::uint32_t least = settings_.minTokens;
    const std::uint32_t enough = std::clamp(sizeOf(fragment) * 3 / 10, least * 6 / 10, least * 3);
    DistinctSum sum;
    for (std::uint32_t position = fragment.begin; position < fragment.end && sum.total < enough; ++position) {
        const Statement& statement = statements_[position];
        sum.add(statement.shape, statement.part == Statement::Part::Logic ? statement.variety : 0);
    }
    return sum.total >= enough;
}

bool CodeBase::hasContent(Fragment fragment) const {
    const std::uint32_t enough = settings_.minTokens * 9 / 10;
    DistinctSum sum;
    for (std::uint32_t position = fragment.begin; position < fragment.end && sum.total < enough; ++position) {
        const Statement& statement = statements_[position];
        sum.add(statement.text, statement.part == Statement::Part::Accessor ? 0 : sizeOf({position, position + 1}));
    }
    return sum.total >= enough;
}

} // namespace kindred::clones
