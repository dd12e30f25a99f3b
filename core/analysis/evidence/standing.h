#pragma once

// Where a pair stands in its class, and what the class adds up to. These are facts; report/ puts them into words.
// A large class keeps only its best pairs and each student's closest, so a position in Analysis::pairs is a rank only
// near the top. Each function reads the kept pairs once at most.

#include "analysis/analysis.h"

#include <span>

namespace kindred {

struct Standing {
    std::uint64_t rank = 0; ///< From 1; pairs with one score share a rank. 0 if it is not known.
    std::uint64_t comparedPairs = 0;
    float medianScore = 0;
    float nextBestA = 0; ///< The best score that a has with anyone but b.
    float nextBestB = 0;
};

Standing standingOf(const Analysis& analysis, const Pair& pair);

/// Standing::rank alone, by a binary search.
std::uint64_t rankOf(const Analysis& analysis, const Pair& pair);

/// The members of the largest group that has both, or none. Linear in the groups.
std::span<const SubmissionId> groupAround(const Analysis& analysis, const Pair& pair);

/// Each submission is in exactly one of these.
struct Headcount {
    std::uint32_t students = 0;
    std::uint32_t prior = 0;
    std::uint32_t references = 0;

    void add(const Submission& submission) {
        ++(submission.reference ? references : submission.prior ? prior : students);
    }
    std::uint32_t total() const { return students + prior + references; }
    friend bool operator==(Headcount, Headcount) = default;
};

Headcount headcountOf(const Cohort& cohort);

/// One task that both of a pair did.
struct TaskStanding {
    TaskId task;
    float score = 0;
    bool flagged = false;
};

/// In the order of Analysis::tasks.
std::vector<TaskStanding> tasksOf(const Analysis& analysis, const Pair& pair);

} // namespace kindred
