#pragma once

// A group's members, with a picture of who shares with whom. Lines between dots cannot be read beyond about six
// students, so the picture is the group's matrix of scores: a row and a column for each member, in the same order.
// It is the table's last column, which keeps each name beside its row however narrow the window is.

#include "ui/pages/parts/view.h"

namespace kindred::ui {

/// A row's id is the student's.
class MemberTable : public RowTable {
    Q_OBJECT
public:
    MemberTable(const OpenCase& openCase, Links& links);

    void showGroup(const ReviewedGroup& group);
    const std::vector<GroupMember>& members() const { return members_; }
    /// In the viewport.
    QRectF cellOf(std::size_t row, std::size_t column) const;
    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    struct Link {
        float score = 0;
        Level level = Level::Usual;
        bool dismissed = false;
    };

    /// Hides the columns that say nothing, and then as many as the picture needs the room of.
    void chooseColumns();
    PairMembers membersAt(std::size_t row, std::size_t column) const;
    /// None outside the picture, and on its diagonal.
    std::optional<PairMembers> pairAt(QPoint point) const;
    QString tipAt(QPoint point) const;
    void paintCell(QPainter& painter, std::size_t row, std::size_t column) const;

    const OpenCase& case_;
    Links& links_;
    std::vector<GroupMember> members_;
    std::map<PairMembers, Link> scores_;
    bool loose_ = false;
};

} // namespace kindred::ui
