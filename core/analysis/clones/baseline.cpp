#include "analysis/clones/baseline.h"

#include "analysis/own_code.h"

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

} // namespace

std::vector<std::vector<std::uint32_t>> duplicatedStatements(const Clones& clones) {
    std::vector<std::vector<TokenRange>> ranges(clones.files.size());
    for (const CloneClass& each : clones.classes) {
        for (const CloneInstance& instance : each.instances) {
            ranges[instance.passage.file.value].push_back(instance.passage.tokens);
        }
    }
    std::vector<std::vector<std::uint32_t>> statements(ranges.size());
    for (std::size_t file = 0; file < ranges.size(); ++file) {
        for (const TokenRange range : joined(std::move(ranges[file]))) {
            forEachStatement(*clones.project.files[file], range,
                             [&](std::uint32_t hash, std::uint32_t) { statements[file].push_back(hash); });
        }
    }
    return statements;
}

std::vector<bool> newClasses(const Clones& clones, const CloneBaseline& baseline) {
    std::unordered_map<std::uint32_t, std::int64_t> growth;
    for (const std::vector<std::uint32_t>& statements : duplicatedStatements(clones)) {
        for (const std::uint32_t statement : statements) {
            ++growth[statement];
        }
    }
    for (const std::uint32_t statement : baseline.statements) {
        --growth[statement];
    }
    const auto hasGrown = [&](const CloneInstance& instance) {
        std::uint32_t grown = 0;
        forEachStatement(clones.fileOf(instance), instance.passage.tokens,
                         [&](std::uint32_t hash, std::uint32_t tokens) { grown += growth[hash] > 0 ? tokens : 0; });
        return grown >= clones.settings.minTokens || grown * 2 > instance.passage.tokens.size();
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
