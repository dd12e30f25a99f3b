#include "ui/code/level_lines.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

namespace kindred::ui {
namespace {

/// Between two matches, more blank rows than about two screens would only hide that the side goes on.
constexpr int mostRowsBetweenMatches = 60;
constexpr std::size_t mostPaddedBytes = 1'000'000;

} // namespace

void padToLevel(const Comparison& comparison, ShownFile left, ShownFile right) {
    left.view->setPadding({});
    right.view->setPadding({});
    if (std::max(left.view->file()->text.size(), right.view->file()->text.size()) > mostPaddedBytes) {
        return;
    }
    std::map<std::uint32_t, int> leftRows;
    std::map<std::uint32_t, int> rightRows;
    // How far the left line is below the right one, before any padding.
    const auto leadAt = [&](LinePair lines) { return left.view->rowOfLine(lines.a) - right.view->rowOfLine(lines.b); };
    const auto padBefore = [&](LinePair to, int rows) {
        if (rows != 0) {
            // Several matches may lie in one line, which needs its rows only once.
            int& padding = rows > 0 ? rightRows[to.b - 1] : leftRows[to.a - 1];
            padding = std::max(padding, std::abs(rows));
        }
    };

    const std::vector<MatchId>& leftOrder = comparison.matchesIn(Hand::Left, left.file);
    const std::vector<MatchId>& rightOrder = comparison.matchesIn(Hand::Right, right.file);
    std::map<MatchId, MatchId> nextOnRight;
    for (std::size_t index = 1; index < rightOrder.size(); ++index) {
        nextOnRight[rightOrder[index - 1]] = rightOrder[index];
    }
    const auto startOf = [&comparison](MatchId id) {
        return LinePair{comparison.linesOf(Hand::Left, id).first, comparison.linesOf(Hand::Right, id).first};
    };
    for (std::size_t index = 0; index < leftOrder.size(); ++index) {
        const MatchId id = leftOrder[index];
        if (comparison.match(id).b.file != right.file) {
            continue;
        }
        LinePair from = startOf(id);
        int lead = leadAt(from);
        const auto levelAt = [&](LinePair to) {
            if (to.a > from.a && to.b > from.b) {
                const int leadBefore = std::exchange(lead, leadAt(to));
                padBefore(to, lead - leadBefore);
                from = to;
            }
        };
        std::ranges::for_each(comparison.levelLines(id), levelAt);
        // Where the same match comes next on both sides, it starts level too.
        LinePair end{comparison.linesOf(Hand::Left, id).last + 1, comparison.linesOf(Hand::Right, id).last + 1};
        const auto next = nextOnRight.find(id);
        if (next != nextOnRight.end() && index + 1 < leftOrder.size() && next->second == leftOrder[index + 1] &&
            std::abs(leadAt(startOf(next->second)) - lead) <= mostRowsBetweenMatches) {
            end = startOf(next->second);
        }
        levelAt(end);
    }
    left.view->setPadding(leftRows);
    right.view->setPadding(rightRows);
}

} // namespace kindred::ui
