#include "ui/code/match_bar.h"

#include "report/content/wording.h"

namespace kindred::ui {
namespace {

QString summaryOf(const Match& match, const MatchDetail& detail) {
    QStringList parts{wordsFor(match.kind)};
    parts << counted(match.sharedTokens(), tr("1 token"), tr("%1 tokens"));
    if (!detail.renames.empty()) {
        parts << counted(detail.renames.size(), tr("1 name changed"), tr("%1 names changed"));
    }
    if (!detail.a.differences.empty() || !detail.b.differences.empty()) {
        parts << tr("differences framed");
    }
    return parts.join(" · ");
}

QString wordsForNoRenaming(MatchKind kind) {
    return kind == MatchKind::Translated ? tr("These statements correspond, in two languages.")
           : kind == MatchKind::Exact    ? tr("No name was changed in this match.")
                                         : tr("No consistent renaming in this match.");
}

} // namespace

MatchBar::MatchBar(QAction* previous, QAction* next, QAction* fold) {
    setRole(this, "footer");
    top_ = inRow({makeToolButton(previous), makeToolButton(next), position_, gap(4), grow(summary_)});
    setLayout(inColumn({top_, inRow({grow(chips_), tools_, makeToolButton(fold, true)})}, {10, 3, 10, 3}, 2));
}

void MatchBar::showMatch(const Comparison* comparison, std::optional<MatchId> match) {
    if (!match) {
        position_->setText(comparison != nullptr ? tr("No matches") : QString());
        summary_->clear();
        chips_->setRenames({}, comparison != nullptr ? tr("These two share no passage that is long enough to show.")
                                                     : QString());
        return;
    }
    const MatchDetail& detail = comparison->detail(*match);
    position_->setText(tr("Match %1 of %2").arg(match->value + 1).arg(comparison->matchCount()));
    summary_->setText(summaryOf(comparison->match(*match), detail));
    chips_->setRenames(detail.renames, wordsForNoRenaming(comparison->match(*match).kind));
}

} // namespace kindred::ui
