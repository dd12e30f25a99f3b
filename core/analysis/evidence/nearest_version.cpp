#include "analysis/evidence/nearest_version.h"

#include "analysis/code/own_code.h"
#include "match/vocabulary.h"

#include <algorithm>

namespace kindred {

namespace {

/// About half a statement: short enough to recur in work done apart, and long enough to tell a loop from a sum.
constexpr std::uint32_t shortGram = 4;
/// The count of m-grams is a rough guide, so this many of the best passages are aligned.
constexpr std::size_t alignedVersions = 12;

std::uint64_t shortGramAt(const std::vector<Token>& code, std::uint32_t position) {
    std::uint64_t hash = 0;
    for (const Token& token : std::span(code).subspan(position, shortGram)) {
        hash = combine(hash, token.kind == TokenKind::Identifier ? parameterBit : token.shape());
    }
    return hash;
}

struct Version {
    SubmissionId student;
    Passage passage;
    std::uint32_t grams = 0; ///< Of the wanted passage's, each counted no more often than that has it.
};

/// The m-grams of the wanted passage, with how often it has each.
class WantedGrams {
public:
    WantedGrams(const SourceFile& file, TokenRange tokens) : reach_(tokens.size() + tokens.size() / 2) {
        for (std::uint32_t position = tokens.begin; position + shortGram <= tokens.end; ++position) {
            const std::uint32_t number = numbers_.add(shortGramAt(file.tokens.code, position));
            counts_.resize(numbers_.size());
            ++counts_[number];
        }
    }

    /// Slides a window, half as long again as the passage, over the file's own code, and keeps the fullest in `best`.
    void improve(Version& best, const MaskedFile& masked, FileId file) const {
        struct Occurrence {
            std::uint32_t position = 0;
            std::uint32_t number = 0;
        };
        std::vector<Occurrence> found;
        std::vector<std::uint32_t> inWindow(counts_.size());
        std::size_t first = 0;
        std::uint32_t grams = 0;
        for (const TokenRange range : ownRanges(masked)) {
            for (std::uint32_t position = range.begin; position + shortGram <= range.end; ++position) {
                const std::uint32_t number = numbers_.find(shortGramAt(masked.file->tokens.code, position));
                if (number == noWord) {
                    continue;
                }
                found.push_back({position, number});
                grams += ++inWindow[number] <= counts_[number] ? 1 : 0;
                for (; found[first].position + reach_ < position ||
                       inWindow[found[first].number] > counts_[found[first].number];
                     ++first) {
                    grams -= inWindow[found[first].number]-- <= counts_[found[first].number] ? 1 : 0;
                }
                if (grams > best.grams) {
                    best.passage = {file, {found[first].position, position + shortGram}};
                    best.grams = grams;
                }
            }
        }
    }

private:
    Vocabulary<std::uint64_t> numbers_;
    std::vector<std::uint32_t> counts_;
    std::uint32_t reach_;
};

Side maskedButFor(const Side& side, Passage passage) {
    MaskedFile file = side[passage.file.value];
    file.masked.push_back({0, passage.tokens.begin});
    file.masked.push_back({passage.tokens.end, static_cast<std::uint32_t>(file.file->tokens.code.size())});
    std::erase_if(file.masked, [](TokenRange range) { return range.empty(); });
    file.masked = joined(std::move(file.masked));
    return {file};
}

} // namespace

std::vector<SubmissionId> unrelatedTo(const Analysis& analysis, const Pair& pair) {
    const auto isOfPair = [&pair](SubmissionId student) { return student == pair.a || student == pair.b; };
    std::vector<bool> related(analysis.sides.size());
    for (const Pair& other : analysis.pairs) {
        if (other.flagged && (isOfPair(other.a) || isOfPair(other.b))) {
            related[other.a.value] = related[other.b.value] = true;
        }
    }
    for (const Group& group : analysis.groups) {
        if (std::ranges::any_of(group.members, isOfPair)) {
            for (const SubmissionId member : group.members) {
                related[member.value] = true;
            }
        }
    }
    std::vector<SubmissionId> students;
    for (std::size_t index = 0; index < related.size(); ++index) {
        if (!related[index] && !isOfPair(SubmissionId(index)) && !analysis.cohort->submissions[index].prior) {
            students.emplace_back(index);
        }
    }
    return students;
}

std::optional<NearestVersion> nearestVersionOf(const Analysis& analysis, const Pair& pair, const Match& match,
                                               const Control& control) {
    const Side own = maskedButFor(analysis.sides[pair.a.value], match.a);
    const WantedGrams wanted(*own.front().file, match.a.tokens);
    const std::vector<SubmissionId> students = unrelatedTo(analysis, pair);
    std::vector<Version> versions(students.size());
    parallelFor(students.size(), control, Stage::Searching, [&](Task task) {
        Version& best = versions[task.index];
        best.student = students[task.index];
        const Side& side = analysis.sides[best.student.value];
        for (std::size_t file = 0; file < side.size(); ++file) {
            if (side[file].file->language->family == own.front().file->language->family) {
                wanted.improve(best, side[file], FileId(file));
            }
        }
    });
    // Any two programs share a few m-grams. Under a fifth, the passage is about something else.
    std::erase_if(versions, [&](const Version& version) { return version.grams * 5 < match.a.tokens.size(); });
    std::ranges::stable_sort(versions, std::greater{}, &Version::grams);
    versions.resize(std::min(versions.size(), alignedVersions));

    // Half the usual shortest match, so that any doubt makes the third student look closer, and the pair less special.
    const std::uint32_t minTokens = (analysis.settings.minTokens + 1) / 2;
    const auto shareOf = [&match](std::uint32_t tokens) {
        return static_cast<float>(tokens) / static_cast<float>(match.a.tokens.size());
    };
    std::optional<NearestVersion> nearest;
    for (const Version& version : versions) {
        control.checkpoint();
        Alignment alignment =
            alignWork(own, maskedButFor(analysis.sides[version.student.value], version.passage), minTokens);
        const float share = shareOf(alignment.filesA.front().shared);
        if (nearest && share <= nearest->share) {
            continue;
        }
        for (Match& each : alignment.matches) {
            each.a.file = match.a.file;
            each.b.file = version.passage.file;
        }
        nearest = {version.student,
                   version.passage,
                   std::move(alignment.matches),
                   share,
                   shareOf(match.sharedTokens()),
                   static_cast<std::uint32_t>(students.size())};
    }
    return nearest;
}

} // namespace kindred
