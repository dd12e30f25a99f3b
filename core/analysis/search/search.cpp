#include "analysis/search/search.h"

#include "analysis/search/snippets.h"
#include "base/error.h"
#include "lex/shapes.h"
#include "match/bit_sbi.h"

#include <algorithm>
#include <iterator>

namespace kindred {

namespace {

using Kind = SearchPattern::Kind;

ByteRange rangeOf(std::size_t begin, std::size_t end) {
    return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)};
}

void check(const SearchPattern& pattern, SearchEngine engine) {
    const std::string name = "pattern " + std::to_string(pattern.id.value);
    if (pattern.text.empty()) {
        throw Error(name + " is empty");
    }
    if (pattern.kind == Kind::Bits && pattern.text.find_first_not_of("01") != std::string::npos) {
        throw Error("bits are written as 0 and 1, unlike " + pattern.text);
    }
    if (!canServe(engine, pattern.kind)) {
        throw Error("this engine cannot search for " + name);
    }
}

/// One search of some files, for the patterns of one kind.
struct Pass {
    std::span<const FilePtr> files;
    std::vector<SearchPattern> patterns;
    const Control& control;
    std::span<FileHits> hits;

    SearchHit textHit(std::size_t pattern, std::size_t position) const {
        return {patterns[pattern].id, rangeOf(position, position + patterns[pattern].text.size())};
    }

    void withSbi(SbiIndex index) const {
        std::vector<Bytes> literals(patterns.size());
        std::ranges::transform(patterns, literals.begin(),
                               [](const SearchPattern& each) { return asBytes(each.text); });
        const Sbi<std::uint8_t> sbi(literals, index);
        // The threads share the files, or else the chunks of the only one.
        const Control withinFile{.stop = control.stop, .threads = files.size() == 1 ? control.threads : 1};
        parallelFor(files.size(), control, Stage::Searching, [&](Task file) {
            std::vector<FileHits> byWorker(withinFile.workerCount());
            sbi.scan(asBytes(files[file.index]->text), withinFile, [&](Task chunk, std::span<const Hit> found) {
                for (const Hit hit : found) {
                    byWorker[chunk.worker].push_back(textHit(hit.pattern.value, hit.position));
                }
            });
            for (const FileHits& found : byWorker) {
                hits[file.index].insert(hits[file.index].end(), found.begin(), found.end());
            }
        });
    }

    void withDea(const CodedFiles& coded) const {
        parallelFor(files.size(), control, Stage::Searching, [&](Task file) {
            for (std::size_t pattern = 0; pattern < patterns.size(); ++pattern) {
                control.checkpoint();
                for (const std::size_t position : coded.findByGaps(file.index, patterns[pattern].text)) {
                    hits[file.index].push_back(textHit(pattern, position));
                }
            }
        });
    }

    void withBitSbi(SbiIndex index) const {
        std::vector<BitSbi::Bits> bits;
        for (const SearchPattern& pattern : patterns) {
            std::ranges::transform(pattern.text, std::back_inserter(bits.emplace_back()),
                                   [](char digit) { return digit == '1'; });
        }
        const BitSbi sbi(bits, index);
        parallelFor(files.size(), control, Stage::Searching, [&](Task file) {
            for (const Hit hit : sbi.findAll(asBytes(files[file.index]->text))) {
                hits[file.index].push_back(
                    {.pattern = patterns[hit.pattern.value].id,
                     .bytes = rangeOf(hit.position / 8, (hit.position + bits[hit.pattern.value].size() + 7) / 8),
                     .firstBit = static_cast<std::uint8_t>(hit.position % 8)});
            }
        });
    }
};

void sortAndAddLines(const SourceFile& file, FileHits& hits) {
    if (hits.empty()) {
        return;
    }
    std::ranges::sort(hits, {},
                      [](const SearchHit& hit) { return std::tuple(hit.bytes.begin, hit.firstBit, hit.pattern); });
    const LineIndex lines(file.text);
    for (SearchHit& hit : hits) {
        hit.lines = lines.linesOf(hit.bytes);
    }
}

} // namespace

bool canServe(SearchEngine engine, Kind kind) {
    switch (engine) {
    case SearchEngine::Sbi:
    case SearchEngine::SbiPacked:
        return kind != Kind::Snippet;
    case SearchEngine::Dea:
        return kind == Kind::Text;
    case SearchEngine::Mpm:
        return kind == Kind::Snippet;
    case SearchEngine::Auto:
        break;
    }
    return true;
}

std::vector<FileHits> search(std::span<const FilePtr> files, const SearchQuery& query, const Control& control) {
    return search(CodedFiles({files.begin(), files.end()}), query, control);
}

std::vector<FileHits> search(const CodedFiles& coded, const SearchQuery& query, const Control& control) {
    const std::span<const FilePtr> files = coded.files();
    std::vector<FileHits> hits(files.size());
    Pass text{files, {}, control, hits};
    Pass bits = text;
    for (const SearchPattern& pattern : query.patterns) {
        check(pattern, query.engine);
        if (pattern.kind != Kind::Snippet) {
            (pattern.kind == Kind::Text ? text : bits).patterns.push_back(pattern);
        }
    }
    // Auto means SBI, which the benchmark shows to be the fastest on a text that is searched once.
    const SbiIndex index = query.engine == SearchEngine::SbiPacked ? SbiIndex::Packed : SbiIndex::Direct;
    if (query.engine == SearchEngine::Dea) {
        text.withDea(coded);
    } else if (!text.patterns.empty()) {
        text.withSbi(index);
    }
    if (!bits.patterns.empty()) {
        bits.withBitSbi(index);
    }
    findSnippets(coded, query, control, hits);
    parallelFor(files.size(), control, Stage::Searching,
                [&](Task task) { sortAndAddLines(*files[task.index], hits[task.index]); });
    return hits;
}

std::vector<Rename> renamesOf(const std::string& snippet, const SourceFile& file, const SearchHit& hit) {
    const std::vector<Token>& tokens = file.tokens.code;
    const auto tokenAt = [&](std::uint32_t offset) {
        return static_cast<std::uint32_t>(std::ranges::lower_bound(tokens, offset, {}, &Token::offset) -
                                          tokens.begin());
    };
    const TokenRange found{tokenAt(hit.bytes.begin), tokenAt(hit.bytes.end)};
    const std::vector<PrevCode> codes = encodeShapes(std::span(tokens).subspan(found.begin, found.size()));
    for (const FilePtr& sought : readSnippet(snippet, *file.language)) {
        if (encodeShapes(sought->tokens.code) == codes) {
            const Match match{.kind = MatchKind::Renamed,
                              .a = {.tokens = {0, found.size()}},
                              .b = {.tokens = found},
                              .runs = {{0, found.begin, found.size()}}};
            return describe(match, *sought, file).renames;
        }
    }
    return {};
}

std::vector<std::string> literalsIn(std::string_view list) {
    std::vector<std::string> literals;
    const LineIndex lines(list);
    for (std::uint32_t line = 1; line <= lines.count(); ++line) {
        const ByteRange bytes = lines.bytesOf(line);
        const std::string_view literal = list.substr(bytes.begin, bytes.size());
        if (literal.find_first_not_of(" \t") != std::string_view::npos) {
            literals.emplace_back(literal);
        }
    }
    return literals;
}

} // namespace kindred
