#include "ui/shell/unusable_page.h"

#include "ui/kit/widgets.h"
#include "ui/pages/inputs/inputs_view.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

namespace kindred::ui {

UnusablePage::UnusablePage() : message_(makeParagraph()), inputs_(new InputsView) {
    message_->setObjectName("whyUnusable");
    QPushButton* back = makeButton(tr("Back"));
    back->setObjectName("back");
    setFocusProxy(back);
    auto* top = new QFrame;
    setRole(top, "caution");
    auto* row = new QHBoxLayout(top);
    row->setContentsMargins(14, 10, 10, 10);
    row->addWidget(message_, 1);
    row->addWidget(back);
    QWidget* body = makeStack({inputs_}, inputs_); // Keeps the room while the view is hidden.
    stack(this, {top, body}, body);
    connect(back, &QPushButton::clicked, this, &UnusablePage::left);
    connect(inputs_, &InputsView::corrected, this, [this](const ReadRequest& request) {
        origin_.request = request;
        Q_EMIT corrected(origin_);
    });
}

void UnusablePage::explain(const CohortPtr& cohort, const Origin& origin, const QString& message) {
    origin_ = origin;
    inputs_->setCohort(cohort, origin.request);
    inputs_->setVisible(cohort != nullptr); // Empty, it would count "0 students".
    if (!cohort) {
        message_->setText(message + ' ' + tr("What was found is not shown while names are hidden."));
        return;
    }
    const bool foundAny = !cohort->submissions.empty() || !cohort->skipped.empty();
    message_->setText(foundAny ? message + ' ' + tr("Below is what was found; you can correct how it was read.")
                               : message);
}

} // namespace kindred::ui
