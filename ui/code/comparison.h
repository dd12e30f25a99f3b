#pragma once

#include "analysis/align/match_detail.h"
#include "ui/code/code_view.h"

#include <optional>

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

    /// In the order of the file's text.
    const std::vector<MatchId>& matchesIn(Hand hand, FileId file) const;
    std::optional<MatchId> matchAt(Hand hand, FileId file, std::uint32_t offset) const;
    std::optional<NameLink> nameAt(Hand hand, MatchId id, std::uint32_t offset) const;
    NameUses usesOf(MatchId id, const NameLink& link) const;
    /// The first shared token at or after the offset (or else the match's last), and its counterpart.
    NameLink counterpart(Hand hand, MatchId id, std::uint32_t offset) const;

private:
    Side a_;
    Side b_;
    AlignmentPtr alignment_;
    std::vector<MatchDetail> details_;
    struct {
        std::vector<std::vector<MatchId>> a;
        std::vector<std::vector<MatchId>> b;
    } byFile_;
};

using ComparisonPtr = std::shared_ptr<const Comparison>;

/// The file's starter code, for CodeMarks::starter.
std::vector<ByteRange> starterBytes(const MaskedFile& masked);

} // namespace kindred::ui
