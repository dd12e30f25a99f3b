#include "ui/inputs/inputs_view.h"

#include "report/wording.h"
#include "ui/code/code_view.h"
#include "ui/inputs/input_models.h"
#include "ui/kit/widgets.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSplitter>
#include <QTableView>

#include <algorithm>
#include <map>
#include <set>

namespace kindred::ui {
namespace {

enum Shown { Everything, Compared, LeftOut, Attention };

QComboBox* makeChoice(const char* objectName, const QString& accessibleName) {
    auto* box = new QComboBox;
    box->setObjectName(objectName);
    box->setAccessibleName(accessibleName);
    box->setMaxVisibleItems(16);
    return box;
}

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

QString languageCounts(const Cohort& cohort) {
    std::map<std::string_view, std::size_t> files;
    for (const Submission& submission : cohort.submissions) {
        for (const FilePtr& file : submission.files) {
            ++files[file->language->title];
        }
    }
    std::vector<std::pair<std::string_view, std::size_t>> ranked(files.begin(), files.end());
    std::ranges::stable_sort(ranked, std::greater<>(), [](const auto& entry) { return entry.second; });
    QStringList parts;
    for (const auto& [title, number] : ranked) {
        parts += counted(number, InputsView::tr("%1 %2 file"), InputsView::tr("%1 %2 files")).arg(fromUtf8(title));
    }
    return parts.join(", ");
}

bool wasLeftOutAs(const InputItem& item, Notice::Kind kind) {
    return !item.file && item.notice->kind == kind;
}

bool isShown(const InputItem& item, int shown) {
    return shown == Everything || (shown == Attention ? item.needsAttention() : (shown == Compared) == bool(item.file));
}

} // namespace

InputsView::InputsView() : owners_(new OwnerModel(this)), items_(new InputItemModel(*owners_, this)) {
    auto* split = new QSplitter;
    split->setChildrenCollapsible(false);
    split->addWidget(makeOwnerPane());
    split->addWidget(makeItemPane());
    split->setStretchFactor(1, 1);
    split->setSizes({360, 1000});
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(makeHeader());
    column->addWidget(split, 1);
    setCohort(nullptr, std::nullopt);
}

QWidget* InputsView::makeHeader() {
    layoutLabel_ = makeLabel({}, Text::Strong);
    summary_ = makeParagraph({}, Text::Muted);
    summary_->setObjectName("inputSummary");
    warnings_ = makeParagraph({}, Text::Warning);
    level_ = makeChoice("studentLevel", tr("The folder level that means one student"));
    level_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    level_->setMinimumContentsLength(26);
    connect(level_, &QComboBox::activated, this, [this](int row) {
        correct([row](Corrections& corrections) {
            corrections.studentLevel = row == 0 ? std::nullopt : std::optional<unsigned>(row - 1);
        });
    });
    undo_ = makeButton(tr("Undo all corrections"));
    connect(undo_, &QPushButton::clicked, this,
            [this] { correct([](Corrections& corrections) { corrections = {}; }); });

    auto* words = new QVBoxLayout;
    words->setSpacing(2);
    for (QLabel* label : {layoutLabel_, summary_, warnings_}) {
        words->addWidget(label);
    }
    QFrame* header = makeFrame(Frame::Header);
    auto* row = new QHBoxLayout(header);
    row->setContentsMargins(12, 8, 12, 8);
    row->addLayout(words, 1);
    row->addWidget(makeLabel(tr("One student is")));
    row->addWidget(level_);
    row->addWidget(undo_);
    return header;
}

QWidget* InputsView::makeOwnerPane() {
    ownerTable_ = makeTable(owners_, tr("Students"));
    ownerTable_->setObjectName("inputOwners");
    ownerTable_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    ownerTable_->horizontalHeader()->setSectionResizeMode(OwnerModel::Name, QHeaderView::Stretch);
    ownerTable_->setColumnWidth(OwnerModel::Files, fontMetrics().horizontalAdvance(tr("no code")) + 20);
    ownerTable_->setColumnWidth(OwnerModel::HandedIn, fontMetrics().horizontalAdvance("2000-00-00 00:00") + 20);
    connect(ownerTable_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &InputsView::listItems);

    everyone_ = makeButton(tr("Show everyone"));
    connect(everyone_, &QPushButton::clicked, ownerTable_, &QTableView::clearSelection);
    merge_ = makeButton(tr("Merge"));
    merge_->setToolTip(tr("Select two or more entries that are one student or one team"));
    connect(merge_, &QPushButton::clicked, this,
            [this] { correct([this](Corrections& corrections) { corrections.merged.push_back(selectedIds()); }); });
    QFrame* footer = makeFrame(Frame::Footer);
    auto* row = new QHBoxLayout(footer);
    row->addWidget(everyone_);
    row->addStretch();
    row->addWidget(merge_);

    auto* pane = new QWidget;
    auto* column = new QVBoxLayout(pane);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(ownerTable_, 1);
    column->addWidget(footer);
    return pane;
}

QWidget* InputsView::makeItemPane() {
    filter_ = makeFilterField(tr("Filter by file, student, language or cause"));
    filter_->setObjectName("inputFilter");
    connect(filter_, &QLineEdit::textChanged, this, &InputsView::listItems);
    shown_ = makeChoice("inputsShown", tr("Which files to show"));
    shown_->addItems({tr("All files"), tr("Compared"), tr("Left out"), tr("Needing attention")});
    connect(shown_, &QComboBox::currentIndexChanged, this, &InputsView::listItems);
    QFrame* bar = makeFrame(Frame::Header);
    auto* row = new QHBoxLayout(bar);
    row->addWidget(filter_, 1);
    row->addWidget(shown_);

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

    auto* pane = new QWidget;
    auto* column = new QVBoxLayout(pane);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(bar);
    column->addWidget(split, 1);
    column->addWidget(makeItemActions());
    return pane;
}

QWidget* InputsView::makeItemActions() {
    using Use = FileChoice::Use;
    hint_ = makeLabel({}, Text::Muted);
    hint_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    exclude_ = makeButton(tr("Leave out"));
    connect(exclude_, &QPushButton::clicked, this, [this] {
        correctSelection(
            [](FileChoice& choice, const InputItem& item) { choice.use = item.file ? Use::Exclude : choice.use; });
    });
    include_ = makeButton(tr("Compare after all"));
    connect(include_, &QPushButton::clicked, this, [this] {
        correctSelection(
            [](FileChoice& choice, const InputItem& item) { choice.use = item.file ? choice.use : Use::Include; });
    });

    language_ = makeChoice("inputLanguage", tr("Language of the selected files"));
    language_->addItem(tr("Language: detect"), QString());
    for (const Language& language : languages()) {
        language_->addItem(fromUtf8(language.title), fromUtf8(language.name));
    }
    connect(language_, &QComboBox::activated, this, [this] {
        const std::string name = language_->currentData().toString().toStdString();
        correctSelection([&](FileChoice& choice, const InputItem&) { choice.language = name; });
    });
    encoding_ = makeChoice("inputEncoding", tr("Encoding of the selected files"));
    encoding_->addItem(tr("Encoding: detect"), QString());
    for (const std::string& name : encodingNames()) {
        encoding_->addItem(fromUtf8(name), fromUtf8(name));
    }
    connect(encoding_, &QComboBox::activated, this, [this] {
        const std::string name = encoding_->currentData().toString().toStdString();
        correctSelection([&](FileChoice& choice, const InputItem&) { choice.encoding = name; });
    });

    QFrame* footer = makeFrame(Frame::Footer);
    auto* row = new QHBoxLayout(footer);
    row->addWidget(hint_, 1);
    for (QWidget* control : std::initializer_list<QWidget*>{language_, encoding_, include_, exclude_}) {
        row->addWidget(control);
    }
    return footer;
}

void InputsView::setCohort(CohortPtr cohort, std::optional<ReadRequest> request) {
    // After a correction the teacher should find the same files selected.
    const bool sameClass = cohort && cohort_ && cohort->title == cohort_->title;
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
    cohort_ = std::move(cohort);
    request_ = std::move(request);
    owners_->setCohort(cohort_);
    describe();

    const auto select = [](QTableView& table, const std::function<bool(int)>& wanted) {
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
    };
    select(*ownerTable_, [&](int row) { return names.contains(owners_->owners()[row].name); });
    listItems();
    select(*itemTable_, [&](int row) { return origins.contains(items_->items()[row].origin()); });
}

void InputsView::describe() {
    const Cohort nothing;
    const Cohort& cohort = cohort_ ? *cohort_ : nothing;
    const auto prior = static_cast<std::size_t>(std::ranges::count_if(cohort.submissions, &Submission::prior));
    const auto withoutCode = static_cast<std::size_t>(std::ranges::count_if(cohort.skipped, &Notice::wholeStudent));
    QStringList parts{counted(cohort.submissions.size() - prior, tr("%1 student"), tr("%1 students"))};
    parts += withoutCode > 0 ? tr("%1 more without readable code").arg(countWords(withoutCode)) : QString();
    parts += prior > 0 ? counted(prior, tr("%1 prior submission"), tr("%1 prior submissions")) : QString();
    parts += languageCounts(cohort);
    parts += cohort.skipped.empty() ? QString() : tr("%1 left out").arg(countWords(cohort.skipped.size()));
    parts.removeAll(QString());
    layoutLabel_->setText(tr("Understood as: %1").arg(fromUtf8(cohort.layout)));
    summary_->setText(parts.join("  ·  "));

    constexpr qsizetype mostLines = 3;
    QStringList lines;
    for (const Notice& notice : cohort.warnings) {
        if (notice.student.empty() && lines.size() < mostLines) {
            lines += fromUtf8(notice.path + ": " + notice.reason);
        }
    }
    warnings_->setText(lines.join('\n'));
    warnings_->setVisible(!lines.isEmpty());

    level_->clear();
    level_->addItem(tr("Detected automatically"));
    for (std::size_t level = 0; level < cohort.levelExamples.size(); ++level) {
        const QString example = fromUtf8(cohort.levelExamples[level]);
        level_->addItem(level == 0 ? tr("All of “%1”").arg(example)
                                   : tr("Level %1, like “%2”").arg(level).arg(example));
    }
    const std::optional<unsigned> chosen = request_ ? request_->corrections.studentLevel : std::nullopt;
    level_->setCurrentIndex(chosen ? static_cast<int>(*chosen) + 1 : 0);
    level_->setEnabled(request_.has_value());
    undo_->setVisible(request_ && request_->corrections != Corrections());
    const auto hasTime = [](const Submission& submission) { return submission.handedIn.has_value(); };
    ownerTable_->setColumnHidden(OwnerModel::HandedIn, std::ranges::none_of(cohort.submissions, hasTime));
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
    const auto any = [&](auto test) { return request_ && std::ranges::any_of(items, test); };
    const bool read = any([](const InputItem& item) { return bool(item.file); });
    const bool text = any([](const InputItem& item) { return wasLeftOutAs(item, Notice::Kind::NotSource); });
    exclude_->setEnabled(read);
    include_->setEnabled(any([](const InputItem& item) {
        return wasLeftOutAs(item, Notice::Kind::SetAside) || wasLeftOutAs(item, Notice::Kind::Excluded);
    }));
    language_->setEnabled(read || text);
    encoding_->setEnabled(read);
    hint_->setText(!request_       ? tr("To correct this, open the original folder with names shown.")
                   : items.empty() ? tr("Select files to see or correct them.")
                   : text && !read ? tr("If this is code, choose its language.")
                                   : counted(items.size(), tr("%1 selected"), tr("%1 selected")));

    FileChoice choice;
    if (request_ && !items.empty()) {
        const std::vector<FileChoice>& choices = request_->corrections.files;
        const auto found = std::ranges::find(choices, items.front().origin(), &FileChoice::origin);
        choice = found != choices.end() ? *found : choice;
    }
    language_->setCurrentIndex(std::max(0, language_->findData(fromUtf8(choice.language))));
    encoding_->setCurrentIndex(std::max(0, encoding_->findData(fromUtf8(choice.encoding))));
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

void InputsView::correctSelection(const std::function<void(FileChoice&, const InputItem&)>& change) {
    correct([&](Corrections& corrections) {
        std::map<std::string, FileChoice> choices;
        for (const FileChoice& choice : corrections.files) {
            choices[choice.origin] = choice;
        }
        for (const InputItem& item : selectedItems()) {
            change(choices.try_emplace(item.origin(), FileChoice{item.origin()}).first->second, item);
        }
        corrections.files.clear();
        for (const auto& [origin, choice] : choices) {
            if (choice != FileChoice{origin}) {
                corrections.files.push_back(choice);
            }
        }
    });
}

void InputsView::correct(const std::function<void(Corrections&)>& change) {
    ReadRequest request = *request_;
    change(request.corrections);
    if (request.corrections != request_->corrections) {
        Q_EMIT corrected(request);
    }
}

} // namespace kindred::ui
