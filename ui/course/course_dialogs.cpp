#include "ui/course/course_dialogs.h"

#include "course/matching.h"
#include "report/content/wording.h"
#include "ui/course/open_course.h"
#include "ui/kit/row_table.h"
#include "ui/kit/widgets.h"

#include <QCheckBox>
#include <QCollator>
#include <QComboBox>
#include <QCoreApplication>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDir>
#include <QDropEvent>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QMimeData>
#include <QPushButton>

#include <algorithm>

namespace kindred::ui {
namespace {

class CourseDialog : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(CourseDialog)
public:
    CourseDialog(QWidget* parent, const QString& title, const QString& verb)
        : QDialog(parent), form_(new QFormLayout), proceed_(makeButton(verb, Button::Primary)) {
        setWindowTitle(title);
        setAttribute(Qt::WA_DeleteOnClose);
        proceed_->setObjectName("proceed");
        proceed_->setDefault(true);
        auto* buttons = new QDialogButtonBox;
        buttons->addButton(proceed_, QDialogButtonBox::AcceptRole);
        buttons->addButton(tr("Cancel"), QDialogButtonBox::RejectRole);
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(18, 18, 18, 14);
        form_->setSpacing(10);
        column->addLayout(form_, 1);
        column->addWidget(buttons);
        setMinimumWidth(fontMetrics().averageCharWidth() * 80);
        connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    }

    QFormLayout& form() const { return *form_; }
    QPushButton& proceed() const { return *proceed_; }

private:
    QFormLayout* form_;
    QPushButton* proceed_;
};

class AssignmentsDialog : public CourseDialog {
public:
    explicit AssignmentsDialog(QWidget* parent)
        : CourseDialog(parent, tr("Open a course"), tr("Open")), list_(new QListWidget) {
        setAcceptDrops(true);
        list_->setAccessibleName(tr("Assignments"));
        list_->setSelectionMode(QAbstractItemView::ExtendedSelection);
        list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        list_->setTextElideMode(Qt::ElideLeft);
        auto* row = new QHBoxLayout;
        const auto addButton = [&](const char* name, const QString& text, const std::function<void()>& action) {
            QPushButton* button = makeButton(text);
            button->setObjectName(name);
            button->setAutoDefault(false);
            connect(button, &QPushButton::clicked, this, action);
            row->addWidget(button);
        };
        const auto take = [this](const Paths& more) { add(more); };
        addButton("addDownloads", tr("Add downloads or cases…"),
                  [this, take] { askForFiles(this, windowTitle(), take); });
        addButton("addFolder", tr("Add a folder…"), [this, take] { askForFolder(this, windowTitle(), take); });
        addButton("addAllIn", tr("Add everything in a folder…"), [this] {
            askForFolder(this, windowTitle(), [this](const Paths& folder) { addAllIn(folder.front()); });
        });
        row->addStretch();
        addButton("removeEntry", tr("Remove"), [this] {
            qDeleteAll(list_->selectedItems());
            add({});
        });
        form().addRow(makeParagraph(tr("A course shows who shares code in one assignment after another. Drop or add a "
                                       "download, a folder or a saved case for each of two assignments or more.")));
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
    QObject::connect(dialog, &QDialog::accepted, parent,
                     [dialog, receive = std::move(chosen)] { receive(dialog->paths()); });
    dialog->open();
}

void askForSameStudent(QWidget* parent, const OpenCourse& course, StudentId student,
                       std::function<void(StudentId)> chosen) {
    const Course& named = *course.named();
    auto* dialog =
        new CourseDialog(parent, CourseDialog::tr("Match a student"), CourseDialog::tr("They are one person"));
    auto* table = new RowTable(CourseDialog::tr("Other students"),
                               {CourseDialog::tr("Student"), CourseDialog::tr("Id"), CourseDialog::tr("Handed in")});
    table->setObjectName("sameStudent");
    table->setPlaceholder(CourseDialog::tr("Nobody. Two who both handed in an assignment cannot be one person."));
    std::vector<Row> rows;
    for (const StudentId other : likelyMatchesOf(named, student)) {
        QStringList assignments;
        for (const std::optional<Work>& work : named[other].work) {
            assignments += work ? QStringList{fromUtf8(work->key.assignment)} : QStringList();
        }
        rows.push_back(
            {other.value, {{fromUtf8(named[other].name)}, {fromUtf8(named[other].id)}, {listWords(assignments, 3)}}});
    }
    QLineEdit* filter = makeFilterField(CourseDialog::tr("Find a name"));
    dialog->form().addRow(
        makeParagraph(CourseDialog::tr("Who else is %1?").arg(fromUtf8(named[student].name)), Text::Strong));
    dialog->form().addRow(filter);
    dialog->form().addRow(table);
    QObject::connect(filter, &QLineEdit::textChanged, table, &RowTable::setFilter);
    QObject::connect(table, &RowTable::chosenChanged, dialog,
                     [dialog, table] { dialog->proceed().setEnabled(table->chosenId().has_value()); });
    QObject::connect(table, &RowTable::opened, dialog, &QDialog::accept);
    QObject::connect(dialog, &QDialog::accepted, parent,
                     [table, receive = std::move(chosen)] { receive(StudentId(table->chosenId().value())); });
    QObject::connect(&course, &OpenCourse::changed, dialog, &QDialog::reject); // The ids are positions in this course.
    table->setRows(std::move(rows));
    dialog->open();
}

void askForCourseExport(QWidget* parent, const OpenCourse& course, std::function<void(CourseExport)> chosen) {
    auto* dialog = new CourseDialog(parent, CourseDialog::tr("Export the course"), CourseDialog::tr("Export…"));
    QComboBox* format = makeChoice("format", CourseDialog::tr("Form"));
    for (const FormatInfo& each : reportFormats()) {
        format->addItem(fromUtf8(each.title));
    }
    constexpr int firstStudent = 2;
    QComboBox* names = makeChoice("names", CourseDialog::tr("Names"));
    names->addItems({CourseDialog::tr("Show every name"), CourseDialog::tr("Hide every name")});
    for (std::size_t index = 0; !course.namesHidden() && index < course.named()->students.size(); ++index) {
        names->addItem(CourseDialog::tr("Hide every name but %1").arg(fromUtf8(course.named()->students[index].name)));
    }
    names->setCurrentIndex(course.namesHidden() ? 1 : 0);
    auto* allPairs = new QCheckBox(CourseDialog::tr("List &every pair that is near the top in any assignment"));
    dialog->form().addRow(CourseDialog::tr("&Form"), format);
    dialog->form().addRow(CourseDialog::tr("&Names"), names);
    dialog->form().addRow(QString(), allPairs);
    dialog->form().addRow(QString(), makeParagraph(CourseDialog::tr("Your decisions and notes are included, but a copy "
                                                                    "for one student has no notes. The web page also "
                                                                    "has the code side by side."),
                                                   Text::Muted));
    QObject::connect(dialog, &QDialog::accepted, parent, [=, named = course.named(), receive = std::move(chosen)] {
        CourseExport choice{{named, allPairs->isChecked()}, reportFormats().at(format->currentIndex())};
        if (const int index = names->currentIndex(); index >= firstStudent) {
            choice.anonymise = {StudentId(index - firstStudent), false};
        } else if (index > 0) {
            choice.anonymise.emplace();
        }
        receive(choice);
    });
    dialog->open();
}

} // namespace kindred::ui
