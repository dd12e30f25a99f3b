#include "ui/pages/overview/sources_form.h"

#include "analysis/evidence/standing.h"
#include "ui/pages/parts/adding.h"
#include "ui/pages/parts/view.h"

#include <QGridLayout>

namespace kindred::ui {
namespace {

class SourcesForm : public View {
public:
    explicit SourcesForm(OpenCase& openCase) : View(openCase), case_(openCase) {
        grid_->setContentsMargins(6, 0, 0, 0);
        grid_->setColumnStretch(0, 1);
        grid_->setVerticalSpacing(0);
        const auto add = [this](Extra extra, const char* name) { return makeAddButton(extra, name, case_, this); };
        addRow(tr("Starter code"), starter_, add(Extra::Starter, "addStarter"), removeStarter_);
        addRow(tr("Prior work"), prior_, add(Extra::Prior, "addPrior"), removePrior_);
        addRow(tr("Reference answers"), references_, add(Extra::Reference, "addReference"));
        addRow(tr("Late work"), late_, add(Extra::Late, "addLate"));
        addRow(tr("Shortest match"), makeLine(Text::Muted, tr("In tokens; a line has about eight")), shortest_);
        grid_->setRowStretch(nextRow_, 1);

        connect(removeStarter_, &QPushButton::clicked, this,
                [this] { case_.revise(removingStarter(), tr("removing the starter code")); });
        connect(removePrior_, &QPushButton::clicked, this,
                [this] { case_.revise(removingPrior(), tr("removing the prior work")); });
        connect(shortest_, &QSpinBox::valueChanged, this, [this](int tokens) {
            case_.revise(settingShortestMatch(static_cast<std::uint32_t>(tokens)), tr("changing the shortest match"));
        });
        connect(&case_.job(), &Job::abandoned, this, &SourcesForm::invalidate);
    }

protected:
    void refresh() override {
        const CheckedClass& results = case_.results();
        const Cohort& cohort = *results.analysis->cohort;
        const Headcount count = headcountOf(cohort);
        starter_->setText(cohort.starter.empty() ? tr("What you gave out; it never counts")
                                                 : counted(cohort.starter.size(), tr("1 file, greyed in the views"),
                                                           tr("%1 files, greyed in the views")));
        prior_->setText(count.prior == 0 ? tr("What earlier years handed in")
                                         : counted(count.prior, tr("1 submission"), tr("%1 submissions")));
        references_->setText(count.references == 0 ? tr("From a chat bot or the web")
                                                   : counted(count.references, tr("1 answer"), tr("%1 answers")));
        late_->setText(results.origin.late.empty()
                           ? tr("Your decisions are kept")
                           : counted(results.origin.late.size(), tr("1 added"), tr("%1 added")));
        removeStarter_->setVisible(!cohort.starter.empty());
        removePrior_->setVisible(count.prior > 0);
        const QSignalBlocker quiet(shortest_);
        shortest_->setValue(static_cast<int>(results.analysis->settings.minTokens));
    }

private:
    void addRow(const QString& title, QLabel* state, QWidget* control, QPushButton* remove = nullptr) {
        grid_->addWidget(makeLabel(title), nextRow_, 0);
        grid_->addWidget(state, nextRow_ + 1, 0);
        if (remove != nullptr) {
            remove->setAccessibleName(tr("Remove: %1").arg(title));
            grid_->addWidget(remove, nextRow_, 1, 2, 1);
        }
        grid_->addWidget(control, nextRow_, 2, 2, 1);
        grid_->setRowMinimumHeight(nextRow_ + 2, 6);
        nextRow_ += 3;
    }

    OpenCase& case_;
    QGridLayout* grid_ = new QGridLayout(this);
    int nextRow_ = 0;
    QLabel* starter_ = makeLine(Text::Muted);
    QLabel* prior_ = makeLine(Text::Muted);
    QLabel* references_ = makeLine(Text::Muted);
    QLabel* late_ = makeLine(Text::Muted);
    QPushButton* removeStarter_ = named(makeButton(tr("Remove"), Button::Flat), "removeStarter");
    QPushButton* removePrior_ = makeButton(tr("Remove"), Button::Flat);
    QSpinBox* shortest_ = makeNumberField("", tr("Shortest match, in tokens"), 5, 1000);
};

} // namespace

QWidget* makeSourcesForm(OpenCase& openCase) {
    return new SourcesForm(openCase);
}

} // namespace kindred::ui
