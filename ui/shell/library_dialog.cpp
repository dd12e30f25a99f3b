#include "ui/shell/library_dialog.h"

#include "base/error.h"
#include "report/content/wording.h"
#include "ui/kit/banner.h"
#include "ui/kit/card.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/progress_strip.h"
#include "ui/kit/row_table.h"
#include "ui/kit/widgets.h"
#include "ui/review/case_loader.h"
#include "ui/shell/preferences.h"

#include <QBoxLayout>
#include <QDir>
#include <QLineEdit>
#include <QPushButton>

#include <algorithm>

namespace kindred::ui {
namespace {

void addClass(const std::filesystem::path& library, const std::string& label, const Cohort& cohort,
              const Control& control) {
    const auto prior = std::ranges::find_if(cohort.submissions, &Submission::prior);
    if (prior == cohort.submissions.begin()) {
        throw Error(LibraryDialog::tr("No source code was found in %1.").arg(fromUtf8(cohort.title)).toStdString());
    }
    std::vector<Submission> entries(cohort.submissions.begin(), prior);
    // One with a label before its id came from a library already.
    std::copy_if(prior, cohort.submissions.end(), std::back_inserter(entries),
                 [](const Submission& one) { return one.reference && one.id.find('/') == std::string::npos; });
    QDir().mkpath(fromPath(library.parent_path()));
    addToLibrary(library, label.empty() ? cohort.title : label, entries, control);
}

} // namespace

LibraryDialog::LibraryDialog(const OpenCase& openCase, CaseLoader& loader, Preferences& preferences, JobRunner& runner,
                             QWidget* parent)
    : QDialog(parent), case_(openCase), preferences_(preferences), job_(runner), banner_(new Banner),
      file_(new ElidedLabel),
      table_(new RowTable(tr("Entries of the library"), {tr("Label"), tr("Name"), tr("Files"), tr("Tokens")}, 1)),
      label_(new QLineEdit), adding_(new QWidget), remove_(makeButton(tr("Remove the selected"))),
      compare_(makeButton(tr("Compare the class with the library"), Button::Primary)) {
    setWindowTitle(tr("Library"));
    setAttribute(Qt::WA_DeleteOnClose);
    resize(760, 520);
    setRole(file_, "muted");
    table_->setObjectName("libraryEntries");
    table_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    table_->setPlaceholder(tr("The library is empty. Add earlier years and solutions found online, and later classes "
                              "can be compared with them."));
    label_->setPlaceholderText(tr("Label, such as 2025"));
    label_->setAccessibleName(tr("Label for what is added"));
    remove_->setObjectName("removeEntries");
    compare_->setObjectName("compareWithLibrary");
    QLineEdit* filter = makeFilterField(tr("Filter by label"));
    auto* entries = new Card(tr("Earlier work"), table_);
    entries->addTool(filter);
    entries->addTool(remove_);

    const auto addButton = [this](QBoxLayout* row, const QString& text, const std::function<void()>& action) {
        QPushButton* button = makeButton(text);
        connect(button, &QPushButton::clicked, this, action);
        row->addWidget(button);
        return button;
    };
    const auto add = [this](Paths paths) { addPaths(std::move(paths)); };
    auto* adders = new QHBoxLayout(adding_);
    adders->setContentsMargins(0, 0, 0, 0);
    adders->addWidget(label_, 1);
    QPushButton* addOpen = addButton(adders, tr("Add the open class"), [this] { addOpenClass(); });
    addOpen->setObjectName("addOpenClass");
    addOpen->setEnabled(openCase.analysis() != nullptr);
    addButton(adders, tr("Add a folder…"), [this, add] { askForFolder(this, tr("Add to the library"), add); });
    addButton(adders, tr("Add files or an archive…"), [this, add] {
        askForFiles(this, tr("Add to the library"), add);
    })->setObjectName("addFiles");

    auto* where = new QHBoxLayout;
    where->addWidget(file_, 1);
    addButton(where, tr("Use another…"), [this] {
        askForFiles(this, tr("Use another library"), [this](const Paths& paths) {
            preferences_.setLibrary(paths.front());
            apply(nullptr);
        });
    });
    addButton(where, tr("Start a new one…"), [this] {
        askWhereToSave(this, tr("Start a new library"), tr("Library"), {tr("Library"), "db"},
                       [this](const std::filesystem::path& file) {
                           preferences_.setLibrary(file);
                           apply(nullptr);
                       });
    });
    auto* closing = new QHBoxLayout;
    closing->addStretch();
    addButton(closing, tr("Close"), [this] { reject(); });
    closing->addWidget(compare_);

    auto* body = new QWidget;
    auto* column = new QVBoxLayout(body);
    column->setContentsMargins(14, 12, 14, 12);
    column->setSpacing(10);
    column->addLayout(where);
    column->addWidget(entries, 1);
    column->addWidget(adding_);
    column->addLayout(closing);
    stack(this, {banner_, body, new ProgressStrip(job_)}, body);
    for (QPushButton* button : findChildren<QPushButton*>()) {
        button->setAutoDefault(false);
    }

    connect(filter, &QLineEdit::textChanged, table_, &RowTable::setFilter);
    connect(remove_, &QPushButton::clicked, this, &LibraryDialog::removeSelected);
    connect(compare_, &QPushButton::clicked, this, [this, &loader] {
        loader.revise(addingLibrary(preferences_.library()));
        accept();
    });
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &LibraryDialog::enableButtons);
    connect(&job_, &Job::runningChanged, this, &LibraryDialog::enableButtons);
    connect(&job_, &Job::failed, this,
            [this](const QString& message) { banner_->say(Banner::Tone::Problem, message); });
    apply(nullptr);
}

void LibraryDialog::apply(Edit edit) {
    banner_->hide();
    if (!edit) {
        list({});
    }
    file_->setText(QDir::toNativeSeparators(fromPath(preferences_.library())));
    job_.start(
        [change = std::move(edit), file = preferences_.library()](const Control& control) {
            if (change) {
                change(file, control);
            }
            return QFileInfo::exists(fromPath(file)) ? listLibrary(file) : std::vector<LibraryEntry>();
        },
        [this](std::vector<LibraryEntry> entries) { list(std::move(entries)); });
}

void LibraryDialog::list(std::vector<LibraryEntry> entries) {
    entries_ = std::move(entries);
    std::vector<Row> rows;
    rows.reserve(entries_.size());
    for (const LibraryEntry& entry : entries_) {
        rows.push_back({rows.size(),
                        {{fromUtf8(entry.label)},
                         {case_.namesHidden() ? tr("Name hidden") : fromUtf8(entry.name)},
                         {QString::number(entry.files), entry.files},
                         {countWords(entry.tokens), entry.tokens}}});
    }
    table_->setRows(std::move(rows));
    table_->clearSelection();
    enableButtons();
}

void LibraryDialog::enableButtons() {
    adding_->setEnabled(!job_.running());
    remove_->setEnabled(!job_.running() && table_->selectionModel()->hasSelection());
    compare_->setEnabled(!job_.running() && !entries_.empty() && case_.analysis());
}

void LibraryDialog::addOpenClass() {
    apply([cohort = case_.results().analysis->cohort, label = label_->text().trimmed().toStdString()](
              const std::filesystem::path& library, const Control& control) {
        addClass(library, label, *cohort, control);
    });
}

void LibraryDialog::addPaths(Paths paths) {
    apply(
        [request = ReadRequest{.paths = std::move(paths), .hashFiles = true},
         label = label_->text().trimmed().toStdString()](const std::filesystem::path& library, const Control& control) {
            addClass(library, label, readCohort(request, control), control);
        });
}

void LibraryDialog::removeSelected() {
    std::vector<LibraryEntry> doomed;
    for (const std::size_t id : table_->selectedIds()) {
        doomed.push_back(entries_[id]);
    }
    askToConfirm(this,
                 counted(doomed.size(), tr("Remove 1 entry from the library? No trace of it will be left there."),
                         tr("Remove %1 entries from the library? No trace of them will be left there.")),
                 tr("Remove"), [this, doomed] {
                     apply([doomed](const std::filesystem::path& library, const Control& control) {
                         removeFromLibrary(library, doomed, control);
                     });
                 });
}

} // namespace kindred::ui
