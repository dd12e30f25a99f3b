#pragma once

#include "analysis/search/search.h"
#include "report/output/output.h"

namespace kindred {

/// The hits in one file, which is read either as text or, for bit patterns, as it is.
struct SearchedFile {
    std::string name;
    FilePtr file;
    FileHits hits;
    bool bits = false;
};

void writeSearchJson(std::span<const SearchedFile> files, std::span<const Notice> skipped, Output& output,
                     const Control& control = {});

/// As grep prints them: `name:line:text`, once for each line on which a hit starts. Bits get a line for each hit.
std::string searchLines(const SearchedFile& searched);

/// The line on which a hit starts. Of a long line, only the part around that start.
std::string excerptOf(std::string_view text, const SearchHit& hit);

} // namespace kindred
