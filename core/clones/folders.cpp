#include "clones/folders.h"

#include "lex/text.h"

#include <algorithm>

namespace kindred {
namespace {

struct Entry {
    std::string_view path;
    FileCoverage coverage;
};

/// The entries are in order, and all start with the folder's path.
void fill(Folder& folder, std::span<const Entry> entries) {
    while (!entries.empty()) {
        const std::string_view first = entries.front().path;
        const std::size_t slash = first.find('/', folder.path.size());
        Folder child{.path = std::string(first)};
        std::size_t count = 1;
        if (slash == std::string_view::npos) {
            child.tokens = entries.front().coverage.own;
            child.duplicated = entries.front().coverage.shared;
            child.name = first.substr(folder.path.size());
        } else {
            while (count < entries.size() && entries[count].path.starts_with(first.substr(0, slash + 1))) {
                ++count;
            }
            const auto common =
                static_cast<std::size_t>(std::ranges::mismatch(first, entries[count - 1].path).in1 - first.begin());
            const std::size_t last = first.rfind('/', common - 1);
            child.path.resize(last + 1);
            child.name = first.substr(folder.path.size(), last - folder.path.size());
            fill(child, entries.first(count));
        }
        folder.tokens += child.tokens;
        folder.duplicated += child.duplicated;
        folder.children.push_back(std::move(child));
        entries = entries.subspan(count);
    }
    std::ranges::stable_sort(folder.children, std::greater{}, &Folder::tokens);
}

} // namespace

std::string patternFor(const Folder& folder) {
    std::string pattern = "/";
    for (const char letter : folder.path) {
        pattern.append(isOneOf(letter, "*?[\\") ? "\\" : "").push_back(letter);
    }
    return pattern;
}

Folder foldersOf(const Clones& clones) {
    std::vector<Entry> entries;
    for (std::size_t file = 0; file < clones.files.size(); ++file) {
        if (clones.files[file].own > 0) {
            entries.push_back({clones.project.files[file]->path, clones.files[file]});
        }
    }
    std::ranges::sort(entries, {}, &Entry::path);
    Folder root{.name = clones.project.title};
    fill(root, entries);
    return root;
}

} // namespace kindred
