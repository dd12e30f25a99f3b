#include "ui/pages/pairs/spread_button.h"

#include "report/content/wording.h"
#include "ui/workspace/open_case.h"

namespace kindred::ui {

SpreadButton::SpreadButton(const OpenCase& openCase, Links& links) : case_(openCase), links_(links) {
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    setObjectName("spread");
    setRole(this, "choice");
    setToolTip(plainToolTip(tr("Who else has at least three quarters of this match, under any renaming")));
    connect(this, &QToolButton::clicked, this, &SpreadButton::listHolders);
}

QSize SpreadButton::minimumSizeHint() const {
    return {80, sizeHint().height()};
}

void SpreadButton::showSpread(const Spread& spread, std::vector<Holder> holders, SubmissionId own) {
    holders_ = std::move(holders);
    own_ = own;
    setText(wordsFor(spread));
    setEnabled(true);
}

void SpreadButton::showUnknown(const QString& why) {
    setText(why);
    setEnabled(false);
}

void SpreadButton::listHolders() {
    constexpr std::size_t mostNames = 200;
    QMenu* menu = makePopup(this);
    connect(&case_, &OpenCase::aboutToChange, menu, &QMenu::close);
    menu->addAction(holders_.empty() ? tr("Nobody else has three quarters of this match")
                                     : tr("Compare %1 with:").arg(withoutMnemonic(case_.nameOf(own_))))
        ->setEnabled(false);
    for (const Holder& holder : std::span(holders_).first(std::min(holders_.size(), mostNames))) {
        menu->addAction(withoutMnemonic(case_.nameOf(holder.submission)) + '\t' +
                            (holder.whole ? tr("all of it") : tr("most of it")),
                        this, [this, own = own_, other = holder.submission] { Q_EMIT links_.toPair(own, other); });
    }
    if (holders_.size() > mostNames) {
        menu->addAction(tr("and %1 more").arg(countWords(holders_.size() - mostNames)))->setEnabled(false);
    }
    menu->popup(mapToGlobal(QPoint(0, -menu->sizeHint().height())));
}

} // namespace kindred::ui
