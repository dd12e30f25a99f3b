#include "analysis/align/match_detail.h"

#include "analysis/code/spellings.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <span>
#include <unordered_set>

namespace kindred {
namespace {

/// A name of side a that stands opposite a name of side b, and how often.
struct Pairing {
    const Token* a = nullptr;
    const Token* b = nullptr;
    std::uint32_t uses = 0;
    std::uint32_t usesAsMember = 0;
    bool ruledOut = false;
    bool chosen = false;

    bool isKept() const { return a->symbol == b->symbol; }
};

class Pairings {
public:
    Pairing& of(const Token& a, const Token& b) {
        const WordNumber position = positions_.add(std::uint64_t{a.symbol} << 32 | b.symbol);
        return position < all_.size() ? all_[position] : all_.emplace_back(Pairing{&a, &b});
    }

    /// Gives each name the partner that it has most often, one to one. A name that the other side has too, and that
    /// stands opposite another only once, was moved or edited and not renamed.
    void choose(const Vocabulary<Symbol>& namesOfB) {
        std::vector<Pairing*> byUses;
        byUses.reserve(all_.size());
        for (Pairing& pairing : all_) {
            if (!pairing.ruledOut &&
                (pairing.uses > 1 || pairing.isKept() || namesOfB.find(pairing.a->symbol) == noWord)) {
                byUses.push_back(&pairing);
            }
        }
        std::ranges::stable_sort(byUses, std::greater{}, [](const Pairing* pairing) {
            return 2 * pairing->uses + (pairing->isKept() ? 1 : 0);
        });
        // A variable `size` may be renamed while the member `.size` keeps its name, so those are settled last.
        const auto keptMembers = std::ranges::stable_partition(
            byUses, [](const Pairing* pairing) { return !pairing->isKept() || pairing->usesAsMember < pairing->uses; });
        std::unordered_set<Symbol> usedA;
        std::unordered_set<Symbol> usedB;
        std::unordered_set<Symbol> members;
        for (Pairing* pairing : std::span(byUses.begin(), keptMembers.begin())) {
            if (!usedA.contains(pairing->a->symbol) && usedB.insert(pairing->b->symbol).second) {
                usedA.insert(pairing->a->symbol);
                pairing->chosen = true;
                if (pairing->usesAsMember > 0) {
                    members.insert({pairing->a->symbol, pairing->b->symbol});
                }
            }
        }
        for (Pairing* pairing : keptMembers) {
            pairing->chosen = !members.contains(pairing->a->symbol);
        }
    }

    const std::vector<Pairing>& inOrderOfUse() const { return all_; }

private:
    std::vector<Pairing> all_;
    Vocabulary<std::uint64_t> positions_;
};

PassageDetail detailOf(const SourceFile& file, TokenRange passage, const std::vector<bool>& agrees) {
    PassageDetail detail{bytesOf(file, passage)};
    for (std::uint32_t begin = 0, end = 0; begin < passage.size(); begin = ++end) {
        while (end < passage.size() && !agrees[end]) {
            ++end;
        }
        if (end > begin) {
            detail.differences.push_back(bytesOf(file, {passage.begin + begin, passage.begin + end}));
        }
    }
    return detail;
}

/// The statements of a translated passage that have no counterpart. A closing bracket needs none.
PassageDetail translatedDetail(const SourceFile& file, TokenRange passage, std::span<const Run> runs,
                               std::uint32_t Run::* side) {
    std::vector<bool> agrees(passage.size());
    for (const Run run : runs) {
        std::fill_n(agrees.begin() + (run.*side - passage.begin), run.length, true);
    }
    for (std::uint32_t offset = 1; offset < passage.size(); ++offset) {
        const Token& token = file.tokens.code[passage.begin + offset];
        const bool closes = token.symbol == spelt::closeBrace || token.symbol == fixedSymbol("end");
        agrees[offset] = agrees[offset] || closes || (agrees[offset - 1] && !token.startsStatement);
    }
    return detailOf(file, passage, agrees);
}

} // namespace

ByteRange bytesOf(const SourceFile& file, TokenRange tokens) {
    if (tokens.empty()) {
        return {};
    }
    return {file.tokens.code[tokens.begin].offset, file.tokens.code[tokens.end - 1].bytes().end};
}

MatchDetail describe(const Match& match, const SourceFile& a, const SourceFile& b) {
    if (match.kind == MatchKind::Translated) {
        return {translatedDetail(a, match.a.tokens, match.runs, &Run::a),
                translatedDetail(b, match.b.tokens, match.runs, &Run::b)};
    }
    const auto forEachTokenPair = [&](auto visit) {
        for (const Run run : match.runs) {
            for (std::uint32_t offset = 0; offset < run.length; ++offset) {
                visit(Run{run.a + offset, run.b + offset, 1}, a.tokens.code[run.a + offset],
                      b.tokens.code[run.b + offset]);
            }
        }
    };
    Pairings pairings;
    forEachTokenPair([&](Run at, const Token& x, const Token& y) {
        if (isParameter(x.symbol)) {
            Pairing& pairing = pairings.of(x, y);
            ++pairing.uses;
            pairing.ruledOut = pairing.ruledOut || std::ranges::binary_search(match.unrenamed, at.a);
            pairing.usesAsMember += at.a > 0 && spelt::selectsMember(a.tokens.code[at.a - 1].symbol) ? 1 : 0;
        }
    });
    // A match of one run may well swap two names; only among edits is that the less likely reading.
    Vocabulary<Symbol> namesOfB;
    for (std::uint32_t at = match.b.tokens.begin; match.runs.size() > 1 && at < match.b.tokens.end; ++at) {
        if (isParameter(b.tokens.code[at].symbol)) {
            namesOfB.add(b.tokens.code[at].symbol);
        }
    }
    pairings.choose(namesOfB);

    MatchDetail detail;
    std::vector<bool> agreesA(match.a.tokens.size());
    std::vector<bool> agreesB(match.b.tokens.size());
    forEachTokenPair([&](Run at, const Token& x, const Token& y) {
        bool agrees = x.symbol == y.symbol;
        if (isParameter(x.symbol)) {
            agrees = pairings.of(x, y).chosen;
            detail.names.push_back({x.bytes(), y.bytes(), agrees && x.symbol != y.symbol});
        }
        agreesA[at.a - match.a.tokens.begin] = agrees;
        agreesB[at.b - match.b.tokens.begin] = agrees;
    });
    detail.a = detailOf(a, match.a.tokens, agreesA);
    detail.b = detailOf(b, match.b.tokens, agreesB);
    for (const Pairing& pairing : pairings.inOrderOfUse()) {
        if (pairing.chosen && !pairing.isKept()) {
            detail.renames.push_back(
                {std::string(pairing.a->spelling(a.text)), std::string(pairing.b->spelling(b.text)), pairing.uses});
        }
    }
    return detail;
}

} // namespace kindred
