#pragma once

// The gate: which duplication was added since an earlier run. A team keeps a gate only if it is nearly always right, so
// it asks more than the list does. An instance is new if its statements were added (history.h) and another instance has
// most of them too. Places play no part, nor do the settings, nor how the code happens to be cut into classes.

#include "clones/clones.h"
#include "clones/history.h"

#include <set>
#include <unordered_map>

namespace kindred {

struct OldClass {
    std::vector<Stretch> instances;
    bool isTest = false;
};

struct CloneBaseline {
    std::vector<HashedFile> files;
    std::unordered_map<std::uint64_t, std::size_t>
        instances;                                 ///< By CloneClass::fingerprint. Only if there are no shapes.
    std::multiset<std::vector<std::string>> slips; ///< Each is `from`, `to` and `found`.
    std::set<std::string, std::less<>> unread;     ///< The files and folders that the run left out.
    std::optional<std::vector<OldClass>> classes;  ///< Early baselines do not say where they were.

    /// Whether the run left this file out, so that nothing in it can be known to be new.
    bool missed(std::string_view path) const;
};

std::vector<OldClass> placesOfClasses(const Clones& clones);

/// What the JSON of this run would give.
CloneBaseline baselineOf(const Clones& clones, const Control& control = {});

/// Reads and searches the request's revision, which may have no code yet.
CloneBaseline baselineAt(const FilesRequest& request, const CloneSettings& settings, const Control& control = {});

struct NewInstance {
    std::uint32_t instance = 0; ///< A position in the class, like the next.
    std::uint32_t original = 0; ///< The one that it is a copy of: the closest old one, if any fits.
};

/// What is new in one class.
struct Additions {
    std::vector<NewInstance> instances;
    std::vector<std::uint32_t> slips; ///< Positions in CloneClass::slips.

    bool empty() const { return instances.empty() && slips.empty(); }
    bool hasInstance(std::size_t position) const;
    /// Whether it is old, and the first new instance is a copy of it.
    bool isOriginal(std::size_t position) const {
        return !instances.empty() && instances[0].original == position && !hasInstance(position);
    }
    bool hasSlip(std::size_t position) const;
};

struct ProjectLines {
    FileId file;
    LineSpan lines;
    friend bool operator==(const ProjectLines&, const ProjectLines&) = default;
};

/// An edit to one copy that others did not get.
struct LoneEdit {
    enum class Kind : std::uint8_t { Added, Changed, Removed };

    Kind kind = Kind::Changed;
    ProjectLines place; ///< Of code that was removed, the statement that followed it.
    std::vector<ProjectLines>
        lacking; ///< The code that it replaced or, of added code, that on both sides of its place.
};

struct CloneChanges {
    std::vector<Additions> additions; ///< By position in Clones::classes. An accepted class has none.
    std::vector<LoneEdit> loneEdits;
};

CloneChanges changesSince(const CloneBaseline& baseline, const Clones& clones, const Control& control = {});

} // namespace kindred
