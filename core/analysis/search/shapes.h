#pragma once

#include "base/control.h"
#include "ingest/cohort.h"
#include "lex/shapes.h"

namespace kindred {

std::vector<std::vector<PrevCode>> encodeShapes(std::span<const FilePtr> files, const Control& control);

/// Every file of every submission, in order.
std::vector<FilePtr> filesOf(const Cohort& cohort);

/// Whose file it is.
struct FileOwner {
    SubmissionId submission;
    FileId file;
};

/// In the order of filesOf().
std::vector<FileOwner> ownersOf(const Cohort& cohort);

} // namespace kindred
