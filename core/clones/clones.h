#pragma once

// What was copied within one code base.

#include "analysis/alignment.h"
#include "ingest/files.h"
#include "lex/lines.h"

namespace kindred {

struct CloneSettings {
    std::uint32_t minTokens = 50;
    float similarity = 0.7F; ///< How alike each instance must be to its class's first.
};

/// One place of a passage. It begins and ends at the border of a statement.
struct CloneInstance {
    Passage passage; ///< Its file is a position in FileSet::files.
    LineSpan lines;
    MatchKind kind = MatchKind::Exact; ///< Against the class's first instance, like `similarity`.
    float similarity = 1;
    friend bool operator==(const CloneInstance&, const CloneInstance&) = default;
};

/// A name that breaks the renaming between two instances: every `from` became `to`, but for this one.
struct RenamingSlip {
    std::uint32_t instance = 0; ///< The one that holds the odd name, by its position in the class.
    std::uint32_t model = 0;    ///< The one that has `from` throughout.
    ByteRange bytes;
    std::uint32_t line = 0;
    std::string from;
    std::string to;
    std::string found;
    std::uint32_t renamedUses = 0;
    friend bool operator==(const RenamingSlip&, const RenamingSlip&) = default;
};

struct CloneClass {
    MatchKind kind = MatchKind::Exact;    ///< The loosest among its instances.
    std::vector<CloneInstance> instances; ///< Two or more, which never overlap. After the first, by file and line.
    std::uint64_t savedTokens = 0;        ///< What would go if only the first instance stayed.
    std::uint64_t savedLines = 0;
    /// Of the first instance, whatever its place, layout, comments and names. Baselines store it.
    std::uint64_t fingerprint = 0;
    std::vector<RenamingSlip> slips;
    friend bool operator==(const CloneClass&, const CloneClass&) = default;
};

struct Clones {
    FileSet project;
    CloneSettings settings;
    std::vector<CloneClass> classes; ///< The largest saving first.
    /// By FileId. Shared tokens are those in any instance, and own ones those that no comment says to ignore.
    std::vector<FileCoverage> files;

    const SourceFile& fileOf(const CloneInstance& instance) const {
        return *project.files[instance.passage.file.value];
    }
    /// From 0 to 100.
    double duplicatedPercent() const;
};

using ClonesPtr = std::shared_ptr<const Clones>;

/// Time and memory grow about in step with the project. Throws Error, with its title, if it has no source files.
Clones findClones(FileSet project, const CloneSettings& settings = {}, const Control& control = {});

/// Two instances, each as a side on which the rest of its file is masked, and one match that takes in both whole.
struct InstancePair {
    Side a;
    Side b;
    Alignment alignment;
};

InstancePair alignInstances(const Clones& clones, const CloneInstance& a, const CloneInstance& b);

} // namespace kindred
