#include "ui/pages/search/search_panel.h"

#include "lex/lexer.h"
#include "report/content/wording.h"
#include "report/search/search_results.h"
#include "ui/kit/progress_strip.h"

namespace kindred::ui {

namespace {

/// Opening rows beyond these would keep the window waiting. The rest open on a click.
constexpr std::size_t mostOpenRows = 2'000;

/// A student who has a hit, or under them a line that holds one. Its text is made only when it is shown.
class HitItem : public QTreeWidgetItem {
public:
    HitItem(const Submission& whose, const StudentHits& all, const PlacedHit& first)
        : submission(whose), student(all), placed(first) {}

    void listLines() {
        if (childCount() > 0) {
            return;
        }
        QList<QTreeWidgetItem*> lines;
        const PlacedHit* last = nullptr;
        for (const PlacedHit& each : student.hits) {
            if (last == nullptr || last->file != each.file || last->hit.lines.first != each.hit.lines.first) {
                lines << new HitItem(submission, student, each);
            }
            last = &each;
        }
        addChildren(lines);
    }

    QVariant data(int column, int role) const override {
        if (role != Qt::DisplayRole && role != Qt::ToolTipRole) {
            return QTreeWidgetItem::data(column, role);
        }
        const QString text = parent() == nullptr ? studentText() : lineText();
        return role == Qt::DisplayRole ? text : plainToolTip(text);
    }

    const Submission& submission;
    const StudentHits& student;
    const PlacedHit& placed; ///< The first hit of the student, or in the line.

private:
    QString studentText() const {
        QStringList parts{nameWords(submission)};
        if (student.partial) {
            parts << tr("most of it");
        } else if (student.hits.size() > 1) {
            parts << tr("%1 hits").arg(countWords(student.hits.size()));
        }
        if (student.patterns > 1) {
            parts << tr("%1 of the strings").arg(countWords(student.patterns));
        }
        return parts.join(" · ");
    }

    QString lineText() const {
        const SourceFile& file = *submission.files[placed.file.value];
        const QString line = QString::number(placed.hit.lines.first);
        const QString place = submission.files.size() > 1 ? fromUtf8(file.path).section('/', -1) + ':' + line : line;
        return place + "   " + fromUtf8(excerptOf(file.text, placed.hit)).simplified();
    }
};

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

SearchPanel::SearchPanel(JobRunner& runner) : job_(runner) {
    tree_->setHeaderHidden(true);
    tree_->setUniformRowHeights(true);
    tree_->setFrameShape(QFrame::NoFrame);
    code_->offerSearch(true);
    setFocusProxy(form_);

    QFrame* top = makeBar(Frame::Header, {form_}, {});
    QWidget* hits = makeStack({top, makeProgressStrip(job_), grow(tree_), makeBar(Frame::Footer, {summary_})});
    QWidget* file = makeStack({makeBar(Frame::Header, {title_}), grow(code_), makeBar(Frame::Footer, {remark_})});
    stack(this, {makeListAndDetail(hits, file, 440)});

    connect(form_, &QueryForm::submitted, this, [this] { run(form_->query()); });
    connect(&job_, &Job::failed, this,
            [this](const QString& message) { summary_->setText(tr("Cannot search: %1.").arg(message)); });
    connect(tree_, &QTreeWidget::currentItemChanged, this, &SearchPanel::showHit);
    connect(tree_, &QTreeWidget::itemExpanded, this,
            [](QTreeWidgetItem* item) { static_cast<HitItem*>(item)->listLines(); });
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
    tree_->clear();
    students_.clear();
    showHit(nullptr);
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
    students_ = std::move(students);
    summary_->setText(summary());
    QFont bold;
    bold.setWeight(QFont::DemiBold);
    std::size_t rows = 0;
    for (const StudentHits& student : students_) {
        auto* item = new HitItem((*analysis_->cohort)[student.submission], student, student.hits.front());
        item->setFont(0, bold);
        item->setChildIndicatorPolicy(QTreeWidgetItem::ShowIndicator);
        tree_->addTopLevelItem(item);
        rows += student.hits.size();
        item->setExpanded(rows <= mostOpenRows);
    }
    tree_->setCurrentItem(tree_->topLevelItem(0));
}

QString SearchPanel::summary() const {
    const auto partial = static_cast<std::size_t>(std::ranges::count(students_, true, &StudentHits::partial));
    const QString all = countWords(analysis_->cohort->submissions.size());
    const QString found =
        students_.size() == partial
            ? tr("Found in none of the %1 submissions.").arg(all)
            : tr("Found in %1 of the %2 submissions.").arg(countWords(students_.size() - partial), all);
    return partial == 0
               ? found
               : found + ' ' + counted(partial, tr("Another has most of it."), tr("Another %1 have most of it."));
}

void SearchPanel::showHit(const QTreeWidgetItem* item) {
    if (item == nullptr) {
        title_->clear();
        remark_->clear();
        code_->showFile(nullptr);
        return;
    }
    const StudentHits& student = static_cast<const HitItem*>(item)->student;
    const auto& [id, hit] = static_cast<const HitItem*>(item)->placed;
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
