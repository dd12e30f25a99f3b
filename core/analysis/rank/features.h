#pragma once

// What an answer is ranked by: for each signal, the hashes of its small parts.

#include "analysis/code/name_roles.h"
#include "analysis/sources/given_code.h"

#include <span>

namespace kindred {

/// A hash. The lowest bit is no part of it, and marks a feature of library code.
using FeatureKey = std::uint32_t;

constexpr FeatureKey libraryBit = 1;

struct Features {
    std::vector<std::vector<FeatureKey>> keys; ///< By signal, perhaps with repeats.
    std::uint32_t tokens = 0;                  ///< Without library code.

    /// Takes in another part of the same answer. `sampling` must be at least the one that it was made with.
    void add(const Features& part, std::uint32_t sampling);
};

/// Long answers are judged as well by a sample of their features. This gives one in how many is kept: a power of two.
std::uint32_t samplingFor(std::size_t typicalTokens);

/// Makes features, chosen by hash where they are sampled, so that every answer keeps the same ones.
class FeatureExtractor {
public:
    /// Comments of the starter code are left out, wherever a student moved them, and so is what was given.
    explicit FeatureExtractor(const Side& starter, GivenCode given = {});

    /// `written` is `answer` with its library code masked too. Thread-safe.
    Features featuresOf(const Side& answer, const Side& written, std::uint32_t sampling) const;

    /// Of one passage alone, as if it were a file. `roles` are those of its file.
    Features featuresOf(const MaskedFile& written, const NameRoles& roles, TokenRange passage,
                        std::uint32_t sampling) const;

private:
    std::vector<std::uint64_t> givenComments_;
    std::vector<Vocabulary<FeatureKey>> leftOut_; ///< By signal.
};

} // namespace kindred
