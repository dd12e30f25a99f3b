#include "ui/pages/pairs/pair_rows.h"

#include "analysis/rank/one_task.h"
#include "report/content/wording.h"
#include "ui/kit/row_table.h"
#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/levels.h"

namespace kindred::ui {

PairRows::PairRows(const OpenCase& openCase)
    : case_(openCase), analysis_(openCase.analysis()),
      unlisted_(openCase.task() ? std::vector<Pair>() : unlistedPairs(*openCase.results().analysis, openCase.review())),
      nameRanks_(analysis_->sides.size()) {
    for (const Submission& submission : analysis_->cohort->submissions) {
        names_.push_back(searchable(fromUtf8(submission.name + ' ' + submission.id)));
    }
    std::vector<std::size_t> order = idsBelow(names_.size());
    std::ranges::stable_sort(order, {}, [this](std::size_t student) { return names_[student]; });
    for (std::size_t rank = 0; rank < order.size(); ++rank) {
        nameRanks_[order[rank]] = static_cast<double>(rank);
    }
}

const Pair& PairRows::operator[](std::size_t id) const {
    return id < analysis_->pairs.size() ? analysis_->pairs[id] : unlisted_[id - analysis_->pairs.size()];
}

std::optional<std::size_t> PairRows::idOf(const Pair& pair) const {
    for (std::size_t id = 0; id < analysis_->pairs.size() + unlisted_.size(); ++id) {
        if ((*this)[id].a == pair.a && (*this)[id].b == pair.b) {
            return id;
        }
    }
    return std::nullopt;
}

std::vector<std::size_t> PairRows::idsPassing(const Filter& filter) const {
    constexpr qsizetype mostWords = 16;
    const QStringList words = searchable(filter.names).split(' ', Qt::SkipEmptyParts).mid(0, mostWords);
    std::vector<std::uint32_t> wordsFound(names_.size());
    for (std::size_t student = 0; student < names_.size(); ++student) {
        for (qsizetype word = 0; word < words.size(); ++word) {
            wordsFound[student] |= names_[student].contains(words[word]) ? 1U << word : 0;
        }
    }
    const std::uint32_t allWords = (1U << words.size()) - 1;
    const auto among = [&filter](SubmissionId id) {
        return filter.among.empty() || std::ranges::binary_search(filter.among, id);
    };
    std::vector<std::size_t> ids;
    for (std::size_t id = 0; id < analysis_->pairs.size() + unlisted_.size(); ++id) {
        const Pair& pair = (*this)[id];
        if ((wordsFound[pair.a.value] | wordsFound[pair.b.value]) == allWords && among(pair.a) && among(pair.b) &&
            analysis_->levelOf(pair) >= filter.lowest && analysis_->levelOf(pair) <= filter.highest &&
            (!filter.decision || filter.decision == case_.reviewOf(pair).decision)) {
            ids.push_back(id);
        }
    }
    return ids;
}

Cell PairRows::namesOf(const Pair& pair) const {
    const PairReview& review = case_.reviewOf(pair);
    const QString names = nameWords((*analysis_->cohort)[pair.a]) + '\n' + nameWords((*analysis_->cohort)[pair.b]);
    const bool prominent =
        review.decision != Decision::Dismissed && (pair.flagged || review.decision != Decision::Undecided);
    return {.text = names,
            .tone = prominent ? Cell::Tone::Plain : Cell::Tone::Quiet,
            .marks = {decisionIcon(review.decision), review.note.empty() ? QIcon() : icon("note", &Theme::muted)},
            .description = names + '\n' + wordsFor(review.decision)};
}

Cell PairRows::scoreOf(const Pair& pair) const {
    // Below the score stands the task that it is for, or else the level.
    Cell cell = scoreCell(pair.score, analysis_->levelOf(pair));
    const std::optional<TaskScore> task = case_.task() ? std::nullopt : bestTaskOf(pair);
    if (!cell.below.isEmpty() && task && (task->score >= analysis_->flagLine() || !pair.flagged)) {
        cell.below = fromUtf8(analysis_->tasks[task->task.value].name).simplified();
        cell.description.prepend(cell.below + ": ");
    }
    return cell;
}

std::vector<Column> PairRows::columns(const QFontMetrics& metrics) const {
    const auto rows = shared_from_this();
    const auto coverage = [rows](std::size_t id) {
        const AlignmentPtr& alignment = (*rows)[id].alignment;
        return Cell{.text = alignment ? percentWords(alignment->coverageA) + '\n' + percentWords(alignment->coverageB)
                                      : "–",
                    .tone = Cell::Tone::Quiet};
    };
    const auto mostCoverage = [rows](std::size_t id) {
        const AlignmentPtr& alignment = (*rows)[id].alignment;
        return alignment ? std::max(alignment->coverageA, alignment->coverageB) : -1;
    };
    int scoreWidth = metrics.horizontalAdvance(wordsFor(Level::Borderline));
    for (const ClassTask& task : analysis_->tasks) {
        scoreWidth = std::max(
            scoreWidth, std::min(metrics.horizontalAdvance(fromUtf8(task.name)), 20 * metrics.averageCharWidth()));
    }
    return {{tr("Pair"),
             [rows](std::size_t id) { return rows->namesOf((*rows)[id]); },
             {},
             [rows](std::size_t id) { return rows->nameRanks_[(*rows)[id].a.value]; }},
            {tr("Score"), [rows](std::size_t id) { return rows->scoreOf((*rows)[id]); },
             tr("The strength of the evidence, from 0 to 1. It is not a probability."),
             [rows](std::size_t id) { return (*rows)[id].score; }, scoreWidth + 14},
            {tr("Alike"), coverage, tr("The share of each student's own code that is matched"), mostCoverage}};
}

} // namespace kindred::ui
