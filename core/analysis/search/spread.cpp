#include "analysis/search/spread.h"

#include "analysis/search/piece_places.h"

#include <algorithm>
#include <array>

namespace kindred {

using QueryRange = Range<struct QueryTag>;

struct SpreadIndex::Index {
    std::vector<FilePtr> files;
    std::vector<FileOwner> owners;

    const SourceFile* fileOf(SubmissionId owner, FileId file) const {
        const auto first = std::ranges::lower_bound(owners, owner, {}, &FileOwner::submission) - owners.begin();
        return files[static_cast<std::size_t>(first) + file.value].get();
    }

    /// A translated match has two wordings, and either will do.
    QueryRange addQueries(const Pair& pair, const Match& match, std::vector<PassageQuery>& queries) const {
        const auto first = static_cast<std::uint32_t>(queries.size());
        PassageQuery query{.file = fileOf(pair.a, match.a.file),
                           .reach = 2 * std::max(match.a.tokens.size(), match.b.tokens.size())};
        if (match.kind == MatchKind::Translated) {
            queries.push_back({fileOf(pair.b, match.b.file), {match.b.tokens}, query.reach});
        }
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
        queries.push_back(std::move(query));
        return {first, static_cast<std::uint32_t>(queries.size())};
    }

    /// A submission is named once, by the first file that has the match.
    std::vector<Holder> holdersBut(std::span<const SubmissionId> known, const PiecePlaces& places, QueryRange queries,
                                   const Control& control) const {
        std::vector<Holder> holders;
        const auto isWanted = [&](std::uint32_t text) {
            control.checkpoint();
            const SubmissionId owner = owners[text].submission;
            return (holders.empty() || holders.back().submission != owner) &&
                   std::ranges::find(known, owner) == known.end();
        };
        for (std::uint32_t query = queries.begin; query < queries.end; ++query) {
            places.find(query, isWanted, [&](PiecePlaces::Found found) {
                const FileOwner owner = owners[found.text];
                holders.push_back({owner.submission, {owner.file, found.tokens}, found.whole});
            });
        }
        std::ranges::stable_sort(holders, {}, &Holder::submission);
        holders.erase(std::ranges::unique(holders, {}, &Holder::submission).begin(), holders.end());
        return holders;
    }
};

SpreadIndex::SpreadIndex(const Cohort& cohort)
    : index_(std::make_shared<const Index>(Index{filesOf(cohort), ownersOf(cohort)})) {}

std::vector<std::vector<Holder>> SpreadIndex::holdersOf(const Pair& pair, const Alignment& alignment,
                                                        const Control& control) const {
    std::vector<PassageQuery> queries;
    std::vector<QueryRange> queriesOf;
    queriesOf.reserve(alignment.matches.size());
    for (const Match& match : alignment.matches) {
        queriesOf.push_back(index_->addQueries(pair, match, queries));
    }
    const PiecePlaces places(index_->files, queries, control);
    std::vector<std::vector<Holder>> holders(queriesOf.size());
    parallelFor(queriesOf.size(), control, Stage::Searching, [&](Task task) {
        holders[task.index] = index_->holdersBut(std::array{pair.a, pair.b}, places, queriesOf[task.index], control);
    });
    return holders;
}

void SpreadIndex::forEachMatch(std::span<const Pair> pairs, const Visit& visit, const Control& control) const {
    std::vector<PassageQuery> queries;
    std::vector<MatchOfPair> matches;
    std::vector<QueryRange> queriesOf;
    for (std::size_t index = 0; index < pairs.size(); ++index) {
        const Pair& pair = pairs[index];
        for (std::size_t match = 0; pair.alignment && match < pair.alignment->matches.size(); ++match) {
            matches.push_back({index, match});
            queriesOf.push_back(index_->addQueries(pair, pair.alignment->matches[match], queries));
        }
    }
    const PiecePlaces places(index_->files, queries, control);

    // The passages with the most holders are asked about most often, so each is looked up once.
    Vocabulary<std::uint64_t> passages;
    std::vector<std::vector<std::size_t>> matchesOf;
    for (std::size_t match = 0; match < matches.size(); ++match) {
        const QueryRange own = queriesOf[match];
        const WordNumber passage =
            passages.add(combine(places.fingerprint(own.begin), places.fingerprint(own.end - 1)));
        matchesOf.resize(passages.size());
        matchesOf[passage].push_back(match);
    }
    parallelFor(matchesOf.size(), control, Stage::Searching, [&](Task task) {
        const std::vector<Holder> holders =
            index_->holdersBut({}, places, queriesOf[matchesOf[task.index].front()], control);
        for (const std::size_t match : matchesOf[task.index]) {
            visit(matches[match], holders);
        }
    });
}

} // namespace kindred
