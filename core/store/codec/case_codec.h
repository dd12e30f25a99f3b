#pragma once

// A case as a few large blobs, which are packed and unpacked on all threads.

#include "store/case_file.h"
#include "store/codec/codec.h"

namespace kindred::store {

std::string encodeOrigin(const Origin& origin);
Origin decodeOrigin(std::string_view blob, Version version);

/// The first holds the class's notices, settings and figures; stretches of the submissions and of the pairs follow.
std::vector<std::string> encodeAnalysis(const Analysis& analysis, const Control& control);
/// Checks every position against what it points into, so that views need not.
Analysis decodeAnalysis(const std::vector<std::string_view>& parts, Version version, const Control& control);

void fields(Codec& codec, MatchKey& key);
void fields(Codec& codec, SourceAnswer& answer);
void fields(Codec& codec, Review& review);

} // namespace kindred::store
