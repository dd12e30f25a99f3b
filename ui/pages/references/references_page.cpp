#include "ui/pages/references/references_page.h"

#include "report/content/wording.h"
#include "ui/code/comparison.h"
#include "ui/kit/card.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/row_table.h"
#include "ui/kit/widgets.h"
#include "ui/pages/parts/adding.h"
#include "ui/pages/parts/levels.h"
#include "ui/pages/parts/reference_dialog.h"

#include <QAction>
#include <QClipboard>
#include <QDropEvent>
#include <QGridLayout>
#include <QGuiApplication>
#include <QLabel>
#include <QMimeData>
#include <QPushButton>

namespace kindred::ui {

ReferencesPage::ReferencesPage(OpenCase& shown)
    : CaseView(shown),
      students_(new RowTable(tr("Students who resemble a reference answer"),
                             {tr("Student"), tr("Score"), tr("Closest reference"), tr("Decision")}, 2)),
      answers_(new RowTable(tr("Reference answers"), {tr("Label"), tr("Students")})), code_(new CodeView),
      remove_(makeButton(tr("Remove all"), Button::Flat)) {
    students_->setObjectName("resembling");
    students_->openOnClick();
    answers_->setObjectName("references");
    answers_->setPlaceholder(tr("None yet. Drop files here, or paste an answer with %1.")
                                 .arg(QKeySequence(QKeySequence::Paste).toString(QKeySequence::NativeText)));
    code_->setAccessibleName(tr("The chosen reference answer"));
    remove_->setObjectName("removeReferences");
    setFocusProxy(students_);
    setAcceptDrops(true);
    QPushButton* add = makeButton(tr("Add…"));
    add->setMenu(makeAddMenu(Extra::Reference, shown, this));
    add->setAccessibleName(addingWords(Extra::Reference));
    addAction(tr("Paste a reference answer"), QKeySequence::Paste, this, [this] {
        const QMimeData* mime = QGuiApplication::clipboard()->mimeData();
        (new ReferenceDialog(openCase(), mime != nullptr ? localPaths(*mime) : Paths(),
                             QGuiApplication::clipboard()->text(), window()))
            ->open();
    });

    auto* answers = new Card(tr("Reference answers"), answers_);
    answers->addTool(remove_);
    answers->addTool(add);
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(12, 10, 12, 12);
    grid->setSpacing(10);
    grid->addWidget(makeParagraph(referenceWords(), Text::Muted), 0, 0, 1, 2);
    grid->addWidget(new Card(tr("Students who resemble one (click to read the two side by side)"), students_), 1, 0, 2,
                    1);
    grid->addWidget(answers, 1, 1);
    grid->addWidget(new Card(tr("As it was read"), code_), 2, 1);
    grid->setColumnStretch(0, 3);
    grid->setColumnStretch(1, 2);
    grid->setRowStretch(1, 2);
    grid->setRowStretch(2, 3);

    connect(remove_, &QPushButton::clicked, &shown,
            [&shown] { shown.revise(removingReferences(), tr("removing the reference answers")); });
    connect(answers_, &RowTable::chosenChanged, this, &ReferencesPage::showAnswer);
    connect(students_, &RowTable::opened, this, [this](std::size_t id) {
        const Pair& pair = (*openCase().analysis())[PairId(id)];
        Q_EMIT pairRequested(pair.a, pair.b);
    });
}

void ReferencesPage::refresh() {
    const Analysis& analysis = *openCase().analysis();
    std::vector<Row> rows;
    for (const ReferenceResemblance& resemblance : resemblancesIn(analysis)) {
        const Pair& pair = analysis[resemblance.closest];
        const Decision decision = openCase().reviewOf(pair).decision;
        rows.push_back({resemblance.closest.value,
                        {{openCase().nameOf(resemblance.student)},
                         {scoreWords(pair.score), pair.score},
                         {wordsFor(analysis, resemblance)},
                         {decision == Decision::Undecided ? QString() : wordsFor(decision)}},
                        levelIcon(analysis.levelOf(pair)),
                        !pair.flagged});
    }
    const bool any = headcountOf(*analysis.cohort).references > 0;
    students_->setPlaceholder(any ? tr("Nobody resembles these reference answers.")
                                  : tr("Give the task to a chat bot a few times, or find its solutions on the web, and "
                                       "add those answers here."));
    students_->setRows(std::move(rows));
    remove_->setVisible(any);
    listAnswers();
}

void ReferencesPage::listAnswers() {
    const Analysis& analysis = *openCase().analysis();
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

void ReferencesPage::showAnswer() {
    const std::optional<std::size_t> id = answers_->chosenId();
    if (!id) {
        code_->showFile(nullptr);
        return;
    }
    const Side& side = openCase().analysis()->sides[*id];
    const MaskedFile& masked = side[filesToList(side).front().value];
    code_->showFile(masked.file, {.starter = starterBytes(masked)});
}

void ReferencesPage::dragEnterEvent(QDragEnterEvent* event) {
    // The address of a web page is no answer, and is never fetched.
    const QMimeData& mime = *event->mimeData();
    if (!localPaths(mime).empty() || (mime.hasText() && !mime.hasUrls())) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void ReferencesPage::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    (new ReferenceDialog(openCase(), localPaths(*event->mimeData()), event->mimeData()->text(), window()))->open();
}

} // namespace kindred::ui
