#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace kindred::ingest {

/// A pattern with `*`, `?`, `[a-z]`, `[[:digit:]]` and `**`, as in .gitignore. Matching takes at most quadratic time.
class Glob {
public:
    /// If `anchored`, a pattern with a `/` in it must match from the path's start. Else it may match at any depth.
    Glob(std::string_view pattern, bool anchored);

    bool matches(std::string_view path, bool folder) const;

private:
    std::vector<std::string> parts_;
    bool onlyFolders_ = false;
};

/// The rules of the .gitignore files that are in force in one folder.
class IgnoreRules {
public:
    /// `folder` is where the file lies. Rules that are added later win.
    void add(std::string_view folder, std::string_view fileText);
    bool ignores(std::string_view path, bool folder) const;

private:
    struct Rule {
        Glob glob;
        std::size_t prefixLength = 0;
        bool negated = false;
    };
    std::vector<Rule> rules_;
};

} // namespace kindred::ingest
