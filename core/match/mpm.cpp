#include "match/mpm.h"

#include "match/gram_index.h"
#include "match/mpm_query.h"

#include <algorithm>
#include <stdexcept>

namespace kindred {

Mpm::Mpm(std::vector<std::vector<PrevCode>> texts, const Control& control, GramCut cut)
    : cut_(cut), texts_(std::move(texts)), coded_(texts_.size()) {
    if (cut.length == 0 || cut.step == 0 || cut.step > MpmQuery::longestStep) {
        throw std::invalid_argument("MPM cannot cut its m-grams like this");
    }
    std::vector<std::size_t> firstGram{0};
    for (const std::vector<PrevCode>& codes : texts_) {
        firstGram.push_back(firstGram.back() +
                            (codes.size() < cut.length ? 0 : (codes.size() - cut.length) / cut.step + 1));
    }
    const auto gramsOf = [&firstGram](auto& all, Task task) {
        return std::span(all).subspan(firstGram[task.index], firstGram[task.index + 1] - firstGram[task.index]);
    };

    std::vector<std::uint64_t> grams(firstGram.back());
    parallelFor(texts_.size(), control, Stage::Indexing, [&](Task task) {
        std::size_t start = 0;
        for (std::uint64_t& gram : gramsOf(grams, task)) {
            gram = gramIndex(text(task.index).subspan(start, cut.length));
            start += cut.step;
        }
    });
    std::vector<WordRank> ranks;
    vocabulary_ = WbtcVocabulary(grams, ranks);
    parallelFor(texts_.size(), control, Stage::Indexing, [&](Task task) {
        const std::vector<std::uint8_t> bytes = wbtcEncode(gramsOf(ranks, task));
        coded_[task.index].resize(bytes.size() + MpmQuery::padding);
        std::ranges::copy(bytes, coded_[task.index].begin());
    });
}

Bytes Mpm::coded(std::size_t index) const {
    return Bytes(coded_[index]).first(coded_[index].size() - MpmQuery::padding);
}

void Mpm::search(std::span<const Window> patterns, const Control& control, const HitSink& sink) const {
    const MpmQuery query(patterns, vocabulary_, cut_, control);
    parallelFor(texts_.size(), control, Stage::Searching,
                [&](Task task) { sink(task, query.findAll(texts_[task.index], coded_[task.index], control)); });
}

} // namespace kindred
