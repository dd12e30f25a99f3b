#pragma once

#include "store/group_review.h"

#include <QListWidget>

namespace kindred::ui {

/// The class's groups as small pictures: a dot for each student, and a line for each pair that joins them.
class GroupMap : public QListWidget {
    Q_OBJECT
public:
    GroupMap();

    void showGroups(const Analysis& analysis, const std::vector<ReviewedGroup>& groups);

Q_SIGNALS:
    void groupChosen(std::size_t group);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// Makes the pictures as large as they can be with all in sight.
    void fitPictures();
};

} // namespace kindred::ui
