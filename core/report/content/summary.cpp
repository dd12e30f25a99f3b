#include "report/content/summary.h"

#include "analysis/align/match_detail.h"
#include "analysis/evidence/references.h"
#include "analysis/rank/one_task.h"
#include "report/content/wording.h"

#include <QCoreApplication>

#include <algorithm>
#include <array>
#include <map>

namespace kindred {

namespace {

struct Summary {
    Q_DECLARE_TR_FUNCTIONS(Summary)
};

/// The shares of a program that "nearly all" and "most" stand for.
constexpr float nearlyAll = 0.9F;
constexpr float mostOfIt = 0.6F;

/// Whether the files that have a match are the same, byte for byte, and not only in their tokens.
bool hasSameText(const Cohort& cohort, const Pair& pair, const Alignment& alignment) {
    return std::ranges::all_of(alignment.matches, [&](const Match& match) {
        return cohort[pair.a].files[match.a.file.value]->text == cohort[pair.b].files[match.b.file.value]->text;
    });
}

/// For two programs that are matched from end to end.
QString wholeLikeness(const Cohort& cohort, const Pair& pair, const Alignment& alignment, MatchKind loosest) {
    if (hasSameText(cohort, pair, alignment)) {
        return Summary::tr("the two programs are the same.");
    }
    const bool inOrder = std::ranges::is_sorted(alignment.matches, {}, &Match::b);
    if (loosest == MatchKind::Exact) {
        return inOrder ? Summary::tr("the two programs have the same code, layout and comments aside.")
                       : Summary::tr("the two programs have the same code, in another order.");
    }
    return inOrder ? Summary::tr("the two programs have the same code, under other names.")
                   : Summary::tr("the two programs have the same code, under other names and in another order.");
}

/// A sentence without its capital, so that something can stand before it.
QString likeness(const Cohort& cohort, const Pair& pair, const Alignment& alignment) {
    if (alignment.matches.empty()) {
        return Summary::tr("they share no passage that is long enough to show.");
    }
    const MatchKind loosest = std::ranges::max(alignment.matches, {}, &Match::kind).kind;
    const auto [lower, higher] = std::minmax(alignment.coverageA, alignment.coverageB);
    if (lower >= 1 && loosest <= MatchKind::Renamed) {
        return wholeLikeness(cohort, pair, alignment, loosest);
    }
    if (lower >= nearlyAll) {
        return Summary::tr("nearly all of each program matches the other.");
    }
    if (lower >= mostOfIt) {
        return Summary::tr("most of each program matches the other.");
    }
    if (higher >= mostOfIt) {
        const QString name = nameWords(cohort[alignment.coverageA >= alignment.coverageB ? pair.a : pair.b]);
        return (higher >= nearlyAll ? Summary::tr("nearly all of the code of %1 matches part of the other program.")
                                    : Summary::tr("most of the code of %1 matches part of the other program."))
            .arg(name);
    }
    return alignment.matches.size() == 1 ? Summary::tr("one passage of the two programs matches.")
                                         : Summary::tr("parts of the two programs match.");
}

QString headlineOf(const Analysis& analysis, const Pair& pair, const Alignment& alignment) {
    const Cohort& cohort = *analysis.cohort;
    if (pair.flagged && cohort[pair.b].reference) {
        return Summary::tr("The work of %1 resembles the reference answer %2.")
            .arg(nameWords(cohort[pair.a]), QString::fromStdString(cohort[pair.b].name));
    }
    QString sentence = likeness(cohort, pair, alignment);
    // One copied task among several is the news, and the whole would hide it.
    if (const std::optional<TaskScore> best = bestTaskOf(pair);
        best && std::min(alignment.coverageA, alignment.coverageB) < nearlyAll) {
        const ClassTask& task = analysis.tasks[best->task.value];
        if (const Alignment within = alignmentWithin(alignment, task, pair); !within.matches.empty()) {
            sentence = Summary::tr("in %1, %2").arg(QString::fromStdString(task.name), likeness(cohort, pair, within));
        }
    }
    if (!cohort.starter.empty()) {
        sentence = Summary::tr("starter code aside, %1").arg(sentence);
    }
    sentence.front() = sentence.front().toUpper();
    return sentence;
}

QString coverageFact(const Cohort& cohort, const Pair& pair, const Alignment& alignment) {
    return Summary::tr("%1 of the code of %2 is matched, and %3 of that of %4, in %5.")
        .arg(percentWords(alignment.coverageA), nameWords(cohort[pair.a]), percentWords(alignment.coverageB),
             nameWords(cohort[pair.b]), countWords(alignment.matches.size(), "passage", "passages"));
}

QString rarityFact(const Analysis& analysis, const Pair& pair, const Alignment& alignment,
                   std::span<const Spread> spreads) {
    const Headcount all = headcountOf(*analysis.cohort);
    const std::size_t groupSize = groupAround(analysis, pair).size();
    if (spreads.empty() || all.total() <= 2) {
        return {};
    }
    std::array<std::uint64_t, 4> tokens{};
    std::uint64_t total = 0;
    for (std::size_t match = 0; match < spreads.size(); ++match) {
        tokens.at(static_cast<std::size_t>(spreads[match].rarity())) += alignment.matches[match].sharedTokens();
        total += alignment.matches[match].sharedTokens();
    }
    const auto [ofPair, ofGroup, rare, common] = tokens;
    const auto share = [total](std::uint64_t part) {
        return percentWords(static_cast<float>(static_cast<double>(part) / static_cast<double>(total)));
    };
    if (common * 2 > total) {
        return common == total ? Summary::tr("This code is common in the class.")
                               : Summary::tr("%1 of the matched code is common in the class.").arg(share(common));
    }
    if (ofPair + ofGroup == 0) {
        return Summary::tr("Each match is also in the work of others.");
    }
    const QString among = all.students == all.total() ? countWords(all.students, "student", "students")
                                                      : countWords(all.total(), "submission", "submissions");
    const QString what = ofPair + ofGroup == total ? Summary::tr("this code")
                                                   : Summary::tr("%1 of the matched code").arg(share(ofPair + ofGroup));
    if (ofGroup == 0) {
        return ofPair == total ? Summary::tr("Nobody else among %1 has this code.").arg(among)
                               : Summary::tr("Among %1, only these two have %2.").arg(among, what);
    }
    return groupSize >= all.total()
               ? Summary::tr("Others of their group have this code too, and nobody outside it was compared.")
               : Summary::tr("Among %1, nobody outside their group of %2 has %3.")
                     .arg(among, countWords(groupSize), what);
}

QString renamingFact(const Cohort& cohort, const Pair& pair, const Alignment& alignment) {
    std::map<std::string, Rename> renames;
    for (const Match& match : alignment.matches) {
        for (const Rename& rename :
             describe(match, *cohort[pair.a].files[match.a.file.value], *cohort[pair.b].files[match.b.file.value])
                 .renames) {
            renames.try_emplace(rename.from, Rename{rename.from, rename.to}).first->second.uses += rename.uses;
        }
    }
    if (renames.empty()) {
        return {};
    }
    const Rename& busiest =
        std::ranges::max_element(renames, {}, [](const auto& each) { return each.second.uses; })->second;
    const QString example = shortened(busiest.from) + " → " + shortened(busiest.to);
    return renames.size() == 1 ? Summary::tr("One name differs: %1.").arg(example)
                               : Summary::tr("%1 names differ, such as %2.").arg(countWords(renames.size()), example);
}

QString taskFact(const Analysis& analysis, const Pair& pair) {
    const QString names = flaggedTaskWords(analysis, pair);
    if (names.isEmpty()) {
        return pair.flagged && pair.tasks.size() > 1
                   ? Summary::tr("Flagged for their work as a whole, and for no one task.")
                   : QString();
    }
    return Summary::tr("Flagged for %1, of %2 that both did.")
        .arg(names, countWords(pair.tasks.size(), "task", "tasks"));
}

QString commonSourceFact(const Analysis& analysis, const Pair& pair) {
    const std::optional<CommonSource> source = commonSourceOf(analysis, pair);
    if (!source) {
        return {};
    }
    const QString ofA = QString::fromStdString((*analysis.cohort)[source->ofA].name);
    const QString ofB = QString::fromStdString((*analysis.cohort)[source->ofB].name);
    return (source->ofA == source->ofB ? Summary::tr("Both resemble the reference answer %1").arg(ofA)
                                       : Summary::tr("They resemble the reference answers %1 and %2").arg(ofA, ofB)) +
           Summary::tr(": they may have a common source, and not have worked together.");
}

QStringList standingFacts(const Analysis& analysis, const Pair& pair) {
    const Standing standing = standingOf(analysis, pair);
    const QString score = scoreWords(pair.score);
    if (pair.score <= 0) {
        return {analysis.pairs.size() < analysis.figures.scoringPairs
                    ? Summary::tr("This pair is not among the highest-scoring pairs of the class.")
                    : Summary::tr("This pair scores 0.")};
    }
    if (standing.comparedPairs == 1) {
        return {Summary::tr("The score is %1. With no other work to compare, there is no telling how usual that is.")
                    .arg(score)};
    }
    const QString pairs = countWords(standing.comparedPairs);
    const QString place =
        standing.rank == 0 ? Summary::tr("The score is %1").arg(score)
        : standing.rank == 1
            ? Summary::tr("None of the %1 pairs scores above their %2").arg(pairs, score)
            : Summary::tr("Their %1 is number %2 of %3 pairs").arg(score, countWords(standing.rank), pairs);
    QStringList facts{Summary::tr("%1. A typical pair scores %2.").arg(place, scoreWords(standing.medianScore))};
    const Cohort& cohort = *analysis.cohort;
    if (const float nextBest = std::max(standing.nextBestA, standing.nextBestB); cohort[pair.b].prior) {
        facts << Summary::tr("With anything else, %1 scores at most %2.")
                     .arg(nameWords(cohort[pair.a]), scoreWords(standing.nextBestA));
    } else if (nextBest <= pair.score) {
        facts << Summary::tr("With anyone else, neither scores above %1.").arg(scoreWords(nextBest));
    } else {
        facts << Summary::tr("%1 has a closer match elsewhere, at %2.")
                     .arg(nameWords(cohort[standing.nextBestA >= standing.nextBestB ? pair.a : pair.b]),
                          scoreWords(nextBest));
    }
    return facts;
}

QString unflaggedFact(const Analysis& analysis, const Pair& pair) {
    if (pair.flagged || pair.score <= 0) {
        return {};
    }
    if (pair.score >= analysis.flagLine()) {
        return Summary::tr("Not flagged: the earlier Kindred that checked this case found too little shared code.");
    }
    return (analysis.levelOf(pair) == Level::Borderline
                ? Summary::tr("Borderline, and not flagged: below the line of %1.")
                : Summary::tr("Not flagged: below the line of %1."))
        .arg(scoreWords(analysis.flagLine()));
}

} // namespace

PairSummary summaryOf(const Analysis& analysis, const Pair& pair, const Alignment& alignment,
                      std::span<const Spread> spreads) {
    const Cohort& cohort = *analysis.cohort;
    QStringList facts{unflaggedFact(analysis, pair), commonSourceFact(analysis, pair),
                      rarityFact(analysis, pair, alignment, spreads), taskFact(analysis, pair)};
    if (!alignment.matches.empty()) {
        facts << coverageFact(cohort, pair, alignment) << renamingFact(cohort, pair, alignment);
    }
    facts << standingFacts(analysis, pair);
    facts.removeAll(QString());
    return {headlineOf(analysis, pair, alignment), facts};
}

} // namespace kindred
