#include "ui/code/level_lines.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

namespace kindred::ui {
namespace {

/// Between two matches, more blank rows than about two screens would only hide that the side goes on.
constexpr int mostRowsBetweenMatches = 60;

} // namespace

void padToLevel(const Comparison& comparison, ShownFile left, ShownFile right) {
    left.view->setPadding({});
    right.view->setPadding({});
    std::map<std::uint32_t, int> leftRows;
    std::map<std::uint32_t, int> rightRows;
    const auto surplus = [&](LinePair from, LinePair to) {
        return (left.view->rowOfLine(to.a) - left.view->rowOfLine(from.a)) -
               (right.view->rowOfLine(to.b) - right.view->rowOfLine(from.b));
    };
    const auto padBetween = [&](LinePair from, LinePair to) {
        const int rows = surplus(from, to);
        if (rows != 0) {
            (rows > 0 ? rightRows[to.b - 1] : leftRows[to.a - 1]) += std::abs(rows);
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
        for (const LinePair to : comparison.levelLines(id)) {
            if (to.a > from.a && to.b > from.b) {
                padBetween(std::exchange(from, to), to);
            }
        }
        // Where the same match comes next on both sides, it starts level too.
        LinePair end{comparison.linesOf(Hand::Left, id).last + 1, comparison.linesOf(Hand::Right, id).last + 1};
        const auto next = nextOnRight.find(id);
        if (next != nextOnRight.end() && index + 1 < leftOrder.size() && next->second == leftOrder[index + 1] &&
            std::abs(surplus(from, startOf(next->second))) <= mostRowsBetweenMatches) {
            end = startOf(next->second);
        }
        if (end.a > from.a && end.b > from.b) {
            padBetween(from, end);
        }
    }
    left.view->setPadding(leftRows);
    right.view->setPadding(rightRows);
}

} // namespace kindred::ui
