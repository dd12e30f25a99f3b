#include "analysis/rank/features.h"

#include "analysis/code/normal_form.h"
#include "analysis/code/own_code.h"
#include "analysis/code/spellings.h"
#include "analysis/code/words.h"
#include "match/prev_encoding.h"

#include <algorithm>
#include <utility>

namespace kindred {
namespace {

enum class Gap : std::uint8_t { None, Space, LineEnd, BlankLine };

/// The same for every kind of line end, indentation and blank.
Gap gapAfter(std::string_view text, const Token& token, std::uint32_t next) {
    constexpr std::uint32_t longestLookedAt = 200;
    constexpr char endOfNoBreakSpace = '\xa0';
    Gap gap = Gap::None;
    for (std::uint32_t at = token.bytes().end; at < std::min(next, token.bytes().end + longestLookedAt); ++at) {
        const char byte = text[at];
        if (byte == '\r' || (byte == '\n' && text[at - 1] != '\r')) {
            if (gap == Gap::LineEnd) {
                return Gap::BlankLine;
            }
            gap = Gap::LineEnd;
        } else if (gap == Gap::None && (byte == ' ' || byte == '\t' || byte == endOfNoBreakSpace)) {
            gap = Gap::Space;
        }
    }
    return gap;
}

/// Each name becomes a fixed symbol: the number of its other uses, which no renaming changes.
std::vector<PrevCode> withUseCounts(std::span<const PrevCode> codes) {
    const auto distanceAt = [codes](std::size_t at) { return isParameter(codes[at]) ? codes[at] ^ parameterBit : 0; };
    std::vector<PrevCode> counted(codes.begin(), codes.end());
    for (std::size_t at = 0; at < codes.size(); ++at) {
        const std::uint32_t distance = distanceAt(at);
        counted[at] = (counted[at - distance] & ~parameterBit) + (distance > 0 ? 1 : 0);
    }
    // The last use of a name now holds the count, and hands it back along the others.
    for (std::size_t at = codes.size(); at-- > 0;) {
        counted[at - distanceAt(at)] = counted[at];
    }
    return counted;
}

class Extractor {
public:
    explicit Extractor(std::uint32_t sampling) : sampling_(sampling) {}

    Features run(const Side& side) && {
        const std::vector<NormalForm> forms = normalForms(side);
        std::vector<Token> buffer;
        for (std::size_t index = 0; index < side.size(); ++index) {
            const SourceFile& file = *side[index].file;
            const std::span<const Token> tokens = ownTokens(side[index], buffer);
            if (tokens.empty()) {
                continue;
            }
            family_ = hashText(file.language->family);
            addTokens(tokens);
            addOutline(tokens);
            addNormalForm(forms[index]);
            addLines(file.text, tokens);
            addStrings(file.text, tokens);
            addComments(file);
        }
        for (std::vector<FeatureKey>& keys : features_.keys) {
            keys.shrink_to_fit();
        }
        return std::move(features_);
    }

private:
    /// Moves one in `sampling` of `hashes_` to a signal.
    void keep(Signal signal, std::uint32_t sampling) {
        sampled_.resize(std::max(sampled_.size(), hashes_.size()));
        std::size_t count = 0;
        for (const std::uint64_t hash : hashes_) {
            sampled_[count] = static_cast<FeatureKey>((hash ^ family_) >> 32);
            count += ((hash >> 24) & (sampling - 1)) == 0 ? 1 : 0;
        }
        std::vector<FeatureKey>& keys = features_.keys[signal];
        keys.insert(keys.end(), sampled_.data(), sampled_.data() + count);
        hashes_.clear();
    }

    /// A file shorter than m is one m-gram, so that nobody is dropped for being short.
    void addGrams(Signal signal, std::span<const PrevCode> codes, std::size_t m, std::uint32_t sampling) {
        hashGrams(codes, static_cast<std::uint32_t>(std::min(m, codes.size())), hashes_);
        keep(signal, sampling);
    }

    /// Braces are left out, since adding them changes nothing.
    void addTokens(std::span<const Token> tokens) {
        std::vector<Symbol> shapes(tokens.size());
        std::vector<PrevCode> spellings(tokens.size());
        std::vector<PrevCode> operators(tokens.size());
        hashes_.resize(tokens.size());
        std::size_t count = 0;
        std::size_t operatorCount = 0;
        std::size_t nameCount = 0;
        std::uint64_t identity = family_;
        for (const Token& token : tokens) {
            identity = combine(identity, token.symbol);
            const int counts = int{token.symbol != spelt::openBrace} & int{token.symbol != spelt::closeBrace};
            shapes[count] = token.shape();
            spellings[count] = token.symbol & ~parameterBit;
            count += counts;
            operators[operatorCount] = token.symbol;
            operatorCount += counts & int{token.kind == TokenKind::Operator} & int{token.symbol != spelt::scope};
            hashes_[nameCount] = combine(0, token.symbol);
            nameCount += isParameter(token.symbol) ? 1 : 0;
        }
        features_.identity += scramble(identity);
        hashes_.resize(nameCount);
        keep(Signal::Spelling, sampling_);
        addGrams(Signal::Spelling, std::span(spellings).first(count), 3, sampling_);
        addGrams(Signal::Operators, std::span(operators).first(operatorCount), 6, sampling_);
        const std::vector<PrevCode> codes = prevEncode(std::span(shapes).first(count));
        addGrams(Signal::Shape, codes, 12, sampling_);
        addGrams(Signal::Passages, codes, 24, sampling_ * passageSampling);
        addGrams(Signal::Usage, withUseCounts(codes), 3, sampling_);
    }

    void addOutline(std::span<const Token> tokens) {
        std::vector<PrevCode> outline(tokens.size());
        std::size_t count = 0;
        for (const Token& token : tokens) {
            outline[count] = token.symbol;
            count += int{token.kind == TokenKind::Keyword} | int{token.symbol == spelt::openBrace} |
                     int{token.symbol == spelt::closeBrace} | int{token.symbol == spelt::semicolon};
        }
        addGrams(Signal::Outline, std::span(outline).first(count), 6, sampling_);
    }

    void addNormalForm(const NormalForm& form) {
        const std::vector<PrevCode> codes = prevEncode(form.symbols);
        addGrams(Signal::Normal, codes, 6, sampling_);
        addGrams(Signal::Normal, codes, 12, sampling_);

        struct Use {
            std::uint64_t context = 0;
            std::uint64_t previousContext = 0;
        };
        std::vector<Use> uses(codes.size());
        for (const TokenRange statement : form.statements) {
            const auto shapeAt = [&](std::uint32_t at) {
                return statement.contains(at) ? std::min(codes[at], parameterBit) : 0;
            };
            for (std::uint32_t at = statement.begin; at < statement.end; ++at) {
                if (!isParameter(codes[at])) {
                    continue;
                }
                uses[at].context = combine(combine(combine(1, shapeAt(at - 1)), shapeAt(at + 1)), shapeAt(at + 2));
                if (const std::uint32_t distance = codes[at] ^ parameterBit; distance > 0) {
                    const Use previous = uses[at - distance];
                    uses[at].previousContext = previous.context;
                    hashes_.push_back(
                        combine(combine(combine(0, previous.previousContext), previous.context), uses[at].context));
                }
            }
        }
        keep(Signal::Flow, sampling_);
    }

    void addLines(std::string_view text, std::span<const Token> tokens) {
        std::uint64_t line = 0;
        for (std::size_t index = 0; index < tokens.size(); ++index) {
            const Gap gap =
                index + 1 < tokens.size() ? gapAfter(text, tokens[index], tokens[index + 1].offset) : Gap::LineEnd;
            line = combine(line, std::uint64_t{tokens[index].symbol} << 2 | static_cast<std::uint8_t>(gap));
            if (gap >= Gap::LineEnd) {
                hashes_.push_back(std::exchange(line, 0));
            }
        }
        keep(Signal::Lines, sampling_);
    }

    void addStrings(std::string_view text, std::span<const Token> tokens) {
        constexpr std::uint32_t shortest = 12;
        constexpr std::uint32_t mostFeatures = 32;
        for (const Token& token : tokens) {
            if (token.kind == TokenKind::String && token.length >= shortest &&
                std::ranges::any_of(token.spelling(text), isLetterByte)) {
                for (std::uint32_t part = 0; part < std::min<std::uint32_t>(token.length / 4, mostFeatures); ++part) {
                    hashes_.push_back(combine(combine(0, token.symbol), part));
                }
            }
        }
        keep(Signal::Strings, 1);
    }

    void addComments(const SourceFile& file) {
        for (const Token& token : file.tokens.aside) {
            if (token.kind == TokenKind::Comment && !isLicence(token.spelling(file.text))) {
                std::uint64_t previous = 0;
                forEachWord(file.text, token.bytes(), [&](Word word) {
                    hashes_.push_back(combine(std::exchange(previous, word.hash), word.hash));
                });
            }
        }
        keep(Signal::Comments, 1);
    }

    Features features_;
    std::vector<std::uint64_t> hashes_;
    std::vector<FeatureKey> sampled_;
    std::uint64_t family_ = 0;
    std::uint32_t sampling_;
};

} // namespace

Features featuresOf(const Side& side, std::uint32_t sampling) {
    return Extractor(sampling).run(side);
}

} // namespace kindred
