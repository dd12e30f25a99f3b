#pragma once

#include "clones/request.h"
#include "report/clones/clone_report.h"
#include "report/output/output.h"

namespace kindred {

void writeClonesJson(const CloneReport& report, Output& output, const Control& control);
void writeClonesSarif(const CloneReport& report, Output& output, const Control& control);
void writeClonesHtml(const CloneReport& report, Output& output, const Control& control);

struct ListedSlip {
    std::size_t position = 0; ///< In Clones::classes.
    const RenamingSlip* slip = nullptr;
    bool isNew = false;
};

/// Of all classes: new ones first, and then the most suspicious.
std::vector<ListedSlip> slipsInOrder(const CloneReport& report);

/// Positions in Clones::classes, with the new ones first.
std::vector<std::size_t> classesInOrder(const CloneReport& report);

/// Positions in the class. A new instance comes first, and then what it is a copy of.
std::vector<std::size_t> instancesInOrder(const CloneReport& report, std::size_t position);

} // namespace kindred
