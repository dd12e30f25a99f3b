#include "ui/pages/parts/sharing_picture.h"

#include "report/content/wording.h"
#include "report/output/output.h"
#include "ui/kit/card.h"
#include "ui/kit/file_dialogs.h"
#include "ui/kit/widgets.h"
#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/levels.h"

#include <QBuffer>
#include <QMouseEvent>
#include <QPainter>
#include <ranges>

namespace kindred::ui {

namespace {

constexpr std::size_t mostLinks = 1500;
/// So few are laid out at once, and the picture does not blink. More could stall the window.
constexpr std::size_t mostQuickLinks = 100;
constexpr qreal partGap = 26;

int gravityOf(Decision decision) {
    constexpr std::array rising{Decision::Dismissed, Decision::Undecided, Decision::Discuss, Decision::Confirmed};
    return static_cast<int>(std::ranges::find(rising, decision) - rising.begin());
}

QPen penOf(const Sharing::Link& link) {
    if (link.decision == Decision::Dismissed) {
        return {levelColour(Level::Usual), 1.2, Qt::DashLine};
    }
    return {link.task ? theme().match(*link.task) : levelColour(link.level), link.level == Level::Strong ? 3.0 : 1.2};
}

} // namespace

SharingPicture::SharingPicture(Workspace& workspace) : workspace_(workspace) {
    setObjectName("picture");
    setAccessibleName(tr("Picture of who shares with whom"));
    setCursor(Qt::PointingHandCursor);
    onToolTip(this, [this](QPoint point) {
        const Sharing::Link* link = studentAt(point) ? nullptr : linkAt(point);
        return link == nullptr ? QString()
                               : tr("%1 and %2\n%3\n%4")
                                     .arg(sharing_.names[link->a], sharing_.names[link->b], link->description,
                                          wordsFor(link->decision));
    });
}

Card* SharingPicture::framed(const QWidgetList& moreTools) {
    QScrollArea* area = makeScrolling(this);
    area->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn); // Or its coming would change the rows, and make it go.
    const auto save = [this] {
        QImage image(size() * 2, QImage::Format_RGB32);
        image.setDevicePixelRatio(2);
        render(&image);
        askWhereToSave(window(), tr("Save the picture"), tr("Who shares with whom"), {tr("Picture"), "png"},
                       [this, image](const std::filesystem::path& file) {
                           workspace_.exportTo(file, [image](const std::filesystem::path& path, const Control&) {
                               QBuffer png;
                               image.save(&png, "PNG");
                               writeOutput(path, png.data().toStdString());
                           });
                       });
    };
    QPushButton* button = makeButton(tr("Save the picture…"), "savePicture", save, Button::Flat);
    return new Card(tr("Who shares with whom"), area, QWidgetList{button} + moreTools);
}

void SharingPicture::setSharing(Sharing sharing) {
    sharing_ = std::move(sharing);
    leftOut_ = sharing_.links.size() - std::min(sharing_.links.size(), mostLinks);
    sharing_.links.resize(sharing_.links.size() - leftOut_);
    decisions_.assign(sharing_.names.size(), Decision::Dismissed);
    std::vector<GraphEdge> edges;
    edges.reserve(sharing_.links.size());
    for (const Sharing::Link& link : sharing_.links) {
        edges.push_back({link.a, link.b});
        for (const std::size_t student : {link.a, link.b}) {
            decisions_[student] = std::ranges::max(decisions_[student], link.decision, {}, gravityOf);
        }
    }
    std::vector<QSizeF> sizes;
    for (QString& name : sharing_.names) {
        name = fontMetrics().elidedText(name, Qt::ElideRight, fontMetrics().averageCharWidth() * 40);
        sizes.emplace_back(fontMetrics().horizontalAdvance(name) + 16, fontMetrics().height() + 4);
    }
    const auto layOut = [sizes, edges](const Control& control) { return layOutGraph(sizes, edges, control); };
    layingOut_.cancel();
    if (edges.size() <= mostQuickLinks) {
        showParts(layOut({}));
    } else {
        showParts({});
        layingOut_.start(layOut, [this](std::vector<GraphPart> parts) { showParts(std::move(parts)); });
    }
}

void SharingPicture::showParts(std::vector<GraphPart> parts) {
    parts_ = std::move(parts);
    std::ranges::stable_sort(parts_, std::greater(),
                             [](const GraphPart& part) { return qRound(part.size.height() / partGap); });
    setAccessibleDescription(
        tr("%1, in %2")
            .arg(countWords(sharing_.links.size(), "link", "links"), countWords(parts_.size(), "cluster", "clusters")));
    fit();
}

qreal SharingPicture::pack(qreal rowWidth) {
    // Each part goes to the highest place that has room for it, so small ones fill the room beside a large one.
    boxes_.assign(sharing_.names.size(), {});
    std::vector<QRectF> taken;
    std::vector<QPointF> corners{{}};
    qreal bottom = 0;
    for (const GraphPart& part : parts_) {
        const QSizeF size = part.size + QSizeF(partGap, partGap);
        const auto corner = std::ranges::find_if(corners, [&](QPointF each) {
            return each.x() + size.width() <= rowWidth && std::ranges::none_of(taken, [&](const QRectF& other) {
                       return other.intersects({each + QPointF(0.5, 0.5), size - QSizeF(1, 1)});
                   });
        });
        const QRectF& room = taken.emplace_back(corner == corners.end() ? QPointF(0, bottom) : *corner, size);
        corners.insert(corners.end(), {room.topRight(), room.bottomLeft(), QPointF(0, room.bottom())});
        // Trying again the corners that are covered would take cubic time.
        std::erase_if(corners, [&room](QPointF each) { return room.contains(each + QPointF(0.75, 0.75)); });
        std::ranges::sort(corners, {}, [](QPointF each) { return std::pair(each.y(), each.x()); });
        bottom = std::max(bottom, room.bottom());
        for (std::size_t index = 0; index < part.nodes.size(); ++index) {
            boxes_[part.nodes[index]] = part.boxes[index].translated(room.topLeft() + QPointF(partGap, partGap) / 2);
        }
    }
    return bottom;
}

void SharingPicture::fit() {
    // It shrinks to be all in sight, but not so far that names cannot be read.
    constexpr qreal smallestScale = 0.72;
    const int top = paintKey(nullptr);
    const int room = parentWidget() != nullptr ? parentWidget()->height() - top : height();
    qreal scale = 1.45;
    for (const GraphPart& part : parts_) {
        scale = std::min(scale, std::max(width(), 1) / (part.size.width() + partGap));
    }
    while (pack(width() / scale) * scale > room && scale > smallestScale) {
        scale -= 0.06;
    }
    const qreal needed = pack(width() / scale) * scale;
    toScreen_ = QTransform::fromTranslate(0, top).scale(scale, scale);
    setMinimumHeight(top + qCeil(needed));
    update();
}

QRectF SharingPicture::boxOf(std::size_t student) const {
    return toScreen_.mapRect(boxes_[student]);
}

std::optional<std::size_t> SharingPicture::studentAt(QPoint point) const {
    const auto box =
        std::ranges::find_if(boxes_, [&](const QRectF& each) { return toScreen_.mapRect(each).contains(point); });
    return box == boxes_.end() ? std::nullopt : std::optional<std::size_t>(box - boxes_.begin());
}

const Sharing::Link* SharingPicture::linkAt(QPoint point) const {
    const auto distance = [&](const Sharing::Link& link) {
        const QLineF line = toScreen_.map(lineOf(link));
        const QPointF along = line.p2() - line.p1();
        return QLineF(point,
                      line.pointAt(std::clamp(
                          QPointF::dotProduct(point - line.p1(), along) / QPointF::dotProduct(along, along), 0.0, 1.0)))
            .length();
    };
    const auto nearest = std::ranges::min_element(sharing_.links, {}, distance);
    return nearest != sharing_.links.end() && distance(*nearest) < 7 ? &*nearest : nullptr;
}

void SharingPicture::resizeEvent(QResizeEvent* /*event*/) {
    fit();
}

int SharingPicture::paintKey(QPainter* painter) const {
    const int lineHeight = fontMetrics().height() + 3;
    QRect entry(6, 0, 0, lineHeight);
    const auto add = [&](const QString& text, const QPen& pen, const QIcon& sign = {}) {
        const int needed = fontMetrics().horizontalAdvance(text) + 36;
        entry = entry.right() + needed > width() ? QRect(6, entry.bottom() + 1, needed, lineHeight)
                                                 : QRect(entry.right() + 1, entry.top(), needed, lineHeight);
        if (painter != nullptr) {
            painter->setPen(pen);
            painter->drawLine(entry.left(), entry.center().y() + 1, entry.left() + 16, entry.center().y() + 1);
            sign.paint(painter, {entry.left() + 3, entry.top(), 14, lineHeight});
            painter->setPen(theme().muted);
            painter->drawText(entry.adjusted(21, 0, 0, 0), Qt::AlignVCenter, text);
        }
    };
    for (const Level level : {Level::Strong, Level::Flagged}) {
        QPen pen = penOf({.level = level});
        pen.setColor(sharing_.tasks.empty() ? pen.color() : theme().muted);
        add(wordsFor(level), pen);
    }
    for (std::size_t task = 0; std::cmp_less(task, sharing_.tasks.size()); ++task) {
        if (std::ranges::count(sharing_.links, task, &Sharing::Link::task) > 0) {
            add(sharing_.tasks[task], penOf({.level = Level::Strong, .task = task}));
        }
    }
    for (const Decision decision : {Decision::Confirmed, Decision::Discuss, Decision::Dismissed}) {
        if (std::ranges::count(sharing_.links, decision, &Sharing::Link::decision) > 0) {
            add(wordsFor(decision), Qt::NoPen, decisionIcon(decision));
        }
    }
    if (leftOut_ > 0) {
        add(tr("%1 weaker links are not drawn").arg(countWords(leftOut_)), Qt::NoPen);
    }
    return entry.bottom() + 4;
}

void SharingPicture::paintLabels(QPainter& painter) const {
    painter.setFont(scaledFont(font(), 0.8));
    painter.setPen(theme().text);
    std::vector<QRectF> taken = boxes_;
    for (const Sharing::Link& link : sharing_.links) {
        QRectF label(0, 0, painter.fontMetrics().horizontalAdvance(link.label) + 4, painter.fontMetrics().ascent());
        label.moveCenter(lineOf(link).center());
        if (!link.label.isEmpty() &&
            std::ranges::none_of(taken, [&label](const QRectF& other) { return other.intersects(label); })) {
            painter.fillRect(label, theme().surface);
            painter.drawText(label, Qt::AlignCenter | Qt::TextDontClip, link.label);
            taken.push_back(label.adjusted(-30, -20, 30, 20));
        }
    }
    painter.setFont(font());
}

void SharingPicture::paintEvent(QPaintEvent* /*event*/) {
    const Theme& colours = theme();
    QPainter painter(this);
    painter.fillRect(rect(), colours.surface);
    if (parts_.empty()) {
        painter.setPen(colours.muted);
        painter.drawText(rect(), Qt::AlignCenter | Qt::TextWordWrap,
                         sharing_.links.empty() ? tr("No two students are flagged together.") : tr("Drawing…"));
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    paintKey(&painter);
    painter.setTransform(toScreen_, true);
    for (const Sharing::Link& link : std::views::reverse(sharing_.links)) {
        painter.setPen(penOf(link));
        painter.drawLine(lineOf(link));
    }
    paintLabels(painter);
    for (std::size_t student = 0; student < boxes_.size(); ++student) {
        const QRectF& box = boxes_[student];
        const Decision decision = decisions_[student];
        if (!box.isEmpty()) {
            const bool confirmed = decision == Decision::Confirmed;
            paintBadge(painter, box, box.height() / 2, confirmed ? colours.danger : colours.tint(colours.muted, 0.5F),
                       confirmed ? colours.tint(colours.danger, 0.1F) : colours.window,
                       decision == Decision::Dismissed ? colours.muted : colours.text, sharing_.names[student]);
            decisionIcon(decision).paint(&painter, QRect(box.topRight().toPoint() - QPoint(9, 7), QSize(14, 14)));
        }
    }
}

void SharingPicture::mouseReleaseEvent(QMouseEvent* event) {
    if (const std::optional<std::size_t> student = studentAt(event->pos())) {
        Q_EMIT studentChosen(*student);
    } else if (const Sharing::Link* link = linkAt(event->pos())) {
        Q_EMIT linkChosen(link->a, link->b);
    }
}

} // namespace kindred::ui
