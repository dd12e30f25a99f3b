#pragma once

// The plain words for results, shared by the window and every export. They state facts, never a probability or a
// verdict. All are plain text that may quote students' code, so escape them before use as markup.

#include "analysis/evidence/evidence.h"
#include "lex/lines.h"
#include "store/review.h"

#include <QStringList>

namespace kindred {

/// Why a pair ranks where it does, a sentence or two each: what is shared, and how that stands against the class.
QStringList reasonsFor(const Analysis& analysis, const Pair& pair, const Alignment& alignment);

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
/// "Exact", "Renamed", "Edited".
QString wordsFor(MatchKind kind);
/// "Undecided", "Confirmed", "Dismissed", "To discuss".
QString wordsFor(Decision decision);
/// Who else has a match: "Only these two", "Also in 14 others".
QString spreadWords(std::size_t others);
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
/// The name, with "(prior)" after that of prior work.
QString nameWords(const Submission& submission);
/// "Ana Ruiz, Ben Okafor and 3 more".
QString listOfNames(const Cohort& cohort, const std::vector<SubmissionId>& students, std::size_t most);
/// "412 submissions, 84,666 pairs compared, 17 flagged".
QString classWords(const Analysis& analysis);
/// What a flag does and does not mean, in one paragraph.
QString cautionWords();
/// What common code may be, in one paragraph.
QString commonCodeWords();
/// How scores and matches are made, in a few paragraphs for readers who do not program.
QStringList methodWords();

} // namespace kindred
