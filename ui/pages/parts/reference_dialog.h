#pragma once

#include "ingest/read.h"
#include "ui/kit/form_dialog.h"

class QLineEdit;
class QPlainTextEdit;

namespace kindred::ui {

class OpenCase;

/// Asks for the labels of reference answers, and adds them to the open class. It deletes itself when it closes.
class ReferenceDialog : public FormDialog {
    Q_OBJECT
public:
    /// With no paths it asks for the answer too, and `pasted` is the text to start from.
    ReferenceDialog(OpenCase& openCase, const std::vector<std::filesystem::path>& paths, const QString& pasted,
                    QWidget* parent);

private:
    QWidget* makeLabelFields(const std::vector<std::filesystem::path>& paths);
    void add();

    OpenCase& case_;
    std::vector<ReferenceSource> sources_;
    std::vector<QLineEdit*> labels_; ///< One for each source.
    QPlainTextEdit* text_ = nullptr;
};

} // namespace kindred::ui
