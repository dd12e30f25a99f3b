#pragma once

#include "analysis/analysis.h"
#include "ui/kit/jobs.h"

#include <QWidget>

class QLabel;

namespace kindred::ui {

class OpenCase;
class SideBySide;

/// One pair of the class: how it scores, and its code side by side.
class PairView : public QWidget {
    Q_OBJECT
public:
    PairView(OpenCase& openCase, JobRunner& runner);

    void showPair(const Pair& pair);
    SideBySide* code() const { return code_; }

private:
    OpenCase& case_;
    Job opening_;
    QLabel* score_;
    SideBySide* code_;
};

} // namespace kindred::ui
