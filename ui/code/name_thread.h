#pragma once

#include "ui/code/code_view.h"

#include <QWidget>

namespace kindred::ui {

/// Lies over both panes, and draws a thread from a name to its counterpart, with a caption over the gutter.
class NameThread : public QWidget {
public:
    struct End {
        const CodeView* view = nullptr;
        ByteRange bytes;
    };

    explicit NameThread(QWidget* parent);

    void connectNames(End from, End to, const QString& caption);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    /// Kept within the view, so that a thread to a name off the screen points the way to it.
    QRectF place(const End& end) const;

    End from_;
    End to_;
};

} // namespace kindred::ui
