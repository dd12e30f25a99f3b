#pragma once

#include <QFrame>

class QHBoxLayout;
class QLabel;

namespace kindred::ui {

/// A titled box on a page.
class Card : public QFrame {
public:
    Card(const QString& title, QWidget* body);

    void setTitle(const QString& title);
    /// Adds a control at the end of the title's row.
    void addTool(QWidget* tool);

private:
    QLabel* title_;
    QHBoxLayout* titleRow_;
};

} // namespace kindred::ui
