#pragma once

#include "analysis/search/search.h"

namespace kindred {

/// The ways to read a snippet that is sought in files of this language. It may be of a page, or of the code in one.
std::vector<FilePtr> readSnippet(const std::string& snippet, const Language& language);

/// Adds the hits of the query's snippets to each file's, in no order and without their lines.
void findSnippets(const CodedFiles& coded, const SearchQuery& query, const Control& control, std::span<FileHits> hits);

} // namespace kindred
