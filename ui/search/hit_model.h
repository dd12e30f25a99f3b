#pragma once

#include <QAbstractItemModel>

#include "analysis/search/class_search.h"

namespace kindred::ui {

/// The students who have a hit, each with their hits under them.
class HitModel : public QAbstractItemModel {
    Q_OBJECT
public:
    using QAbstractItemModel::QAbstractItemModel;

    void setHits(CohortPtr cohort, std::vector<StudentHits> students);
    const std::vector<StudentHits>& students() const { return students_; }

    const StudentHits& studentAt(const QModelIndex& index) const;
    /// A student's own row stands for their first hit.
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
};

} // namespace kindred::ui
