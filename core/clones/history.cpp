#include "clones/history.h"

#include "clones/code_base.h"
#include "index/gram_index.h"

#include <algorithm>
#include <array>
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
            const auto end = static_cast<std::uint32_t>(entries.size());
            spans.push_back({end - static_cast<std::uint32_t>(file.texts.size()), end});
            entries.emplace_back();
        }
    }

    std::uint32_t keyAt(std::uint32_t position, Round round) const {
        return round.age == Age::Same ? entries[position].text : entries[position].shape;
    }

    /// Adds a text for each file, with the round's shortest runs of free statements.
    void addTexts(Round round, std::vector<std::vector<TextGram>>& texts) const {
        for (const Range<Entry> file : spans) {
            GramSampler sampler({round.shortest}, 0);
            for (std::uint32_t end = file.begin, free = 0; end < file.end;) {
                free = entries[end++].isFree ? free + 1 : 0;
                if (free >= round.shortest) {
                    std::uint64_t hash = round.withinFile ? entries[file.begin].path : 0;
                    for (std::uint32_t position = end - round.shortest; position < end; ++position) {
                        hash = combine(hash, keyAt(position, round));
                    }
                    sampler.add({static_cast<GramKey>(hash >> 32), end - round.shortest});
                }
            }
            texts.push_back(std::move(sampler).take());
        }
    }

    Counterparts counterpartsIn(const Version& other) const {
        Counterparts counterparts(spans.size());
        for (const Entry& entry : entries) {
            if (entry.own.statement != StatementPlace::none) {
                counterparts[entry.own.file.value].push_back(other.entries[entry.partner].own);
            }
        }
        return counterparts;
    }

    std::vector<Entry> entries;
    std::vector<Range<Entry>> spans; ///< By file.
};

class Tiling {
public:
    Tiling(std::span<const HashedFile> now, std::span<const HashedFile> before, const Control& control)
        : now_(now), before_(before), control_{.stop = control.stop, .threads = control.threads} {}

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
        History history{std::vector<std::vector<Age>>(now_.spans.size()), now_.counterpartsIn(before_),
                        before_.counterpartsIn(now_)};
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

    /// A gram that a file repeats is met at its first free place, so the others wait for the round to be repeated.
    std::vector<Run> findRuns(Round round) const {
        std::vector<std::vector<TextGram>> texts;
        before_.addTexts(round, texts);
        const std::size_t oldTexts = texts.size();
        now_.addTexts(round, texts);
        const GramIndex index(std::move(texts), control_);

        // The places of a common gram are tried in turn, so that many equal files each find one.
        constexpr std::size_t mostTries = 8;
        std::vector<std::size_t> turns(index.wordCount());
        std::vector<Run> runs;
        std::uint32_t next = 0;
        for (std::size_t text = oldTexts; text < index.textCount(); ++text) {
            for (const TextGram gram : index.sharedGramsOf(text)) {
                if (gram.position < next) {
                    continue;
                }
                std::span<const GramIndex::Place> places = index.placesOf(gram.word);
                places = {places.begin(), std::ranges::lower_bound(places, oldTexts, {}, &GramIndex::Place::text)};
                for (std::size_t tries = 0; tries < std::min(mostTries, places.size()); ++tries) {
                    runs.push_back(
                        runThrough(gram.position, places[turns[gram.word]++ % places.size()].position, round));
                    // A longer run is met all the same, unless it lies almost within this one.
                    next = std::max(next, gram.position + runs.back().length / 2);
                }
            }
        }
        return runs;
    }

    Version now_;
    Version before_;
    Control control_;
};

} // namespace

History historyOf(std::span<const HashedFile> now, std::span<const HashedFile> before,
                  const StartsFunction& startsFunction, const Control& control) {
    constexpr int mostRepeats = 16; // Only very repetitive code needs more than two.
    Tiling tiling(now, before, control);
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
