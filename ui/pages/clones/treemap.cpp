#include "ui/pages/clones/treemap.h"

#include "report/content/wording.h"
#include "ui/kit/widgets.h"

#include <QMouseEvent>
#include <QPainter>

#include <algorithm>

namespace kindred::ui {
namespace {

QString wordsFor(const Folder& folder) {
    return tr("%1: %2 of %3 duplicated")
        .arg(fromUtf8(folder.path), percentWords(folder.share()),
             counted(folder.tokens, tr("1 token"), tr("%1 tokens")));
}

} // namespace

Treemap::Treemap() {
    setFocusPolicy(Qt::TabFocus);
    setAccessibleName(tr("Map of duplication"));
    setCursor(Qt::PointingHandCursor);
    setMinimumHeight(80);
    onToolTip(this,
              [this](QPoint point) { return folderAt(point) == nullptr ? QString() : wordsFor(*folderAt(point)); });
    onKeys(this, {Qt::Key_Right, Qt::Key_Down}, [this] { moveCursor(1); });
    onKeys(this, {Qt::Key_Left, Qt::Key_Up}, [this] { moveCursor(-1); });
    onKeys(this, {Qt::Key_Backspace}, [this] { goUp(); });
    onKeys(this, {Qt::Key_Return, Qt::Key_Enter, Qt::Key_Space}, [this] {
        if (!tiles_.empty()) {
            choose(&shown().children[cursor_]);
        }
    });
}

void Treemap::setRoot(std::shared_ptr<const Folder> root) {
    root_ = std::move(root);
    choose(root_.get());
}

void Treemap::goUp() {
    if (canGoUp()) {
        choose(trail_[trail_.size() - 2]);
    }
}

QRectF Treemap::tileOf(std::string_view path) const {
    const auto tile = std::ranges::find_if(tiles_, [&](const Tile& each) { return each.folder->path == path; });
    return tile == tiles_.end() ? QRectF() : tile->rect;
}

const Folder& Treemap::shown() const {
    return *trail_[trail_.size() - (canGoUp() && chosen()->children.empty() ? 2 : 1)];
}

void Treemap::choose(const Folder* folder) {
    trail_.assign(root_ ? 1 : 0, root_.get());
    cursor_ = 0;
    while (chosen() != folder) {
        const std::vector<Folder>& children = trail_.back()->children;
        const auto next =
            std::ranges::find_if(children, [&](const Folder& child) { return child.holds(folder->path); });
        cursor_ = next->children.empty() ? static_cast<std::size_t>(next - children.begin()) : 0;
        trail_.push_back(&*next);
    }
    layOut();
    moveCursor(0);
    Q_EMIT chosenChanged();
}

void Treemap::layOut() {
    tiles_.clear();
    if (!trail_.empty()) {
        addTiles(shown(), QRectF(rect()).adjusted(2, 2, -2, -2));
    }
    update();
}

// A squarified layout (Bruls, Huizing and van Wijk, 2000): a row along the shorter side grows for as long as that
// makes its worst tile more square.
void Treemap::addTiles(const Folder& folder, QRectF room) {
    const double scale = room.width() * room.height() / static_cast<double>(std::max<std::uint64_t>(folder.tokens, 1));
    const auto areaOf = [&](const Folder& child) { return static_cast<double>(child.tokens) * scale; };
    for (std::span<const Folder> rest = folder.children; !rest.empty() && room.width() > 0 && room.height() > 0;) {
        const bool isColumn = room.width() >= room.height();
        const double side = isColumn ? room.height() : room.width();
        const auto worst = [&](double area, const Folder& last) {
            const double square = area * area / (side * side);
            return std::max(areaOf(rest.front()) / square, square / areaOf(last));
        };
        double area = areaOf(rest.front());
        std::size_t count = 1;
        for (; count < rest.size() && worst(area + areaOf(rest[count]), rest[count]) <= worst(area, rest[count - 1]);
             ++count) {
            area += areaOf(rest[count]);
        }
        const double thickness = area / side;
        QPointF corner = room.topLeft();
        for (const Folder& child : rest.first(count)) {
            const double length = areaOf(child) / thickness;
            addTile(child, {corner, isColumn ? QSizeF(thickness, length) : QSizeF(length, thickness)});
            corner += isColumn ? QPointF(0, length) : QPointF(length, 0);
        }
        room.adjust(isColumn ? thickness : 0, isColumn ? 0 : thickness, 0, 0);
        rest = rest.subspan(count);
    }
}

void Treemap::addTile(const Folder& folder, const QRectF& rect) {
    const int heading = fontMetrics().height();
    const bool isOpen = !folder.children.empty() && rect.width() > heading * 2.5 && rect.height() > heading * 2.2;
    tiles_.push_back({&folder, rect, isOpen});
    if (isOpen) {
        addTiles(folder, rect.adjusted(2, heading + 1, -2, -2));
    }
}

const Folder* Treemap::folderAt(QPointF point) const {
    const auto tile =
        std::find_if(tiles_.rbegin(), tiles_.rend(), [&](const Tile& each) { return each.rect.contains(point); });
    return tile == tiles_.rend() ? nullptr : tile->folder;
}

void Treemap::resizeEvent(QResizeEvent* /*event*/) {
    layOut();
}

void Treemap::paintEvent(QPaintEvent* /*event*/) {
    const Theme& colours = theme();
    QPainter painter(this);
    painter.fillRect(rect(), colours.surface);
    painter.setFont(scaledFont(font(), 0.85));
    const QFontMetrics metrics = painter.fontMetrics();
    for (const Tile& tile : tiles_) {
        const QRectF inside =
            tile.rect.width() < 4 || tile.rect.height() < 4 ? tile.rect : tile.rect.adjusted(0, 0, -1, -1);
        const float share = tile.folder->share();
        painter.fillRect(inside, tile.isOpen ? colours.tint(colours.muted, 0.3F)
                                 : share == 0
                                     ? colours.tint(colours.muted, 0.1F)
                                     : colours.tint(colours.match(1), 0.14F + (colours.dark ? 0.5F : 0.86F) * share));
        const QRectF label = inside.adjusted(3, 1, -2, 0);
        if (label.width() > metrics.averageCharWidth() * 5 && label.height() >= metrics.height()) {
            painter.setPen(colours.text);
            painter.drawText(
                label, Qt::AlignTop,
                metrics.elidedText(fromUtf8(tile.folder->name), Qt::ElideRight, static_cast<int>(label.width())));
            if (!tile.isOpen && share > 0 && label.height() >= metrics.height() * 2) {
                painter.drawText(label.adjusted(0, metrics.height(), 0, 0), Qt::AlignTop, percentWords(share));
            }
        }
    }
    if (tiles_.empty()) {
        return;
    }
    painter.setPen(QPen(colours.accent, 2));
    painter.drawRect(tileOf(chosen()->path));
    if (hasFocus()) {
        painter.setPen(QPen(colours.text, 2, Qt::DotLine));
        painter.drawRect(tileOf(shown().children[cursor_].path));
    }
}

void Treemap::mouseReleaseEvent(QMouseEvent* event) {
    const Folder* folder = folderAt(event->position());
    if (event->button() != Qt::LeftButton || folder == chosen()) {
        goUp();
    } else if (folder != nullptr) {
        choose(folder);
    }
}

void Treemap::moveCursor(int direction) {
    if (!tiles_.empty()) {
        const std::vector<Folder>& children = shown().children;
        cursor_ = (cursor_ + children.size() + direction) % children.size();
        setAccessibleDescription(wordsFor(children[cursor_]));
        update();
    }
}

} // namespace kindred::ui
