#include "ui/pages/inputs/inputs_view.h"

#include "ui/code/code_view.h"
#include "ui/kit/row_table.h"
#include "ui/kit/widgets.h"
#include "ui/pages/inputs/file_choice_bar.h"
#include "ui/pages/inputs/inputs_header.h"
#include "ui/pages/inputs/who_is_who_dialog.h"

#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>

#include <algorithm>
#include <set>

namespace kindred::ui {
namespace {

enum Shown { Everything, Compared, LeftOut, Attention };

bool isShown(const InputItem& item, int shown) {
    return shown == Everything || (shown == Attention ? item.needsAttention() : (shown == Compared) == bool(item.file));
}

} // namespace

InputsView::InputsView() : header_(new InputsHeader), choices_(new FileChoiceBar) {
    QWidget* owners = makeOwnerPane();
    QWidget* body = makeListAndDetail(owners, makeItemPane(), 360);
    stack(this, {header_, body}, body);
    connect(header_, &InputsHeader::corrected, this, &InputsView::correct);
    connect(header_, &InputsHeader::whoIsWhoRequested, this, &InputsView::askWhoIsWho);
    connect(choices_, &FileChoiceBar::corrected, this, &InputsView::correct);
    setCohort(nullptr, std::nullopt);
}

QWidget* InputsView::makeOwnerPane() {
    ownerTable_ = new RowTable(tr("Students"));
    ownerTable_->setObjectName("inputOwners");
    ownerTable_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    connect(ownerTable_, &RowTable::selectedChanged, this, &InputsView::listItems);

    everyone_ = makeButton(tr("Show everyone"));
    connect(everyone_, &QPushButton::clicked, ownerTable_, &QTableView::clearSelection);
    merge_ = makeButton(tr("Merge"));
    merge_->setToolTip(tr("Select two or more entries that are one student or one team"));
    connect(merge_, &QPushButton::clicked, this,
            [this] { correct([this](Corrections& corrections) { corrections.merged.push_back(selectedIds()); }); });
    QFrame* footer = makeBar(Frame::Footer, {everyone_, nullptr, merge_});
    return makeStack({ownerTable_, footer}, ownerTable_);
}

QWidget* InputsView::makeItemPane() {
    filter_ = makeFilterField(tr("Filter by file, student, language or cause"));
    filter_->setObjectName("inputFilter");

    shown_ = makeChoice("inputsShown", tr("Which files to show"));
    shown_->addItems({tr("All files"), tr("Compared"), tr("Left out"), tr("Needing attention")});
    connect(shown_, &QComboBox::currentIndexChanged, this, &InputsView::listItems);

    itemTable_ = new RowTable(tr("Files"));
    itemTable_->setObjectName("inputFiles");
    itemTable_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    itemTable_->setTextElideMode(Qt::ElideMiddle);
    connect(filter_, &QLineEdit::textChanged, itemTable_, &RowTable::setFilter);
    connect(itemTable_, &RowTable::selectedChanged, this, &InputsView::showSelection);
    preview_ = new CodeView;
    QWidget* split = makeAboveAndBelow(itemTable_, preview_);
    return makeStack({makeBar(Frame::Header, {filter_, shown_}, filter_), split, choices_}, split);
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
    auto* dialog = new WhoIsWhoDialog(
        std::move(request), submissions.empty() ? QString() : fromUtf8(submissions[0].files[0]->origin), this);
    connect(dialog, &WhoIsWhoDialog::corrected, this, [this](const Correction& correction) {
        if (request_) {
            correct(correction);
        }
    });
    dialog->open();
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
    const Corrections before = asked_;
    correction(asked_);
    if (asked_ != before || asked_ != request_->corrections) {
        ReadRequest request = *request_;
        request.corrections = asked_;
        Q_EMIT corrected(request);
    }
}

} // namespace kindred::ui
