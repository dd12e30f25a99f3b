#pragma once

#include "ui/kit/widgets.h"

#include <QDialog>
#include <QFormLayout>

namespace kindred::ui {

/// A form above Cancel and a button that accepts it. It deletes itself when it closes.
class FormDialog : public QDialog {
    Q_OBJECT
public:
    FormDialog(QWidget* parent, const QString& title, const QString& verb);

    QFormLayout& form() const { return *form_; }
    QPushButton& proceed() const { return *proceed_; }
    void addText(const QString& text, Text style = Text::Body) { form_->addRow(makeParagraph(text, style)); }
    QLineEdit* addField(const QString& title, const char* objectName, const QString& text = {});
    /// Does not block: `whenAccepted` is called later, and not at all if the dialog is cancelled.
    void ask(std::function<void()> whenAccepted);

private:
    QFormLayout* form_ = new QFormLayout;
    QPushButton* proceed_;
};

} // namespace kindred::ui
