#include "analysis/rank/features.h"

#include "analysis/code/own_code.h"
#include "analysis/code/solution_core.h"
#include "analysis/code/spellings.h"
#include "analysis/code/words.h"
#include "analysis/rank/model.h"
#include "base/lists.h"
#include "match/positions.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace kindred {
namespace {

void keepSample(std::vector<FeatureKey>& keys, std::uint32_t sampling) {
    if (sampling > 1) {
        keepWhere(keys, [sampling](FeatureKey key) { return (key >> 1 & (sampling - 1)) == 0; });
    }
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
        std::vector<Token> bare = selection.tokens;
        keepWhere(bare, [](const Token& token) {
            return both(token.symbol != spelt::openBrace, token.symbol != spelt::closeBrace);
        });
        const std::vector<PrevCode> codes = prevEncode(symbolsOf(bare));
        const NormalForm form = normalFormOf(coreOf(file, selection.tokens, roles_, readers_), roles_);
        const std::vector<PrevCode> normal = prevEncode(form.symbols);
        const CodeForms forms{file, roles_, selection.tokens, bare, codes, normal, form.statements, selection.comments};
        for (std::size_t signal = 0; signal < signals().size(); ++signal) {
            hashes_.clear();
            signals()[signal].extract(forms, hashes_);
            keep(features_.keys[signal], hashText(file.language->family), mark);
        }
        features_.tokens += mark == 0 ? static_cast<std::uint32_t>(selection.tokens.size()) : 0;
    }

    Features finish(std::span<const Vocabulary<FeatureKey>> leftOut) {
        for (std::size_t signal = 0; signal < leftOut.size(); ++signal) {
            if (const Vocabulary<FeatureKey>& given = leftOut[signal]; given.size() > 0) {
                keepWhere(features_.keys[signal],
                          [&given](FeatureKey key) { return given.find(key & ~libraryBit) == noWord; });
            }
        }
        return std::move(features_);
    }

private:
    /// The family is mixed in, so that only code of one family has features in common.
    void keep(std::vector<FeatureKey>& keys, std::uint64_t family, FeatureKey mark) {
        const auto salt = static_cast<FeatureKey>(family >> 32);
        for (std::uint32_t& hash : hashes_) {
            hash = ((hash ^ salt) & ~libraryBit) | mark;
        }
        keepSample(hashes_, sampling_);
        // Repeats count for nothing, and most are caught here, where it is cheapest. A stamp spares clearing the table.
        const auto stamp = static_cast<std::uint32_t>(scramble(++lists_));
        keepWhere(hashes_, [this, stamp](FeatureKey key) {
            return std::exchange(recent_[key >> 21], key ^ stamp) != (key ^ stamp);
        });
        keys.insert(keys.end(), hashes_.begin(), hashes_.end());
    }

    const NameRoles& roles_;
    std::uint32_t sampling_;
    std::vector<Symbol> readers_;
    Features features_;
    Hashes hashes_;
    std::array<std::uint32_t, 2048> recent_{};
    std::uint64_t lists_ = 0;
};

} // namespace

void Features::add(const Features& part, std::uint32_t sampling) {
    keys.resize(signals().size());
    std::vector<FeatureKey> sampled;
    for (std::size_t signal = 0; signal < part.keys.size(); ++signal) {
        sampled = part.keys[signal];
        keepSample(sampled, sampling);
        keys[signal].reserve(keys[signal].size() + sampled.size());
        keys[signal].insert(keys[signal].end(), sampled.begin(), sampled.end());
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
        const std::vector<FeatureKey>& keys = (isDetail ? ofStarter : ofMany).keys[signal];
        // So sparse that a look-up seldom takes a second step.
        leftOut_[signal] = Vocabulary<FeatureKey>(4 * keys.size());
        for (const FeatureKey key : keys) {
            leftOut_[signal].add(key);
        }
    }
}

Features FeatureExtractor::featuresOf(const Side& answer, const Side& written, std::uint32_t sampling) const {
    const NameRoles roles(answer);
    const std::vector<Division> divisions = mapped(
        positionsIn(answer), [&](std::size_t file) { return divide(answer[file], written[file], givenComments_); });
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
