#pragma once

#include "ui/kit/widgets.h"
#include "ui/pages/inputs/correction.h"
#include "ui/pages/inputs/input_listing.h"

namespace kindred::ui {

/// Corrects the selected files: their language, their encoding, and whether they are compared.
class FileChoiceBar : public QFrame {
    Q_OBJECT
public:
    explicit FileChoiceBar(Corrector correct);

    /// `corrections` is null if none can be made.
    void setSelection(std::vector<InputItem> items, const Corrections* corrections);

private:
    void correctEach(const std::function<void(FileChoice&, const InputItem&)>& change);

    Corrector correct_;
    std::vector<InputItem> items_;
    QLabel* hint_ = makeLine(Text::Muted);
    QComboBox* language_ = makeChoice("inputLanguage", tr("Language of the selected files"));
    QComboBox* encoding_ = makeChoice("inputEncoding", tr("Encoding of the selected files"));
    QPushButton* include_ = makeButton(tr("Compare after all"));
    QPushButton* exclude_ = named(makeButton(tr("Leave out")), "leaveOut");
};

} // namespace kindred::ui
