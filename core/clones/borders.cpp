#include "clones/borders.h"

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

/// Grows in one direction. An edge is the first statement beyond a member.
class Growth {
public:
    Growth(const CodeBase& code, std::span<Fragment> members, int direction)
        : code_(code), members_(members), direction_(direction), skips_(members.size()) {}

    void run() {
        while (step()) {
        }
    }

private:
    static constexpr std::uint32_t longestSkip = 3;     ///< In statements.
    static constexpr std::uint32_t leastAgreement = 12; ///< In tokens, like the next.
    static constexpr std::uint32_t longestGap = 60;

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

} // namespace

std::array<Fragment, 3> cutAtFunctions(const CodeBase& code, Fragment fragment) {
    Fragment middle = fragment;
    if (const std::uint32_t header = code[fragment.begin].function; header < fragment.begin) {
        middle.begin = std::min(code[header].partner, fragment.end);
    }
    if (const std::uint32_t header = code[fragment.end - 1].function;
        header != Statement::none && code[header].partner > fragment.end) {
        middle.end = std::max(header, middle.begin);
    }
    return {trimmed(code, {fragment.begin, middle.begin}), trimmed(code, middle),
            trimmed(code, {middle.end, fragment.end})};
}

void growAcrossEdits(const CodeBase& code, std::span<Fragment> members) {
    if (code[members[0].begin].function != code[members[0].end - 1].function) {
        return;
    }
    const Fragment before = members[0];
    Growth(code, members, 1).run();
    Growth(code, members, -1).run();
    if (members[0] == before) {
        return;
    }
    for (Fragment& member : members) {
        const Fragment tidy = trimmed(code, member);
        member = tidy.empty() ? member : tidy;
    }
}

} // namespace kindred::clones
