#include "ui/code/match_bar.h"

#include "report/content/wording.h"
#include "ui/code/rename_chips.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/widgets.h"

#include <QBoxLayout>
#include <QToolButton>

namespace kindred::ui {
namespace {

QString summaryOf(const Match& match, const MatchDetail& detail) {
    QStringList parts{wordsFor(match.kind)};
    parts << counted(match.sharedTokens(), MatchBar::tr("1 token"), MatchBar::tr("%1 tokens"));
    if (!detail.renames.empty()) {
        parts << counted(detail.renames.size(), MatchBar::tr("1 name changed"), MatchBar::tr("%1 names changed"));
    }
    if (!detail.a.differences.empty() || !detail.b.differences.empty()) {
        parts << MatchBar::tr("differences framed");
    }
    return parts.join(" · ");
}

QString wordsForNoRenaming(MatchKind kind) {
    return kind == MatchKind::Translated ? MatchBar::tr("These statements correspond, in two languages.")
           : kind == MatchKind::Exact    ? MatchBar::tr("No name was changed in this match.")
                                         : MatchBar::tr("No consistent renaming in this match.");
}

} // namespace

MatchBar::MatchBar(QAction* previous, QAction* next, QAction* fold)
    : position_(makeLabel({}, Text::Strong)), summary_(new ElidedLabel), top_(new QHBoxLayout), tools_(new QHBoxLayout),
      chips_(new RenameChips) {
    setRole(this, "footer");
    setRole(summary_, "muted");
    position_->setObjectName("matchPosition");
    top_->addWidget(makeToolButton(previous));
    top_->addWidget(makeToolButton(next));
    top_->addWidget(position_);
    top_->addSpacing(4);
    top_->addWidget(summary_, 1);
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(chips_, 1);
    bottom->addLayout(tools_);
    bottom->addWidget(makeToolButton(fold, true));
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(10, 3, 10, 3);
    column->setSpacing(2);
    column->addLayout(top_);
    column->addLayout(bottom);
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

void MatchBar::addFact(QWidget* fact) {
    top_->addWidget(fact);
}

void MatchBar::addTool(QWidget* tool) {
    tools_->addWidget(tool);
}

} // namespace kindred::ui
