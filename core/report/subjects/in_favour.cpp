#include "report/subjects/in_favour.h"

#include "report/content/source_words.h"
#include "report/content/wording.h"

#include <algorithm>

namespace kindred {

namespace {

QString unmatchedPoint(const StudentPart& part, const PairEvidence& evidence) {
    const Pair& pair = *evidence.pair;
    const float matched = pair.a == part.student() ? evidence.alignment->coverageA : evidence.alignment->coverageB;
    // From the rounded share, so that the two figures add up.
    const int rest = 100 - percentWords(matched).chopped(1).toInt();
    return rest < 20 ? QString()
                     : phrase("%1% of the code of %2 has no match in that of %3.", rest,
                              part.listing.nameOf(part.student()), part.listing.nameOf(part.partnerIn(pair)));
}

QString clearTasksPoint(const StudentPart& part) {
    const Analysis& analysis = part.listing.analysis();
    std::vector<bool> flagged(analysis.tasks.size());
    for (const Pair* pair : part.listing.pairs()) {
        for (const TaskStanding& each : flaggedTasksOf(analysis, *pair)) {
            flagged[each.task.value] = true;
        }
    }
    QStringList names;
    for (std::size_t task = 0; task < flagged.size(); ++task) {
        if (!flagged[task] && !analysis.tasks[task].files[part.student().value].empty()) {
            names << Words(analysis.tasks[task].name);
        }
    }
    // Where no task is flagged by itself, the summary says so.
    return names.isEmpty() || std::ranges::count(flagged, true) == 0
               ? QString()
               : part.listing.nameOf(part.student()) + " is flagged with nobody for " + listWords(names, 5) + '.';
}

QString sourcePoint(const StudentPart& part, const PairEvidence& evidence) {
    for (const Source& source : part.listing.analysis().sources) {
        if (source.status == SourceStatus::Open && std::ranges::binary_search(source.holders, evidence.pair->a) &&
            std::ranges::binary_search(source.holders, evidence.pair->b)) {
            return phrase("Both have code that %1 students have (%2), and that may have been given or allowed.",
                          source.holders.size(), titleOf(part.listing.analysis(), source));
        }
    }
    return {};
}

} // namespace

QStringList inFavour(const StudentPart& part, const PairEvidence& evidence) {
    // A handful of students cannot show what is rare.
    constexpr std::size_t fewestStudents = 5;
    const Cohort& cohort = part.listing.cohort();
    QStringList points = evidence.summary.inFavour;
    if (part.listing.analysis().levelOf(*evidence.pair) == Level::Flagged) {
        points << "The likeness is flagged, but not strong. Work done apart is sometimes this alike.";
    }
    points << sourcePoint(part, evidence) << evidence.dismissalWords() << unmatchedPoint(part, evidence)
           << clearTasksPoint(part);
    if (evidence.telltales.empty() && cohort.submissions.size() >= fewestStudents) {
        points << "Kindred found no rare mistake, comment, message, name or misspelling that both have.";
    }
    const auto& own = cohort[part.student()].handedIn;
    if (const auto& other = cohort[part.partnerIn(*evidence.pair)].handedIn; own && other && *own < *other) {
        points << phrase("%1 handed in first: %2, against %3. %4", part.listing.nameOf(part.student()), timeWords(*own),
                         timeWords(*other), handInWords());
    }
    points.removeAll(QString());
    return points;
}

} // namespace kindred
