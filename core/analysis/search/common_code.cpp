// Each file is reduced to a sample of its prev-encoded m-grams, and these are counted over all students. A stretch of
// frequent m-grams is a candidate, and those who have nearly all of them hold it. This is done for the whole class and
// then for each task. Students are taken in an order that follows from their code, so their names change nothing.
// It costs one pass over the tokens, and a byte of memory for each.

#include "analysis/search/common_code.h"

#include "analysis/align/match_detail.h"
#include "analysis/code/own_code.h"
#include "lex/shapes.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace kindred {
namespace {

/// About two statements: shorter runs are common in any class.
constexpr std::uint32_t gramLength = 20;
/// One m-gram in so many is kept, chosen by its hash, so that all copies keep the same ones.
constexpr std::uint32_t sampling = 4;
// As many as a teacher will look through.
constexpr std::size_t mostInClass = 20;
constexpr std::size_t mostInTask = 5;

using GramKey = std::uint32_t;

/// Calls `visit(GramKey, position)` for the sampled m-grams of the file's own code, in order.
template <class Visit>
void forEachSampledGram(const MaskedFile& file, Visit visit) {
    std::vector<std::uint64_t> hashes;
    std::vector<std::uint32_t> offsets;
    for (const TokenRange range : ownRanges(file)) {
        hashGrams(encodeShapes(std::span(file.file->tokens.code).subspan(range.begin, range.size())), gramLength,
                  hashes);
        offsets.resize(hashes.size());
        std::size_t count = 0;
        for (std::uint32_t offset = 0; offset < hashes.size(); ++offset) {
            offsets[count] = offset;
            count += (hashes[offset] >> 24) % sampling == 0 ? 1 : 0;
        }
        for (const std::uint32_t offset : std::span(offsets).first(count)) {
            visit(static_cast<GramKey>(hashes[offset] >> 32), range.begin + offset);
        }
    }
}

/// One student's answer to a task, or to the whole assignment.
struct Answer {
    SubmissionId student;
    std::vector<FileId> ids;
    Side files;                                 ///< Those that `ids` names.
    std::vector<std::span<const GramKey>> keys; ///< Of each of them.
    std::uint64_t keySum = 0;

    template <class Visit>
    void forEachKey(Visit visit) const {
        for (const std::span<const GramKey> ofFile : keys) {
            std::ranges::for_each(ofFile, visit);
        }
    }
};

using AnswerId = Id<struct AnswerTag>;

/// Frequent m-grams that follow each other in one file.
struct Stretch {
    AnswerId example;
    std::size_t file = 0; ///< A position in Answer::files.
    TokenRange tokens;
    std::vector<GramKey> keys;
    std::uint64_t weight = 0; ///< The sum of its m-grams' holders.
};

class CommonCodeFinder {
public:
    explicit CommonCodeFinder(std::vector<Answer> answers)
        : answers_(std::move(answers)), fewestHolders_(std::max<std::size_t>(4, (answers_.size() + 3) / 4)) {
        std::ranges::stable_sort(answers_, {}, &Answer::keySum);
        countGrams();
    }

    /// Leaves out passages that are mostly `reported`, and adds the m-grams of those that it finds.
    std::vector<CommonPassage> passages(std::size_t most, Vocabulary<GramKey>& reported, const Control& control) const {
        std::vector<Stretch> stretches = candidates();
        std::ranges::stable_sort(stretches, std::greater{}, &Stretch::weight);
        std::vector<const Stretch*> chosen;
        std::vector<std::vector<AnswerId>> holders;
        for (const Stretch& stretch : stretches) {
            const auto isReported = [&reported](GramKey key) { return reported.find(key) != noWord; };
            if (chosen.size() == most ||
                std::ranges::count_if(stretch.keys, isReported) * 2 > std::ssize(stretch.keys)) {
                continue;
            }
            if (std::vector<AnswerId> found = answersWithMostOf(stretch.keys); found.size() >= fewestHolders_) {
                chosen.push_back(&stretch);
                holders.push_back(std::move(found));
                std::ranges::for_each(stretch.keys, [&reported](GramKey key) { reported.add(key); });
            }
        }
        std::vector<CommonPassage> result(chosen.size());
        parallelFor(chosen.size(), control, Stage::Searching, [&](Task task) {
            const Stretch& stretch = *chosen[task.index];
            const Answer& example = answers_[stretch.example.value];
            CommonPassage& common = result[task.index];
            common = {example.student, {example.ids[stretch.file], widened(stretch, holders[task.index])}};
            for (const AnswerId holder : holders[task.index]) {
                common.holders.push_back(answers_[holder.value].student);
            }
            std::ranges::sort(common.holders);
        });
        return result;
    }

private:
    /// Nearly all m-grams are rare. A table of counts that they share, small enough for the cache, rules those out.
    void countGrams() {
        std::size_t total = 0;
        for (const Answer& answer : answers_) {
            answer.forEachKey([&total](GramKey) { ++total; });
        }
        // Rare m-grams then add up to an eighth of the count that matters, on average.
        std::vector<std::uint32_t> counts(std::bit_ceil(8 * total / fewestHolders_ + 1));
        const auto countOf = [&counts](GramKey key) -> std::uint32_t& { return counts[key & (counts.size() - 1)]; };
        for (const Answer& answer : answers_) {
            answer.forEachKey([&](GramKey key) { ++countOf(key); });
        }
        held_.resize(answers_.size());
        for (std::size_t index = 0; index < answers_.size(); ++index) {
            std::vector<WordNumber>& held = held_[index];
            answers_[index].forEachKey([&](GramKey key) {
                if (countOf(key) >= fewestHolders_) {
                    held.push_back(grams_.add(key));
                }
            });
            std::ranges::sort(held);
            held.erase(std::ranges::unique(held).begin(), held.end());
        }
        holders_ = Postings<AnswerId>(grams_.size(), [this](auto post) {
            for (std::size_t index = 0; index < held_.size(); ++index) {
                std::ranges::for_each(held_[index], [&](WordNumber gram) { post(gram, AnswerId(index)); });
            }
        });
    }

    /// The stretches of enough students that each frequent m-gram is seen in a dozen, some of them unedited.
    std::vector<Stretch> candidates() const {
        constexpr std::uint32_t examplesOfGram = 12;
        std::vector<std::size_t> sizes(answers_.size());
        std::ranges::transform(answers_, sizes.begin(), ownTokenCount, &Answer::files);
        std::ranges::sort(sizes);
        // Where the work is short, half of a typical answer is long enough.
        const std::size_t shortest = std::clamp<std::size_t>(sizes[sizes.size() / 2] / 2, 35, 60);

        std::vector<Stretch> stretches;
        std::vector<std::uint32_t> seen(grams_.size());
        for (std::size_t index = 0; index < answers_.size(); ++index) {
            bool isNeeded = false;
            for (const WordNumber gram : held_[index]) {
                isNeeded |= holders_[gram].size() >= fewestHolders_ && seen[gram]++ < examplesOfGram;
            }
            for (std::size_t file = 0; isNeeded && file < answers_[index].files.size(); ++file) {
                addStretches({AnswerId(index), file}, stretches);
            }
        }
        std::erase_if(stretches, [shortest](const Stretch& stretch) { return stretch.tokens.size() < shortest; });
        return stretches;
    }

    void addStretches(const Stretch& empty, std::vector<Stretch>& stretches) const {
        bool isOpen = false;
        forEachSampledGram(answers_[empty.example.value].files[empty.file], [&](GramKey key, std::uint32_t position) {
            const WordNumber gram = grams_.find(key);
            if (gram == noWord || holders_[gram].size() < fewestHolders_) {
                isOpen = false;
                return;
            }
            if (!std::exchange(isOpen, true) || position > stretches.back().tokens.end + gramLength) {
                stretches.emplace_back(empty).tokens.begin = position;
            }
            stretches.back().tokens.end = position + gramLength;
            stretches.back().keys.push_back(key);
            stretches.back().weight += holders_[gram].size();
        });
    }

    /// Four fifths are enough, so that a holder may have changed a statement.
    std::vector<AnswerId> answersWithMostOf(std::vector<GramKey> keys) const {
        std::ranges::sort(keys);
        keys.erase(std::ranges::unique(keys).begin(), keys.end());
        std::vector<std::size_t> counts(answers_.size());
        for (const GramKey key : keys) {
            for (const AnswerId holder : holders_[grams_.find(key)]) {
                ++counts[holder.value];
            }
        }
        std::vector<AnswerId> found;
        for (std::size_t index = 0; index < counts.size(); ++index) {
            if (counts[index] * 5 >= keys.size() * 4) {
                found.emplace_back(index);
            }
        }
        return found;
    }

    /// A sample starts and ends in mid-statement. Takes in the neighbouring tokens that a few holders all share.
    TokenRange widened(const Stretch& stretch, std::span<const AnswerId> holders) const {
        constexpr std::size_t mostWitnesses = 5;
        const MaskedFile& example = answers_[stretch.example.value].files[stretch.file];
        TokenRange shared{0, UINT32_MAX};
        for (std::size_t index = 0; index < holders.size(); index += holders.size() / mostWitnesses + 1) {
            TokenRange reach = stretch.tokens;
            for (const Match& match : align({example}, answers_[holders[index].value].files, gramLength).matches) {
                for (const Run run : match.runs) {
                    if (stretch.tokens.overlaps({run.a, run.a + run.length})) {
                        reach = {std::min(reach.begin, run.a), std::max(reach.end, run.a + run.length)};
                    }
                }
            }
            shared = {std::max(shared.begin, reach.begin), std::min(shared.end, reach.end)};
        }
        return shared;
    }

    std::vector<Answer> answers_;
    std::size_t fewestHolders_;
    Vocabulary<GramKey> grams_;                 ///< All frequent m-grams, and a few others.
    std::vector<std::vector<WordNumber>> held_; ///< By AnswerId.
    Postings<AnswerId> holders_;
};

} // namespace

std::vector<CommonPassage> commonCodeIn(std::span<const Side> sides, std::span<const ClassTask> tasks,
                                        const Control& control) {
    std::vector<std::vector<std::vector<GramKey>>> keys(sides.size()); // By student and file.
    std::vector<std::vector<FileId>> allFiles(sides.size());
    parallelFor(sides.size(), control, Stage::Searching, [&](Task task) {
        for (const MaskedFile& file : sides[task.index]) {
            allFiles[task.index].emplace_back(keys[task.index].size());
            std::vector<GramKey>& ofFile = keys[task.index].emplace_back();
            forEachSampledGram(file, [&ofFile](GramKey key, std::uint32_t) { ofFile.push_back(key); });
            ofFile.shrink_to_fit();
        }
    });

    std::vector<CommonPassage> result;
    Vocabulary<GramKey> reported;
    const auto search = [&](std::span<const std::vector<FileId>> files, std::size_t most) {
        std::vector<Answer> answers;
        for (std::size_t student = 0; student < sides.size(); ++student) {
            Answer answer{SubmissionId(student), files[student]};
            for (const FileId id : answer.ids) {
                answer.files.push_back(sides[student][id.value]);
                answer.keys.emplace_back(keys[student][id.value]);
            }
            answer.forEachKey([&answer](GramKey key) { answer.keySum += key; });
            if (!answer.ids.empty()) {
                answers.push_back(std::move(answer));
            }
        }
        if (!answers.empty()) {
            std::ranges::move(CommonCodeFinder(std::move(answers)).passages(most, reported, control),
                              std::back_inserter(result));
        }
    };
    search(allFiles, mostInClass);
    for (const ClassTask& task : tasks) {
        search(task.files, mostInTask);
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
