#include "ui/overview/sources_form.h"

#include "ui/kit/elided_label.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/widgets.h"
#include "ui/review/case_loader.h"

#include <QGridLayout>
#include <QMenu>
#include <QPushButton>
#include <QSpinBox>

#include <algorithm>

namespace kindred::ui {

QString addingWords(Extra extra) {
    return extra == Extra::Late      ? SourcesForm::tr("Add late work")
           : extra == Extra::Starter ? SourcesForm::tr("Add starter code")
                                     : SourcesForm::tr("Add prior work");
}

QMenu* makeAddMenu(Extra extra, CaseLoader& loader, QWidget* parent) {
    const QString title = addingWords(extra);
    const auto add = [extra, &loader](Paths paths) { loader.revise(adding(extra, std::move(paths))); };
    auto* menu = new QMenu(title, parent);
    menu->addAction(SourcesForm::tr("A folder…"), parent, [=] { askForFolder(parent, title, add); });
    menu->addAction(SourcesForm::tr("Files or an archive…"), parent, [=] { askForFiles(parent, title, add); });
    return menu;
}

SourcesForm::SourcesForm(CaseLoader& loader)
    : starter_(new ElidedLabel), prior_(new ElidedLabel), late_(new ElidedLabel),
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
        grid->setRowMinimumHeight(row + 2, 10);
        row += 3;
    };
    const auto addButton = [&](Extra extra, const char* name) {
        QPushButton* button = makeButton(tr("Add…"));
        button->setMenu(makeAddMenu(extra, loader, this));
        button->setAccessibleName(button->menu()->title());
        button->setObjectName(name);
        return button;
    };
    addRow(tr("Starter code"), starter_, addButton(Extra::Starter, "addStarter"), removeStarter_);
    addRow(tr("Prior work"), prior_, addButton(Extra::Prior, "addPrior"), removePrior_);
    addRow(tr("Late work"), late_, addButton(Extra::Late, "addLate"), nullptr);
    auto* unit = new ElidedLabel;
    unit->setText(tr("In tokens; a line has about eight"));
    addRow(tr("Shortest match"), unit, shortest_, nullptr);
    grid->setRowStretch(row, 1);
    removeStarter_->setObjectName("removeStarter");
    shortest_->setRange(5, 1000);
    shortest_->setKeyboardTracking(false);
    shortest_->setAccessibleName(tr("Shortest match, in tokens"));

    connect(removeStarter_, &QPushButton::clicked, &loader, [&loader] { loader.revise(removingStarter()); });
    connect(removePrior_, &QPushButton::clicked, &loader, [&loader] { loader.revise(removingPrior()); });
    connect(shortest_, &QSpinBox::valueChanged, &loader,
            [&loader](int tokens) { loader.revise(settingShortestMatch(static_cast<std::uint32_t>(tokens))); });
}

void SourcesForm::showResults(const Results& results) {
    const Cohort& cohort = *results.analysis->cohort;
    const auto prior = static_cast<std::size_t>(std::ranges::count_if(cohort.submissions, &Submission::prior));
    starter_->setText(cohort.starter.empty() ? tr("What you gave out; it never counts")
                                             : counted(cohort.starter.size(), tr("1 file, greyed in the views"),
                                                       tr("%1 files, greyed in the views")));
    prior_->setText(prior == 0 ? tr("Earlier years, or solutions found online")
                               : counted(prior, tr("1 submission"), tr("%1 submissions")));
    late_->setText(results.origin.late.empty() ? tr("Your decisions are kept")
                                               : counted(results.origin.late.size(), tr("1 added"), tr("%1 added")));
    removeStarter_->setVisible(!cohort.starter.empty());
    removePrior_->setVisible(prior > 0);
    const QSignalBlocker quiet(shortest_);
    shortest_->setValue(static_cast<int>(results.analysis->settings.minTokens));
}

} // namespace kindred::ui
