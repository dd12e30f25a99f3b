#pragma once

#include "report/export.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;

namespace kindred::ui {

class OpenCase;

/// Students whose evidence can be exported by itself.
struct Subject {
    QString title;
    std::vector<SubmissionId> students; ///< None for the whole class.
};

struct ExportChoice {
    Report report;
    FormatInfo format;
    bool anonymise = false;
    std::optional<SubmissionId> except;
    QString fileName; ///< A suggestion that gives away no hidden name.
};

/// Asks what to export, in which form, and whose names it may show.
class ExportDialog : public QDialog {
    Q_OBJECT
public:
    /// The first subject is chosen at the start.
    ExportDialog(const OpenCase& openCase, std::vector<Subject> subjects, QWidget* parent);

    ExportChoice choice() const;

private:
    const Subject& subject() const;
    void listNameChoices();
    void explain();

    const OpenCase& case_;
    std::vector<Subject> subjects_;
    QComboBox* subject_;
    QComboBox* format_;
    QComboBox* names_;
    QCheckBox* allPairs_;
    QLabel* explanation_;
};

} // namespace kindred::ui
