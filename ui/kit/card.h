#pragma once

#include "ui/kit/widgets.h"

namespace kindred::ui {

/// A titled box on a page.
class Card : public QFrame {
public:
    /// The tools stand at the end of the title's row.
    Card(const QString& title, QWidget* body, const QWidgetList& tools = {});

    void setTitle(const QString& title) { title_->setText(title); }

private:
    QLabel* title_;
};

} // namespace kindred::ui
