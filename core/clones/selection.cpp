// Candidates are taken by falling saving, and each is kept only if it tells something that those before it did not.
// So a passage in a thousand places comes before its chance extensions in a few, and a copied file before its parts.

#include "clones/selection.h"

#include "clones/borders.h"
#include "clones/like_functions.h"
#include "clones/likeness.h"
#include "clones/repeats.h"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace kindred::clones {
namespace {

/// A family of functions, or a piece of a repeat.
struct Candidate {
    std::uint64_t saving = 0;
    Fragment first;
    Family* functions = nullptr;
    const Repeat* repeat = nullptr;
    bool verbatim = false;

    bool operator<(const Candidate& other) const {
        return std::tuple(other.saving, repeat != nullptr, first, verbatim) <
               std::tuple(saving, other.repeat != nullptr, other.first, other.verbatim);
    }
};

/// Puts the members after the first in order, without any that overlap, as a function and one within it do.
void tidy(Family& family) {
    std::vector<std::size_t> order(family.members.size() - 1);
    std::iota(order.begin(), order.end(), 1);
    std::ranges::sort(order, {}, [&](std::size_t index) { return family.members[index]; });
    Family kept{{family.members[0]}, {1}};
    for (const std::size_t index : order) {
        const Fragment member = family.members[index];
        if (!member.overlaps(kept.members.front()) && !member.overlaps(kept.members.back())) {
            kept.members.push_back(member);
            kept.likeness.push_back(family.likeness[index]);
        }
    }
    family = std::move(kept);
}

class Selector {
public:
    explicit Selector(const CodeBase& code)
        : code_(code), likeness_(code), cover_(code.statements().size()), listings_(code.functions().size()) {}

    void consider(const Candidate& candidate) {
        if (candidate.repeat == nullptr) {
            if (linksAnything(*candidate.functions)) {
                keep(std::move(*candidate.functions));
            }
            return;
        }
        const std::uint32_t offset = candidate.first.begin - candidate.repeat->first;
        const auto memberAt = [&](std::uint32_t start) {
            return Fragment{start + offset, start + offset + candidate.first.size()};
        };
        if (std::ranges::none_of(candidate.repeat->starts,
                                 [&](std::uint32_t start) { return isFresh(memberAt(start)); })) {
            return;
        }
        std::vector<Fragment> members(candidate.repeat->starts.size());
        std::ranges::transform(candidate.repeat->starts, members.begin(), memberAt);
        std::ranges::sort(members);
        if (!candidate.verbatim) {
            growAcrossEdits(code_, members);
        }
        std::erase_if(members, [&](Fragment member) { return code_.sizeOf(member) < code_.settings().minTokens; });
        if (members.size() > 1 && (candidate.verbatim || code_.hasSubstance(members[0]))) {
            keepAlike(std::move(members));
        }
    }

    std::vector<Family> take() { return std::move(kept_); }

private:
    /// A kept member that takes in some share of a function.
    struct Listing {
        std::uint32_t family = 0;
        std::uint32_t member = 0;
        float share = 0;
    };

    /// The largest kept member that holds a statement.
    struct Cover {
        std::uint32_t size = 0;
        std::uint32_t family = 0;
        std::uint32_t end = 0;
    };

    /// Whether much of the fragment is in no kept member, or it brings together smaller members of several families.
    bool isFresh(Fragment fragment) const {
        const std::uint32_t size = code_.sizeOf(fragment);
        const std::uint32_t least = code_.settings().minTokens;
        const std::uint32_t enough = std::min(size / 2 + 1, std::clamp(size / 3, least, least * 2));
        std::uint32_t bare = 0;
        std::uint32_t gathered = 0;
        std::uint32_t lastFamily = Statement::none;
        for (std::uint32_t position = fragment.begin; position < fragment.end && bare < enough;) {
            const Cover cover = cover_[position];
            const std::uint32_t end = cover.size == 0 ? position + 1 : std::min(cover.end, fragment.end);
            if (cover.size == 0) {
                bare += code_.sizeOf({position, end});
            } else if (std::exchange(lastFamily, cover.family) != cover.family && cover.size * 2 < size) {
                gathered += code_.sizeOf({position, end});
            }
            position = end;
        }
        return bare >= enough || (bare + gathered) * 3 > size * 2;
    }

    /// Fragments of one shape may still differ too much in their names. The rest get a few tries with a new first.
    void keepAlike(std::vector<Fragment> members) {
        constexpr int mostTries = 4;
        for (int tries = 0; tries < mostTries && members.size() > 1; ++tries) {
            Family family;
            std::vector<Fragment> rest;
            for (const Fragment member : members) {
                if (const float likeness = likeness_(members[0], member); likeness >= code_.settings().similarity) {
                    family.members.push_back(member);
                    family.likeness.push_back(likeness);
                } else {
                    rest.push_back(member);
                }
            }
            if (family.members.size() > 1 &&
                std::ranges::any_of(family.members, [&](Fragment member) { return isFresh(member); })) {
                keep(std::move(family));
            }
            members = std::move(rest);
        }
    }

    /// The first function that starts at or after the statement.
    std::size_t functionFrom(std::uint32_t position) const {
        return static_cast<std::size_t>(std::ranges::lower_bound(code_.functions(), position, {}, &Fragment::begin) -
                                        code_.functions().begin());
    }

    /// Whether a passage that is already listed in both functions is all that makes them alike.
    bool explains(Listing a, Listing b, float likeness) const {
        constexpr float most = 0.75F;
        const float share = std::min(a.share, b.share);
        return a.family == b.family && a.member != b.member &&
               (share >= most || likeness < share + (1 - share) * code_.settings().similarity);
    }

    /// Whether some function of the family is not yet listed as a copy of its first.
    bool linksAnything(const Family& family) const {
        const std::vector<Listing>& ofFirst = listings_[functionFrom(family.members[0].begin)];
        for (std::size_t index = 1; index < family.members.size(); ++index) {
            if (std::ranges::none_of(listings_[functionFrom(family.members[index].begin)], [&](Listing a) {
                    return std::ranges::any_of(ofFirst,
                                               [&](Listing b) { return explains(a, b, family.likeness[index]); });
                })) {
                return true;
            }
        }
        return false;
    }

    void keep(Family family) {
        const auto number = static_cast<std::uint32_t>(kept_.size());
        for (std::uint32_t index = 0; index < family.members.size(); ++index) {
            const Fragment member = family.members[index];
            const std::uint32_t size = code_.sizeOf(member);
            for (std::uint32_t position = member.begin; position < member.end; ++position) {
                if (cover_[position].size < size) {
                    cover_[position] = {size, number, member.end};
                }
            }
            for (std::size_t at = functionFrom(std::min(member.begin, code_[member.begin].function));
                 at < listings_.size() && code_.functions()[at].begin < member.end; ++at) {
                const Fragment function = code_.functions()[at];
                const Fragment common{std::max(function.begin, member.begin), std::min(function.end, member.end)};
                if (function.overlaps(member) && code_.sizeOf(common) * 4 >= code_.sizeOf(function)) {
                    listings_[at].push_back(
                        {number, index,
                         static_cast<float>(code_.sizeOf(common)) / static_cast<float>(code_.sizeOf(function))});
                }
            }
        }
        kept_.push_back(std::move(family));
    }

    const CodeBase& code_;
    Likeness likeness_;
    std::vector<Cover> cover_;                   ///< By statement.
    std::vector<std::vector<Listing>> listings_; ///< By function.
    std::vector<Family> kept_;
};

void addPieces(const CodeBase& code, const Repeats& repeats, bool verbatim, std::uint32_t shortest,
               std::vector<Candidate>& candidates) {
    for (const Repeat& repeat : repeats.all) {
        for (const Fragment piece : cutAtFunctions(code, {repeat.first, repeat.first + repeat.length})) {
            if (code.sizeOf(piece) >= shortest && (!verbatim || code.hasContent(piece))) {
                candidates.push_back(
                    {code.sizeOf(piece) * (repeat.starts.size() - 1), piece, nullptr, &repeat, verbatim});
            }
        }
    }
}

/// Whether `next` follows `member` in its file, after little or nothing.
bool followsClosely(const CodeBase& code, Fragment member, Fragment next) {
    for (std::uint32_t position = member.end; position < next.begin; ++position) {
        if (code[position].part == Statement::Part::Barrier ||
            code.sizeOf({member.end, position + 1}) > code.settings().minTokens) {
            return false;
        }
    }
    return next.begin >= member.end;
}

/// Lengthens each member by the one of `next` that follows it, if they all have one.
bool extend(const CodeBase& code, std::vector<Fragment>& members, std::vector<Fragment> next) {
    std::ranges::sort(next);
    for (std::size_t index = 0; index < members.size(); ++index) {
        if (!followsClosely(code, members[index], next[index]) ||
            (index + 1 < members.size() && next[index].end > members[index + 1].begin)) {
            return false;
        }
    }
    for (std::size_t index = 0; index < members.size(); ++index) {
        members[index].end = next[index].end;
    }
    return true;
}

/// A file that was copied and then edited here and there is one clone, and not one for each stretch between edits.
void joinNeighbours(const CodeBase& code, std::vector<Family>& families) {
    const auto placeOf = [](const Family& family) {
        return std::pair(family.members.size(), std::min(family.members[0], family.members[1]));
    };
    std::ranges::stable_sort(families, {}, placeOf);
    Likeness likeness(code);
    for (auto family = families.begin(); family != families.end(); ++family) {
        Family whole{family->members};
        std::ranges::sort(whole.members);
        std::vector<Family*> parts;
        for (auto next = family + 1; next != families.end() && !whole.members.empty(); ++next) {
            if (next->likeness.empty()) {
                continue;
            }
            const auto [count, first] = placeOf(*next);
            if (count != whole.members.size() ||
                (first.begin >= whole.members[0].end && !followsClosely(code, whole.members[0], first))) {
                break;
            }
            if (first.begin >= whole.members[0].end && extend(code, whole.members, next->members)) {
                parts.push_back(&*next);
            }
        }
        if (parts.empty()) {
            continue;
        }
        for (Fragment& member : whole.members) {
            while (code[member.end].role == Statement::Role::Closer && code[member.end].partner >= member.begin &&
                   code[member.end].part != Statement::Part::Barrier) {
                ++member.end;
            }
            whole.likeness.push_back(likeness(whole.members[0], member));
        }
        if (std::ranges::min(whole.likeness) >= code.settings().similarity) {
            *family = std::move(whole);
            std::ranges::for_each(parts, [](Family* part) { *part = {}; });
        }
    }
    std::erase_if(families, [](const Family& family) { return family.members.empty(); });
}

} // namespace

std::vector<Family> selectFamilies(const CodeBase& code, const Control& control) {
    std::vector<Family> functions = findLikeFunctions(code, control);
    std::vector<Candidate> candidates;
    for (Family& family : functions) {
        tidy(family);
        const std::uint64_t saving = code.sizeOf(family.members[0]) * (family.members.size() - 1);
        if (saving > 0) {
            candidates.push_back({saving, family.members[0], &family});
        }
    }
    // A repeat that is too short by itself may grow across an edit.
    const std::uint32_t least = code.settings().minTokens;
    const std::uint32_t seed = least - least * 2 / 5;
    // Much of each search is serial, so the two run side by side.
    const Control half{.stop = control.stop, .threads = std::max(1U, control.workerCount() / 2)};
    std::array<Repeats, 2> repeats;
    std::array<std::vector<Candidate>, 2> pieces;
    parallelFor(repeats.size(), control, Stage::Searching, [&](Task task) {
        const bool verbatim = task.index == 1;
        const std::uint32_t shortest = verbatim ? least : seed;
        repeats[task.index] = findRepeats(code, verbatim ? &Statement::text : &Statement::shape, shortest, half);
        addPieces(code, repeats[task.index], verbatim, shortest, pieces[task.index]);
    });
    for (const std::vector<Candidate>& some : pieces) {
        candidates.insert(candidates.end(), some.begin(), some.end());
    }
    std::stable_sort(candidates.begin(), candidates.end());

    Selector selector(code);
    for (const Candidate& candidate : candidates) {
        control.checkpoint();
        selector.consider(candidate);
    }
    std::vector<Family> families = selector.take();
    joinNeighbours(code, families);
    return families;
}

} // namespace kindred::clones
