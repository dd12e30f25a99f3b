#pragma once

// What was copied within one code base. A clone class is one passage in all its places, which are its instances.
//
// The search works on statements (code_base.h). It finds similar functions and repeated sequences of statements, tells
// copies from idioms by how rare their shared code is (rarity.h), and lists each family of copies once (selection.h).

#include "analysis/alignment.h"
#include "ingest/files.h"
#include "lex/lines.h"

namespace kindred {

/// A team's word that a clone may stay.
struct Acceptance {
    std::uint64_t fingerprint = 0; ///< That any of its instances has.
    std::uint32_t places = 0;      ///< A further copy is not accepted.
    std::string reason;
    friend bool operator==(const Acceptance&, const Acceptance&) = default;
};

struct CloneSettings {
    std::uint32_t minTokens = 50;
    float similarity = 0.7F; ///< How alike each instance must be to its class's first.
    std::uint32_t minLines = 1;
    bool exact = false;   ///< Only what was copied token for token, and all of that, as CPD and jscpd report.
    bool noTests = false; ///< Test code counts for nothing.
    bool across = false;  ///< Only classes that span two of FileSet::roots.
    std::vector<Acceptance> accepted;
    friend bool operator==(const CloneSettings&, const CloneSettings&) = default;
};

/// Statements of one file, counted from its first.
using StatementRange = Range<struct FileStatementTag>;

/// One place of a passage. Unless the search is exact, it begins and ends at the border of a statement or of a list's
/// element, within the block where it begins.
struct CloneInstance {
    Passage passage; ///< Its file is a position in FileSet::files.
    LineSpan lines;
    MatchKind kind = MatchKind::Exact; ///< Against the class's first instance, like `similarity`.
    float similarity = 1;
    ByteRange function; ///< The name of the function that it is in, or else of the first that it holds. May be empty.
    bool isTest = false;
    StatementRange statements; ///< Those that hold any of its tokens.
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
    ByteRange modelBytes; ///< What corresponds to `bytes`.
    std::uint32_t modelLine = 0;
    float suspicion = 0; ///< From 0 to 1. It orders slips, and is no probability.
    friend bool operator==(const RenamingSlip&, const RenamingSlip&) = default;
};

/// What a class's common function would bring: see common_function.h.
struct MergeGain {
    std::uint64_t tokens = 0; ///< About how many would go, once the calls and their arguments are paid for.
    std::uint32_t parameters = 0;
    float worth = 0; ///< The tokens, marked down for many parameters. It only orders classes.
    friend bool operator==(const MergeGain&, const MergeGain&) = default;
};

struct CloneClass {
    MatchKind kind = MatchKind::Exact;    ///< The loosest among its instances.
    std::vector<CloneInstance> instances; ///< Two or more, which never overlap. After the first, by file and line.
    std::uint64_t savedTokens = 0;        ///< What would go if only the first instance stayed.
    std::uint64_t savedLines = 0;
    /// Of the first instance, whatever its place, layout, comments and names. Baselines store it.
    std::uint64_t fingerprint = 0;
    std::vector<RenamingSlip> slips; ///< The most suspicious first.
    bool isTest = false;             ///< At most one instance is outside test code.
    MergeGain gain;
    std::string acceptance; ///< The reason why it may stay. Empty unless it was accepted.
    friend bool operator==(const CloneClass&, const CloneClass&) = default;
};

/// Of some part of a project.
struct Duplication {
    std::uint64_t duplicated = 0;
    std::uint64_t tokens = 0;

    Duplication& operator+=(Duplication other) {
        duplicated += other.duplicated;
        tokens += other.tokens;
        return *this;
    }
    double percent() const {
        return tokens == 0 ? 0 : 100 * static_cast<double>(duplicated) / static_cast<double>(tokens);
    }
};

struct Clones {
    FileSet project;
    CloneSettings settings;
    /// The one most worth merging first. Those in tests come after the others, and accepted ones last.
    std::vector<CloneClass> classes;
    /// By FileId. Own tokens are those that no comment says to ignore, and shared ones those in any instance. An exact
    /// search leaves first instances out, as jscpd does.
    std::vector<FileCoverage> files;
    Duplication inTests;
    Duplication outsideTests;

    const SourceFile& fileOf(const CloneInstance& instance) const {
        return *project.files[instance.passage.file.value];
    }
    std::span<const Token> tokensOf(const CloneInstance& instance) const {
        return std::span(fileOf(instance).tokens.code)
            .subspan(instance.passage.tokens.begin, instance.passage.tokens.size());
    }
    std::string_view functionOf(const CloneInstance& instance) const {
        return std::string_view(fileOf(instance).text).substr(instance.function.begin, instance.function.size());
    }
    /// From 0 to 100.
    double duplicatedPercent() const {
        return Duplication{inTests.duplicated + outsideTests.duplicated, inTests.tokens + outsideTests.tokens}
            .percent();
    }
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
