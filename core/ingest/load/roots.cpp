#include "ingest/load/roots.h"

#include "base/disk.h"
#include "base/lists.h"
#include "ingest/text/strings.h"

#include <map>
#include <set>

namespace kindred::ingest {

namespace fs = std::filesystem;

void addRoots(std::vector<Root>& roots, const std::vector<fs::path>& paths) {
    std::set<fs::path::string_type> seen;
    for (const Root& root : roots) {
        seen.insert(root.real.native());
    }
    for (const fs::path& path : paths) {
        if (fs::path real = resolved(path); seen.insert(real.native()).second) {
            roots.push_back({path, std::move(real)});
        }
    }
}

void labelRoots(std::vector<Root>& roots) {
    std::vector<std::string> paths;
    std::map<std::string, std::size_t, std::less<>> uses;
    for (const Root& root : roots) {
        std::string path = shownPath(absolutePath(root.given).lexically_normal());
        path.resize(path.find_last_not_of('/') + 1);
        for (std::size_t slash = path.find('/'); slash != std::string::npos; slash = path.find('/', slash + 1)) {
            ++uses[path.substr(slash + 1)];
        }
        paths.push_back(std::move(path));
    }
    for (std::size_t at = 0; at < roots.size(); ++at) {
        const std::string& path = paths[at];
        roots[at].label = path;
        for (std::size_t slash = path.find('/'); slash != std::string::npos; slash = path.find('/', slash + 1)) {
            if (uses[path.substr(slash + 1)] == 1) {
                roots[at].label = path.substr(slash + 1);
            }
        }
    }
}

std::vector<Node> scanRoots(const std::vector<Root>& roots, ScanOptions options, const Control& control) {
    std::set<fs::path::string_type> all;
    for (const Root& root : roots) {
        all.insert(root.real.native());
    }
    for (const Root& root : roots) {
        fs::path above = root.real;
        while (above.has_relative_path() && !all.contains(above.parent_path().native())) {
            above = above.parent_path();
        }
        if (above.has_relative_path()) {
            options.readApart.push_back(root.real);
        }
    }
    // Threads go either to the many paths or into each of the few.
    const bool many = roots.size() > 2 * control.workerCount();
    const Control outer{.stop = control.stop, .threads = many ? control.threads : 1};
    const Control inner{.stop = control.stop, .threads = many ? 1 : control.threads};
    return mappedInParallel(roots, outer, Stage::Reading,
                            [&](const Root& root) { return scanPath(root.given, root.label, options, inner); });
}

std::string tellingName(const Root& root) {
    const auto saysNothing = [](std::string_view name) {
        return isListed(lowered(stemOf(name)),
                        " submissions students src download downloads export files desktop documents tmp temp ");
    };
    const std::string around = shownPath(root.real.parent_path().filename());
    return saysNothing(root.label) && !around.empty() && !saysNothing(around) ? around : root.label;
}

std::string titleOf(const std::vector<std::string>& names) {
    constexpr std::size_t mostNamed = 3;
    if (names.size() > mostNamed) {
        return tr("%1 and %2 more", {names.front(), std::to_string(names.size() - 1)});
    }
    return joinedWith(", ", names);
}

std::vector<Glob> globsOf(const std::vector<std::string>& patterns) {
    return mapped(patterns, [](const std::string& pattern) { return Glob(pattern, false); });
}

} // namespace kindred::ingest
