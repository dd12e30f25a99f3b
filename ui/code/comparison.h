#pragma once

#include "analysis/align/match_detail.h"
#include "lex/lines.h"
#include "store/review.h"
#include "ui/code/code_view.h"

#include <map>
#include <optional>
#include <set>

namespace kindred::ui {

using MatchId = Id<struct MatchIdTag>; ///< A position in Alignment::matches.

enum class Hand { Left, Right }; ///< Side a stands on the left.

constexpr Hand opposite(Hand hand) {
    return hand == Hand::Left ? Hand::Right : Hand::Left;
}

/// Member `a` or member `b` of anything that has both.
template <class Both>
constexpr auto& on(Hand hand, Both& both) {
    return hand == Hand::Left ? both.a : both.b;
}

/// All the uses of one name within a match, and those of its counterpart.
struct NameUses {
    std::vector<ByteRange> a;
    std::vector<ByteRange> b;
};

/// What makes some matches count for less, and parts of others for more.
struct Shading {
    struct Statements {
        std::vector<TokenRange> a;
        std::vector<TokenRange> b;
        friend bool operator==(const Statements&, const Statements&) = default;
    };

    std::set<MatchId> dismissed;        ///< Shown as plain code.
    std::set<MatchId> common;           ///< Faded, since much of the class has them.
    std::map<MatchId, Statements> rare; ///< In a deeper colour.
    friend bool operator==(const Shading&, const Shading&) = default;
};

/// A line of each side, from 1.
struct LinePair {
    std::uint32_t a = 0;
    std::uint32_t b = 0;
};

/// Two sides and what they share, ready to be shown. It is linear in the matches to make, on any thread.
class Comparison {
public:
    Comparison(Side a, Side b, AlignmentPtr alignment);

    const Side& side(Hand hand) const { return hand == Hand::Left ? a_ : b_; }
    const Alignment& alignment() const { return *alignment_; }
    std::size_t matchCount() const { return details_.size(); }
    const Match& match(MatchId id) const { return alignment_->matches[id.value]; }
    const MatchDetail& detail(MatchId id) const { return details_[id.value]; }
    const SourceFile& fileOf(Hand hand, MatchId id) const;
    std::string_view spelling(Hand hand, MatchId id, const NameLink& link) const;
    LineSpan linesOf(Hand hand, MatchId id) const { return on(hand, layouts_[id.value]); }
    /// The lines of a match that belong side by side, as in the reports. They rise on both sides.
    const std::vector<LinePair>& levelLines(MatchId id) const { return layouts_[id.value].level; }

    /// In the order of the file's text.
    const std::vector<MatchId>& matchesIn(Hand hand, FileId file) const;
    std::optional<MatchId> matchAt(Hand hand, FileId file, std::uint32_t offset) const;
    std::optional<NameLink> nameAt(Hand hand, MatchId id, std::uint32_t offset) const;
    NameUses usesOf(MatchId id, const NameLink& link) const;
    /// The first shared token at or after the offset (or else the match's last), and its counterpart.
    NameLink counterpart(Hand hand, MatchId id, std::uint32_t offset) const;

private:
    struct Layout {
        LineSpan a;
        LineSpan b;
        std::vector<LinePair> level;
    };

    Side a_;
    Side b_;
    AlignmentPtr alignment_;
    std::vector<MatchDetail> details_;
    std::vector<Layout> layouts_;
    struct {
        std::vector<std::vector<MatchId>> a;
        std::vector<std::vector<MatchId>> b;
    } byFile_;
};

using ComparisonPtr = std::shared_ptr<const Comparison>;

/// Marks one side of a match. `look` gives the highlight all but its bytes.
void addMarks(CodeMarks& marks, const MatchDetail& detail, Hand hand, Highlight look);

/// The files that are worth listing: those with code that counts, or all if none has any.
std::vector<FileId> filesToList(const Side& side);

/// Two students of a class, with their alignment.
ComparisonPtr comparisonOf(const Analysis& analysis, const Pair& pair, const Control& control = {});
std::set<MatchId> dismissedIn(const Alignment& alignment, const Cohort& cohort, const Pair& pair,
                              const PairReview& review);

} // namespace kindred::ui
