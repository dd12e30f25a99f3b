#pragma once

#include <QAbstractTableModel>

#include "clones/folders.h"

namespace kindred::ui {

/// The classes of a project that pass a filter, in their order. When only those with slips pass, the most suspicious is
/// first.
class CloneModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Place, Kind, Places, Saving, ColumnCount };

    struct Filter {
        const Folder* within = nullptr; ///< Some instance must be in it.
        bool onlySlips = false;
    };

    using QAbstractTableModel::QAbstractTableModel;

    /// Null empties the list.
    void show(ClonesPtr clones, Filter filter);
    const CloneClass& classAt(int row) const { return *rows_[static_cast<std::size_t>(row)]; }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    ClonesPtr clones_;
    std::vector<const CloneClass*> rows_;
};

} // namespace kindred::ui
