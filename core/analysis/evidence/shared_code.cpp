// Each submission is reduced to a sample of its prev-encoded m-grams. A stretch whose m-grams are all frequent is a
// candidate, and those that have nearly all of its m-grams hold it.

#include "analysis/evidence/shared_code.h"

#include "analysis/align/match_detail.h"
#include "analysis/code/own_code.h"
#include "match/prev_encoding.h"

#include <algorithm>
#include <map>
#include <unordered_map>

namespace kindred {
namespace {

constexpr std::uint32_t gramLength = 20;
constexpr std::uint32_t sampling = 4;
constexpr std::size_t mostPassages = 20;
/// Frequent code is sure to be in a part of the class this large, so only that part's m-grams need counting.
constexpr std::size_t scoutCount = 48;

struct Gram {
    std::uint32_t key = 0;
    FileId file;
    std::uint32_t position = 0;
};

std::vector<Gram> sampledGrams(const Side& side) {
    std::vector<Gram> grams;
    std::vector<Symbol> shapes;
    std::vector<std::uint64_t> hashes;
    for (std::size_t index = 0; index < side.size(); ++index) {
        for (const TokenRange range : ownRanges(side[index])) {
            shapes.resize(range.size());
            std::ranges::transform(std::span(side[index].file->tokens.code).subspan(range.begin, range.size()),
                                   shapes.begin(), &Token::shape);
            hashGrams(prevEncode(shapes), gramLength, hashes);
            std::size_t count = grams.size();
            grams.resize(count + hashes.size());
            for (std::uint32_t offset = 0; offset < hashes.size(); ++offset) {
                grams[count] = {static_cast<std::uint32_t>(hashes[offset] >> 32), FileId(index), range.begin + offset};
                count += (hashes[offset] >> 24) % sampling == 0 ? 1 : 0;
            }
            grams.resize(count);
        }
    }
    return grams;
}

/// Where the work is short, half of a typical submission is long enough.
std::size_t shortestCommonIn(std::span<const Side> sides) {
    return std::clamp<std::size_t>(medianOwnTokens(sides) / 2, 35, 60);
}

struct Holding {
    std::vector<SubmissionId> holders;
    bool reported = false;
};

struct Stretch {
    SubmissionId example;
    std::span<const Gram> grams;
    std::uint64_t weight = 0; ///< The sum of its m-grams' counts.

    TokenRange tokens() const { return {grams.front().position, grams.back().position + gramLength}; }
};

class CommonCodeFinder {
public:
    CommonCodeFinder(std::span<const Side> sides, const Control& control)
        : sides_(sides), fewestHolders_(std::max<std::size_t>(4, (sides.size() + 3) / 4)),
          shortest_(shortestCommonIn(sides)), scouts_(std::min(sides.size(), scoutCount)) {
        parallelFor(scouts_.size(), control, Stage::Searching,
                    [&](Task task) { scouts_[task.index] = sampledGrams(sides[scout(task.index).value]); });
        keepGramsOfSeveralScouts();
        if (holdings_.empty()) {
            return;
        }
        std::vector<std::vector<Holding*>> held(sides.size());
        parallelFor(sides.size(), control, Stage::Searching, [&](Task task) {
            for (const Gram& gram : sampledGrams(sides[task.index])) {
                if (const auto found = holdings_.find(gram.key); found != holdings_.end()) {
                    held[task.index].push_back(&found->second);
                }
            }
        });
        for (std::size_t index = 0; index < sides.size(); ++index) {
            for (Holding* holding : held[index]) {
                if (holding->holders.empty() || holding->holders.back().value != index) {
                    holding->holders.emplace_back(index);
                }
            }
        }
        std::erase_if(holdings_, [this](const auto& entry) { return entry.second.holders.size() < fewestHolders_; });
    }

    std::vector<CommonPassage> passages() {
        std::vector<Stretch> stretches;
        for (std::size_t index = 0; index < scouts_.size(); ++index) {
            addStretches(index, stretches);
        }
        std::ranges::stable_sort(stretches, std::greater{}, &Stretch::weight);
        std::vector<CommonPassage> result;
        for (const Stretch& stretch : stretches) {
            const auto isReported = [this](const Gram& gram) { return holdings_.at(gram.key).reported; };
            if (result.size() == mostPassages ||
                std::ranges::count_if(stretch.grams, isReported) * 2 > std::ssize(stretch.grams)) {
                continue;
            }
            std::vector<SubmissionId> holders = holdersOf(stretch);
            if (holders.size() >= fewestHolders_) {
                result.push_back({stretch.example, widened(stretch, holders), std::move(holders)});
                for (const Gram& gram : stretch.grams) {
                    holdings_.at(gram.key).reported = true;
                }
            }
        }
        std::ranges::stable_sort(result, std::greater{},
                                 [](const CommonPassage& found) { return found.holders.size(); });
        return result;
    }

private:
    SubmissionId scout(std::size_t index) const { return SubmissionId(index * sides_.size() / scouts_.size()); }

    void keepGramsOfSeveralScouts() {
        std::vector<std::uint32_t> keys;
        for (const std::vector<Gram>& grams : scouts_) {
            for (const Gram& gram : grams) {
                keys.push_back(gram.key);
            }
        }
        std::ranges::sort(keys);
        constexpr std::size_t fewestScouts = 4;
        for (std::size_t index = fewestScouts - 1; index < keys.size(); ++index) {
            if (keys[index] == keys[index + 1 - fewestScouts]) {
                holdings_[keys[index]];
            }
        }
    }

    void addStretches(std::size_t index, std::vector<Stretch>& stretches) const {
        const std::span<const Gram> grams = scouts_[index];
        for (std::size_t begin = 0, end = 0; begin < grams.size(); begin = std::max(end, begin + 1)) {
            std::uint64_t weight = 0;
            for (end = begin; end < grams.size() && holdings_.contains(grams[end].key); ++end) {
                if (end > begin && (grams[end].file != grams[begin].file ||
                                    grams[end].position > grams[end - 1].position + 2 * gramLength)) {
                    break;
                }
                weight += holdings_.at(grams[end].key).holders.size();
            }
            const Stretch stretch{scout(index), grams.subspan(begin, end - begin), weight};
            if (end > begin && stretch.tokens().size() >= shortest_) {
                stretches.push_back(stretch);
            }
        }
    }

    std::vector<SubmissionId> holdersOf(const Stretch& stretch) const {
        std::vector<std::uint32_t> keys(stretch.grams.size());
        std::ranges::transform(stretch.grams, keys.begin(), &Gram::key);
        std::ranges::sort(keys);
        keys.erase(std::ranges::unique(keys).begin(), keys.end());
        std::vector<std::size_t> counts(sides_.size());
        for (const std::uint32_t key : keys) {
            for (const SubmissionId holder : holdings_.at(key).holders) {
                ++counts[holder.value];
            }
        }
        std::vector<SubmissionId> holders;
        for (std::size_t index = 0; index < counts.size(); ++index) {
            if (counts[index] * 5 >= keys.size() * 4) {
                holders.emplace_back(index);
            }
        }
        return holders;
    }

    /// A sample starts and ends in mid-statement. Takes in the neighbouring tokens that most of a few holders share.
    Passage widened(const Stretch& stretch, std::span<const SubmissionId> holders) const {
        constexpr std::size_t mostWitnesses = 5;
        const FileId file = stretch.grams.front().file;
        const MaskedFile& example = sides_[stretch.example.value][file.value];
        TokenRange tokens = stretch.tokens();
        std::vector<std::uint32_t> begins;
        std::vector<std::uint32_t> ends;
        for (std::size_t index = 0; index < holders.size(); index += holders.size() / mostWitnesses + 1) {
            if (holders[index] == stretch.example) {
                continue;
            }
            TokenRange reach = tokens;
            for (const Match& match : align({example}, sides_[holders[index].value], gramLength).matches) {
                for (const Run run : match.runs) {
                    if (tokens.overlaps({run.a, run.a + run.length})) {
                        reach = {std::min(reach.begin, run.a), std::max(reach.end, run.a + run.length)};
                    }
                }
            }
            begins.push_back(reach.begin);
            ends.push_back(reach.end);
        }
        return {file, {std::ranges::max(begins), std::ranges::min(ends)}};
    }

    std::span<const Side> sides_;
    std::size_t fewestHolders_;
    std::size_t shortest_;
    std::vector<std::vector<Gram>> scouts_;
    std::unordered_map<std::uint32_t, Holding> holdings_;
};

SubmissionId bestConnected(const Analysis& analysis, const Group& group) {
    std::map<SubmissionId, float> strength;
    for (const PairId id : group.pairs) {
        strength[analysis[id].a] += analysis[id].score;
        strength[analysis[id].b] += analysis[id].score;
    }
    return std::ranges::max(group.members, {}, [&](SubmissionId member) { return strength[member]; });
}

} // namespace

std::vector<CommonPassage> commonCodeIn(std::span<const Side> sides, const Control& control) {
    return CommonCodeFinder(sides, control).passages();
}

std::vector<CommonPassage> passagesSharedIn(const Analysis& analysis, const Group& group, const Control& control) {
    const SubmissionId centre = bestConnected(analysis, group);
    std::vector<std::vector<Passage>> passagesOf(group.members.size());
    parallelFor(group.members.size(), control, Stage::Aligning, [&](Task task) {
        const SubmissionId member = group.members[task.index];
        if (member == centre) {
            return;
        }
        const AlignmentPtr alignment = alignmentOf(analysis, {std::min(centre, member), std::max(centre, member)});
        for (const Match& match : alignment->matches) {
            passagesOf[task.index].push_back(centre < member ? match.a : match.b);
        }
    });
    std::vector<Passage> candidates;
    for (const std::vector<Passage>& passages : passagesOf) {
        candidates.insert(candidates.end(), passages.begin(), passages.end());
    }
    std::ranges::sort(candidates);
    candidates.erase(std::ranges::unique(candidates).begin(), candidates.end());

    const auto overlap = [](const Passage& x, const Passage& y) {
        return x.file != y.file || !x.tokens.overlaps(y.tokens)
                   ? 0
                   : std::min(x.tokens.end, y.tokens.end) - std::max(x.tokens.begin, y.tokens.begin);
    };
    std::vector<CommonPassage> shared;
    for (const Passage& candidate : candidates) {
        control.checkpoint();
        CommonPassage& found = shared.emplace_back(CommonPassage{centre, candidate});
        for (std::size_t index = 0; index < group.members.size(); ++index) {
            std::uint64_t covered = 0;
            for (const Passage& passage : passagesOf[index]) {
                covered += overlap(passage, candidate);
            }
            if (group.members[index] == centre || covered * 5 >= std::uint64_t{candidate.tokens.size()} * 4) {
                found.holders.push_back(group.members[index]);
            }
        }
    }
    // Of passages that overlap, keep the one that accounts for the most shared code.
    std::ranges::stable_sort(shared, std::greater{}, [](const CommonPassage& found) {
        return (found.holders.size() - 1) * found.passage.tokens.size();
    });
    std::vector<CommonPassage> result;
    for (CommonPassage& found : shared) {
        if (result.size() < mostPassages && std::ranges::none_of(result, [&](const CommonPassage& kept) {
                return overlap(kept.passage, found.passage) * 2 > found.passage.tokens.size();
            })) {
            result.push_back(std::move(found));
        }
    }
    std::ranges::stable_sort(result, std::greater{}, [](const CommonPassage& found) { return found.holders.size(); });
    return result;
}

FilePtr asStarterFile(const Cohort& cohort, const CommonPassage& common) {
    const SourceFile& source = *cohort[common.example].files[common.passage.file.value];
    // The tokens are cut out and not lexed again: a passage may start where its language cannot, as inside PHP's tags.
    // Comments are blanked, since they may name the student whose copy this is.
    const ByteRange bytes = bytesOf(source, common.passage.tokens);
    SourceFile file{.path = "common code " + std::to_string(cohort.starter.size() + 1),
                    .language = source.language,
                    .encoding = "UTF-8",
                    .text = source.text.substr(bytes.begin, bytes.size())};
    for (Token token :
         std::span(source.tokens.code).subspan(common.passage.tokens.begin, common.passage.tokens.size())) {
        token.offset -= bytes.begin;
        file.tokens.code.push_back(token);
    }
    for (const Token& aside : source.tokens.aside) {
        if (bytes.contains(aside.offset)) {
            file.text.replace(aside.offset - bytes.begin, aside.length, aside.length, ' ');
        }
    }
    return std::make_shared<const SourceFile>(std::move(file));
}

} // namespace kindred
