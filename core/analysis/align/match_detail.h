#pragma once

#include "analysis/alignment.h"

#include <string>
#include <vector>

namespace kindred {

/// A name of side a, and what side b calls it.
struct Rename {
    std::string from;
    std::string to;
    std::uint32_t uses = 0;
    friend bool operator==(const Rename&, const Rename&) = default;
};

/// One use of a name, renamed or not, and the token that stands for it on the other side.
struct NameLink {
    ByteRange a;
    ByteRange b;
    bool renamed = false;
};

struct PassageDetail {
    ByteRange bytes;
    /// In order: tokens without a counterpart, changed literals, and names that break the renaming.
    std::vector<ByteRange> differences;
};

/// A match as views and reports show it.
struct MatchDetail {
    PassageDetail a;
    PassageDetail b;
    std::vector<Rename> renames; ///< One to one, by first use. Names that were kept are left out.
    std::vector<NameLink> names; ///< In the order of side a.
};

/// From the first byte of the first token to the last byte of the last.
ByteRange bytesOf(const SourceFile& file, TokenRange tokens);

/// `a` and `b` are the files that the match's passages lie in. Linear in the match.
MatchDetail describe(const Match& match, const SourceFile& a, const SourceFile& b);

} // namespace kindred
