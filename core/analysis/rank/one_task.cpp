#include "analysis/rank/one_task.h"

#include "analysis/rank/groups.h"

#include <algorithm>

namespace kindred {
namespace {

bool isInTask(const ClassTask& task, SubmissionId student, FileId file) {
    return std::ranges::count(task.files[student.value], file) > 0;
}

float coverageOfFiles(const std::vector<FileCoverage>& files) {
    FileCoverage total;
    for (const FileCoverage file : files) {
        total.shared += file.shared;
        total.own += file.own;
    }
    return total.share();
}

std::vector<Side> sidesWithin(std::vector<Side> sides, const ClassTask& task) {
    for (std::size_t student = 0; student < sides.size(); ++student) {
        for (std::size_t file = 0; file < sides[student].size(); ++file) {
            MaskedFile& masked = sides[student][file];
            const auto tokens = static_cast<std::uint32_t>(masked.file->tokens.code.size());
            if (tokens > 0 && !isInTask(task, SubmissionId(student), FileId(file))) {
                masked.masked = {{0, tokens}};
            }
        }
    }
    return sides;
}

ClassFigures figuresWithin(const Analysis& whole, const ClassTask& task, const std::vector<Pair>& pairs) {
    std::uint64_t students = 0;
    std::uint64_t prior = 0;
    for (std::size_t index = 0; index < task.files.size(); ++index) {
        (whole.cohort->submissions[index].prior ? prior : students) += task.files[index].empty() ? 0 : 1;
    }
    ClassFigures figures = whole.figures;
    figures.comparedPairs = std::max<std::uint64_t>(students * (students - 1) / 2 + students * prior, pairs.size());
    figures.scoringPairs = pairs.size();
    figures.medianScore = figures.comparedPairs / 2 < pairs.size() ? pairs[figures.comparedPairs / 2].score : 0;
    figures.histogram = {};
    for (const Pair& pair : pairs) {
        ++figures
              .histogram[std::min(static_cast<std::size_t>(pair.score * ClassFigures::bins), ClassFigures::bins - 1)];
    }
    if (whole.pairs.size() == whole.figures.scoringPairs) {
        figures.histogram.front() += figures.comparedPairs - pairs.size();
    }
    return figures;
}

} // namespace

std::optional<TaskScore> bestTaskOf(const Pair& pair) {
    const auto best = std::ranges::max_element(pair.tasks, {}, &TaskScore::score);
    return best == pair.tasks.end() || best->score <= 0 ? std::nullopt : std::optional(*best);
}

bool liesIn(const ClassTask& task, const Pair& pair, const Match& match) {
    return isInTask(task, pair.a, match.a.file) && isInTask(task, pair.b, match.b.file);
}

Alignment alignmentWithin(const Alignment& alignment, const ClassTask& task, const Pair& pair) {
    const auto unshared = [&task](std::vector<FileCoverage> files, SubmissionId student) {
        for (std::size_t file = 0; file < files.size(); ++file) {
            files[file] = {.own = isInTask(task, student, FileId(file)) ? files[file].own : 0};
        }
        return files;
    };
    Alignment within{.filesA = unshared(alignment.filesA, pair.a), .filesB = unshared(alignment.filesB, pair.b)};
    for (const Match& match : alignment.matches) {
        if (liesIn(task, pair, match)) {
            const std::uint32_t tokens = match.sharedTokens();
            within.matches.push_back(match);
            within.filesA[match.a.file.value].shared += tokens;
            within.filesB[match.b.file.value].shared += tokens;
            within.longestMatch = std::max(within.longestMatch, tokens);
        }
    }
    within.coverageA = coverageOfFiles(within.filesA);
    within.coverageB = coverageOfFiles(within.filesB);
    return within;
}

Analysis narrowedTo(const Analysis& analysis, TaskId task) {
    const ClassTask& chosen = analysis.tasks[task.value];
    Analysis narrow{.cohort = analysis.cohort,
                    .settings = analysis.settings,
                    .sides = sidesWithin(analysis.sides, chosen),
                    .tasks = analysis.tasks};
    for (const Pair& pair : analysis.pairs) {
        const auto part = std::ranges::find(pair.tasks, task, &TaskScore::task);
        if (part == pair.tasks.end() || part->score <= 0) {
            continue;
        }
        Pair& kept = narrow.pairs.emplace_back(pair);
        kept.score = part->score;
        kept.flagged = pair.flagged && part->score >= analysis.flagLine();
        kept.tasks = {*part};
        if (pair.alignment) {
            kept.alignment = std::make_shared<const Alignment>(alignmentWithin(*pair.alignment, chosen, pair));
        }
    }
    std::ranges::stable_sort(narrow.pairs, std::greater{}, &Pair::score);
    narrow.groups = groupsOf(narrow.pairs, *narrow.cohort);
    narrow.figures = figuresWithin(analysis, chosen, narrow.pairs);
    for (const CommonPassage& common : analysis.commonCode) {
        if (isInTask(chosen, common.example, common.passage.file)) {
            narrow.commonCode.push_back(common);
        }
    }
    return narrow;
}

} // namespace kindred
