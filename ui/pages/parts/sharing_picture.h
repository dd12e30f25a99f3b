#pragma once

#include "store/review.h"
#include "ui/kit/graph_layout.h"
#include "ui/workspace/workspace.h"

#include <QTransform>
#include <QWidget>

namespace kindred::ui {

class Card;

/// Who shares with whom, in a class or a term.
struct Sharing {
    struct Link : GraphEdge {
        Level level = Level::Flagged;
        Decision decision = Decision::Undecided;
        std::optional<std::size_t> task; ///< A position in `tasks`, which gives it a colour in place of its level's.
        QString label;                   ///< Written on it, where there is room.
        QString description;
    };

    QStringList names; ///< The links' ends are positions here.
    QStringList tasks;
    std::vector<Link> links; ///< Best first.
};

/// A name for each student who has a link, and a line for each link, with a key above them.
class SharingPicture : public QWidget {
    Q_OBJECT
public:
    explicit SharingPicture(Workspace& workspace);

    /// A card in which it scrolls, with a button that saves it.
    Card* framed(const QWidgetList& moreTools = {});
    void setSharing(Sharing sharing);
    /// On the screen. Empty for a student without a link.
    QRectF boxOf(std::size_t student) const;

Q_SIGNALS:
    void linkChosen(std::size_t a, std::size_t b);
    void studentChosen(std::size_t student);

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    void showParts(std::vector<GraphPart> parts);
    /// Sets the parts in rows of this width, and returns their height.
    qreal pack(qreal rowWidth);
    void fit();
    QLineF lineOf(const Sharing::Link& link) const { return {boxes_[link.a].center(), boxes_[link.b].center()}; }
    std::optional<std::size_t> studentAt(QPoint point) const;
    const Sharing::Link* linkAt(QPoint point) const;
    /// Returns its height. Without a painter it only measures.
    int paintKey(QPainter* painter) const;
    void paintLabels(QPainter& painter) const;

    Workspace& workspace_;
    Job layingOut_{workspace_.runner()};
    Sharing sharing_;
    std::size_t leftOut_ = 0;
    std::vector<Decision> decisions_; ///< By student: the gravest on their links.
    std::vector<GraphPart> parts_;
    std::vector<QRectF> boxes_; ///< By student.
    QTransform toScreen_;
};

} // namespace kindred::ui
