#include "analysis/search/snippets.h"

#include "analysis/search/piece_places.h"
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

void addPartialHits(std::span<const FilePtr> files, std::span<const Reading> readings, const Control& control,
                    std::span<FileHits> hits) {
    std::vector<PassageQuery> queries;
    for (const Reading& reading : readings) {
        const auto length = static_cast<std::uint32_t>(reading.codes.size());
        queries.push_back({reading.snippet.get(), {{0, length}}, 2 * length});
    }
    const PiecePlaces places(files, queries, control);
    for (std::size_t index = 0; index < readings.size(); ++index) {
        const Reading& reading = readings[index];
        const auto lacksIt = [&](std::uint32_t text) {
            return files[text]->language == reading.language &&
                   std::ranges::count(hits[text], reading.pattern, &SearchHit::pattern) == 0;
        };
        places.find(index, lacksIt, [&](PiecePlaces::Found found) {
            hits[found.text].push_back(
                {.pattern = reading.pattern, .bytes = bytesOf(*files[found.text], found.tokens), .partial = true});
        });
    }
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
        addPartialHits(files, readings, control, hits);
    }
}

} // namespace kindred
