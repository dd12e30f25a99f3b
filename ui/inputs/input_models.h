#pragma once

#include "ingest/cohort.h"

#include <QAbstractTableModel>

namespace kindred::ui {

/// A file that was read, or something that was left out. It points into the cohort.
struct InputItem {
    FilePtr file;                   ///< Null if it was left out.
    const Notice* notice = nullptr; ///< Why it was left out, or what was odd about it.
    std::size_t owner = 0;          ///< A row of OwnerModel.

    const std::string& origin() const;
    bool needsAttention() const;
};

/// Everyone and everything that files belong to: students without code first, then the class, prior work, the starter
/// code and what is nobody's.
class OwnerModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Name, Files, Section, HandedIn, ColumnCount };

    struct Owner {
        QString name;
        const Submission* submission = nullptr;
        bool withoutCode = false;
        std::size_t filesRead = 0;
    };

    using QAbstractTableModel::QAbstractTableModel;

    void setCohort(CohortPtr cohort);
    const std::vector<Owner>& owners() const { return owners_; }
    /// By owner.
    const std::vector<InputItem>& items() const { return items_; }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    void fill();

    CohortPtr cohort_;
    std::vector<Owner> owners_;
    std::vector<InputItem> items_;
};

class InputItemModel : public QAbstractTableModel {
    Q_OBJECT
public:
    enum Column { Path, Owner, Language, Encoding, Status, ColumnCount };

    InputItemModel(const OwnerModel& owners, QObject* parent) : QAbstractTableModel(parent), owners_(owners) {}

    void setItems(std::vector<InputItem> items);
    const std::vector<InputItem>& items() const { return items_; }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

    QString text(const InputItem& item, int column) const;

private:
    const OwnerModel& owners_;
    std::vector<InputItem> items_;
};

} // namespace kindred::ui
