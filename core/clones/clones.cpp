#include "clones/clones.h"

#include "analysis/align/match_detail.h"
#include "base/error.h"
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

CloneClass classOf(const CodeBase& code, const Cluster& cluster) {
    const Fragment first = cluster[0].fragment;
    CloneClass result{.fingerprint = hashWindow(encodeShapes(code.tokensOf(first)), code.languageOf(first)),
                      .slips = findSlips(code, cluster),
                      .isTest = isInTests(code, cluster)};
    result.instances.reserve(cluster.size());
    for (const Member& member : cluster) {
        const MatchKind kind = kindOf(code, first, member.fragment);
        result.instances.push_back({.passage = code.passageOf(member.fragment),
                                    .kind = kind,
                                    .similarity = member.similarity,
                                    .function = functionNameOf(code, member.fragment),
                                    .isTest = code[member.fragment.begin].isTest});
        result.kind = std::max(result.kind, kind);
        result.savedTokens += member.fragment == first ? 0 : code.sizeOf(member.fragment);
    }
    return result;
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

void addCoverage(const CodeBase& code, std::span<const Cluster> clusters, Clones& clones) {
    std::vector<std::uint8_t> covered(code.statements().size());
    for (const Cluster& cluster : clusters) {
        for (const Member& member : std::span(cluster).subspan(code.settings().exact ? 1 : 0)) {
            std::fill_n(covered.begin() + member.fragment.begin, member.fragment.size(), 1);
        }
    }
    clones.files.resize(clones.project.files.size());
    for (std::uint32_t position = 0; position < covered.size(); ++position) {
        if (const clones::Statement& statement = code[position]; statement.part != clones::Statement::Part::Barrier) {
            const std::uint32_t size = code.sizeOf({position, position + 1});
            const std::uint32_t duplicated = covered[position] * size;
            clones.files[statement.file.value].own += size;
            clones.files[statement.file.value].shared += duplicated;
            Duplication& part = statement.isTest ? clones.inTests : clones.outsideTests;
            part = {part.duplicated + duplicated, part.tokens + size};
        }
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
    Clones result{std::move(project), settings};
    const CodeBase code(result.project, settings, control);
    std::vector<Cluster> clusters = selectClusters(code, control);
    addCoverage(code, clusters, result);
    result.classes.resize(clusters.size());
    parallelFor(clusters.size(), control, Stage::Aligning,
                [&](Task task) { result.classes[task.index] = classOf(code, clusters[task.index]); });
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
