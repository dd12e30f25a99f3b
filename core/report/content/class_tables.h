#pragma once

// The tables on a class and its groups. Each holds only what the listing shows.

#include "report/content/listing.h"
#include "report/content/pictures.h"
#include "report/content/table.h"

namespace kindred {

/// `pairs` are some of the listing's, in order. For a whole class, the caption says what is left out.
ReportTable pairTable(const Listing& listing, std::span<const Pair* const> pairs);
ReportTable legendTable(const Analysis& analysis);
/// The groups of three or more. A group of two is one line of the pairs.
ReportTable groupTable(const Listing& listing);
/// Numbered as in the grid.
ReportTable memberTable(const Listing& listing, const ScoreGrid& grid);
/// Who resembles a reference answer.
ReportTable referenceTable(const Listing& listing);
ReportTable commonCodeTable(const Listing& listing);
ReportTable studentTable(const Listing& listing);

enum class NoticeGroup : std::uint8_t {
    StudentsWithoutCode,
    FilesLeftOut,
    FilesLeftOutButLitter,
    FilesLeftOutForAFault,
    FilesReadDespiteAFault,
};

ReportTable noticeTable(const Listing& listing, NoticeGroup group);

} // namespace kindred
