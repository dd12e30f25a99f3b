#include "analysis/align/growth.h"

#include <algorithm>
#include <array>
#include <bit>
#include <list>
#include <unordered_map>

namespace kindred {
namespace {

// Points, on the scale of Stream::weights, where a keyword earns 10. A gap costs about what a short statement earns,
// so a match crosses an inserted line but not a run of chance agreements.
constexpr int keptName = 14;
constexpr int newName = 3;
constexpr int brokenName = -14;
constexpr int changedLiteral = 2;
constexpr int gapOpening = 20;
constexpr int perReplacedToken = 4;
constexpr int perInsertedToken = 1;
/// Growth stops this far below its best, as in BLAST.
constexpr int xDrop = 60;

/// The most tokens that one gap may skip on either side.
constexpr int reach = 64;
/// So many tokens must agree for a run to start after a gap.
constexpr int shortestRun = 3;
constexpr int keyBits = 10;

int gapCost(int skippedA, int skippedB) {
    return gapOpening + perReplacedToken * std::min(skippedA, skippedB) +
           perInsertedToken * std::abs(skippedA - skippedB);
}

/// The tokens ahead of a position, each as a key that sums up its shape and that of the next few.
struct Lookahead {
    Lookahead(const Stream& stream, std::int64_t from, int direction) {
        std::uint32_t recent = 0;
        int seen = 0;
        for (; seen < reach + shortestRun - 1 && stream.taken[from] == 0; ++seen, from += direction) {
            recent = (recent << 11) + stream.shapes[from];
            if (seen >= shortestRun - 1) {
                keys[count++] = static_cast<std::uint16_t>((recent * 0x9e3779b1U) >> (32 - keyBits));
            }
        }
    }

    std::array<std::uint16_t, reach> keys{};
    int count = 0;
};

/// An insertion often fits in several places, as `; f()` or as `f();`. Picks the one where a statement starts.
void slideToStatement(const Stream& a, const Stream& b, Run& before, Run& after) {
    constexpr int farthest = 8;
    const bool inA = before.b + before.length == after.b;
    if (!inA && before.a + before.length != after.a) {
        return;
    }
    const Stream& stream = inA ? a : b;
    const std::int64_t begin = (inA ? before.a : before.b) + before.length;
    const std::int64_t end = inA ? after.a : after.b;
    for (const int direction : {1, -1}) {
        const int room =
            static_cast<int>(std::min<std::uint32_t>((direction > 0 ? after : before).length - 1, farthest));
        for (int shift = 0; std::abs(shift) <= room; shift += direction) {
            if (stream.starts[begin + shift] != 0) {
                before.length += shift;
                after = {after.a + shift, after.b + shift, after.length - shift};
                return;
            }
            const int crossed = direction > 0 ? shift : shift - 1;
            if (stream.symbols[begin + crossed] != stream.symbols[end + crossed]) {
                break;
            }
        }
    }
}

} // namespace

Grower::Grower(const Stream& a, const Stream& b)
    : a_(a), b_(b), partnerOfA_(a.nameCount + 1), partnerOfB_(b.nameCount + 1), placesInB_(1 << keyBits) {}

bool Grower::mayPair(Position at) const {
    return a_.shapes[at.a] == b_.shapes[at.b] && (a_.taken[at.a] | b_.taken[at.b]) == 0 &&
           (crossesScopes_ || !a_.scopes[a_.scopeAt[at.a]].clashes(b_.scopes[b_.scopeAt[at.b]]));
}

int Grower::pointsAt(Position at) const {
    const std::uint32_t nameA = a_.names[at.a];
    const bool same = a_.symbols[at.a] == b_.symbols[at.b];
    if (nameA == 0) {
        return same ? a_.weights[at.a] : changedLiteral;
    }
    const Partner ofA = partnerOfA_[nameA];
    if (ofA.round == round_ && ofA.name == b_.names[at.b]) {
        return keptName;
    }
    if (ofA.round != round_ && partnerOfB_[b_.names[at.b]].round != round_) {
        return same ? keptName : newName;
    }
    return same ? newName : brokenName;
}

void Grower::pairNames(Run run) {
    // Tokens that are no names pair the unused name 0 with itself.
    for (std::uint32_t offset = 0; offset < run.length; ++offset) {
        partnerOfA_[a_.names[run.a + offset]] = {b_.names[run.b + offset], round_};
        partnerOfB_[b_.names[run.b + offset]] = {a_.names[run.a + offset], round_};
    }
}

/// The best run that starts right here. It is kept short, so that names are paired as the match goes along.
Grower::Step Grower::follow(Position from, int direction) const {
    constexpr std::uint32_t longestStep = 48;
    Step best{from};
    int points = 0;
    Position at = from;
    for (std::uint32_t length = 1; length <= longestStep && mayPair(at);
         ++length, at.a += direction, at.b += direction) {
        points += pointsAt(at);
        if (points > best.points) {
            best = {from, length, points};
        }
    }
    return best;
}

/// The best run beyond a gap, with the gap's cost taken off its points.
Grower::Step Grower::jump(Position from, int direction) {
    // A far run earns little credit for its length: a near one is taken first, and leads to it.
    constexpr int mostCredit = 70;
    const Lookahead aheadA(a_, from.a, direction);
    const Lookahead aheadB(b_, from.b, direction);
    for (int skippedB = 0; skippedB < aheadB.count; ++skippedB) {
        placesInB_[aheadB.keys[skippedB]] |= std::uint64_t{1} << skippedB;
    }
    Step best;
    int bestMerit = -xDrop;
    for (int skippedA = 0; skippedA < aheadA.count && mostCredit - gapCost(skippedA, 0) > bestMerit; ++skippedA) {
        for (std::uint64_t places = placesInB_[aheadA.keys[skippedA]]; places != 0; places &= places - 1) {
            const int skippedB = std::countr_zero(places);
            const int cost = gapCost(skippedA, skippedB);
            const int distance = (skippedA + skippedB) / 2;
            if (mostCredit - cost - distance <= bestMerit) {
                continue;
            }
            const Step step = follow({from.a + skippedA * direction, from.b + skippedB * direction}, direction);
            const int merit = std::min(step.points, mostCredit) - cost - distance;
            if (step.length >= shortestRun && merit > bestMerit) {
                best = {step.start, step.length, step.points - cost};
                bestMerit = merit;
            }
        }
    }
    for (const std::uint16_t key : aheadB.keys) {
        placesInB_[key] = 0;
    }
    return best;
}

void Grower::extend(Chain& chain, Position from, int direction) {
    std::size_t bestCount = chain.runs.size();
    for (int points = chain.points; points >= chain.points - xDrop;) {
        Step step = follow(from, direction);
        step = step.length > 0 ? step : jump(from, direction);
        if (step.length == 0) {
            break;
        }
        const std::int64_t back = direction > 0 ? 0 : step.length - 1;
        chain.runs.push_back({static_cast<std::uint32_t>(step.start.a - back),
                              static_cast<std::uint32_t>(step.start.b - back), step.length});
        pairNames(chain.runs.back());
        const std::int64_t advance = std::int64_t{step.length} * direction;
        from = {step.start.a + advance, step.start.b + advance};
        points += step.points;
        if (points > chain.points) {
            chain.points = points;
            bestCount = chain.runs.size();
        }
    }
    chain.runs.resize(bestCount);
}

Chain Grower::grow(Run seed, bool crossesScopes) {
    crossesScopes_ = crossesScopes;
    ++round_;
    Chain chain{{seed}};
    for (std::uint32_t offset = 0; offset < seed.length; ++offset) {
        chain.points += pointsAt({seed.a + offset, seed.b + offset});
        pairNames({seed.a + offset, seed.b + offset, 1});
    }
    extend(chain, {seed.a + seed.length, seed.b + seed.length}, 1);
    pairNames(seed);
    extend(chain, {seed.a - 1, seed.b - 1}, -1);

    std::ranges::sort(chain.runs);
    std::size_t count = 0;
    for (const Run run : chain.runs) {
        Run& last = chain.runs[std::max<std::size_t>(count, 1) - 1];
        if (count > 0 && last.a + last.length == run.a && last.b + last.length == run.b) {
            last.length += run.length;
        } else {
            chain.runs[count++] = run;
        }
    }
    chain.runs.resize(count);
    for (std::size_t index = 1; index < count; ++index) {
        slideToStatement(a_, b_, chain.runs[index - 1], chain.runs[index]);
    }
    return chain;
}

std::vector<Run> Grower::movedStatements(std::span<const Run> runs) {
    constexpr std::uint32_t shortest = 3;
    constexpr std::size_t mostCandidates = 8;
    // A run often takes the `;` that ends a moved statement, or the type that starts it, so the edges of a gap count
    // as the edges of a statement.
    const auto forEachLoose = [&runs](const Stream& stream, std::uint32_t Run::* side, auto visit) {
        for (std::size_t index = 1; index < runs.size(); ++index) {
            const std::uint32_t gapEnd = runs[index].*side;
            for (std::uint32_t begin = runs[index - 1].*side + runs[index - 1].length, end = begin; begin < gapEnd;
                 begin = end) {
                std::uint64_t key = 0;
                for (; end < gapEnd && (end == begin || stream.starts[end] == 0); ++end) {
                    key = end - begin < shortest ? combine(key, stream.shapes[end]) : key;
                }
                if (end - begin >= shortest) {
                    visit(key, TokenRange{begin, end});
                }
            }
        }
    };
    std::unordered_map<std::uint64_t, std::list<TokenRange>> looseInB;
    forEachLoose(b_, &Run::b, [&](std::uint64_t key, TokenRange range) { looseInB[key].push_back(range); });
    if (looseInB.empty()) {
        return {};
    }
    ++round_;
    for (const Run run : runs) {
        pairNames(run);
    }
    std::vector<Run> moved;
    forEachLoose(a_, &Run::a, [&](std::uint64_t key, TokenRange range) {
        const auto found = looseInB.find(key);
        if (found == looseInB.end()) {
            return;
        }
        auto candidate = found->second.begin();
        for (std::size_t tried = 0; tried < std::min(found->second.size(), mostCandidates); ++tried, ++candidate) {
            const TokenRange other = *candidate;
            std::uint32_t length = 0;
            while (length < std::min(range.size(), other.size()) &&
                   a_.shapes[range.begin + length] == b_.shapes[other.begin + length] &&
                   pointsAt({range.begin + length, other.begin + length}) >
                       (a_.names[range.begin + length] == 0 ? changedLiteral : newName)) {
                ++length;
            }
            if (length >= shortest && length + 1 >= std::max(range.size(), other.size())) {
                moved.push_back({range.begin, other.begin, length});
                found->second.erase(candidate);
                break;
            }
        }
    });
    return moved;
}

} // namespace kindred
