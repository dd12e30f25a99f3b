#include "analysis/analysis.h"

#include "analysis/code/own_code.h"
#include "analysis/evidence/rarity.h"
#include "analysis/rank/groups.h"
#include "analysis/rank/ranking.h"
#include "analysis/rank/tasks.h"
#include "analysis/sources/flags.h"
#include "analysis/sources/sources.h"
#include "analysis/starter/starter.h"
#include "base/error.h"
#include "base/lists.h"

#include <QCoreApplication>

#include <algorithm>

namespace kindred {
namespace {

constexpr std::size_t alignedTopPairs = 100;
constexpr std::size_t alignedFlaggedPairs = 5000;
/// Aligning takes time in step with both sides, so a course of long submissions has fewer of its pairs aligned at once.
constexpr std::size_t alignedTokens = 4'000'000;

void flagGroupAndAlign(Analysis& analysis, const Control& control) {
    std::vector<Pair*> unaligned;
    std::size_t flagged = 0;
    std::size_t tokens = 0;
    const HeldSources held(analysis);
    for (std::size_t index = 0; index < analysis.pairs.size(); ++index) {
        Pair& pair = analysis.pairs[index];
        pair.flagged = (pair.substantial && pair.score >= analysis.flagLine()) || held.isForbidden(pair);
        flagged += pair.flagged ? 1 : 0;
        const bool isAffordable = pair.flagged && flagged <= alignedFlaggedPairs && tokens < alignedTokens;
        if (isAffordable) {
            tokens += ownTokenCount(analysis.sides[pair.a.value]) + ownTokenCount(analysis.sides[pair.b.value]);
        }
        if (!pair.alignment && (index < alignedTopPairs || isAffordable)) {
            unaligned.push_back(&pair);
        }
    }
    analysis.groups = groupsOf(analysis.pairs, *analysis.cohort);
    parallelFor(unaligned.size(), control, Stage::Aligning, [&](Task task) {
        unaligned[task.index]->alignment = alignmentOf(analysis, *unaligned[task.index], control);
    });
    analysis.sources = held.withFlagsOf(analysis.pairs);
}

/// A flag and its evidence agree: a pair whose every match is common goes just below the line. Returns whether any did.
bool lowerCommonPairs(Analysis& analysis, const SpreadIndex& index, const Control& control) {
    const Rarities rarities(analysis, index);
    const HeldSources held(analysis);
    std::vector<Pair*> flagged;
    for (Pair& pair : analysis.pairs) {
        if (pair.flagged && pair.alignment && !pair.alignment->matches.empty() && !held.isForbidden(pair) &&
            pair.score >= analysis.figures.automaticFlagLine) {
            flagged.push_back(&pair);
        }
    }
    std::vector<char> isCommon(flagged.size());
    parallelFor(flagged.size(), control, Stage::Aligning, [&](Task task) {
        isCommon[task.index] = rarities.isAllCommon(*flagged[task.index], *flagged[task.index]->alignment) ? 1 : 0;
    });
    const float below = analysis.figures.automaticFlagLine - 0.01F;
    const auto binOf = [&analysis](float score) -> std::uint64_t& {
        return analysis.figures
            .histogram[std::min(static_cast<std::size_t>(score * ClassFigures::bins), ClassFigures::bins - 1)];
    };
    for (std::size_t at = 0; at < flagged.size(); ++at) {
        if (Pair& pair = *flagged[at]; isCommon[at] != 0) {
            binOf(pair.score) -= std::min<std::uint64_t>(binOf(pair.score), 1);
            ++binOf(pair.score = below);
            std::ranges::for_each(pair.tasks, [below](TaskScore& task) { task.score = std::min(task.score, below); });
        }
    }
    std::ranges::stable_sort(analysis.pairs, std::greater{}, &Pair::score);
    return std::ranges::count(isCommon, 1) > 0;
}

[[noreturn]] void refuse(const Cohort& cohort, std::size_t classSize) {
    const QString message =
        classSize == 0
            ? QCoreApplication::translate("Analysis",
                                          "Nothing to compare in %1: it holds no source code that could be read.")
            : QCoreApplication::translate("Analysis",
                                          "Nothing to compare in %1: it holds only one submission. Open "
                                          "the folder that has one file, folder or archive for each student.");
    throw Error(message.arg(QString::fromStdString(cohort.title)).toStdString());
}

/// Fills in all but the cohort and the settings.
Analysis compared(Analysis analysis, const Control& control) {
    const auto classSize =
        static_cast<std::uint32_t>(std::ranges::count(analysis.cohort->submissions, false, &Submission::prior));
    if (classSize == 0 || analysis.cohort->submissions.size() < 2) {
        refuse(*analysis.cohort, classSize);
    }
    analysis.sides = maskStarterCode(*analysis.cohort, control);
    analysis.tasks = tasksIn(analysis.sides, classSize, control);
    const SourceFinder sources(analysis, control);
    sources.mask(analysis.sides);
    analysis.sources = sources.all();
    // An answer that was given by id alone learns its source's code, so that it outlives late work.
    for (SourceAnswer& answer : analysis.settings.sourceAnswers) {
        const auto source = std::ranges::find(analysis.sources, answer.id, &Source::id);
        if (answer.sample.empty() && source != analysis.sources.end()) {
            answer.sample = source->sample;
        }
    }
    if (std::ranges::count(analysis.sources, SourceStatus::SetAside, &Source::status) > 0) {
        analysis.tasks = tasksIn(analysis.sides, classSize, control);
    }
    Ranking ranking = rankPairs(analysis, sources.shapes(), fittedWeights(), control);
    analysis.pairs = std::move(ranking.pairs);
    analysis.figures = ranking.figures;
    flagGroupAndAlign(analysis, control);
    if (std::ranges::any_of(analysis.pairs, &Pair::flagged)) {
        // Fewer flags make smaller groups, outside which more may be common.
        for (const SpreadIndex index(*analysis.cohort, control); lowerCommonPairs(analysis, index, control);) {
            flagGroupAndAlign(analysis, control);
        }
    }
    analysis.sources = sources.worthShowing(std::move(analysis.sources));
    if (analysis.settings.findCommonCode) {
        analysis.commonCode = sources.commonCode();
    }
    return analysis;
}

} // namespace

Level Analysis::levelOf(const Pair& pair) const {
    const auto reaches = [&pair](std::optional<float> line) { return line && pair.score >= *line; };
    if (pair.flagged) {
        return reaches(figures.strongLine) ? Level::Strong : Level::Flagged;
    }
    return reaches(figures.borderlineLine) ? Level::Borderline : Level::Usual;
}

Analysis analyse(CohortPtr cohort, const Settings& settings, const Control& control) {
    return compared({std::move(cohort), settings}, control);
}

Analysis withSourceAnswers(const Analysis& analysis, std::vector<SourceAnswer> answers, const Control& control) {
    Analysis next{.cohort = analysis.cohort, .settings = analysis.settings, .coded = analysis.coded};
    next.settings.sourceAnswers = std::move(answers);
    return compared(std::move(next), control);
}

Analysis withFlagLine(Analysis analysis, std::optional<float> line, const Control& control) {
    analysis.settings.flagLine = line;
    flagGroupAndAlign(analysis, control);
    return analysis;
}

std::optional<PairId> findPair(const Analysis& analysis, SubmissionId a, SubmissionId b) {
    const auto found =
        std::ranges::find_if(analysis.pairs, [low = std::min(a, b), high = std::max(a, b)](const Pair& pair) {
            return pair.a == low && pair.b == high;
        });
    return found == analysis.pairs.end() ? std::nullopt : std::optional(PairId(found - analysis.pairs.begin()));
}

AlignmentPtr alignmentOf(const Analysis& analysis, const Pair& pair, const Control& control) {
    if (pair.alignment) {
        return pair.alignment;
    }
    const std::vector<TaskFiles> tasks = mapped(analysis.tasks, [&pair](const ClassTask& task) {
        return TaskFiles{task.files[pair.a.value], task.files[pair.b.value]};
    });
    return std::make_shared<const Alignment>(alignWork(analysis.sides[pair.a.value], analysis.sides[pair.b.value],
                                                       analysis.settings.minTokens, tasks, control));
}

} // namespace kindred
