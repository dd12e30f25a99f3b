#include "ui/pairs/spread_button.h"

#include "report/content/wording.h"
#include "ui/kit/widgets.h"
#include "ui/review/open_case.h"

#include <QMenu>

namespace kindred::ui {

SpreadButton::SpreadButton(const OpenCase& openCase, JobRunner& runner)
    : case_(openCase), index_(runner), searching_(runner) {
    setObjectName("spread");
    setRole(this, "choice");
    setToolTip(plainToolTip(tr("Who else has at least three quarters of this match, under any renaming")));
    connect(this, &QToolButton::clicked, this, &SpreadButton::listHolders);
    connect(&openCase, &OpenCase::analysisChanged, this, &SpreadButton::index);
    for (const Job* job : {&index_.job(), &std::as_const(searching_)}) {
        connect(job, &Job::failed, this, [this](const QString& message) {
            setText(tr("Who else has it is not known"));
            setAccessibleDescription(message);
        });
    }
}

void SpreadButton::index() {
    const CohortPtr cohort = case_.analysis() ? case_.results().analysis->cohort : nullptr;
    index_.follow(cohort, cohort, [this] { search(); });
}

void SpreadButton::setPair(std::optional<Pair> pair) {
    pair_ = std::move(pair);
    holders_.clear();
    searching_.cancel();
    search();
    showCount();
}

void SpreadButton::setMatch(std::optional<MatchId> match) {
    match_ = match;
    setVisible(match.has_value());
    showCount();
}

void SpreadButton::search() {
    if (pair_ && index_.get()) {
        searching_.start(
            [spread = index_.get(), pair = *pair_](const Control& control) {
                return spread->holdersOf(pair, *pair.alignment, unhurried(control));
            },
            [this](std::vector<std::vector<Holder>> holders) {
                holders_ = std::move(holders);
                showCount();
            });
    }
}

void SpreadButton::showCount() {
    const bool known = match_ && match_->value < holders_.size();
    setText(known ? spreadWords(holders_[match_->value].size()) : tr("Looking for others…"));
    setEnabled(known);
}

void SpreadButton::listHolders() {
    constexpr std::size_t mostNames = 200;
    const std::vector<Holder>& holders = holders_[match_->value];
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    connect(&case_, &OpenCase::aboutToChange, menu, &QMenu::close);
    menu->addAction(holders.empty() ? tr("Nobody else has three quarters of this match")
                                    : tr("Compare %1 with:").arg(withoutMnemonic(case_.nameOf(pair_->a))))
        ->setEnabled(false);
    for (const Holder& holder : std::span(holders).first(std::min(holders.size(), mostNames))) {
        menu->addAction(withoutMnemonic(case_.nameOf(holder.submission)) + '\t' +
                            (holder.whole ? tr("all of it") : tr("most of it")),
                        this, [this, own = pair_->a, other = holder.submission] { Q_EMIT pairRequested(own, other); });
    }
    if (holders.size() > mostNames) {
        menu->addAction(tr("and %1 more").arg(countWords(holders.size() - mostNames)))->setEnabled(false);
    }
    menu->popup(mapToGlobal(QPoint(0, -menu->sizeHint().height())));
}

} // namespace kindred::ui
