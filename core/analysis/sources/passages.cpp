#include "analysis/sources/passages.h"

#include "base/lists.h"

#include <algorithm>

namespace kindred {
namespace {

constexpr std::uint32_t longestStep = 56;     // Tokens between a run's m-grams: an edited statement, or an idiom.
constexpr std::uint32_t shortestPassage = 48; // Tokens, unless it is half of its file. Less is shared by chance.
constexpr std::size_t fewestGramsInRun = 6;
constexpr std::size_t fewestNewGrams = 2;
/// An idiom is in most submissions, and in a passage in none. So many are tried for each m-gram.
constexpr std::uint8_t mostExamples = 8;

using GramRun = std::vector<TextGram>;

/// By what their shared code hashes to.
std::vector<SubmissionId> inOrderOfCode(const GramIndex& index, std::size_t classSize) {
    std::vector<std::uint64_t> sums(classSize);
    for (std::size_t student = 0; student < classSize; ++student) {
        for (const TextGram gram : index.sharedGramsOf(student)) {
            sums[student] += scramble(combine(index.keyOf(gram.word), gram.position));
        }
    }
    return sortedBy(positionsIn<SubmissionId>(sums), [&sums](SubmissionId student) { return sums[student.value]; });
}

class PassageFinder {
public:
    PassageFinder(const ClassGrams& grams, const PassageSearch& search)
        : grams_(grams), index_(grams.index()), search_(search), examples_(index_.wordCount()),
          isTaken_(index_.wordCount()) {}

    void read(SubmissionId student, const Side& side, std::vector<SharedPassage>& passages) {
        std::vector<GramRun> open;
        const auto closeBefore = [&](std::uint32_t position) {
            std::erase_if(open, [&](const GramRun& run) {
                const bool isOver = position - run.back().position > longestStep;
                if (isOver && isPassage(run, student, side)) {
                    take(run, student, side, passages);
                }
                return isOver;
            });
        };
        for (const TextGram gram : index_.sharedGramsOf(student.value)) {
            const std::span<const GramIndex::Place> places = index_.placesOf(gram.word);
            if (places.size() < search_.fewestHolders || places.size() > search_.mostHolders ||
                examples_[gram.word] == mostExamples) {
                continue;
            }
            ++examples_[gram.word];
            closeBefore(gram.position);
            const auto run = std::ranges::find_if(open, [&](const GramRun& each) {
                return areNearlyTheSame(index_.placesOf(each.front().word), places, &GramIndex::Place::text);
            });
            (run == open.end() ? open.emplace_back() : *run).push_back(gram);
        }
        closeBefore(UINT32_MAX);
    }

private:
    bool isPassage(const GramRun& run, SubmissionId student, const Side& side) const {
        if (run.size() < fewestNewGrams) {
            return false;
        }
        const FileId file = grams_.fileAt(student, run.front().position);
        const std::size_t tokens = run.back().position - run.front().position + grams_.length();
        // In a large class a few share a short run by chance, and many share its shape.
        const std::size_t oneIn = grams_.form() == ClassGrams::Form::Spelling ? 20 : 4;
        const bool isSpread = index_.placesOf(run.front().word).size() * oneIn >= index_.textCount();
        const bool isLong = run.size() >= fewestGramsInRun && tokens >= shortestPassage * (isSpread ? 1 : 2);
        return isLong || tokens * 2 >= side[file.value].file->tokens.code.size();
    }

    /// An earlier example may have lacked a part of the run, which then becomes a passage of its own.
    void take(GramRun run, SubmissionId student, const Side& side, std::vector<SharedPassage>& passages) {
        std::erase_if(run, [this](TextGram gram) { return isTaken_[gram.word]; });
        for (auto first = run.begin(), end = first; first != run.end(); first = end) {
            const auto last = std::adjacent_find(first, run.end(), [](TextGram gram, TextGram next) {
                return next.position - gram.position > longestStep;
            });
            end = last == run.end() ? last : last + 1;
            if (static_cast<std::size_t>(end - first) < fewestNewGrams) {
                continue;
            }
            SharedPassage found{.example = student,
                                .passage = grams_.passageOf(student, first->position, (end - 1)->position, side),
                                .isSpelt = grams_.form() == ClassGrams::Form::Spelling};
            std::size_t holdings = 0;
            for (const TextGram gram : std::span(first, end)) {
                isTaken_[gram.word] = true;
                holdings += index_.placesOf(gram.word).size();
                found.sample.push_back(index_.keyOf(gram.word));
            }
            found.holders = static_cast<std::uint32_t>(holdings / found.sample.size());
            passages.push_back(std::move(found));
        }
    }

    const ClassGrams& grams_;
    const GramIndex& index_;
    const PassageSearch& search_;
    std::vector<std::uint8_t> examples_; ///< By word, in how many submissions it has been tried.
    std::vector<bool> isTaken_;          ///< By word.
};

} // namespace

std::vector<SharedPassage> sharedPassagesIn(const ClassGrams& grams, std::span<const Side> sides, std::size_t classSize,
                                            const PassageSearch& search, const Control& control) {
    std::vector<SharedPassage> passages;
    PassageFinder finder(grams, search);
    for (const SubmissionId student : inOrderOfCode(grams.index(), classSize)) {
        control.checkpoint();
        finder.read(student, sides[student.value], passages);
    }
    return passages;
}

} // namespace kindred
