#pragma once

#include "ui/pages/inputs/correction.h"
#include "ui/pages/inputs/input_listing.h"

#include <QFrame>

class QComboBox;
class QLabel;
class QPushButton;

namespace kindred::ui {

/// Corrects the selected files: their language, their encoding, and whether they are compared.
class FileChoiceBar : public QFrame {
    Q_OBJECT
public:
    FileChoiceBar();

    /// `corrections` is null if none can be made.
    void setSelection(std::vector<InputItem> items, const Corrections* corrections);

Q_SIGNALS:
    void corrected(const kindred::ui::Correction& correction);

private:
    void correctEach(const std::function<void(FileChoice&, const InputItem&)>& change);

    std::vector<InputItem> items_;
    QLabel* hint_;
    QComboBox* language_;
    QComboBox* encoding_;
    QPushButton* include_;
    QPushButton* exclude_;
};

} // namespace kindred::ui
