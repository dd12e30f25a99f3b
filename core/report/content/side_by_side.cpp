#include "report/content/side_by_side.h"

#include "report/content/wording.h"

#include <algorithm>

namespace kindred {

namespace {

/// In bytes. A longer rest of a line is minified code, or data.
constexpr std::uint32_t longestContext = 160;

/// The lines of tokens that are asked for mostly in order, so that one search serves a whole line.
class TokenLines {
public:
    explicit TokenLines(const LinedFile& source) : source_(source) {}

    std::uint32_t of(std::uint32_t token) {
        if (const std::uint32_t offset = source_.file->tokens.code[token].offset; !bytes_.contains(offset)) {
            line_ = source_.lines.lineAt(offset);
            bytes_ = source_.lines.bytesOf(line_);
        }
        return line_;
    }

private:
    const LinedFile& source_;
    std::uint32_t line_ = 0;
    ByteRange bytes_;
};

/// For each line of side a, the line of side b that most of its tokens correspond to.
std::vector<Row> partnerLines(const Match& match, const LinedFile& a, const LinedFile& b) {
    std::vector<Row> partners;
    TokenLines linesA(a);
    TokenLines linesB(b);
    Row current;
    std::uint32_t votes = 0;
    std::uint32_t bestVotes = 0;
    for (const Run& run : match.runs) {
        for (std::uint32_t step = 0; step < run.length; ++step) {
            const Row row{linesA.of(run.a + step), linesB.of(run.b + step)};
            votes = row == current ? votes + 1 : 1;
            current = row;
            if (partners.empty() || partners.back().a < row.a) {
                partners.push_back(row);
                bestVotes = 1;
            } else if (votes > bestVotes) {
                partners.back().b = row.b;
                bestVotes = votes;
            }
        }
    }
    return partners;
}

/// The longest chain that rises on side b too, so that one moved line does not put all the others out of level.
std::vector<Row> longestIncreasing(const std::vector<Row>& partners) {
    constexpr auto none = static_cast<std::size_t>(-1);
    std::vector<std::size_t> tails;
    std::vector<std::size_t> before(partners.size(), none);
    for (std::size_t index = 0; index < partners.size(); ++index) {
        const auto place =
            std::ranges::lower_bound(tails, partners[index].b, {}, [&](std::size_t tail) { return partners[tail].b; });
        before[index] = place == tails.begin() ? none : *(place - 1);
        if (place == tails.end()) {
            tails.push_back(index);
        } else if (partners[*place].b != partners[index].b) {
            *place = index;
        }
    }
    std::vector<Row> chain;
    for (std::size_t index = tails.empty() ? none : tails.back(); index != none; index = before[index]) {
        chain.push_back(partners[index]);
    }
    std::ranges::reverse(chain);
    return chain;
}

std::vector<Row> rowsThrough(const std::vector<Row>& anchors, LineSpan a, LineSpan b) {
    std::vector<Row> rows;
    Row next{a.first, b.first};
    const auto fillUpTo = [&](Row end) {
        while (next.a < end.a || next.b < end.b) {
            rows.push_back({next.a < end.a ? next.a++ : 0, next.b < end.b ? next.b++ : 0});
        }
    };
    for (const Row anchor : anchors) {
        fillUpTo(anchor);
        fillUpTo({anchor.a + 1, anchor.b + 1});
    }
    fillUpTo({a.last + 1, b.last + 1});
    return rows;
}

} // namespace

Excerpt excerptOf(const LinedFile& source, TokenRange tokens) {
    Excerpt excerpt{.file = source.file, .bytes = bytesOf(*source.file, tokens)};
    excerpt.lines = source.lines.linesOf(excerpt.bytes);
    const std::uint32_t begin = source.lines.bytesOf(excerpt.lines.first).begin;
    const std::uint32_t end = std::max(excerpt.bytes.end, source.lines.bytesOf(excerpt.lines.last).end);
    excerpt.shown = {excerpt.bytes.begin - begin <= longestContext ? begin : excerpt.bytes.begin,
                     end - excerpt.bytes.end <= longestContext ? end : excerpt.bytes.end};
    return excerpt;
}

Excerpt excerptOf(const Cohort& cohort, const CommonPassage& common) {
    return excerptOf(LinedFile(*cohort[common.example].files[common.passage.file.value]), common.passage.tokens);
}

SideBySide layOut(const Match& match, const LinedFile& a, const LinedFile& b) {
    MatchDetail detail = describe(match, *a.file, *b.file);
    SideBySide view{match.kind, match.sharedTokens(), excerptOf(a, match.a.tokens), excerptOf(b, match.b.tokens),
                    std::move(detail.renames)};
    view.a.differences = std::move(detail.a.differences);
    view.b.differences = std::move(detail.b.differences);
    for (const NameLink& link : detail.names) {
        if (link.renamed) {
            view.a.renamed.push_back(link.a);
            view.b.renamed.push_back(link.b);
        }
    }
    std::ranges::sort(view.b.renamed);
    view.rows = rowsThrough(longestIncreasing(partnerLines(match, a, b)), view.a.lines, view.b.lines);
    return view;
}

Excerpt excerptOf(const SourceFile& file, LineSpan lines) {
    // Enough for any line that a person wrote.
    constexpr std::uint32_t mostBytesALine = 1000;
    const LineIndex index(file.text);
    ByteRange bytes{index.bytesOf(lines.first).begin, index.bytesOf(lines.last).end};
    bytes.end = std::min(bytes.end, bytes.begin + mostBytesALine * (lines.last - lines.first + 1));
    return {&file, bytes, bytes, lines};
}

SideBySide layOut(Excerpt a, Excerpt b) {
    std::vector<Row> rows = rowsThrough({}, a.lines, b.lines);
    return {.a = std::move(a), .b = std::move(b), .rows = std::move(rows)};
}

SideBySide mirrored(SideBySide view) {
    std::swap(view.a, view.b);
    for (Rename& rename : view.renames) {
        std::swap(rename.from, rename.to);
    }
    for (Row& row : view.rows) {
        std::swap(row.a, row.b);
    }
    return view;
}

std::string placeOf(const Excerpt& excerpt) {
    const std::string cells = cellWords(*excerpt.file, excerpt.bytes);
    return excerpt.file->path + ", " + (cells.empty() ? "" : cells + ", ") + lineWords(excerpt.lines).toStdString();
}

} // namespace kindred
