#include "ui/groups/group_table.h"

#include "report/content/wording.h"

namespace kindred::ui {

GroupTable::GroupTable() : RowTable(tr("Groups"), {tr("No."), tr("Students"), tr("Size"), tr("Score")}, 1) {
    setPlaceholder(tr("No pair is flagged, so there are no groups."));
}

void GroupTable::showGroups(const Analysis& analysis) {
    constexpr std::size_t mostNames = 6;
    std::vector<Row> rows;
    for (const Group& group : analysis.groups) {
        const float best = analysis[group.pairs.front()].score;
        rows.push_back({rows.size(),
                        {{countWords(rows.size() + 1), rows.size()},
                         {listOfNames(*analysis.cohort, group.members, mostNames)},
                         {countWords(group.members.size()), group.members.size()},
                         {scoreWords(best), best}}});
    }
    setRows(std::move(rows));
}

} // namespace kindred::ui
