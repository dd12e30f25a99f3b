#include "analysis/rank/features.h"

#include "analysis/code/own_code.h"
#include "analysis/code/solution_core.h"
#include "analysis/code/spellings.h"
#include "analysis/code/words.h"
#include "analysis/rank/model.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace kindred {
namespace {

constexpr bool isSampled(FeatureKey key, std::uint32_t sampling) {
    return (key >> 1 & (sampling - 1)) == 0;
}

/// A file's tokens and comments of one kind.
struct Selection {
    std::vector<Token> tokens;
    std::vector<Token> comments;
};

struct Division {
    Selection written;
    Selection library;
};

/// A comment goes with library code only if it lies within some. One amid starter code is still the student's.
Division divide(const MaskedFile& answer, const MaskedFile& written, std::span<const std::uint64_t> given) {
    const SourceFile& file = *answer.file;
    const std::vector<Token>& code = file.tokens.code;
    Division division;
    std::vector<TokenRange> notLibrary = ownRanges(written);
    for (const TokenRange range : notLibrary) {
        division.written.tokens.insert(division.written.tokens.end(), &code[range.begin], code.data() + range.end);
    }
    notLibrary.insert(notLibrary.end(), answer.masked.begin(), answer.masked.end());
    const std::vector<TokenRange> library = ownRanges({answer.file, joined(std::move(notLibrary))});
    for (const TokenRange range : library) {
        division.library.tokens.insert(division.library.tokens.end(), &code[range.begin], code.data() + range.end);
    }
    auto range = library.begin();
    for (const Token& token : file.tokens.aside) {
        if (token.kind == TokenKind::Comment && !isLicence(token.spelling(file.text)) &&
            (given.empty() || !std::ranges::binary_search(given, hashComment(token.spelling(file.text))))) {
            while (range != library.end() && code[range->end - 1].offset < token.offset) {
                ++range;
            }
            const bool inLibrary = range != library.end() && code[range->begin].offset < token.offset;
            (inLibrary ? division.library : division.written).comments.push_back(token);
        }
    }
    return division;
}

/// The functions that library code defines, sorted. Those that the student's own code calls are input helpers.
std::vector<Symbol> readersIn(std::span<const Division> divisions) {
    std::vector<Symbol> names;
    for (const Division& division : divisions) {
        const std::vector<Token>& code = division.library.tokens;
        for (std::size_t at = 1; at + 2 < code.size(); ++at) {
            if (isParameter(code[at].symbol) && code[at + 1].symbol == spelt::openRound &&
                code[at - 1].symbol != fixedSymbol("#define") && !code[at].startsStatement &&
                (code[at - 1].kind != TokenKind::Operator || code[at - 1].symbol == spelt::closeSquare) &&
                !spelt::leadsExpression(code[at - 1].symbol)) {
                names.push_back(code[at].symbol);
            }
        }
    }
    std::ranges::sort(names);
    return names;
}

class FeatureWriter {
public:
    FeatureWriter(const NameRoles& roles, std::uint32_t sampling, std::vector<Symbol> readers = {})
        : roles_(roles), sampling_(sampling), readers_(std::move(readers)) {
        features_.keys.resize(signals().size());
    }

    void add(const SourceFile& file, const Selection& selection, FeatureKey mark) {
        if (selection.tokens.empty()) {
            return;
        }
        std::vector<Token> bare(selection.tokens.size());
        std::vector<Symbol> symbols(bare.size());
        std::size_t count = 0;
        for (const Token& token : selection.tokens) {
            bare[count] = token;
            symbols[count] = token.symbol;
            count += int{token.symbol != spelt::openBrace} & int{token.symbol != spelt::closeBrace};
        }
        const std::vector<PrevCode> codes = prevEncode(std::span(symbols).first(count));
        const NormalForm form = normalFormOf(coreOf(file, selection.tokens, roles_, readers_), roles_);
        const std::vector<PrevCode> normal = prevEncode(form.symbols);
        const CodeForms forms{file,  roles_, selection.tokens, std::span(bare).first(count),
                              codes, normal, form.statements,  selection.comments};
        for (std::size_t signal = 0; signal < signals().size(); ++signal) {
            hashes_.clear();
            signals()[signal].extract(forms, hashes_);
            keep(features_.keys[signal], hashText(file.language->family), mark);
        }
        features_.tokens += mark == 0 ? static_cast<std::uint32_t>(selection.tokens.size()) : 0;
    }

    Features finish(std::span<const Vocabulary<FeatureKey>> leftOut) {
        for (std::size_t signal = 0; signal < leftOut.size(); ++signal) {
            if (leftOut[signal].size() > 0) {
                std::erase_if(features_.keys[signal],
                              [&](FeatureKey key) { return leftOut[signal].find(key & ~libraryBit) != noWord; });
            }
            features_.keys[signal].shrink_to_fit();
        }
        return std::move(features_);
    }

private:
    /// The family is mixed in, so that only code of one family has features in common.
    void keep(std::vector<FeatureKey>& keys, std::uint64_t family, FeatureKey mark) {
        const auto salt = static_cast<FeatureKey>(family >> 32);
        const std::uint32_t sampling = sampling_;
        // Repeats count for nothing, and most are caught here, where it is cheapest.
        std::array<FeatureKey, 2048> recent{};
        FeatureKey* const sampled = hashes_.data();
        std::size_t count = 0;
        for (const std::uint32_t hash : hashes_) {
            const FeatureKey key = ((hash ^ salt) & ~libraryBit) | mark;
            sampled[count] = key;
            count += int{std::exchange(recent[key >> 21], key) != key} & int{isSampled(key, sampling)};
        }
        keys.insert(keys.end(), sampled, sampled + count);
    }

    const NameRoles& roles_;
    std::uint32_t sampling_;
    std::vector<Symbol> readers_;
    Features features_;
    Hashes hashes_;
};

} // namespace

void Features::add(const Features& part, std::uint32_t sampling) {
    keys.resize(signals().size());
    std::vector<FeatureKey> sampled;
    for (std::size_t signal = 0; signal < part.keys.size(); ++signal) {
        std::vector<FeatureKey>& own = keys[signal];
        const std::span<const FeatureKey> more = part.keys[signal];
        sampled.resize(more.size());
        std::size_t count = 0;
        for (const FeatureKey key : more) {
            sampled[count] = key;
            count += isSampled(key, sampling) ? 1 : 0;
        }
        own.reserve(own.size() + count);
        own.insert(own.end(), sampled.data(), sampled.data() + count);
    }
    tokens += part.tokens;
}

std::uint32_t samplingFor(std::size_t typicalTokens) {
    constexpr std::size_t enoughFeatures = 1000; // A share of so many is good to about 0.02.
    constexpr std::size_t thinnest = 16;
    return static_cast<std::uint32_t>(
        std::bit_floor(std::clamp<std::size_t>(typicalTokens / enoughFeatures, 1, thinnest)));
}

FeatureExtractor::FeatureExtractor(const Side& starter, GivenCode given)
    : givenComments_(std::move(given.comments)), leftOut_(signals().size()) {
    const Features ofStarter = featuresOf(starter, starter, 1);
    const Features ofMany = featuresOf(given.heldByMany, given.heldByMany, 1);
    for (std::size_t signal = 0; signal < signals().size(); ++signal) {
        const bool isDetail = signals()[signal].overlap == Overlap::Detail;
        for (const FeatureKey key : (isDetail ? ofStarter : ofMany).keys[signal]) {
            leftOut_[signal].add(key);
        }
    }
}

Features FeatureExtractor::featuresOf(const Side& answer, const Side& written, std::uint32_t sampling) const {
    const NameRoles roles(answer);
    std::vector<Division> divisions;
    divisions.reserve(answer.size());
    for (std::size_t file = 0; file < answer.size(); ++file) {
        divisions.push_back(divide(answer[file], written[file], givenComments_));
    }
    FeatureWriter writer(roles, sampling, readersIn(divisions));
    for (std::size_t file = 0; file < answer.size(); ++file) {
        writer.add(*answer[file].file, divisions[file].written, 0);
    }
    // Last, since a feature's first place in an answer tells whether it is library code there.
    for (std::size_t file = 0; file < answer.size(); ++file) {
        writer.add(*answer[file].file, divisions[file].library, libraryBit);
    }
    return writer.finish(leftOut_);
}

Features FeatureExtractor::featuresOf(const MaskedFile& written, const NameRoles& roles, TokenRange passage,
                                      std::uint32_t sampling) const {
    const std::vector<Token>& code = written.file->tokens.code;
    MaskedFile cut = written;
    cut.masked.push_back({0, passage.begin});
    cut.masked.push_back({passage.end, static_cast<std::uint32_t>(code.size())});
    cut.masked = joined(std::move(cut.masked));
    Selection selection = divide(cut, cut, givenComments_).written;
    std::erase_if(selection.comments, [&](const Token& comment) {
        return comment.offset < code[passage.begin].offset || comment.offset > code[passage.end - 1].offset;
    });
    FeatureWriter writer(roles, sampling);
    writer.add(*written.file, selection, 0);
    return writer.finish(leftOut_);
}

} // namespace kindred
