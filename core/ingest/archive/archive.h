#pragma once

#include "base/control.h"
#include "ingest/tree/tree.h"

namespace kindred::ingest {

struct ArchiveLimits {
    std::uint64_t bytes = 4096 * std::uint64_t{megabyte};
    std::uint64_t entries = 500'000;
    unsigned depth = 5;
    /// So much is held before the whole archive is known to be within the limits. A larger one is read twice.
    std::uint64_t heldOnTrust = 64 * megabyte;
};

/// Turns a file into a folder of its entries, and so each archive in it, or else leaves it out with the cause.
/// Only what may be needed is held in memory. The children are not yet settled.
void unpack(Node& file, const Control& control, const ArchiveLimits& limits = {});

/// Whether these are the first bytes of a zip, 7z, RAR or gzip file.
bool startsArchive(std::string_view head);

/// A .jar in a folder of libraries, which is not worth opening.
bool isLibraryArchive(std::string_view path);

} // namespace kindred::ingest
