#pragma once

// The parts of a web page that its script fetches by name when they are needed: source files, and in a large page the
// views of pairs. They are stored as lines, in bundles of a few hundred kilobytes. A large page deflates its bundles,
// which browsers can undo without a library. That makes a course a small part of the size, at the cost that its text
// can no longer be found with grep; so a small page is left plain.

#include "ingest/cohort.h"
#include "report/output/json_value.h"

#include <string>
#include <string_view>

namespace kindred {

class PartBundle {
public:
    /// `line` has no line feed, and unless the bundle is to be packed, no `<`.
    void add(std::string_view name, std::string_view line);
    bool empty() const { return names_.empty(); }
    /// Large enough to deflate well, and small enough to inflate unnoticed.
    static constexpr std::size_t fullSize = 300'000;
    std::size_t size() const { return lines_.size(); }

    /// The bundle as a script element that is never run.
    std::string element(bool packed) const;

private:
    std::string names_;
    std::string lines_;
};

Json rangeJson(ByteRange bytes);

/// A source file as one line of JSON: the StoredSource of code.js. Masked tokens are its starter code.
std::string storedSource(const SourceFile& file, const std::vector<TokenRange>& masked);

} // namespace kindred
