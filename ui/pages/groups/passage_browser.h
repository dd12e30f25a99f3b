#pragma once

#include "analysis/evidence/standing.h"

#include <QWidget>

class QLabel;

namespace kindred::ui {

class CodeView;
class OpenCase;
class RowTable;

/// Passages that several students have: a list, and the chosen one in its file.
class PassageBrowser : public QWidget {
    Q_OBJECT
public:
    PassageBrowser(const OpenCase& openCase, const QString& accessibleName);

    /// `among` is how many students could have had them. For a group, `outsiders` says who else has each.
    void setPassages(std::vector<CommonPassage> passages, std::size_t among, std::span<const Headcount> outsiders = {});
    /// In place of any passages.
    void showMessage(const QString& message);
    /// Shows some bytes of a student's file, in place of the chosen passage.
    void pointAt(SubmissionId student, FileId file, ByteRange bytes);
    /// Null if there is none.
    const CommonPassage* chosen() const;

private:
    void showChosen();

    const OpenCase& case_;
    std::vector<CommonPassage> passages_;
    RowTable* list_;
    QLabel* caption_;
    CodeView* code_;
};

} // namespace kindred::ui
