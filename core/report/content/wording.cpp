#include "report/content/wording.h"

#include "analysis/align/match_detail.h"

#include <QCoreApplication>
#include <QLocale>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

namespace kindred {

namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Words)
};

QString quoted(const std::string& text) {
    constexpr qsizetype longest = 120;
    QString words = QString::fromStdString(text).simplified();
    if (words.size() > longest) {
        words = words.left(words[longest - 1].isHighSurrogate() ? longest - 1 : longest) + u'…';
    }
    return u'“' + words + u'”';
}

QString joinedWithAnd(const QStringList& parts) {
    return parts.size() < 2 ? parts.join("")
                            : Words::tr("%1 and %2").arg(parts.first(parts.size() - 1).join(", "), parts.last());
}

QString coverageSentence(const Cohort& cohort, const Pair& pair, const Alignment& alignment) {
    if (alignment.matches.empty()) {
        return Words::tr("They share no passage that is long enough to show as a match.");
    }
    const QString sentence =
        cohort.starter.empty()
            ? Words::tr("%1 of the code of %2 and %3 of the code of %4 is matched, in %5.")
            : Words::tr("Starter code aside, %1 of the code of %2 and %3 of the code of %4 is matched, in %5.");
    return sentence.arg(percentWords(alignment.coverageA), nameWords(cohort[pair.a]), percentWords(alignment.coverageB),
                        nameWords(cohort[pair.b]), countWords(alignment.matches.size(), "passage", "passages"));
}

QString kindsSentence(const Cohort& cohort, const Pair& pair, const Alignment& alignment) {
    std::array<std::size_t, 3> counts{};
    std::set<std::string> renamed;
    for (const Match& match : alignment.matches) {
        ++counts.at(static_cast<std::size_t>(match.kind));
        for (Rename& rename :
             describe(match, *cohort[pair.a].files[match.a.file.value], *cohort[pair.b].files[match.b.file.value])
                 .renames) {
            renamed.insert(std::move(rename.from));
        }
    }
    const std::array descriptions{Words::tr("the same token for token"), Words::tr("the same but for names"),
                                  Words::tr("the same but for some edits")};
    QStringList parts;
    for (std::size_t kind = 0; kind < counts.size(); ++kind) {
        if (counts[kind] == alignment.matches.size()) {
            parts.append((counts[kind] == 1 ? Words::tr("It is %1") : Words::tr("All are %1")).arg(descriptions[kind]));
        } else if (counts[kind] > 0) {
            parts.append(countWords(counts[kind], "is", "are") + u' ' + descriptions[kind]);
        }
    }
    QString sentence = joinedWithAnd(parts) + u'.';
    if (!renamed.empty()) {
        sentence +=
            u' ' + Words::tr("%1 consistently replaced.").arg(countWords(renamed.size(), "name is", "names are"));
    }
    return sentence;
}

QString standingSentence(const Analysis& analysis, const Pair& pair, const Standing& standing) {
    if (standing.rank == 0) {
        return analysis.pairs.size() < analysis.figures.scoringPairs
                   ? Words::tr("This pair is not among the highest-scoring pairs of the class.")
                   : Words::tr("This pair scores 0.");
    }
    if (standing.comparedPairs == 1) {
        return Words::
            tr("The score is %1. No other work was compared, so there is no telling how usual that is for this task.")
                .arg(scoreWords(pair.score));
    }
    const QString pairs = countWords(standing.comparedPairs);
    const QString place = standing.rank == 1 ? Words::tr("None of the %1 pairs compared scores higher").arg(pairs)
                                             : Words::tr("Of the %1 pairs compared, %2 higher")
                                                   .arg(pairs, countWords(standing.rank - 1, "scores", "score"));
    return Words::tr("%1 than this pair's %2. A typical pair scores %3.")
        .arg(place, scoreWords(pair.score), scoreWords(standing.medianScore));
}

QString flagSentence(const Analysis& analysis, const Pair& pair) {
    const QString line = scoreWords(analysis.flagLine());
    return pair.score < analysis.flagLine()
               ? Words::tr("The pair is not flagged: it is below the flagging line of %1.").arg(line)
               : Words::tr("The pair is not flagged: they share too little rare code for the score to mean much.");
}

} // namespace

QStringList reasonsFor(const Analysis& analysis, const Pair& pair, const Alignment& alignment) {
    const Cohort& cohort = *analysis.cohort;
    const Standing standing = standingOf(analysis, pair);
    QStringList reasons{coverageSentence(cohort, pair, alignment)};
    if (!alignment.matches.empty()) {
        reasons.last() += u' ' + kindsSentence(cohort, pair, alignment);
    }
    const bool hasClass = standing.comparedPairs > 1;
    if (hasClass && standing.rank > 0) {
        reasons.append(Words::tr("Counting rare code in full and common code in part, they share about %1.")
                           .arg(countWords(pair.rareTokens, "token", "tokens")));
    }
    reasons.append(standingSentence(analysis, pair, standing));
    if (hasClass) {
        reasons.append(Words::tr("With anyone else, %1 scores at most %2, and %3 at most %4.")
                           .arg(nameWords(cohort[pair.a]), scoreWords(standing.nextBestA), nameWords(cohort[pair.b]),
                                scoreWords(standing.nextBestB)));
    }
    if (!pair.flagged && standing.rank > 0) {
        reasons.append(flagSentence(analysis, pair));
    }
    return reasons;
}

std::vector<LegendEntry> legendOf(const Analysis& analysis) {
    const float line = analysis.flagLine();
    const ClassFigures& figures = analysis.figures;
    std::vector<LegendEntry> legend;
    std::optional<float> above;
    // A teacher's line may pass one of the others, and so leave a level with no scores.
    const auto add = [&](Level level, float lowest) {
        if (above && lowest >= *above) {
            return;
        }
        const QString scores = !above        ? Words::tr("%1 or more").arg(scoreWords(lowest))
                               : lowest == 0 ? Words::tr("below %1").arg(scoreWords(*above))
                                             : Words::tr("%1 to %2").arg(scoreWords(lowest), scoreWords(*above));
        legend.push_back({level, wordsFor(level), scores, meaningOf(level)});
        above = lowest;
    };
    if (figures.strongLine && *figures.strongLine <= 1) {
        add(Level::Strong, std::max(line, *figures.strongLine));
    }
    add(Level::Flagged, line);
    if (figures.borderlineLine) {
        add(Level::Borderline, *figures.borderlineLine);
    }
    add(Level::Usual, 0);
    return legend;
}

QString wordsFor(Level level) {
    const std::array names{Words::tr("Usual"), Words::tr("Borderline"), Words::tr("Flagged"), Words::tr("Strong")};
    return names.at(static_cast<std::size_t>(level));
}

QString meaningOf(Level level) {
    const std::array meanings{
        Words::tr("Not flagged. Work done apart is often this alike."),
        Words::tr("Not flagged, but near the line. Listed, and in no count or group."),
        Words::tr("Worth a look. Work done apart is sometimes this alike."),
        Words::tr("Flagged, and read first. Work done apart is seldom this alike."),
    };
    return meanings.at(static_cast<std::size_t>(level));
}

QString listOfNames(const Cohort& cohort, const std::vector<SubmissionId>& students, std::size_t most) {
    QStringList names;
    for (std::size_t index = 0; index < std::min(most, students.size()); ++index) {
        names.append(nameWords(cohort[students[index]]));
    }
    if (students.size() > most) {
        names.append(Words::tr("%1 more").arg(countWords(students.size() - most)));
    }
    return joinedWithAnd(names);
}

QString wordsFor(const Telltale& telltale) {
    QString thing;
    switch (telltale.kind) {
    case Telltale::Kind::Comment:
        thing = Words::tr("the comment %1");
        break;
    case Telltale::Kind::String:
        thing = Words::tr("the text %1");
        break;
    case Telltale::Kind::Number:
        thing = Words::tr("the number %1");
        break;
    case Telltale::Kind::Name:
        thing = Words::tr("the name %1");
        break;
    case Telltale::Kind::Misspelling:
        thing = Words::tr("the unusual spelling %1");
        break;
    }
    const std::string& text = telltale.text;
    const bool inQuotes = text.size() > 2 && text.front() == text.back() && (text[0] == '"' || text[0] == '\'');
    thing = thing.arg(quoted(inQuotes ? text.substr(1, text.size() - 2) : text));
    return telltale.holders <= 2 ? Words::tr("Only these two have %1.").arg(thing)
                                 : Words::tr("Only these two and %1 have %2.")
                                       .arg(countWords(telltale.holders - 2, "other", "others"), thing);
}

QString wordsFor(MatchKind kind) {
    return kind == MatchKind::Exact     ? Words::tr("Exact")
           : kind == MatchKind::Renamed ? Words::tr("Renamed")
                                        : Words::tr("Edited");
}

QString wordsFor(Decision decision) {
    switch (decision) {
    case Decision::Confirmed:
        return Words::tr("Confirmed");
    case Decision::Dismissed:
        return Words::tr("Dismissed");
    case Decision::Discuss:
        return Words::tr("To discuss");
    case Decision::Undecided:
        break;
    }
    return Words::tr("Undecided");
}

QString spreadWords(std::size_t others) {
    return others == 0 ? Words::tr("Only these two")
                       : Words::tr("Also in %1").arg(countWords(others, "other", "others"));
}

QString percentWords(float share) {
    const long percent = share <= 0 ? 0 : share >= 1 ? 100 : std::clamp(std::lround(share * 100), 1L, 99L);
    return QString::number(percent) + u'%';
}

QString scoreWords(float score) {
    return QString::number(score, 'f', 2);
}

QString countWords(std::uint64_t count) {
    return QLocale(QLocale::English).toString(static_cast<qulonglong>(count));
}

QString countWords(std::uint64_t count, const char* one, const char* many) {
    return countWords(count) + u' ' + Words::tr(count == 1 ? one : many);
}

QString lineWords(LineSpan lines) {
    return lines.first == lines.last ? Words::tr("line %1").arg(lines.first)
                                     : Words::tr("lines %1–%2").arg(lines.first).arg(lines.last);
}

QString nameWords(const Submission& submission) {
    const QString name = QString::fromStdString(submission.name);
    return submission.prior ? Words::tr("%1 (prior)").arg(name) : name;
}

QString classWords(const Analysis& analysis) {
    const std::vector<Submission>& submissions = analysis.cohort->submissions;
    const std::size_t prior = std::ranges::count_if(submissions, &Submission::prior);
    QString read = countWords(submissions.size() - prior, "submission", "submissions");
    if (prior > 0) {
        read = Words::tr("%1 and %2 of prior work").arg(read, countWords(prior));
    }
    return Words::tr("%1, %2 compared, %3 flagged")
        .arg(read, countWords(analysis.figures.comparedPairs, "pair", "pairs"),
             countWords(std::ranges::count_if(analysis.pairs, &Pair::flagged)));
}

QString cautionWords() {
    return Words::tr(
        "A flag means that a pair is worth a look. It is not a finding of misconduct, and a score is not "
        "a probability. Similar code does not show who wrote it, who gave it to whom, or whether working "
        "together was allowed. Two students may also have drawn on the same lecture, book, tutor or tool.");
}

QString commonCodeWords() {
    return Words::tr("Much of the class has these passages. Each may be starter code that has not been declared, an "
                     "example from the course, or a solution that went round. Because so many have them, they add "
                     "little to any one pair's score.");
}

QStringList methodWords() {
    return {
        Words::tr("Kindred reads each program as a list of tokens: the words, numbers and signs of its programming "
                  "language. A line of code has about eight. Matches ignore spacing and layout. Starter code that the "
                  "teacher has declared never counts, even where a student changed it a little."),
        Words::tr("It then counts how many submissions hold each short stretch of tokens, both as written and with "
                  "simple rewrites undone. A stretch that many students wrote says little, and one that only two wrote "
                  "says much. A pair's score, from 0 to 1, starts from how much of the shorter submission the other "
                  "also has, weighted in that way. Shared names, braces, spacing, comments and messages raise it, and "
                  "so does one long rare passage; having very little code lowers it. A pair is flagged when its score "
                  "reaches the flagging line, which is drawn from the scores of the class unless the teacher sets it, "
                  "and the two share enough code for the score to mean something."),
        Words::tr("A match is a passage that both submissions have. An exact match has the same tokens. A renamed "
                  "match is the same but for the names that the author chose, each replaced by one other name "
                  "throughout; this does not change what a program does. In an edited match some tokens were also "
                  "added, removed, changed or moved. Coverage is the share of a student's own code, starter code "
                  "aside, that is matched. Another submission is said to have a match too when it holds at least "
                  "three quarters of it, under any names."),
        Words::tr("Kindred compares only the work that it was given. It never runs the code, and does not search the "
                  "internet. The same files and settings always give the same result."),
    };
}

} // namespace kindred
