#pragma once

#include "report/clones/clone_report.h"
#include "report/output/output.h"

namespace kindred {

void writeClonesJson(const CloneReport& report, Output& output, const Control& control);
void writeClonesSarif(const CloneReport& report, Output& output, const Control& control);
void writeClonesHtml(const CloneReport& report, Output& output, const Control& control);

/// Positions in Clones::files, the most duplicated tokens first.
std::vector<std::size_t> filesWithClones(const Clones& clones);

/// Sixteen hexadecimal digits.
std::string fingerprintText(std::uint64_t fingerprint);

} // namespace kindred
