#pragma once

// A case as a few large blobs, which are packed and unpacked on all threads.

#include "store/case_file.h"
#include "store/codec/bytes.h"

namespace kindred::store {

std::string encodeOrigin(const Origin& origin);
Origin decodeOrigin(std::string_view blob, Version version);

/// The first holds the class's notices, settings and figures; stretches of the submissions and of the pairs follow.
std::vector<std::string> encodeAnalysis(const Analysis& analysis, const Control& control);
/// Checks every position against what it points into, so that views need not.
Analysis decodeAnalysis(const std::vector<std::string_view>& parts, Version version, const Control& control);

/// The same in every version, so a decision is recorded in an older file without rewriting the rest of it.
std::string encodeMatchKeys(const std::vector<MatchKey>& keys);
std::vector<MatchKey> decodeMatchKeys(std::string_view bytes);

} // namespace kindred::store
