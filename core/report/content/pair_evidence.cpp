#include "report/content/pair_evidence.h"

#include "analysis/search/spread.h"

#include <algorithm>

namespace kindred {

namespace {

constexpr std::size_t batchSize = 1024;

/// Finds the lines of only those files that have a match.
class LinedFiles {
public:
    explicit LinedFiles(const Submission& submission) : submission_(submission) {}

    const LinedFile& operator[](FileId file) {
        return files_.try_emplace(file, *submission_.files[file.value]).first->second;
    }

private:
    const Submission& submission_;
    std::map<FileId, LinedFile> files_;
};

/// `pair` is the listed pair with its alignment.
PairEvidence evidenceFor(const Listing& listing, const Pair& pair, std::span<const Spread> spreads) {
    PairEvidence evidence{.alignment = pair.alignment,
                          .summary = summaryOf(listing.analysis(), pair, *pair.alignment, spreads)};
    LinedFiles filesA(listing.cohort()[pair.a]);
    LinedFiles filesB(listing.cohort()[pair.b]);
    for (const Match& match : pair.alignment->matches) {
        evidence.matches.push_back({layOut(match, filesA[match.a.file], filesB[match.b.file]),
                                    listing.reviewOf(pair).isDismissed(listing.cohort(), pair, match),
                                    spreads[evidence.matches.size()]});
    }
    return evidence;
}

} // namespace

void forEachEvidence(const Listing& listing, std::span<const Pair* const> pairs, const Control& control,
                     const std::function<void(const PairEvidence&)>& use) {
    const Control silent{.stop = control.stop, .threads = control.threads};
    const TelltaleIndex telltales(listing.analysis(), silent);
    const SpreadIndex spread(listing.cohort(), silent);
    for (std::size_t first = 0; first < pairs.size(); first += batchSize) {
        std::vector<PairEvidence> batch(std::min(batchSize, pairs.size() - first));
        std::vector<Pair> aligned(batch.size());
        std::vector<std::vector<Spread>> spreads(batch.size());
        parallelFor(batch.size(), silent, Stage::Aligning, [&](Task task) {
            Pair& pair = aligned[task.index] = *pairs[first + task.index];
            pair.alignment = alignmentOf(listing.analysis(), pair);
            spreads[task.index].resize(pair.alignment->matches.size());
        });
        const auto count = [&](SpreadIndex::MatchOfPair at, std::span<const Holder> holders) {
            spreads[at.pair][at.match] = spreadOf(listing.analysis(), aligned[at.pair], holders);
        };
        spread.forEachMatch(aligned, count, silent);
        parallelFor(batch.size(), silent, Stage::Writing, [&](Task task) {
            PairEvidence& evidence = batch[task.index] = evidenceFor(listing, aligned[task.index], spreads[task.index]);
            evidence.pair = pairs[first + task.index];
            evidence.telltales = telltales.sharedBy(evidence.pair->a, evidence.pair->b);
        });
        for (std::size_t index = 0; index < batch.size(); ++index) {
            control.checkpoint();
            use(batch[index]);
            if (control.progress) {
                control.progress({Stage::Writing, first + index + 1, pairs.size()});
            }
        }
    }
}

} // namespace kindred
