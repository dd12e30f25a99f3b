#pragma once

// Aho–Corasick over a hashed trie. It is slow but never worse than linear, so SBI hands it what is left of a text
// that is too repetitive to sample.

#include "match/hit.h"

#include <unordered_map>
#include <vector>

namespace kindred {

class TrieSearch {
public:
    /// A letter has 1 to 4 bytes.
    explicit TrieSearch(std::size_t letterBytes) : letterBytes_(letterBytes) {}

    void add(Bytes pattern, PatternId id);

    /// The hits that start in the first `startBytes` of the text, in order. Positions count letters.
    std::vector<Hit> findAll(Bytes text, std::size_t startBytes);

private:
    /// Node 0 is the root, which also stands for "none".
    using NodeId = std::uint32_t;
    struct Node {
        NodeId parent = 0;
        std::uint32_t letter = 0;
        std::uint32_t depth = 0;
        NodeId suffix = 0;       ///< The longest proper suffix that is in the trie.
        NodeId endingSuffix = 0; ///< The longest one at which a pattern ends.
        std::vector<PatternId> ending;
    };

    std::uint32_t letterAt(Bytes text, std::size_t offset) const;
    NodeId step(NodeId node, std::uint32_t letter) const;
    void linkSuffixes();

    std::size_t letterBytes_;
    std::vector<Node> nodes_{1};
    std::unordered_map<std::uint64_t, NodeId> children_;
};

} // namespace kindred
