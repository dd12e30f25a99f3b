#include "store/group_review.h"

#include "base/lists.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <set>
#include <span>

namespace kindred {
namespace {

constexpr std::uint32_t nobody = std::numeric_limits<std::uint32_t>::max();

class DisjointSets {
public:
    explicit DisjointSets(std::size_t size) : parents_(size) { std::iota(parents_.begin(), parents_.end(), 0U); }

    std::uint32_t rootOf(std::uint32_t at) {
        while (parents_[at] != at) {
            at = parents_[at] = parents_[parents_[at]];
        }
        return at;
    }

    void join(std::uint32_t a, std::uint32_t b) {
        const std::uint32_t root = rootOf(a);
        parents_[root] = rootOf(b);
    }

private:
    std::vector<std::uint32_t> parents_;
};

/// A flagged or confirmed pair.
struct Link {
    Pair pair;
    std::optional<PairId> id;
    Decision decision = Decision::Undecided;
    std::uint32_t group = nobody; ///< In Analysis::groups.
};

std::vector<Link> linksOf(const Analysis& analysis, const Review& review) {
    std::map<PairMembers, PairReview> reviews = reviewsIn(*analysis.cohort, review);
    std::vector<std::uint32_t> groupOfPair(analysis.pairs.size(), nobody);
    for (std::uint32_t group = 0; group < analysis.groups.size(); ++group) {
        for (const PairId id : analysis.groups[group].pairs) {
            groupOfPair[id.value] = group;
        }
    }
    std::vector<Link> links;
    for (std::size_t index = 0; index < analysis.pairs.size(); ++index) {
        const Pair& pair = analysis.pairs[index];
        const auto entry = reviews.extract({pair.a, pair.b});
        const Decision decision = entry ? entry.mapped().decision : Decision::Undecided;
        if (pair.flagged || decision == Decision::Confirmed) {
            links.push_back({pair, PairId(index), decision, groupOfPair[index]});
        }
    }
    for (const auto& [members, entry] : reviews) {
        if (entry.decision == Decision::Confirmed) {
            links.push_back({{.a = members.a, .b = members.b}, std::nullopt, entry.decision});
        }
    }
    return links;
}

/// Two students who resemble one reference answer need not know each other. References follow the class, so it is b.
bool isWithReference(const Cohort& cohort, const Pair& pair) {
    return cohort[pair.b].reference;
}

/// The one that speaks for both.
Decision prevailing(Decision first, Decision second) {
    for (const Decision decision : {Decision::Undecided, Decision::Confirmed, Decision::Discuss}) {
        if (first == decision || second == decision) {
            return decision;
        }
    }
    return Decision::Dismissed;
}

/// The most frequent note, and of equals the best link's. Links without one count as one link, so that a note does not
/// vanish when many new pairs join.
std::string commonNote(const Cohort& cohort, const Review& review, const std::vector<Pair>& links) {
    std::map<std::string_view, std::size_t> counts;
    for (const Pair& link : links) {
        const std::string& note = review.of(cohort, link).note;
        counts[note] = note.empty() ? 1 : counts[note] + 1;
    }
    const auto countOf = [&](const Pair& link) { return counts[review.of(cohort, link).note]; };
    return review.of(cohort, *std::ranges::max_element(links, {}, countOf)).note;
}

/// Says which entry each link belongs to. A student has a seat in each of their groups, and links join seats.
class Regrouping {
public:
    struct Place {
        enum class Kind { Group, DismissedGroup, Loose };
        Kind kind = Kind::Group;
        std::uint32_t first = 0;
        std::uint32_t second = 0;
        friend auto operator<=>(const Place&, const Place&) = default;
    };

    Regrouping(const Analysis& analysis, const std::vector<Link>& links)
        : cohort_(*analysis.cohort), seats_(analysis.sides.size()), sets_(seat(analysis)), joined_(seatCount_),
          survivors_(analysis.groups.size()) {
        for (const Link& link : links) {
            if (link.decision == Decision::Dismissed || isWithReference(cohort_, link.pair)) {
                continue;
            }
            forEachCommonGroup(link.pair, [this](Seat a, Seat b) { join(a, b); });
            const auto [a, b] = seatsOf(link);
            if (link.decision == Decision::Confirmed) {
                join(a, b);
            }
            if (link.group != nobody && !survivors_[link.group]) {
                survivors_[link.group] = a;
            }
        }
    }

    Place placeOf(const Link& link) {
        if (isWithReference(cohort_, link.pair)) {
            return {Place::Kind::Loose, link.pair.a.value, nobody};
        }
        const auto [seatA, seatB] = seatsOf(link);
        const std::uint32_t a = sets_.rootOf(seatA.number);
        const std::uint32_t b = sets_.rootOf(seatB.number);
        if (a == b) {
            return {Place::Kind::Group, a};
        }
        if (link.group == nobody) {
            return {Place::Kind::Loose, std::min(a, b), std::max(a, b)};
        }
        // It was dismissed. It is listed with what is left of its group.
        if (const std::optional<Seat> survivor = survivors_[link.group]) {
            return {Place::Kind::Group, joined_[seatA.number]   ? a
                                        : joined_[seatB.number] ? b
                                                                : sets_.rootOf(survivor->number)};
        }
        return {Place::Kind::DismissedGroup, link.group};
    }

    /// The entries that have both students of a link that stands, whichever holds it.
    std::set<Place> placesAround(const Pair& pair) {
        std::set<Place> places;
        forEachCommonGroup(pair,
                           [&](Seat a, Seat /*b*/) { places.insert({Place::Kind::Group, sets_.rootOf(a.number)}); });
        return places;
    }

private:
    struct Seat {
        std::uint32_t group = nobody;
        std::uint32_t number = 0;
    };

    /// Returns how many seats there are. A student in no group has one too.
    std::size_t seat(const Analysis& analysis) {
        for (std::uint32_t group = 0; group < analysis.groups.size(); ++group) {
            for (const SubmissionId member : analysis.groups[group].members) {
                seats_[member.value].push_back({group, seatCount_++});
            }
        }
        for (std::vector<Seat>& own : seats_) {
            if (own.empty()) {
                own.push_back({nobody, seatCount_++});
            }
        }
        return seatCount_;
    }

    template <class Visit>
    void forEachCommonGroup(const Pair& pair, Visit visit) const {
        for (const Seat a : seats_[pair.a.value]) {
            for (const Seat b : seats_[pair.b.value]) {
                if (a.group == b.group && a.group != nobody) {
                    visit(a, b);
                }
            }
        }
    }

    /// In the group that holds it, or else in one that has both, or else each student's first.
    std::pair<Seat, Seat> seatsOf(const Link& link) const {
        std::pair seats(seats_[link.pair.a.value].front(), seats_[link.pair.b.value].front());
        forEachCommonGroup(link.pair, [&](Seat a, Seat b) {
            if (a.group == link.group || seats.first.group != seats.second.group) {
                seats = {a, b};
            }
        });
        return seats;
    }

    void join(Seat a, Seat b) {
        sets_.join(a.number, b.number);
        joined_[a.number] = joined_[b.number] = true;
    }

    const Cohort& cohort_;
    std::vector<std::vector<Seat>> seats_; ///< By SubmissionId.
    std::uint32_t seatCount_ = 0;
    DisjointSets sets_;
    std::vector<bool> joined_;
    std::vector<std::optional<Seat>> survivors_; ///< By Analysis::groups: a member who still has a link there.
};

/// `edit` changes a pair's review, or leaves it.
template <class Edit>
ReviewChanges edited(const Cohort& cohort, const Review& review, const std::vector<Pair>& pairs, Edit edit) {
    ReviewChanges changes;
    for (const Pair& pair : pairs) {
        const PairKey key = keyOf(cohort, pair);
        PairReview entry = review.of(key);
        edit(entry);
        if (entry != review.of(key)) {
            changes[key] = std::move(entry);
        }
    }
    return changes;
}

} // namespace

std::vector<ReviewedGroup> reviewedGroups(const Analysis& analysis, const Review& review) {
    using Kind = Regrouping::Place::Kind;
    const std::vector<Link> links = linksOf(analysis, review);
    Regrouping regrouping(analysis, links);
    std::map<Regrouping::Place, std::size_t> positions;
    std::vector<ReviewedGroup> groups;
    for (const Link& link : links) {
        const Regrouping::Place place = regrouping.placeOf(link);
        const auto [position, isNew] = positions.try_emplace(place, groups.size());
        if (isNew) {
            groups.push_back({{}, {}, {}, Decision::Dismissed, {}, place.kind == Kind::Loose});
        }
        ReviewedGroup& group = groups[position->second];
        if (place.kind == Kind::Group && link.decision == Decision::Dismissed) {
            group.dropped.push_back(link.pair);
            continue;
        }
        group.decision = prevailing(group.decision, link.decision);
        group.members.insert(group.members.end(), {link.pair.a, link.pair.b});
        if (link.id) {
            group.pairs.push_back(*link.id);
        }
        group.links.push_back(link.pair);
    }
    for (const Link& link : links) {
        const Regrouping::Place own = regrouping.placeOf(link);
        for (const Regrouping::Place place : regrouping.placesAround(link.pair)) {
            const auto position = positions.find(place);
            if (link.decision != Decision::Dismissed && place != own && position != positions.end()) {
                ReviewedGroup& group = groups[position->second];
                group.members.insert(group.members.end(), {link.pair.a, link.pair.b});
                group.heldElsewhere.push_back(link.pair);
            }
        }
    }
    for (ReviewedGroup& group : groups) {
        group.members = distinct(std::move(group.members));
        group.note = commonNote(*analysis.cohort, review, group.links);
    }
    std::ranges::stable_partition(groups, [](const ReviewedGroup& group) { return !group.loose; });
    return groups;
}

std::vector<GroupMember> membersOf(const Cohort& cohort, const Review& review, const ReviewedGroup& group) {
    std::vector<GroupMember> members;
    std::map<SubmissionId, std::size_t> positions;
    const auto add = [&](const Pair& pair) {
        for (const auto& [student, partner] : {std::pair(pair.a, pair.b), std::pair(pair.b, pair.a)}) {
            const auto [position, isNew] = positions.try_emplace(student, members.size());
            if (isNew) {
                members.push_back({student, partner, pair.score, Decision::Dismissed});
            }
            Decision& decision = members[position->second].decision;
            decision = prevailing(decision, review.of(cohort, pair).decision);
        }
    };
    std::vector<Pair> links;
    std::ranges::merge(group.links, group.heldElsewhere, std::back_inserter(links), std::greater{}, &Pair::score,
                       &Pair::score);
    std::ranges::for_each(links, add);
    for (const Pair& link : links) {
        ++members[positions[link.a]].links;
        ++members[positions[link.b]].links;
    }
    for (GroupMember& member : members) {
        member.weak = 2 * member.links < group.members.size() - 1;
    }
    std::ranges::for_each(group.dropped, add);

    const std::span present = std::span(members).first(group.members.size());
    const auto timeOf = [&cohort](const GroupMember& member) {
        return cohort[member.student].handedIn.value_or(std::chrono::sys_seconds::max());
    };
    std::ranges::stable_sort(present, {}, timeOf);
    for (GroupMember& member : present) {
        if (cohort[member.student].handedIn) {
            member.handInPlace = std::ranges::lower_bound(present, timeOf(member), {}, timeOf) - present.begin() + 1;
        }
    }
    return members;
}

ReviewChanges decidingGroup(const Cohort& cohort, const Review& review, const ReviewedGroup& group, Decision decision) {
    return edited(cohort, review, group.links, [&](PairReview& entry) {
        entry.decision = entry.decision == group.decision ? decision : entry.decision;
    });
}

ReviewChanges decidingMember(const Cohort& cohort, const Review& review, const ReviewedGroup& group,
                             SubmissionId student, Decision decision) {
    std::vector<Pair> pairs = group.links;
    appendAll(pairs, group.dropped);
    const auto isTheirs = [student](const Pair& pair) { return pair.a == student || pair.b == student; };
    if (std::ranges::none_of(pairs, isTheirs)) {
        pairs = group.heldElsewhere;
    }
    std::erase_if(pairs, std::not_fn(isTheirs));

    // Pairs with other exceptions stay as they are, if there is a choice, or this would take those exceptions back.
    std::set<SubmissionId> exceptions;
    for (const GroupMember& member : membersOf(cohort, review, group)) {
        const bool milder = member.decision == Decision::Dismissed || member.decision == Decision::Discuss;
        if (milder && member.decision != group.decision && member.student != student) {
            exceptions.insert(member.student);
        }
    }
    const auto isWithException = [&](const Pair& pair) {
        return exceptions.contains(pair.a) || exceptions.contains(pair.b);
    };
    if (decision != Decision::Dismissed && !std::ranges::all_of(pairs, isWithException)) {
        std::erase_if(pairs, isWithException);
    }
    return edited(cohort, review, pairs, [decision](PairReview& entry) { entry.decision = decision; });
}

ReviewChanges notingGroup(const Cohort& cohort, const Review& review, const ReviewedGroup& group,
                          const std::string& note) {
    return edited(cohort, review, group.links, [&](PairReview& entry) {
        if (entry.note.empty() || entry.note == group.note) {
            entry.note = note;
        }
    });
}

ReviewProgress progressOf(const std::vector<ReviewedGroup>& groups) {
    ReviewProgress progress;
    for (const ReviewedGroup& group : groups) {
        progress.groups += group.loose ? 0 : 1;
        (group.loose ? progress.looseLeft : progress.groupsLeft) += group.decision == Decision::Undecided ? 1 : 0;
    }
    return progress;
}

std::vector<std::vector<SubmissionId>> confirmedCases(const Analysis& analysis, const Review& review) {
    const auto links =
        filtered(linksOf(analysis, review), [](const Link& link) { return link.decision == Decision::Confirmed; });
    DisjointSets sets(analysis.sides.size());
    for (const Link& link : links) {
        if (!isWithReference(*analysis.cohort, link.pair)) {
            sets.join(link.pair.a.value, link.pair.b.value);
        }
    }
    std::map<std::uint32_t, std::size_t> positions;
    std::vector<std::vector<SubmissionId>> cases;
    for (const Link& link : links) {
        const auto [position, isNew] = positions.try_emplace(sets.rootOf(link.pair.a.value), cases.size());
        std::vector<SubmissionId>& students = isNew ? cases.emplace_back() : cases[position->second];
        students.insert(students.end(), {link.pair.a, link.pair.b});
    }
    return mapped(cases, distinct<SubmissionId>);
}

} // namespace kindred
