#include "course/term.h"

#include "base/lists.h"

#include <algorithm>
#include <tuple>

namespace kindred {

std::vector<PairRecord> recordsOf(const Course& course, const CoursePair& pair) {
    std::vector<PairRecord> records;
    for (const Sighting& sighting : pair.sightings) {
        const AssignmentId id = sighting.assignment;
        const Analysis& analysis = *course[id].analysis;
        const auto [a, b] =
            std::minmax(course[pair.a].work[id.value]->submission, course[pair.b].work[id.value]->submission);
        const PairRecord record{id,
                                {a, b},
                                sighting.pair ? analysis.levelOf(analysis[*sighting.pair]) : Level::Usual,
                                &course[id].review.of(*analysis.cohort, {.a = a, .b = b})};
        if (record.level >= Level::Flagged || !record.review->empty()) {
            records.push_back(record);
        }
    }
    return records;
}

std::vector<const CoursePair*> pairsBehind(const Course& course, AssignmentId assignment, PairMembers members) {
    std::vector<const CoursePair*> pairs;
    for (const CoursePair& pair : course.pairs) {
        const std::optional<Work>& a = course[pair.a].work[assignment.value];
        const std::optional<Work>& b = course[pair.b].work[assignment.value];
        if (a && b &&
            members == PairMembers{std::min(a->submission, b->submission), std::max(a->submission, b->submission)}) {
            pairs.push_back(&pair);
        }
    }
    return pairs;
}

std::vector<PairRecord> recordsElsewhere(const Course& course, AssignmentId assignment, PairMembers members) {
    std::map<std::pair<AssignmentId, PairMembers>, PairRecord> byKey;
    for (const CoursePair* pair : pairsBehind(course, assignment, members)) {
        for (const PairRecord& record : recordsOf(course, *pair)) {
            if (record.assignment != assignment) {
                byKey.try_emplace({record.assignment, record.members}, record);
            }
        }
    }
    return mapped(byKey, [](const auto& entry) { return entry.second; });
}

std::vector<TermStanding> termStandingsOf(const Course& course) {
    auto standings = mapped(positionsIn<StudentId>(course.students), [](StudentId id) { return TermStanding{id}; });
    for (const CoursePair& pair : course.pairs) {
        const std::vector<PairRecord> records = recordsOf(course, pair);
        const auto isHeld = [](const PairRecord& record) { return isLive(false, record.review->decision); };
        const bool partners = pair.flagged() || std::ranges::any_of(records, isHeld);
        const auto live = static_cast<std::uint32_t>(std::ranges::count_if(records, &PairRecord::isLive));
        for (const auto& [student, partner] : {std::pair(pair.a, pair.b), std::pair(pair.b, pair.a)}) {
            TermStanding& standing = standings[student.value];
            standing.level = std::max(standing.level, pair.level());
            standing.score = std::max(standing.score, pair.score);
            for (const PairRecord& record : records) {
                standing.gravest.add(*record.review);
            }
            if (partners) {
                standing.partners.push_back(partner);
                standing.recurrence = std::max(standing.recurrence, live);
            }
        }
    }
    return standings;
}

std::vector<TermStanding> whomToCallIn(const Course& course) {
    std::vector<TermStanding> standings = termStandingsOf(course);
    std::erase_if(standings, [](const TermStanding& standing) { return standing.partners.empty(); });
    std::ranges::stable_sort(standings, std::greater{}, [](const TermStanding& standing) {
        return std::tuple(standing.level, standing.recurrence, standing.score);
    });
    return standings;
}

std::optional<TermChanges> changesOf(const Course& course) {
    if (course.sources.firstNew == 0) {
        return {};
    }
    const auto isNew = [&](const PairRecord& record) {
        return record.assignment.value >= course.sources.firstNew && record.isLive();
    };
    TermChanges changes;
    for (const CoursePair& pair : course.pairs) {
        if (pair.flagged() != (pair.scoreBefore >= Course::flagLine)) {
            (pair.flagged() ? changes.newlyFlagged : changes.noLongerFlagged).push_back(&pair);
        } else if (pair.flagged() && std::ranges::any_of(recordsOf(course, pair), isNew)) {
            changes.flaggedAgain.push_back(&pair);
        }
    }
    return changes;
}

} // namespace kindred
