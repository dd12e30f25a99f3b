#pragma once

#include <QFrame>

class QHBoxLayout;

namespace kindred::ui {

/// A titled box on a page.
class Card : public QFrame {
public:
    Card(const QString& title, QWidget* body);

    /// Adds a control at the end of the title's row.
    void addTool(QWidget* tool);

private:
    QHBoxLayout* titleRow_;
};

} // namespace kindred::ui
