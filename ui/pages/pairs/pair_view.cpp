#include "ui/pages/pairs/pair_view.h"

#include "analysis/rank/one_task.h"
#include "report/content/wording.h"
#include "ui/code/match_bar.h"
#include "ui/pages/pairs/pair_header.h"
#include "ui/pages/pairs/spread_button.h"
#include "ui/pages/parts/decisions.h"

#include <algorithm>

namespace kindred::ui {

PairView::PairView(OpenCase& openCase, Links& links) : case_(openCase), spread_(new SpreadButton(openCase, links)) {
    auto* exportPair = named(new QAction(icon("export"), tr("Export…"), this), "exportPair");
    exportPair->setToolTip(tr("Export the evidence for this pair"));
    QToolButton* more = makeToolButton(asSwitch(named(why_, "details"), tr("Details")), true, "quiet");
    header_ = new PairHeader(openCase, links, inRow({more, makeToolButton(exportPair, true)}));
    code_->bar()->addFact(spread_);
    pin_->setIconText(tr("Pin"));
    code_->bar()->addTool(makeToolButton(named(pin_, "pin"), true));
    code_->bar()->addTool(makeToolButton(asSwitch(named(showNearest_, "showNearest"), tr("Nearest unrelated")), true));
    code_->bar()->addTool(makeToolButton(asSwitch(named(dismissMatch_, "dismissMatch"), tr("Dismiss match")), true));
    code_->addColumn(nearest_);
    nearest_->hide();
    details_->hide();

    note_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    QBoxLayout* evidence = inRow({grow(evidence_, 9), grow({note_, Qt::AlignTop}, 2)}, {10, 0, 10, 6}, 12);
    QWidget* page = makeStack({header_, makeFrame(Frame::Header, evidence), grow(code_)});
    addWidget(message_);
    addWidget(page);
    offerWhileShown(page, actions());
    connect(why_, &QAction::toggled, details_, &QWidget::setVisible);
    connect(exportPair, &QAction::triggered, &links, &Links::toHandOver);
    connectParts();
}

void PairView::connectParts() {
    connect(pin_, &QAction::triggered, exhibits_, &ExhibitList::pinSelection);
    connect(exhibits_, &ExhibitList::exhibitPinned, this, [this] { why_->setChecked(true); });
    connect(showNearest_, &QAction::toggled, this, &PairView::showNearest);
    connect(code_, &SideBySide::currentMatchChanged, this, &PairView::showMatchState);
    connect(code_, &SideBySide::currentMatchChanged, this, &PairView::showNearest);
    connect(details_, &PairDetails::matchChosen, this, &PairView::goToMatch);
    connect(details_, &PairDetails::taskChosen, this, [this](TaskId task) {
        if (const std::optional<MatchId> match = strongestMatch(task)) {
            goToMatch(*match);
        }
    });
    for (const EvidenceText* text : {evidence_, reasons_}) {
        connect(text, &EvidenceText::nearestRequested, this, [this] { showNearest_->setChecked(true); });
        connect(text, &EvidenceText::telltaleChosen, this, [this](const Telltale& telltale) {
            code_->pointAt(Hand::Left, telltale.a.file, telltale.a.bytes);
            code_->pointAt(Hand::Right, telltale.b.file, telltale.b.bytes);
        });
    }
    connect(&case_, &OpenCase::opened, this, [this] { firstOfClass_ = true; });
    connect(&opening_, &Job::failed, this, &PairView::showMessage);
    connect(&searching_, &Job::failed, spread_, &SpreadButton::showUnknown);
    connect(&case_.indexes(), &ClassIndexes::failed, spread_, &SpreadButton::showUnknown);
    connect(&case_.indexes(), &ClassIndexes::ready, this, &PairView::findRarities);
    connect(&case_, &OpenCase::aboutToChange, this, [this] {
        forget();
        showEvidence({});
        code_->setTitles({}, {});
        code_->setComparison(nullptr);
    });
    connect(&case_, &OpenCase::reviewChanged, this, &PairView::showMatches);
}

QList<QAction*> PairView::reviewActions() const {
    return (header_->pairActions() << editNote_ << pin_ << dismissMatch_) + header_->actions();
}

QList<QAction*> PairView::viewActions() const {
    return code_->actions() << why_ << showNearest_;
}

std::optional<MatchId> PairView::currentMatch() const {
    return pair_ ? code_->currentMatch() : std::nullopt;
}

void PairView::focusCode() {
    code_->view(Hand::Left)->setFocus();
}

void PairView::showPair(const Pair& pair) {
    if (wanted_ == PairMembers{pair.a, pair.b}) {
        return;
    }
    forget();
    wanted_ = {pair.a, pair.b};
    struct Opened {
        ComparisonPtr comparison;
        EvidenceText::Content evidence;
    };
    opening_.start(
        [analysis = case_.analysis(), pair](const Control& control) {
            const ComparisonPtr comparison = comparisonOf(*analysis, pair, control);
            return Opened{comparison, {summaryOf(*analysis, pair, comparison->alignment())}};
        },
        [this, pair](Opened opened) {
            present(pair, std::move(opened.comparison));
            showEvidence(std::move(opened.evidence));
        });
}

void PairView::showEvidence(EvidenceText::Content content, std::span<const ShownExhibit> proposed) {
    if (pair_ && case_.reviewOf(*pair_).isAboutEarlierWork()) {
        const EarlierDecision& earlier = case_.reviewOf(*pair_).earlier.back();
        const QString what = signatureWords(
            earlier.decision == Decision::Undecided ? tr("Noted") : wordsFor(earlier.decision), earlier.decided);
        content.summary.notable.prepend(
            tr("About earlier work, which has changed since: %1. %2").arg(what, shortened(earlier.note, 200)));
    }
    exhibits_->setPair(pair_, proposed);
    evidence_->showContent(content);
    reasons_->showContent(content);
}

void PairView::showMessage(const QString& message) {
    forget();
    message_->setText(message);
    setCurrentWidget(message_);
}

void PairView::forget() {
    opening_.cancel();
    searching_.cancel();
    note_->setPair(std::nullopt);
    pair_.reset();
    wanted_.reset();
    wantedMatch_.reset();
    holders_.clear();
    spreads_.clear();
    header_->setPair(std::nullopt);
    details_->showNothing();
    exhibits_->setPair(std::nullopt);
    nearest_->showNothing();
    spread_->showUnknown(tr("Looking for others…"));
}

void PairView::present(const Pair& pair, ComparisonPtr comparison) {
    pair_ = pair;
    pair_->alignment = AlignmentPtr(comparison, &comparison->alignment());
    setCurrentIndex(1);
    header_->setPair(pair);
    note_->setPair(case_.keyOf(pair));
    code_->setTitles(case_.nameOf(pair.a), case_.nameOf(pair.b));
    code_->setComparison(std::move(comparison), shading(), openingMatch());
    showMatches();
    // Projects open with their map. After that the list must not change its height under the pointer.
    if (std::exchange(firstOfClass_, false)) {
        details_->showFirstTab();
        const std::size_t files = std::max(filesToList(code_->comparison()->side(Hand::Left)).size(),
                                           filesToList(code_->comparison()->side(Hand::Right)).size());
        why_->setChecked(files > std::max<std::size_t>(2, case_.analysis()->tasks.size()));
    }
    case_.preferences().setLastPair(case_.namedCohort(), {pair.a, pair.b});
    // Last, so that its threads do not take the cores while a long file is loaded.
    findRarities();
}

void PairView::findRarities() {
    if (!pair_ || !case_.indexes().get().spread) {
        return;
    }
    struct Found {
        std::vector<std::vector<Holder>> holders;
        std::vector<Spread> spreads;
        EvidenceText::Content evidence;
        std::vector<ShownExhibit> exhibits;
    };
    searching_.start(
        [analysis = case_.analysis(), pair = *pair_, indexes = case_.indexes().get()](const Control& control) {
            Found found{indexes.spread->holdersOf(pair, *pair.alignment, unhurried(control))};
            const Rarities rarities(*analysis, *indexes.spread);
            found.spreads = rarities.spreadsOf(pair, *pair.alignment);
            found.evidence = {summaryOf(*analysis, pair, *pair.alignment, found.spreads),
                              indexes.telltales->sharedBy(pair.a, pair.b),
                              analysis->levelOf(pair) == Level::Borderline && !found.spreads.empty() &&
                                  rarities.unrelatedTo(pair) > 0};
            // The index is of the whole class, which may be narrowed to one task.
            const std::vector<FileId> files = filesToList(analysis->sides[pair.a.value]);
            const std::vector<FileId> others = filesToList(analysis->sides[pair.b.value]);
            std::erase_if(found.evidence.telltales, [&](const Telltale& telltale) {
                return !std::ranges::binary_search(files, telltale.a.file) ||
                       !std::ranges::binary_search(others, telltale.b.file);
            });
            if (!found.spreads.empty()) {
                found.exhibits =
                    exhibitsOf(*analysis->cohort, pair, {}, *pair.alignment, found.spreads, found.evidence.telltales);
            }
            return found;
        },
        [this](Found found) {
            const std::optional<MatchId> opened = openingMatch();
            holders_ = std::move(found.holders);
            spreads_ = std::move(found.spreads);
            showEvidence(std::move(found.evidence), found.exhibits);
            // The longest match may prove to be common code. A reader who has moved on is left where they are.
            if (const std::optional<MatchId> strongest = openingMatch();
                strongest != opened && currentMatch() == opened) {
                code_->goToMatch(*strongest);
            }
            showMatches();
        });
}

std::optional<MatchId> PairView::strongestMatch(std::optional<TaskId> task) const {
    for (const std::size_t index : strongestFirst(*pair_->alignment, spreads_)) {
        if (!task || liesIn(case_.analysis()->tasks[task->value], *pair_, pair_->alignment->matches[index])) {
            return MatchId(index);
        }
    }
    return std::nullopt;
}

std::optional<MatchId> PairView::openingMatch() const {
    const std::optional<TaskScore> best = bestTaskOf(*pair_);
    const std::optional<MatchId> inTask = best ? strongestMatch(best->task) : std::nullopt;
    return wantedMatch_ ? wantedMatch_ : inTask ? inTask : strongestMatch(std::nullopt);
}

void PairView::goToMatch(MatchId match) {
    wantedMatch_ = match;
    if (pair_ && match.value < pair_->alignment->matches.size()) {
        code_->goToMatch(match);
    }
}

Shading PairView::shading() const {
    Shading shades{dismissedIn(*pair_->alignment, case_.namedCohort(), *pair_, case_.reviewOf(*pair_))};
    for (std::size_t index = 0; index < spreads_.size(); ++index) {
        if (spreads_[index].rarity() == Rarity::Common) {
            shades.common.emplace(index);
        }
        shades.rare[MatchId(index)] = {spreads_[index].rareA, spreads_[index].rareB};
    }
    return shades;
}

void PairView::showMatches() {
    if (pair_) {
        const Shading shades = shading();
        code_->setShading(shades);
        details_->showPair(*case_.analysis(), *pair_, code_->comparison(), spreads_, shades);
        showMatchState();
    }
}

void PairView::showMatchState() {
    const std::optional<MatchId> match = currentMatch();
    dismissMatch_->setChecked(match && case_.reviewOf(*pair_).isDismissed(case_.namedCohort(), *pair_,
                                                                          pair_->alignment->matches[match->value]));
    dismissMatch_->setIconText(dismissMatch_->isChecked() ? tr("Match dismissed") : tr("Dismiss match"));
    spread_->setVisible(match.has_value());
    if (!match) {
        return;
    }
    details_->markCurrent(*match);
    if (!spreads_.empty()) {
        spread_->showSpread(spreads_[match->value], holders_[match->value], pair_->a);
    }
}

void PairView::showNearest() {
    nearest_->setVisible(showNearest_->isChecked());
    if (const std::optional<MatchId> match = currentMatch(); match && showNearest_->isChecked()) {
        nearest_->showMatch(*pair_, *match);
    }
}

void PairView::toggleMatch() {
    if (const std::optional<MatchId> match = currentMatch()) {
        PairReview review = case_.reviewOf(*pair_);
        review.setDismissed(case_.namedCohort(), *pair_, pair_->alignment->matches[match->value],
                            dismissMatch_->isChecked());
        case_.change({.pairs = {{case_.keyOf(*pair_), std::move(review)}}}, tr("dismissing the match"));
    }
    showMatchState();
}

} // namespace kindred::ui
