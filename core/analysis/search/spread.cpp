#include "analysis/search/spread.h"

#include "analysis/search/piece_places.h"
#include "analysis/search/shapes.h"

#include <algorithm>

namespace kindred {

struct SpreadIndex::Index {
    Mpm mpm;
    std::vector<FileOwner> owners;

    PassageQuery queryFor(const Pair& pair, const Match& match) const {
        const auto firstFile = std::ranges::lower_bound(owners, pair.a, {}, &FileOwner::submission) - owners.begin();
        PassageQuery query{.text = static_cast<std::uint32_t>(firstFile) + match.a.file.value,
                           .reach = 2 * std::max(match.a.tokens.size(), match.b.tokens.size())};
        std::uint32_t tokens = 0;
        for (const Run& run : match.runs) {
            if (run.length >= PiecePlaces::shortPiece) {
                query.runs.push_back({run.a, run.a + run.length});
                tokens += run.length;
            }
        }
        // Where the long runs are too few to stand for the match, side a's own wording does.
        if (tokens * 2 < match.sharedTokens()) {
            query.runs = {match.a.tokens};
        }
        return query;
    }

    /// A submission is named once, by the first file that has the match.
    std::vector<Holder> holdersBut(std::span<const SubmissionId> known, const PiecePlaces& places, std::size_t query,
                                   const Control& control) const {
        std::vector<Holder> holders;
        places.find(
            query,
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
    std::vector<PassageQuery> queries;
    queries.reserve(alignment.matches.size());
    for (const Match& match : alignment.matches) {
        queries.push_back(index_->queryFor(pair, match));
    }
    const PiecePlaces places(index_->mpm, queries, control);
    std::vector<std::vector<Holder>> holders(queries.size());
    parallelFor(queries.size(), control, Stage::Searching, [&](Task task) {
        holders[task.index] = index_->holdersBut(std::array{pair.a, pair.b}, places, task.index, control);
    });
    return holders;
}

void SpreadIndex::forEachMatch(std::span<const Pair> pairs, const Visit& visit, const Control& control) const {
    std::vector<PassageQuery> queries;
    std::vector<MatchOfPair> matches;
    for (std::size_t index = 0; index < pairs.size(); ++index) {
        const Pair& pair = pairs[index];
        for (std::size_t match = 0; pair.alignment && match < pair.alignment->matches.size(); ++match) {
            matches.push_back({index, match});
            queries.push_back(index_->queryFor(pair, pair.alignment->matches[match]));
        }
    }
    const PiecePlaces places(index_->mpm, queries, control);

    // The passages with the most holders are asked about most often, so each is looked up once.
    Vocabulary<std::uint64_t> passages;
    std::vector<std::vector<std::size_t>> queriesOf;
    for (std::size_t query = 0; query < queries.size(); ++query) {
        const WordNumber passage = passages.add(places.fingerprint(query));
        queriesOf.resize(passages.size());
        queriesOf[passage].push_back(query);
    }
    parallelFor(queriesOf.size(), control, Stage::Searching, [&](Task task) {
        const std::vector<Holder> holders = index_->holdersBut({}, places, queriesOf[task.index].front(), control);
        for (const std::size_t query : queriesOf[task.index]) {
            visit(matches[query], holders);
        }
    });
}

} // namespace kindred
