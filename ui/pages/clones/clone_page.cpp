#include "ui/pages/clones/clone_page.h"

#include "analysis/align/match_detail.h"
#include "base/error.h"
#include "report/clones/clone_words.h"
#include "report/content/wording.h"
#include "report/output/output.h"
#include "ui/kit/form_dialog.h"
#include "ui/pages/clones/editor.h"

#include <QClipboard>
#include <QDir>
#include <QGuiApplication>

#include <cmath>

namespace kindred::ui {
namespace {

/// Empty if every file was read without a fault.
QString faultWords(const FileSet& project) {
    QStringList faults;
    for (const auto* notices : {&project.warnings, &project.skipped}) {
        for (const Notice& notice : *notices) {
            if (notices == &project.warnings || notice.kind == Notice::Kind::Fault) {
                faults << fromUtf8(notice.path + ": " + notice.reason);
            }
        }
    }
    return faults.size() <= 1 ? faults.value(0)
                              : tr("%1; and %2 more, which the web page and the JSON list.")
                                    .arg(faults[0], countWords(faults.size() - 1));
}

CloneRequest storedRequestFor(const Paths& paths) {
    CloneRequest request{.files = {paths}};
    if (const std::optional<std::filesystem::path> file = settingsFileFor(paths.front())) {
        readSettings(request, *file);
    }
    return request;
}

/// A row's id is a position in Clones::classes.
std::vector<Column> cloneColumns(const ClonesPtr& clones) {
    const auto place = [clones](std::size_t id) {
        const CloneClass& each = clones->classes[id];
        const QString where = fromUtf8(placeWords(*clones, each.instances[0]));
        const std::string_view function = clones->functionOf(each.instances[0]);
        return Cell{.text = where.section('/', -1),
                    .icon = each.slips.empty() ? QIcon() : icon("flag", &Theme::warning),
                    .description = where + (function.empty() ? QString() : "  " + fromUtf8(function) + "()") + '\n' +
                                   classWords(each) +
                                   (each.slips.empty() ? QString() : '\n' + slipWords(each.slips[0]))};
    };
    const auto kind = [clones](std::size_t id) {
        const CloneClass& each = clones->classes[id];
        return Cell{!each.acceptance.empty() ? tr("Accepted") : each.isTest ? tr("Test") : wordsFor(each.kind)};
    };
    const auto figure = [](std::size_t count) { return Cell{countWords(count), count}; };
    return {{tr("First place"), place},
            {tr("Kind"), kind},
            {tr("Places"), [=](std::size_t id) { return figure(clones->classes[id].instances.size()); }},
            {tr("Saves"), [=](std::size_t id) { return figure(clones->classes[id].gain.tokens); }, savingWords()}};
}

} // namespace

ClonePage::ClonePage(Workspace& workspace) : workspace_(workspace) {
    QWidget* body = makeListAndDetail(makeOverview(), view_, 390);
    stack(this, {makeHeader(), banner_, grow(body)});
    setFocusProxy(table_);

    connect(&search_, &Job::abandoned, this, &ClonePage::showSettings);
    connect(&workspace.exportJob(), &Job::runningChanged, exportButton_, &QWidget::setDisabled);
    connect(map_, &Treemap::chosenChanged, this, &ClonePage::applyFilter);
    connect(onlySlips_, &QCheckBox::toggled, this, &ClonePage::applyFilter);
    connect(table_, &RowTable::chosenChanged, this, &ClonePage::showChosen);
    connect(filter_, &QLineEdit::textChanged, this, &ClonePage::applyFilter);
    connect(view_, &CloneView::acceptRequested, this, &ClonePage::askToAccept);
    connect(view_, &CloneView::editRequested, this, &ClonePage::edit);
    connect(view_, &CloneView::pathRequested, this,
            [this](const CloneInstance& instance) { QGuiApplication::clipboard()->setText(wholePathOf(instance)); });

    const QList<QAction*> actions{
        addAction(tr("&Read the project again"), Qt::Key_F5, this, [this] { searchAgain(request_); }),
        addAction(tr("&Search the clones"), QKeySequence::Find, this,
                  [this] { filter_->setFocus(Qt::ShortcutFocusReason); })};
    offerWhileShown(this, actions);
    offer(Menu::View, actions);
}

QWidget* ClonePage::makeHeader() {
    for (QSpinBox* box : {minTokens_, similarity_}) {
        box->setSingleStep(5);
        connect(box, &QSpinBox::valueChanged, this, [this] { searchAgain(request_); });
    }
    withTests_->setToolTip(tr("Search test code too. Its clones are listed last."));
    connect(withTests_, &QCheckBox::clicked, this, [this] { searchAgain(request_); });
    auto* menu = new QMenu(exportButton_);
    menu->addAction(tr("Save settings in the project…"), this, &ClonePage::askToSaveSettings);
    menu->addSeparator();
    menu->addAction(tr("Web page…"), this, [this] { askToExport(CloneFormat::Html, {tr("Web page"), "html"}); });
    menu->addAction(tr("JSON or baseline…"), this, [this] { askToExport(CloneFormat::Json, {tr("JSON"), "json"}); });
    menu->addAction(tr("SARIF…"), this, [this] { askToExport(CloneFormat::Sarif, {tr("SARIF"), "sarif"}); });
    exportButton_->setIcon(icon("export"));
    exportButton_->setMenu(menu);
    return makeBar(Frame::Header, {title_, grow(summary_), makeLabel(tr("At least"), Text::Muted), minTokens_,
                                   similarity_, withTests_, exportButton_});
}

QWidget* ClonePage::makeOverview() {
    table_->setTextElideMode(Qt::ElideMiddle);
    exclude_->setToolTip(tr("Search again without the folder or file that is chosen on the map"));
    onlySlips_->setToolTip(tr("Copies in which a name was changed everywhere but in one place, which is often a bug"));
    QWidget* map = makeStack({makeBar(Frame::Header, {grow(place_), include_, exclude_, up_}), grow(map_)});
    QWidget* list = makeStack(
        {makeBar(Frame::Header, {grow(filter_)}), grow(table_), makeBar(Frame::Footer, {grow(total_), onlySlips_})});
    return makeSplitter(Qt::Vertical, map, list, {320, 360});
}

void ClonePage::showSettings() {
    const CloneSettings& settings = request_.settings;
    const QSignalBlocker quietTokens(minTokens_);
    const QSignalBlocker quietSimilarity(similarity_);
    minTokens_->setValue(static_cast<int>(settings.minTokens));
    similarity_->setValue(static_cast<int>(std::lround(settings.similarity * 100)));
    similarity_->setVisible(!settings.exact);
    withTests_->setChecked(!settings.noTests);
}

void ClonePage::open(const Paths& paths) {
    search(paths, [paths] { return storedRequestFor(paths); });
}

void ClonePage::searchAgain(CloneRequest request) {
    request.settings.minTokens = static_cast<std::uint32_t>(minTokens_->value());
    request.settings.similarity = static_cast<float>(similarity_->value()) / 100;
    request.settings.noTests = !withTests_->isChecked();
    search(request.files.paths, [request]() mutable {
        // The window has no control for what is accepted, so that always comes from the file.
        request.settings.accepted = storedRequestFor(request.files.paths).settings.accepted;
        return request;
    });
}

void ClonePage::excludeChosen() {
    CloneRequest request = request_;
    request.files.exclude.push_back(patternFor(*map_->chosen()));
    searchAgain(std::move(request));
}

void ClonePage::includeAgain() {
    CloneRequest request = request_;
    request.files.exclude.pop_back();
    searchAgain(std::move(request));
}

void ClonePage::search(const Paths& paths, std::function<CloneRequest()> makeRequest) {
    search_.setTitle(tr("Finding clones in %1").arg(QDir(fromPath(paths.front())).dirName()));
    search_.start(
        [make = std::move(makeRequest)](const Control& control) {
            const CloneRequest request = make();
            auto clones = std::make_shared<const Clones>(
                findClones(readProject(request.files, control), request.settings, control));
            return Project{request, clones, std::make_shared<const Folder>(foldersOf(*clones))};
        },
        [this](Project project) {
            const std::optional<std::size_t> id = table_->chosenId();
            const std::uint64_t shown = id ? clones_->classes[*id].fingerprint : 0;
            present(std::move(project));
            // The reader keeps their place, unless that clone has been dealt with.
            const auto same = std::ranges::find(clones_->classes, shown, &CloneClass::fingerprint);
            if (same != clones_->classes.end() && same->acceptance.empty()) {
                table_->choose(static_cast<std::size_t>(same - clones_->classes.begin()));
            }
            Q_EMIT ready();
        });
}

bool ClonePage::takeDrop(const Paths& paths, QPoint /*onScreen*/) {
    open(paths);
    return true;
}

void ClonePage::leave() {
    search_.cancel();
    present({});
    onlySlips_->setChecked(false);
    filter_->clear();
}

void ClonePage::present(Project project) {
    ClonesPtr old = std::exchange(clones_, std::move(project.clones));
    request_ = std::move(project.request);
    const std::vector<std::string>& excluded = request_.files.exclude;
    include_->setVisible(!excluded.empty());
    include_->setToolTip(excluded.empty() ? QString()
                                          : plainToolTip(tr("Search %1 again").arg(fromUtf8(excluded.back()))));
    showSettings();
    map_->setRoot(std::move(project.folders));
    workspace_.runner().discard(std::move(old));
    banner_->withdraw();
    if (!clones_) {
        return;
    }
    title_->setText(fromUtf8(clones_->project.title));
    setWindowTitle(title_->text());
    summary_->setText(projectWords(*clones_));
    if (const QString unread = (unknownWords(clones_->project) + ' ' + faultWords(clones_->project)).trimmed();
        !unread.isEmpty()) {
        banner_->say(Banner::Tone::Caution, unread);
    }
}

void ClonePage::applyFilter() {
    table_->forgetChoice();
    if (clones_ == nullptr) {
        table_->setRows({}, {});
        return;
    }
    const Folder& chosen = *map_->chosen();
    up_->setEnabled(map_->canGoUp());
    exclude_->setVisible(map_->canGoUp());
    place_->setText(map_->canGoUp() ? tr("%1: %2 duplicated").arg(fromUtf8(chosen.path), percentWords(chosen.share()))
                                    : tr("The deeper the colour, the more is duplicated"));
    std::vector<std::size_t> ids = idsBelow(clones_->classes.size());
    std::erase_if(ids, [&](std::size_t id) {
        const CloneClass& each = clones_->classes[id];
        return (onlySlips_->isChecked() && each.slips.empty()) ||
               std::ranges::none_of(each.instances, std::bind_front(&ClonePage::isSought, this));
    });
    if (onlySlips_->isChecked()) {
        std::ranges::stable_sort(ids, std::greater{},
                                 [this](std::size_t id) { return clones_->classes[id].slips[0].suspicion; });
    }
    total_->setText(counted(ids.size(), tr("1 class"), tr("%1 classes")));
    table_->setRows(cloneColumns(clones_), std::move(ids));
}

void ClonePage::showChosen() {
    const std::optional<std::size_t> id = table_->chosenId();
    view_->showClass(clones_, id ? &clones_->classes[*id] : nullptr, std::bind_front(&ClonePage::isSought, this));
}

bool ClonePage::isSought(const CloneInstance& instance) const {
    const SourceFile& file = clones_->fileOf(instance);
    const ByteRange bytes = bytesOf(file, instance.passage.tokens);
    const QString words = filter_->text().trimmed();
    // As in editors, the case of letters counts in code. That also keeps a search of a large project quick.
    return map_->chosen()->holds(file.path) &&
           (words.isEmpty() || fromUtf8(file.path).contains(words, Qt::CaseInsensitive) ||
            fromUtf8(clones_->functionOf(instance)).contains(words, Qt::CaseInsensitive) ||
            std::string_view(file.text).substr(bytes.begin, bytes.size()).find(words.toStdString()) !=
                std::string_view::npos);
}

QString ClonePage::wholePathOf(const CloneInstance& instance) const {
    // With several PATHs, each file's path starts with its own.
    const Paths& paths = request_.files.paths;
    const QString own = fromUtf8(clones_->fileOf(instance).path);
    const QFileInfo first(fromPath(paths.front()));
    const QDir base = paths.size() > 1 ? QDir() : first.isDir() ? QDir(first.filePath()) : first.dir();
    return QDir::toNativeSeparators(QDir::cleanPath(base.absoluteFilePath(own)));
}

void ClonePage::edit(const CloneInstance& instance) {
    const QString path = wholePathOf(instance);
    const auto notebook = clones_->project.notebookLines.find(clones_->fileOf(instance).path);
    const std::uint32_t line = instance.lines.first;
    if (!QFileInfo(path).isFile()) {
        banner_->sayProblem(tr("%1 is in an archive, or is gone.").arg(path));
    } else if (!openInEditor(path,
                             notebook == clones_->project.notebookLines.end() ? line : notebook->second[line - 1])) {
        banner_->sayProblem(
            tr("No editor could be started. Name yours in the variable KINDRED_EDITOR, as in: code -g {file}:{line}"));
    }
}

void ClonePage::askToAccept() {
    const std::filesystem::path first = request_.files.paths.front();
    const std::filesystem::path file = settingsFileFor(first).value_or(first / cloneSettingsName);
    auto* dialog = new FormDialog(this, tr("Accept this clone"), tr("Accept"));
    dialog->addText(tr("This adds a line to %1.").arg(fromPath(file)), Text::Muted);
    QLineEdit* reason = dialog->addField(tr("Why it may stay"), "acceptReason");
    QPushButton* proceed = &dialog->proceed();
    proceed->setEnabled(false);
    connect(reason, &QLineEdit::textChanged, dialog,
            [proceed](const QString& text) { proceed->setDisabled(text.trimmed().isEmpty()); });
    dialog->ask([=, this, each = clones_->classes[table_->chosenId().value_or(0)]] {
        try {
            writeOutput(file, settingsAccepting(file, each, reason->text().toStdString()));
            searchAgain(request_);
        } catch (const Error& error) {
            banner_->sayProblem(fromUtf8(error.what()));
        }
    });
    reason->setFocus();
}

void ClonePage::askToSaveSettings() {
    const std::filesystem::path file = request_.files.paths.front() / cloneSettingsName;
    askToConfirm(this,
                 tr("Write these settings to %1, in place of all that it holds? The command line and this window will "
                    "then start from them.")
                     .arg(fromPath(file)),
                 tr("Save"), [this, file, text = settingsText(request_)] {
                     workspace_.exportTo(
                         file, [text](const std::filesystem::path& path, const Control&) { writeOutput(path, text); });
                 });
}

void ClonePage::askToExport(CloneFormat format, const FileKind& kind) {
    askWhereToSave(this, tr("Export"), tr("%1 clones").arg(title_->text()), kind,
                   [this, report = CloneReport{clones_}, format](const std::filesystem::path& file) {
                       workspace_.exportTo(file,
                                           [report, format](const std::filesystem::path& path, const Control& control) {
                                               exportClones(report, format, path, control);
                                           });
                   });
}

} // namespace kindred::ui
