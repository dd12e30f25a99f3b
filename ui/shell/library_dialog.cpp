#include "ui/shell/library_dialog.h"

#include "base/error.h"
#include "report/content/wording.h"
#include "store/library.h"
#include "ui/kit/banner.h"
#include "ui/kit/card.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/jobs.h"
#include "ui/kit/progress_strip.h"
#include "ui/kit/row_table.h"
#include "ui/workspace/preferences.h"

#include <QDialog>
#include <QDir>
#include <QFileInfo>

#include <algorithm>

namespace kindred::ui {
namespace {

void addClass(const std::filesystem::path& library, const std::string& label, const Cohort& cohort,
              const Control& control) {
    const auto prior = std::ranges::find_if(cohort.submissions, &Submission::prior);
    if (prior == cohort.submissions.begin()) {
        throw Error(tr("No source code was found in %1.").arg(fromUtf8(cohort.title)).toStdString());
    }
    std::vector<Submission> entries(cohort.submissions.begin(), prior);
    // One with a label before its id came from a library already.
    std::copy_if(prior, cohort.submissions.end(), std::back_inserter(entries),
                 [](const Submission& one) { return one.reference && one.id.find('/') == std::string::npos; });
    QDir().mkpath(fromPath(library.parent_path()));
    addToLibrary(library, label.empty() ? cohort.title : label, entries, control);
}

class LibraryDialog : public QDialog {
public:
    LibraryDialog(OpenCase& openCase, QWidget* parent)
        : QDialog(parent), case_(openCase), preferences_(openCase.preferences()) {
        setWindowTitle(tr("Library"));
        setAttribute(Qt::WA_DeleteOnClose);
        resize(760, 520);
        table_->setSelectionMode(QAbstractItemView::ExtendedSelection);
        table_->setPlaceholder(
            tr("The library is empty. Add earlier years and solutions found online, and later classes "
               "can be compared with them."));
        auto* entries = new Card(tr("Earlier work"), table_, {table_->makeFilter(tr("Filter by label")), remove_});

        const auto add = [this](Paths paths) { addPaths(std::move(paths)); };
        const auto use = [this](const std::filesystem::path& file) {
            preferences_.setLibrary(file);
            apply(nullptr);
        };
        QPushButton* addOpen = makeButton(tr("Add the open class"), "addOpenClass", [this] { addOpenClass(); });
        addOpen->setEnabled(openCase.isOpen());
        adding_ = makeRow({grow(label_), addOpen,
                           makeButton(tr("Add a folder…"), "addFolder",
                                      [this, add] { askForFolder(this, tr("Add to the library"), add); }),
                           makeButton(tr("Add files or an archive…"), "addFiles",
                                      [this, add] { askForFiles(this, tr("Add to the library"), add); })});
        QPushButton* another = makeButton(tr("Use another…"), "useLibrary", [this, use] {
            askForFiles(this, tr("Use another library"), [use](const Paths& paths) { use(paths.front()); });
        });
        QPushButton* fresh = makeButton(tr("Start a new one…"), "newLibrary", [this, use] {
            askWhereToSave(this, tr("Start a new library"), tr("Library"), {tr("Library"), "db"}, use);
        });

        QWidget* closing = makeRow({spring(), makeButton(tr("Close"), "close", [this] { reject(); }), compare_});
        QBoxLayout* body =
            inColumn({makeRow({grow(file_), another, fresh}), grow(entries), adding_, closing}, {14, 12, 14, 12}, 10);
        stack(this, {banner_, grow(makeWidget(body)), makeProgressStrip(job_)});
        for (QPushButton* button : findChildren<QPushButton*>()) {
            button->setAutoDefault(false);
        }

        connect(compare_, &QPushButton::clicked, this, [this, &openCase] {
            openCase.revise(addingLibrary(preferences_.library()), tr("comparing with the library"));
            accept();
        });
        connect(table_, &RowTable::selectedChanged, this, &LibraryDialog::enableButtons);
        connect(&job_, &Job::runningChanged, this, &LibraryDialog::enableButtons);
        connect(&job_, &Job::failed, banner_, &Banner::sayProblem);
        apply(nullptr);
    }

private:
    using Edit = std::function<void(const std::filesystem::path&, const Control&)>;

    /// Makes the change in the background, if there is one, and lists what the library then holds.
    void apply(Edit edit) {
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

    void list(std::vector<LibraryEntry> entries) {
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

    void addOpenClass() {
        apply([cohort = case_.results().analysis->cohort, label = label_->text().trimmed().toStdString()](
                  const std::filesystem::path& library, const Control& control) {
            addClass(library, label, *cohort, control);
        });
    }

    void addPaths(Paths paths) {
        apply([request = ReadRequest{.paths = std::move(paths), .hashFiles = true},
               label = label_->text().trimmed().toStdString()](const std::filesystem::path& library,
                                                               const Control& control) {
            addClass(library, label, readCohort(request, control), control);
        });
    }

    void removeSelected() {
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

    void enableButtons() {
        adding_->setEnabled(!job_.running());
        remove_->setEnabled(!job_.running() && table_->selectionModel()->hasSelection());
        // A library without entries may still hold answers on sources.
        compare_->setEnabled(!job_.running() && QFileInfo::exists(fromPath(preferences_.library())) &&
                             case_.analysis());
    }

    const OpenCase& case_;
    Preferences& preferences_;
    std::vector<LibraryEntry> entries_;
    Job job_{case_.runner()};
    Banner* banner_ = new Banner;
    QLabel* file_ = makeLine(Text::Muted);
    RowTable* table_ = new RowTable("libraryEntries", tr("Entries of the library"),
                                    {tr("Label"), tr("Name"), tr("Files"), tr("Tokens")}, 1);
    QLineEdit* label_ = makeField("", tr("Label for what is added"), tr("Label, such as 2025"));
    QWidget* adding_ = nullptr;
    QPushButton* remove_ = makeButton(tr("Remove the selected"), "removeEntries", [this] { removeSelected(); });
    QPushButton* compare_ =
        named(makeButton(tr("Compare the class with the library"), Button::Primary), "compareWithLibrary");
};

} // namespace

void showLibrary(OpenCase& openCase, QWidget* parent) {
    (new LibraryDialog(openCase, parent))->open();
}

} // namespace kindred::ui
