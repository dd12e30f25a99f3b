#include "ui/pages/students/students_page.h"

#include "report/content/wording.h"
#include "store/standing.h"
#include "ui/code/comparison.h"
#include "ui/kit/card.h"
#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/hand_in.h"
#include "ui/pages/parts/levels.h"
#include "ui/workspace/open_case.h"

#include <algorithm>
#include <array>

namespace kindred::ui {

StudentsPage::StudentsPage(OpenCase& openCase, Links& links) : CaseView(openCase, links) {
    students_->setPlaceholder(tr("Nobody has this name."));
    others_->openOnClick();
    others_->setMinimumWidth(fontMetrics().averageCharWidth() * 26);
    files_->setMaxVisibleItems(22);
    setFocusProxy(students_);

    QLineEdit* find = named(others_->makeFilter(tr("Find anyone")), "otherFilter");
    auto* closest = new Card(tr("Closest matches"), makeStack({find, grow(others_)}));
    files_->setMinimumWidth(fontMetrics().averageCharWidth() * 14);
    work_->setLayout(inRow({grow(closest), grow(new Card(tr("Their work"), code_, {files_}), 2)}, {}, 10));
    QPushButton* dossier = makeButton(tr("Dossier…"), "exportStudent", [this] { Q_EMIT links_.toHandOver(); });
    dossier->setIcon(icon("export"));
    tools_ = makeRow({makeButton(tr("Forget…"), "forgetStudent", [this] { askToForget(); }, Button::Flat), dossier});
    QBoxLayout* heading = inRow({title_, grow(summary_), tools_});
    QWidget* detail = makeWidget(inColumn({heading, outcome_, grow(work_), spring(0)}, {12, 12, 12, 12}, 10));
    stack(this, {makeListAndDetail(makeStack({makeBar(Frame::Header, {filter_}), grow(students_)}), detail, 500)});

    connect(students_, &RowTable::chosenChanged, this, &StudentsPage::showChosen);
    connect(students_, &RowTable::opened, others_, qOverload<>(&QWidget::setFocus));
    connect(files_, &QComboBox::activated, this, &StudentsPage::showFile);
    connect(others_, &RowTable::opened, this,
            [this](std::size_t other) { Q_EMIT links_.toPair(*chosen(), SubmissionId(other)); });

    connect(&openCase, &OpenCase::aboutToChange, this, [this, find] {
        filter_->clear();
        find->clear();
    });
}

void StudentsPage::choose(SubmissionId student) {
    filter_->clear();
    students_->choose(student.value);
}

std::optional<SubmissionId> StudentsPage::chosen() const {
    const std::optional<std::size_t> id = students_->chosenId();
    return id && *id < case_.analysis()->sides.size() ? std::optional(SubmissionId(*id)) : std::nullopt;
}

void StudentsPage::refresh() {
    const Analysis& analysis = *case_.analysis();
    const Cohort& cohort = *analysis.cohort;
    const std::size_t total = cohort.submissions.size();
    std::vector<float> best(total);
    const std::vector<StudentStanding> standings = standingsOf(case_.namedAnalysis(), case_.review());
    for (const Pair& pair : analysis.pairs) {
        for (const SubmissionId id : {pair.a, pair.b}) {
            best[id.value] = std::max(best[id.value], pair.score);
        }
    }
    // Those who could not be compared come first, with ids that follow the submissions'.
    std::vector<Row> rows;
    for (std::size_t index = 0; index < cohort.skipped.size(); ++index) {
        if (cohort.skipped[index].wholeStudent) {
            rows.push_back({total + index,
                            {{fromUtf8(cohort.skipped[index].student)}, {tr("No code"), 2}, {}, {}, {}},
                            icon("why", &Theme::warning)});
        }
    }
    const std::optional<TaskId> task = case_.task();
    for (std::size_t index = 0; index < total; ++index) {
        if (task && analysis.tasks[task->value].files[index].empty()) {
            continue;
        }
        const StudentStanding& standing = standings[index];
        const std::size_t partners = standing.partners.size();
        rows.push_back({index,
                        {{case_.nameOf(SubmissionId(index))},
                         {scoreWords(best[index]), best[index], levelIcon(standing.level)},
                         {partners > 0 ? countWords(partners) : QString(), partners},
                         decisionCell(standing.gravest.decision),
                         {fromUtf8(case_.review().outcomeOf(case_.namedCohort().submissions[index].id).outcome)}}});
    }
    std::ranges::stable_sort(rows, std::greater(), [](const Row& row) { return *row.cells[1].order; });
    students_->setRows(std::move(rows));
}

void StudentsPage::showChosen() {
    const Cohort& cohort = *case_.analysis()->cohort;
    const std::optional<SubmissionId> student = chosen();
    work_->setVisible(student.has_value());
    for (QWidget* part : std::initializer_list<QWidget*>{tools_, outcome_}) {
        part->setVisible(student && !cohort[*student].prior);
    }
    title_->clear();
    summary_->clear();
    if (!student) {
        if (const std::optional<std::size_t> id = students_->chosenId()) {
            const Notice& notice = cohort.skipped[*id - cohort.submissions.size()];
            title_->setText(fromUtf8(notice.student).left(60));
            summary_->setText(tr("Not compared, for want of readable code: %1").arg(fromUtf8(notice.reason)));
        }
        return;
    }
    const Submission& submission = cohort[*student];
    title_->setText(case_.nameOf(*student).left(60));
    QString summary = counted(submission.files.size(), tr("1 file"), tr("%1 files"));
    if (submission.handedIn) {
        summary += " · " + tr("handed in %1").arg(handInCell(submission).text);
    }
    summary_->setText(summary);
    outcome_->setStudent(*student);
    listOthers(*student);
    files_->clear();
    for (const FileId file : filesToList(case_.analysis()->sides[student->value])) {
        files_->addItem(fromUtf8(submission.files[file.value]->path), file.value);
    }
    showFile();
}

void StudentsPage::listOthers(SubmissionId student) {
    const Analysis& analysis = *case_.analysis();
    const std::array icons{QIcon(), levelIcon(Level::Borderline), levelIcon(Level::Flagged), levelIcon(Level::Strong)};
    std::vector<bool> listed(analysis.sides.size());
    listed[student.value] = true;
    std::vector<Row> rows;
    const auto add = [&](SubmissionId other, const Pair& pair) {
        const Decision decision = case_.reviewOf(pair).decision;
        listed[other.value] = true;
        rows.push_back({other.value,
                        {{.text = case_.nameOf(other),
                          .marks = {decisionIcon(decision)},
                          .description = case_.nameOf(other) + ", " + wordsFor(decision)},
                         {pair.score > 0 ? scoreWords(pair.score) : QString("–"), pair.score}},
                        icons.at(static_cast<std::size_t>(analysis.levelOf(pair))),
                        !pair.flagged});
    };
    for (const Pair& pair : analysis.pairs) {
        if (pair.a == student || pair.b == student) {
            add(pair.a == student ? pair.b : pair.a, pair);
        }
    }
    for (std::size_t index = 0; index < listed.size(); ++index) {
        if (const SubmissionId other(index); !listed[index]) {
            add(other, {.a = std::min(student, other), .b = std::max(student, other)});
        }
    }
    others_->setRows(std::move(rows));
    others_->scrollToTop();
}

void StudentsPage::askToForget() {
    const SubmissionId student = chosen().value();
    askToConfirm(this,
                 tr("Remove the work, name and reviews of %1 from this case? This cannot be undone. The download and "
                    "your exports still have them.")
                     .arg(case_.nameOf(student)),
                 tr("Forget"), [this, student, cohort = case_.results().analysis->cohort] {
                     if (case_.keeper().saving() || cohort != case_.results().analysis->cohort) {
                         case_.banner()->sayProblem(
                             tr("Nobody was removed, as the case was still being changed. Try again."));
                     } else {
                         case_.forget(student);
                     }
                 });
}

} // namespace kindred::ui
