#include "ui/inputs/inputs_view.h"

#include "ui/code/code_view.h"
#include "ui/inputs/file_choice_bar.h"
#include "ui/inputs/input_models.h"
#include "ui/inputs/inputs_header.h"
#include "ui/inputs/who_is_who_dialog.h"
#include "ui/kit/widgets.h"

#include <QComboBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QPushButton>
#include <QSplitter>
#include <QTableView>

#include <algorithm>
#include <set>

namespace kindred::ui {
namespace {

enum Shown { Everything, Compared, LeftOut, Attention };

/// Walks the ranges, since selectedRows() takes quadratic time.
std::set<int> selectedRows(const QTableView& table) {
    std::set<int> rows;
    for (const QItemSelectionRange& range : table.selectionModel()->selection()) {
        for (int row = range.top(); row <= range.bottom(); ++row) {
            rows.insert(row);
        }
    }
    return rows;
}

void selectRows(QTableView& table, const std::function<bool(int)>& wanted) {
    QItemSelection selection;
    for (int row = 0; row < table.model()->rowCount(); ++row) {
        const int first = row;
        while (row < table.model()->rowCount() && wanted(row)) {
            ++row;
        }
        if (row > first) {
            selection.select(table.model()->index(first, 0), table.model()->index(row - 1, 0));
        }
    }
    table.selectionModel()->select(selection, QItemSelectionModel::Select | QItemSelectionModel::Rows);
    table.scrollTo(selection.isEmpty() ? QModelIndex() : QModelIndex(selection.first().topLeft()));
}

bool isShown(const InputItem& item, int shown) {
    return shown == Everything || (shown == Attention ? item.needsAttention() : (shown == Compared) == bool(item.file));
}

} // namespace

InputsView::InputsView()
    : owners_(new OwnerModel(this)), items_(new InputItemModel(*owners_, this)), header_(new InputsHeader),
      choices_(new FileChoiceBar) {
    QWidget* owners = makeOwnerPane();
    QWidget* body = makeListAndDetail(owners, makeItemPane(), 360);
    stack(this, {header_, body}, body);
    connect(header_, &InputsHeader::corrected, this, &InputsView::correct);
    connect(header_, &InputsHeader::whoIsWhoRequested, this, &InputsView::askWhoIsWho);
    connect(choices_, &FileChoiceBar::corrected, this, &InputsView::correct);
    setCohort(nullptr, std::nullopt);
}

QWidget* InputsView::makeOwnerPane() {
    ownerTable_ = makeTable(owners_, tr("Students"));
    ownerTable_->setObjectName("inputOwners");
    ownerTable_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    ownerTable_->horizontalHeader()->setSectionResizeMode(OwnerModel::Name, QHeaderView::Stretch);
    ownerTable_->setColumnWidth(OwnerModel::Files, fontMetrics().horizontalAdvance(tr("no code")) + 20);
    ownerTable_->setColumnWidth(OwnerModel::Section, fontMetrics().horizontalAdvance(tr("Section")) + 30);
    ownerTable_->setColumnWidth(OwnerModel::HandedIn, fontMetrics().horizontalAdvance("00 May 2000, 00:00") + 20);
    connect(ownerTable_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &InputsView::listItems);

    everyone_ = makeButton(tr("Show everyone"));
    connect(everyone_, &QPushButton::clicked, ownerTable_, &QTableView::clearSelection);
    merge_ = makeButton(tr("Merge"));
    merge_->setToolTip(tr("Select two or more entries that are one student or one team"));
    connect(merge_, &QPushButton::clicked, this,
            [this] { correct([this](Corrections& corrections) { corrections.merged.push_back(selectedIds()); }); });
    auto* gap = new QWidget;
    QFrame* footer = makeBar(Frame::Footer, {everyone_, gap, merge_}, gap);
    return makeStack({ownerTable_, footer}, ownerTable_);
}

QWidget* InputsView::makeItemPane() {
    filter_ = makeFilterField(tr("Filter by file, student, language or cause"));
    filter_->setObjectName("inputFilter");
    connect(filter_, &QLineEdit::textChanged, this, &InputsView::listItems);
    shown_ = makeChoice("inputsShown", tr("Which files to show"));
    shown_->addItems({tr("All files"), tr("Compared"), tr("Left out"), tr("Needing attention")});
    connect(shown_, &QComboBox::currentIndexChanged, this, &InputsView::listItems);

    itemTable_ = makeTable(items_, tr("Files"));
    itemTable_->setObjectName("inputFiles");
    itemTable_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    itemTable_->setTextElideMode(Qt::ElideMiddle);
    for (const int column : {InputItemModel::Path, InputItemModel::Status}) {
        itemTable_->horizontalHeader()->setSectionResizeMode(column, QHeaderView::Stretch);
    }
    const int letter = fontMetrics().horizontalAdvance('n');
    itemTable_->setColumnWidth(InputItemModel::Owner, 16 * letter);
    itemTable_->setColumnWidth(InputItemModel::Language, 11 * letter);
    itemTable_->setColumnWidth(InputItemModel::Encoding, 14 * letter);
    connect(itemTable_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &InputsView::showSelection);

    preview_ = new CodeView;
    auto* split = new QSplitter(Qt::Vertical);
    split->setChildrenCollapsible(false);
    split->addWidget(itemTable_);
    split->addWidget(preview_);
    split->setSizes({600, 400});
    return makeStack({makeBar(Frame::Header, {filter_, shown_}, filter_), split, choices_}, split);
}

void InputsView::setCohort(CohortPtr cohort, std::optional<ReadRequest> request) {
    // After a correction the teacher should find the same files selected. Once names are hidden, the filter may hold
    // one.
    const bool sameClass =
        cohort && cohort_ && cohort->title == cohort_->title && request.has_value() == request_.has_value();
    std::set<std::string> origins;
    std::set<QString> names;
    if (sameClass) {
        for (const InputItem& item : selectedItems()) {
            origins.insert(item.origin());
        }
        for (const int row : selectedRows(*ownerTable_)) {
            names.insert(owners_->owners()[row].name);
        }
    } else {
        filter_->clear();
        shown_->setCurrentIndex(Everything);
    }
    items_->setItems({});
    choices_->setSelection({}, nullptr);
    cohort_ = std::move(cohort);
    request_ = std::move(request);
    asked_ = request_ ? request_->corrections : Corrections();
    owners_->setCohort(cohort_);
    const Cohort nothing;
    const Cohort& shown = cohort_ ? *cohort_ : nothing;
    header_->describe(shown, corrections());
    const auto hasSection = [](const Submission& submission) { return !submission.section.empty(); };
    ownerTable_->setColumnHidden(OwnerModel::Section, std::ranges::none_of(shown.submissions, hasSection));
    const auto hasTime = [](const Submission& submission) { return submission.handedIn.has_value(); };
    ownerTable_->setColumnHidden(OwnerModel::HandedIn, std::ranges::none_of(shown.submissions, hasTime));

    selectRows(*ownerTable_, [&](int row) { return names.contains(owners_->owners()[row].name); });
    listItems();
    selectRows(*itemTable_, [&](int row) { return origins.contains(items_->items()[row].origin()); });
}

void InputsView::askWhoIsWho() {
    ReadRequest request = *request_;
    request.corrections = asked_;
    const std::vector<Submission>& submissions = cohort_->submissions;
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
    const std::set<int> rows = selectedRows(*ownerTable_);
    const QString wanted = searchable(filter_->text().trimmed());
    const auto fits = [&](const InputItem& item) {
        QString all;
        for (int column = 0; column < InputItemModel::ColumnCount; ++column) {
            all += items_->text(item, column) + '\n';
        }
        return searchable(all).contains(wanted);
    };
    std::vector<InputItem> items;
    for (const InputItem& item : owners_->items()) {
        if ((rows.empty() || rows.contains(static_cast<int>(item.owner))) && isShown(item, shown_->currentIndex()) &&
            (wanted.isEmpty() || fits(item))) {
            items.push_back(item);
        }
    }
    items_->setItems(std::move(items));
    everyone_->setEnabled(!rows.empty());
    merge_->setEnabled(request_ && selectedIds().size() > 1);
    showSelection();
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
    for (const int row : selectedRows(*itemTable_)) {
        items.push_back(items_->items()[row]);
    }
    return items;
}

std::vector<std::string> InputsView::selectedIds() const {
    std::vector<std::string> ids;
    for (const int row : selectedRows(*ownerTable_)) {
        if (const Submission* submission = owners_->owners()[row].submission) {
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
