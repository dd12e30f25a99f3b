#include "clones/clones.h"

#include "analysis/align/match_detail.h"
#include "base/error.h"
#include "clones/likeness.h"
#include "clones/selection.h"
#include "clones/slips.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace kindred {
namespace {

using clones::CodeBase;
using clones::Family;
using clones::Fragment;

void addSlips(const CodeBase& code, const Clones& clones, const Family& family, CloneClass& result) {
    const auto add = [&](std::uint32_t model, std::uint32_t copy) {
        const std::optional<clones::Slip> slip = findSlip(code, family.members[model], family.members[copy]);
        if (slip) {
            const std::string& text = clones.fileOf(result.instances[copy]).text;
            result.slips.push_back({copy, model, slip->found->bytes(), 0,
                                    std::string(slip->from->spelling(clones.fileOf(result.instances[model]).text)),
                                    std::string(slip->to->spelling(text)), std::string(slip->found->spelling(text)),
                                    slip->renamedUses});
        }
        return slip.has_value();
    };
    constexpr float leastLikeness = 0.75F;
    bool firstHasSlip = false;
    for (std::uint32_t index = 1; index < family.members.size(); ++index) {
        // Nothing says which is the copy, so the slip may be in either.
        if (family.likeness[index] < 1 && family.likeness[index] >= leastLikeness && !add(0, index) && !firstHasSlip) {
            firstHasSlip = add(index, 0);
        }
    }
}

CloneClass classOf(const CodeBase& code, const Clones& clones, const Family& family) {
    CloneClass result{.fingerprint = code.fingerprintOf(family.members[0])};
    result.instances.reserve(family.members.size());
    for (std::size_t index = 0; index < family.members.size(); ++index) {
        const Fragment member = family.members[index];
        const MatchKind kind = kindOf(code, family.members[0], member);
        result.instances.push_back({code.passageOf(member), {}, kind, family.likeness[index]});
        result.kind = std::max(result.kind, kind);
        result.savedTokens += index > 0 ? code.sizeOf(member) : 0;
    }
    addSlips(code, clones, family, result);
    return result;
}

void addLines(Clones& clones, const Control& control) {
    std::vector<std::optional<LineIndex>> lines(clones.project.files.size());
    parallelFor(lines.size(), control, Stage::Aligning, [&](Task task) {
        if (clones.files[task.index].shared > 0) {
            lines[task.index].emplace(clones.project.files[task.index]->text);
        }
    });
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
        }
    });
}

std::vector<FileCoverage> coverageOf(const CodeBase& code, std::span<const Family> families, std::size_t files) {
    std::vector<std::uint8_t> covered(code.statements().size());
    for (const Family& family : families) {
        for (const Fragment member : family.members) {
            std::fill_n(covered.begin() + member.begin, member.size(), 1);
        }
    }
    std::vector<FileCoverage> coverage(files);
    for (std::uint32_t position = 0; position < covered.size(); ++position) {
        if (code[position].part != clones::Statement::Part::Barrier) {
            const std::uint32_t size = code.sizeOf({position, position + 1});
            coverage[code[position].file.value].own += size;
            coverage[code[position].file.value].shared += covered[position] * size;
        }
    }
    return coverage;
}

/// Overlapping classes may each show the same slip. The largest keeps it.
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

double Clones::duplicatedPercent() const {
    std::uint64_t shared = 0;
    std::uint64_t own = 0;
    for (const FileCoverage file : files) {
        shared += file.shared;
        own += file.own;
    }
    return own == 0 ? 0 : 100.0 * static_cast<double>(shared) / static_cast<double>(own);
}

Clones findClones(FileSet project, const CloneSettings& settings, const Control& control) {
    if (project.files.empty()) {
        throw Error(project.title + ": there is no source code to look for clones in");
    }
    Clones result{std::move(project), settings};
    const CodeBase code(result.project, settings, control);
    const std::vector<Family> families = selectFamilies(code, control);
    result.files = coverageOf(code, families, result.project.files.size());
    result.classes.resize(families.size());
    parallelFor(families.size(), control, Stage::Aligning,
                [&](Task task) { result.classes[task.index] = classOf(code, result, families[task.index]); });
    addLines(result, control);
    std::ranges::stable_sort(result.classes, [](const CloneClass& a, const CloneClass& b) {
        return std::tie(b.savedTokens, a.instances[0].passage) < std::tie(a.savedTokens, b.instances[0].passage);
    });
    dropRepeatedSlips(result.classes);
    return result;
}

InstancePair alignInstances(const Clones& clones, const CloneInstance& a, const CloneInstance& b) {
    constexpr std::uint32_t shortestMatch = 6;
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
