#pragma once

#include "analysis/evidence/rarity.h"

#include <QToolButton>

namespace kindred::ui {

class OpenCase;

/// Says who else has the current match: "Only these two", or "Also in 14 others" with the names in its menu.
class SpreadButton : public QToolButton {
    Q_OBJECT
public:
    explicit SpreadButton(const OpenCase& openCase);

    /// The menu offers to compare `own` with each holder.
    void showSpread(const Spread& spread, std::vector<Holder> holders, SubmissionId own);
    /// Says why it is not known.
    void showUnknown(const QString& why);
    QSize minimumSizeHint() const override;

Q_SIGNALS:
    void pairRequested(kindred::SubmissionId a, kindred::SubmissionId b);

private:
    void listHolders();

    const OpenCase& case_;
    std::vector<Holder> holders_;
    SubmissionId own_;
};

} // namespace kindred::ui
