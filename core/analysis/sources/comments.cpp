#include "analysis/sources/comments.h"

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

} // namespace

std::vector<std::uint64_t> commentsSetAside(const Analysis& analysis) {
    std::map<SubmissionId, std::set<std::uint64_t>> byStudent;
    std::set<std::uint64_t> given;
    for (const Source& source : analysis.sources) {
        if (source.status != SourceStatus::SetAside) {
            continue;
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
    return {given.begin(), given.end()};
}

} // namespace kindred
