#pragma once

#include <QAbstractItemModel>

#include "analysis/search/class_search.h"

namespace kindred::ui {

/// The students who have a hit, each with the lines that hold one under them.
class HitModel : public QAbstractItemModel {
    Q_OBJECT
public:
    using QAbstractItemModel::QAbstractItemModel;

    void setHits(CohortPtr cohort, std::vector<StudentHits> students);
    const std::vector<StudentHits>& students() const { return students_; }

    const StudentHits& studentAt(const QModelIndex& index) const;
    /// A row stands for the first hit in its line, and a student's own for their first.
    const PlacedHit& hitAt(const QModelIndex& index) const;

    QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    QModelIndex parent(const QModelIndex& child) const override;
    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    QString studentText(const StudentHits& student) const;
    QString hitText(const StudentHits& student, const PlacedHit& placed) const;

    CohortPtr cohort_;
    std::vector<StudentHits> students_;
    std::vector<std::vector<std::size_t>> lines_; ///< For each student, the positions of the hits that are listed.
};

} // namespace kindred::ui
