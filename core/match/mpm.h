#pragma once

// MPM, multi-pattern parameterized matching on compressed text. The text is cut into m-grams, whose vocabulary gives
// each a WBTC code. The patterns are coded alike and searched together by shift-or, which never decodes a code.

#include "match/hit.h"
#include "match/prev_encoding.h"
#include "match/wbtc_vocabulary.h"

namespace kindred {

struct GramCut {
    std::uint32_t length = 5; ///< The paper's m.
    std::uint32_t step = 4;   ///< From one m-gram to the next: 1 in the paper, and 9 at most.
};

/// Texts, made ready for many searches. It takes about 4.6 bytes a symbol. Searches are safe from several threads.
class Mpm {
public:
    using Window = std::span<const PrevCode>;

    explicit Mpm(std::vector<std::vector<PrevCode>> texts, const Control& control = {}, GramCut cut = {});

    std::size_t textCount() const { return texts_.size(); }
    Window text(std::size_t index) const { return texts_[index]; }
    /// The WBTC codes of a text's m-grams.
    Bytes coded(std::size_t index) const;

    /// Gives `sink` each text's occurrences under any consistent renaming; Task::index is the text. A pattern may
    /// have any length, and may be a window of a longer encoding. An empty one matches nowhere.
    void search(std::span<const Window> patterns, const Control& control, const HitSink& sink) const;

private:
    GramCut cut_;
    std::vector<std::vector<PrevCode>> texts_;
    WbtcVocabulary vocabulary_;
    std::vector<std::vector<std::uint8_t>> coded_; ///< Each is followed by MpmQuery::padding zeros.
};

} // namespace kindred
