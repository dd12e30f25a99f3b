#include "analysis/sources/given_code.h"

#include "analysis/code/own_code.h"
#include "analysis/code/words.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred {
namespace {

std::set<std::uint64_t> commentsByMasks(const Side& side) {
    std::set<std::uint64_t> comments;
    for (const MaskedFile& masked : side) {
        const SourceFile& file = *masked.file;
        for (const Token& comment : masked.masked.empty() ? std::span<const Token>() : file.tokens.aside) {
            const auto next = static_cast<std::uint32_t>(
                std::ranges::lower_bound(file.tokens.code, comment.offset, {}, &Token::offset) -
                file.tokens.code.begin());
            if (maskedIn(masked, {std::max(next, 1U) - 1, next + 1}) > 0) {
                comments.insert(hashComment(comment.spelling(file.text)));
            }
        }
    }
    return comments;
}

/// The example's files that have any of it, with all else masked.
Side placesAlone(const Source& source, const Cohort& cohort) {
    std::map<FileId, std::vector<TokenRange>> places;
    for (const Passage& place : source.places) {
        places[place.file].push_back(place.tokens);
    }
    Side side;
    for (const auto& [id, ranges] : places) {
        const FilePtr& file = cohort[source.example].files[id.value];
        side.push_back({file, ownRanges({file, joined(ranges)})});
    }
    return side;
}

} // namespace

GivenCode givenCodeOf(const Analysis& analysis) {
    const std::size_t classSize = std::ranges::count(analysis.cohort->submissions, false, &Submission::prior);
    Side heldByMany;
    std::map<SubmissionId, std::set<std::uint64_t>> byStudent;
    std::set<std::uint64_t> given;
    for (const Source& source : analysis.sources) {
        if (source.status != SourceStatus::SetAside) {
            continue;
        }
        if (source.holders.size() * 3 >= classSize) {
            std::ranges::move(placesAlone(source, *analysis.cohort), std::back_inserter(heldByMany));
        }
        std::map<std::uint64_t, std::size_t> holders;
        for (const SubmissionId holder : source.holders) {
            if (!byStudent.contains(holder)) {
                byStudent[holder] = commentsByMasks(analysis.sides[holder.value]);
            }
            for (const std::uint64_t comment : byStudent[holder]) {
                if (++holders[comment] == std::max<std::size_t>(2, (source.holders.size() + 1) / 2)) {
                    given.insert(comment);
                }
            }
        }
    }
    return {{given.begin(), given.end()}, std::move(heldByMany)};
}

} // namespace kindred
