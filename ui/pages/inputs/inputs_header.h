#pragma once

#include "ui/kit/widgets.h"
#include "ui/pages/inputs/correction.h"

namespace kindred::ui {

/// Sums up how a class was understood, and asks which folder level means one student.
class InputsHeader : public QFrame {
    Q_OBJECT
public:
    InputsHeader(const Corrector& correct, std::function<void()> askWhoIsWho);

    /// `corrections` is null if none can be made.
    void describe(const Cohort& cohort, const Corrections* corrections);

private:
    QLabel* layout_ = makeLabel({}, Text::Strong);
    QLabel* summary_ = named(makeParagraph({}, Text::Muted), "inputSummary");
    QLabel* warnings_ = makeParagraph({}, Text::Warning);
    QComboBox* level_ = makeNarrowChoice("studentLevel", tr("The folder level that means one student"), 26);
    QPushButton* whoIsWho_;
    QPushButton* undo_ = makeButton(tr("Undo all corrections"));
};

} // namespace kindred::ui
