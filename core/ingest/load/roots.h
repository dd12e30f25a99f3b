#pragma once

// The paths of one run: each opened once, and told apart from the others.

#include "ingest/load/scan.h"

namespace kindred::ingest {

struct Root {
    std::filesystem::path given;
    std::filesystem::path real;
    std::string label; ///< What the origins of its files start with.
};

/// Adds the paths that are not there yet. Throws Error for one that is missing.
void addRoots(std::vector<Root>& roots, const std::vector<std::filesystem::path>& paths);

/// Labels each with the shortest end of its path that no other has: "2025/lab" beside "2026/lab".
void labelRoots(std::vector<Root>& roots);

/// A tree for each root. One that lies within another is left out of the outer one.
std::vector<Node> scanRoots(const std::vector<Root>& roots, ScanOptions options, const Control& control);

/// Its label or, if that is only "submissions" or the like, the name of the folder around it.
std::string tellingName(const Root& root);

/// The paths as a person would name them together.
std::string titleOf(const std::vector<std::string>& names);

std::vector<Glob> globsOf(const std::vector<std::string>& patterns);

} // namespace kindred::ingest
