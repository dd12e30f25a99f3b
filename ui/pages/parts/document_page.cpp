#include "ui/pages/parts/document_page.h"

#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QStackedWidget>
#include <QTabBar>
#include <QToolButton>

namespace kindred::ui {

DocumentPage::DocumentPage(Document& document)
    : document_(document), steps_(named(new QTabBar, "steps")), choices_(named(new QTabBar, "views")),
      views_(new QStackedWidget), filters_(new QHBoxLayout), tools_(new QHBoxLayout),
      handOver_(new HandOver(document, [this] { return handouts(beforeHandOver_); })) {
    steps_->setAccessibleName(tr("Steps"));
    steps_->setUsesScrollButtons(false);
    choices_->setAccessibleName(tr("Views of this step"));
    choices_->setExpanding(false);
    setRole(choices_, "pills");
    for (const QString& title : {tr("Check"), tr("Review"), tr("Students"), tr("Hand over")}) {
        const int index = steps_->addTab(title);
        addAction(title, Qt::CTRL | static_cast<Qt::Key>(Qt::Key_1 + index), this,
                  [this, index] { goToStep(static_cast<Step>(index)); });
    }
    QAction* back = named(addAction(icon("back"), tr("&Back"), this, &DocumentPage::goBack), "back");
    back->setShortcuts({Qt::ALT | Qt::Key_Left, Qt::Key_B, Qt::Key_Back});
    offer(Menu::View, actions());
    QAction* save = named(addAction(tr("&Save as…"), QKeySequence::Save, &document, &Document::askForName), "saveAs");
    save->setIconText(tr("Save as…"));
    offer(Menu::File,
          {save, addAction(icon("export"), tr("&Export…"), Qt::CTRL | Qt::Key_E, this, &DocumentPage::handOver)});
    offerWhileShown(this, actions());

    QLabel* state = named(makeLine(Text::Muted), "state");
    state->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    state->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    back_ = makeToolButton(back, true);
    back_->hide();
    QFrame* bar = makeFrame(Frame::Header);
    auto* row = new QHBoxLayout(bar);
    row->setContentsMargins(4, 0, 6, 0);
    row->addWidget(steps_, 0, Qt::AlignBottom);
    row->addSpacing(14);
    row->addWidget(choices_, 0, Qt::AlignVCenter);
    row->addWidget(back_);
    row->addWidget(state, 1);
    row->addLayout(filters_);
    row->addWidget(makeToolButton(save, true));
    row->addLayout(tools_);
    stack(this, {bar, views_}, views_);
    addView(Step::HandOver, handOver_, {});

    connect(steps_, &QTabBar::currentChanged, this,
            [this](int index) { display(lastViews_.at(static_cast<Step>(index))); });
    connect(choices_, &QTabBar::currentChanged, this,
            [this](int index) { display(entriesOf(static_cast<Step>(steps_->currentIndex())).at(index).view); });
    connect(&document.keeper(), &Keeper::stateChanged, this, [this, state] {
        state->setText(document_.keeper().state());
        setWindowTitle(document_.title());
    });
    connect(&document, &Document::changed, this, [this] { setWindowTitle(document_.title()); });
    connect(&document, &Document::opened, this, [this] {
        trail_.clear();
        back_->hide();
        beforeHandOver_ = nullptr;
    });
}

void DocumentPage::addTool(QWidget* tool) {
    tools_->addWidget(tool);
}

void DocumentPage::addFilter(QWidget* filter) {
    filters_->addWidget(filter);
}

void DocumentPage::addNotices(QWidget* notices) {
    static_cast<QBoxLayout*>(layout())->insertWidget(1, notices);
}

void DocumentPage::addView(Step step, QWidget* view, const QString& title) {
    entries_.push_back({step, view, title});
    lastViews_.try_emplace(step, view);
    views_->addWidget(view);
}

void DocumentPage::setViewTitle(const QWidget* view, const QString& title) {
    std::ranges::find(entries_, view, &Entry::view)->title = title;
    display(currentView());
}

std::vector<DocumentPage::Entry> DocumentPage::entriesOf(Step step) const {
    std::vector<Entry> entries = entries_;
    std::erase_if(entries, [step](const Entry& entry) { return entry.step != step; });
    return entries;
}

QWidget* DocumentPage::currentView() const {
    return views_->currentWidget();
}

void DocumentPage::goToStep(Step step) {
    const std::vector<Entry> entries = entriesOf(step);
    const auto current = std::ranges::find(entries, currentView(), &Entry::view);
    showView(current == entries.end() ? lastViews_.at(step)
                                      : entries[(current - entries.begin() + 1) % entries.size()].view);
}

void DocumentPage::display(QWidget* view) {
    const Step step = std::ranges::find(entries_, view, &Entry::view)->step;
    const std::vector<Entry> entries = entriesOf(step);
    const QSignalBlocker quietSteps(steps_);
    const QSignalBlocker quietChoices(choices_);
    steps_->setCurrentIndex(static_cast<int>(step));
    while (choices_->count() > std::ssize(entries)) {
        choices_->removeTab(0);
    }
    for (int index = 0; index < std::ssize(entries); ++index) {
        choices_->setTabText(index < choices_->count() ? index : choices_->addTab({}), entries[index].title);
    }
    choices_->setCurrentIndex(static_cast<int>(std::ranges::find(entries, view, &Entry::view) - entries.begin()));
    choices_->setVisible(entries.size() > 1);
    beforeHandOver_ = view == handOver_ ? beforeHandOver_ : view;
    lastViews_[step] = view;
    views_->setCurrentWidget(view);
    setFocusProxy(view);
}

void DocumentPage::showView(QWidget* view) {
    display(view);
    view->setFocus();
}

void DocumentPage::follow(QWidget* view) {
    trail_.push_back({currentView(), bookmark()});
    back_->show();
    showView(view);
}

void DocumentPage::handOver() {
    if (currentView() != handOver_) {
        follow(handOver_);
        handOver_->chooseSelected();
    }
}

void DocumentPage::goBack() {
    if (trail_.empty()) {
        return;
    }
    const Place place = trail_.back();
    trail_.pop_back();
    back_->setVisible(!trail_.empty());
    showView(place.view);
    if (place.restore) {
        place.restore();
    }
}

} // namespace kindred::ui
