#pragma once

// Times an engine against its rivals in one run, and checks that they all find the same.

#include "match/hit.h"

#include <optional>
#include <string>
#include <vector>

namespace kindred::bench {

/// A count and a checksum of hits, whatever their order.
struct Tally {
    std::uint64_t hits = 0;
    std::uint64_t checksum = 0;

    void add(std::size_t position, std::size_t pattern) {
        ++hits;
        checksum += (position + 1) * (2 * pattern + 0x9e3779b97f4a7c15ULL);
    }
    void add(std::span<const Hit> found, std::size_t origin = 0) {
        for (const Hit hit : found) {
            add(origin + hit.position, hit.pattern.value);
        }
    }
    void add(Tally other) {
        hits += other.hits;
        checksum += other.checksum;
    }
    friend bool operator==(Tally, Tally) = default;
};

using Search = std::function<Tally()>;

struct Runner {
    std::string name;
    Search search;
    std::optional<double> target; ///< How many times as fast as this rival the engine should be.
};

class Scoreboard {
public:
    /// The first runner is the engine. All take turns, and each one's best time counts.
    void race(const std::string& title, const std::vector<Runner>& runners);
    /// Records a fault unless `met`, and returns a word for the table.
    const char* judge(bool met, const std::string& what);

    /// Prints what fell short, and returns the exit status.
    int finish() const;

private:
    std::vector<std::string> faults_;
};

double secondsOf(const std::function<void()>& work);

} // namespace kindred::bench
