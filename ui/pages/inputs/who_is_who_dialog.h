#pragma once

#include "ui/kit/form_dialog.h"
#include "ui/kit/jobs.h"
#include "ui/pages/inputs/correction.h"

#include <QTimer>

class QLabel;
class QLineEdit;

namespace kindred::ui {

class RowTable;

/// Asks for a student pattern, a roster and the files to include. While the teacher types, it reads the class in the
/// background just as the comparison would, and lists the students that result.
class WhoIsWhoDialog : public FormDialog {
    Q_OBJECT
public:
    /// `examplePath` is that of one student's file, as a pattern sees it.
    WhoIsWhoDialog(ReadRequest request, const QString& examplePath, QWidget* parent);

Q_SIGNALS:
    void corrected(const kindred::ui::Correction& correction);

private:
    Correction typed() const;
    void awaitPreview();
    void startPreview();

    ReadRequest request_;
    JobRunner runner_;
    Job job_{runner_};
    QTimer pause_;
    QLineEdit* pattern_;
    QLineEdit* roster_;
    QLineEdit* include_;
    QLabel* outcome_;
    QLabel* problems_;
    RowTable* students_;
};

} // namespace kindred::ui
