#include "report/content/summary.h"

#include "analysis/align/match_detail.h"
#include "analysis/evidence/references.h"
#include "analysis/rank/one_task.h"
#include "report/content/wording.h"

#include <algorithm>
#include <map>

namespace kindred {

namespace {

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
        return phrase("the two programs are the same.");
    }
    const bool inOrder = std::ranges::is_sorted(alignment.matches, {}, &Match::b);
    if (loosest == MatchKind::Exact) {
        return inOrder ? phrase("their code is the same. Only the layout and comments differ.")
                       : phrase("the two programs have the same code, in another order.");
    }
    return inOrder ? phrase("the two programs have the same code, under other names.")
                   : phrase("the two programs have the same code, under other names and in another order.");
}

std::uint32_t linesIn(const Submission& submission, Passage passage) {
    const SourceFile& file = *submission.files[passage.file.value];
    const LineSpan lines = LineIndex(file.text).linesOf(bytesOf(file, passage.tokens));
    return lines.last - lines.first + 1;
}

/// For code that corresponds across languages, and is not the same.
QString translatedLikeness(const Cohort& cohort, const Pair& pair, const Alignment& alignment) {
    const Match& match = *std::ranges::find(alignment.matches, MatchKind::Translated, &Match::kind);
    const auto language = [&](SubmissionId id, Passage passage) {
        return cohort[id].files[passage.file.value]->language->title;
    };
    return phrase(std::min(alignment.coverageA, alignment.coverageB) >= mostOfIt
                      ? "most of the %1 program and the %2 program correspond, statement by statement."
                      : "parts of the %1 program and the %2 program correspond, statement by statement.",
                  language(pair.a, match.a), language(pair.b, match.b));
}

/// A sentence without its capital, so that something can stand before it.
QString likeness(const Cohort& cohort, const Pair& pair, const Alignment& alignment) {
    if (alignment.matches.empty()) {
        return phrase("they share no passage that is long enough to show.");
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
        return phrase("nearly all of each program matches the other.");
    }
    if (lower >= mostOfIt) {
        return phrase("most of each program matches the other.");
    }
    if (higher >= mostOfIt) {
        const QString name = nameWords(cohort[alignment.coverageA >= alignment.coverageB ? pair.a : pair.b]);
        return phrase(higher >= nearlyAll ? "nearly all of the code of %1 matches part of the other program."
                                          : "most of the code of %1 matches part of the other program.",
                      name);
    }
    const Match& longest = *std::ranges::max_element(alignment.matches, {}, &Match::sharedTokens);
    const QString lines =
        countWords(std::min(linesIn(cohort[pair.a], longest.a), linesIn(cohort[pair.b], longest.b)), "line", "lines");
    return phrase(alignment.matches.size() == 1 ? "one passage of the two programs matches, over %1."
                                                : "parts of the two programs match, the longest over %1.",
                  lines);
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
                                       : phrase("in %1, %2", task->name,
                                                likeness(cohort, pair, alignmentWithin(alignment, *task, pair)));
    const auto hasMask = [&analysis](SubmissionId student) {
        return std::ranges::any_of(analysis.sides[student.value],
                                   [](const MaskedFile& file) { return !file.masked.empty(); });
    };
    if (!cohort.starter.empty()) {
        sentence = phrase("starter code aside, %1", sentence);
    } else if (!analysis.sources.empty() && (hasMask(pair.a) || hasMask(pair.b))) {
        sentence = phrase("apart from what was set aside, %1", sentence);
    }
    sentence.front() = sentence.front().toUpper();
    return sentence;
}

QString coverageFact(const Cohort& cohort, const Pair& pair, const Alignment& alignment, bool hasTasks) {
    return phrase(hasTasks ? "Over all tasks, %1 of the code of %2 is matched, and %3 of that of %4, in %5."
                           : "%1 of the code of %2 is matched, and %3 of that of %4, in %5.",
                  percentWords(alignment.coverageA), nameWords(cohort[pair.a]), percentWords(alignment.coverageB),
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
        : where(task == nullptr ? QString() : phrase(" in %1", task->name)) {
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
        return (part == total ? phrase("this code") : phrase("%1 of the matched code", percentWords(share))) + where;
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
        return phrase("Everyone who was compared is in their group, so there is no telling how usual this code is.");
    }
    const QString among =
        all.prior == 0 ? countWords(people, "student", "students") : countWords(people, "submission", "submissions");
    const QString nobody =
        shares.ofPair == shares.rare ? phrase("nobody else") : phrase("nobody outside their group of %1", groupSize);
    return shares.rare == 0 ? phrase("Names and values aside, each whole statement that the two share%1 is also "
                                     "in someone else's work.",
                                     shares.where)
           : shares.rare == shares.total
               ? phrase("Among %1, %2 has %3.", among, nobody, shares.words(shares.rare))
               : phrase("Among %1, %2 is in statements that %3 has.", among, shares.words(shares.rare), nobody);
}

QString commonFact(const Shares& shares) {
    return shares.common == 0 || 4 * shares.common < shares.total
               ? QString()
               : phrase("Names and values aside, many others have the statements in %1.", shares.words(shares.common));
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
    summary.facts << phrase("Counting whole statements, the two share %1 of their strongest match, in %2. The closest "
                            "student with no tie to them has %3 of it%4.",
                            percentWords(nearest->shareInPair), cohort[pair.a].files[match.a.file.value]->path,
                            percentWords(share),
                            percentWords(share) != percentWords(nearest->shareInPair) && share > nearest->shareInPair
                                ? phrase(", which is more")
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
            paths << Words(file.path);
        }
    }
    paths.removeDuplicates();
    const bool isHeadline =
        std::min(alignment.coverageA, alignment.coverageB) >= 1 && hasSameText(cohort, pair, alignment);
    return paths.isEmpty() || isHeadline ? QString()
                                         : phrase(paths.size() == 1 ? "Their %1 is the same, character for character."
                                                                    : "Their %1 are the same, character for character.",
                                                  listWords(paths, 3));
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
    return renames.size() == 1 ? phrase("One name differs: %1.", example)
                               : phrase("%1 names differ, such as %2.", renames.size(), example);
}

QString taskFact(const Analysis& analysis, const Pair& pair) {
    const QString names = flaggedTaskWords(analysis, pair);
    if (names.isEmpty()) {
        return pair.flagged && pair.tasks.size() > 1 ? phrase("No one task is flagged by itself.") : QString();
    }
    return phrase("Flagged for %1, of %2 that both did.", names, countWords(pair.tasks.size(), "task", "tasks"));
}

QString commonSourceFact(const Analysis& analysis, const Pair& pair, const Shares& shares) {
    const std::optional<CommonSource> source = commonSourceOf(analysis, pair);
    if (!source) {
        return shares.inReference * 2 > shares.total && !(*analysis.cohort)[pair.b].reference
                   ? phrase("A reference answer also has %1.", shares.words(shares.inReference))
                   : QString();
    }
    const std::string& ofA = (*analysis.cohort)[source->ofA].name;
    const std::string& ofB = (*analysis.cohort)[source->ofB].name;
    return (source->ofA == source->ofB ? phrase("Both resemble the reference answer %1", ofA)
                                       : phrase("They resemble the reference answers %1 and %2", ofA, ofB)) +
           phrase(": they may have a common source, and not have worked together.");
}

QString standingFact(const Analysis& analysis, const Pair& pair, const Standing& standing) {
    if (pair.score <= 0) {
        return analysis.pairs.size() < analysis.figures.scoringPairs
                   ? phrase("This pair is not among the highest-scoring pairs of the class.")
                   : phrase("This pair scores 0.");
    }
    const QString score = scoreWords(pair.score);
    if (standing.comparedPairs == 1) {
        return phrase("The score is %1. With no other work to compare, there is no telling how usual that is.", score);
    }
    const Cohort& cohort = *analysis.cohort;
    if (cohort[pair.b].prior) {
        return phrase("With anything else, %1 scores at most %2.", nameWords(cohort[pair.a]),
                      scoreWords(standing.nextBestA));
    }
    const float nextBest = std::max(standing.nextBestA, standing.nextBestB);
    return nextBest <= pair.score
               ? phrase("They score %1. With anyone else, neither scores above %2.", score, scoreWords(nextBest))
               : phrase("They score %1. %2 has a closer match elsewhere, at %3.", score,
                        nameWords(cohort[standing.nextBestA >= standing.nextBestB ? pair.a : pair.b]),
                        scoreWords(nextBest));
}

QString unflaggedFact(const Analysis& analysis, const Pair& pair) {
    if (pair.flagged || pair.score <= 0) {
        return {};
    }
    if (pair.score >= analysis.flagLine()) {
        return phrase("Not flagged: the earlier Kindred that checked this case found too little shared code.");
    }
    return phrase(analysis.levelOf(pair) == Level::Borderline ? "Borderline, and not flagged: below the line of %1."
                                                              : "Not flagged: below the line of %1.",
                  scoreWords(analysis.flagLine()));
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
        summary.headline =
            phrase("The work of %1 resembles the reference answer %2.", nameWords(cohort[pair.a]), cohort[pair.b].name);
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
