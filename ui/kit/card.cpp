#include "ui/kit/card.h"

namespace kindred::ui {

Card::Card(const QString& title, QWidget* body, const QWidgetList& tools) : title_(makeLine(Text::Strong, title)) {
    setRole(this, "card");
    QBoxLayout* titleRow = inRow({grow(title_)}, {6, 0, 0, 0});
    titleRow->addStrut(fontMetrics().height() + 10);
    for (QWidget* tool : tools) {
        titleRow->addWidget(tool);
    }
    setLayout(inColumn({titleRow, grow(body)}, {8, 6, 8, 8}, 4));
}

} // namespace kindred::ui
