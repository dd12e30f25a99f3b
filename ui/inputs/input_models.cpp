#include "ui/inputs/input_models.h"

#include "report/content/wording.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"
#include "ui/review/hand_in.h"

#include <algorithm>
#include <functional>
#include <map>
#include <tuple>

namespace kindred::ui {

const std::string& InputItem::origin() const {
    return !file ? notice->path : file->origin.empty() ? file->path : file->origin;
}

bool InputItem::needsAttention() const {
    return notice != nullptr && (notice->wholeStudent || notice->kind == Notice::Kind::Fault);
}

void OwnerModel::setCohort(CohortPtr cohort) {
    beginResetModel();
    owners_.clear();
    items_.clear();
    cohort_ = std::move(cohort);
    if (cohort_) {
        fill();
    }
    endResetModel();
}

void OwnerModel::fill() {
    std::map<std::string_view, std::size_t> ownerNamed;
    std::map<std::string_view, const Notice*> warnings;
    for (const Notice& notice : cohort_->warnings) {
        warnings[notice.path] = &notice;
    }
    const auto addOwner = [&](Owner owner, const std::vector<FilePtr>& files) {
        for (const FilePtr& file : files) {
            const auto warning = warnings.find(file->origin);
            items_.push_back({file, warning != warnings.end() ? warning->second : nullptr, owners_.size()});
        }
        owner.filesRead = files.size();
        owners_.push_back(std::move(owner));
    };
    for (const Notice& notice : cohort_->skipped) {
        if (notice.wholeStudent && ownerNamed.try_emplace(notice.student, owners_.size()).second) {
            addOwner({.name = fromUtf8(notice.student), .withoutCode = true}, {});
        }
    }
    // With names hidden, the cohort is still in the order of the real ones, which would give them away.
    std::vector<std::reference_wrapper<const Submission>> listed(cohort_->submissions.begin(),
                                                                 cohort_->submissions.end());
    std::ranges::stable_sort(listed, {}, [](const Submission& one) { return std::tie(one.prior, one.id); });
    for (const Submission& submission : listed) {
        ownerNamed.try_emplace(submission.name, owners_.size());
        for (const std::string& alias : submission.aliases) {
            ownerNamed.try_emplace(alias, owners_.size());
        }
        addOwner({nameWords(submission), &submission}, submission.files);
    }
    if (!cohort_->starter.empty()) {
        addOwner({tr("Starter code")}, cohort_->starter);
    }
    const std::size_t nobody = owners_.size();
    for (const Notice& notice : cohort_->skipped) {
        const auto owner = ownerNamed.find(notice.student);
        items_.push_back({nullptr, &notice, owner != ownerNamed.end() ? owner->second : nobody});
    }
    std::ranges::stable_sort(items_, {}, &InputItem::owner);
    if (!items_.empty() && items_.back().owner == nobody) {
        addOwner({tr("Nobody's")}, {});
    }
}

int OwnerModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(owners_.size());
}

int OwnerModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant OwnerModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    const Owner& owner = owners_[index.row()];
    if (role == Qt::ForegroundRole && owner.submission == nullptr) {
        return owner.withoutCode ? theme().warning : theme().muted;
    }
    if (role == Qt::ToolTipRole) {
        return plainToolTip(owner.submission != nullptr ? fromUtf8(owner.submission->id) : owner.name);
    }
    if (role != Qt::DisplayRole) {
        return {};
    }
    if (index.column() == Name) {
        return owner.name;
    }
    if (index.column() == Files) {
        return owner.withoutCode ? tr("no code") : owner.filesRead > 0 ? countWords(owner.filesRead) : QString();
    }
    if (owner.submission == nullptr) {
        return QString();
    }
    return index.column() == Section ? fromUtf8(owner.submission->section) : handInCell(*owner.submission).text;
}

QVariant OwnerModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    return QStringList{tr("Student"), tr("Files"), tr("Section"), tr("Handed in")}.value(section);
}

void InputItemModel::setItems(std::vector<InputItem> items) {
    beginResetModel();
    items_ = std::move(items);
    endResetModel();
}

int InputItemModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(items_.size());
}

int InputItemModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QString InputItemModel::text(const InputItem& item, int column) const {
    switch (column) {
    case Path:
        return fromUtf8(item.origin());
    case Owner:
        return owners_.owners()[item.owner].name;
    case Language:
        return item.file ? fromUtf8(item.file->language->title) : QString();
    case Encoding:
        return item.file ? fromUtf8(item.file->encoding) : QString();
    default:
        break;
    }
    if (item.notice != nullptr) {
        return (item.file ? tr("Compared: %1") : tr("Left out: %1")).arg(fromUtf8(item.notice->reason));
    }
    if (owners_.owners()[item.owner].submission == nullptr) {
        return tr("Never counts as copying");
    }
    return item.file->superseded ? tr("Compared: an earlier attempt") : tr("Compared");
}

QVariant InputItemModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    const InputItem& item = items_[index.row()];
    if (role == Qt::DisplayRole) {
        return text(item, index.column());
    }
    if (role == Qt::ToolTipRole && (index.column() == Path || index.column() == Status)) {
        return plainToolTip(text(item, index.column()));
    }
    if (role == Qt::ForegroundRole && index.column() == Status && item.needsAttention()) {
        return theme().warning;
    }
    return role == Qt::ForegroundRole && !item.file ? theme().muted : QVariant();
}

QVariant InputItemModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    return QStringList{tr("File"), tr("Whose"), tr("Language"), tr("Encoding"), tr("What became of it")}.value(section);
}

} // namespace kindred::ui
