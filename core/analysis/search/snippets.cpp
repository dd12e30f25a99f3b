#include "analysis/search/snippets.h"

#include "base/error.h"
#include "lex/lexer.h"
#include "lex/shapes.h"
#include "match/mpm.h"

#include <algorithm>

namespace kindred {

namespace {

/// A snippet as one language reads it. A keyword of C++ may be a name in C.
struct Reading {
    PatternId pattern;
    const Language* language = nullptr; ///< Of the files that it is sought in.
    FilePtr snippet;
    std::vector<PrevCode> codes;
};

std::vector<Reading> readingsOf(const SearchQuery& query, std::span<const FilePtr> files) {
    std::vector<const Language*> used;
    for (const FilePtr& file : files) {
        if (file->language != nullptr && std::ranges::find(used, file->language) == used.end()) {
            used.push_back(file->language);
        }
    }
    std::vector<Reading> readings;
    for (const SearchPattern& pattern : query.patterns) {
        if (pattern.kind != SearchPattern::Kind::Snippet) {
            continue;
        }
        const std::size_t before = readings.size();
        for (const Language* language : used) {
            for (const FilePtr& read : readSnippet(pattern.text, *language)) {
                readings.push_back({pattern.id, language, read, encodeShapes(read->tokens.code)});
            }
        }
        if (readings.size() == before && !used.empty()) {
            throw Error("a snippet has no code to search for: comments and imports do not count");
        }
    }
    return readings;
}

/// The place that has most of the pieces within twice their length, if that is three quarters. `hits` are those of one
/// file.
std::optional<TokenRange> placeWithMostOf(std::span<const Hit> hits, std::size_t pieces, std::uint32_t pieceLength) {
    std::vector<std::uint32_t> counts(pieces);
    std::size_t found = 0;
    std::size_t most = 0;
    TokenRange best;
    for (std::size_t first = 0, last = 0; last < hits.size(); ++last) {
        found += counts[hits[last].pattern.value]++ == 0 ? 1 : 0;
        while (hits[last].position - hits[first].position > 2 * pieces * pieceLength ||
               counts[hits[first].pattern.value] > 1) {
            found -= --counts[hits[first++].pattern.value] == 0 ? 1 : 0;
        }
        if (found > most) {
            most = found;
            best = {static_cast<std::uint32_t>(hits[first].position),
                    static_cast<std::uint32_t>(hits[last].position) + pieceLength};
        }
    }
    return most * 4 >= pieces * 3 ? std::optional(best) : std::nullopt;
}

/// An edit spoils only the pieces that it falls in.
void addPartialHits(const CodedFiles& coded, const Reading& reading, const Control& control, std::span<FileHits> hits) {
    constexpr std::size_t longestPiece = 12;
    const std::size_t size = reading.codes.size();
    const std::size_t length = std::min(size, longestPiece);
    std::vector<Mpm::Window> pieces;
    for (std::size_t begin = 0; begin < size; begin += length) {
        // The last piece reaches back into the one before it.
        pieces.push_back(std::span(reading.codes).subspan(std::min(begin, size - length), length));
    }
    coded.mpm(control).search(pieces, control, [&](Task task, std::span<const Hit> found) {
        const SourceFile& file = *coded.files()[task.index];
        if (file.language != reading.language ||
            std::ranges::count(hits[task.index], reading.pattern, &SearchHit::pattern) > 0) {
            return;
        }
        if (const std::optional<TokenRange> place = placeWithMostOf(found, pieces.size(), length)) {
            hits[task.index].push_back({.pattern = reading.pattern, .bytes = bytesOf(file, *place), .partial = true});
        }
    });
}

} // namespace

std::vector<FilePtr> readSnippet(const std::string& snippet, const Language& language) {
    std::vector<FilePtr> readings{makeSourceFile({}, snippet, language)};
    const std::vector<const Language*> embedded = embeddedIn(language);
    // To a page, code without tags is one run of text, and would match every other.
    if (!embedded.empty() && readings.front()->tokens.code.size() == 1) {
        readings.clear();
    }
    for (const Language* inner : embedded) {
        readings.push_back(makeSourceFile({}, snippet, *inner));
    }
    std::erase_if(readings, [](const FilePtr& reading) { return reading->tokens.code.empty(); });
    return readings;
}

void findSnippets(const CodedFiles& coded, const SearchQuery& query, const Control& control, std::span<FileHits> hits) {
    const std::span<const FilePtr> files = coded.files();
    const std::vector<Reading> readings = readingsOf(query, files);
    if (readings.empty()) {
        return;
    }
    std::vector<Mpm::Window> patterns;
    patterns.reserve(readings.size());
    for (const Reading& reading : readings) {
        patterns.emplace_back(reading.codes);
    }
    coded.mpm(control).search(patterns, control, [&](Task task, std::span<const Hit> found) {
        for (const Hit hit : found) {
            const Reading& reading = readings[hit.pattern.value];
            if (files[task.index]->language == reading.language) {
                const TokenRange tokens{static_cast<std::uint32_t>(hit.position),
                                        static_cast<std::uint32_t>(hit.position + reading.codes.size())};
                const SearchHit whole{reading.pattern, bytesOf(*files[task.index], tokens)};
                // Two readings of a snippet may agree.
                if (hits[task.index].empty() || hits[task.index].back() != whole) {
                    hits[task.index].push_back(whole);
                }
            }
        }
    });
    if (query.partialSnippets) {
        for (const Reading& reading : readings) {
            addPartialHits(coded, reading, control, hits);
        }
    }
}

} // namespace kindred
