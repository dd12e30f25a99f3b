#include "ui/code/rename_chips.h"

#include "ui/kit/widgets.h"

#include <QFontDatabase>
#include <QMouseEvent>
#include <QPainter>

namespace kindred::ui {
namespace {

constexpr int chipGap = 5;
constexpr int chipPadding = 7;
constexpr std::size_t mostListed = 300;

QString textOf(const Rename& rename) {
    return fromUtf8(rename.from) + " → " + fromUtf8(rename.to);
}

} // namespace

RenameChips::RenameChips() : codeFont_(QFontDatabase::systemFont(QFontDatabase::FixedFont)) {
    codeFont_.setPointSizeF(font().pointSizeF());
    setMouseTracking(true);
    setFocusPolicy(Qt::TabFocus);
    setAccessibleName(tr("Renamed names"));
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    onKeys(this, {Qt::Key_Space, Qt::Key_Return}, [this] { listAll(); });
}

QSize RenameChips::sizeHint() const {
    return {200, fontMetrics().height() + 8};
}

void RenameChips::setRenames(std::vector<Rename> renames, const QString& otherwise) {
    renames_ = std::move(renames);
    otherwise_ = otherwise;
    lit_.clear();
    QStringList spoken;
    for (std::size_t index = 0; index < std::min(renames_.size(), mostListed); ++index) {
        spoken << textOf(renames_[index]);
    }
    setAccessibleDescription(renames_.empty() ? otherwise : spoken.join(", "));
    update();
}

void RenameChips::light(std::string_view from) {
    lit_ = from;
    update();
}

std::vector<QRect> RenameChips::chipRects() const {
    const QFontMetrics metrics(codeFont_);
    const int moreWidth = moreRect({}).width() + chipGap;
    std::vector<QRect> chips;
    int left = 0;
    for (const Rename& rename : renames_) {
        const int chipWidth = metrics.horizontalAdvance(textOf(rename)) + 2 * chipPadding;
        if (left + chipWidth + (&rename == &renames_.back() ? 0 : moreWidth) > width()) {
            break;
        }
        chips.emplace_back(left, 0, chipWidth, height());
        left += chipWidth + chipGap;
    }
    return chips;
}

QRect RenameChips::moreRect(const std::vector<QRect>& chips) const {
    return {chips.empty() ? 0 : chips.back().right() + 1 + chipGap, 0,
            fontMetrics().horizontalAdvance(tr("All %1…").arg(renames_.size())) + 2 * chipPadding, height()};
}

void RenameChips::paintEvent(QPaintEvent* /*event*/) {
    const Theme& colours = theme();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (renames_.empty()) {
        painter.setPen(colours.muted);
        painter.drawText(rect(), Qt::AlignVCenter, fontMetrics().elidedText(otherwise_, Qt::ElideRight, width()));
        return;
    }
    const std::vector<QRect> chips = chipRects();
    if (chips.size() < renames_.size()) {
        painter.setPen(colours.accent);
        painter.drawText(moreRect(chips), Qt::AlignCenter, tr("All %1…").arg(renames_.size()));
    }
    painter.setFont(codeFont_);
    for (std::size_t index = 0; index < chips.size(); ++index) {
        const bool lit = renames_[index].from == lit_;
        paintBadge(painter, QRectF(chips[index]).adjusted(0.5, 0.5, -0.5, -0.5), 5,
                   hasFocus() ? colours.accent : colours.border, lit ? colours.spotlight : colours.window,
                   lit ? QColor(Qt::black) : colours.text, textOf(renames_[index]));
    }
}

std::optional<Rename> RenameChips::renameAt(QPoint point) const {
    const std::vector<QRect> chips = chipRects();
    for (std::size_t index = 0; index < chips.size(); ++index) {
        if (chips[index].contains(point)) {
            return renames_[index];
        }
    }
    return std::nullopt;
}

void RenameChips::mouseMoveEvent(QMouseEvent* event) {
    setCursor(renames_.empty() ? Qt::ArrowCursor : Qt::PointingHandCursor);
    Q_EMIT hovered(renameAt(event->pos()));
}

void RenameChips::mousePressEvent(QMouseEvent* event) {
    if (const std::optional<Rename> rename = renameAt(event->pos())) {
        Q_EMIT clicked(*rename);
    } else {
        listAll();
    }
}

void RenameChips::leaveEvent(QEvent* /*event*/) {
    Q_EMIT hovered(std::nullopt);
}

void RenameChips::listAll() {
    if (renames_.empty()) {
        return;
    }
    QMenu* menu = makePopup(this);
    menu->setFont(codeFont_);
    for (std::size_t index = 0; index < std::min(renames_.size(), mostListed); ++index) {
        const Rename& rename = renames_[index];
        QAction* entry =
            menu->addAction(withoutMnemonic(textOf(rename)) + '\t' + counted(rename.uses, tr("once"), tr("%1 times")));
        connect(entry, &QAction::hovered, this, [this, rename] { Q_EMIT hovered(rename); });
        connect(entry, &QAction::triggered, this, [this, rename] { Q_EMIT clicked(rename); });
    }
    if (renames_.size() > mostListed) {
        menu->addAction(tr("and %1 more").arg(renames_.size() - mostListed))->setEnabled(false);
    }
    menu->popup(mapToGlobal(moreRect(chipRects()).topLeft() - QPoint(0, menu->sizeHint().height())));
}

} // namespace kindred::ui
