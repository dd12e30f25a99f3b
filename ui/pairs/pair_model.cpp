#include "ui/pairs/pair_model.h"

#include "analysis/rank/one_task.h"
#include "report/content/wording.h"
#include "ui/kit/widgets.h"
#include "ui/review/open_case.h"

#include <algorithm>
#include <numeric>

namespace kindred::ui {
namespace {

/// Each submission's place when all are sorted by name.
std::vector<std::uint32_t> nameRanks(const Cohort& cohort) {
    std::vector<QString> names;
    names.reserve(cohort.submissions.size());
    for (const Submission& submission : cohort.submissions) {
        names.push_back(searchable(fromUtf8(submission.name)));
    }
    std::vector<std::uint32_t> order(names.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](std::uint32_t a, std::uint32_t b) { return names[a] < names[b]; });
    std::vector<std::uint32_t> ranks(names.size());
    for (std::uint32_t rank = 0; rank < order.size(); ++rank) {
        ranks[order[rank]] = rank;
    }
    return ranks;
}

} // namespace

PairModel::PairModel(const OpenCase& openCase, QObject* parent) : QAbstractTableModel(parent), case_(openCase) {
    connect(&openCase, &OpenCase::analysisChanged, this, &PairModel::reload);
    connect(&openCase, &OpenCase::reviewChanged, this, &PairModel::showReview);
}

const Pair& PairModel::pairOf(PairId id) const {
    return id.value < analysis_->pairs.size() ? (*analysis_)[id] : unlisted_[id.value - analysis_->pairs.size()];
}

void PairModel::showReview(const ReviewChanges& changes) {
    // A row that no longer passes the filter stays until the list is next drawn up, so the reader keeps their place.
    // Only the pair that is open can be reviewed without being listed.
    const std::optional<Pair> pair = changes.size() == 1 ? case_.pairOf(changes.begin()->first) : std::nullopt;
    if (pair && !case_.task() && rowOf(pair->a, pair->b) < 0 && !findPair(*analysis_, pair->a, pair->b)) {
        reload();
    } else if (!rows_.empty()) {
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, ColumnCount - 1));
    }
}

void PairModel::setFilter(Filter filter) {
    filter_ = std::move(filter);
    reload();
}

void PairModel::sort(int column, Qt::SortOrder order) {
    sortColumn_ = column;
    sortOrder_ = order;
    reload();
}

void PairModel::reload() {
    beginResetModel();
    analysis_ = case_.analysis();
    rows_.clear();
    if (analysis_) {
        unlisted_ = case_.task() ? std::vector<Pair>() : unlistedPairs(*case_.results().analysis, case_.review());
        selectRows();
        sortRows();
    }
    endResetModel();
}

void PairModel::selectRows() {
    constexpr qsizetype mostWords = 16;
    const QStringList words = searchable(filter_.names).split(' ', Qt::SkipEmptyParts).mid(0, mostWords);
    const std::vector<Submission>& submissions = analysis_->cohort->submissions;
    std::vector<std::uint32_t> wordsFound(submissions.size());
    for (std::size_t index = 0; !words.empty() && index < submissions.size(); ++index) {
        const QString name = searchable(fromUtf8(submissions[index].name + ' ' + submissions[index].id));
        for (qsizetype word = 0; word < words.size(); ++word) {
            wordsFound[index] |= name.contains(words[word]) ? 1U << word : 0;
        }
    }
    const std::uint32_t allWords = (1U << words.size()) - 1;
    const auto among = [this](SubmissionId id) {
        return filter_.among.empty() || std::ranges::binary_search(filter_.among, id);
    };
    for (std::size_t index = 0; index < analysis_->pairs.size() + unlisted_.size(); ++index) {
        const Pair& pair = pairOf(PairId(index));
        if ((wordsFound[pair.a.value] | wordsFound[pair.b.value]) == allWords && among(pair.a) && among(pair.b) &&
            analysis_->levelOf(pair) >= filter_.lowest && analysis_->levelOf(pair) <= filter_.highest &&
            (!filter_.decision || filter_.decision == case_.reviewOf(pair).decision)) {
            rows_.emplace_back(index);
        }
    }
}

void PairModel::sortRows() {
    if (sortColumn_ == Score) {
        if (sortOrder_ == Qt::AscendingOrder) {
            std::ranges::reverse(rows_);
        }
        return;
    }
    const bool ascending = sortOrder_ == Qt::AscendingOrder;
    if (sortColumn_ == Names) {
        // Dealing the rows out to their students takes one pass, and keeps each student's pairs best first.
        const std::vector<std::uint32_t> ranks = nameRanks(*analysis_->cohort);
        std::vector<std::vector<PairId>> piles(ranks.size());
        for (const PairId id : rows_) {
            const std::size_t rank = ranks[pairOf(id).a.value];
            piles[ascending ? rank : ranks.size() - 1 - rank].push_back(id);
        }
        rows_.clear();
        for (const std::vector<PairId>& pile : piles) {
            rows_.insert(rows_.end(), pile.begin(), pile.end());
        }
        return;
    }
    // Pairs that have not been aligned have no coverage to sort by, and stay at the end.
    const auto rest =
        std::ranges::stable_partition(rows_, [this](PairId id) { return pairOf(id).alignment != nullptr; });
    std::ranges::stable_sort(rows_.begin(), rest.begin(), {}, [&](PairId id) {
        const Alignment& alignment = *pairOf(id).alignment;
        const float key = sortColumn_ == Coverage ? std::max(alignment.coverageA, alignment.coverageB)
                                                  : static_cast<float>(alignment.longestMatch);
        return ascending ? key : -key;
    });
}

const Pair& PairModel::pairAt(int row) const {
    return pairOf(rows_[static_cast<std::size_t>(row)]);
}

const PairReview& PairModel::reviewAt(int row) const {
    return case_.reviewOf(pairAt(row));
}

int PairModel::rowOf(SubmissionId a, SubmissionId b) const {
    const auto found = std::ranges::find_if(rows_, [&](PairId id) { return pairOf(id).a == a && pairOf(id).b == b; });
    return found == rows_.end() ? -1 : static_cast<int>(found - rows_.begin());
}

int PairModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(rows_.size());
}

int PairModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : ColumnCount;
}

QString PairModel::textOf(const Pair& pair, int column) const {
    if (column == Names) {
        return case_.nameOf(pair.a) + '\n' + case_.nameOf(pair.b);
    }
    if (column == Score) {
        // Below the score stands the task that it is for, or else the level.
        const Level level = analysis_->levelOf(pair);
        const std::optional<TaskScore> task = case_.task() ? std::nullopt : bestTaskOf(pair);
        const bool forTask = task && (task->score >= analysis_->flagLine() || !pair.flagged);
        return scoreWords(pair.score) + '\n' +
               (level == Level::Usual ? QString()
                : forTask             ? fromUtf8(analysis_->tasks[task->task.value].name).simplified()
                                      : wordsFor(level));
    }
    if (!pair.alignment) {
        return "–";
    }
    return column == Coverage ? percentWords(pair.alignment->coverageA) + '\n' + percentWords(pair.alignment->coverageB)
                              : countWords(pair.alignment->longestMatch);
}

QVariant PairModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    const Pair& pair = pairAt(index.row());
    switch (role) {
    case Qt::DisplayRole:
        return textOf(pair, index.column());
    case Qt::AccessibleDescriptionRole:
        return wordsFor(case_.reviewOf(pair).decision);
    case Qt::AccessibleTextRole:
        return index.column() == Score ? scoreWords(pair.score) + ", " + wordsFor(levelAt(index.row()))
                                       : textOf(pair, index.column());
    case Qt::ToolTipRole:
        if (index.column() == Names) {
            return plainToolTip(textOf(pair, Names) + '\n' + wordsFor(case_.reviewOf(pair).decision));
        }
        if (index.column() == Score) {
            return plainToolTip(wordsFor(levelAt(index.row())) + '\n' + meaningOf(levelAt(index.row())));
        }
        return pair.alignment ? QVariant() : tr("Open this pair to see its matches");
    default:
        return {};
    }
}

QVariant PairModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal) {
        return {};
    }
    if (role == Qt::DisplayRole) {
        return QStringList{tr("Pair"), tr("Score"), tr("Cover"), tr("Longest")}.value(section);
    }
    if (role == Qt::ToolTipRole) {
        return QStringList{
            tr("The two students"), tr("The strength of the evidence, from 0 to 1. It is not a probability."),
            tr("Coverage: the share of each student's own code that is matched"), tr("The longest match, in tokens")}
            .value(section);
    }
    return {};
}

} // namespace kindred::ui
