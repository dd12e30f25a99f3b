#include "report/wording.h"

#include <QCoreApplication>
#include <QLocale>

#include <algorithm>
#include <cmath>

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

} // namespace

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

QStringList methodWords() {
    return {
        Words::tr("Kindred reads each program as a list of tokens: the words, numbers and signs of its programming "
                  "language. A line of code has about eight. Spacing and layout are ignored. So is starter code that "
                  "the teacher has declared, even where a student changed it a little."),
        Words::tr("It then counts how many submissions hold each short stretch of tokens. A stretch that many students "
                  "wrote says little, and one that only two wrote says much. A pair's score, from 0 to 1, measures how "
                  "much of their work is made of such rare shared stretches. A pair is flagged when its score reaches "
                  "the flagging line, which is drawn from the scores of the class unless the teacher sets it, and the "
                  "two share enough code for the score to mean something."),
        Words::tr("A match is a passage that both submissions have. An exact match has the same tokens. A renamed "
                  "match is the same but for the names that the author chose, each replaced by one other name "
                  "throughout; this does not change what a program does. In an edited match some tokens were also "
                  "added, removed, changed or moved. Coverage is the share of a student's own code, starter code "
                  "aside, that is matched."),
        Words::tr("Kindred compares only the work that it was given. It never runs the code, and does not search the "
                  "internet. The same files and settings always give the same result."),
    };
}

} // namespace kindred
