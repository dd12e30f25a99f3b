#pragma once

#include <QDialog>

class QFormLayout;

namespace kindred::ui {

/// A form above Cancel and a button that accepts it. It deletes itself when it closes.
class FormDialog : public QDialog {
    Q_OBJECT
public:
    FormDialog(QWidget* parent, const QString& title, const QString& verb);

    QFormLayout& form() const { return *form_; }
    QPushButton& proceed() const { return *proceed_; }

private:
    QFormLayout* form_;
    QPushButton* proceed_;
};

} // namespace kindred::ui
