#pragma once

#include <QWidget>

#include "clones/folders.h"

namespace kindred::ui {

/// Folders and files as nested tiles: the area shows the amount of code, and the colour how much of it is duplicated.
/// Choosing a folder fills the map with it. The arrow keys, Enter and Backspace do what clicks do.
class Treemap : public QWidget {
    Q_OBJECT
public:
    Treemap();

    /// Null empties the map.
    void setRoot(std::shared_ptr<const Folder> root);
    /// The root, unless a folder or file was chosen. Null if there is no root.
    const Folder* chosen() const { return trail_.empty() ? nullptr : trail_.back(); }
    bool canGoUp() const { return trail_.size() > 1; }
    void goUp();
    /// The tile with this Folder::path. Empty if it is not on view.
    QRectF tileOf(std::string_view path) const;

Q_SIGNALS:
    void chosenChanged();

protected:
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    struct Tile {
        const Folder* folder = nullptr;
        QRectF rect;
        bool isOpen = false; ///< Its children have tiles of their own.
    };

    /// The folder that fills the map.
    const Folder& shown() const;
    void choose(const Folder* folder);
    void moveCursor(int direction);
    void layOut();
    void addTiles(const Folder& folder, QRectF room);
    void addTile(const Folder& folder, const QRectF& rect);
    const Folder* folderAt(QPointF point) const;

    std::shared_ptr<const Folder> root_;
    std::vector<const Folder*> trail_; ///< From the root to what was chosen.
    std::vector<Tile> tiles_;          ///< A folder comes before its children.
    std::size_t cursor_ = 0;           ///< The keyboard's place among the children of shown().
};

} // namespace kindred::ui
