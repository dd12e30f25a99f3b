#include "ui/clones/clone_model.h"

#include "report/clones/clone_words.h"
#include "report/content/wording.h"
#include "ui/kit/theme.h"
#include "ui/kit/widgets.h"

#include <algorithm>

namespace kindred::ui {

void CloneModel::show(ClonesPtr clones, Filter filter) {
    beginResetModel();
    clones_ = std::move(clones);
    rows_.clear();
    const auto isWithin = [&](const CloneInstance& instance) {
        return filter.within == nullptr || filter.within->holds(clones_->fileOf(instance).path);
    };
    for (const CloneClass& each : clones_ ? std::span(clones_->classes) : std::span<const CloneClass>()) {
        if ((!filter.onlySlips || !each.slips.empty()) && std::ranges::any_of(each.instances, isWithin)) {
            rows_.push_back(&each);
        }
    }
    if (filter.onlySlips) {
        std::ranges::stable_sort(rows_, std::greater{},
                                 [](const CloneClass* each) { return each->slips[0].suspicion; });
    }
    endResetModel();
}

int CloneModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int CloneModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QVariant CloneModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    const CloneClass& each = classAt(index.row());
    const QString place = fromUtf8(placeWords(*clones_, each.instances[0]));
    const std::string_view function = clones_->functionOf(each.instances[0]);
    const QString name = function.empty() ? QString() : "  " + fromUtf8(std::string(function)) + "()";
    switch (role) {
    case Qt::DisplayRole:
        return QStringList{place.section('/', -1), each.isTest ? tr("Test") : wordsFor(each.kind),
                           countWords(each.instances.size()), countWords(each.savedTokens)}[index.column()];
    case Qt::ToolTipRole:
        return plainToolTip(place + name + '\n' + classWords(each) +
                            (each.slips.empty() ? QString() : '\n' + slipWords(each.slips[0])));
    case Qt::DecorationRole:
        return index.column() == Place && !each.slips.empty() ? icon("flag", &Theme::warning) : QVariant();
    case Qt::TextAlignmentRole:
        return static_cast<int>(Qt::AlignVCenter | (index.column() >= Places ? Qt::AlignRight : Qt::AlignLeft));
    default:
        return {};
    }
}

QVariant CloneModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::DisplayRole) {
        return QStringList{tr("First place"), tr("Kind"), tr("Places"), tr("Saves")}.value(section);
    }
    return section == Saving && role == Qt::ToolTipRole ? tr("The tokens that would go if only the first place stayed")
                                                        : QVariant();
}

} // namespace kindred::ui
