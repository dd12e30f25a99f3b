#pragma once

// What a file's path and comments say of where it is from. Anyone can paste a banner, so a mark only ever helps: it is
// read where several have the same code, and most of them have the mark too.

#include "ingest/cohort.h"

namespace kindred {

/// A stronger mark comes later.
enum class Mark : std::uint8_t {
    None,
    Banner,  ///< A licence, a generator's header, or a word on where the code was taken from.
    Library, ///< The name of a library, or of a folder of them.
    Tool,    ///< A name that a tool gives its files.
};

Mark markOf(const SourceFile& file);

bool isLibraryFolder(std::string_view name);

/// It is called `starter`, `template` or the like, and so may be no student's.
bool isNamedLikeStarter(const Submission& submission);

} // namespace kindred
