#pragma once

#include "ui/workspace/open_case.h"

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
    QComboBox* role_ = makeNarrowChoice("role", tr("Their role"));
    QLineEdit* response_ = makeField("response", tr("Their response"), tr("What the student said"));
    QComboBox* outcome_ = makeNarrowChoice("outcome", tr("Outcome"));
    QLabel* signature_ = named(makeLine(Text::Muted), "outcomeSignature");
};

} // namespace kindred::ui
