#pragma once

#include "report/anonymise/anonymise.h"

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
    Audience audience;
    bool confirmed = false; ///< A PDF for each confirmed case, in a folder.
    QString fileName;       ///< A suggestion that gives away no hidden name.
};

/// Asks what to export, in which form, and whose names it may show.
class ExportDialog : public QDialog {
    Q_OBJECT
public:
    /// The first subject is chosen at the start. Where there are confirmed cases, they are offered after the last.
    ExportDialog(const OpenCase& openCase, std::vector<Subject> subjects, QWidget* parent);

    ExportChoice choice() const;

private:
    const Subject& subject() const;
    bool wantsConfirmed() const;
    void followSubject();
    void followNames();

    const OpenCase& case_;
    std::vector<Subject> subjects_;
    std::optional<int> confirmedIndex_; ///< Among the subjects.
    QComboBox* subject_;
    QComboBox* format_;
    QComboBox* names_;
    QCheckBox* notes_;
    QCheckBox* nearest_;
    QCheckBox* allPairs_;
    QLabel* explanation_;
};

} // namespace kindred::ui
