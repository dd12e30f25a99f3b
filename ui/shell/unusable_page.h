#pragma once

#include "store/case_file.h"
#include "ui/pages/inputs/inputs_view.h"
#include "ui/pages/parts/page.h"

namespace kindred::ui {

/// Shown when what was opened holds nothing to compare: why, what was found, and the means to read it differently.
class UnusablePage : public Page {
    Q_OBJECT
public:
    UnusablePage();

    void explain(const CohortPtr& cohort, const Origin& origin, const QString& message);

Q_SIGNALS:
    void corrected(const kindred::Origin& origin);
    void left();

private:
    Origin origin_;
    QLabel* message_ = named(makeParagraph(), "whyUnusable");
    InputsView* inputs_ = new InputsView;
};

} // namespace kindred::ui
