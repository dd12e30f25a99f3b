#include "ui/code/side_by_side.h"

#include "ui/code/code_pane.h"
#include "ui/code/level_lines.h"
#include "ui/code/match_bar.h"
#include "ui/code/rename_chips.h"
#include "ui/code/ribbon_gutter.h"

#include <QScopedValueRollback>
#include <QScrollBar>

#include <algorithm>
#include <array>

namespace kindred::ui {
namespace {

constexpr std::array bothHands{Hand::Left, Hand::Right};
constexpr int rowsAboveMatch = 3;

MatchId longestMatch(const Comparison& comparison) {
    const std::vector<Match>& matches = comparison.alignment().matches;
    return MatchId(
        static_cast<std::size_t>(std::ranges::max_element(matches, {}, &Match::sharedTokens) - matches.begin()));
}

/// The row that the reader is taken to be at moves down from the top as the file is scrolled.
int readingRowOf(const CodeView& view) {
    const int top = view.verticalScrollBar()->value();
    return top + std::min(top, view.rowsOnScreen() / 3);
}

} // namespace

SideBySide::SideBySide()
    : panes_{new CodePane(Hand::Left), new CodePane(Hand::Right)}, gutter_(new RibbonGutter(panes_.a, panes_.b)),
      columns_(inRow({grow(panes_.a), gutter_, grow(panes_.b)})) {
    QAction* next = addAction(icon("next"), tr("&Next match"), this, [this] { step(1); });
    next->setShortcuts({Qt::Key_N, Qt::Key_F3});
    QAction* previous = addAction(icon("previous"), tr("&Previous match"), this, [this] { step(-1); });
    previous->setShortcuts({Qt::Key_P, Qt::SHIFT | Qt::Key_F3});
    fold_ = asSwitch(addAction(icon("fold"), tr("&Fold unmatched code"), Qt::Key_F));
    together_ = asSwitch(addAction(tr("Scroll both sides &together")));
    together_->setChecked(true);
    bar_ = new MatchBar(previous, next, fold_);
    fold_->setIconText(tr("Fold"));
    stack(this, {grow(columns_), bar_});

    offerWhileShown(this, actions());
    connectPane(Hand::Left);
    connectPane(Hand::Right);
    connect(fold_, &QAction::toggled, this, [this](bool folded) {
        const QScopedValueRollback guard(scrolling_, true);
        for (const Hand hand : bothHands) {
            view(hand)->setFolded(folded);
        }
        paddedFor_ = {};
        pad();
        if (current_) {
            goToMatch(*current_);
        }
    });
    connect(gutter_, &RibbonGutter::matchClicked, this, &SideBySide::goToMatch);
    connect(bar_->chips(), &RenameChips::clicked, this, [this](const Rename& rename) { lightRename(rename, true); });
    connect(bar_->chips(), &RenameChips::hovered, this,
            [this](const std::optional<Rename>& rename) { rename ? lightRename(*rename, false) : unlight(); });
}

void SideBySide::connectPane(Hand hand) {
    CodeView* own = view(hand);
    connect(on(hand, panes_), &CodePane::fileChosen, this, [this, hand](FileId file) { chooseFile(hand, file); });
    connect(own, &CodeView::clicked, this, [this, hand](std::uint32_t offset) { clickAt(hand, offset); });
    connect(own, &CodeView::hovered, this,
            [this, hand](std::optional<std::uint32_t> offset) { hoverAt(hand, offset); });
    connect(own->horizontalScrollBar(), &QScrollBar::valueChanged, this, [this, hand](int offset) {
        if (!scrolling_ && together_->isChecked()) {
            const QScopedValueRollback guard(scrolling_, true);
            view(opposite(hand))->horizontalScrollBar()->setValue(offset);
        }
    });
    connect(own, &CodeView::rewrapped, this, &SideBySide::keepPlace);
    connect(own, &CodeView::moved, thread_, qOverload<>(&QWidget::update));
    connect(own->verticalScrollBar(), &QScrollBar::valueChanged, this, [this, hand] { follow(hand); });
}

void SideBySide::resizeEvent(QResizeEvent* /*event*/) {
    // The gutter takes the odd pixel, or one line could wrap on one side only.
    gutter_->setFixedWidth(RibbonGutter::evenWidth + width() % 2);
}

CodeView* SideBySide::view(Hand hand) const {
    return on(hand, panes_)->view();
}

void SideBySide::setComparison(ComparisonPtr comparison, Shading shading, std::optional<MatchId> first) {
    const QScopedValueRollback guard(scrolling_, true);
    unlight();
    comparison_ = std::move(comparison);
    shading_ = std::move(shading);
    paddedFor_ = {};
    place_.reset();
    current_.reset();
    for (const Hand hand : bothHands) {
        on(hand, panes_)->setComparison(comparison_, shading_);
    }
    if (comparison_ && comparison_->matchCount() > 0) {
        goToMatch(first && first->value < comparison_->matchCount() ? *first : longestMatch(*comparison_));
        return;
    }
    for (const Hand hand : bothHands) {
        if (comparison_ && !comparison_->side(hand).empty()) {
            on(hand, panes_)->showFile(filesToList(comparison_->side(hand)).front());
        }
    }
    pad();
    setCurrent(std::nullopt);
}

void SideBySide::setTitles(const QString& left, const QString& right) {
    panes_.a->setTitle(left);
    panes_.b->setTitle(right);
}

void SideBySide::showCoverage(bool shown) {
    panes_.a->showCoverage(shown);
    panes_.b->showCoverage(shown);
}

void SideBySide::setShading(const Shading& shading) {
    if (shading == shading_) {
        return;
    }
    const QScopedValueRollback guard(scrolling_, true);
    shading_ = shading;
    panes_.a->setShading(shading);
    panes_.b->setShading(shading);
    gutter_->showMatches(comparison_, current_, shading_);
    keepPlace();
}

void SideBySide::addColumn(QWidget* column) {
    columns_->addWidget(column, 1);
}

void SideBySide::setCurrent(std::optional<MatchId> id) {
    if (id && id == current_) {
        return;
    }
    current_ = id;
    gutter_->showMatches(comparison_, current_, shading_);
    bar_->showMatch(comparison_.get(), current_);
    Q_EMIT currentMatchChanged();
}

void SideBySide::goToMatch(MatchId id) {
    const QScopedValueRollback guard(scrolling_, true);
    unlight();
    const MatchDetail& detail = comparison_->detail(id);
    for (const Hand hand : bothHands) {
        on(hand, panes_)->showFile(on(hand, comparison_->match(id)).file);
        view(hand)->reveal(on(hand, detail).bytes);
    }
    pad();
    // A match that starts near the top is shown with all that stands above it.
    const int row =
        std::max(view(Hand::Left)->rowOf(detail.a.bytes.begin), view(Hand::Right)->rowOf(detail.b.bytes.begin));
    level({detail.a.bytes, detail.b.bytes}, row < view(Hand::Left)->rowsOnScreen() / 3 ? row : rowsAboveMatch);
    setCurrent(id);
}

void SideBySide::pointAt(Hand hand, FileId file, ByteRange bytes) {
    fold_->setChecked(false);
    const QScopedValueRollback guard(scrolling_, true);
    on(hand, panes_)->showFile(file);
    pad();
    place_.reset();
    view(hand)->reveal(bytes);
    view(hand)->spotlight({&bytes, 1});
    if (const std::optional<MatchId> id = on(hand, panes_)->matchAt(bytes.begin)) {
        setCurrent(id);
    }
}

std::optional<SideBySide::Stretches> SideBySide::selection() const {
    const auto selected = [this](Hand hand) {
        return Stretch{*on(hand, panes_)->shownFile(), view(hand)->selectedBytes()};
    };
    const Hand hand = view(Hand::Left)->hasSelectedText() ? Hand::Left : Hand::Right;
    if (!view(hand)->hasSelectedText()) {
        return current_ ? std::optional(
                              Stretches{{comparison_->match(*current_).a.file, comparison_->detail(*current_).a.bytes},
                                        {comparison_->match(*current_).b.file, comparison_->detail(*current_).b.bytes}})
                        : std::nullopt;
    }
    if (view(opposite(hand))->hasSelectedText()) {
        return Stretches{selected(Hand::Left), selected(Hand::Right)};
    }
    const Stretch own = selected(hand);
    for (const MatchId id : comparison_->matchesIn(hand, own.file)) {
        if (on(hand, comparison_->detail(id)).bytes.overlaps(own.bytes)) {
            // Not the token after the selection, which may be on the next line.
            const std::size_t lastSign = view(hand)->file()->text.find_last_not_of(" \t\r\n", own.bytes.end - 1);
            const NameLink first = comparison_->counterpart(hand, id, own.bytes.begin);
            const NameLink last = comparison_->counterpart(hand, id, static_cast<std::uint32_t>(lastSign));
            const auto [from, to] = std::minmax(on(opposite(hand), first), on(opposite(hand), last));
            const Stretch other{on(opposite(hand), comparison_->match(id)).file, {from.begin, to.end}};
            return hand == Hand::Left ? Stretches{own, other} : Stretches{other, own};
        }
    }
    return std::nullopt;
}

void SideBySide::step(int direction) {
    if (current_) {
        const auto total = static_cast<std::int64_t>(comparison_->matchCount());
        goToMatch(MatchId(static_cast<std::size_t>((total + current_->value + direction) % total)));
    }
}

void SideBySide::chooseFile(Hand hand, FileId file) {
    const std::vector<MatchId>& ids = comparison_->matchesIn(hand, file);
    if (!ids.empty()) {
        goToMatch(ids.front());
        return;
    }
    const QScopedValueRollback guard(scrolling_, true);
    unlight();
    on(hand, panes_)->showFile(file);
    pad();
    place_.reset();
}

void SideBySide::clickAt(Hand hand, std::uint32_t offset) {
    const std::optional<MatchId> id = on(hand, panes_)->matchAt(offset);
    if (!id) {
        return;
    }
    const QScopedValueRollback guard(scrolling_, true);
    unlight();
    const NameLink link = comparison_->counterpart(hand, *id, offset);
    const int screenRow = view(hand)->rowOf(on(hand, link).begin) - view(hand)->firstVisibleLine();
    on(opposite(hand), panes_)->showFile(on(opposite(hand), comparison_->match(*id)).file);
    pad();
    level(link, screenRow);
    setCurrent(id);
    hoverAt(hand, offset);
}

void SideBySide::level(const NameLink& link, int screenRow) {
    const QScopedValueRollback guard(scrolling_, true);
    place_ = {link, screenRow};
    const int left = view(Hand::Left)->rowOf(link.a.begin);
    const int right = view(Hand::Right)->rowOf(link.b.begin);
    const int row = std::min({screenRow, left, right});
    view(Hand::Left)->setFirstVisibleLine(left - row);
    view(Hand::Right)->setFirstVisibleLine(right - row);
}

void SideBySide::pad() {
    const QScopedValueRollback guard(scrolling_, true);
    const std::pair shown{panes_.a->shownFile(), panes_.b->shownFile()};
    if (std::exchange(paddedFor_, shown) != shown && comparison_ && shown.first && shown.second) {
        padToLevel(*comparison_, {view(Hand::Left), *shown.first}, {view(Hand::Right), *shown.second});
    }
}

void SideBySide::keepPlace() {
    const QScopedValueRollback guard(scrolling_, true);
    CodeView* left = view(Hand::Left);
    const std::uint32_t offset = left->startOfRow(left->firstVisibleLine());
    const std::uint32_t otherOffset = view(Hand::Right)->startOfRow(view(Hand::Right)->firstVisibleLine());
    paddedFor_ = {};
    pad();
    if (const std::optional<Place> place = place_) {
        level(place->link, place->screenRow);
        return;
    }
    left->setFirstVisibleLine(left->rowOf(offset));
    const std::optional<int> top = levelTop(Hand::Left, current_);
    view(Hand::Right)
        ->setFirstVisibleLine(together_->isChecked() && top ? *top : view(Hand::Right)->rowOf(otherOffset));
}

std::optional<int> SideBySide::levelTop(Hand leader, std::optional<MatchId> id) const {
    if (!id || comparison_->levelLines(*id).empty() || panes_.a->shownFile() != comparison_->match(*id).a.file ||
        panes_.b->shownFile() != comparison_->match(*id).b.file) {
        return std::nullopt;
    }
    const auto levelRow = [&](Hand hand, LinePair lines) {
        // The match may begin far down a broken line.
        return std::max(view(hand)->rowOfLine(on(hand, lines)),
                        view(hand)->rowOf(on(hand, comparison_->detail(*id)).bytes.begin));
    };
    // Where padding has made the match one shape on both sides, any level line would do. Elsewhere the nearest does.
    const std::span<const LinePair> all = comparison_->levelLines(*id);
    const LinePair lines = *std::ranges::partition_point(all.begin(), all.end() - 1, [&](LinePair each) {
        return levelRow(leader, each) < readingRowOf(*view(leader));
    });
    return std::max(0, view(leader)->firstVisibleLine() + levelRow(opposite(leader), lines) - levelRow(leader, lines));
}

void SideBySide::follow(Hand leader) {
    const CodeView* own = view(leader);
    CodeView* other = view(opposite(leader));
    const int top = own->verticalScrollBar()->value();
    const int distance = top - std::exchange(on(leader, topRows_), top);
    if (scrolling_ || own->isWrapping() || !comparison_) {
        return;
    }
    place_.reset();
    const QScopedValueRollback guard(scrolling_, true);
    unlight();
    const std::uint32_t offset = own->startOfRow(readingRowOf(*own));
    const std::optional<MatchId> id = on(leader, panes_)->matchAt(offset);
    const std::optional<int> otherTop = levelTop(leader, id);
    if (otherTop) {
        setCurrent(id);
    }
    if (together_->isChecked()) {
        other->setFirstVisibleLine(otherTop.value_or(std::max(0, other->firstVisibleLine() + distance)));
    }
}

void SideBySide::hoverAt(Hand hand, std::optional<std::uint32_t> offset) {
    const std::optional<MatchId> id = offset ? on(hand, panes_)->matchAt(*offset) : std::nullopt;
    const std::optional<NameLink> link = id ? comparison_->nameAt(hand, *id, *offset) : std::nullopt;
    if (!link) {
        unlight();
    } else if (litName_ != link->a) {
        lightName(hand, *id, *link);
    }
}

void SideBySide::lightName(Hand hand, MatchId id, const NameLink& link) {
    unlight();
    litName_ = link.a;
    const NameUses uses = comparison_->usesOf(id, link);
    bool bothShown = true;
    for (const Hand each : bothHands) {
        if (on(each, panes_)->shownFile() == on(each, comparison_->match(id)).file) {
            view(each)->spotlight(on(each, uses));
        } else {
            bothShown = false;
        }
    }
    const std::string_view left = comparison_->spelling(Hand::Left, id, link);
    const std::string_view right = comparison_->spelling(Hand::Right, id, link);
    bar_->chips()->light(id == current_ ? left : std::string_view());
    if (bothShown) {
        const QString names =
            left == right ? tr("%1 on both sides").arg(fromUtf8(left)) : fromUtf8(left) + " → " + fromUtf8(right);
        thread_->connectNames({view(hand), on(hand, link)}, {view(opposite(hand)), on(opposite(hand), link)},
                              names + "  ·  " + counted(uses.a.size(), tr("once"), tr("%1 times")));
    }
}

void SideBySide::lightRename(const Rename& rename, bool scroll) {
    if (!current_) {
        return;
    }
    const MatchId id = *current_;
    const CodeView* left = view(Hand::Left);
    const std::uint32_t top = left->startOfRow(left->firstVisibleLine());
    // Of the name's uses, take the first that is not above the screen; a click takes the next one below the last.
    const std::uint32_t from = scroll && litName_ ? litName_->end : top;
    std::optional<NameLink> chosen;
    for (const NameLink& link : comparison_->detail(id).names) {
        const bool better = !chosen || (chosen->a.begin < from && link.a.begin >= from);
        if (better && comparison_->spelling(Hand::Left, id, link) == rename.from &&
            comparison_->spelling(Hand::Right, id, link) == rename.to) {
            chosen = link;
        }
    }
    if (!chosen) {
        return;
    }
    if (scroll) {
        goToMatch(id);
        level(*chosen, left->rowsOnScreen() / 3);
    }
    lightName(Hand::Left, id, *chosen);
}

void SideBySide::unlight() {
    if (litName_) {
        litName_.reset();
        thread_->hide();
        bar_->chips()->light({});
        for (const Hand hand : bothHands) {
            view(hand)->spotlight({});
        }
    }
}

} // namespace kindred::ui
