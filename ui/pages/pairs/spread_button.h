#pragma once

#include "analysis/evidence/rarity.h"
#include "ui/pages/parts/view.h"

namespace kindred::ui {

/// Says who else has the current match: "Only these two", or "Also in 14 others" with the names in its menu.
class SpreadButton : public QToolButton {
    Q_OBJECT
public:
    SpreadButton(const OpenCase& openCase, Links& links);

    /// The menu offers to compare `own` with each holder.
    void showSpread(const Spread& spread, std::vector<Holder> holders, SubmissionId own);
    /// Says why it is not known.
    void showUnknown(const QString& why);
    QSize minimumSizeHint() const override;

private:
    void listHolders();

    const OpenCase& case_;
    Links& links_;
    std::vector<Holder> holders_;
    SubmissionId own_;
};

} // namespace kindred::ui
