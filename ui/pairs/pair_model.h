#pragma once

#include "store/review.h"

#include <QAbstractTableModel>

namespace kindred::ui {

class OpenCase;

/// The class's pairs. It sorts and filters a list of ids itself, since a proxy model is too slow for 100,000 rows.
class PairModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Names, Score, Coverage, Longest, ColumnCount };

    struct Filter {
        QString names; ///< Each word must be in the name or id of either student.
        Level lowest = Level::Usual;
        Level highest = Level::Strong;
        std::optional<Decision> decision;
        std::vector<SubmissionId> among; ///< In order. If it is not empty, both students must be in it.
    };

    PairModel(const OpenCase& openCase, QObject* parent);

    void setFilter(Filter filter);
    const Pair& pairAt(int row) const;
    const PairReview& reviewAt(int row) const;
    Level levelAt(int row) const { return analysis_->levelOf(pairAt(row)); }
    /// -1 if the pair is not listed.
    int rowOf(SubmissionId a, SubmissionId b) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    void sort(int column, Qt::SortOrder order) override;

private:
    const Pair& pairOf(PairId id) const;
    void reload();
    void showReview(const ReviewChanges& changes);
    void selectRows();
    void sortRows();
    QString textOf(const Pair& pair, int column) const;

    const OpenCase& case_;
    AnalysisPtr analysis_;
    std::vector<Pair> unlisted_; ///< Reviewed, though the analysis did not keep them. Their ids follow its own.
    std::vector<PairId> rows_;
    Filter filter_;
    int sortColumn_ = Score;
    Qt::SortOrder sortOrder_ = Qt::DescendingOrder;
};

} // namespace kindred::ui
