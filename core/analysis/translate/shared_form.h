#pragma once

// A program as it would read in any of ten languages. What a translator must change is left out: types, brackets,
// declarations, the library's names. What is carried over stays: control flow, operators, calls, literals and
// variables.
//
//     for (int i = 0; i < a.size(); i++) sum += a.get(i);      for i in range(len(a)): sum = sum + a[i]
//
// both read `for i a length`, `sum += a [ i`. There is no parser, so it works on broken code, in linear time.

#include "analysis/alignment.h"

namespace kindred {

struct Term {
    enum class Kind : std::uint8_t { Word, Literal, Name };

    Symbol symbol = 0;       ///< A parameter exactly for a name of the student's own.
    std::uint32_t token = 0; ///< The one that it stands for. Several terms may stand for one.
    Kind kind = Kind::Word;
};

struct SharedStatement {
    Range<struct TermTag> terms; ///< Never empty.
    TokenRange tokens;
};

struct SharedForm {
    std::vector<Term> terms;
    std::vector<SharedStatement> statements;

    std::span<const Term> termsOf(const SharedStatement& statement) const {
        return std::span(terms).subspan(statement.terms.begin, statement.terms.size());
    }
};

/// Of the language families that have a shared form, that with most of the side's own code. Empty if there is none.
std::string_view mainFamilyOf(const Side& side);

/// By FileId, of the code that is not masked. Empty for a file of another family than the main one, which is given.
std::vector<SharedForm> sharedFormsOf(const Side& side, std::string_view family);

} // namespace kindred
