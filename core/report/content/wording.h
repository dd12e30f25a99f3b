#pragma once

// The plain words for results, shared by the window and every export. They state facts, never a probability or a
// verdict. All are plain text that may quote students' code, so escape them before use as markup.

#include "analysis/evidence/nearest_version.h"
#include "analysis/evidence/rarity.h"
#include "analysis/evidence/references.h"
#include "analysis/evidence/telltales.h"
#include "lex/lines.h"
#include "store/phrase.h"
#include "store/review.h"

namespace kindred {

/// One line of the legend of levels.
struct LegendEntry {
    Level level = Level::Usual;
    QString name;    ///< "Borderline".
    QString scores;  ///< "0.21 to 0.34".
    QString meaning; ///< A sentence or two.
};

/// The levels that a pair can have at this class's lines, the highest first.
std::vector<LegendEntry> legendOf(const Analysis& analysis);

/// "Strong", "Flagged", "Borderline", "Usual".
QString wordsFor(Level level);
/// What the level means, whatever the lines are.
QString meaningOf(Level level);
/// "Only these two have the comment “fix latr”."
QString wordsFor(const Telltale& telltale);
/// "Only these 5 have the name “spoiledShare”."
QString wordsFor(const GroupTelltale& telltale, std::size_t members);
/// Who else has a match: "Only these two", "Only their group: also in 3 others of it", "Common: also in 80 others".
QString wordsFor(const Spread& spread);
/// "Resembles the reference answer X, and 2 more".
QString wordsFor(const Analysis& analysis, const ReferenceResemblance& resemblance);
/// What nearestVersionOf() found. It names nobody.
QString wordsFor(const std::optional<NearestVersion>& nearest);
/// In the order of Analysis::tasks.
std::vector<TaskStanding> flaggedTasksOf(const Analysis& analysis, const Pair& pair);
/// The tasks that a pair is flagged for, the best first: "Z5 and Z2". Empty if there are none.
QString flaggedTaskWords(const Analysis& analysis, const Pair& pair, std::size_t most = 3);
/// The tasks that at least half of a group's pairs are flagged for.
QString groupTaskWords(const Analysis& analysis, std::span<const Pair> links);
/// "Exact", "Renamed", "Edited".
QString wordsFor(MatchKind kind);
/// "Undecided", "Confirmed", "Dismissed", "To discuss".
QString wordsFor(Decision decision);
/// "97%". Only all is 100%, and only nothing is 0%.
QString percentWords(float share);
/// "0.97".
QString scoreWords(float score);
/// "1,204".
QString countWords(std::uint64_t count);
/// "1 pair", "1,204 pairs".
QString countWords(std::uint64_t count, const char* one, const char* many);
/// "line 3", "lines 3–40".
QString lineWords(LineSpan lines);
/// On the clock that the platform wrote. The format is QDateTime's.
QString timeWords(std::chrono::sys_seconds time, const char* format = "d MMM yyyy, HH:mm");
/// What the times of handing in do not show.
QString handInWords();
/// A student's text on one line, cut off with an ellipsis if it is longer.
QString shortened(const std::string& text, qsizetype longest = 40);
/// The name, with "(prior)" or "(reference)" after that of work from outside the class.
QString nameWords(const Submission& submission);
/// "3 students, 1 earlier submission and 2 reference answers".
QString headcountWords(Headcount count);
/// "Z1, Z2 and 3 more".
QString listWords(QStringList parts, std::size_t most = SIZE_MAX);
/// "Ana Ruiz, Ben Okafor and 3 more".
QString listOfNames(const Cohort& cohort, const std::vector<SubmissionId>& students, std::size_t most);
/// "412 submissions, 84,666 pairs compared, 17 flagged".
QString classWords(const Analysis& analysis);
/// What a flag does and does not mean, in one paragraph.
QString cautionWords();
/// What resembling a reference answer does and does not mean, in one paragraph.
QString referenceWords();
/// How scores and matches are made, in a few paragraphs for readers who do not program.
QStringList methodWords();
/// The same, but a case that an earlier Kindred scored is described as that one worked.
QStringList methodWords(const Analysis& analysis);

} // namespace kindred
