#include "ui/kit/card.h"

#include "ui/kit/elided_label.h"
#include "ui/kit/widgets.h"

#include <QBoxLayout>

namespace kindred::ui {

Card::Card(const QString& title, QWidget* body) : title_(new ElidedLabel(true)), titleRow_(new QHBoxLayout) {
    setRole(this, "card");
    setTitle(title);
    titleRow_->setContentsMargins(6, 0, 0, 0);
    titleRow_->addStrut(fontMetrics().height() + 10);
    titleRow_->addWidget(title_, 1);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(8, 6, 8, 8);
    column->setSpacing(4);
    column->addLayout(titleRow_);
    column->addWidget(body, 1);
}

void Card::setTitle(const QString& title) {
    title_->setText(title);
}

void Card::addTool(QWidget* tool) {
    titleRow_->addWidget(tool);
}

} // namespace kindred::ui
