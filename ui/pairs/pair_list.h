#pragma once

#include "analysis/analysis.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QLineEdit;
class QTableView;

namespace kindred::ui {

class OpenCase;
class PairModel;

/// The sortable, filterable list of pairs.
class PairList : public QWidget {
    Q_OBJECT
public:
    explicit PairList(const OpenCase& openCase);

Q_SIGNALS:
    void pairChosen(const kindred::Pair& pair);

private:
    void applyFilter();
    void restoreSelection();

    const OpenCase& case_;
    PairModel* model_;
    QLineEdit* names_;
    QComboBox* show_;
    QTableView* table_;
    QLabel* total_;
    std::optional<Pair> current_;
};

} // namespace kindred::ui
