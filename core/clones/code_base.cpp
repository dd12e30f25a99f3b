#include "clones/code_base.h"

#include "clones/outline.h"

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

/// Fills in the places and hashes of a file's statements, and the barrier after them.
void cutIntoStatements(const SourceFile& file, FileId id, std::span<Statement> statements) {
    const std::span<const Token> tokens = file.tokens.code;
    const std::uint64_t family = hashText(file.language->family);
    std::uint32_t position = 0;
    for (Statement& statement : statements.first(statements.size() - 1)) {
        statement.token = position;
        statement.file = id;
        std::uint64_t shape = family;
        std::uint64_t text = family;
        do {
            shape = combine(shape, blindSymbol(tokens[position]));
            text = combine(text, tokens[position].symbol);
        } while (++position < tokens.size() && !tokens[position].startsStatement);
        statement.shape = static_cast<std::uint32_t>(shape >> 32);
        statement.text = static_cast<std::uint32_t>(text >> 32);
    }
    statements.back() = {.token = position, .file = id, .part = Statement::Part::Barrier};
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
    parallelFor(count, control, Stage::Indexing, [&](Task task) {
        const SourceFile& file = *project.files[task.index];
        const Fragment all{firsts[task.index], firsts[task.index + 1] - 1};
        cutIntoStatements(file, FileId(task.index), std::span(statements_).subspan(all.begin, all.size() + 1));
        for (std::uint32_t position = all.begin; position < all.end; ++position) {
            statements_[position].variety =
                varietyOf(quadsOf({position, position + 1}), tokensOf({position, position + 1}));
        }
        functions[task.index] = outline(file, statements_, all, settings.minTokens);
    });
    for (const std::vector<Fragment>& some : functions) {
        functions_.insert(functions_.end(), some.begin(), some.end());
    }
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
