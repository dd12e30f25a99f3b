#include "report/content/wording.h"

#include "analysis/evidence/honest_rates.h"
#include "base/lists.h"

#include <QDateTime>
#include <QLocale>
#include <QTimeZone>

#include <algorithm>
#include <array>
#include <cmath>

namespace kindred {

namespace {

/// "the comment “fix latr”".
QString detailWords(Telltale::Kind kind, const std::string& text, std::string_view mistake) {
    const std::array things{
        phrase("the comment “%1”"),          phrase("the text “%1”"),
        phrase("the number “%1”"),           phrase("the name “%1”"),
        phrase("the unusual spelling “%1”"), QString::fromUtf8(mistake) + phrase(" at this place: “%1”")};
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
    const QString rate = phrase(" In classes of %1 who worked apart, about 1 student in %2 reached it.",
                                rates.classSize, (oneIn + step / 2) / step * step);
    const Unmeasured unlike = unmeasuredIn(analysis);
    QStringList kinds;
    if (unlike.isProject) {
        kinds << phrase("on projects");
    }
    if (unlike.language != nullptr) {
        kinds << phrase("in %1", unlike.language->title);
    }
    return kinds.empty()
               ? rate
               : rate + phrase(" That was not measured %1, where it may be more.", kinds.join(phrase(" or ")));
}

/// The parts as a list, which ends with the reference answers if there are any.
QString withReferences(QStringList parts, Headcount count) {
    if (count.references > 0) {
        parts << countWords(count.references, "reference answer", "reference answers");
    }
    return listWords(parts);
}

/// "3 others and 1 reference answer". A reference is nobody, so it is not among the others.
QString othersWords(Headcount count, const QString& where = {}) {
    QStringList parts;
    if (count.students + count.prior > 0) {
        parts << countWords(count.students + count.prior, "other", "others") + where;
    }
    return withReferences(parts, count);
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
        const QString scores = !above        ? phrase("%1 or more", scoreWords(lowest))
                               : lowest == 0 ? phrase("below %1", scoreWords(*above))
                                             : phrase("%1 to %2", scoreWords(lowest), scoreWords(*above));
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
        legend.push_back({Level::Usual, wordsFor(Level::Usual), phrase("any score"),
                          phrase("Not flagged. The earlier Kindred that checked this case also left pairs above "
                                 "the line unflagged if they share little code.")});
    }
    return legend;
}

QString wordsFor(Level level) {
    const std::array names{phrase("Usual"), phrase("Borderline"), phrase("Flagged"), phrase("Strong")};
    return names.at(static_cast<std::size_t>(level));
}

QString meaningOf(Level level) {
    const std::array meanings{
        phrase("Not flagged. Work done apart is often this alike."),
        phrase("Not flagged, though more alike than most. In no count or group."),
        phrase("Worth a look."),
        phrase("Flagged, and read first."),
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
    return withReferences(parts, count);
}

QString listWords(QStringList parts, std::size_t most) {
    // "and 1 more" would take the room of what it hides.
    if (const auto count = static_cast<std::size_t>(parts.size()); count > most && count - most > 1) {
        parts.resize(static_cast<qsizetype>(most));
        parts << phrase("%1 more", count - most);
    }
    return parts.size() < 2 ? parts.join("")
                            : phrase("%1 and %2", parts.first(parts.size() - 1).join(", "), parts.last());
}

QString listOfNames(const Cohort& cohort, const std::vector<SubmissionId>& students, std::size_t most) {
    return listWords(wordsOfEach(students, [&](SubmissionId student) { return nameWords(cohort[student]); }), most);
}

QString wordsFor(const Telltale& telltale) {
    QString thing = detailWords(telltale.kind, telltale.text, telltale.mistake);
    if (!telltale.otherSpelling.empty()) {
        thing += phrase(", also written “%1”", telltale.otherSpelling);
    }
    if (!telltale.hasClass) {
        return phrase("Both have %1.", thing);
    }
    return telltale.holders <= 2
               ? phrase("Only these two have %1.", thing)
               : phrase("Only these two and %1 have %2.", countWords(telltale.holders - 2, "other", "others"), thing);
}

QString wordsFor(const GroupTelltale& telltale, std::size_t members) {
    const QString thing = detailWords(telltale.kind, telltale.text, telltale.mistake);
    return telltale.holders.size() == members
               ? phrase("Only these %1 have %2.", members, thing)
               : phrase("%1 of these %2, and nobody else, have %3.", telltale.holders.size(), members, thing);
}

QString wordsFor(const Spread& spread) {
    if (spread.others() == 0) {
        return 2 * spread.pairsTokens >= spread.tokens ? phrase("Only these two")
                                                       : phrase("Others have only parts of it");
    }
    if (spread.common) {
        Headcount all = spread.outside;
        all.students += spread.inGroup;
        return phrase("Common: also in %1", othersWords(all));
    }
    const QString inGroup = countWords(spread.inGroup, "other", "others");
    if (spread.outside.total() == 0) {
        return phrase(spread.inGroup == 1 ? "Also in %1, of the same group" : "Also in %1, all of the same group",
                      inGroup);
    }
    const QString others = spread.inGroup == 0 ? othersWords(spread.outside)
                                               : phrase("%1 of the same group, and %2", inGroup,
                                                        othersWords(spread.outside, phrase(" outside it")));
    return phrase("Also in %1", others);
}

QString wordsFor(const Analysis& analysis, const ReferenceResemblance& resemblance) {
    const QString name = Words((*analysis.cohort)[analysis[resemblance.closest].b].name);
    if (resemblance.references == 0) {
        return phrase("Borderline with the reference answer %1", name);
    }
    return resemblance.references == 1
               ? phrase("Resembles the reference answer %1", name)
               : phrase("Resembles the reference answer %1, and %2 more", name, resemblance.references - 1);
}

QString wordsFor(const std::optional<NearestVersion>& nearest) {
    if (!nearest) {
        return phrase("No passage like this one was found in the work of a student with no tie to these two.");
    }
    return phrase("Counting whole statements, these two share %1 of this passage. Of %2 with no tie to them, the "
                  "closest has %3 of it%4.",
                  percentWords(nearest->shareInPair), countWords(nearest->unrelated, "student", "students"),
                  percentWords(nearest->share),
                  nearest->share > nearest->shareInPair ? phrase(", which is more") : QString());
}

std::vector<TaskStanding> flaggedTasksOf(const Analysis& analysis, const Pair& pair) {
    return filtered(tasksOf(analysis, pair), &TaskStanding::flagged);
}

QString flaggedTaskWords(const Analysis& analysis, const Pair& pair, std::size_t most) {
    const QStringList names =
        wordsOfEach(sortedBy(flaggedTasksOf(analysis, pair), &TaskStanding::score, std::greater{}),
                    [&](const TaskStanding& each) { return analysis.tasks[each.task.value].name; });
    // "And 1 more" is seldom shorter than the name.
    return listWords(names, static_cast<std::size_t>(names.size()) - 1 == most ? SIZE_MAX : most);
}

QString groupTaskWords(const Analysis& analysis, std::span<const Pair> links) {
    std::vector<std::size_t> counts(analysis.tasks.size());
    for (const Pair& pair : links) {
        for (const TaskStanding& each : flaggedTasksOf(analysis, pair)) {
            ++counts[each.task.value];
        }
    }
    QStringList names;
    for (std::size_t task = 0; task < counts.size(); ++task) {
        if (2 * counts[task] >= links.size()) {
            names << Words(analysis.tasks[task].name);
        }
    }
    return listWords(names, 3);
}

QString wordsFor(MatchKind kind) {
    const std::array names{phrase("Exact"), phrase("Renamed"), phrase("Edited"), phrase("Translated")};
    return names.at(static_cast<std::size_t>(kind));
}

QString wordsFor(Decision decision) {
    const std::array names{phrase("Undecided"), phrase("Confirmed"), phrase("Dismissed"), phrase("To discuss")};
    return names.at(static_cast<std::size_t>(decision));
}

QString percentWords(float share) {
    const long percent = share <= 0 ? 0 : share >= 1 ? 100 : std::clamp(std::lround(share * 100), 1L, 99L);
    return QString::number(percent) + u'%';
}

QString scoreWords(float score) {
    return QString::number(score, 'f', 2);
}

QString countWords(std::uint64_t count) {
    return Words(count);
}

QString countWords(std::uint64_t count, const char* one, const char* many) {
    return countWords(count) + u' ' + phrase(count == 1 ? one : many);
}

QString lineWords(LineSpan lines) {
    return lines.first == lines.last ? phrase("line %1", std::to_string(lines.first))
                                     : phrase("lines %1–%2", std::to_string(lines.first), std::to_string(lines.last));
}

QString timeWords(std::chrono::sys_seconds time, const char* format) {
    return QLocale::c().toString(QDateTime::fromSecsSinceEpoch(time.time_since_epoch().count(), QTimeZone::utc()),
                                 format);
}

QString handInWords() {
    return phrase("These times show who uploaded first, not who wrote the code first.");
}

QString shortened(const std::string& text, qsizetype longest) {
    const QString words = Words(text).simplified();
    return words.size() <= longest ? words
                                   : words.left(words[longest - 1].isHighSurrogate() ? longest - 1 : longest) + u'…';
}

QString nameWords(const Submission& submission) {
    const QString name = Words(submission.name);
    return submission.reference ? phrase("%1 (reference)", name) : submission.prior ? phrase("%1 (prior)", name) : name;
}

QString classWords(const Analysis& analysis) {
    const Headcount count = headcountOf(*analysis.cohort);
    QStringList read{countWords(count.students, "submission", "submissions")};
    if (count.prior > 0) {
        read << phrase("%1 of prior work", count.prior);
    }
    return phrase("%1, %2 compared, %3 flagged", withReferences(read, count),
                  countWords(analysis.figures.comparedPairs, "pair", "pairs"),
                  std::ranges::count_if(analysis.pairs, &Pair::flagged));
}

QString cautionWords() {
    return phrase("A flag means that a pair is worth a look. It is not a finding of misconduct, and a score is not "
                  "a probability. Similar code does not show who wrote it, who gave it to whom, or whether working "
                  "together was allowed. Two students may also have drawn on the same lecture, book, tutor or tool.");
}

QString referenceWords() {
    return phrase("A reference answer is nobody's work in the class: the teacher supplied it, as a model solution or "
                  "as an answer from the web or a chat bot. To resemble one does not show where a student's code "
                  "came from. Such answers follow the usual way to solve a task, and so may a student working alone.");
}

QStringList methodWords() {
    return {
        phrase("Kindred reads each program as a list of tokens: the words, numbers and signs of its programming "
               "language. A line of code has about eight. Matches ignore spacing and layout. Starter code that the "
               "teacher has declared never counts, even where a student changed it a little. Nor does shared code "
               "that was set aside as nobody's own."),
        phrase("It then counts how many submissions hold each short stretch of tokens, both as written and with "
               "names and simple rewrites undone. A stretch that many students wrote says little, and one that "
               "only two wrote says much. A pair's score, from 0 to 1, rises with how much of that rare code they "
               "share, and with shared names, comments and messages. Very short work scores less, and helpers that "
               "people often bring along count for little. One task or one long passage can give the score, if it "
               "is much closer than the whole. A pair is flagged when its score reaches the flagging line. Unless "
               "the teacher sets it, the line follows the size of the class, since more classmates give more "
               "chances of being alike."),
        phrase("A match is a passage that both submissions have. An exact match has the same tokens. A renamed "
               "match is the same but for the names that the author chose, each replaced by one other name "
               "throughout; this does not change what a program does. In an edited match some tokens were also "
               "added, removed, changed or moved. A translated match is the same steps in another language. The "
               "matched share is that of a student's own code, starter code aside. Someone else is said to have a "
               "statement if they have it under any names and values (a short one, together with a neighbour), and "
               "to have a match if one of their files has two thirds of it in such statements."),
        phrase("Kindred compares only the work that it was given. It never runs the code, and does not search the "
               "internet. The same files and settings always give the same result."),
    };
}

QStringList methodWords(const Analysis& analysis) {
    QStringList paragraphs = methodWords();
    if (!analysis.figures.strongLine) {
        paragraphs[1] = phrase(
            "An earlier Kindred scored this case. A pair's score, from 0 to 1, starts from how much of the shorter "
            "submission the other also has, counting what few students wrote most. Shared names, braces, spacing, "
            "comments and messages raise it, and so does one long rare passage. A pair was flagged when its score "
            "reached the flagging line, which was drawn from the scores of the class unless the teacher set it, and "
            "the two also shared enough code.");
    }
    return paragraphs;
}

} // namespace kindred
