#include "analysis/rank/model.h"

#include "analysis/code/oddities.h"
#include "analysis/code/ordinary_names.h"
#include "analysis/code/spellings.h"
#include "analysis/code/words.h"
#include "lex/word_set.h"
#include "match/positions.h"

#include <algorithm>
#include <array>
#include <utility>

namespace kindred {
namespace {

/// Code shorter than m is one m-gram, so that nobody is dropped for being short.
void grams(std::span<const PrevCode> codes, std::size_t m, Hashes& hashes) {
    hashShortGrams(codes, static_cast<std::uint32_t>(std::min(m, codes.size())), hashes);
}

void add(Hashes& hashes, std::uint64_t combined) {
    hashes.push_back(static_cast<std::uint32_t>(combined >> 32));
}

std::vector<std::uint32_t> namesIn(std::span<const PrevCode> codes) {
    return positionsWhere(codes.size(), [codes](std::uint32_t at) { return isParameter(codes[at]); });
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
    spelledGrams(code.bare, 6, hashes, [](const Token& token) {
        return both(token.kind == TokenKind::Operator, token.symbol != spelt::scope);
    });
}

/// Three uses in a row of one variable, each with its neighbouring symbols.
void useChains(const CodeForms& code, Hashes& hashes) {
    struct Use {
        std::uint64_t context = 0;
        std::uint64_t previousContext = 0;
    };
    // Each statement is followed by two empty places, so a name has no neighbours in another.
    std::vector<Symbol> shapes(1 + code.normal.size() + 2 * code.statements.size());
    std::vector<std::uint32_t> places(code.normal.size());
    std::uint32_t shift = 1;
    for (const TokenRange statement : code.statements) {
        places[statement.begin] = std::exchange(shift, 2);
    }
    for (std::uint32_t at = 0, gaps = 0; at < places.size(); ++at) {
        gaps += places[at];
        places[at] = at + gaps;
        shapes[at + gaps] = std::min(code.normal[at], parameterBit);
    }
    const std::vector<std::uint32_t> names = namesIn(code.normal);
    std::vector<Use> uses(code.normal.size());
    hashes.resize(names.size());
    std::size_t count = 0;
    for (const std::uint32_t at : names) {
        const std::uint32_t place = places[at];
        const std::uint32_t distance = code.normal[at] ^ parameterBit;
        const Use previous = uses[at - distance];
        uses[at] = {combine(combine(combine(1, shapes[place - 1]), shapes[place + 1]), shapes[place + 2]),
                    previous.context};
        hashes[count] =
            combine(combine(combine(0, previous.previousContext), previous.context), uses[at].context) >> 32;
        count += distance > 0 ? 1 : 0;
    }
    hashes.resize(count);
}

/// 3-grams in which each name stands as the number of its other uses, and each literal as its kind.
void useCountGrams(const CodeForms& code, Hashes& hashes) {
    std::vector<PrevCode> counted(code.codes.size());
    std::ranges::transform(code.bare, counted.begin(), [](const Token& token) { return token.shape(); });
    const std::vector<std::uint32_t> names = namesIn(code.codes);
    std::vector<std::uint32_t> uses(counted.size()); // At each name's first use.
    for (const std::uint32_t at : names) {
        counted[at] = at;
        counted[at] = counted[at - (code.codes[at] ^ parameterBit)];
        ++uses[counted[at]];
    }
    for (const std::uint32_t at : names) {
        counted[at] = uses[counted[at]] - 1;
    }
    grams(counted, 3, hashes);
}

void outlineGrams(const CodeForms& code, Hashes& hashes) {
    static constexpr WordSet blockSigns("{", "}", ";");
    spelledGrams(code.tokens, 6, hashes,
                 [](const Token& token) { return either(token.kind == TokenKind::Keyword, blockSigns.has(token)); });
}

/// 0 for nothing, 1 for blanks, 2 for a line end and 3 for a blank line, whatever the indentation or kind of line end.
std::uint32_t gapBetween(std::string_view text, std::uint32_t begin, std::uint32_t end) {
    constexpr std::uint32_t longestLookedAt = 200;
    constexpr char endOfNoBreakSpace = '\xa0';
    std::uint32_t lineEnds = 0;
    bool hasBlank = false;
    for (std::uint32_t at = begin; at < std::min(end, begin + longestLookedAt); ++at) {
        lineEnds += either(text[at] == '\r', both(text[at] == '\n', text[at - 1] != '\r')) ? 1 : 0;
        hasBlank = hasBlank || text[at] == ' ' || text[at] == '\t' || text[at] == endOfNoBreakSpace;
    }
    return lineEnds > 0 ? std::min(lineEnds + 1, 3U) : hasBlank ? 1 : 0;
}

/// 8-grams of tokens with the space after each, and with every name alike.
void layoutGrams(const CodeForms& code, Hashes& hashes) {
    const std::span<const Token> tokens = code.tokens;
    std::vector<PrevCode> spaced(tokens.size() - 1);
    // Most gaps are nothing or one blank, and only the others are read.
    const std::vector<std::uint32_t> others = positionsWhere(spaced.size(), [&](std::uint32_t at) {
        const std::uint32_t end = tokens[at].bytes().end;
        const std::uint32_t blank = both(tokens[at + 1].offset > end, code.file.text[end] == ' ') ? 1 : 0;
        spaced[at] = (isParameter(tokens[at].symbol) ? 0 : tokens[at].shape() & ~3U) + blank;
        return tokens[at + 1].offset != end + blank;
    });
    for (const std::uint32_t at : others) {
        spaced[at] = (spaced[at] & ~1U) + gapBetween(code.file.text, tokens[at].bytes().end, tokens[at + 1].offset);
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
        forEachWord(code.file.text, comment.bytes(),
                    [&](Word word) { add(hashes, combine(std::exchange(previous, word.hash), word.hash)); });
    }
}

/// A string of a few words counts once for every four bytes, up to about a line and a half.
void messages(const CodeForms& code, Hashes& hashes) {
    for (const Token& token : code.tokens) {
        if (token.kind == TokenKind::String && token.length >= 12 &&
            std::ranges::any_of(token.spelling(code.file.text), isLetterByte)) {
            for (std::uint32_t part = 0; part < std::min<std::uint32_t>(token.length / 4, 32); ++part) {
                add(hashes, combine(combine(0, token.symbol), part));
            }
        }
    }
}

void mistakes(const CodeForms& code, Hashes& hashes) {
    for (const Oddity& oddity : odditiesIn(code.file, code.tokens, code.roles)) {
        add(hashes, oddity.key);
    }
}

/// The student's own longer names, whether they are written `maxLoad` or `max_load`.
void ownNames(const CodeForms& code, Hashes& hashes) {
    constexpr std::uint32_t shortestName = 4;
    for (const std::uint32_t at : namesIn(code.codes)) {
        const Token& name = code.bare[at];
        if (code.codes[at] == parameterBit && name.length >= shortestName && code.roles[name.symbol].isDeclared() &&
            !isOrdinaryName(name.spelling(code.file.text))) {
            add(hashes, hashName(name.spelling(code.file.text)));
        }
    }
}

// Dampings, in features. Runs of tokens overlap, so a few shared lines make many of them.
constexpr float fewLines = 12;
constexpr float shortFunction = 40;
constexpr float shortProgram = 115;
constexpr bool steep = true;
constexpr Commonness byFifth = Commonness::InAFifth;
constexpr Commonness byFew = Commonness::InAFew;

// clang-format off
constexpr std::array table{
    // What a disguise leaves. These carry a renamed or rewritten copy over the line.
    Signal{"normal form", normalGrams,      Overlap::Containment, shortProgram,  !steep, byFifth,  8.9F}, // Dead statements, simple rewrites.
    Signal{"data flow",   useChains,        Overlap::Containment, fewLines,      !steep, byFifth, 10.0F}, // Also reordered statements.
    Signal{"tokens",      tokenGrams,       Overlap::Containment, shortProgram,  !steep, byFifth,  9.5F}, // Renaming and new layout.
    Signal{"operators",   operatorGrams,    Overlap::Containment, fewLines,      !steep, byFifth,  7.2F}, // Also changed types.
    Signal{"use counts",  useCountGrams,    Overlap::Containment, fewLines,      steep,  byFifth, 17.8F}, // Renaming, reordering.
    Signal{"outline",     outlineGrams,     Overlap::Containment, fewLines,      steep,  byFifth, 24.2F}, // Rewritten expressions.
    // What a copy often keeps as well. These tell a short copy from a short answer that is alike by chance.
    Signal{"spelling",    spellingGrams,    Overlap::Cosine,      shortFunction, steep,  byFifth, 34.9F},
    Signal{"name order",  nameOrder,        Overlap::Containment, fewLines,      steep,  byFifth, 22.9F},
    Signal{"messages",    messages,         Overlap::Detail,      fewLines,      !steep, byFifth, 20.8F},
    // What the two have that the others who took their approach lack.
    Signal{"rare flow",   useChains,        Overlap::Containment, fewLines,      !steep, byFew,    4.2F},
    Signal{"rare layout", layoutGrams,      Overlap::Containment, shortFunction, !steep, byFew,    4.9F},
    Signal{"comments",    commentWordPairs, Overlap::Detail,      fewLines,      !steep, byFew,   54.9F},
    Signal{"names",       ownNames,         Overlap::Count,       4,             !steep, byFew,    5.9F},
    Signal{"mistakes",    mistakes,         Overlap::Count,       1,             !steep, byFew,    4.9F},
};
// clang-format on

} // namespace

std::span<const Signal> signals() {
    return table;
}

const Weights& fittedWeights() {
    static const Weights weights = [] {
        Weights fitted{
            .shortness = 118.2F,        // Taken from every pair by shortnessOf() the smaller answer.
            .lineBase = -4.22F,         // Sets how many honest students are flagged.
            .linePerLogStudent = 4.09F, // With more classmates, a student's closest is closer by chance.
            .lineOfFew = 23.9F,         // Among a few, nothing tells which code is usual for the task.
            .perLogTask = 4.6F,         // Each task is one more chance of being alike.
            .part = 8.0F,               // The likest passage of two answers was picked for being alike.
            .shortPart = 48.0F,       // Over its length in hundreds of tokens: a short one may be a well-known helper.
            .reference = 3.0F,        // A reference is the textbook answer, which honest students come close to.
            .referencedShare = 0.22F, // A student who has so much from any of the references is at the line.
            .strong = 12.0F,          // Above the line, where under 1% of honest students reach.
            .borderline = 5.0F,       // Below the line, where several times as many honest students reach.
            .perLogBulk = 28.0F,      // A bundled library is as many more chances.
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
