#include "clones/baseline.h"

#include "analysis/code/own_code.h"

#include <algorithm>

namespace kindred {
namespace {

/// Calls `visit(hash, tokens)` for each statement in the range.
template <class Visit>
void forEachStatement(const SourceFile& file, TokenRange range, Visit visit) {
    for (std::uint32_t end = range.begin; end < range.end;) {
        const std::uint32_t begin = end;
        std::uint64_t hash = 0;
        do {
            hash = combine(hash, file.tokens.code[end].symbol);
        } while (++end < range.end && !file.tokens.code[end].startsStatement);
        visit(static_cast<std::uint32_t>(hash >> 32), end - begin);
    }
}

/// How many more times each statement occurs than it did.
class Growth {
public:
    void add(std::span<const std::uint32_t> statements, int sign) {
        for (const std::uint32_t statement : statements) {
            counts_[statement] += sign;
        }
    }

    /// Whether the statements that grew in number make a clone's length, or over 1/`divisor` of the instance.
    bool fills(const Clones& clones, const CloneInstance& instance, std::uint32_t divisor) const {
        std::uint32_t grown = 0;
        forEachStatement(clones.fileOf(instance), instance.passage.tokens,
                         [&](std::uint32_t hash, std::uint32_t tokens) { grown += counts_.at(hash) > 0 ? tokens : 0; });
        return grown >= clones.settings.minTokens || grown * divisor > instance.passage.tokens.size();
    }

private:
    std::unordered_map<std::uint32_t, std::int64_t> counts_;
};

} // namespace

std::vector<StatementHashes> hashStatements(const Clones& clones, const Control& control) {
    std::vector<std::vector<TokenRange>> ranges(clones.files.size());
    for (const CloneClass& each : clones.classes) {
        for (const CloneInstance& instance : each.instances) {
            ranges[instance.passage.file.value].push_back(instance.passage.tokens);
        }
    }
    std::vector<StatementHashes> hashes(ranges.size());
    parallelFor(ranges.size(), control, Stage::Indexing, [&](Task task) {
        const MaskedFile file{clones.project.files[task.index], joined(std::move(ranges[task.index]))};
        const auto add = [&](std::span<const TokenRange> some, std::vector<std::uint32_t>& list) {
            for (const TokenRange range : some) {
                forEachStatement(*file.file, range, [&](std::uint32_t hash, std::uint32_t) { list.push_back(hash); });
            }
        };
        add(file.masked, hashes[task.index].duplicated);
        add(ownRanges(file), hashes[task.index].others);
    });
    return hashes;
}

std::vector<bool> newClasses(const Clones& clones, const CloneBaseline& baseline, const Control& control) {
    const std::vector<StatementHashes> files = hashStatements(clones, control);
    Growth duplicated;
    for (const StatementHashes& file : files) {
        duplicated.add(file.duplicated, 1);
    }
    duplicated.add(baseline.duplicated, -1);
    Growth written = duplicated;
    if (baseline.others) {
        for (const StatementHashes& file : files) {
            written.add(file.others, 1);
        }
        written.add(*baseline.others, -1);
    }
    const auto hasGrown = [&](const CloneInstance& instance) {
        return duplicated.fills(clones, instance, 2) && written.fills(clones, instance, 4);
    };
    // The fingerprint knows a class whose names were all changed since.
    std::unordered_map<std::uint64_t, std::size_t> instances;
    for (const CloneClass& each : clones.classes) {
        instances[each.fingerprint] += each.instances.size();
    }
    std::vector<bool> isNew;
    for (const CloneClass& each : clones.classes) {
        const auto known = baseline.instances.find(each.fingerprint);
        isNew.push_back((known == baseline.instances.end() || known->second < instances[each.fingerprint]) &&
                        std::ranges::any_of(each.instances, hasGrown));
    }
    return isNew;
}

} // namespace kindred
