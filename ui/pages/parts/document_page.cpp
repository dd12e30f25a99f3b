#include "ui/pages/parts/document_page.h"

namespace kindred::ui {

DocumentPage::DocumentPage(Document& document)
    : document_(document), handOver_(new HandOver(document, [this] { return handouts(beforeHandOver_); })) {
    steps_->setUsesScrollButtons(false);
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
    const Parts parts{{steps_, Qt::AlignBottom},  gap(14), {choices_, Qt::AlignVCenter}, back_, grow(state), filters_,
                      makeToolButton(save, true), tools_};
    stack(this, {makeBar(Frame::Header, parts, {4, 0, 6, 0}), makeWidget(notices_), grow(views_)});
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

void DocumentPage::addNotice(const char* name, std::function<QString()> words, std::function<void()> showMore) {
    auto* banner = named(new Banner, name);
    notices_->addWidget(banner);
    connect(&document_, &Document::opened, banner, [banner] { banner->notify({}); });
    connect(&document_, &Document::changed, banner, [this, banner, say = std::move(words), more = std::move(showMore)] {
        banner->notify(document_.isOpen() ? say() : QString(), more);
    });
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
