#include "report/content/wording.h"

#include "analysis/evidence/honest_rates.h"
#include <QCoreApplication>
#include <QDateTime>
#include <QLocale>
#include <QTimeZone>

#include <algorithm>
#include <array>
#include <cmath>

namespace kindred {

namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Words)
};

/// "the comment “fix latr”".
QString detailWords(Telltale::Kind kind, const std::string& text, std::string_view mistake) {
    const std::array things{
        Words::tr("the comment “%1”"),          Words::tr("the text “%1”"),
        Words::tr("the number “%1”"),           Words::tr("the name “%1”"),
        Words::tr("the unusual spelling “%1”"), QString::fromUtf8(mistake) + Words::tr(" at this place: “%1”")};
    const bool inQuotes = text.size() > 2 && text.front() == text.back() && (text[0] == '"' || text[0] == '\'');
    constexpr qsizetype longest = 120;
    return things.at(static_cast<std::size_t>(kind))
        .arg(shortened(inQuotes ? text.substr(1, text.size() - 2) : text, longest));
}

/// How many honest students reach a level, with a space before it. Empty where the teacher's line decides the level.
QString rateWords(const Analysis& analysis, Level level) {
    const bool isAtOwnLine = analysis.settings.flagLine && level == Level::Flagged;
    if (!analysis.cohort || !analysis.figures.strongLine || level < Level::Flagged || isAtOwnLine) {
        return {};
    }
    const HonestRates rates = honestRatesFor(analysis);
    const auto oneIn = static_cast<std::uint64_t>(1 / (level == Level::Strong ? rates.strong : rates.flagged));
    const std::uint64_t step = oneIn < 200 ? 10 : oneIn < 500 ? 50 : 500;
    const QString rate = Words::tr(" In classes of %1 who worked apart, about 1 student in %2 reached it.")
                             .arg(countWords(rates.classSize), countWords((oneIn + step / 2) / step * step));
    const Unmeasured unlike = unmeasuredIn(analysis);
    QStringList kinds;
    if (unlike.isProject) {
        kinds << Words::tr("on projects");
    }
    if (unlike.language != nullptr) {
        kinds << Words::tr("in %1").arg(QString::fromUtf8(unlike.language->title));
    }
    return kinds.empty()
               ? rate
               : rate +
                     Words::tr(" That was not measured %1, where it may be more.").arg(kinds.join(Words::tr(" or ")));
}

/// "3 others and 1 reference answer". A reference is nobody, so it is not among the others.
QString othersWords(Headcount count, const QString& where = {}) {
    QStringList parts;
    if (count.students + count.prior > 0) {
        parts << countWords(count.students + count.prior, "other", "others") + where;
    }
    if (count.references > 0) {
        parts << countWords(count.references, "reference answer", "reference answers");
    }
    return listWords(parts);
}

/// Only a case of format 1 has such pairs.
bool hasUnflaggedAboveLine(const Analysis& analysis) {
    const auto firstUnflagged = std::ranges::find(analysis.pairs, false, &Pair::flagged);
    return firstUnflagged != analysis.pairs.end() && firstUnflagged->score >= analysis.flagLine();
}

} // namespace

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
        legend.push_back({level, wordsFor(level), scores, meaningOf(level) + rateWords(analysis, level)});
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
    if (hasUnflaggedAboveLine(analysis)) {
        std::erase_if(legend, [](const LegendEntry& entry) { return entry.level == Level::Usual; });
        legend.push_back({Level::Usual, wordsFor(Level::Usual), Words::tr("any score"),
                          Words::tr("Not flagged. The earlier Kindred that checked this case also left pairs above "
                                    "the line unflagged if they share little code.")});
    }
    return legend;
}

QString wordsFor(Level level) {
    const std::array names{Words::tr("Usual"), Words::tr("Borderline"), Words::tr("Flagged"), Words::tr("Strong")};
    return names.at(static_cast<std::size_t>(level));
}

QString meaningOf(Level level) {
    const std::array meanings{
        Words::tr("Not flagged. Work done apart is often this alike."),
        Words::tr("Not flagged, though more alike than most. In no count or group."),
        Words::tr("Worth a look."),
        Words::tr("Flagged, and read first."),
    };
    return meanings.at(static_cast<std::size_t>(level));
}

QString headcountWords(Headcount count) {
    QStringList parts;
    if (count.students > 0 || count.total() == 0) {
        parts << countWords(count.students, "student", "students");
    }
    if (count.prior > 0) {
        parts << countWords(count.prior, "earlier submission", "earlier submissions");
    }
    if (count.references > 0) {
        parts << countWords(count.references, "reference answer", "reference answers");
    }
    return listWords(parts);
}

QString listWords(QStringList parts, std::size_t most) {
    // "and 1 more" would take the room of what it hides.
    if (const auto count = static_cast<std::size_t>(parts.size()); count > most && count - most > 1) {
        parts.resize(static_cast<qsizetype>(most));
        parts << Words::tr("%1 more").arg(countWords(count - most));
    }
    return parts.size() < 2 ? parts.join("")
                            : Words::tr("%1 and %2").arg(parts.first(parts.size() - 1).join(", "), parts.last());
}

QString listOfNames(const Cohort& cohort, const std::vector<SubmissionId>& students, std::size_t most) {
    QStringList names;
    for (const SubmissionId student : students) {
        names << nameWords(cohort[student]);
    }
    return listWords(names, most);
}

QString wordsFor(const Telltale& telltale) {
    QString thing = detailWords(telltale.kind, telltale.text, telltale.mistake);
    if (!telltale.otherSpelling.empty()) {
        thing += Words::tr(", also written “%1”").arg(QString::fromStdString(telltale.otherSpelling));
    }
    if (!telltale.hasClass) {
        return Words::tr("Both have %1.").arg(thing);
    }
    return telltale.holders <= 2 ? Words::tr("Only these two have %1.").arg(thing)
                                 : Words::tr("Only these two and %1 have %2.")
                                       .arg(countWords(telltale.holders - 2, "other", "others"), thing);
}

QString wordsFor(const GroupTelltale& telltale, std::size_t members) {
    const QString thing = detailWords(telltale.kind, telltale.text, telltale.mistake);
    return telltale.holders.size() == members
               ? Words::tr("Only these %1 have %2.").arg(countWords(members), thing)
               : Words::tr("%1 of these %2, and nobody else, have %3.")
                     .arg(countWords(telltale.holders.size()), countWords(members), thing);
}

QString wordsFor(const Spread& spread) {
    if (spread.others() == 0) {
        return 2 * spread.pairsTokens >= spread.tokens ? Words::tr("Only these two")
                                                       : Words::tr("Others have only parts of it");
    }
    if (spread.common) {
        Headcount all = spread.outside;
        all.students += spread.inGroup;
        return Words::tr("Common: also in %1").arg(othersWords(all));
    }
    const QString inGroup = countWords(spread.inGroup, "other", "others");
    if (spread.outside.total() == 0) {
        return (spread.inGroup == 1 ? Words::tr("Also in %1, of the same group")
                                    : Words::tr("Also in %1, all of the same group"))
            .arg(inGroup);
    }
    const QString others = spread.inGroup == 0
                               ? othersWords(spread.outside)
                               : Words::tr("%1 of the same group, and %2")
                                     .arg(inGroup, othersWords(spread.outside, Words::tr(" outside it")));
    return Words::tr("Also in %1").arg(others);
}

QString outsiderWords(Headcount outsiders) {
    return outsiders.total() == 0
               ? Words::tr("Nobody outside the group")
               : Words::tr("Also in %1").arg(othersWords(outsiders, Words::tr(" outside the group")));
}

QString wordsFor(const Analysis& analysis, const ReferenceResemblance& resemblance) {
    const QString name = QString::fromStdString((*analysis.cohort)[analysis[resemblance.closest].b].name);
    if (resemblance.references == 0) {
        return Words::tr("Borderline with the reference answer %1").arg(name);
    }
    return resemblance.references == 1 ? Words::tr("Resembles the reference answer %1").arg(name)
                                       : Words::tr("Resembles the reference answer %1, and %2 more")
                                             .arg(name, countWords(resemblance.references - 1));
}

QString wordsFor(const std::optional<NearestVersion>& nearest) {
    if (!nearest) {
        return Words::tr("No passage like this one was found in the work of a student with no tie to these two.");
    }
    return Words::tr("Counting whole statements, these two share %1 of this passage. Of %2 with no tie to them, the "
                     "closest has %3 of it%4.")
        .arg(percentWords(nearest->shareInPair), countWords(nearest->unrelated, "student", "students"),
             percentWords(nearest->share),
             nearest->share > nearest->shareInPair ? Words::tr(", which is more") : QString());
}

QString flaggedTaskWords(const Analysis& analysis, const Pair& pair, std::size_t most) {
    std::vector<TaskStanding> tasks = tasksOf(analysis, pair);
    std::erase_if(tasks, std::not_fn(&TaskStanding::flagged));
    std::ranges::stable_sort(tasks, std::greater{}, &TaskStanding::score);
    QStringList names;
    for (const TaskStanding& each : tasks) {
        names << QString::fromStdString(analysis.tasks[each.task.value].name);
    }
    // "And 1 more" is seldom shorter than the name.
    return listWords(names, static_cast<std::size_t>(names.size()) - 1 == most ? SIZE_MAX : most);
}

QString groupTaskWords(const Analysis& analysis, std::span<const Pair> links) {
    std::vector<std::size_t> counts(analysis.tasks.size());
    for (const Pair& pair : links) {
        for (const TaskStanding& each : tasksOf(analysis, pair)) {
            counts[each.task.value] += each.flagged ? 1 : 0;
        }
    }
    QStringList names;
    for (std::size_t task = 0; task < counts.size(); ++task) {
        if (2 * counts[task] >= links.size()) {
            names << QString::fromStdString(analysis.tasks[task].name);
        }
    }
    return listWords(names, 3);
}

QString wordsFor(MatchKind kind) {
    const std::array names{Words::tr("Exact"), Words::tr("Renamed"), Words::tr("Edited"), Words::tr("Translated")};
    return names.at(static_cast<std::size_t>(kind));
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

QString timeWords(std::chrono::sys_seconds time, const char* format) {
    return QLocale::c().toString(QDateTime::fromSecsSinceEpoch(time.time_since_epoch().count(), QTimeZone::utc()),
                                 format);
}

QString handInWords() {
    return Words::tr("These times show who uploaded first, not who wrote the code first.");
}

QString shortened(const std::string& text, qsizetype longest) {
    const QString words = QString::fromStdString(text).simplified();
    return words.size() <= longest ? words
                                   : words.left(words[longest - 1].isHighSurrogate() ? longest - 1 : longest) + u'…';
}

QString nameWords(const Submission& submission) {
    const QString name = QString::fromStdString(submission.name);
    return submission.reference ? Words::tr("%1 (reference)").arg(name)
           : submission.prior   ? Words::tr("%1 (prior)").arg(name)
                                : name;
}

QString classWords(const Analysis& analysis) {
    const Headcount count = headcountOf(*analysis.cohort);
    QStringList read{countWords(count.students, "submission", "submissions")};
    if (count.prior > 0) {
        read << Words::tr("%1 of prior work").arg(countWords(count.prior));
    }
    if (count.references > 0) {
        read << countWords(count.references, "reference answer", "reference answers");
    }
    return Words::tr("%1, %2 compared, %3 flagged")
        .arg(listWords(read), countWords(analysis.figures.comparedPairs, "pair", "pairs"),
             countWords(std::ranges::count_if(analysis.pairs, &Pair::flagged)));
}

QString cautionWords() {
    return Words::tr(
        "A flag means that a pair is worth a look. It is not a finding of misconduct, and a score is not "
        "a probability. Similar code does not show who wrote it, who gave it to whom, or whether working "
        "together was allowed. Two students may also have drawn on the same lecture, book, tutor or tool.");
}

QString referenceWords() {
    return Words::tr(
        "A reference answer is nobody's work in the class: the teacher supplied it, as a model solution or "
        "as an answer from the web or a chat bot. To resemble one does not show where a student's code "
        "came from. Such answers follow the usual way to solve a task, and so may a student working alone.");
}

QString scoreGridWords() {
    return Words::tr("Each member against each other. Flagged pairs are shaded, and strong ones more deeply.");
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
                  "teacher has declared never counts, even where a student changed it a little. Nor does shared code "
                  "that was set aside as nobody's own."),
        Words::tr("It then counts how many submissions hold each short stretch of tokens, both as written and with "
                  "names and simple rewrites undone. A stretch that many students wrote says little, and one that "
                  "only two wrote says much. A pair's score, from 0 to 1, rises with how much of that rare code they "
                  "share, and with shared names, comments and messages. Very short work scores less, and helpers that "
                  "people often bring along count for little. One task or one long passage can give the score, if it "
                  "is much closer than the whole. A pair is flagged when its score reaches the flagging line. Unless "
                  "the teacher sets it, the line follows the size of the class, since more classmates give more "
                  "chances of being alike."),
        Words::tr("A match is a passage that both submissions have. An exact match has the same tokens. A renamed "
                  "match is the same but for the names that the author chose, each replaced by one other name "
                  "throughout; this does not change what a program does. In an edited match some tokens were also "
                  "added, removed, changed or moved. A translated match is the same steps in another language. The "
                  "matched share is that of a student's own code, starter code aside. Someone else is said to have a "
                  "statement if they have it under any names and values (a short one, together with a neighbour), and "
                  "to have a match if one of their files has two thirds of it in such statements."),
        Words::tr("Kindred compares only the work that it was given. It never runs the code, and does not search the "
                  "internet. The same files and settings always give the same result."),
    };
}

QStringList methodWords(const Analysis& analysis) {
    QStringList paragraphs = methodWords();
    if (!analysis.figures.strongLine) {
        paragraphs[1] = Words::tr(
            "An earlier Kindred scored this case. A pair's score, from 0 to 1, starts from how much of the shorter "
            "submission the other also has, counting what few students wrote most. Shared names, braces, spacing, "
            "comments and messages raise it, and so does one long rare passage. A pair was flagged when its score "
            "reached the flagging line, which was drawn from the scores of the class unless the teacher set it, and "
            "the two also shared enough code.");
    }
    return paragraphs;
}

} // namespace kindred
