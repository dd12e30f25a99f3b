#include "ui/shell/unusable_page.h"

namespace kindred::ui {

UnusablePage::UnusablePage() {
    QPushButton* back = makeButton(tr("Back"), "back", [this] { Q_EMIT left(); });
    setFocusProxy(back);
    QWidget* body = makeStack({grow(inputs_)}); // Keeps the room while the view is hidden.
    stack(this, {makeBar(Frame::Caution, {grow(message_), back}, {14, 10, 10, 10}), grow(body)});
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
