#include "ui/pages/sources/sources_page.h"

#include "report/content/source_words.h"
#include "report/content/wording.h"
#include "store/library.h"
#include "ui/code/comparison.h"
#include "ui/kit/row_table.h"
#include "ui/pages/sources/answer_bar.h"

#include <QDir>
#include <QHeaderView>
#include <QHideEvent>
#include <QScopedValueRollback>

namespace kindred::ui {

namespace {

Row sourceRow(const Analysis& analysis, std::size_t position) {
    const Source& source = analysis.sources[position];
    const QString students = countWords(source.holders.size(), "student", "students");
    const bool mayHaveLeaked = source.sign == SourceSign::WholeClass && !source.answered;
    QString state = source.status == SourceStatus::Counts ? tr("Not allowed")
                    : source.flags == 0                   ? tr("No flag rests on it")
                                        : counted(source.flags, tr("1 flag rests on it"), tr("%1 flags rest on it"));
    if (source.status == SourceStatus::SetAside) {
        state = source.answered ? tr("By your answer") : whyWords(source);
    } else if (source.status == SourceStatus::Open && source.answered) {
        state = tr("Left as it is");
    }
    return {position,
            {{.text = titleOf(analysis, source),
              .below = state,
              .description = titleOf(analysis, source) + '\n' + whyWords(source)},
             {.text = countWords(source.holders.size()), .order = source.holders.size(), .description = students}},
            source.answered ? icon(source.status == SourceStatus::Counts ? "flag" : "confirmed", &Theme::muted)
            : mayHaveLeaked ? icon("why", &Theme::warning)
                            : QIcon()};
}

class SourcesPage : public View {
public:
    SourcesPage(OpenCase& openCase, Links& links) : View(openCase), case_(openCase), links_(links) {
        detail_ = makeDetail();
        stack(this, {makeListAndDetail(makeLists(), makeStack({grow(detail_)}), 400)});
        setFocusProxy(questions_);
        addAction(tr("Next question"), Qt::Key_J, this, [this] { step(1); });
        addAction(tr("Previous question"), Qt::Key_K, this, [this] { step(-1); });
        offerWhileShown(this, actions());
        addActions(answers_->actions());

        for (RowTable* table : {setAside_, questions_}) {
            connect(table, &RowTable::selectedChanged, this, [this, table] {
                if (!choosing_ && table->selectionModel()->hasSelection()) {
                    choose(table->selectedIds().back());
                }
            });
        }
        connect(answers_, &AnswerBar::answered, this, [this] {
            if (sources()[*chosen_].isQuestion()) {
                chosenId_.clear();
            }
        });
        connect(files_, &QComboBox::activated, this, &SourcesPage::showFile);
        connect(holders_, &RowTable::opened, this, [this](std::size_t id) {
            const Source& source = sources()[*chosen_];
            const auto other =
                std::ranges::find_if(source.holders, [id](SubmissionId each) { return each.value != id; });
            if (other != source.holders.end()) {
                Q_EMIT links_.toPair(SubmissionId(id), id == source.example.value ? *other : source.example);
            }
        });
        connect(keep_, &QAction::triggered, this, &SourcesPage::keepInLibrary);
        connect(&keeping_, &Job::failed, case_.banner(), &Banner::sayProblem);
        connect(&openCase, &Document::opened, this, [this] { chosenId_.clear(); });
    }

protected:
    void refresh() override {
        const Analysis& analysis = *case_.wholeAnalysis();
        std::vector<std::size_t> order = idsBelow(sources().size());
        std::ranges::stable_partition(order, [this](std::size_t position) { return sources()[position].isQuestion(); });
        std::vector<Row> setAside;
        std::vector<Row> questions;
        for (const std::size_t position : order) {
            (sources()[position].status == SourceStatus::SetAside ? setAside : questions)
                .push_back(sourceRow(analysis, position));
        }
        // The questions keep most of the room.
        const std::size_t rowsInSight = std::min<std::size_t>(setAside.size(), questions.size() > 3 ? 3 : 6);
        setAside_->setMaximumHeight(setAside_->horizontalHeader()->sizeHint().height() +
                                    static_cast<int>(rowsInSight) * setAside_->verticalHeader()->defaultSectionSize());
        setAside_->setVisible(!setAside.empty());
        setAside_->setHeading(0, tr("Set aside (%1)").arg(countWords(setAside.size())));
        {
            const QScopedValueRollback guard(choosing_, true);
            setAside_->setRows(std::move(setAside));
            questions_->setRows(std::move(questions));
        }
        const std::size_t left = questionsIn(analysis);
        const auto flags = static_cast<std::size_t>(std::ranges::count_if(analysis.pairs, &Pair::flagged));
        tally_->setText(
            (left == 0 ? tr("No question is left") : counted(left, tr("1 question left"), tr("%1 questions left"))) +
            " · " + countWords(flags, "flag", "flags"));
        keep_->setEnabled(std::ranges::any_of(sources(), &Source::answered));

        const auto kept = std::ranges::find(sources(), chosenId_, &Source::id);
        choose(kept != sources().end() ? std::optional<std::size_t>(kept - sources().begin())
               : order.empty()         ? std::nullopt
                                       : std::optional(order.front()));
    }

    void hideEvent(QHideEvent* event) override {
        if (!event->spontaneous()) {
            answers_->setSource(std::nullopt);
            invalidate();
        }
    }

private:
    QWidget* makeLists() {
        for (RowTable* table : {setAside_, questions_}) {
            table->setSelectionMode(QAbstractItemView::ContiguousSelection); // So that one of the two may have none.
            table->setLinesPerRow(2);
        }
        questions_->setPlaceholder(tr("None. All that several students hold was plain to tell."));
        keep_->setToolTip(tr("Later classes that are compared with the library will not ask again"));
        QPushButton* onward =
            makeButton(tr("Go to the pairs"), "goToPairs", [this] { Q_EMIT links_.onToPairs(); }, Button::Primary);
        QPushButton* keep = makeButton(keep_, Button::Link);
        keep->setToolTip(keep_->toolTip());
        return makeStack({makeBar(Frame::Header, {makeParagraph(sourceWords(), Text::Muted)}), grow(setAside_, 2),
                          makeFrame(Frame::Header), grow(questions_), makeBar(Frame::Bar, {keep, spring()}),
                          makeBar(Frame::Footer, {grow(tally_), onward})});
    }

    QWidget* makeDetail() {
        QPushButton* undo = makeButton(tr("Undo"), "undoAnswer", [this] { case_.undoStack().undo(); }, Button::Flat);
        undo->setIcon(icon("back"));
        undo->hide();
        const auto offerUndo = [this, undo] {
            undo->setVisible(case_.undoStack().undoText() == AnswerBar::tr("the answer"));
        };
        connect(&case_, &Document::changed, undo, offerUndo);
        connect(&case_, &OpenCase::reviewChanged, undo, offerUndo, Qt::QueuedConnection);
        connect(&case_.job(), &Job::runningChanged, undo, &QWidget::setDisabled);

        QFrame* question =
            makeFrame(Frame::Header, inColumn({makeRow({grow(title_), undo}), why_, answers_}, {14, 10, 14, 8}));
        holders_->openOnClick();
        holders_->makeCompact();
        holders_->setFixedWidth(fontMetrics().averageCharWidth() * 30);
        holders_->setToolTip(tr("Click to compare their work with the one that is shown"));
        QWidget* shown = makeStack({makeBar(Frame::Header, {example_, grow(files_)}), grow(code_)});
        return makeStack({question, grow(makeWidget(inRow({grow(shown), holders_}, {}, 1)))});
    }

    const std::vector<Source>& sources() const { return case_.wholeAnalysis()->sources; }

    void choose(std::optional<std::size_t> position) {
        const QScopedValueRollback guard(choosing_, true);
        chosen_ = position;
        for (RowTable* table : {setAside_, questions_}) {
            if (!position || !table->choose(*position)) {
                table->clearSelection();
            }
        }
        detail_->setVisible(position.has_value());
        answers_->setSource(position ? std::optional(SourceId(*position)) : std::nullopt);
        if (position) {
            showSource(sources()[*position]);
        }
    }

    void step(int direction) {
        std::vector<std::size_t> all = setAside_->listedIds();
        all.insert(all.end(), questions_->listedIds().begin(), questions_->listedIds().end());
        if (const auto next = std::ranges::find(all, chosen_) - all.begin() + direction;
            next >= 0 && next < std::ssize(all)) {
            choose(all[next]);
        }
    }

    void showSource(const Source& source) {
        const Analysis& analysis = *case_.wholeAnalysis();
        chosenId_ = source.id;
        title_->setText(source.isQuestion() ? tr("%1: was it handed out?").arg(titleOf(analysis, source))
                                            : titleOf(analysis, source));
        why_->setText(holderWords(analysis, source) + ' ' + whyWords(source));
        example_->setText(tr("In the work of %1").arg(case_.nameOf(source.example)));
        files_->clear();
        for (const Passage& place : source.places) {
            if (files_->findData(place.file.value) < 0) {
                files_->addItem(fromUtf8(analysis.sides[source.example.value][place.file.value].file->path),
                                place.file.value);
            }
        }
        std::vector<Row> rows;
        rows.reserve(source.holders.size());
        for (const SubmissionId holder : source.holders) {
            rows.push_back({holder.value, {{case_.nameOf(holder)}}});
        }
        // With names hidden, the holders are still in the order of the real ones.
        std::ranges::sort(rows, {}, [](const Row& row) { return row.cells.front().text; });
        holders_->forgetChoice();
        holders_->setRows(std::move(rows));
        showFile();
    }

    void showFile() {
        const Source& source = sources()[*chosen_];
        const FileId id(files_->currentData().toUInt());
        const FilePtr& file = case_.wholeAnalysis()->sides[source.example.value][id.value].file;
        CodeMarks marks;
        for (const Passage& place : source.places) {
            if (place.file == id) {
                marks.highlights.push_back({bytesOf(*file, place.tokens)});
            }
        }
        const std::uint32_t start = marks.highlights.front().bytes.begin;
        code_->showFile(file, std::move(marks));
        // Near the top, it is shown with the header that may say where it is from.
        code_->setFirstVisibleLine(code_->rowOf(start) < code_->rowsOnScreen() / 2 ? 0 : code_->rowOf(start) - 3);
    }

    void keepInLibrary() {
        std::vector<SourceAnswer> answers;
        for (const Source& source : case_.results().analysis->sources) {
            if (source.answered) {
                answers.push_back(source.answer(source.status));
            }
        }
        keeping_.start(
            [answers, library = case_.preferences().library()](const Control&) {
                QDir().mkpath(fromPath(library.parent_path()));
                keepAnswers(library, answers);
                return answers.size();
            },
            [this](std::size_t count) {
                case_.banner()->say(
                    Banner::Tone::Note,
                    tr("The library keeps %1. A class that you compare with the library will not ask again.")
                        .arg(countWords(count, "answer", "answers")));
            });
    }

    OpenCase& case_;
    Links& links_;
    std::string chosenId_; ///< It outlives a re-run. Empty asks for the first question.
    std::optional<std::size_t> chosen_;
    bool choosing_ = false;
    RowTable* setAside_ =
        new RowTable("setAsideSources", tr("Code that was set aside"), {tr("Set aside"), tr("Students")});
    RowTable* questions_ = new RowTable("questions", tr("Questions"), {tr("Questions for you"), tr("Students")});
    QLabel* tally_ = named(makeLine(), "questionsLeft");
    QAction* keep_ = named(new QAction(tr("Keep my answers in the library"), this), "keepAnswers");
    QWidget* detail_ = nullptr;
    QLabel* title_ = named(makeParagraph({}, Text::Heading), "sourceTitle");
    QLabel* why_ = named(makeParagraph(), "sourceWhy");
    AnswerBar* answers_ = new AnswerBar(case_);
    QComboBox* files_ = makeNarrowChoice("sourceFiles", tr("The files that it lies in"));
    QLabel* example_ = makeLine(Text::Muted);
    CodeView* code_ = named(new CodeView(tr("The shared code")), "sourceCode");
    RowTable* holders_ = new RowTable("holders", tr("Who has it"), {tr("Who has it")});
    Job keeping_{case_.runner(), Job::Purpose::Writing};
};

} // namespace

std::size_t questionsIn(const Analysis& analysis) {
    return static_cast<std::size_t>(std::ranges::count_if(analysis.sources, &Source::isQuestion));
}

QWidget* makeSourcesPage(OpenCase& openCase, Links& links) {
    return new SourcesPage(openCase, links);
}

} // namespace kindred::ui
