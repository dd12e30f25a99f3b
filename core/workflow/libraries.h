#pragma once

// A small library is compared whole. Of a large one, only the entries that the students resemble are, so that a check
// and its saved case cost about the same whatever the library's size.

#include "ingest/read.h"

namespace kindred {

using LibraryPaths = std::span<const std::filesystem::path>;

/// `read` is given entries for ReadRequest::library, and returns the class with all its late work.
Cohort readWithLibraries(const std::function<Cohort(std::vector<Submission>)>& read, LibraryPaths libraries,
                         const Control& control);

/// Takes out what the cohort was told of these libraries.
void forgetLibraryNotices(Cohort& cohort, LibraryPaths libraries);

/// The cohort keeps the entries that it has, in their present state.
Cohort addLibraries(Cohort cohort, LibraryPaths libraries, const Control& control);

/// Those of the libraries that late work can still be compared with. The cohort is warned of any other.
std::vector<std::filesystem::path> librariesAtHand(LibraryPaths libraries, Cohort& cohort);

} // namespace kindred
