#include "clones/clones.h"

#include "analysis/align/match_detail.h"
#include "analysis/code/own_code.h"
#include "base/error.h"
#include "base/lists.h"
#include "clones/borders.h"
#include "clones/common_function.h"
#include "clones/exact.h"
#include "clones/selection.h"
#include "clones/similarity.h"
#include "clones/slips.h"
#include "clones/test_code.h"
#include "ingest/text/strings.h"
#include "lex/shapes.h"

#include <algorithm>
#include <set>

namespace kindred {
namespace {

using clones::Cluster;
using clones::CodeBase;
using clones::Fragment;
using clones::Member;

/// The name of the innermost named function around the fragment, or else of the first within it.
ByteRange functionNameOf(const CodeBase& code, Fragment fragment) {
    const auto from =
        std::ranges::lower_bound(code.functions(), std::min(code[fragment.begin].function, fragment.begin), {},
                                 [](const clones::Function& each) { return each.statements.begin; });
    ByteRange name;
    for (auto next = from; next != code.functions().end() && next->statements.begin < fragment.end; ++next) {
        const bool isAround = next->statements.begin <= fragment.begin && next->statements.end >= fragment.end;
        if (!next->name.empty() && (isAround || (name.empty() && next->statements.begin >= fragment.begin &&
                                                 code[next->statements.begin].function == next->statements.begin))) {
            name = next->name;
        }
    }
    return name;
}

/// It has no instances if too little is left of the first, or of all the others, once they hold only whole elements.
CloneClass classOf(const CodeBase& code, const Clones& clones, const Cluster& cluster) {
    CloneClass each;
    each.instances.reserve(cluster.size());
    Cluster kept;
    kept.reserve(cluster.size());
    for (const Member& member : cluster) {
        CloneInstance instance{wholeElementsOf(code, member.fragment)};
        if (code.isLongEnough(instance.passage)) {
            const CloneInstance& first = kept.empty() ? instance : each.instances[0];
            instance.kind = clones::kindOf(clones.tokensOf(first), clones.tokensOf(instance));
            instance.similarity = instance.kind == MatchKind::Edited ? member.similarity : 1;
            each.instances.push_back(instance);
            kept.push_back(member);
        } else if (kept.empty()) {
            break;
        }
    }
    if (kept.size() < 2) {
        return {};
    }
    each.slips = findSlips(code, kept);
    return each;
}

std::vector<CloneClass> findSimilarCopies(const CodeBase& code, const Clones& clones, const Control& control) {
    std::vector<CloneClass> classes =
        mappedInParallel(selectClusters(code, control), control, Stage::Aligning,
                         [&](const Cluster& cluster) { return classOf(code, clones, cluster); });
    std::erase_if(classes, [](const CloneClass& each) { return each.instances.empty(); });
    return classes;
}

bool spansTwoRoots(const Clones& clones, const CloneClass& each) {
    // One root may lie within another.
    const auto rootOf = [&](const CloneInstance& instance) {
        const std::string path = clones.fileOf(instance).path + '/';
        std::string_view longest;
        for (const std::string& root : clones.project.roots) {
            longest = root.size() > longest.size() && path.starts_with(root + '/') ? root : longest;
        }
        return longest;
    };
    return std::ranges::adjacent_find(each.instances, std::not_equal_to{}, rootOf) != each.instances.end();
}

std::uint64_t fingerprintOf(const Clones& clones, const CloneInstance& instance) {
    return hashWindow(encodeShapes(clones.tokensOf(instance)), hashText(clones.fileOf(instance).language->family));
}

/// Any instance will do, since a change elsewhere in the project can make another the first.
std::string acceptanceOf(const Clones& clones, const CloneClass& each) {
    const std::vector<Acceptance>& accepted = clones.settings.accepted;
    for (const CloneInstance& instance :
         std::span(each.instances).first(accepted.empty() ? 0 : each.instances.size())) {
        const std::uint64_t fingerprint = fingerprintOf(clones, instance);
        for (const Acceptance& acceptance : accepted) {
            if (acceptance.fingerprint == fingerprint && each.instances.size() <= acceptance.places) {
                return acceptance.reason;
            }
        }
    }
    return {};
}

/// Fills in what follows from the passages of its instances.
void complete(const CodeBase& code, const Clones& clones, CloneClass& each) {
    for (CloneInstance& instance : each.instances) {
        const Fragment around = code.fragmentAround(instance.passage);
        instance.function = functionNameOf(code, around);
        const std::uint32_t first = code.statementsOf(instance.passage.file).begin;
        instance.statements = {around.begin - first, around.end - first};
        instance.isTest = code[around.begin].isTest;
        each.kind = std::max(each.kind, instance.kind);
        each.savedTokens += instance.passage.tokens.size();
    }
    each.savedTokens -= each.instances[0].passage.tokens.size();
    each.fingerprint = fingerprintOf(clones, each.instances[0]);
    each.gain = commonFunctionOf(clones, each).gain;
    each.acceptance = acceptanceOf(clones, each);
    each.isTest = std::ranges::count(each.instances, false, &CloneInstance::isTest) < 2;
}

void addLines(Clones& clones, const Control& control) {
    std::vector<std::optional<LineIndex>> lines(clones.project.files.size());
    parallelFor(lines.size(), control, Stage::Aligning,
                [&](Task task) { lines[task.index].emplace(clones.project.files[task.index]->text); });
    parallelFor(clones.classes.size(), control, Stage::Aligning, [&](Task task) {
        CloneClass& each = clones.classes[task.index];
        for (CloneInstance& instance : each.instances) {
            instance.lines =
                lines[instance.passage.file.value]->linesOf(bytesOf(clones.fileOf(instance), instance.passage.tokens));
            each.savedLines +=
                &instance == &each.instances.front() ? 0 : instance.lines.last - instance.lines.first + 1;
        }
        for (RenamingSlip& slip : each.slips) {
            slip.line = lines[each.instances[slip.instance].passage.file.value]->lineAt(slip.bytes.begin);
            slip.modelLine = lines[each.instances[slip.model].passage.file.value]->lineAt(slip.modelBytes.begin);
        }
    });
}

/// A file's share of Clones::inTests and Clones::outsideTests.
struct FileDuplication {
    Duplication inTests;
    Duplication outsideTests;
};

FileDuplication duplicationIn(const CodeBase& code, FileId file, std::vector<TokenRange> covered) {
    FileDuplication sums;
    const auto sumFor = [&](std::uint32_t position) -> Duplication& {
        return code[position].isTest ? sums.inTests : sums.outsideTests;
    };
    const Fragment whole = code.statementsOf(file);
    for (std::uint32_t position = whole.begin; position < whole.end; ++position) {
        sumFor(position).tokens += code[position].part == clones::Statement::Part::Barrier ? 0 : code.sizeAt(position);
    }
    for (const TokenRange range : joined(std::move(covered))) {
        const Fragment around = code.fragmentAround({file, range});
        for (std::uint32_t position = around.begin; position < around.end; ++position) {
            sumFor(position).duplicated +=
                std::min(range.end, code[position + 1].token) - std::max(range.begin, code[position].token);
        }
    }
    return sums;
}

void addCoverage(const CodeBase& code, Clones& clones, const Control& control) {
    std::vector<std::vector<TokenRange>> covered(clones.project.files.size());
    for (const CloneClass& each : clones.classes) {
        for (const CloneInstance& instance : std::span(each.instances).subspan(clones.settings.exact ? 1 : 0)) {
            covered[instance.passage.file.value].push_back(instance.passage.tokens);
        }
    }
    std::vector<FileDuplication> files(covered.size());
    parallelFor(files.size(), control, Stage::Aligning, [&](Task task) {
        files[task.index] = duplicationIn(code, FileId(task.index), std::move(covered[task.index]));
    });
    for (const auto& [inTests, outsideTests] : files) {
        clones.files.push_back({.shared = static_cast<std::uint32_t>(inTests.duplicated + outsideTests.duplicated),
                                .own = static_cast<std::uint32_t>(inTests.tokens + outsideTests.tokens)});
        clones.inTests += inTests;
        clones.outsideTests += outsideTests;
    }
}

/// Overlapping classes may each show the same slip. The first keeps it.
void dropRepeatedSlips(std::vector<CloneClass>& classes) {
    std::set<std::pair<FileId, ByteRange>> seen;
    for (CloneClass& each : classes) {
        std::erase_if(each.slips, [&](const RenamingSlip& slip) {
            return !seen.emplace(each.instances[slip.instance].passage.file, slip.bytes).second;
        });
    }
}

Side sideOf(const Clones& clones, const CloneInstance& instance) {
    const FilePtr& file = clones.project.files[instance.passage.file.value];
    std::vector<TokenRange> masked{{0, instance.passage.tokens.begin},
                                   {instance.passage.tokens.end, static_cast<std::uint32_t>(file->tokens.code.size())}};
    std::erase_if(masked, [](TokenRange range) { return range.empty(); });
    return {{file, masked}};
}

} // namespace

Clones findClones(FileSet project, const CloneSettings& settings, const Control& control) {
    if (settings.noTests) {
        std::erase_if(project.files, [&](const FilePtr& file) {
            const bool isTest = clones::isTestPath(file->path);
            if (isTest) {
                project.skipped.push_back({file->path, ingest::tr("test code"), {}, false, Notice::Kind::Excluded});
            }
            return isTest;
        });
    }
    if (project.files.empty()) {
        throw Error(project.title + ": there is no source code to look for clones in");
    }
    if (settings.across && project.roots.size() < 2) {
        throw Error(project.title + ": --across needs two PATHs or more");
    }
    Clones result{std::move(project), settings};
    const CodeBase code(result.project, settings, control);
    result.classes = settings.exact ? findExactCopies(code, control) : findSimilarCopies(code, result, control);
    std::erase_if(result.classes,
                  [&](const CloneClass& each) { return settings.across && !spansTwoRoots(result, each); });
    parallelFor(result.classes.size(), control, Stage::Aligning,
                [&](Task task) { complete(code, result, result.classes[task.index]); });
    std::ranges::stable_sort(result.classes, std::greater{}, [](const CloneClass& each) {
        return std::tuple(each.acceptance.empty(), !each.isTest, each.gain.worth);
    });
    addCoverage(code, result, control);
    addLines(result, control);
    dropRepeatedSlips(result.classes);
    return result;
}

InstancePair alignInstances(const Clones& clones, const CloneInstance& a, const CloneInstance& b) {
    constexpr std::uint32_t shortestMatch = 6; // The two are known to be alike, so a short line is no accident.
    InstancePair pair{sideOf(clones, a), sideOf(clones, b)};
    pair.alignment = align(pair.a, pair.b, shortestMatch);
    Match whole{MatchKind::Edited, {FileId(0), a.passage.tokens}, {FileId(0), b.passage.tokens}};
    for (const Match& match : pair.alignment.matches) {
        whole.runs.insert(whole.runs.end(), match.runs.begin(), match.runs.end());
        whole.kind = match.a == whole.a && match.b == whole.b ? match.kind : whole.kind;
    }
    pair.alignment.longestMatch = whole.sharedTokens();
    pair.alignment.matches.clear();
    if (!whole.runs.empty()) {
        pair.alignment.matches.push_back(std::move(whole));
    }
    return pair;
}

} // namespace kindred
