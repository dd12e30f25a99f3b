#include "analysis/rank/model.h"

#include "analysis/code/spellings.h"
#include "analysis/code/words.h"

#include <algorithm>
#include <array>
#include <utility>

namespace kindred {
namespace {

/// Code shorter than m is one m-gram, so that nobody is dropped for being short.
void grams(std::span<const PrevCode> codes, std::size_t m, Hashes& hashes) {
    hashGrams(codes, static_cast<std::uint32_t>(std::min(m, codes.size())), hashes);
}

/// The m-grams of the wanted tokens alone, as they are spelt.
template <class Wanted>
void spelledGrams(std::span<const Token> tokens, std::size_t m, Hashes& hashes, Wanted wanted) {
    std::vector<PrevCode> codes(tokens.size());
    std::size_t count = 0;
    for (const Token& token : tokens) {
        codes[count] = token.symbol & ~parameterBit;
        count += wanted(token) ? 1 : 0;
    }
    grams(std::span(codes).first(count), m, hashes);
}

void normalGrams(const CodeForms& code, Hashes& hashes) {
    grams(code.normal, 6, hashes);
}

void tokenGrams(const CodeForms& code, Hashes& hashes) {
    grams(code.codes, 8, hashes);
}

void operatorGrams(const CodeForms& code, Hashes& hashes) {
    spelledGrams(code.bare, 6, hashes,
                 [](const Token& token) { return token.kind == TokenKind::Operator && token.symbol != spelt::scope; });
}

/// Three uses in a row of one variable, each with its neighbouring symbols.
void useChains(const CodeForms& code, Hashes& hashes) {
    struct Use {
        std::uint64_t context = 0;
        std::uint64_t previousContext = 0;
    };
    std::vector<Use> uses(code.normal.size());
    for (const TokenRange statement : code.statements) {
        const auto shapeAt = [&](std::uint32_t at) {
            return statement.contains(at) ? std::min(code.normal[at], parameterBit) : 0;
        };
        for (std::uint32_t at = statement.begin; at < statement.end; ++at) {
            if (!isParameter(code.normal[at])) {
                continue;
            }
            uses[at].context = combine(combine(combine(1, shapeAt(at - 1)), shapeAt(at + 1)), shapeAt(at + 2));
            if (const std::uint32_t distance = code.normal[at] ^ parameterBit; distance > 0) {
                const Use previous = uses[at - distance];
                uses[at].previousContext = previous.context;
                hashes.push_back(
                    combine(combine(combine(0, previous.previousContext), previous.context), uses[at].context));
            }
        }
    }
}

/// 3-grams in which each name stands as the number of its other uses, and each literal as its kind.
void useCountGrams(const CodeForms& code, Hashes& hashes) {
    const auto distanceAt = [&](std::size_t at) {
        return isParameter(code.codes[at]) ? code.codes[at] ^ parameterBit : 0;
    };
    std::vector<PrevCode> counted(code.codes.size());
    for (std::size_t at = 0; at < counted.size(); ++at) {
        counted[at] = isParameter(code.codes[at]) ? 0 : code.bare[at].shape();
        counted[at] = counted[at - distanceAt(at)] + (distanceAt(at) > 0 ? 1 : 0);
    }
    // The last use of a name now holds the count, and hands it back along the others.
    for (std::size_t at = counted.size(); at-- > 0;) {
        counted[at - distanceAt(at)] = counted[at];
    }
    grams(counted, 3, hashes);
}

void outlineGrams(const CodeForms& code, Hashes& hashes) {
    spelledGrams(code.tokens, 6, hashes, [](const Token& token) {
        return (int{token.kind == TokenKind::Keyword} | int{token.symbol == spelt::openBrace} |
                int{token.symbol == spelt::closeBrace} | int{token.symbol == spelt::semicolon}) != 0;
    });
}

/// 0 for nothing, 1 for blanks, 2 for a line end and 3 for a blank line, whatever the indentation or kind of line end.
std::uint32_t gapBetween(std::string_view text, std::uint32_t begin, std::uint32_t end) {
    constexpr std::uint32_t longestLookedAt = 200;
    constexpr char endOfNoBreakSpace = '\xa0';
    std::uint32_t gap = 0;
    for (std::uint32_t at = begin; at < std::min(end, begin + longestLookedAt) && gap < 3; ++at) {
        if (text[at] == '\r' || (text[at] == '\n' && text[at - 1] != '\r')) {
            gap = std::max(gap + 1, 2U);
        } else if (text[at] == ' ' || text[at] == '\t' || text[at] == endOfNoBreakSpace) {
            gap = std::max(gap, 1U);
        }
    }
    return gap;
}

/// 8-grams of tokens with the space after each, and with every name alike.
void layoutGrams(const CodeForms& code, Hashes& hashes) {
    std::vector<PrevCode> spaced(code.tokens.size() - 1);
    for (std::size_t at = 0; at < spaced.size(); ++at) {
        const Token& token = code.tokens[at];
        const Symbol shape = isParameter(token.symbol) ? 0 : token.shape();
        spaced[at] = shape ^ gapBetween(code.text, token.bytes().end, code.tokens[at + 1].offset);
    }
    grams(spaced, 8, hashes);
}

void spellingGrams(const CodeForms& code, Hashes& hashes) {
    spelledGrams(code.bare, 3, hashes, [](const Token&) { return true; });
}

/// Each name with the one that was introduced before it.
void nameOrder(const CodeForms& code, Hashes& hashes) {
    spelledGrams(code.bare, 2, hashes,
                 [&code](const Token& token) { return code.codes[&token - code.bare.data()] == parameterBit; });
}

void commentWordPairs(const CodeForms& code, Hashes& hashes) {
    for (const Token& comment : code.comments) {
        std::uint64_t previous = 0;
        forEachWord(code.text, comment.bytes(),
                    [&](Word word) { hashes.push_back(combine(std::exchange(previous, word.hash), word.hash)); });
    }
}

/// A string of a few words counts once for every four bytes, up to about a line and a half.
void messages(const CodeForms& code, Hashes& hashes) {
    for (const Token& token : code.tokens) {
        if (token.kind == TokenKind::String && token.length >= 12 &&
            std::ranges::any_of(token.spelling(code.text), isLetterByte)) {
            for (std::uint32_t part = 0; part < std::min<std::uint32_t>(token.length / 4, 32); ++part) {
                hashes.push_back(combine(combine(0, token.symbol), part));
            }
        }
    }
}

// Dampings, in features. Runs of tokens overlap, so a few shared lines make many of them.
constexpr float fewLines = 12;
constexpr float shortFunction = 40;
constexpr float shortProgram = 115;
constexpr bool steep = true;

// clang-format off
constexpr std::array table{
    // What a disguise leaves. These carry a renamed or rewritten copy over the line.
    Signal{"normal form", normalGrams,      Overlap::Containment, shortProgram,  !steep, 7.6F}, // Dead statements, simple rewrites.
    Signal{"data flow",   useChains,        Overlap::Containment, fewLines,      !steep, 17.5F}, // Also reordered statements.
    Signal{"tokens",      tokenGrams,       Overlap::Containment, shortProgram,  !steep, 9.5F}, // Renaming and new layout.
    Signal{"operators",   operatorGrams,    Overlap::Containment, fewLines,      !steep,  6.6F}, // Also changed types.
    Signal{"use counts",  useCountGrams,    Overlap::Containment, fewLines,      steep,  10.5F}, // Renaming, reordering.
    Signal{"outline",     outlineGrams,     Overlap::Containment, fewLines,      steep,  17.6F}, // Rewritten expressions.
    // What a copy often keeps as well. These tell a short copy from a short answer that is alike by chance.
    Signal{"layout",      layoutGrams,      Overlap::Containment, fewLines,      !steep,  2.3F},
    Signal{"spelling",    spellingGrams,    Overlap::Cosine,      shortFunction, steep,  36.0F},
    Signal{"name order",  nameOrder,        Overlap::Containment, fewLines,      steep,  10.5F},
    Signal{"comments",    commentWordPairs, Overlap::Detail,      fewLines,      !steep, 54.2F},
    Signal{"messages",    messages,         Overlap::Detail,      fewLines,      !steep, 19.8F},
};
// clang-format on

} // namespace

std::span<const Signal> signals() {
    return table;
}

const Weights& fittedWeights() {
    static const Weights weights = [] {
        Weights fitted{
            .shortness = 115.7F,        // Taken from every pair by shortnessOf() the smaller answer.
            .lineBase = -6.13F,         // Sets how many honest students are flagged.
            .linePerLogStudent = 4.35F, // With more classmates, a student's closest is closer by chance.
            .lineOfFew = 29.1F,         // Among a few, nothing tells which code is usual for the task.
            .perLogTask = 5.0F,         // Each task is one more chance of being alike.
            .part = 8.0F,               // The likest passage of two answers was picked for being alike.
            .shortPart = 40.0F,       // Over its length in hundreds of tokens: a short one may be a well-known helper.
            .reference = 3.0F,        // A reference is the textbook answer, which honest students come close to.
            .referencedShare = 0.23F, // A student who has so much from any of the references is at the line.
            .strong = 12.0F,          // Above the line, where under 1% of honest students reach.
            .borderline = 5.0F,       // Below the line, where several times as many honest students reach.
        };
        for (const Signal& signal : table) {
            fitted.signals.push_back(signal.weight);
        }
        return fitted;
    }();
    return weights;
}

float lineAmong(float students, const Weights& weights) {
    const double size = std::max(students, 2.0F);
    return static_cast<float>(weights.lineBase + weights.linePerLogStudent * std::log(size) +
                              weights.lineOfFew * std::sqrt(2 / size));
}

} // namespace kindred
