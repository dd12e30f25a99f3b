#include "ui/shell/library_dialog.h"

#include "base/error.h"
#include "report/content/wording.h"
#include "ui/kit/banner.h"
#include "ui/kit/card.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/progress_strip.h"
#include "ui/kit/row_table.h"
#include "ui/kit/widgets.h"
#include "ui/workspace/open_case.h"
#include "ui/workspace/preferences.h"

#include <QBoxLayout>
#include <QDir>
#include <QFileInfo>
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

LibraryDialog::LibraryDialog(OpenCase& openCase, QWidget* parent)
    : QDialog(parent), case_(openCase), preferences_(openCase.workspace().preferences()), job_(openCase.runner()),
      banner_(new Banner), file_(new ElidedLabel),
      table_(new RowTable(tr("Entries of the library"), {tr("Label"), tr("Name"), tr("Files"), tr("Tokens")}, 1)),
      label_(new QLineEdit), remove_(makeButton(tr("Remove the selected"))),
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

    const auto add = [this](Paths paths) { addPaths(std::move(paths)); };
    const auto use = [this](const std::filesystem::path& file) {
        preferences_.setLibrary(file);
        apply(nullptr);
    };
    QPushButton* addOpen = makeButton(tr("Add the open class"), "addOpenClass", [this] { addOpenClass(); });
    addOpen->setEnabled(openCase.isOpen());
    adding_ = makeRow({label_, addOpen,
                       makeButton(tr("Add a folder…"), "addFolder",
                                  [this, add] { askForFolder(this, tr("Add to the library"), add); }),
                       makeButton(tr("Add files or an archive…"), "addFiles",
                                  [this, add] { askForFiles(this, tr("Add to the library"), add); })},
                      label_);
    QPushButton* another = makeButton(tr("Use another…"), "useLibrary", [this, use] {
        askForFiles(this, tr("Use another library"), [use](const Paths& paths) { use(paths.front()); });
    });
    QPushButton* fresh = makeButton(tr("Start a new one…"), "newLibrary", [this, use] {
        askWhereToSave(this, tr("Start a new library"), tr("Library"), {tr("Library"), "db"}, use);
    });

    auto* body = new QWidget;
    auto* column = new QVBoxLayout(body);
    column->setContentsMargins(14, 12, 14, 12);
    column->setSpacing(10);
    column->addWidget(makeRow({file_, another, fresh}, file_));
    column->addWidget(entries, 1);
    column->addWidget(adding_);
    column->addWidget(makeRow({nullptr, makeButton(tr("Close"), "close", [this] { reject(); }), compare_}));
    stack(this, {banner_, body, new ProgressStrip(job_)}, body);
    for (QPushButton* button : findChildren<QPushButton*>()) {
        button->setAutoDefault(false);
    }

    connect(filter, &QLineEdit::textChanged, table_, &RowTable::setFilter);
    connect(remove_, &QPushButton::clicked, this, &LibraryDialog::removeSelected);
    connect(compare_, &QPushButton::clicked, this, [this, &openCase] {
        openCase.revise(addingLibrary(preferences_.library()), tr("comparing with the library"));
        accept();
    });
    connect(table_, &RowTable::selectedChanged, this, &LibraryDialog::enableButtons);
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
    // A library without entries may still hold answers on sources.
    compare_->setEnabled(!job_.running() && QFileInfo::exists(fromPath(preferences_.library())) && case_.analysis());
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
