#include "report/content/summary.h"

#include "analysis/align/match_detail.h"
#include "analysis/evidence/references.h"
#include "analysis/rank/one_task.h"
#include "report/content/wording.h"

#include <QCoreApplication>

#include <algorithm>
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
        return inOrder ? Summary::tr("their code is the same. Only the layout and comments differ.")
                       : Summary::tr("the two programs have the same code, in another order.");
    }
    return inOrder ? Summary::tr("the two programs have the same code, under other names.")
                   : Summary::tr("the two programs have the same code, under other names and in another order.");
}

std::uint32_t linesIn(const Submission& submission, Passage passage) {
    const SourceFile& file = *submission.files[passage.file.value];
    const LineSpan lines = LineIndex(file.text).linesOf(bytesOf(file, passage.tokens));
    return lines.last - lines.first + 1;
}

/// For code that corresponds across languages, and is not the same.
QString translatedLikeness(const Cohort& cohort, const Pair& pair, const Alignment& alignment) {
    const Match& match = *std::ranges::find(alignment.matches, MatchKind::Translated, &Match::kind);
    const auto language = [&cohort](SubmissionId id, const Passage& passage) {
        const std::string_view title = cohort[id].files[passage.file.value]->language->title;
        return QString::fromStdString(std::string(title));
    };
    return (std::min(alignment.coverageA, alignment.coverageB) >= mostOfIt
                ? Summary::tr("most of the %1 program and the %2 program correspond, statement by statement.")
                : Summary::tr("parts of the %1 program and the %2 program correspond, statement by statement."))
        .arg(language(pair.a, match.a), language(pair.b, match.b));
}

/// A sentence without its capital, so that something can stand before it.
QString likeness(const Cohort& cohort, const Pair& pair, const Alignment& alignment) {
    if (alignment.matches.empty()) {
        return Summary::tr("they share no passage that is long enough to show.");
    }
    const MatchKind loosest = std::ranges::max(alignment.matches, {}, &Match::kind).kind;
    if (loosest == MatchKind::Translated) {
        return translatedLikeness(cohort, pair, alignment);
    }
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
    const Match& longest = *std::ranges::max_element(alignment.matches, {}, &Match::sharedTokens);
    const QString lines =
        countWords(std::min(linesIn(cohort[pair.a], longest.a), linesIn(cohort[pair.b], longest.b)), "line", "lines");
    return (alignment.matches.size() == 1 ? Summary::tr("one passage of the two programs matches, over %1.")
                                          : Summary::tr("parts of the two programs match, the longest over %1."))
        .arg(lines);
}

/// The task that the headline and the fact on rarity speak of, or null for the whole. One copied task among several is
/// the news, and the common code of the others would hide it.
const ClassTask* leadingTask(const Analysis& analysis, const Pair& pair, const Alignment& alignment) {
    const std::optional<TaskScore> best = bestTaskOf(pair);
    // A task that scores below the pair is not what gave the score. The two are rounded apart, hence the allowance.
    if (!best || best->score < pair.score - 0.005F || std::min(alignment.coverageA, alignment.coverageB) >= nearlyAll) {
        return nullptr;
    }
    const ClassTask& task = analysis.tasks[best->task.value];
    const auto liesInTask = [&](const Match& match) { return liesIn(task, pair, match); };
    return std::ranges::any_of(alignment.matches, liesInTask) ? &task : nullptr;
}

QString likenessSentence(const Analysis& analysis, const Pair& pair, const Alignment& alignment,
                         const ClassTask* task) {
    const Cohort& cohort = *analysis.cohort;
    QString sentence = task == nullptr ? likeness(cohort, pair, alignment)
                                       : Summary::tr("in %1, %2")
                                             .arg(QString::fromStdString(task->name),
                                                  likeness(cohort, pair, alignmentWithin(alignment, *task, pair)));
    const auto hasMask = [&analysis](SubmissionId student) {
        return std::ranges::any_of(analysis.sides[student.value],
                                   [](const MaskedFile& file) { return !file.masked.empty(); });
    };
    if (!cohort.starter.empty()) {
        sentence = Summary::tr("starter code aside, %1").arg(sentence);
    } else if (!analysis.sources.empty() && (hasMask(pair.a) || hasMask(pair.b))) {
        sentence = Summary::tr("apart from what was set aside, %1").arg(sentence);
    }
    sentence.front() = sentence.front().toUpper();
    return sentence;
}

QString coverageFact(const Cohort& cohort, const Pair& pair, const Alignment& alignment, bool hasTasks) {
    return (hasTasks ? Summary::tr("Over all tasks, %1 of the code of %2 is matched, and %3 of that of %4, in %5.")
                     : Summary::tr("%1 of the code of %2 is matched, and %3 of that of %4, in %5."))
        .arg(percentWords(alignment.coverageA), nameWords(cohort[pair.a]), percentWords(alignment.coverageB),
             nameWords(cohort[pair.b]), countWords(alignment.matches.size(), "passage", "passages"));
}

/// The matched tokens, by who else has their statements. A reference answer is nobody, so it is counted apart.
struct Shares {
    std::uint64_t total = 0;
    std::uint64_t ofPair = 0;
    std::uint64_t rare = 0; ///< With `ofPair`.
    std::uint64_t common = 0;
    std::uint64_t inReference = 0;

    QString where; ///< " in Z3", or empty for the whole.

    Shares(const Pair& pair, const Alignment& alignment, std::span<const Spread> spreads, const ClassTask* task)
        : where(task == nullptr ? QString() : Summary::tr(" in %1").arg(QString::fromStdString(task->name))) {
        for (std::size_t match = 0; match < spreads.size(); ++match) {
            // Others are searched for one side's wording, which says nothing of who else has a translation of it.
            if (alignment.matches[match].kind == MatchKind::Translated) {
                total = common = inReference = 0;
                return;
            }
            if (task != nullptr && !liesIn(*task, pair, alignment.matches[match])) {
                continue;
            }
            const Spread& spread = spreads[match];
            total += spread.tokens;
            ofPair += spread.pairsTokens;
            rare += spread.rareTokens;
            common += spread.commonTokens;
            inReference += spread.outside.references > 0 ? spread.tokens : 0;
        }
    }

    /// "this code", "62% of the matched code".
    QString words(std::uint64_t part) const {
        const auto share = static_cast<float>(static_cast<double>(part) / static_cast<double>(total));
        return (part == total ? Summary::tr("this code")
                              : Summary::tr("%1 of the matched code").arg(percentWords(share))) +
               where;
    }
};

QString rarityFact(const Analysis& analysis, const Pair& pair, const Shares& shares) {
    const Headcount all = headcountOf(*analysis.cohort);
    const std::uint32_t people = all.students + all.prior;
    if (shares.total == 0 || people <= ((*analysis.cohort)[pair.b].reference ? 1U : 2U)) {
        return {};
    }
    const std::size_t groupSize = groupAround(analysis, pair).size();
    if (groupSize >= people) {
        return Summary::tr(
            "Everyone who was compared is in their group, so there is no telling how usual this code is.");
    }
    const QString among =
        all.prior == 0 ? countWords(people, "student", "students") : countWords(people, "submission", "submissions");
    const QString nobody = shares.ofPair == shares.rare
                               ? Summary::tr("nobody else")
                               : Summary::tr("nobody outside their group of %1").arg(countWords(groupSize));
    return shares.rare == 0 ? Summary::tr("Names and values aside, each whole statement that the two share%1 is also "
                                          "in someone else's work.")
                                  .arg(shares.where)
           : shares.rare == shares.total
               ? Summary::tr("Among %1, %2 has %3.").arg(among, nobody, shares.words(shares.rare))
               : Summary::tr("Among %1, %2 is in statements that %3 has.")
                     .arg(among, shares.words(shares.rare), nobody);
}

QString commonFact(const Shares& shares) {
    return shares.common == 0 || 4 * shares.common < shares.total
               ? QString()
               : Summary::tr("Names and values aside, many others have the statements in %1.")
                     .arg(shares.words(shares.common));
}

/// How close anyone else comes to the match that most of the case rests on. That can tell either way.
void addNearestFact(PairSummary& summary, const Cohort& cohort, const Pair& pair, const Alignment& alignment,
                    std::span<const Spread> spreads) {
    if (spreads.empty()) {
        return;
    }
    const std::size_t strongest = strongestFirst(alignment, spreads).front();
    const Match& match = alignment.matches[strongest];
    const std::optional<Nearest>& nearest = spreads[strongest].nearest;
    // Where nearly every statement was edited, whole statements tell nothing.
    if (!nearest || match.kind == MatchKind::Translated ||
        std::max(nearest->holding.share, nearest->shareInPair) < 0.5F) {
        return;
    }
    const float share = nearest->holding.share;
    summary.facts << Summary::tr(
                         "Counting whole statements, the two share %1 of their strongest match, in %2. The closest "
                         "student with no tie to them has %3 of it%4.")
                         .arg(percentWords(nearest->shareInPair),
                              QString::fromStdString(cohort[pair.a].files[match.a.file.value]->path),
                              percentWords(share),
                              percentWords(share) != percentWords(nearest->shareInPair) && share > nearest->shareInPair
                                  ? Summary::tr(", which is more")
                                  : QString());
    // Within a fifth, the two are not much closer than a stranger.
    (share >= 0.8F * nearest->shareInPair ? summary.inFavour : summary.against) << summary.facts.last();
}

/// The files that both handed in with not a character changed, and that are mostly their own code.
QString sameFilesFact(const Cohort& cohort, const Pair& pair, const Alignment& alignment) {
    QStringList paths;
    for (const Match& match : alignment.matches) {
        const SourceFile& file = *cohort[pair.a].files[match.a.file.value];
        if (2 * std::size_t{alignment.filesA[match.a.file.value].own} > file.tokens.code.size() &&
            file.text == cohort[pair.b].files[match.b.file.value]->text) {
            paths << QString::fromStdString(file.path);
        }
    }
    paths.removeDuplicates();
    const bool isHeadline =
        std::min(alignment.coverageA, alignment.coverageB) >= 1 && hasSameText(cohort, pair, alignment);
    return paths.isEmpty() || isHeadline
               ? QString()
               : (paths.size() == 1 ? Summary::tr("Their %1 is the same, character for character.")
                                    : Summary::tr("Their %1 are the same, character for character."))
                     .arg(listWords(paths, 3));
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
        return pair.flagged && pair.tasks.size() > 1 ? Summary::tr("No one task is flagged by itself.") : QString();
    }
    return Summary::tr("Flagged for %1, of %2 that both did.")
        .arg(names, countWords(pair.tasks.size(), "task", "tasks"));
}

QString commonSourceFact(const Analysis& analysis, const Pair& pair, const Shares& shares) {
    const std::optional<CommonSource> source = commonSourceOf(analysis, pair);
    if (!source) {
        return shares.inReference * 2 > shares.total && !(*analysis.cohort)[pair.b].reference
                   ? Summary::tr("A reference answer also has %1.").arg(shares.words(shares.inReference))
                   : QString();
    }
    const QString ofA = QString::fromStdString((*analysis.cohort)[source->ofA].name);
    const QString ofB = QString::fromStdString((*analysis.cohort)[source->ofB].name);
    return (source->ofA == source->ofB ? Summary::tr("Both resemble the reference answer %1").arg(ofA)
                                       : Summary::tr("They resemble the reference answers %1 and %2").arg(ofA, ofB)) +
           Summary::tr(": they may have a common source, and not have worked together.");
}

QString standingFact(const Analysis& analysis, const Pair& pair, const Standing& standing) {
    if (pair.score <= 0) {
        return analysis.pairs.size() < analysis.figures.scoringPairs
                   ? Summary::tr("This pair is not among the highest-scoring pairs of the class.")
                   : Summary::tr("This pair scores 0.");
    }
    const QString score = scoreWords(pair.score);
    if (standing.comparedPairs == 1) {
        return Summary::tr("The score is %1. With no other work to compare, there is no telling how usual that is.")
            .arg(score);
    }
    const Cohort& cohort = *analysis.cohort;
    if (cohort[pair.b].prior) {
        return Summary::tr("With anything else, %1 scores at most %2.")
            .arg(nameWords(cohort[pair.a]), scoreWords(standing.nextBestA));
    }
    const float nextBest = std::max(standing.nextBestA, standing.nextBestB);
    return nextBest <= pair.score
               ? Summary::tr("They score %1. With anyone else, neither scores above %2.")
                     .arg(score, scoreWords(nextBest))
               : Summary::tr("They score %1. %2 has a closer match elsewhere, at %3.")
                     .arg(score, nameWords(cohort[standing.nextBestA >= standing.nextBestB ? pair.a : pair.b]),
                          scoreWords(nextBest));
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
    const ClassTask* task = leadingTask(analysis, pair, alignment);
    const Shares shares(pair, alignment, spreads, task);
    PairSummary summary{likenessSentence(analysis, pair, alignment, task)};
    const auto add = [&summary](const QString& fact, QStringList* side) {
        if (!fact.isEmpty()) {
            summary.facts << fact;
        }
        if (!fact.isEmpty() && side != nullptr) {
            *side << fact;
        }
    };
    if (pair.flagged && cohort[pair.b].reference) {
        add(summary.headline, &summary.against);
        summary.headline = Summary::tr("The work of %1 resembles the reference answer %2.")
                               .arg(nameWords(cohort[pair.a]), QString::fromStdString(cohort[pair.b].name));
    }
    add(unflaggedFact(analysis, pair), &summary.inFavour);
    add(commonSourceFact(analysis, pair, shares), &summary.inFavour);
    add(sameFilesFact(cohort, pair, alignment), &summary.against);
    addNearestFact(summary, cohort, pair, alignment, spreads);
    add(rarityFact(analysis, pair, shares), 20 * shares.rare < shares.total ? &summary.inFavour : &summary.against);
    add(commonFact(shares), &summary.inFavour);
    summary.notable = summary.facts.mid(0, 2);
    add(taskFact(analysis, pair), nullptr);
    if (!alignment.matches.empty()) {
        add(coverageFact(cohort, pair, alignment, task != nullptr), &summary.against);
        add(renamingFact(cohort, pair, alignment), &summary.against);
    }
    add(standingFact(analysis, pair, standingOf(analysis, pair)), nullptr);
    return summary;
}

} // namespace kindred
