// Places are grouped by the shortest sequence from them that is long enough. Each group is then split by its next
// statement, again and again, as a suffix tree would branch. A group whose places all follow the same statement is
// dropped with all its branches, since the group one statement earlier finds them.

#include "clones/repeats.h"

#include "base/lists.h"
#include "match/vocabulary.h"

#include <algorithm>

namespace kindred::clones {
namespace {

constexpr unsigned shardBits = 8; ///< Shards are grouped apart, and 256 of them each fit the processor's cache.

struct Window {
    std::uint32_t hash = 0; ///< Without the bits that chose its shard.
    std::uint32_t start = 0;
};

using Shards = std::vector<std::vector<Window>>;

/// Of some whole files. Sets the key of each of their statements, which is 0 for a barrier.
Shards windowsOf(const CodeBase& code, Fragment files, StatementKey key, std::uint32_t minTokens, std::uint32_t* keys) {
    constexpr std::uint64_t base = 0x9e3779b97f4a7c15ULL;
    std::ranges::transform(code.statementsIn(files), keys + files.begin, [&](const Statement& statement) {
        return statement.part == Statement::Part::Barrier ? 0 : statement.*key | 1U;
    });
    Shards shards(std::size_t{1} << shardBits);
    for (std::vector<Window>& shard : shards) {
        shard.reserve(files.size() / shards.size());
    }
    std::vector<std::uint64_t> powers{1};
    std::uint64_t hash = 0;
    std::uint32_t end = files.begin;
    for (std::uint32_t start = files.begin; start < files.end; ++start) {
        if (keys[start] == 0) {
            end = start + 1;
            continue;
        }
        for (; keys[end] != 0 && (end == start || code.sizeOf({start, end}) < minTokens); ++end) {
            hash = hash * base + keys[end];
        }
        if (code.sizeOf({start, end}) >= minTokens) {
            const std::uint64_t mixed = scramble(hash);
            shards[mixed >> (64 - shardBits)].push_back({static_cast<std::uint32_t>(mixed), start});
        }
        while (powers.size() < end - start) {
            powers.push_back(powers.back() * base);
        }
        hash -= keys[start] * powers[end - start - 1];
    }
    return shards;
}

class RepeatFinder {
public:
    RepeatFinder(const std::uint32_t* keys, std::vector<Repeat>& found) : keys_(keys), found_(found) {}

    /// The starts must be in order.
    void split(std::span<std::uint32_t> starts, std::uint32_t length) {
        pending_.push_back({starts, length});
        while (!pending_.empty()) {
            const Group group = pending_.back();
            pending_.pop_back();
            follow({apart(group), group.length});
        }
    }

    bool agreeAt(std::span<const std::uint32_t> starts, std::ptrdiff_t offset) const {
        const std::uint32_t* keys = keys_ + offset;
        const std::uint32_t key = keys[starts[0]];
        return key != 0 && std::ranges::all_of(starts, [&](std::uint32_t start) { return keys[start] == key; });
    }

private:
    struct Group {
        std::span<std::uint32_t> starts;
        std::uint32_t length = 0;
    };

    /// Moves places that overlap an earlier one to the back, and returns the others. Without this, a list of n like
    /// statements would take n² steps.
    static std::span<std::uint32_t> apart(Group group) {
        std::size_t kept = 1;
        for (std::uint32_t& start : group.starts.subspan(1)) {
            if (start >= group.starts[kept - 1] + group.length) {
                std::swap(start, group.starts[kept++]);
            }
        }
        return group.starts.first(kept);
    }

    void follow(Group group) {
        const std::span<std::uint32_t> starts = group.starts;
        if (starts.size() < 2 || agreeAt(starts, -1)) {
            return;
        }
        std::uint32_t room = Statement::none;
        for (std::size_t index = 1; index < starts.size(); ++index) {
            room = std::min(room, starts[index] - starts[index - 1]);
        }
        std::uint32_t length = group.length;
        while (length < room && agreeAt(starts, length)) {
            ++length;
        }
        found_.push_back({starts, starts[0], length});

        branches_.clear();
        for (const std::uint32_t start : starts) {
            branches_.push_back(std::uint64_t{keys_[start + length]} << 32 | start);
        }
        std::ranges::sort(branches_);
        for (std::size_t begin = 0, end = 0; begin < starts.size(); begin = end) {
            const std::uint64_t key = branches_[begin] >> 32;
            for (; end < starts.size() && branches_[end] >> 32 == key; ++end) {
                starts[end] = static_cast<std::uint32_t>(branches_[end]);
            }
            if (key != 0 && end - begin > 1) {
                pending_.push_back({starts.subspan(begin, end - begin), length + 1});
            }
        }
    }

    const std::uint32_t* keys_;
    std::vector<Repeat>& found_;
    std::vector<Group> pending_;
    std::vector<std::uint64_t> branches_;
};

} // namespace

Repeats findRepeats(const CodeBase& code, StatementKey key, std::uint32_t minTokens, const Control& control) {
    std::vector<std::uint32_t> paddedKeys(code.statements().size() + 1);
    std::uint32_t* const keys = paddedKeys.data() + 1;
    std::vector<Shards> parts(std::min<std::size_t>(control.workerCount(), code.fileCount()));
    parallelFor(parts.size(), control, Stage::Searching, [&](Task task) {
        const FileId first(code.fileCount() * task.index / parts.size());
        const FileId last(code.fileCount() * (task.index + 1) / parts.size() - 1);
        parts[task.index] =
            windowsOf(code, {code.statementsOf(first).begin, code.statementsOf(last).end}, key, minTokens, keys);
    });
    Repeats repeats(std::size_t{1} << shardBits);
    parallelFor(repeats.size(), control, Stage::Searching, [&](Task task) {
        const auto windows = flattened(mapped(parts, [&](Shards& part) { return std::move(part[task.index]); }));
        Vocabulary<std::uint32_t> hashes(windows.size());
        const auto numbers = mapped(windows, [&](const Window& window) { return hashes.add(window.hash); });
        const Postings<std::uint32_t> groups(hashes.size(), [&](auto post) {
            for (std::uint32_t index = 0; index < numbers.size(); ++index) {
                post(numbers[index], windows[index].start);
            }
        });
        std::vector<std::uint32_t>& starts = repeats[task.index].starts;
        starts.reserve(windows.size()); // Repeats point into it, so it must not move.
        RepeatFinder finder(keys, repeats[task.index].all);
        for (WordNumber number = 0; number < hashes.size(); ++number) {
            if (const std::span<const std::uint32_t> group = groups[number];
                group.size() > 1 && !finder.agreeAt(group, -1)) {
                std::uint32_t length = 1;
                while (code.sizeOf({group[0], group[0] + length}) < minTokens) {
                    ++length;
                }
                // Hashes may be equal by chance.
                const std::span<const std::uint32_t> own(keys + group[0], length);
                const std::size_t first = starts.size();
                std::ranges::copy_if(group, std::back_inserter(starts), [&](std::uint32_t start) {
                    return std::equal(own.begin(), own.end(), keys + start, std::equal_to{});
                });
                finder.split(std::span(starts).subspan(first), length);
            }
        }
    });
    return repeats;
}

} // namespace kindred::clones
