#pragma once

// Searching files for exact text, for bits, and for code under any renaming.

#include "analysis/align/match_detail.h"
#include "index/coded_files.h"
#include "lex/lines.h"
#include "match/hit.h"

#include <optional>

namespace kindred {

enum class SearchEngine { Auto, Sbi, SbiPacked, Dea, Mpm };

struct SearchPattern {
    enum class Kind {
        Text,    ///< Exact bytes.
        Bits,    ///< Written as 0 and 1, the most significant bit of a byte first.
        Snippet, ///< Code, read in each searched file's language. Layout, comments and values of literals are ignored.
    };

    PatternId id; ///< What its hits are marked with.
    Kind kind = Kind::Text;
    std::string text;
};

struct SearchQuery {
    std::vector<SearchPattern> patterns;
    SearchEngine engine = SearchEngine::Auto;
    /// Where a file lacks a snippet but has three quarters of it close together, give that place as a partial hit.
    bool partialSnippets = false;
};

struct SearchHit {
    PatternId pattern;
    ByteRange bytes;
    LineSpan lines;
    std::uint8_t firstBit = 0; ///< Of a bit pattern, within its first byte.
    bool partial = false;
    friend bool operator==(const SearchHit&, const SearchHit&) = default;
};

/// By position, then pattern.
using FileHits = std::vector<SearchHit>;

bool canServe(SearchEngine engine, SearchPattern::Kind kind);

/// Every occurrence in each file. Throws Error for an empty pattern, for bits that are not 0 and 1, and for an engine
/// that cannot serve a pattern.
std::vector<FileHits> search(std::span<const FilePtr> files, const SearchQuery& query, const Control& control = {});
/// The same in files that keep their coded text from one search to the next.
std::vector<FileHits> search(const CodedFiles& coded, const SearchQuery& query, const Control& control = {});

/// The snippet's names, and what a whole hit calls them.
std::vector<Rename> renamesOf(const std::string& snippet, const SourceFile& file, const SearchHit& hit);

/// One literal for each line that is not blank.
std::vector<std::string> literalsIn(std::string_view list);

} // namespace kindred
