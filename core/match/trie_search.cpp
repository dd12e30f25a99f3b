#include "match/trie_search.h"

#include <algorithm>
#include <cstring>
#include <numeric>

namespace kindred {

namespace {

std::uint64_t edge(std::uint64_t node, std::uint32_t letter) {
    return node << 32 | letter;
}

} // namespace

std::uint32_t TrieSearch::letterAt(Bytes text, std::size_t offset) const {
    std::uint32_t letter = 0;
    std::memcpy(&letter, &text[offset], letterBytes_);
    return letter;
}

void TrieSearch::add(Bytes pattern, PatternId id) {
    NodeId node = 0;
    for (std::size_t offset = 0; offset < pattern.size(); offset += letterBytes_) {
        const std::uint32_t letter = letterAt(pattern, offset);
        const auto [child, isNew] = children_.try_emplace(edge(node, letter), static_cast<NodeId>(nodes_.size()));
        if (isNew) {
            nodes_.push_back({node, letter, nodes_[node].depth + 1});
        }
        node = child->second;
    }
    nodes_[node].ending.push_back(id);
}

TrieSearch::NodeId TrieSearch::step(NodeId node, std::uint32_t letter) const {
    for (;; node = nodes_[node].suffix) {
        if (const auto child = children_.find(edge(node, letter)); child != children_.end()) {
            return child->second;
        }
        if (node == 0) {
            return 0;
        }
    }
}

void TrieSearch::linkSuffixes() {
    std::vector<NodeId> byDepth(nodes_.size());
    std::iota(byDepth.begin(), byDepth.end(), 0);
    std::ranges::sort(byDepth, {}, [this](NodeId node) { return nodes_[node].depth; });
    for (const NodeId id : byDepth) {
        Node& node = nodes_[id];
        if (node.depth > 1) {
            node.suffix = step(nodes_[node.parent].suffix, node.letter);
            node.endingSuffix = nodes_[node.suffix].ending.empty() ? nodes_[node.suffix].endingSuffix : node.suffix;
        }
    }
}

std::vector<Hit> TrieSearch::findAll(Bytes text, std::size_t startBytes) {
    linkSuffixes();
    std::vector<Hit> hits;
    NodeId node = 0;
    for (std::size_t read = 1; read * letterBytes_ <= text.size(); ++read) {
        node = step(node, letterAt(text, (read - 1) * letterBytes_));
        if ((read - nodes_[node].depth) * letterBytes_ >= startBytes) {
            break;
        }
        for (NodeId end = node; end != 0; end = nodes_[end].endingSuffix) {
            const std::size_t start = read - nodes_[end].depth;
            if (start * letterBytes_ >= startBytes) {
                break;
            }
            for (const PatternId id : nodes_[end].ending) {
                hits.push_back({start, id});
            }
        }
    }
    std::ranges::sort(hits);
    return hits;
}

} // namespace kindred
