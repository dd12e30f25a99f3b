#include "store/exhibits.h"

#include "store/judged_work.h"

#include <algorithm>

namespace kindred {
namespace {

std::uint64_t fingerprintOfLines(std::string_view text, const LineIndex& index, LineSpan lines) {
    const std::uint32_t begin = index.bytesOf(lines.first).begin;
    return textFingerprint(text.substr(begin, index.bytesOf(lines.last).end - begin));
}

PinnedLines pinnedLines(const Submission& submission, FileLines place) {
    const std::string& text = submission.files[place.file.value]->text;
    const LineIndex index(text);
    const std::uint32_t last = std::clamp(place.lines.last, 1U, index.count());
    const LineSpan lines{std::clamp(place.lines.first, 1U, last), last};
    return {textFingerprint(text), fingerprintOfLines(text, index, lines), lines};
}

/// Of several places with these lines, the one in the very file that was pinned, and then the nearest.
std::optional<FileLines> placeOf(const Submission& submission, const PinnedLines& pinned) {
    struct Candidate {
        bool otherFile = false;
        std::uint32_t distance = 0;
        FileLines place;
        auto operator<=>(const Candidate&) const = default;
    };
    std::vector<Candidate> candidates;
    for (std::size_t file = 0; file < submission.files.size(); ++file) {
        const std::string& text = submission.files[file]->text;
        const bool otherFile = textFingerprint(text) != pinned.file;
        const LineIndex index(text);
        const auto standsAt = [&](LineSpan lines) {
            return lines.last <= index.count() && fingerprintOfLines(text, index, lines) == pinned.text;
        };
        if (!otherFile && standsAt(pinned.lines)) {
            return FileLines{FileId(file), pinned.lines};
        }
        for (LineSpan lines{1, 1 + pinned.lines.last - pinned.lines.first}; lines.last <= index.count();
             ++lines.first, ++lines.last) {
            if (standsAt(lines)) {
                const auto [low, high] = std::minmax(lines.first, pinned.lines.first);
                candidates.push_back({otherFile, high - low, {FileId(file), lines}});
            }
        }
    }
    return candidates.empty() ? std::nullopt : std::optional(std::ranges::min(candidates).place);
}

bool isInKeyOrder(const Cohort& cohort, const Pair& pair) {
    return cohort[pair.a].id < cohort[pair.b].id;
}

} // namespace

Exhibit pinned(const Cohort& cohort, const Pair& pair, const PlacedExhibit& exhibit) {
    const PinnedLines a = pinnedLines(cohort[pair.a], exhibit.a);
    const PinnedLines b = pinnedLines(cohort[pair.b], exhibit.b);
    return isInKeyOrder(cohort, pair) ? Exhibit{a, b, exhibit.reason} : Exhibit{b, a, exhibit.reason};
}

std::vector<PlacedExhibit> placedExhibits(const Cohort& cohort, const Pair& pair, const PairReview& review) {
    const bool inOrder = isInKeyOrder(cohort, pair);
    std::vector<PlacedExhibit> placed;
    for (std::size_t position = 0; position < review.exhibits.size(); ++position) {
        const Exhibit& exhibit = review.exhibits[position];
        const std::optional<FileLines> a = placeOf(cohort[pair.a], inOrder ? exhibit.a : exhibit.b);
        const std::optional<FileLines> b = placeOf(cohort[pair.b], inOrder ? exhibit.b : exhibit.a);
        if (a && b) {
            placed.push_back({*a, *b, exhibit.reason, position});
        }
    }
    return placed;
}

} // namespace kindred
