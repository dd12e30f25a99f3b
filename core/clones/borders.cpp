#include "clones/borders.h"

#include "base/lists.h"
#include "clones/similarity.h"

#include <algorithm>

namespace kindred::clones {
namespace {

using Role = Statement::Role;

Fragment trimmed(const CodeBase& code, Fragment fragment) {
    while (!fragment.empty() && code[fragment.begin].role == Role::Closer) {
        ++fragment.begin;
    }
    for (; !fragment.empty(); --fragment.end) {
        const Statement& last = code[fragment.end - 1];
        if (last.role == Role::Plain || (last.role == Role::Closer && last.partner >= fragment.begin)) {
            break;
        }
    }
    return fragment;
}

/// The first function that starts after the fragment's first statement and is not over at its end. Else that end.
std::uint32_t unfinishedFunctionIn(const CodeBase& code, Fragment fragment) {
    std::uint32_t position = fragment.begin;
    while (position < fragment.end) {
        const Statement& statement = code[position];
        const bool isFinished = statement.role == Role::Header && statement.partner <= fragment.end;
        if (statement.startsFunction && !isFinished && position > fragment.begin) {
            break;
        }
        position = isFinished ? statement.partner : position + 1;
    }
    return position;
}

/// Extends in one direction. Each step skips a few statements in each member, and takes those that then agree.
class GappedExtension {
public:
    GappedExtension(const CodeBase& code, std::span<Fragment> members, int direction)
        : code_(code), members_(members), direction_(direction), skips_(members.size()) {}

    void run() {
        while (step()) {
        }
    }

private:
    static constexpr std::uint32_t longestSkip = 3;     ///< In statements: an added `if`, its body and its bracket.
    static constexpr std::uint32_t leastAgreement = 12; ///< In tokens: more than one short line, which chance gives.
    static constexpr std::uint32_t longestGap = 60;     ///< In tokens: more would be a passage of its own.

    /// The statement `distance` beyond a member, or null if it is out of bounds. Smaller distances must be in bounds.
    const Statement* beyond(std::size_t member, std::uint32_t distance) const {
        const Fragment own = members_[member];
        if (direction_ < 0 && own.begin <= distance) {
            return nullptr;
        }
        const std::uint32_t position = direction_ > 0 ? own.end + distance : own.begin - 1 - distance;
        const std::size_t neighbour = member + static_cast<std::size_t>(direction_);
        const Statement& statement = code_[position];
        const bool isFree = statement.part != Statement::Part::Barrier &&
                            statement.function == code_[own.begin].function &&
                            (neighbour >= members_.size() || !members_[neighbour].contains(position));
        return isFree ? &statement : nullptr;
    }

    static std::uint32_t sizeOf(const Statement* statement) { return statement[1].token - statement->token; }

    /// How many statements agree, up to `most`, after those skipped in the first member and in this one.
    std::uint32_t agreement(std::size_t member, std::uint32_t most) const {
        std::uint32_t length = 0;
        for (; length < most; ++length) {
            const Statement* a = beyond(0, skips_[0] + length);
            const Statement* b = beyond(member, skips_[member] + length);
            if (a == nullptr || b == nullptr || a->shape != b->shape) {
                break;
            }
        }
        return length;
    }

    /// Finds how much of a member to skip so that `needed` statements agree.
    bool rejoin(std::size_t member, std::uint32_t needed) {
        std::uint32_t gap = 0;
        for (skips_[member] = 0; skips_[member] <= longestSkip && gap <= longestGap; ++skips_[member]) {
            const Statement* next = beyond(member, skips_[member]);
            if (next == nullptr) {
                return false;
            }
            if (agreement(member, needed) == needed) {
                return true;
            }
            gap += sizeOf(next);
        }
        return false;
    }

    /// How many statements after the first member's skip make enough tokens, or 0 if there are too few.
    std::uint32_t statementsFor(std::uint32_t tokens) const {
        std::uint32_t count = 0;
        for (std::uint32_t sum = 0; sum < tokens; ++count) {
            const Statement* next = beyond(0, skips_[0] + count);
            if (next == nullptr) {
                return 0;
            }
            sum += sizeOf(next);
        }
        return count;
    }

    bool step() {
        std::uint32_t gap = 0;
        for (skips_[0] = 0; skips_[0] <= longestSkip && gap <= longestGap; ++skips_[0]) {
            std::uint32_t length = statementsFor(std::max(leastAgreement, gap));
            if (length == 0) {
                return false;
            }
            std::size_t member = 1;
            while (member < members_.size() && rejoin(member, length)) {
                ++member;
            }
            if (member == members_.size()) {
                length = Statement::none;
                for (member = 1; member < members_.size(); ++member) {
                    length = agreement(member, length);
                }
                extend(length);
                return true;
            }
            gap += sizeOf(beyond(0, skips_[0]));
        }
        return false;
    }

    void extend(std::uint32_t length) {
        for (std::size_t member = 0; member < members_.size(); ++member) {
            if (direction_ > 0) {
                members_[member].end += skips_[member] + length;
            } else {
                members_[member].begin -= skips_[member] + length;
            }
        }
    }

    const CodeBase& code_;
    std::span<Fragment> members_;
    int direction_;
    std::vector<std::uint32_t> skips_;
};

/// Whether `next` follows `member` in its file, after little or nothing.
bool followsClosely(const CodeBase& code, Fragment member, Fragment next) {
    const Fragment between{member.end, next.begin};
    return next.begin >= member.end && code[next.begin].file == code[member.begin].file &&
           code.sizeOf(between) <= code.settings().minTokens && !code.hasBarrier(between);
}

/// Lengthens each member by the one of `next` that follows it, if they all have one.
bool lengthen(const CodeBase& code, std::vector<Fragment>& members, std::span<const Fragment> next) {
    for (std::size_t index = 0; index < members.size(); ++index) {
        if (!followsClosely(code, members[index], next[index]) ||
            next[index].end > code[members[index].begin].blockEnd ||
            (index + 1 < members.size() && next[index].end > members[index + 1].begin)) {
            return false;
        }
    }
    for (std::size_t index = 0; index < members.size(); ++index) {
        members[index].end = next[index].end;
    }
    return true;
}

std::vector<Fragment> fragmentsOf(const Cluster& cluster) {
    return distinct(mapped(cluster, &Member::fragment));
}

/// With the brackets that close what it opened.
Fragment closed(const CodeBase& code, Fragment fragment) {
    while (code[fragment.end].role == Role::Closer && code[fragment.end].partner >= fragment.begin &&
           code[fragment.end].part != Statement::Part::Barrier) {
        ++fragment.end;
    }
    return fragment;
}

} // namespace

std::vector<Fragment> cutAtBlocks(const CodeBase& code, Fragment fragment) {
    std::vector<Fragment> pieces;
    for (std::uint32_t begin = fragment.begin; begin < fragment.end;) {
        if (code[begin].role == Role::Closer) {
            ++begin;
            continue;
        }
        const std::uint32_t end = unfinishedFunctionIn(code, {begin, std::min(code[begin].blockEnd, fragment.end)});
        if (const Fragment piece = trimmed(code, {begin, end}); !piece.empty()) {
            pieces.push_back(piece);
        }
        begin = end;
    }
    return pieces;
}

void extendAcrossEdits(const CodeBase& code, std::span<Fragment> fragments) {
    if (code[fragments[0].begin].function == code[fragments[0].end - 1].function) {
        GappedExtension(code, fragments, 1).run();
        GappedExtension(code, fragments, -1).run();
    }
}

Passage wholeElementsOf(const CodeBase& code, Fragment fragment) {
    const Passage whole = code.passageOf(fragment);
    const std::vector<Token>& tokens = code.fileOf(fragment).tokens.code;
    const auto isComma = [&](std::uint32_t index) {
        return index < tokens.size() && tokens[index].symbol == fixedSymbol(",");
    };
    TokenRange best{whole.tokens.begin, whole.tokens.begin};
    TokenRange piece = best;
    const auto endPieceAt = [&](std::uint32_t end) {
        piece.end = end - (end > piece.begin && isComma(end - 1) ? 1 : 0);
        best = piece.size() > best.size() ? piece : best;
    };
    int depth = 0;
    std::uint32_t lastComma = 0; // Between two elements of the piece.
    for (std::uint32_t index = whole.tokens.begin; index < whole.tokens.end; ++index) {
        const int step = bracketStep(tokens[index]);
        if (depth > 0) {
            depth += step;
            continue;
        }
        // A stray bracket that no comma follows or precedes is not a list's: it may end a label of a shell's `case`.
        if (step < 0 ? index == piece.begin || isComma(index - 1) || isComma(index + 1)
                     : index == piece.begin && isComma(index)) {
            endPieceAt(index);
            piece.begin = index + 1;
        } else if (isComma(index) && (tokens[index].startsStatement || bracketStep(tokens[index - 1]) < 0)) {
            lastComma = index;
        } else if (tokens[index].startsStatement) {
            lastComma = 0;
        }
        depth = std::max(0, step);
    }
    // An element that is all there but for its closing brackets gets them.
    std::uint32_t end = whole.tokens.end;
    for (; depth > 0 && end < tokens.size() && (isComma(end) || bracketStep(tokens[end]) < 0); ++end) {
        depth += bracketStep(tokens[end]);
    }
    endPieceAt(depth == 0 ? end : lastComma > piece.begin ? lastComma : whole.tokens.end);
    return {whole.file, best};
}

void joinNeighbours(const CodeBase& code, std::vector<Cluster>& clusters) {
    const auto placeOf = [](const Cluster& cluster) {
        return std::pair(cluster.size(), std::min(cluster[0].fragment, cluster[1].fragment));
    };
    std::ranges::stable_sort(clusters, {}, placeOf);
    Similarity similarity(code);
    for (auto cluster = clusters.begin(); cluster != clusters.end(); ++cluster) {
        std::vector<Fragment> fragments = fragmentsOf(*cluster);
        std::vector<Cluster*> parts{&*cluster};
        for (auto next = cluster + 1; next != clusters.end() && !fragments.empty(); ++next) {
            if (next->empty()) {
                continue;
            }
            const auto [count, first] = placeOf(*next);
            if (count != fragments.size() ||
                (first.begin >= fragments[0].end && !followsClosely(code, fragments[0], first))) {
                break;
            }
            if (first.begin >= fragments[0].end && lengthen(code, fragments, fragmentsOf(*next))) {
                parts.push_back(&*next);
            }
        }
        if (parts.size() == 1) {
            continue;
        }
        Cluster whole;
        for (const Fragment fragment : fragments) {
            const Fragment member = closed(code, fragment);
            if (const std::optional<float> alike =
                    similarity(closed(code, fragments[0]), member, code.settings().similarity)) {
                whole.push_back({member, *alike});
            }
        }
        if (whole.size() < fragments.size()) {
            continue;
        }
        for (Cluster* part : parts) {
            for (std::size_t index = 0; index < whole.size(); ++index) {
                whole[index].evidence += (*part)[index].evidence;
            }
            part->clear();
        }
        *cluster = std::move(whole);
    }
    std::erase_if(clusters, [](const Cluster& cluster) { return cluster.empty(); });
}

} // namespace kindred::clones
