#pragma once

#include "ui/workspace/open_case.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;

namespace kindred::ui {

/// How one student's case ended. The words are the teacher's own, and those used before are offered again.
class OutcomeForm : public QWidget {
    Q_OBJECT
public:
    explicit OutcomeForm(OpenCase& openCase);

    void setStudent(SubmissionId student);

private:
    void record();

    OpenCase& case_;
    std::optional<std::string> id_;
    QComboBox* role_;
    QLineEdit* response_;
    QComboBox* outcome_;
    QLabel* signature_;
};

} // namespace kindred::ui
