#pragma once

#include "clones/rarity.h"

namespace kindred::clones {

/// Clusters of whole functions, however they were edited. Never compares all pairs.
std::vector<Cluster> findSimilarFunctions(const CodeBase& code, const FeatureRarity& rarity, const Control& control);

} // namespace kindred::clones
