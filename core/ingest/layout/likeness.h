#pragma once

// Names suggest a layout, and the code confirms it: one student's versions are alike, and their tasks are not. This is
// a quick look at a few entries for that purpose alone. It decides nothing about who copied.

#include "ingest/tree/tree.h"

namespace kindred::ingest {

/// The start of a source file, or a notebook's code. It has no tokens if its language is not known.
SourceFile peekSource(const Node& file);

/// The file's runs of tokens, as sorted hashes in which names and literals do not count. Every copy keeps the same
/// one in so many, which is a power of two.
std::vector<std::uint64_t> runsOf(const SourceFile& file, std::uint64_t oneIn);

/// The first few source files of an entry, as runs of tokens.
class Glimpse {
public:
    explicit Glimpse(const Node& entry);

    /// The share of these runs that the other has too. 0 if there are none.
    double shareIn(const Glimpse& other) const;
    /// Most of one is in the other, as with a draft and what it grew into.
    bool isVersionOf(const Glimpse& other) const { return std::max(shareIn(other), other.shareIn(*this)) >= most; }
    /// Most of each is in the other.
    bool isSameWorkAs(const Glimpse& other) const { return std::min(shareIn(other), other.shareIn(*this)) >= most; }
    /// The code has a name such as the entry's, which a task's often does and a person's seldom.
    bool namesItself() const { return namesItself_; }

private:
    static constexpr double most = 0.6;

    void add(const Node& node, const std::string& entryName);

    std::vector<std::uint64_t> runs_; ///< Sorted.
    std::size_t files_ = 0;
    bool namesItself_ = false;
};

} // namespace kindred::ingest
