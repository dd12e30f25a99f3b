#pragma once

#include "analysis/analysis.h"

#include <QAbstractTableModel>

namespace kindred::ui {

class OpenCase;

/// The class's pairs. It sorts and filters a list of ids itself, since a proxy model is too slow for 100,000 rows.
class PairModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Names, Score, Coverage, Longest, ColumnCount };
    enum class Show { All, Flagged };

    struct Filter {
        QString names; ///< Each word must be in the name or id of either student.
        Show show = Show::All;
    };

    PairModel(const OpenCase& openCase, QObject* parent);

    void setFilter(Filter filter);
    const Pair& pairAt(int row) const;
    /// -1 if the pair is not listed.
    int rowOf(SubmissionId a, SubmissionId b) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    void sort(int column, Qt::SortOrder order) override;

private:
    void reload();
    void selectRows();
    void sortRows();
    QString textOf(const Pair& pair, int column) const;

    const OpenCase& case_;
    AnalysisPtr analysis_;
    std::vector<PairId> rows_;
    Filter filter_;
    int sortColumn_ = Score;
    Qt::SortOrder sortOrder_ = Qt::DescendingOrder;
};

} // namespace kindred::ui
