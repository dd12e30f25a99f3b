// Starter code is found in three steps, each on what the one before left:
//  1. SBI finds windows of the starter's tokens, as often as they occur, and each hit is extended while it agrees;
//  2. the aligner finds the starter's other parts, through renaming and edits;
//  3. SBI finds the starter's statements that are still missing, such as the heads of short stubs.
// Steps 2 and 3 mask each part of the starter once, so a common line in it does not hide that line everywhere.
// A student may hand the starter in several times, though. So files of one name, such as attempts, go through the steps
// apart, and a long passage of the starter is masked as often as it occurs.

#include "analysis/starter/starter.h"

#include "analysis/code/own_code.h"
#include "base/lists.h"
#include "lex/outline.h"
#include "match/sbi.h"

#include <algorithm>
#include <map>

namespace kindred {
namespace {

constexpr std::uint32_t windowLength = 24;
constexpr std::uint32_t windowStep = 4;
constexpr std::uint32_t shortestAligned = 20;
constexpr std::uint32_t shortestStatement = 4;
constexpr std::uint32_t shortestFurtherCopy = 60;
constexpr int mostFurtherCopies = 8;

/// Passages of the starter, searchable at once. Those with the same tokens are one pattern.
class Patterns {
public:
    Patterns(std::span<const std::vector<Symbol>> files, std::span<const Passage> passages)
        : sbi_(distinct(files, passages, places_)) {}

    std::vector<Hit> findAll(std::span<const Symbol> text) const { return sbi_.findAll(text); }
    std::span<const Passage> placesOf(PatternId pattern) const { return places_[pattern.value]; }

private:
    static std::vector<std::span<const Symbol>> distinct(std::span<const std::vector<Symbol>> files,
                                                         std::span<const Passage> passages,
                                                         std::vector<std::vector<Passage>>& places) {
        const auto isBefore = [](std::span<const Symbol> x, std::span<const Symbol> y) {
            return std::ranges::lexicographical_compare(x, y);
        };
        std::map<std::span<const Symbol>, std::size_t, decltype(isBefore)> numbers;
        std::vector<std::span<const Symbol>> patterns;
        for (const Passage& passage : passages) {
            const auto pattern =
                std::span(files[passage.file.value]).subspan(passage.tokens.begin, passage.tokens.size());
            const auto [entry, isNew] = numbers.try_emplace(pattern, patterns.size());
            if (isNew) {
                patterns.push_back(pattern);
                places.emplace_back();
            }
            places[entry->second].push_back(passage);
        }
        return patterns;
    }

    std::vector<std::vector<Passage>> places_;
    Sbi<Symbol> sbi_;
};

std::vector<Passage> windowsOf(std::span<const FilePtr> files) {
    std::vector<Passage> windows;
    for (std::size_t index = 0; index < files.size(); ++index) {
        for (std::uint32_t at = 0; at + windowLength <= files[index]->tokens.code.size(); at += windowStep) {
            windows.push_back({FileId(index), {at, at + windowLength}});
        }
    }
    return windows;
}

std::vector<Passage> statementsOf(std::span<const FilePtr> files) {
    std::vector<Passage> statements;
    for (std::size_t index = 0; index < files.size(); ++index) {
        const std::vector<std::uint32_t> starts = statementStarts(files[index]->tokens.code);
        for (std::size_t next = 1; next < starts.size(); ++next) {
            if (starts[next] - starts[next - 1] >= shortestStatement) {
                statements.push_back({FileId(index), {starts[next - 1], starts[next]}});
            }
        }
    }
    return statements;
}

/// Masks what the two share, on both. Returns whether there was anything.
bool maskAligned(Side& side, Side& starter, std::uint32_t shortest) {
    const std::vector<Match> matches = align(side, starter, shortest).matches;
    for (const Match& match : matches) {
        for (const Run run : match.runs) {
            side[match.a.file.value].masked.push_back({run.a, run.a + run.length});
            starter[match.b.file.value].masked.push_back({run.b, run.b + run.length});
        }
    }
    joinMasks(side);
    joinMasks(starter);
    return !matches.empty();
}

/// The positions of the first file of each name, then those of the second, and so on.
std::vector<std::vector<std::size_t>> versionsOf(const Side& side) {
    std::vector<std::vector<std::size_t>> versions;
    std::map<std::string_view, std::size_t> namesakes;
    for (std::size_t index = 0; index < side.size(); ++index) {
        const std::string_view path = side[index].file->path;
        const std::size_t version = namesakes[path.substr(path.rfind('/') + 1)]++;
        versions.resize(std::max(versions.size(), version + 1));
        versions[version].push_back(index);
    }
    return versions;
}

class Masker {
public:
    explicit Masker(std::span<const FilePtr> files)
        : files_(files), symbols_(mapped(files, [](const FilePtr& file) { return symbolsOf(file->tokens.code); })),
          windows_(symbols_, windowsOf(files)), statements_(symbols_, statementsOf(files)) {}

    void mask(Side& side) const {
        for (const std::vector<std::size_t>& version : versionsOf(side)) {
            Side files = mapped(version, [&side](std::size_t index) { return std::move(side[index]); });
            maskOnce(files);
            for (std::size_t at = 0; at < version.size(); ++at) {
                side[version[at]] = std::move(files[at]);
            }
        }
        for (int round = 0; round < mostFurtherCopies; ++round) {
            if (Side starter = unmasked(files_); !maskAligned(side, starter, shortestFurtherCopy)) {
                break;
            }
        }
        for (MaskedFile& file : side) {
            maskShortGaps(file);
            file.masked = joined(std::move(file.masked));
            unmaskOverhangs(file);
        }
    }

private:
    void maskOnce(Side& side) const {
        Side starter = unmasked(files_); // Here a mask marks what the student's code has accounted for.
        std::vector<std::vector<Symbol>> texts;
        texts.reserve(side.size());
        for (MaskedFile& file : side) {
            maskWindows(file, texts.emplace_back(symbolsOf(file.file->tokens.code)), starter);
        }
        joinMasks(side);
        joinMasks(starter);
        maskAligned(side, starter, shortestAligned);
        std::map<PatternId, std::size_t> placesTried;
        for (std::size_t index = 0; index < side.size(); ++index) {
            maskStatements(side[index], texts[index], starter, placesTried);
        }
        joinMasks(side);
    }

    void maskWindows(MaskedFile& file, std::span<const Symbol> text, Side& starter) const {
        std::uint32_t reached = 0;
        for (const Hit hit : windows_.findAll(text)) {
            if (hit.position + windowLength <= reached) {
                continue;
            }
            const Passage place = windows_.placesOf(hit.pattern).front();
            const std::vector<Symbol>& original = symbols_[place.file.value];
            Run run{static_cast<std::uint32_t>(hit.position), place.tokens.begin, windowLength};
            while (run.a > reached && run.b > 0 && text[run.a - 1] == original[run.b - 1]) {
                run = {run.a - 1, run.b - 1, run.length + 1};
            }
            while (run.a + run.length < text.size() && run.b + run.length < original.size() &&
                   text[run.a + run.length] == original[run.b + run.length]) {
                ++run.length;
            }
            reached = run.a + run.length;
            file.masked.push_back({run.a, reached});
            starter[place.file.value].masked.push_back({run.b, run.b + run.length});
        }
    }

    void maskStatements(MaskedFile& file, std::span<const Symbol> text, const Side& starter,
                        std::map<PatternId, std::size_t>& placesTried) const {
        std::vector<TokenRange> found;
        for (const Hit hit : statements_.findAll(text)) {
            const std::span<const Passage> places = statements_.placesOf(hit.pattern);
            const auto begin = static_cast<std::uint32_t>(hit.position);
            const TokenRange range{begin, begin + places.front().tokens.size()};
            if (maskedIn(file, range) == range.size()) {
                continue;
            }
            for (std::size_t& tried = placesTried[hit.pattern]; tried < places.size();) {
                const Passage place = places[tried++];
                if (maskedIn(starter[place.file.value], place.tokens) < place.tokens.size()) {
                    found.push_back(range);
                    break;
                }
            }
        }
        file.masked.insert(file.masked.end(), found.begin(), found.end());
    }

    /// The closing brace or `pass` that is left between two pieces of starter code is the starter's too.
    static void maskShortGaps(MaskedFile& file) {
        if (file.masked.empty()) {
            return;
        }
        for (const TokenRange range : ownRanges(file)) {
            const auto tokens = std::span(file.file->tokens.code).subspan(range.begin, range.size());
            if (range.size() < shortestStatement && std::ranges::none_of(tokens, isParameter, &Token::symbol)) {
                file.masked.push_back(range);
            }
        }
    }

    /// The `static` that starts the student's statement, or the `);` that ends one, agrees with the starter by chance.
    static void unmaskOverhangs(MaskedFile& file) {
        const std::vector<Token>& code = file.file->tokens.code;
        const auto isEdge = [&code](std::uint32_t at) { return at == code.size() || code[at].startsStatement; };
        for (TokenRange& range : file.masked) {
            std::uint32_t begin = range.begin;
            while (begin < range.end && !isEdge(begin) && code[begin].kind == TokenKind::Operator) {
                ++begin;
            }
            range.begin = isEdge(begin) ? begin : range.begin;
            std::uint32_t end = range.end;
            while (end > range.begin && !isEdge(end) && code[end - 1].kind == TokenKind::Keyword) {
                --end;
            }
            range.end = isEdge(end) ? end : range.end;
        }
        std::erase_if(file.masked, [](TokenRange range) { return range.empty(); });
    }

    std::span<const FilePtr> files_;
    std::vector<std::vector<Symbol>> symbols_;
    Patterns windows_;
    Patterns statements_;
};

} // namespace

std::vector<Side> maskStarterCode(const Cohort& cohort, const Control& control) {
    std::vector<Side> sides = mapped(cohort.submissions, [](const Submission& each) { return unmasked(each.files); });
    if (!cohort.starter.empty()) {
        const Masker masker(cohort.starter);
        parallelFor(sides.size(), control, Stage::Indexing, [&](Task task) { masker.mask(sides[task.index]); });
    }
    return sides;
}

} // namespace kindred
