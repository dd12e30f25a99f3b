#include "ui/pairs/pair_view.h"

#include "ui/code/side_by_side.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"
#include "ui/pairs/decision_bar.h"
#include "ui/pairs/evidence_text.h"
#include "ui/pairs/note_editor.h"
#include "ui/pairs/spread_button.h"
#include "ui/review/open_case.h"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QSplitter>
#include <QToolButton>

namespace kindred::ui {

PairView::PairView(OpenCase& openCase, JobRunner& runner)
    : case_(openCase), opening_(runner), message_(makeParagraph({}, Text::Muted)),
      decisions_(new DecisionBar(openCase)), evidence_(new EvidenceText(openCase, runner)),
      note_(new NoteEditor(openCase)), code_(new SideBySide), spread_(new SpreadButton(openCase, runner)),
      why_(addAction(icon("why"), tr("Sho&w the reasons and the note"), Qt::Key_W)),
      editNote_(addAction(tr("&Edit the note"), Qt::Key_E)),
      dismissMatch_(addAction(tr("Dismiss this &match"), Qt::Key_X)) {
    message_->setAlignment(Qt::AlignCenter);
    why_->setCheckable(true);
    why_->setChecked(true);
    why_->setIconText(tr("Reasons"));
    dismissMatch_->setCheckable(true);
    dismissMatch_->setObjectName("dismissMatch");
    dismissMatch_->setIconText(tr("Dismiss match"));
    auto* exportPair = new QAction(icon("export"), tr("Evidence…"), this);
    exportPair->setObjectName("exportPair");
    exportPair->setToolTip(tr("Export the evidence for this pair"));
    QToolButton* reasons = makeToolButton(why_, true);
    setRole(reasons, "quiet");
    decisions_->addTool(reasons);
    decisions_->addTool(makeToolButton(exportPair, true));
    setRole(decisions_, "bar");
    code_->addMatchTool(spread_);
    code_->addMatchTool(makeToolButton(dismissMatch_, true));

    QWidget* panel = makeEvidencePanel();
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->addWidget(panel);
    splitter->addWidget(code_);
    splitter->setChildrenCollapsible(false);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({fontMetrics().lineSpacing() * 5 + 10, 500});
    QWidget* page = makeStack({decisions_, splitter}, splitter);
    addWidget(message_);
    addWidget(page);
    enableWhileShown(page, actions() + decisions_->actions());

    connect(why_, &QAction::toggled, panel, &QWidget::setVisible);
    connect(exportPair, &QAction::triggered, this, &PairView::exportRequested);
    connect(dismissMatch_, &QAction::triggered, this, &PairView::toggleMatch);
    connect(editNote_, &QAction::triggered, this, [this] {
        why_->setChecked(true);
        note_->setFocus();
        note_->moveCursor(QTextCursor::End);
    });
    connect(note_, &NoteEditor::finished, this, &PairView::noteFinished);
    connect(code_, &SideBySide::currentMatchChanged, this, &PairView::showMatchState);
    connect(spread_, &SpreadButton::pairRequested, this, &PairView::pairRequested);
    connect(evidence_, &EvidenceText::telltaleChosen, this, [this](const Telltale& telltale) {
        code_->pointAt(Hand::Left, telltale.a.file, telltale.a.bytes);
        code_->pointAt(Hand::Right, telltale.b.file, telltale.b.bytes);
    });
    connect(&opening_, &Job::failed, this, &PairView::showMessage);
    connect(&openCase, &OpenCase::aboutToChange, this, [this] {
        forget();
        code_->setTitles({}, {});
        code_->setComparison(nullptr);
    });
    connect(&openCase, &OpenCase::reviewChanged, this, [this] {
        if (pair_) {
            code_->setDismissed(dismissedMatches());
            showMatchState();
        }
    });
}

QWidget* PairView::makeEvidencePanel() {
    auto* panel = new QFrame;
    setRole(panel, "bar");
    panel->setMinimumHeight(fontMetrics().lineSpacing() * 3);
    note_->setFixedWidth(fontMetrics().averageCharWidth() * 27);
    for (QWidget* part : std::initializer_list<QWidget*>{evidence_, note_}) {
        part->setSizePolicy(part->sizePolicy().horizontalPolicy(), QSizePolicy::Ignored);
    }
    auto* row = new QHBoxLayout(panel);
    row->setContentsMargins(10, 0, 10, 8);
    row->setSpacing(10);
    row->addWidget(evidence_, 1);
    row->addWidget(note_);
    return panel;
}

QList<QAction*> PairView::reviewActions() const {
    return decisions_->actions() << editNote_ << dismissMatch_;
}

QList<QAction*> PairView::viewActions() const {
    return code_->actions() << why_;
}

void PairView::showPair(const Pair& pair) {
    if (wanted_ == PairMembers{pair.a, pair.b}) {
        return;
    }
    forget();
    wanted_ = {pair.a, pair.b};
    opening_.start(
        [analysis = case_.analysis(), pair](const Control&) {
            return std::make_shared<const Comparison>(analysis->sides[pair.a.value], analysis->sides[pair.b.value],
                                                      alignmentOf(*analysis, pair));
        },
        [this, pair](ComparisonPtr comparison) { present(pair, std::move(comparison)); });
}

void PairView::showMessage(const QString& message) {
    forget();
    message_->setText(message);
    setCurrentWidget(message_);
}

void PairView::forget() {
    opening_.cancel();
    note_->setPair(std::nullopt);
    note_->setReadOnly(true);
    decisions_->setPair(std::nullopt);
    evidence_->showNothing();
    spread_->setPair(std::nullopt);
    pair_.reset();
    wanted_.reset();
}

void PairView::present(const Pair& pair, ComparisonPtr comparison) {
    pair_ = pair;
    pair_->alignment = AlignmentPtr(comparison, &comparison->alignment());
    setCurrentIndex(1);
    decisions_->setPair(pair);
    note_->setPair(case_.keyOf(pair));
    note_->setReadOnly(false);
    code_->setTitles(case_.nameOf(pair.a), case_.nameOf(pair.b));
    code_->setComparison(std::move(comparison), dismissedMatches());
    // Last, so that their threads do not take the cores while a long file is loaded.
    evidence_->showPair(pair, pair_->alignment);
    spread_->setPair(pair_);
}

std::set<MatchId> PairView::dismissedMatches() const {
    std::set<MatchId> dismissed;
    const PairReview& review = case_.reviewOf(*pair_);
    const std::vector<Match>& matches = pair_->alignment->matches;
    for (std::size_t index = 0; !review.dismissedMatches.empty() && index < matches.size(); ++index) {
        if (review.isDismissed(*case_.results().analysis->cohort, *pair_, matches[index])) {
            dismissed.emplace(index);
        }
    }
    return dismissed;
}

void PairView::showMatchState() {
    const std::optional<MatchId> match = pair_ ? code_->currentMatch() : std::nullopt;
    dismissMatch_->setChecked(match && case_.reviewOf(*pair_).isDismissed(*case_.results().analysis->cohort, *pair_,
                                                                          pair_->alignment->matches[match->value]));
    dismissMatch_->setIconText(dismissMatch_->isChecked() ? tr("Match dismissed") : tr("Dismiss match"));
    spread_->setMatch(match);
}

void PairView::toggleMatch() {
    if (const std::optional<MatchId> match = code_->currentMatch(); pair_ && match) {
        PairReview review = case_.reviewOf(*pair_);
        review.setDismissed(*case_.results().analysis->cohort, *pair_, pair_->alignment->matches[match->value],
                            dismissMatch_->isChecked());
        case_.change(case_.keyOf(*pair_), std::move(review), tr("dismissing the match"));
    }
    showMatchState();
}

} // namespace kindred::ui
