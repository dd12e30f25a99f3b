#include "clones/history.h"

#include "clones/code_base.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

namespace kindred {

std::uint32_t textHashOf(std::span<const Token> statement) {
    std::uint64_t text = 0;
    for (const Token& token : statement) {
        text = combine(text, token.symbol);
    }
    return static_cast<std::uint32_t>(text >> 32);
}

HashedFile hashStatements(const SourceFile& file) {
    HashedFile hashed{file.path};
    const std::span<const Token> tokens = file.tokens.code;
    for (std::size_t index = 0; index < tokens.size();) {
        const std::size_t first = index;
        std::uint64_t shape = 0;
        do {
            shape = combine(shape, clones::blindSymbol(tokens[index]));
        } while (++index < tokens.size() && !tokens[index].startsStatement);
        hashed.texts.push_back(textHashOf(tokens.subspan(first, index - first)));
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
        StatementPlace own;
        std::uint32_t partner = 0; ///< A position in the other version, or 0.
    };

    explicit Version(std::span<const HashedFile> files) : entries(1) {
        for (const HashedFile& file : files) {
            const auto path = static_cast<std::uint32_t>(hashText(file.path) >> 32);
            const FileId id(static_cast<std::size_t>(&file - files.data()));
            for (std::uint32_t index = 0; index < file.texts.size(); ++index) {
                const std::uint32_t text = file.texts[index];
                entries.push_back({text, file.shapes.empty() ? text : file.shapes[index], path, true, {id, index}});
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

    Counterparts counterpartsIn(const Version& other, std::size_t files) const {
        Counterparts counterparts(files);
        for (const Entry& entry : entries) {
            if (entry.own.statement != StatementPlace::none) {
                counterparts[entry.own.file.value].push_back(other.entries[entry.partner].own);
            }
        }
        return counterparts;
    }

    std::vector<Entry> entries;
};

class Tiling {
public:
    Tiling(std::span<const HashedFile> now, std::span<const HashedFile> before)
        : now_(now), before_(before), filesNow_(now.size()), filesBefore_(before.size()) {}

    /// Returns whether anything was paired.
    bool tile(Round round) {
        std::vector<Run> runs = findRuns(round);
        std::ranges::stable_sort(runs, std::greater{}, &Run::length);
        for (const Run run : runs) {
            for (std::uint32_t offset = 0; offset < run.length;) {
                const Run rest = runThrough(run.a + offset, run.b + offset, round);
                for (std::uint32_t step = 0; rest.length >= round.shortest && step < rest.length; ++step) {
                    pair(rest.a + step, rest.b + step);
                }
                offset = std::max(offset + 1, rest.a + rest.length - run.a);
            }
        }
        return !runs.empty();
    }

    /// A statement that stands where another stood, in an old function, is an edit. So is the header of an old body.
    void pairEdits(const StartsFunction& startsFunction) {
        for (std::uint32_t position = 1; position < now_.entries.size(); ++position) {
            const Version::Entry& entry = now_.entries[position];
            if (!entry.isFree) {
                continue;
            }
            const std::uint32_t previous = now_.entries[position - 1].partner;
            if (startsFunction(entry.own.file, entry.own.statement)) {
                pairHeader(position, startsFunction);
            } else if (previous != 0 && before_.entries[previous + 1].isFree) {
                pair(position, previous + 1);
            }
        }
    }

    History take() const {
        History history{std::vector<std::vector<Age>>(filesNow_), now_.counterpartsIn(before_, filesNow_),
                        before_.counterpartsIn(now_, filesBefore_)};
        for (const Version::Entry& entry : now_.entries) {
            if (entry.own.statement != StatementPlace::none) {
                const bool isSame = entry.text == before_.entries[entry.partner].text;
                history.ages[entry.own.file.value].push_back(entry.isFree ? Age::Added
                                                             : isSame     ? Age::Same
                                                                          : Age::Edited);
            }
        }
        return history;
    }

private:
    void pair(std::uint32_t position, std::uint32_t place) {
        now_.entries[position].isFree = false;
        now_.entries[position].partner = place;
        before_.entries[place].isFree = false;
        before_.entries[place].partner = position;
    }

    /// Takes the free statement that stood about as far above the body's first old statement.
    void pairHeader(std::uint32_t header, const StartsFunction& startsFunction) {
        constexpr std::uint32_t reach = 6; // Further down, one statement that is the same says nothing.
        for (std::uint32_t inner = header + 1; inner <= header + reach; ++inner) {
            const Version::Entry& entry = now_.entries[inner];
            if (entry.own.statement == StatementPlace::none || startsFunction(entry.own.file, entry.own.statement)) {
                return;
            }
            if (!entry.isFree) {
                std::uint32_t place = entry.partner;
                while (entry.partner - place < inner - header && before_.entries[place - 1].isFree) {
                    --place;
                }
                if (place != entry.partner) {
                    pair(header, place);
                }
                return;
            }
        }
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
    std::size_t filesNow_;
    std::size_t filesBefore_;
};

} // namespace

History historyOf(std::span<const HashedFile> now, std::span<const HashedFile> before,
                  const StartsFunction& startsFunction) {
    constexpr int mostRepeats = 16; // Only very repetitive code needs more than two.
    Tiling tiling(now, before);
    for (const Round round : rounds) {
        for (int repeats = 0; repeats < mostRepeats && tiling.tile(round);) {
            ++repeats;
        }
    }
    tiling.pairEdits(startsFunction);
    return tiling.take();
}

} // namespace clones
} // namespace kindred
