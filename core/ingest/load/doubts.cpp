// A file can be made to look generated, so that look alone must not keep it from being compared. Each such file is
// checked against the ordinary files of the class, by sampled token m-grams. A class without such files pays nothing.

#include "ingest/load/doubts.h"

#include "base/lists.h"
#include "ingest/layout/likeness.h"
#include "ingest/load/content.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace kindred::ingest {
namespace {

constexpr std::uint64_t sampledOneIn = 4;
constexpr std::size_t nobody = ~std::size_t{0};
constexpr std::size_t several = nobody - 1;

/// For each sampled run of the doubtful files, the student who has it in an ordinary file.
using RunOwners = std::unordered_map<std::uint64_t, std::size_t>;

bool isDoubtful(const Slot& slot) {
    return slot.isRead() && !slot.doubt.empty();
}

bool othersHaveMuchOf(const SourceFile& file, std::size_t student, const RunOwners& owners) {
    constexpr std::size_t fewest = 8; // About 50 tokens. Less than that is shared by chance.
    const std::vector<std::uint64_t> runs = runsOf(file, sampledOneIn);
    const std::size_t shared = countIf(runs, [&](std::uint64_t run) {
        const std::size_t owner = owners.at(run);
        return owner != nobody && owner != student;
    });
    return shared >= fewest && shared * 3 >= runs.size();
}

RunOwners findRunOwners(std::span<Bundle> students, std::span<const FilePtr> others, const Control& control) {
    struct Owned {
        const SourceFile* file;
        std::size_t student;
    };
    RunOwners owners;
    std::vector<Owned> ordinary;
    std::unordered_set<std::string_view> watched;
    for (std::size_t student = 0; student < students.size(); ++student) {
        control.checkpoint();
        for (const Slot& slot : students[student].slots) {
            if (slot.isOwnCode()) {
                ordinary.push_back({&slot.file, student});
            } else if (isDoubtful(slot) && watched.insert(slot.file.text).second) {
                for (const std::uint64_t run : runsOf(slot.file, sampledOneIn)) {
                    owners.try_emplace(run, nobody);
                }
            }
        }
    }
    for (const FilePtr& file : others) {
        ordinary.push_back({file.get(), students.size()});
    }
    const auto found = mappedInParallel(ordinary, control, Stage::Reading, [&](Owned each) {
        return filtered(runsOf(*each.file, sampledOneIn), [&](std::uint64_t run) { return owners.contains(run); });
    });
    for (std::size_t at = 0; at < found.size(); ++at) {
        for (const std::uint64_t run : found[at]) {
            std::size_t& owner = owners[run];
            owner = owner == nobody || owner == ordinary[at].student ? ordinary[at].student : several;
        }
    }
    return owners;
}

void settle(Bundle& bundle, std::size_t student, std::size_t usualTokens, const RunOwners& owners) {
    const std::size_t own = bundle.ownTokens();
    std::unordered_set<std::string_view> ownTexts;
    for (const Slot& slot : bundle.slots) {
        if (slot.isOwnCode()) {
            ownTexts.insert(slot.file.text);
        }
    }
    for (Slot& slot : bundle.slots) {
        if (!isDoubtful(slot)) {
            continue;
        }
        const bool repeat = ownTexts.contains(slot.file.text);
        // A library is far larger than a solution, and must not bring two sparse students together.
        const bool sparse = isLittleCode(own, usualTokens) && slot.file.tokens.code.size() <= 4 * usualTokens;
        if (!repeat && (own == 0 || sparse) && !isExportedPage(slot.file)) {
            slot.warning = tr("%1, but was read: there is little other code", {slot.doubt});
        } else if (!repeat && othersHaveMuchOf(slot.file, student, owners)) {
            slot.warning = tr("%1, but was read: another student has much of it as their own", {slot.doubt});
        } else {
            slot.skip(Notice::Kind::SetAside, slot.doubt);
        }
    }
}

} // namespace

void settleDoubts(std::span<Bundle> students, std::span<const FilePtr> others, const Control& control) {
    const auto hasDoubts = [](const Bundle& bundle) { return std::ranges::any_of(bundle.slots, isDoubtful); };
    if (std::ranges::none_of(students, hasDoubts)) {
        return;
    }
    const std::size_t usual = usualTokens(students);
    const Control quiet{.stop = control.stop, .threads = control.threads};
    const RunOwners owners = findRunOwners(students, others, quiet);
    parallelFor(students.size(), quiet, Stage::Reading, [&](Task task) {
        if (hasDoubts(students[task.index])) {
            settle(students[task.index], task.index, usual, owners);
        }
    });
}

} // namespace kindred::ingest
