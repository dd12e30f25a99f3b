#pragma once

#include "analysis/evidence/shared_code.h"
#include "ui/code/code_view.h"
#include "ui/kit/row_table.h"

namespace kindred::ui {

class OpenCase;

/// Passages that several students have: a list, and the chosen one in its file.
class PassageBrowser : public QWidget {
    Q_OBJECT
public:
    explicit PassageBrowser(const OpenCase& openCase);

    /// `among` is how many students could have had them.
    void setPassages(std::vector<GroupPassage> passages, std::size_t among);
    /// In place of any passages.
    void showMessage(const QString& message);
    /// Shows some bytes of a student's file, in place of the chosen passage.
    void pointAt(SubmissionId student, FileId file, ByteRange bytes);

private:
    void showChosen();

    const OpenCase& case_;
    std::vector<GroupPassage> passages_;
    RowTable* list_ = new RowTable("passages", tr("Passages that the members share"),
                                   {tr("Who has it"), tr("Tokens"), tr("Outside")});
    QLabel* caption_ = makeLine(Text::Muted);
    CodeView* code_ = new CodeView;
};

} // namespace kindred::ui
