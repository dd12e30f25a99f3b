#include "ui/pages/groups/member_table.h"

#include "report/content/wording.h"
#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/hand_in.h"
#include "ui/pages/parts/levels.h"
#include "ui/workspace/open_case.h"

#include <QHeaderView>
#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <set>
#include <utility>

namespace kindred::ui {
namespace {

constexpr int decisionColumn = 1;
constexpr int closestColumn = 2;
constexpr int scoreColumn = 3;
constexpr int linksColumn = 4;
constexpr int handInColumn = 5;
constexpr int pictureColumn = 6;

} // namespace

MemberTable::MemberTable(const OpenCase& openCase, Links& links)
    : RowTable("members", tr("Members"),
               {tr("Student"), tr("Decision"), tr("Closest to"), tr("Score"), tr("Linked to"), tr("Handed in"),
                tr("Who shares with whom, in the same order across")},
               pictureColumn),
      case_(openCase), links_(links) {
    makeCompact();
    setSortingEnabled(false); // The picture has the members in their own order.
    allowSeveral();
    onToolTip(viewport(), [this](QPoint point) { return tipAt(point); });
    connect(this, &RowTable::opened, this, [this](std::size_t id) {
        const auto member = std::ranges::find(members_, SubmissionId(id), &GroupMember::student);
        Q_EMIT links_.toPair(member->student, member->closest);
    });
}

void MemberTable::showGroup(const ReviewedGroup& group) {
    members_ = membersOf(case_.namedCohort(), case_.review(), group);
    scores_.clear();
    std::set<SubmissionId> listed;
    for (const GroupMember& member : members_) {
        listed.insert(member.student);
    }
    const auto add = [&](const Pair& pair) {
        if (listed.contains(pair.a) && listed.contains(pair.b)) {
            scores_[{pair.a, pair.b}] = {pair.score, case_.analysis()->levelOf(pair),
                                         case_.reviewOf(pair).decision == Decision::Dismissed};
        }
    };
    // The students of a loose link also have pairs within their own groups.
    for (const ReviewedGroup& each : case_.groups()) {
        std::ranges::for_each(each.links, add);
        std::ranges::for_each(each.dropped, add);
    }
    std::vector<Row> rows;
    for (const GroupMember& member : members_) {
        const bool left = member.decision == Decision::Dismissed;
        rows.push_back(
            {member.student.value,
             {{case_.nameOf(member.student)},
              decisionCell(member.decision),
              {case_.nameOf(member.closest)},
              {scoreWords(member.score)},
              {member.links == 0 ? QString() : tr("%1 of %2").arg(member.links).arg(group.members.size() - 1)},
              handInCell((*case_.analysis()->cohort)[member.student])},
             {},
             left});
        rows.back().cells.emplace_back();
    }
    setRows(std::move(rows));
    loose_ = group.loose;
    chooseColumns();
    updateGeometry();
}

void MemberTable::chooseColumns() {
    if (members_.empty()) {
        return;
    }
    const auto isUndecided = [](const GroupMember& member) { return member.decision == Decision::Undecided; };
    setColumnHidden(decisionColumn, std::ranges::all_of(members_, isUndecided));
    for (const int column : {closestColumn, scoreColumn, pictureColumn}) {
        setColumnHidden(column, members_.size() == 2);
    }
    setColumnHidden(linksColumn, members_.size() == 2 || loose_);
    setColumnHidden(handInColumn, !members_.front().handInPlace);
    // The picture says the same as these, so they can give way to it.
    constexpr int narrowestCell = 12;
    const int needed = std::min(static_cast<int>(members_.size()) * narrowestCell + 10, width() / 3);
    for (const int column : {linksColumn, scoreColumn, handInColumn, closestColumn}) {
        if (members_.size() > 2 && width() - horizontalHeader()->sectionPosition(pictureColumn) < needed) {
            hideColumn(column);
        }
    }
}

void MemberTable::resizeEvent(QResizeEvent* event) {
    RowTable::resizeEvent(event);
    chooseColumns();
}

QSize MemberTable::sizeHint() const {
    return {400, horizontalHeader()->sizeHint().height() + verticalHeader()->length() + 2};
}

QRectF MemberTable::cellOf(std::size_t row, std::size_t column) const {
    const qreal widest = fontMetrics().horizontalAdvance("0.00") + 16;
    const qreal cellWidth = std::min(widest, (columnWidth(pictureColumn) - 10.0) / static_cast<qreal>(members_.size()));
    return {columnViewportPosition(pictureColumn) + 8 + cellWidth * static_cast<qreal>(column),
            static_cast<qreal>(rowViewportPosition(static_cast<int>(row))), cellWidth,
            static_cast<qreal>(rowHeight(0))};
}

PairMembers MemberTable::membersAt(std::size_t row, std::size_t column) const {
    const auto [a, b] = std::minmax(members_[row].student, members_[column].student);
    return {a, b};
}

std::optional<PairMembers> MemberTable::pairAt(QPoint point) const {
    const int row = rowAt(point.y());
    for (std::size_t column = 0; row >= 0 && members_.size() > 2 && column < members_.size(); ++column) {
        if (std::cmp_not_equal(row, column) && cellOf(row, column).contains(point)) {
            return membersAt(row, column);
        }
    }
    return std::nullopt;
}

void MemberTable::paintCell(QPainter& painter, std::size_t row, std::size_t column) const {
    const Theme& colours = theme();
    const QRectF whole = cellOf(row, column);
    const QRectF cell = whole.adjusted(0, 0, whole.width() > 5 ? -1 : 0, -1);
    QString text;
    if (row == column) {
        const std::optional<std::size_t> place = members_[row].handInPlace;
        text = place ? countWords(*place) : QString("•");
    } else if (const auto link = scores_.find(membersAt(row, column)); link == scores_.end()) {
        painter.fillRect(cell, colours.window);
    } else {
        const QColor colour = levelColour(link->second.dismissed ? Level::Usual : link->second.level);
        // Never so deep that the score cannot be read on it.
        painter.fillRect(cell, colours.tint(colour, 0.12F + 0.55F * link->second.score));
        text = scoreWords(link->second.score);
    }
    const auto fits = [&] { return painter.fontMetrics().horizontalAdvance(text) + 4 < cell.width(); };
    if (!fits() && text.startsWith('0')) {
        text.remove(0, 1);
    }
    if (fits()) {
        painter.setPen(row == column ? colours.muted : colours.text);
        painter.drawText(cell, Qt::AlignCenter, text);
    }
}

void MemberTable::paintEvent(QPaintEvent* event) {
    RowTable::paintEvent(event);
    if (isColumnHidden(pictureColumn)) {
        return;
    }
    QPainter painter(viewport());
    painter.setFont(scaledFont(font(), 0.85));
    for (std::size_t row = std::max(0, rowAt(0)); row < members_.size() && cellOf(row, 0).top() < viewport()->height();
         ++row) {
        for (std::size_t column = 0; column < members_.size(); ++column) {
            paintCell(painter, row, column);
        }
    }
}

void MemberTable::mouseReleaseEvent(QMouseEvent* event) {
    RowTable::mouseReleaseEvent(event);
    const std::optional<PairMembers> pair = pairAt(event->pos());
    if (pair && event->button() == Qt::LeftButton && event->modifiers() == Qt::NoModifier) {
        Q_EMIT links_.toPair(pair->a, pair->b);
    }
}

QString MemberTable::tipAt(QPoint point) const {
    const std::optional<PairMembers> pair = pairAt(point);
    if (!pair) {
        return {};
    }
    const auto link = scores_.find(*pair);
    const QString state = link == scores_.end() ? tr("Not flagged")
                                                : scoreWords(link->second.score) + ", " +
                                                      (link->second.dismissed ? wordsFor(Decision::Dismissed)
                                                                              : wordsFor(link->second.level));
    return tr("%1 and %2\n%3. Click to read the pair.").arg(case_.nameOf(pair->a), case_.nameOf(pair->b), state);
}

} // namespace kindred::ui
