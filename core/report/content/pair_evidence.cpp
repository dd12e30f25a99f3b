#include "report/content/pair_evidence.h"

#include "analysis/search/spread.h"
#include "report/content/wording.h"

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

PairEvidence evidenceFor(const Listing& listing, const TelltaleIndex& telltales, const Pair& pair) {
    PairEvidence evidence{&pair, alignmentOf(listing.analysis(), pair)};
    evidence.reasons = reasonsFor(listing.analysis(), pair, *evidence.alignment);
    evidence.telltales = telltales.sharedBy(pair.a, pair.b);
    LinedFiles filesA(listing.cohort()[pair.a]);
    LinedFiles filesB(listing.cohort()[pair.b]);
    for (const Match& match : evidence.alignment->matches) {
        evidence.matches.push_back({layOut(match, filesA[match.a.file], filesB[match.b.file]),
                                    listing.reviewOf(pair).isDismissed(listing.cohort(), pair, match)});
    }
    return evidence;
}

void countOthers(std::vector<PairEvidence>& batch, const SpreadIndex& spread, const Control& control) {
    std::vector<Pair> aligned;
    aligned.reserve(batch.size());
    for (const PairEvidence& evidence : batch) {
        aligned.push_back({.a = evidence.pair->a, .b = evidence.pair->b, .alignment = evidence.alignment});
    }
    const std::vector<std::vector<std::uint32_t>> counts = spread.countHolders(aligned, control);
    for (std::size_t pair = 0; pair < batch.size(); ++pair) {
        for (std::size_t match = 0; match < counts[pair].size(); ++match) {
            batch[pair].matches[match].others = counts[pair][match];
        }
    }
}

} // namespace

void forEachEvidence(const Listing& listing, std::span<const Pair* const> pairs, const Control& control,
                     const std::function<void(const PairEvidence&)>& use) {

    const Control silent{.stop = control.stop, .threads = control.threads};
    const TelltaleIndex telltales(listing.analysis(), silent);
    const SpreadIndex spread(listing.cohort(), silent);
    for (std::size_t first = 0; first < pairs.size(); first += batchSize) {
        std::vector<PairEvidence> batch(std::min(batchSize, pairs.size() - first));
        parallelFor(batch.size(), silent, Stage::Writing, [&](Task task) {
            batch[task.index] = evidenceFor(listing, telltales, *pairs[first + task.index]);
        });
        countOthers(batch, spread, silent);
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
