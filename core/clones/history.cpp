#include "clones/history.h"

#include "clones/code_base.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace kindred {

HashedFile hashStatements(const SourceFile& file) {
    HashedFile hashed{file.path};
    const std::vector<Token>& tokens = file.tokens.code;
    for (std::size_t index = 0; index < tokens.size();) {
        std::uint64_t text = 0;
        std::uint64_t shape = 0;
        do {
            text = combine(text, tokens[index].symbol);
            shape = combine(shape, clones::blindSymbol(tokens[index]));
        } while (++index < tokens.size() && !tokens[index].startsStatement);
        hashed.texts.push_back(static_cast<std::uint32_t>(text >> 32));
        hashed.shapes.push_back(static_cast<std::uint16_t>(shape >> 49));
    }
    return hashed;
}

namespace clones {
namespace {

struct Round {
    Age age;                ///< Same compares texts, and Edited shapes.
    bool withinFile;        ///< Only files of one path are compared.
    std::uint32_t shortest; ///< In statements. The weaker the sign, the longer a run must be to be no accident.
};

constexpr std::array rounds{Round{Age::Same, true, 8},   Round{Age::Same, true, 2},    Round{Age::Same, false, 2},
                            Round{Age::Edited, true, 3}, Round{Age::Edited, false, 4}, Round{Age::Same, true, 1}};

/// The statements of one version end to end, with an entry that is never free before and after each file.
struct Version {
    struct Entry {
        std::uint32_t text = 0;
        std::uint32_t shape = 0; ///< The text again if it is not known, which then matches no shape.
        std::uint32_t path = 0;
        bool isFree = false;
    };

    explicit Version(std::span<const HashedFile> files) : entries(1) {
        for (const HashedFile& file : files) {
            const auto path = static_cast<std::uint32_t>(hashText(file.path) >> 32);
            for (std::size_t index = 0; index < file.texts.size(); ++index) {
                entries.push_back(
                    {file.texts[index], file.shapes.empty() ? file.texts[index] : file.shapes[index], path, true});
            }
            entries.emplace_back();
        }
    }

    std::uint32_t keyAt(std::uint32_t position, Round round) const {
        return round.age == Age::Same ? entries[position].text : entries[position].shape;
    }

    /// Of the round's shortest run from here. None unless all of it is free.
    std::optional<std::uint64_t> gramAt(std::uint32_t position, Round round) const {
        std::uint64_t hash = round.withinFile ? entries[position].path : 0;
        for (const std::uint32_t end = position + round.shortest; position < end; ++position) {
            if (!entries[position].isFree) {
                return std::nullopt;
            }
            hash = combine(hash, keyAt(position, round));
        }
        return hash;
    }

    std::vector<Entry> entries;
};

class Tiling {
public:
    Tiling(std::span<const HashedFile> now, std::span<const HashedFile> before)
        : now_(now), before_(before), ages_(now_.entries.size(), Age::Added), partners_(now_.entries.size()) {}

    /// Returns whether anything was paired.
    bool tile(Round round) {
        std::vector<Run> runs = findRuns(round);
        std::ranges::stable_sort(runs, std::greater{}, &Run::length);
        for (const Run run : runs) {
            for (std::uint32_t offset = 0; offset < run.length;) {
                const Run rest = runThrough(run.a + offset, run.b + offset, round);
                for (std::uint32_t step = 0; rest.length >= round.shortest && step < rest.length; ++step) {
                    pair(rest.a + step, rest.b + step, round.age);
                }
                offset = std::max(offset + 1, rest.a + rest.length - run.a);
            }
        }
        return !runs.empty();
    }

    /// The ages of the next file's statements. One that stands where another stood, in an old function, is an edit.
    template <class StartsFunction>
    std::vector<Age> takeFile(std::uint32_t count, StartsFunction startsFunction) {
        const std::uint32_t first = std::exchange(next_, next_ + count + 1);
        for (std::uint32_t position = first + 1; position < first + count; ++position) {
            const std::uint32_t place = partners_[position - 1] + 1;
            if (now_.entries[position].isFree && ages_[position - 1] != Age::Added && before_.entries[place].isFree &&
                !startsFunction(position - first)) {
                pair(position, place, Age::Edited);
            }
        }
        return {ages_.begin() + first, ages_.begin() + first + count};
    }

private:
    void pair(std::uint32_t position, std::uint32_t place, Age age) {
        now_.entries[position].isFree = false;
        before_.entries[place].isFree = false;
        ages_[position] = now_.entries[position].text == before_.entries[place].text ? Age::Same : age;
        partners_[position] = place;
    }

    /// The longest run of free and equal statements that pairs these two. `a` is in the new version.
    Run runThrough(std::uint32_t a, std::uint32_t b, Round round) const {
        const auto agree = [&](std::uint32_t position, std::uint32_t place) {
            return now_.entries[position].isFree && before_.entries[place].isFree &&
                   now_.keyAt(position, round) == before_.keyAt(place, round);
        };
        Run run{a, b, 0};
        while (agree(a + run.length, b + run.length)) {
            ++run.length;
        }
        while (run.length > 0 && agree(run.a - 1, run.b - 1)) {
            run = {run.a - 1, run.b - 1, run.length + 1};
        }
        return run;
    }

    std::vector<Run> findRuns(Round round) const {
        Vocabulary<std::uint64_t> grams;
        std::vector<WordNumber> numbers(before_.entries.size(), noWord);
        for (std::uint32_t place = 0; place < numbers.size(); ++place) {
            if (const std::optional<std::uint64_t> gram = before_.gramAt(place, round)) {
                numbers[place] = grams.add(*gram);
            }
        }
        const Postings<std::uint32_t> postings(grams.size(), [&](auto post) {
            for (std::uint32_t place = 0; place < numbers.size(); ++place) {
                if (numbers[place] != noWord) {
                    post(numbers[place], place);
                }
            }
        });

        // The places of a common gram are tried in turn, so that many equal files each find one.
        constexpr std::size_t mostTries = 8;
        std::vector<std::size_t> turns(grams.size());
        std::vector<Run> runs;
        for (std::uint32_t position = 0; position < now_.entries.size();) {
            const std::optional<std::uint64_t> gram = now_.gramAt(position, round);
            const WordNumber number = gram ? grams.find(*gram) : noWord;
            const auto places = number == noWord ? std::span<const std::uint32_t>() : postings[number];
            std::uint32_t longest = 0;
            for (std::size_t tries = 0; tries < std::min(mostTries, places.size()); ++tries) {
                runs.push_back(runThrough(position, places[turns[number]++ % places.size()], round));
                longest = std::max(longest, runs.back().length);
            }
            // A longer run is met all the same, unless it lies almost within this one.
            position += std::max(1U, longest / 2);
        }
        return runs;
    }

    Version now_;
    Version before_;
    std::vector<Age> ages_;               ///< By position in `now_`, like the next.
    std::vector<std::uint32_t> partners_; ///< Positions in `before_`.
    std::uint32_t next_ = 1;
};

} // namespace

std::vector<std::vector<Age>> agesOf(std::span<const HashedFile> now, std::span<const HashedFile> before,
                                     const std::function<bool(FileId, std::uint32_t)>& startsFunction) {
    constexpr int mostRepeats = 16; // Only very repetitive code needs more than two.
    Tiling tiling(now, before);
    for (const Round round : rounds) {
        for (int repeats = 0; repeats < mostRepeats && tiling.tile(round);) {
            ++repeats;
        }
    }
    std::vector<std::vector<Age>> ages;
    for (const HashedFile& file : now) {
        const FileId id(ages.size());
        ages.push_back(tiling.takeFile(static_cast<std::uint32_t>(file.texts.size()),
                                       [&](std::uint32_t statement) { return startsFunction(id, statement); }));
    }
    return ages;
}

} // namespace clones
} // namespace kindred
