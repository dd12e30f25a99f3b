#include "report/subjects/in_favour.h"

#include "report/content/source_words.h"
#include "report/content/wording.h"

#include <algorithm>

namespace kindred {

namespace {

QString levelPoint(const StudentPart& part, const PairEvidence& evidence) {
    return part.listing.analysis().levelOf(*evidence.pair) == Level::Flagged
               ? "The likeness is flagged, but not strong. Work done apart is sometimes this alike."
               : "";
}

QString unmatchedPoint(const StudentPart& part, const PairEvidence& evidence) {
    const Pair& pair = *evidence.pair;
    const float matched = pair.a == part.student() ? evidence.alignment->coverageA : evidence.alignment->coverageB;
    // From the rounded share, so that the two figures add up.
    const int rest = 100 - percentWords(matched).chopped(1).toInt();
    return rest < 20 ? QString()
                     : QString("%1% of the code of %2 has no match in that of %3.")
                           .arg(QString::number(rest), part.listing.nameOf(part.student()),
                                part.listing.nameOf(part.partnerIn(pair)));
}

QString clearTasksPoint(const StudentPart& part, const PairEvidence& /*evidence*/) {
    const Analysis& analysis = part.listing.analysis();
    std::vector<bool> flagged(analysis.tasks.size());
    for (const Pair* pair : part.listing.pairs()) {
        for (const TaskStanding& each : tasksOf(analysis, *pair)) {
            flagged[each.task.value] = flagged[each.task.value] || each.flagged;
        }
    }
    QStringList names;
    for (std::size_t task = 0; task < flagged.size(); ++task) {
        if (!flagged[task] && !analysis.tasks[task].files[part.student().value].empty()) {
            names << QString::fromStdString(analysis.tasks[task].name);
        }
    }
    // Where no task is flagged by itself, the summary says so.
    return names.isEmpty() || std::ranges::count(flagged, true) == 0
               ? QString()
               : part.listing.nameOf(part.student()) + " is flagged with nobody for " + listWords(names, 5) + '.';
}

QString noDetailPoint(const StudentPart& part, const PairEvidence& evidence) {
    // A handful of students cannot show what is rare.
    constexpr std::size_t fewestStudents = 5;
    return evidence.telltales.empty() && part.listing.cohort().submissions.size() >= fewestStudents
               ? "Kindred found no rare mistake, comment, message, name or misspelling that both have."
               : "";
}

QString handInPoint(const StudentPart& part, const PairEvidence& evidence) {
    const auto& own = part.listing.cohort()[part.student()].handedIn;
    const auto& other = part.listing.cohort()[part.partnerIn(*evidence.pair)].handedIn;
    return own && other && *own < *other
               ? QString("%1 handed in first: %2, against %3. %4")
                     .arg(part.listing.nameOf(part.student()), timeWords(*own), timeWords(*other), handInWords())
               : QString();
}

QString sourcePoint(const StudentPart& part, const PairEvidence& evidence) {
    for (const Source& source : part.listing.analysis().sources) {
        if (source.status == SourceStatus::Open && std::ranges::binary_search(source.holders, evidence.pair->a) &&
            std::ranges::binary_search(source.holders, evidence.pair->b)) {
            return QString("Both have code that %1 students have (%2), and that may have been given or allowed.")
                .arg(countWords(source.holders.size()), titleOf(part.listing.analysis(), source));
        }
    }
    return {};
}

QString dismissedPoint(const StudentPart& /*part*/, const PairEvidence& evidence) {
    const std::size_t count = std::ranges::count_if(evidence.matches, &MatchEvidence::dismissed);
    return count == 0 ? QString()
                      : QString("The teacher has dismissed %1, which these figures still include.")
                            .arg(countWords(count, "match", "matches"));
}

} // namespace

QStringList inFavour(const StudentPart& part, const PairEvidence& evidence) {
    QStringList points = evidence.summary.inFavour;
    for (const auto point :
         {levelPoint, sourcePoint, dismissedPoint, unmatchedPoint, clearTasksPoint, noDetailPoint, handInPoint}) {
        points << point(part, evidence);
    }
    points.removeAll(QString());
    return points;
}

} // namespace kindred
