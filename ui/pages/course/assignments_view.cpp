#include "ui/pages/course/assignments_view.h"

#include "report/course/grid.h"
#include "report/course/term_words.h"
#include "ui/kit/row_table.h"
#include "ui/pages/parts/view.h"

namespace kindred::ui {
namespace {

class AssignmentsView : public View {
public:
    AssignmentsView(OpenCourse& course, const std::function<void(AssignmentId)>& openClass)
        : View(course), course_(course) {
        const QString title = tr("Add an assignment");
        const auto add = [this](const Paths& paths) { course_.add(paths); };
        const auto chosen = [this] { return AssignmentId(table_->chosenId().value_or(0)); };
        const auto review = [openClass, chosen] { openClass(chosen()); };
        const auto remove = [this, chosen] { course_.remove((*course_.named())[chosen()].name); };
        QFrame* bar = makeBar(Frame::Header, {makeButton(tr("Add downloads or cases…"), "addAssignment",
                                                         [=, this] { askForFiles(window(), title, add); }),
                                              makeButton(tr("Add a folder…"), "addAssignmentFolder",
                                                         [=, this] { askForFolder(window(), title, add); }),
                                              spring(), makeButton(tr("Open its class"), "reviewAssignment", review),
                                              makeButton(tr("Take out"), "removeAssignment", remove)});
        stack(this, {bar, grow(table_), makeBar(Frame::Footer, {news_})});
        setFocusProxy(table_);
        connect(table_, &RowTable::opened, this, review);
    }

protected:
    void refresh() override {
        const doc::Bullets changes = changeList(*course_.shown());
        news_->setText(changes.title + '\n' + changes.items.join('\n'));
        news_->parentWidget()->setVisible(!changes.items.empty());
        const auto table = std::make_shared<const doc::Table>(assignmentTable(*course_.shown()));
        std::vector<Column> columns;
        for (const doc::Table::Column& column : table->columns) {
            columns.push_back({column.heading, [table, index = columns.size()](std::size_t id) {
                                   const doc::Entry& entry = table->lines[id].entries[index];
                                   return Cell{entry.text, entry.order};
                               }});
        }
        columns.push_back({tr("Decisions are in"), [course = course_.named()](std::size_t id) {
                               const std::filesystem::path& file = (*course)[AssignmentId(id)].caseFile;
                               return Cell{file.empty() ? tr("The course") : fromPath(file.filename())};
                           }});
        table_->setRows(std::move(columns), idsBelow(table->lines.size()));
    }

private:
    OpenCourse& course_;
    QLabel* news_ = makeParagraph();
    RowTable* table_ = new RowTable("assignments", tr("Assignments"), {}, 1);
};

} // namespace

QWidget* makeAssignmentsView(OpenCourse& course, const std::function<void(AssignmentId)>& openClass) {
    return new AssignmentsView(course, openClass);
}

} // namespace kindred::ui
