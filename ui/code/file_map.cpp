#include "ui/code/file_map.h"

#include "report/content/wording.h"
#include "ui/kit/widgets.h"

#include <QMouseEvent>
#include <QPainter>
#include <numeric>

namespace kindred::ui {

namespace {

constexpr qreal mapMargin = 6;
constexpr qreal boxGap = 2;

} // namespace

FileMap::FileMap() {
    setObjectName("fileMap");
    setAccessibleName(tr("Map of the two students' files"));
    setFocusPolicy(Qt::TabFocus);
    setCursor(Qt::PointingHandCursor);
    setFont(scaledFont(font(), 0.88));
    onToolTip(this, [this](QPoint point) { return tipAt(point); });
    onKeys(this, {Qt::Key_Down}, [this] { step(1); });
    onKeys(this, {Qt::Key_Up}, [this] { step(ribbons_.size() - 1); });
}

void FileMap::setComparison(ComparisonPtr comparison) {
    comparison_ = std::move(comparison);
    ribbons_.clear();
    boxes_ = {};
    current_ = 0;
    for (std::size_t index = 0; comparison_ && index < comparison_->matchCount(); ++index) {
        const Match& match = comparison_->match(MatchId(index));
        auto ribbon = std::ranges::find_if(
            ribbons_, [&](const Ribbon& each) { return each.a == match.a.file && each.b == match.b.file; });
        if (ribbon == ribbons_.end()) {
            ribbon = ribbons_.insert(ribbon, {.a = match.a.file, .b = match.b.file, .longest = MatchId(index)});
        }
        ribbon->tokens += match.sharedTokens();
        if (match.sharedTokens() > comparison_->match(ribbon->longest).sharedTokens()) {
            ribbon->longest = MatchId(index);
        }
    }
    if (comparison_) {
        listBoxes(Hand::Left);
        listBoxes(Hand::Right);
    }
    setMinimumHeight(
        qCeil(static_cast<qreal>(std::max(boxes_.a.size(), boxes_.b.size())) * (fontMetrics().height() * 1.4 + boxGap) +
              2 * mapMargin));
    layOut();
}

void FileMap::listBoxes(Hand hand) {
    const std::vector<FileCoverage>& coverage =
        hand == Hand::Left ? comparison_->alignment().filesA : comparison_->alignment().filesB;
    std::vector<Box>& boxes = on(hand, boxes_);
    // A file stands level with its widest ribbon, so that few of them cross.
    std::map<FileId, const Ribbon*> widest;
    for (const Ribbon& ribbon : ribbons_) {
        const Ribbon*& known = widest[on(hand, ribbon)];
        known = known == nullptr || ribbon.tokens > known->tokens ? &ribbon : known;
    }
    Box rest;
    std::size_t others = 0;
    for (std::size_t index = 0; index < coverage.size(); ++index) {
        if (widest.contains(FileId(index))) {
            boxes.push_back({FileId(index), fromUtf8(comparison_->side(hand)[index].file->path), coverage[index]});
        } else if (coverage[index].own > 0) {
            rest.path = fromUtf8(comparison_->side(hand)[index].file->path);
            rest.tokens.own += coverage[index].own;
            ++others;
        }
    }
    std::ranges::sort(boxes, {}, [&widest](const Box& box) { return widest.at(*box.file); });
    if (others > 0) {
        rest.path = others == 1 ? rest.path : tr("%1 other files").arg(countWords(others));
        boxes.push_back(rest);
    }
}

QRectF FileMap::boxOf(Hand hand, FileId file) const {
    const auto box = std::ranges::find(on(hand, boxes_), file, &Box::file);
    return box == on(hand, boxes_).end() ? QRectF() : box->rect;
}

void FileMap::layOut() {
    // Each box has room for its name. What is left is shared out by size, on one scale for both sides.
    const qreal least = fontMetrics().height();
    const qreal boxWidth = (width() - 2 * mapMargin) * 0.42;
    qreal scale = std::numeric_limits<qreal>::max();
    for (const std::vector<Box>* boxes : {&boxes_.a, &boxes_.b}) {
        const double own = std::accumulate(boxes->begin(), boxes->end(), 1.0,
                                           [](double sum, const Box& box) { return sum + box.tokens.own; });
        scale = std::min(
            scale,
            std::max(0.0, height() - 2 * mapMargin - static_cast<qreal>(boxes->size()) * (least + boxGap)) / own);
    }
    struct End {
        qreal top = 0;
        qreal perToken = 0;
    };
    std::map<std::pair<Hand, std::optional<FileId>>, End> ends;
    for (const Hand hand : {Hand::Left, Hand::Right}) {
        qreal top = mapMargin;
        for (Box& box : on(hand, boxes_)) {
            box.rect = {hand == Hand::Left ? mapMargin : width() - mapMargin - boxWidth, top, boxWidth,
                        least + scale * box.tokens.own};
            ends[{hand, box.file}] = {top, box.rect.height() / std::max(box.tokens.own, 1U)};
            top = box.rect.bottom() + boxGap;
        }
    }
    const qreal left = mapMargin + boxWidth + boxGap;
    const qreal right = width() - left;
    const qreal middle = width() / 2.0;
    for (Ribbon& ribbon : ribbons_) {
        const auto take = [&](Hand hand) {
            End& end = ends[{hand, on(hand, ribbon)}];
            const qreal top = std::exchange(end.top, end.top + end.perToken * ribbon.tokens);
            return std::pair(top, std::max(end.top, top + 1.5));
        };
        const auto [topA, bottomA] = take(Hand::Left);
        const auto [topB, bottomB] = take(Hand::Right);
        ribbon.shape = QPainterPath({left, topA});
        ribbon.shape.cubicTo(middle, topA, middle, topB, right, topB);
        ribbon.shape.lineTo(right, bottomB);
        ribbon.shape.cubicTo(middle, bottomB, middle, bottomA, left, bottomA);
    }
    update();
}

void FileMap::markCurrent(MatchId match) {
    const Match& shown = comparison_->match(match);
    current_ = std::ranges::find_if(
                   ribbons_, [&](const Ribbon& each) { return each.a == shown.a.file && each.b == shown.b.file; }) -
               ribbons_.begin();
    setAccessibleDescription(
        fromUtf8(comparison_->fileOf(Hand::Left, match).path + " ↔ " + comparison_->fileOf(Hand::Right, match).path));
    revealCurrent();
    update();
}

void FileMap::revealCurrent() {
    auto* area = parentWidget() != nullptr ? qobject_cast<QScrollArea*>(parentWidget()->parentWidget()) : nullptr;
    if (area != nullptr && current_ < ribbons_.size()) {
        area->ensureVisible(0, qRound(boxOf(Hand::Left, ribbons_[current_].a).center().y()), 0, 30);
    }
}

const FileMap::Ribbon* FileMap::ribbonAt(QPointF point) const {
    const Ribbon* found = nullptr;
    for (const Ribbon& ribbon : ribbons_) {
        const bool there = ribbon.shape.intersects(QRectF(point - QPointF(2, 2), QSizeF(4, 4))) ||
                           boxOf(Hand::Left, ribbon.a).contains(point) || boxOf(Hand::Right, ribbon.b).contains(point);
        found = there && (found == nullptr || ribbon.tokens > found->tokens) ? &ribbon : found;
    }
    return found;
}

QString FileMap::tipAt(QPoint point) const {
    for (const Box& box : point.x() < width() / 2 ? boxes_.a : boxes_.b) {
        if (box.rect.contains(point)) {
            return tr("%1\n%2 of %3 matched")
                .arg(box.path, percentWords(box.tokens.share()), countWords(box.tokens.own, "token", "tokens"));
        }
    }
    return {};
}

void FileMap::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
    QMetaObject::invokeMethod(this, &FileMap::revealCurrent, Qt::QueuedConnection);
}

void FileMap::paintEvent(QPaintEvent* /*event*/) {
    const Theme& colours = theme();
    QPainter painter(this);
    painter.fillRect(rect(), colours.surface);
    if (!comparison_) {
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    QColor faint = colours.muted;
    faint.setAlphaF(0.3F);
    for (std::size_t index = 0; index < ribbons_.size(); ++index) {
        painter.fillPath(ribbons_[index].shape, index == current_ ? colours.accent : faint);
    }
    for (const Hand hand : {Hand::Left, Hand::Right}) {
        for (const Box& box : on(hand, boxes_)) {
            const bool current = current_ < ribbons_.size() && box.file == on(hand, ribbons_[current_]);
            QRectF matched = box.rect;
            matched.setHeight(box.rect.height() * box.tokens.share());
            painter.fillRect(box.rect, colours.tint(colours.muted, 0.12F));
            painter.fillRect(matched, colours.tint(colours.accent, 0.25F));
            if (current) {
                painter.setPen(QPen(hasFocus() ? colours.text : colours.accent, 1.5));
                painter.drawRect(box.rect);
            }
            const QRectF label = box.rect.adjusted(4, 0, -2, 0);
            const QString name = box.path.section('/', -1);
            const bool fits = fontMetrics().horizontalAdvance(name) <= label.width() || !name.contains('.');
            painter.setPen(box.file ? colours.text : colours.muted);
            painter.drawText(
                label, Qt::AlignVCenter,
                fontMetrics().elidedText(fits ? name : name.section('.', 0, -2), Qt::ElideRight, qCeil(label.width())));
        }
    }
}

void FileMap::mouseReleaseEvent(QMouseEvent* event) {
    if (const Ribbon* ribbon = ribbonAt(event->position())) {
        Q_EMIT matchChosen(ribbon->longest);
    }
}

void FileMap::step(std::size_t ribbons) {
    if (!ribbons_.empty()) {
        Q_EMIT matchChosen(ribbons_[(current_ + ribbons) % ribbons_.size()].longest);
    }
}

} // namespace kindred::ui
