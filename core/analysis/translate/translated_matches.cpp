#include "analysis/translate/translated_matches.h"

#include "analysis/align/aligner.h"
#include "analysis/translate/shared_form.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace kindred {
namespace {

/// A side's shared form, dressed as files for the aligner: one for each stretch of code between masks.
class FormAsFiles {
public:
    FormAsFiles(const Side& side, std::string_view family) {
        const std::vector<SharedForm> forms = sharedFormsOf(side, family);
        for (std::size_t index = 0; index < side.size(); ++index) {
            auto mask = side[index].masked.begin();
            bool isOpen = false;
            for (const SharedStatement& statement : forms[index].statements) {
                for (; mask != side[index].masked.end() && mask->begin < statement.tokens.begin; ++mask) {
                    isOpen = false;
                }
                if (!std::exchange(isOpen, true)) {
                    stretches_.push_back({FileId(index), std::make_shared<SourceFile>()});
                    stretches_.back().file->language = languageNamed("c");
                }
                add(statement, forms[index].termsOf(statement));
            }
        }
    }

    TaskedSide files() const {
        Side side;
        for (const Stretch& stretch : stretches_) {
            side.push_back({stretch.file, {}});
        }
        return TaskedSide(std::move(side));
    }

    FileId sourceOf(FileId stretch) const { return stretches_[stretch.value].source; }
    const SharedStatement& statementAt(FileId stretch, std::uint32_t term) const {
        return stretches_[stretch.value].statementOfTerm[term];
    }

private:
    struct Stretch {
        FileId source;
        std::shared_ptr<SourceFile> file;
        std::vector<SharedStatement> statementOfTerm;
    };

    void add(const SharedStatement& statement, std::span<const Term> terms) {
        for (const Term& term : terms) {
            const TokenKind kind = term.kind == Term::Kind::Name      ? TokenKind::Identifier
                                   : term.kind == Term::Kind::Literal ? TokenKind::Number
                                                                      : TokenKind::Operator;
            stretches_.back().file->tokens.code.push_back(Token{term.symbol, 0, 0, kind, &term == terms.data()});
            stretches_.back().statementOfTerm.push_back(statement);
        }
    }

    std::vector<Stretch> stretches_;
};

/// From a match of terms to one of statements. It has no runs if none correspond.
Match inStatements(const Match& terms, const FormAsFiles& a, const FormAsFiles& b) {
    Match match{MatchKind::Translated,
                {a.sourceOf(terms.a.file), {UINT32_MAX, 0}},
                {b.sourceOf(terms.b.file), {UINT32_MAX, 0}}};
    const auto widen = [](TokenRange& range, TokenRange by) {
        range = {std::min(range.begin, by.begin), std::max(range.end, by.end)};
    };
    std::map<std::array<TokenRange, 2>, std::uint32_t> paired;
    for (const Run run : terms.runs) {
        for (std::uint32_t offset = 0; offset < run.length; ++offset) {
            const SharedStatement& x = a.statementAt(terms.a.file, run.a + offset);
            const SharedStatement& y = b.statementAt(terms.b.file, run.b + offset);
            if (++paired[{x.tokens, y.tokens}] == std::max(x.terms.size(), y.terms.size()) / 2 + 1) {
                match.runs.push_back({x.tokens.begin, y.tokens.begin, std::min(x.tokens.size(), y.tokens.size())});
                widen(match.a.tokens, x.tokens);
                widen(match.b.tokens, y.tokens);
            }
        }
    }
    return match;
}

} // namespace

std::vector<Match> translatedMatches(const Side& a, const Side& b, std::uint32_t minTokens, const Control& control) {
    const std::string_view familyA = mainFamilyOf(a);
    const std::string_view familyB = mainFamilyOf(b);
    if (familyA == familyB || familyA.empty() || familyB.empty()) {
        return {};
    }
    // A port rewords every few statements, so a seed is no longer than one.
    constexpr std::uint32_t seedTerms = 6;
    const FormAsFiles formA(a, familyA);
    const FormAsFiles formB(b, familyB);
    std::vector<Match> matches;
    for (const Match& terms : findMatches(formA.files(), formB.files(), seedTerms, control)) {
        if (Match match = inStatements(terms, formA, formB); match.sharedTokens() >= std::max(minTokens, 1U)) {
            matches.push_back(std::move(match));
        }
    }
    return matches;
}

} // namespace kindred
