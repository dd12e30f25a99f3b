// A file can be made to look generated, so that look alone must not keep it from being compared. Each such file is
// checked against the ordinary files of the class, by sampled token m-grams. A class without such files pays nothing.

#include "ingest/load/doubts.h"

#include "ingest/load/content.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

namespace kindred::ingest {
namespace {

using Grams = std::vector<std::uint64_t>;

bool isDoubtful(const Slot& slot) {
    return slot.isRead() && !slot.doubt.empty();
}

/// A quarter of the distinct windows of tokens, blind to names and literals, chosen by their hashes.
Grams gramsOf(const SourceFile& file) {
    constexpr std::size_t window = 16; // About two statements, which few unrelated files share.
    Grams grams;
    std::uint64_t hash = 0;
    std::size_t seen = 0;
    for (const Token& token : file.tokens.code) {
        // Each step shifts the oldest token's bits further out, so the hash depends on the last window alone.
        hash = (hash << (64 / window)) + scramble(token.kind == TokenKind::Identifier ? 1 : token.shape());
        if (++seen >= window && scramble(hash) % 4 == 0) {
            grams.push_back(hash);
        }
    }
    std::ranges::sort(grams);
    grams.erase(std::unique(grams.begin(), grams.end()), grams.end());
    return grams;
}

/// Who has which of the doubtful files' windows in an ordinary file.
class GramOwners {
public:
    static constexpr std::size_t nobody = ~std::size_t{0};
    static constexpr std::size_t several = nobody - 1;

    void watch(const SourceFile& file) {
        for (const std::uint64_t gram : gramsOf(file)) {
            ownerOf_.try_emplace(gram, nobody);
        }
    }

    Grams watchedIn(const SourceFile& file) const {
        Grams grams = gramsOf(file);
        std::erase_if(grams, [&](std::uint64_t gram) { return !ownerOf_.contains(gram); });
        return grams;
    }

    void note(const Grams& grams, std::size_t student) {
        for (const std::uint64_t gram : grams) {
            std::size_t& found = ownerOf_.at(gram);
            found = found == nobody || found == student ? student : several;
        }
    }

    bool othersHaveMuchOf(const SourceFile& file, std::size_t owner) const {
        constexpr std::size_t fewest = 8; // About 50 tokens. Less than that is shared by chance.
        const Grams grams = gramsOf(file);
        const auto shared = static_cast<std::size_t>(std::ranges::count_if(grams, [&](std::uint64_t gram) {
            const std::size_t found = ownerOf_.at(gram);
            return found != nobody && found != owner;
        }));
        return shared >= fewest && shared * 3 >= grams.size();
    }

private:
    std::unordered_map<std::uint64_t, std::size_t> ownerOf_;
};

GramOwners findGramOwners(std::span<Bundle> students, std::span<const FilePtr> others, const Control& control) {
    struct Owned {
        const SourceFile* file;
        std::size_t student;
    };
    GramOwners owners;
    std::vector<Owned> ordinary;
    std::unordered_set<std::string_view> watched;
    for (std::size_t student = 0; student < students.size(); ++student) {
        control.checkpoint();
        for (const Slot& slot : students[student].slots) {
            if (slot.isOwnCode()) {
                ordinary.push_back({&slot.file, student});
            } else if (isDoubtful(slot) && watched.insert(slot.file.text).second) {
                owners.watch(slot.file);
            }
        }
    }
    for (const FilePtr& file : others) {
        ordinary.push_back({file.get(), students.size()});
    }
    std::vector<Grams> found(ordinary.size());
    parallelFor(ordinary.size(), {.stop = control.stop, .threads = control.threads}, Stage::Reading,
                [&](Task task) { found[task.index] = owners.watchedIn(*ordinary[task.index].file); });
    for (std::size_t at = 0; at < found.size(); ++at) {
        owners.note(found[at], ordinary[at].student);
    }
    return owners;
}

void settle(Bundle& bundle, std::size_t student, std::size_t usualTokens, const GramOwners& owners) {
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
        } else if (!repeat && owners.othersHaveMuchOf(slot.file, student)) {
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
    const GramOwners owners = findGramOwners(students, others, control);
    parallelFor(students.size(), {.stop = control.stop, .threads = control.threads}, Stage::Reading, [&](Task task) {
        if (hasDoubts(students[task.index])) {
            settle(students[task.index], task.index, usual, owners);
        }
    });
}

} // namespace kindred::ingest
