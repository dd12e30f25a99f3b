#pragma once

// A match laid out for a page: its two passages, with corresponding lines level. Each line's partner is the one that
// has most of its tokens, and the longest increasing subsequence of those partners is kept level: O(n log n).

#include "analysis/align/match_detail.h"
#include "analysis/analysis.h"
#include "ingest/cells.h"
#include "lex/lines.h"

namespace kindred {

/// A passage of a file, which must outlive it.
struct Excerpt {
    const SourceFile* file = nullptr;
    ByteRange bytes;
    ByteRange shown; ///< With the rest of its first and last lines, unless that is very long.
    LineSpan lines;
    std::vector<ByteRange> differences;
    std::vector<ByteRange> renamed; ///< In order.
    std::vector<ByteRange> rare;    ///< In order: the statements that nobody outside the pair or its group has.
};

/// A line of each side. 0 leaves that side blank.
struct Row {
    std::uint32_t a = 0;
    std::uint32_t b = 0;
    friend bool operator==(Row, Row) = default;
};

struct SideBySide {
    MatchKind kind = MatchKind::Exact;
    std::uint32_t sharedTokens = 0; ///< 0 if the passages are no match.
    Excerpt a;
    Excerpt b;
    std::vector<Rename> renames;
    std::vector<Row> rows; ///< Every line of both excerpts, once and in order.
};

/// A file with its lines, which are worth finding once for all its matches.
struct LinedFile {
    explicit LinedFile(const SourceFile& source) : file(&source), lines(source.text) {}

    const SourceFile* file;
    LineIndex lines;
};

Excerpt excerptOf(const LinedFile& source, TokenRange tokens);
Excerpt excerptOf(const Cohort& cohort, const CommonPassage& common);
/// Whole lines. They must be in the file.
Excerpt excerptOf(const SourceFile& file, LineSpan lines);
SideBySide layOut(const Match& match, const LinedFile& a, const LinedFile& b);

/// Two passages that are no match, line against line and without marks.
SideBySide layOut(Excerpt a, Excerpt b);
/// With its sides exchanged.
SideBySide mirrored(SideBySide view);

/// "Main.java, lines 3–40", with the cells of a notebook, or the pages or paragraphs of a document.
std::string placeOf(const Excerpt& excerpt);

} // namespace kindred
