#include "ui/pages/overview/sources_form.h"

#include "analysis/evidence/standing.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/widgets.h"
#include "ui/pages/parts/adding.h"
#include "ui/workspace/open_case.h"

#include <QGridLayout>
#include <QMenu>
#include <QPushButton>
#include <QSpinBox>

namespace kindred::ui {

SourcesForm::SourcesForm(OpenCase& openCase)
    : starter_(new ElidedLabel), prior_(new ElidedLabel), references_(new ElidedLabel), late_(new ElidedLabel),
      removeStarter_(makeButton(tr("Remove"), Button::Flat)), removePrior_(makeButton(tr("Remove"), Button::Flat)),
      shortest_(new QSpinBox) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(6, 0, 0, 0);
    grid->setColumnStretch(0, 1);
    grid->setVerticalSpacing(0);
    int row = 0;
    const auto addRow = [&](const QString& title, QLabel* state, QWidget* control, QPushButton* remove) {
        setRole(state, "muted");
        grid->addWidget(makeLabel(title), row, 0);
        grid->addWidget(state, row + 1, 0);
        if (remove != nullptr) {
            remove->setAccessibleName(tr("Remove: %1").arg(title));
            grid->addWidget(remove, row, 1, 2, 1);
        }
        grid->addWidget(control, row, 2, 2, 1);
        grid->setRowMinimumHeight(row + 2, 6);
        row += 3;
    };
    const auto addButton = [&](Extra extra, const char* name) {
        QPushButton* button = makeButton(tr("Add…"));
        button->setMenu(makeAddMenu(extra, openCase, this));
        button->setAccessibleName(button->menu()->title());
        button->setObjectName(name);
        return button;
    };
    addRow(tr("Starter code"), starter_, addButton(Extra::Starter, "addStarter"), removeStarter_);
    addRow(tr("Prior work"), prior_, addButton(Extra::Prior, "addPrior"), removePrior_);
    addRow(tr("Reference answers"), references_, addButton(Extra::Reference, "addReference"), nullptr);
    addRow(tr("Late work"), late_, addButton(Extra::Late, "addLate"), nullptr);
    auto* unit = new ElidedLabel;
    unit->setText(tr("In tokens; a line has about eight"));
    addRow(tr("Shortest match"), unit, shortest_, nullptr);
    grid->setRowStretch(row, 1);
    removeStarter_->setObjectName("removeStarter");
    shortest_->setRange(5, 1000);
    shortest_->setKeyboardTracking(false);
    shortest_->setAccessibleName(tr("Shortest match, in tokens"));

    connect(removeStarter_, &QPushButton::clicked, &openCase,
            [&openCase] { openCase.revise(removingStarter(), tr("removing the starter code")); });
    connect(removePrior_, &QPushButton::clicked, &openCase,
            [&openCase] { openCase.revise(removingPrior(), tr("removing the prior work")); });
    connect(shortest_, &QSpinBox::valueChanged, &openCase, [&openCase](int tokens) {
        openCase.revise(settingShortestMatch(static_cast<std::uint32_t>(tokens)), tr("changing the shortest match"));
    });
}

void SourcesForm::showResults(const CheckedClass& results) {
    const Cohort& cohort = *results.analysis->cohort;
    const Headcount count = headcountOf(cohort);
    const std::uint32_t prior = count.prior;
    starter_->setText(cohort.starter.empty() ? tr("What you gave out; it never counts")
                                             : counted(cohort.starter.size(), tr("1 file, greyed in the views"),
                                                       tr("%1 files, greyed in the views")));
    prior_->setText(prior == 0 ? tr("What earlier years handed in")
                               : counted(prior, tr("1 submission"), tr("%1 submissions")));
    references_->setText(count.references == 0 ? tr("From a chat bot or the web")
                                               : counted(count.references, tr("1 answer"), tr("%1 answers")));
    late_->setText(results.origin.late.empty() ? tr("Your decisions are kept")
                                               : counted(results.origin.late.size(), tr("1 added"), tr("%1 added")));
    removeStarter_->setVisible(!cohort.starter.empty());
    removePrior_->setVisible(prior > 0);
    const QSignalBlocker quiet(shortest_);
    shortest_->setValue(static_cast<int>(results.analysis->settings.minTokens));
}

} // namespace kindred::ui
