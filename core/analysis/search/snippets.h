#pragma once

#include "analysis/search/search.h"

namespace kindred {

/// Adds the hits of the query's snippets to each file's, in no order and without their lines.
void findSnippets(std::span<const FilePtr> files, const SearchQuery& query, const Control& control,
                  std::span<FileHits> hits);

} // namespace kindred
