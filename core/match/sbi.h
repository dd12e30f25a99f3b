#pragma once

#include "base/ids.h"
#include "match/symbol.h"

#include <memory>
#include <span>
#include <vector>

namespace kindred {

using PatternId = Id<struct PatternTag>;

struct Hit {
    std::size_t position = 0;
    PatternId pattern;
    friend auto operator<=>(const Hit&, const Hit&) = default;
};

/// Exact search for many patterns at once, by sampling. Letter is std::uint8_t or Symbol.
template <class Letter>
class Sbi {
public:
    /// Copies the patterns, and numbers them from 0. Cheap enough to build for each pair of submissions.
    explicit Sbi(std::span<const std::span<const Letter>> patterns);

    /// Every occurrence, by position and then pattern. Safe to call from several threads.
    std::vector<Hit> findAll(std::span<const Letter> text) const;
};

} // namespace kindred
