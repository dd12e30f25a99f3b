#include "ui/pages/references/references_page.h"

#include "analysis/evidence/references.h"
#include "report/content/wording.h"
#include "ui/code/comparison.h"
#include "ui/kit/card.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/row_table.h"
#include "ui/pages/parts/adding.h"
#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/levels.h"

#include <QClipboard>
#include <QDropEvent>
#include <QGridLayout>
#include <QGuiApplication>
#include <QMimeData>

namespace kindred::ui {
namespace {

class ReferencesPage : public CaseView {
public:
    ReferencesPage(OpenCase& openCase, Links& links) : CaseView(openCase, links) {
        students_->openOnClick();
        answers_->setPlaceholder(tr("None yet. Drop files here, or paste an answer with %1.")
                                     .arg(QKeySequence(QKeySequence::Paste).toString(QKeySequence::NativeText)));
        setFocusProxy(students_);
        setAcceptDrops(true);
        addAction(tr("Paste a reference answer"), QKeySequence::Paste, this, [this] {
            const QMimeData* mime = QGuiApplication::clipboard()->mimeData();
            addReferences(mime != nullptr ? localPaths(*mime) : Paths(), QGuiApplication::clipboard()->text(), case_,
                          this);
        });

        QPushButton* add = makeAddButton(Extra::Reference, "", case_, this);
        auto* grid = new QGridLayout(this);
        grid->setContentsMargins(12, 10, 12, 12);
        grid->setSpacing(10);
        grid->addWidget(makeParagraph(referenceWords(), Text::Muted), 0, 0, 1, 2);
        grid->addWidget(new Card(tr("Students who resemble one (click to read the two side by side)"), students_), 1, 0,
                        2, 1);
        grid->addWidget(new Card(tr("Reference answers"), answers_, {remove_, add}), 1, 1);
        grid->addWidget(new Card(tr("As it was read"), code_), 2, 1);
        grid->setColumnStretch(0, 3);
        grid->setColumnStretch(1, 2);
        grid->setRowStretch(1, 2);
        grid->setRowStretch(2, 3);

        connect(remove_, &QPushButton::clicked, this,
                [this] { case_.revise(removingReferences(), tr("removing the reference answers")); });
        connect(answers_, &RowTable::chosenChanged, this, &ReferencesPage::showAnswer);
        connect(students_, &RowTable::opened, this, [this](std::size_t id) {
            const Pair& pair = (*case_.analysis())[PairId(id)];
            Q_EMIT links_.toPair(pair.a, pair.b);
        });
    }

protected:
    void refresh() override {
        const Analysis& analysis = *case_.analysis();
        std::vector<Row> rows;
        for (const ReferenceResemblance& resemblance : resemblancesIn(analysis)) {
            const Pair& pair = analysis[resemblance.closest];
            rows.push_back({resemblance.closest.value,
                            {{case_.nameOf(resemblance.student)},
                             {scoreWords(pair.score), pair.score},
                             {wordsFor(analysis, resemblance)},
                             decisionCell(case_.reviewOf(pair).decision)},
                            levelIcon(analysis.levelOf(pair)),
                            !pair.flagged});
        }
        const bool any = headcountOf(*analysis.cohort).references > 0;
        students_->setPlaceholder(
            any ? tr("Nobody resembles these reference answers.")
                : tr("Give the task to a chat bot a few times, or find its solutions on the web, and "
                     "add those answers here."));
        students_->setRows(std::move(rows));
        remove_->setVisible(any);
        listAnswers();
    }

    void dragEnterEvent(QDragEnterEvent* event) override {
        // The address of a web page is no answer, and is never fetched.
        const QMimeData& mime = *event->mimeData();
        if (!localPaths(mime).empty() || (mime.hasText() && !mime.hasUrls())) {
            event->setDropAction(Qt::CopyAction);
            event->accept();
        }
    }

    void dropEvent(QDropEvent* event) override {
        event->setDropAction(Qt::CopyAction);
        event->accept();
        addReferences(localPaths(*event->mimeData()), event->mimeData()->text(), case_, this);
    }

private:
    void listAnswers() {
        const Analysis& analysis = *case_.analysis();
        const std::vector<Submission>& submissions = analysis.cohort->submissions;
        std::vector<std::size_t> flagged(submissions.size());
        for (const Pair& pair : analysis.pairs) {
            flagged[pair.b.value] += pair.flagged ? 1 : 0;
        }
        std::vector<Row> rows;
        for (std::size_t index = 0; index < submissions.size(); ++index) {
            if (submissions[index].reference) {
                rows.push_back(
                    {index, {{fromUtf8(submissions[index].name)}, {countWords(flagged[index]), flagged[index]}}});
            }
        }
        answers_->setRows(std::move(rows));
    }

    void showAnswer() {
        const std::optional<std::size_t> id = answers_->chosenId();
        if (!id) {
            code_->showFile(nullptr);
            return;
        }
        const Side& side = case_.analysis()->sides[*id];
        code_->showMasked(side[filesToList(side).front().value]);
    }

    RowTable* students_ = new RowTable("resembling", tr("Students who resemble a reference answer"),
                                       {tr("Student"), tr("Score"), tr("Closest reference"), tr("Decision")}, 2);
    RowTable* answers_ = new RowTable("references", tr("Reference answers"), {tr("Label"), tr("Students")});
    CodeView* code_ = new CodeView(tr("The chosen reference answer"));
    QPushButton* remove_ = named(makeButton(tr("Remove all"), Button::Flat), "removeReferences");
};

} // namespace

QWidget* makeReferencesPage(OpenCase& openCase, Links& links) {
    return new ReferencesPage(openCase, links);
}

} // namespace kindred::ui
