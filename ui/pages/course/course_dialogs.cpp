#include "ui/pages/course/course_dialogs.h"

#include "course/matching.h"
#include "report/content/wording.h"
#include "ui/kit/form_dialog.h"
#include "ui/kit/row_table.h"
#include "ui/kit/widgets.h"
#include "ui/workspace/open_course.h"

#include <QCollator>
#include <QDir>
#include <QDropEvent>
#include <QListWidget>
#include <QMimeData>

#include <algorithm>

namespace kindred::ui {
namespace {

class AssignmentsDialog : public FormDialog {
public:
    explicit AssignmentsDialog(QWidget* parent)
        : FormDialog(parent, tr("Open a course"), tr("Open")), list_(new QListWidget) {
        setAcceptDrops(true);
        list_->setAccessibleName(tr("Assignments"));
        list_->setSelectionMode(QAbstractItemView::ExtendedSelection);
        list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        list_->setTextElideMode(Qt::ElideLeft);
        const auto take = [this](const Paths& more) { add(more); };
        const auto takeAllIn = [this](const Paths& folder) { addAllIn(folder.front()); };
        QWidget* row = makeRow(
            {makeButton(tr("Add downloads or cases…"), "addDownloads",
                        [this, take] { askForFiles(this, windowTitle(), take); }),
             makeButton(tr("Add a folder…"), "addFolder", [this, take] { askForFolder(this, windowTitle(), take); }),
             makeButton(tr("Add everything in a folder…"), "addAllIn",
                        [this, takeAllIn] { askForFolder(this, windowTitle(), takeAllIn); }),
             spring(), makeButton(tr("Remove"), "removeEntry", [this] {
                 qDeleteAll(list_->selectedItems());
                 add({});
             })});
        addText(tr("A course shows who shares code in one assignment after another. Drop or add a "
                   "download, a folder or a saved case for each of two assignments or more."));
        form().addRow(list_);
        form().addRow(row);
        add({});
    }

    Paths paths() const {
        Paths all;
        for (int row = 0; row < list_->count(); ++row) {
            all.push_back(toPath(list_->item(row)->text()));
        }
        return all;
    }

protected:
    void dragEnterEvent(QDragEnterEvent* event) override { event->setAccepted(event->mimeData()->hasUrls()); }
    void dropEvent(QDropEvent* event) override {
        event->setDropAction(Qt::CopyAction);
        add(localPaths(*event->mimeData()));
    }

private:
    void add(const Paths& more) {
        for (const std::filesystem::path& path : more) {
            if (const QString text = fromPath(path); list_->findItems(text, Qt::MatchExactly).isEmpty()) {
                list_->insertItem(isCourseFile(path) ? 0 : list_->count(), text);
            }
        }
        proceed().setEnabled(list_->count() > 1 || (list_->count() == 1 && isCourseFile(paths().front())));
    }

    void addAllIn(const std::filesystem::path& folder) {
        QStringList names = QDir(fromPath(folder)).entryList(QDir::AllEntries | QDir::NoDotAndDotDot);
        QCollator order(QLocale::English);
        order.setNumericMode(true); // Lab 2 before Lab 10.
        std::ranges::sort(names, order);
        for (const QString& name : names) {
            add({folder / toPath(name)});
        }
    }

    QListWidget* list_;
};

} // namespace

void askForAssignments(QWidget* parent, std::function<void(Paths)> chosen) {
    auto* dialog = new AssignmentsDialog(parent);
    dialog->ask([dialog, receive = std::move(chosen)] { receive(dialog->paths()); });
}

void askForSameStudent(QWidget* parent, const OpenCourse& course, StudentId student,
                       std::function<void(StudentId)> chosen) {
    const Course& named = *course.named();
    auto* dialog = new FormDialog(parent, tr("Match a student"), tr("They are one person"));
    auto* table = new RowTable("sameStudent", tr("Other students"), {tr("Student"), tr("Id"), tr("Handed in")});
    table->setPlaceholder(tr("Nobody. Two who both handed in an assignment cannot be one person."));
    std::vector<Row> rows;
    for (const StudentId other : likelyMatchesOf(named, student)) {
        QStringList assignments;
        for (const std::optional<Work>& work : named[other].work) {
            assignments += work ? QStringList{fromUtf8(work->key.assignment)} : QStringList();
        }
        rows.push_back(
            {other.value, {{fromUtf8(named[other].name)}, {fromUtf8(named[other].id)}, {listWords(assignments, 3)}}});
    }
    dialog->addText(tr("Who else is %1?").arg(fromUtf8(named[student].name)), Text::Strong);
    dialog->form().addRow(table->makeFilter(tr("Find a name")));
    dialog->form().addRow(table);
    QObject::connect(table, &RowTable::chosenChanged, dialog,
                     [dialog, table] { dialog->proceed().setEnabled(table->chosenId().has_value()); });
    QObject::connect(table, &RowTable::opened, dialog, &QDialog::accept);
    QObject::connect(&course, &OpenCourse::changed, dialog, &QDialog::reject); // The ids are positions in this course.
    table->setRows(std::move(rows));
    dialog->ask([table, receive = std::move(chosen)] { receive(StudentId(table->chosenId().value())); });
}

} // namespace kindred::ui
