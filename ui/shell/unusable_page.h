#pragma once

#include "store/case_file.h"
#include "ui/pages/parts/page.h"

class QLabel;

namespace kindred::ui {

class InputsView;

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
    QLabel* message_;
    InputsView* inputs_;
};

} // namespace kindred::ui
