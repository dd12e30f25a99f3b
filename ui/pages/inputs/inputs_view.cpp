#include "ui/pages/inputs/inputs_view.h"

#include "ui/pages/inputs/who_is_who_dialog.h"

#include <set>

namespace kindred::ui {
namespace {

enum Shown { Everything, Compared, LeftOut, Attention };

bool isShown(const InputItem& item, int shown) {
    return shown == Everything || (shown == Attention ? item.needsAttention() : (shown == Compared) == bool(item.file));
}

} // namespace

InputsView::InputsView() {
    ownerTable_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    itemTable_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    itemTable_->setTextElideMode(Qt::ElideMiddle);
    merge_->setToolTip(tr("Select two or more entries that are one student or one team"));
    QWidget* owners = makeStack({grow(ownerTable_), makeBar(Frame::Footer, {everyone_, spring(), merge_})});
    QWidget* items = makeStack(
        {makeBar(Frame::Header, {grow(filter_), shown_}), grow(makeAboveAndBelow(itemTable_, preview_)), choices_});
    stack(this, {header_, grow(makeListAndDetail(owners, items, 360))});

    connect(ownerTable_, &RowTable::selectedChanged, this, &InputsView::listItems);
    connect(shown_, &QComboBox::currentIndexChanged, this, &InputsView::listItems);
    connect(itemTable_, &RowTable::selectedChanged, this, &InputsView::showSelection);
    connect(merge_, &QPushButton::clicked, this,
            [this] { correct([this](Corrections& corrections) { corrections.merged.push_back(selectedIds()); }); });
    setCohort(nullptr, std::nullopt);
}

void InputsView::setCohort(CohortPtr cohort, std::optional<ReadRequest> request) {
    // After a correction the teacher should find the same files selected. Once names are hidden, the filter may hold
    // one.
    const bool sameClass = cohort && listing_->cohort && cohort->title == listing_->cohort->title &&
                           request.has_value() == request_.has_value();
    std::set<std::string> origins;
    std::set<QString> names;
    if (sameClass) {
        for (const InputItem& item : selectedItems()) {
            origins.insert(item.origin());
        }
        for (const std::size_t id : ownerTable_->selectedIds()) {
            names.insert(listing_->owners[id].name);
        }
    } else {
        filter_->clear();
        shown_->setCurrentIndex(Everything);
    }
    for (RowTable* table : {itemTable_, ownerTable_}) {
        table->clearSelection();
        table->forgetChoice();
    }
    listing_ = std::make_shared<InputListing>(std::move(cohort));
    request_ = std::move(request);
    asked_ = request_ ? request_->corrections : Corrections();

    const Cohort nothing;
    header_->describe(listing_->cohort ? *listing_->cohort : nothing, corrections());
    ownerTable_->setRows(ownerColumns(listing_), idsBelow(listing_->owners.size()));
    ownerTable_->selectWhere([&](std::size_t id) { return names.contains(listing_->owners[id].name); });
    itemTable_->selectWhere([&](std::size_t id) { return origins.contains(listing_->items[id].origin()); });
}

void InputsView::askWhoIsWho() {
    ReadRequest request = *request_;
    request.corrections = asked_;
    const std::vector<Submission>& submissions = listing_->cohort->submissions;
    const QString example = submissions.empty() ? QString() : fromUtf8(submissions[0].files[0]->origin);
    showWhoIsWho(std::move(request), example, corrector_, this);
}

void InputsView::listItems() {
    const std::vector<std::size_t> selected = ownerTable_->selectedIds();
    const std::set<std::size_t> owners(selected.begin(), selected.end());
    std::vector<std::size_t> ids = idsBelow(listing_->items.size());
    std::erase_if(ids, [&](std::size_t id) {
        const InputItem& item = listing_->items[id];
        return (!owners.empty() && !owners.contains(item.owner)) || !isShown(item, shown_->currentIndex());
    });
    itemTable_->forgetChoice();
    itemTable_->setRows(itemColumns(listing_), std::move(ids));
    everyone_->setEnabled(!owners.empty());
    merge_->setEnabled(request_ && selectedIds().size() > 1);
}

void InputsView::showSelection() {
    const std::vector<InputItem> items = selectedItems();
    choices_->setSelection(items, corrections());
    const FilePtr file = items.size() == 1 ? items.front().file : nullptr;
    preview_->showFile(file);
    preview_->setVisible(file != nullptr);
}

std::vector<InputItem> InputsView::selectedItems() const {
    std::vector<InputItem> items;
    for (const std::size_t id : itemTable_->selectedIds()) {
        items.push_back(listing_->items[id]);
    }
    return items;
}

std::vector<std::string> InputsView::selectedIds() const {
    std::vector<std::string> ids;
    for (const std::size_t id : ownerTable_->selectedIds()) {
        if (const Submission* submission = listing_->owners[id].submission) {
            ids.push_back(submission->id);
        }
    }
    return ids;
}

const Corrections* InputsView::corrections() const {
    return request_ ? &request_->corrections : nullptr;
}

void InputsView::correct(const Correction& correction) {
    if (!request_) {
        return; // Names were hidden while a dialog was open.
    }
    const Corrections before = asked_;
    correction(asked_);
    if (asked_ != before || asked_ != request_->corrections) {
        ReadRequest request = *request_;
        request.corrections = asked_;
        Q_EMIT corrected(request);
    }
}

} // namespace kindred::ui
