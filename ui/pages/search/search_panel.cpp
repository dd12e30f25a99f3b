#include "ui/pages/search/search_panel.h"

#include "lex/lexer.h"
#include "report/content/wording.h"
#include "ui/code/code_view.h"
#include "ui/kit/elided_label.h"
#include "ui/kit/progress_strip.h"
#include "ui/kit/widgets.h"
#include "ui/pages/search/hit_model.h"
#include "ui/pages/search/query_form.h"

#include <QBoxLayout>
#include <QTreeView>

namespace kindred::ui {

namespace {

/// Opening rows beyond these would keep the window waiting. The rest open on a click.
constexpr std::size_t mostOpenRows = 2'000;

CodeMarks marksFor(const StudentHits& student, FileId id, const MaskedFile& file) {
    CodeMarks marks;
    for (const PlacedHit& placed : std::ranges::equal_range(student.hits, id, {}, &PlacedHit::file)) {
        const ByteRange bytes = placed.hit.bytes;
        if (!marks.highlights.empty() && bytes.begin < marks.highlights.back().bytes.end) {
            marks.highlights.back().bytes.end = std::max(marks.highlights.back().bytes.end, bytes.end);
        } else {
            marks.highlights.push_back({bytes, placed.hit.pattern.value});
        }
    }
    for (const TokenRange tokens : file.masked) {
        // Grey would hide a hit in starter code.
        const ByteRange bytes = bytesOf(*file.file, tokens);
        if (std::ranges::none_of(marks.highlights,
                                 [bytes](const Highlight& each) { return each.bytes.overlaps(bytes); })) {
            marks.starter.push_back(bytes);
        }
    }
    return marks;
}

} // namespace

SearchPanel::SearchPanel(JobRunner& runner)
    : job_(runner), form_(new QueryForm), model_(new HitModel(this)), tree_(new QTreeView),
      summary_(makeParagraph({}, Text::Muted)), title_(new ElidedLabel(true)), remark_(new ElidedLabel),
      code_(new CodeView) {
    tree_->setObjectName("searchHits");
    tree_->setAccessibleName(tr("Hits by student"));
    tree_->setModel(model_);
    tree_->setHeaderHidden(true);
    tree_->setUniformRowHeights(true);
    tree_->setFrameShape(QFrame::NoFrame);
    summary_->setObjectName("searchSummary");
    remark_->setObjectName("searchRemark");
    code_->setAccessibleName(tr("The file of the chosen hit"));
    code_->offerSearch(true);
    setFocusProxy(form_);

    QFrame* top = makeBar(Frame::Header, {form_});
    top->layout()->setContentsMargins(0, 0, 0, 0);
    QWidget* hits = makeStack({top, new ProgressStrip(job_), tree_, makeBar(Frame::Footer, {summary_})}, tree_);
    QWidget* file = makeStack({makeBar(Frame::Header, {title_}), code_, makeBar(Frame::Footer, {remark_})}, code_);
    stack(this, {makeListAndDetail(hits, file, 440)}, nullptr);

    connect(form_, &QueryForm::submitted, this, [this] { run(form_->query()); });
    connect(&job_, &Job::failed, this,
            [this](const QString& message) { summary_->setText(tr("Cannot search: %1.").arg(message)); });
    connect(tree_->selectionModel(), &QItemSelectionModel::currentChanged, this, &SearchPanel::showHit);
    connect(code_, &CodeView::whoElseRequested, this, &SearchPanel::searchSnippet);
    run({});
}

void SearchPanel::setAnalysis(AnalysisPtr analysis, std::optional<TaskId> task) {
    const bool isSameClass = analysis && analysis_ && analysis->cohort == analysis_->cohort;
    analysis_ = std::move(analysis);
    const bool isSameTask = std::exchange(task_, task) == task;
    if (!isSameClass) {
        form_->clear();
        run({});
    } else if (!isSameTask) {
        run(query_);
    }
}

void SearchPanel::searchSnippet(const QString& code, const Language* language) {
    if (language == nullptr || lex(code.toStdString(), *language).code.size() > 1) {
        form_->setSnippet(code);
    } else {
        form_->setLiterals(code);
    }
    run(form_->query());
}

void SearchPanel::run(SearchQuery query) {
    query_ = std::move(query);
    job_.cancel();
    model_->setHits(nullptr, {});
    showHit({});
    summary_->setText(task_ ? tr("Searches the files of the chosen task.")
                            : tr("Searches every file of the class, and any prior work."));
    if (analysis_ && !query_.patterns.empty()) {
        job_.start(
            [analysis = analysis_, task = task_, asked = query_](const Control& control) {
                return searchClass(*analysis->cohort, asked, control, task ? &analysis->tasks[task->value] : nullptr,
                                   analysis->coded.get());
            },
            [this](std::vector<StudentHits> students) { showResults(std::move(students)); });
    }
}

void SearchPanel::showResults(std::vector<StudentHits> students) {
    summary_->setText(summaryOf(students));
    model_->setHits(analysis_->cohort, std::move(students));
    std::size_t rows = 0;
    for (int row = 0; row < model_->rowCount(); ++row) {
        rows += model_->students()[row].hits.size();
        tree_->setExpanded(model_->index(row, 0), rows <= mostOpenRows);
    }
    tree_->setCurrentIndex(model_->index(0, 0));
}

QString SearchPanel::summaryOf(const std::vector<StudentHits>& students) const {
    const auto partial = static_cast<std::size_t>(std::ranges::count(students, true, &StudentHits::partial));
    const QString all = countWords(analysis_->cohort->submissions.size());
    const QString found =
        students.size() == partial
            ? tr("Found in none of the %1 submissions.").arg(all)
            : tr("Found in %1 of the %2 submissions.").arg(countWords(students.size() - partial), all);
    return partial == 0
               ? found
               : found + ' ' + counted(partial, tr("Another has most of it."), tr("Another %1 have most of it."));
}

void SearchPanel::showHit(const QModelIndex& index) {
    if (!index.isValid()) {
        title_->clear();
        remark_->clear();
        code_->showFile(nullptr);
        return;
    }
    const StudentHits& student = model_->studentAt(index);
    const auto& [id, hit] = model_->hitAt(index);
    const MaskedFile& file = analysis_->sides[student.submission.value][id.value];
    title_->setText(QStringList{nameWords((*analysis_->cohort)[student.submission]), fromUtf8(file.file->path),
                                lineWords(hit.lines)}
                        .join(" · "));
    remark_->setText(remarkOn(*file.file, hit));
    if (code_->file() != file.file) {
        code_->showFile(file.file, marksFor(student, id, file));
    }
    code_->reveal(hit.bytes);
    // A whole passage in the spotlight would be hard to read.
    code_->spotlight(std::span(&hit.bytes, hit.lines.first == hit.lines.last ? 1 : 0));
}

QString SearchPanel::remarkOn(const SourceFile& file, const SearchHit& hit) const {
    const SearchPattern& pattern = query_.patterns[hit.pattern.value];
    if (pattern.kind != SearchPattern::Kind::Snippet) {
        return tr("Exactly “%1”").arg(fromUtf8(pattern.text));
    }
    if (hit.partial) {
        return tr("At least three quarters of the code is here, with other parts changed, added or moved.");
    }
    QStringList renames;
    for (const Rename& rename : renamesOf(pattern.text, file, hit)) {
        renames << fromUtf8(rename.from) + " → " + fromUtf8(rename.to);
    }
    return renames.isEmpty() ? tr("The same code, with the same names.") : tr("Renamed: %1").arg(renames.join(",  "));
}

} // namespace kindred::ui
