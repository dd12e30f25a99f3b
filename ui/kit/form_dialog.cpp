#include "ui/kit/form_dialog.h"

#include <QDialogButtonBox>

namespace kindred::ui {

FormDialog::FormDialog(QWidget* parent, const QString& title, const QString& verb)
    : QDialog(parent), proceed_(named(makeButton(verb, Button::Primary), "proceed")) {
    setWindowTitle(title);
    setAttribute(Qt::WA_DeleteOnClose);
    setMinimumWidth(fontMetrics().averageCharWidth() * 80);
    proceed_->setDefault(true);
    auto* buttons = new QDialogButtonBox;
    buttons->addButton(proceed_, QDialogButtonBox::AcceptRole);
    buttons->addButton(tr("Cancel"), QDialogButtonBox::RejectRole);
    form_->setSpacing(8);
    setLayout(inColumn({grow(form_), buttons}, {18, 18, 18, 14}));
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

QLineEdit* FormDialog::addField(const QString& title, const char* objectName, const QString& text) {
    auto* field = named(new QLineEdit(text), objectName);
    form_->addRow(title, field);
    return field;
}

void FormDialog::ask(std::function<void()> whenAccepted) {
    connect(this, &QDialog::accepted, this, std::move(whenAccepted));
    open();
}

} // namespace kindred::ui
