#pragma once

#include "ui/workspace/open_case.h"

#include <QWidget>

class QLabel;
class QPushButton;
class QSpinBox;

namespace kindred::ui {

/// What the class is compared with, and how: starter code, prior work, reference answers, late work and the shortest
/// match.
class SourcesForm : public QWidget {
    Q_OBJECT
public:
    explicit SourcesForm(OpenCase& openCase);

    void showResults(const CheckedClass& results);

private:
    QLabel* starter_;
    QLabel* prior_;
    QLabel* references_;
    QLabel* late_;
    QPushButton* removeStarter_;
    QPushButton* removePrior_;
    QSpinBox* shortest_;
};

} // namespace kindred::ui
