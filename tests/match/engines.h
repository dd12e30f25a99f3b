#pragma once

// Every engine behind one signature, so that one table of cases runs through them all.

#include "oracle.h"

#include "match/mpm.h"

#include <functional>

namespace kindred::oracle {

struct Engine {
    std::string name;
    /// The letters are fixed symbols below 256.
    std::function<Hits(const Word& text, const Words& patterns)> findAll;
};

std::vector<Engine> engines();

Hits findWithMpm(const Word& text, const Words& patterns, GramCut cut);

} // namespace kindred::oracle
