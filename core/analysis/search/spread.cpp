#include "analysis/search/spread.h"

#include "analysis/search/piece_places.h"
#include "analysis/search/shapes.h"

#include <algorithm>

namespace kindred {

struct SpreadIndex::Index {
    Mpm mpm;
    std::vector<FileOwner> owners;

    Sought soughtFor(const Pair& pair, const Match& match) const {
        const auto firstFile = std::ranges::lower_bound(owners, pair.a, {}, &FileOwner::submission) - owners.begin();
        Sought sought{.text = static_cast<std::uint32_t>(firstFile) + match.a.file.value,
                      .reach = 2 * std::max(match.a.tokens.size(), match.b.tokens.size())};
        std::uint32_t tokens = 0;
        for (const Run& run : match.runs) {
            if (run.length >= PiecePlaces::shortPiece) {
                sought.runs.push_back({run.a, run.a + run.length});
                tokens += run.length;
            }
        }
        // Where the long runs are too few to stand for the match, side a's own wording does.
        if (tokens * 2 < match.sharedTokens()) {
            sought.runs = {match.a.tokens};
        }
        return sought;
    }

    /// A submission is named once, by the first file that has the match.
    std::vector<Holder> holdersBut(std::span<const SubmissionId> known, const PiecePlaces& places, std::size_t sought,
                                   const Control& control) const {
        std::vector<Holder> holders;
        places.find(
            sought,
            [&](std::uint32_t text) {
                control.checkpoint();
                const SubmissionId owner = owners[text].submission;
                return (holders.empty() || holders.back().submission != owner) &&
                       std::ranges::find(known, owner) == known.end();
            },
            [&](PiecePlaces::Found found) {
                const FileOwner owner = owners[found.text];
                holders.push_back({owner.submission, {owner.file, found.tokens}, found.whole});
            });
        return holders;
    }
};

SpreadIndex::SpreadIndex(const Cohort& cohort, const Control& control)
    : index_(std::make_shared<const Index>(
          Index{Mpm(encodeShapes(filesOf(cohort), control), control), ownersOf(cohort)})) {}

std::vector<std::vector<Holder>> SpreadIndex::holdersOf(const Pair& pair, const Alignment& alignment,
                                                        const Control& control) const {
    std::vector<Sought> sought;
    sought.reserve(alignment.matches.size());
    for (const Match& match : alignment.matches) {
        sought.push_back(index_->soughtFor(pair, match));
    }
    const PiecePlaces places(index_->mpm, sought, control);
    std::vector<std::vector<Holder>> holders(sought.size());
    parallelFor(sought.size(), control, Stage::Searching, [&](Task task) {
        holders[task.index] = index_->holdersBut(std::array{pair.a, pair.b}, places, task.index, control);
    });
    return holders;
}

std::vector<std::vector<std::uint32_t>> SpreadIndex::countHolders(std::span<const Pair> pairs,
                                                                  const Control& control) const {
    struct Asker {
        std::size_t sought = 0;
        const Pair* pair = nullptr;
        std::uint32_t* count = nullptr;
    };
    std::vector<std::vector<std::uint32_t>> counts(pairs.size());
    std::vector<Sought> sought;
    std::vector<Asker> askers;
    for (std::size_t index = 0; index < pairs.size(); ++index) {
        const Pair& pair = pairs[index];
        counts[index].resize(pair.alignment ? pair.alignment->matches.size() : 0);
        for (std::size_t match = 0; match < counts[index].size(); ++match) {
            askers.push_back({sought.size(), &pair, &counts[index][match]});
            sought.push_back(index_->soughtFor(pair, pair.alignment->matches[match]));
        }
    }
    const PiecePlaces places(index_->mpm, sought, control);

    // The passages with the most holders are asked about most often, so each is looked up once.
    std::vector<std::uint64_t> fingerprints(sought.size());
    std::ranges::transform(askers, fingerprints.begin(),
                           [&](const Asker& asker) { return places.fingerprint(asker.sought); });
    std::vector<WordRank> passages;
    std::vector<std::vector<Asker>> askersOf(WbtcVocabulary(fingerprints, passages).words().size());
    for (const Asker& asker : askers) {
        askersOf[passages[asker.sought]].push_back(asker);
    }
    parallelFor(askersOf.size(), control, Stage::Searching, [&](Task task) {
        const std::vector<Holder> holders =
            index_->holdersBut({}, places, askersOf[task.index].front().sought, control);
        const auto holds = [&holders](SubmissionId id) {
            return std::ranges::binary_search(holders, id, {}, &Holder::submission) ? 1U : 0U;
        };
        for (const Asker& asker : askersOf[task.index]) {
            *asker.count = static_cast<std::uint32_t>(holders.size()) - holds(asker.pair->a) - holds(asker.pair->b);
        }
    });
    return counts;
}

} // namespace kindred
