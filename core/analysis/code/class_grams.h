#pragma once

// A sample of a class's m-grams, with each submission as one text of a GramIndex. Positions run through its files, with
// a wide gap after each, so that nothing that is built from neighbouring m-grams spans two files.

#include "analysis/alignment.h"
#include "index/coded_files.h"
#include "index/gram_index.h"

namespace kindred {

class ClassGrams {
public:
    enum class Form : std::uint8_t {
        Spelling, ///< As it is written, apart from layout and comments.
        Shape,    ///< Under any renaming, and with any literals.
    };

    static constexpr std::uint32_t oneIn = 4; ///< Only stretches of fifty tokens and more matter.

    /// `coded` has the files of the sides, in order. What is masked is left out.
    ClassGrams(Form form, std::span<const Side> sides, const CodedFiles& coded, const Control& control);

    /// The same without what these sides mask. They have the same files.
    ClassGrams within(std::span<const Side> sides, const Control& control) const;

    Form form() const { return form_; }
    /// About two statements. Honest answers seldom share so many tokens that others lack.
    std::uint32_t length() const { return form_ == Form::Spelling ? 16 : 20; }
    const GramIndex& index() const { return index_; }

    /// From the first token of one m-gram to the last of another in the same file, or to the ends of their statements.
    Passage passageOf(SubmissionId submission, std::uint32_t first, std::uint32_t last, const Side& side) const;
    FileId fileAt(SubmissionId submission, std::uint32_t position) const;

private:
    ClassGrams(Form form, std::vector<std::vector<std::uint32_t>> starts) : form_(form), starts_(std::move(starts)) {}

    Form form_;
    std::vector<std::vector<std::uint32_t>> starts_; ///< By submission and file.
    GramIndex index_;
};

} // namespace kindred
