#include "ui/pages/overview/group_map.h"

#include "report/content/wording.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"
#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/levels.h"

#include <QPainter>
#include <QScrollBar>
#include <QStyledItemDelegate>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace kindred::ui {
namespace {

constexpr std::size_t mostNamedMembers = 12;

/// On a circle of radius 1.
struct Sketch {
    struct Line {
        QLineF ends;
        Level level = Level::Flagged;
    };

    std::vector<QPointF> dots;
    std::vector<Line> lines; ///< The weakest first, so that the best lie on top.
    Decision decision = Decision::Undecided;
    QString names; ///< Shown where there is room.
};

Sketch sketchOf(const Analysis& analysis, const ReviewedGroup& group) {
    constexpr std::size_t mostLines = 300; // More would only fill the circle.
    Sketch sketch{.decision = group.decision, .names = listOfNames(*analysis.cohort, group.members, mostNamedMembers)};
    for (std::size_t index = 0; index < group.members.size(); ++index) {
        const double turn =
            2 * std::numbers::pi * static_cast<double>(index) / static_cast<double>(group.members.size());
        sketch.dots.push_back(group.members.size() == 2 ? QPointF(std::cos(turn), 0)
                                                        : QPointF(std::sin(turn), -std::cos(turn)));
    }
    const auto dotOf = [&](SubmissionId id) {
        return sketch.dots[std::ranges::lower_bound(group.members, id) - group.members.begin()];
    };
    for (std::size_t index = std::min(group.links.size(), mostLines); index-- > 0;) {
        const Pair& link = group.links[index];
        sketch.lines.push_back({{dotOf(link.a), dotOf(link.b)},
                                group.decision == Decision::Dismissed ? Level::Usual : analysis.levelOf(link)});
    }
    return sketch;
}

class SketchDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& /*index*/) const override {
        return {side + 8, side + option.fontMetrics.height() + 2};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const Theme& colours = theme();
        const Sketch& sketch = sketches[static_cast<std::size_t>(index.row())];
        const auto size = static_cast<qreal>(sketch.dots.size());
        const qreal radius = (side / 2.0 - 10) * std::min(1.0, 0.3 + size / 12);
        const QPointF centre(QRectF(option.rect).center().x(), option.rect.top() + side / 2.0);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(Qt::NoPen);
        painter->setBrush(option.state.testAnyFlags(QStyle::State_MouseOver | QStyle::State_HasFocus)
                              ? colours.selection
                              : colours.window);
        painter->drawRoundedRect(option.rect.adjusted(2, 2, -2, -2), 8, 8);
        for (const Sketch::Line& line : sketch.lines) {
            painter->setPen(QPen(levelColour(line.level), std::clamp(5 / size, 0.4, 2.0)));
            painter->drawLine(centre + line.ends.p1() * radius, centre + line.ends.p2() * radius);
        }
        painter->setPen(Qt::NoPen);
        painter->setBrush(sketch.decision == Decision::Dismissed ? colours.muted : colours.text);
        const qreal dotRadius = std::clamp(radius * 2 / size, 1.0, 3.5);
        for (const QPointF dot : sketch.dots) {
            painter->drawEllipse(centre + dot * radius, dotRadius, dotRadius);
        }
        decisionIcon(sketch.decision).paint(painter, {option.rect.right() - 20, option.rect.top() + 5, 15, 15});
        painter->setPen(colours.muted);
        painter->drawText(option.rect.adjusted(8, 4, 0, 0), QString::number(index.row() + 1));
        painter->drawText(option.rect.adjusted(0, 0, 0, -4), Qt::AlignHCenter | Qt::AlignBottom,
                          option.fontMetrics.horizontalAdvance(sketch.names) < side ? sketch.names
                                                                                    : index.data().toString());
        painter->restore();
    }

    std::vector<Sketch> sketches;
    int side = 0;
};

} // namespace

GroupMap::GroupMap() {
    setObjectName("groupMap");
    setAccessibleName(tr("Groups"));
    setViewMode(IconMode);
    setMovement(Static);
    setResizeMode(Adjust);
    setSelectionMode(NoSelection);
    setMouseTracking(true);
    viewport()->setCursor(Qt::PointingHandCursor);
    setItemDelegate(new SketchDelegate(this));
    const auto request = [this](const QModelIndex& index) {
        Q_EMIT groupChosen(static_cast<std::size_t>(index.row()));
    };
    connect(this, &QListWidget::clicked, this, request);
    connect(this, &QListWidget::activated, this, request);
}

void GroupMap::showGroups(const Analysis& analysis, const std::vector<ReviewedGroup>& groups) {
    auto* painter = static_cast<SketchDelegate*>(itemDelegate());
    clear();
    painter->sketches.clear();
    const std::size_t total = progressOf(groups).groups;
    for (std::size_t index = 0; index < total; ++index) {
        const ReviewedGroup& group = groups[index];
        painter->sketches.push_back(sketchOf(analysis, group));
        const QString title = tr("Group %1").arg(index + 1);
        const QString students = countWords(group.members.size(), "student", "students");
        const QString about = title + ", " + students + ", " + wordsFor(group.decision).toLower();
        auto* item = new QListWidgetItem(students);
        item->setData(Qt::AccessibleTextRole, about);
        item->setToolTip(plainToolTip(about + '\n' + listOfNames(*analysis.cohort, group.members, mostNamedMembers)));
        addItem(item);
    }
    fitPictures();
}

void GroupMap::fitPictures() {
    constexpr int largest = 190;
    const int smallest = fontMetrics().horizontalAdvance(countWords(10, "student", "students"));
    const int across = width() - verticalScrollBar()->sizeHint().width() - 4;
    int side = largest;
    while (side > smallest && (across / (side + 8)) * (height() / (side + fontMetrics().height() + 2)) < count()) {
        side -= 2;
    }
    static_cast<SketchDelegate*>(itemDelegate())->side = side;
    doItemsLayout();
}

void GroupMap::resizeEvent(QResizeEvent* event) {
    QListWidget::resizeEvent(event);
    fitPictures();
}

void GroupMap::paintEvent(QPaintEvent* event) {
    QListWidget::paintEvent(event);
    if (count() == 0) {
        QPainter painter(viewport());
        painter.setPen(theme().muted);
        painter.drawText(viewport()->rect(), Qt::AlignCenter | Qt::TextWordWrap,
                         tr("No two students are flagged together, so there are no groups."));
    }
}

} // namespace kindred::ui
