#pragma once

// The blobs of a library: the work itself, and the postings that lead to it.

#include "analysis/rank/resemblance.h"
#include "store/codec/codec.h"

namespace kindred::store {

/// The symbols of the code are kept apart from the rest, in WBTC under their own vocabulary.
struct CodedWork {
    std::string symbols;
    std::string sources;
};

CodedWork encodeWork(const Submission& submission);

/// Format 1 codes several submissions together.
std::vector<Submission> decodeWork(const CodedWork& work, Version version);

/// The sorted vocabulary of these sketches, each word with the positions of the sketches that have it.
std::string encodePostings(std::span<const Sketch> sketches);

/// Tells `resemblance` who holds its features. The sketches were of the entries from `first` on. The holders of any
/// other feature are passed over as they lie.
void searchPostings(std::string_view postings, EntryNumber first, Resemblance& resemblance);

} // namespace kindred::store
