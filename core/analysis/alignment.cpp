#include "analysis/alignment.h"

#include "analysis/align/aligner.h"
#include "analysis/align/attempts.h"
#include "analysis/align/mirror.h"
#include "analysis/align/renamings.h"
#include "analysis/code/own_code.h"
#include "analysis/translate/shared_form.h"
#include "analysis/translate/translated_matches.h"

#include <algorithm>
#include <set>

namespace kindred {
namespace {

TaskedSide withTasks(Side side, std::span<const TaskFiles> tasks, std::span<const FileId> TaskFiles::* files) {
    TaskedSide tasked(std::move(side));
    for (std::uint32_t index = 0; index < tasks.size(); ++index) {
        for (const FileId file : tasks[index].*files) {
            tasked.tasks[file.value] = index + 1;
        }
    }
    return tasked;
}

/// Fills in each file's own tokens, and gives the share that is matched of those that were compared.
float coverageOf(const Side& side, const Side& compared, std::vector<FileCoverage>& files) {
    FileCoverage total{.own = static_cast<std::uint32_t>(ownTokenCount(compared))};
    for (std::size_t index = 0; index < side.size(); ++index) {
        files[index].own = static_cast<std::uint32_t>(ownTokenCount({&side[index], 1}));
        total.shared += files[index].shared;
    }
    return total.share();
}

/// What the matches leave of the side's files for one task.
Side unmatchedIn(const TaskedSide& side, std::uint32_t task, std::span<const Match> matches, Passage Match::* passage) {
    Side rest = side.files;
    for (const Match& match : matches) {
        rest[(match.*passage).file.value].masked.push_back((match.*passage).tokens);
    }
    for (std::size_t index = 0; index < rest.size(); ++index) {
        const TokenRange whole{0, static_cast<std::uint32_t>(rest[index].file->tokens.code.size())};
        rest[index].masked = side.tasks[index] == task ? joined(std::move(rest[index].masked)) : std::vector{whole};
    }
    return rest;
}

void addTranslations(std::vector<Match>& matches, const TaskedSide& a, const TaskedSide& b, std::uint32_t minTokens,
                     const Control& control) {
    for (const std::uint32_t task : std::set(a.tasks.begin(), a.tasks.end())) {
        if (mainFamilyOf(unmatchedIn(a, task, {}, &Match::a)) != mainFamilyOf(unmatchedIn(b, task, {}, &Match::b))) {
            std::ranges::move(translatedMatches(unmatchedIn(a, task, matches, &Match::a),
                                                unmatchedIn(b, task, matches, &Match::b), minTokens, control),
                              std::back_inserter(matches));
        }
    }
    std::ranges::sort(matches, {}, &Match::a);
}

Alignment withCoverage(std::vector<Match> matches, const Side& a, const Side& b, const Side& comparedA,
                       const Side& comparedB) {
    Alignment alignment{std::move(matches), std::vector<FileCoverage>(a.size()), std::vector<FileCoverage>(b.size())};
    for (const Match& match : alignment.matches) {
        const std::uint32_t shared = match.sharedTokens();
        alignment.filesA[match.a.file.value].shared += shared;
        alignment.filesB[match.b.file.value].shared += shared;
        alignment.longestMatch = std::max(alignment.longestMatch, shared);
    }
    alignment.coverageA = coverageOf(a, comparedA, alignment.filesA);
    alignment.coverageB = coverageOf(b, comparedB, alignment.filesB);
    return alignment;
}

/// Depends on neither names nor literals, which hiding students' names may change.
std::uint64_t shapeOfWork(const Side& side) {
    std::uint64_t sum = 0;
    for (const MaskedFile& each : side) {
        std::uint64_t hash = 0;
        for (const Token& token : each.file->tokens.code) {
            hash = hash * 31 + (token.kind == TokenKind::Operator ? token.symbol : 1);
        }
        sum += hash;
    }
    return sum;
}

Alignment alignInOrder(const Side& a, const Side& b, std::uint32_t minTokens, std::span<const TaskFiles> tasks,
                       const Control& control) {
    const TaskedSide comparedA = withTasks(withClosestAttempts(a, b), tasks, &TaskFiles::a);
    const TaskedSide comparedB = withTasks(withClosestAttempts(b, comparedA.files), tasks, &TaskFiles::b);
    std::vector<Match> matches = findMatches(comparedA, comparedB, minTokens, control);
    settleRenamings(matches, comparedA, comparedB, control);
    addTranslations(matches, comparedA, comparedB, minTokens, control);
    return withCoverage(std::move(matches), a, b, comparedA.files, comparedB.files);
}

} // namespace

Alignment alignWork(const Side& a, const Side& b, std::uint32_t minTokens, std::span<const TaskFiles> tasks,
                    const Control& control) {
    // Ties between matches go by side a. The work decides which side that is, so that the students' order does not.
    if (shapeOfWork(a) <= shapeOfWork(b)) {
        return alignInOrder(a, b, minTokens, tasks, control);
    }
    std::vector<TaskFiles> exchanged(tasks.begin(), tasks.end());
    for (TaskFiles& task : exchanged) {
        std::swap(task.a, task.b);
    }
    return mirrored(alignInOrder(b, a, minTokens, exchanged, control));
}

Alignment align(const Side& a, const Side& b, std::uint32_t minTokens) {
    std::vector<Match> matches = findMatches(TaskedSide(a), TaskedSide(b), minTokens);
    for (Match& match : matches) {
        match.kind = kindOf(match, a, b);
    }
    return withCoverage(std::move(matches), a, b, a, b);
}

} // namespace kindred
