#pragma once

#include "ui/pages/inputs/correction.h"

#include <QFrame>

class QComboBox;
class QLabel;
class QPushButton;

namespace kindred::ui {

/// Sums up how a class was understood, and asks which folder level means one student.
class InputsHeader : public QFrame {
    Q_OBJECT
public:
    InputsHeader();

    /// `corrections` is null if none can be made.
    void describe(const Cohort& cohort, const Corrections* corrections);

Q_SIGNALS:
    void corrected(const kindred::ui::Correction& correction);
    void whoIsWhoRequested();

private:
    QLabel* layout_;
    QLabel* summary_;
    QLabel* warnings_;
    QComboBox* level_;
    QPushButton* whoIsWho_;
    QPushButton* undo_;
};

} // namespace kindred::ui
