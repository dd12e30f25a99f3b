#pragma once

#include "analysis/analysis.h"
#include "ui/kit/row_table.h"

namespace kindred::ui {

/// The class's groups. A row's id is the group's position in Analysis::groups.
class GroupTable : public RowTable {
    Q_OBJECT
public:
    GroupTable();

    void showGroups(const Analysis& analysis);
};

} // namespace kindred::ui
