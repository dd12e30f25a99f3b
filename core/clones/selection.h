#pragma once

#include "clones/code_base.h"

namespace kindred::clones {

/// The clusters worth listing, from among similar functions and repeated sequences of statements. After its first, a
/// cluster's members are in order, and none overlap.
std::vector<Cluster> selectClusters(const CodeBase& code, const Control& control);

} // namespace kindred::clones
