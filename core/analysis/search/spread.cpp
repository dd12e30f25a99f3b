#include "analysis/search/spread.h"

#include "analysis/code/spellings.h"
#include "base/lists.h"
#include "index/gram_index.h"
#include "match/positions.h"
#include "match/processor.h"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <unordered_map>
#include <utility>

namespace kindred {
namespace {

struct KeyedStatement {
    TokenRange tokens;
    std::array<GramKey, 2> keys{}; ///< With what follows it, and with what comes before. Equal unless it is short.

    std::span<const GramKey> distinctKeys() const { return std::span(keys).first(keys[0] == keys[1] ? 1 : 2); }
};

bool isBlockBrace(const Token& token) {
    return either(token.symbol == spelt::openBrace, token.symbol == spelt::closeBrace);
}

Symbol plainShape(const Token& token) {
    return either(token.kind == TokenKind::Keyword, token.kind == TokenKind::Operator) ? token.symbol : parameterBit;
}

GramKey statementKey(std::span<const Token> code) {
    std::uint64_t hash = 0;
    for (const Token& token : code) {
        hash = isBlockBrace(token) ? hash : combine(hash, plainShape(token));
    }
    return static_cast<GramKey>(hash >> 32);
}

/// A lone `else` or brace goes with its neighbour. A very long statement, such as a table, is cut where its last few
/// tokens say so, and thus at the same places in every copy.
std::vector<TokenRange> statementRanges(std::span<const Token> code) {
    constexpr std::uint32_t longest = 48;
    static_assert(longest <= UINT8_MAX, "Its length is a weight in a BitBlock's sums");
    constexpr std::uint32_t lookBack = 4;
    std::vector<TokenRange> ranges;
    for (std::uint32_t begin = 0, end = 0; begin < code.size(); begin = end) {
        end = std::min<std::uint32_t>(begin + 2, code.size());
        while (end < code.size() && (!code[end].startsStatement || isBlockBrace(code[end]))) {
            ++end;
        }
        std::uint32_t from = begin;
        for (std::uint32_t at = begin + lookBack; end - begin > longest && at < end; ++at) {
            if (at - from >= longest ||
                (at - from >= lookBack && statementKey(code.subspan(at - lookBack, lookBack)) % 8 == 0)) {
                ranges.push_back({std::exchange(from, at), at});
            }
        }
        ranges.push_back({from, end});
    }
    return ranges;
}

std::vector<KeyedStatement> keyedStatementsOf(const SourceFile& file) {
    constexpr std::uint32_t shortest = 10;
    const std::span<const Token> code = file.tokens.code;
    const std::vector<TokenRange> ranges = statementRanges(code);
    std::vector<Symbol> shapes(code.size());              // Without braces.
    std::vector<std::uint32_t> before(ranges.size() + 1); // By statement, how many of those come before it.
    for (std::uint32_t index = 0, count = 0; index < ranges.size(); before[++index] = count) {
        for (const Token& token : code.subspan(ranges[index].begin, ranges[index].size())) {
            shapes[count] = plainShape(token);
            count += isBlockBrace(token) ? 0 : 1;
        }
    }
    const auto keyOver = [&](std::size_t first, std::size_t last) {
        const auto all = std::span(shapes).subspan(before[first], before[last + 1] - before[first]);
        return static_cast<GramKey>(std::accumulate(all.begin(), all.end(), std::uint64_t{0}, combine) >> 32);
    };
    std::vector<KeyedStatement> statements;
    statements.reserve(ranges.size());
    for (std::size_t index = 0; index < ranges.size(); ++index) {
        std::size_t first = index;
        std::size_t last = index;
        while (last + 1 < ranges.size() && last < index + shortest && before[last + 1] - before[index] < shortest) {
            ++last;
        }
        while (first > 0 && first + shortest > index && before[index + 1] - before[first] < shortest) {
            --first;
        }
        const GramKey onwards = keyOver(index, last);
        statements.push_back({ranges[index], {onwards, first == last ? onwards : keyOver(first, index)}});
    }
    return statements;
}

/// Who has a statement.
struct Holders {
    BitColumn files;
    BitColumn submissions;

    void add(std::span<const GramIndex::Place> places, std::span<const FileOwner> owners) {
        for (const GramIndex::Place place : places) {
            files.set(place.text);
            submissions.set(owners[place.text].submission.value);
        }
    }
};

} // namespace

struct SpreadIndex::Index {
    std::vector<FileOwner> owners;                       ///< By text. A text is a file.
    std::vector<std::vector<KeyedStatement>> statements; ///< By text.
    std::vector<std::size_t> firstTexts;                 ///< By submission, and one more.
    std::vector<std::uint32_t> mostHeld;                 ///< By text, in tokens.
    GramIndex grams;
    Vocabulary<GramKey> words;
    std::unordered_map<GramKey, Holders> frequent; ///< Whose lists are slower to read than a bit for each text.

    std::size_t textOf(SubmissionId owner, FileId file) const { return firstTexts[owner.value] + file.value; }

    /// Those that lie wholly in the passage, or if there are none, those that it cuts.
    std::span<const KeyedStatement> statementsIn(SubmissionId owner, Passage passage) const {
        const std::vector<KeyedStatement>& all = statements[textOf(owner, passage.file)];
        const auto upTo = [&all](std::uint32_t TokenRange::* edge, std::uint32_t token) {
            return std::ranges::partition_point(all,
                                                [&](const KeyedStatement& each) { return each.tokens.*edge < token; });
        };
        const auto first = upTo(&TokenRange::begin, passage.tokens.begin);
        const auto end = upTo(&TokenRange::end, passage.tokens.end + 1);
        return first < end ? std::span(first, end)
                           : std::span(upTo(&TokenRange::end, passage.tokens.begin + 1),
                                       upTo(&TokenRange::begin, passage.tokens.end));
    }

    /// One for each text that has it. The position is that of a statement.
    std::span<const GramIndex::Place> placesOf(GramKey key) const {
        const WordNumber word = words.find(key);
        return word == noWord ? std::span<const GramIndex::Place>() : grams.placesOf(word);
    }

    Holders nobody() const { return {BitColumn(owners.size()), BitColumn(firstTexts.size() - 1)}; }

    void findHolders(const KeyedStatement& statement, Holders& holders) const {
        holders.files.clear();
        holders.submissions.clear();
        for (const GramKey key : statement.distinctKeys()) {
            if (const auto columns = frequent.find(key); columns != frequent.end()) {
                holders.files.setAll(columns->second.files);
                holders.submissions.setAll(columns->second.submissions);
            } else {
                holders.add(placesOf(key), owners);
            }
        }
    }

    /// By text, how many of the statements' tokens it has.
    std::vector<std::uint32_t> tokensHeld(std::span<const KeyedStatement> rest, const Visit& visit) const {
        Holders holders = nobody();
        const std::span<const BitBlock> blocks = holders.files.blocks();
        std::vector<std::uint32_t> held(blocks.size() * BitBlock::size);
        while (!rest.empty()) {
            const std::span<const KeyedStatement> some = firstOf(rest, BitBlock::mostInSums);
            rest = rest.subspan(some.size());
            std::vector<BitBlock::Sums> sums(blocks.size());
            for (const KeyedStatement& statement : some) {
                findHolders(statement, holders);
                runFastest([blocks, all = sums.data(), tokens = static_cast<std::uint8_t>(statement.tokens.size())] {
                    for (std::size_t block = 0; block < blocks.size(); ++block) {
                        blocks[block].addTo(all[block], tokens);
                    }
                });
                if (visit) {
                    visit(statement.tokens, holders.submissions);
                }
            }
            for (std::size_t block = 0; block < blocks.size(); ++block) {
                std::uint32_t* const part = &held[block * BitBlock::size];
                std::transform(sums[block].begin(), sums[block].end(), part, part, std::plus{});
            }
        }
        std::transform(mostHeld.begin(), mostHeld.end(), held.begin(), held.begin(),
                       [](std::uint32_t x, std::uint32_t y) { return std::min(x, y); });
        return held;
    }

    /// Where the holder has the passage: around the middle one of its statements, and at most twice as long.
    Passage placeIn(const HeldShare& holding, SubmissionId owner, Passage passage) const {
        const std::size_t text = textOf(holding.submission, holding.file);
        std::vector<TokenRange> found;
        for (const KeyedStatement& statement : statementsIn(owner, passage)) {
            for (const GramKey key : statement.distinctKeys()) {
                const std::span<const GramIndex::Place> places = placesOf(key);
                const auto place = std::ranges::lower_bound(places, text, {}, &GramIndex::Place::text);
                if (place != places.end() && place->text == text) {
                    found.push_back(statements[text][place->position].tokens);
                    break;
                }
            }
        }
        std::ranges::sort(found);
        const TokenRange middle = found[found.size() / 2];
        std::erase_if(found, [&](TokenRange each) {
            return each.begin + passage.tokens.size() < middle.begin ||
                   each.begin > middle.begin + passage.tokens.size();
        });
        return {holding.file, {found.front().begin, found.back().end}};
    }
};

SpreadIndex::SpreadIndex(const Cohort& cohort, const Control& control) {
    const std::vector<FilePtr> files = filesOf(cohort);
    const auto index = std::make_shared<Index>(Index{ownersOf(cohort)});
    index->statements.resize(files.size());
    index->firstTexts = {0};
    for (const Submission& submission : cohort.submissions) {
        index->firstTexts.push_back(index->firstTexts.back() + submission.files.size());
    }
    for (const FilePtr& file : files) {
        // A file that repeats one line holds no more than its length.
        index->mostHeld.push_back(static_cast<std::uint32_t>(2 * file->tokens.code.size()));
    }
    std::vector<std::vector<TextGram>> texts(files.size());
    parallelFor(files.size(), control, Stage::Indexing, [&](Task task) {
        const auto& statements = index->statements[task.index] = keyedStatementsOf(*files[task.index]);
        GramSampler sampler({}, statements.size());
        for (std::uint32_t position = 0; position < statements.size(); ++position) {
            for (const GramKey key : statements[position].distinctKeys()) {
                sampler.add({key, position});
            }
        }
        texts[task.index] = std::move(sampler).take();
    });
    index->grams = GramIndex(std::move(texts), control);
    for (WordNumber word = 0; word < index->grams.wordCount(); ++word) {
        index->words.add(index->grams.keyOf(word));
        constexpr std::size_t bitsPerPlace = 64; // So many bits are read in the time of one place.
        if (const auto places = index->grams.placesOf(word);
            places.size() > bitsPerPlace + files.size() / bitsPerPlace) {
            index->frequent.emplace(index->grams.keyOf(word), index->nobody()).first->second.add(places, index->owners);
        }
    }
    index_ = index;
}

bool SpreadIndex::mayBeHeldBy(std::size_t many, SubmissionId owner, Passage passage) const {
    std::size_t tokens = 0;
    std::size_t held = 0;
    for (const KeyedStatement& statement : index_->statementsIn(owner, passage)) {
        std::size_t files = 0;
        for (const GramKey key : statement.distinctKeys()) {
            files += index_->placesOf(key).size();
        }
        tokens += statement.tokens.size();
        held += statement.tokens.size() * std::min(files, many);
    }
    return held * 3 >= tokens * many * 2;
}

std::vector<HeldShare> SpreadIndex::holdingsOf(SubmissionId owner, Passage passage, float least,
                                               const Visit& visit) const {
    const Index& index = *index_;
    const std::span<const KeyedStatement> statements = index.statementsIn(owner, passage);
    const std::vector<std::uint32_t> held = index.tokensHeld(statements, visit);
    const auto total = sumOf<std::uint32_t>(statements, [](const KeyedStatement& each) { return each.tokens.size(); });
    const auto fewest = std::max(static_cast<std::uint32_t>(least * static_cast<float>(total)), 1U);
    const auto nextFrom = [&](std::size_t text) -> std::size_t {
        return std::find_if(held.data() + text, held.data() + index.owners.size(),
                            [fewest](std::uint32_t tokens) { return tokens >= fewest; }) -
               held.data();
    };
    std::vector<HeldShare> holdings;
    for (std::size_t text = nextFrom(0), end = 0; text < index.owners.size(); text = nextFrom(end)) {
        end = index.firstTexts[index.owners[text].submission.value + 1];
        const std::size_t fullest = std::max_element(&held[text], &held[end]) - held.data();
        if (const float share = static_cast<float>(held[fullest]) / static_cast<float>(total); share >= least) {
            holdings.push_back({index.owners[fullest].submission, index.owners[fullest].file, share});
        }
    }
    return holdings;
}

std::vector<std::vector<Holder>> SpreadIndex::holdersOf(const Pair& pair, const Alignment& alignment,
                                                        const Control& control) const {
    std::vector<std::vector<Holder>> holders(alignment.matches.size());
    parallelFor(holders.size(), control, Stage::Searching, [&](Task task) {
        const Match& match = alignment.matches[task.index];
        std::map<SubmissionId, Holder> found;
        for (const auto& [owner, passage] : {std::pair(pair.a, match.a), std::pair(pair.b, match.b)}) {
            for (const HeldShare& each : holdingsOf(owner, passage, HeldShare::most)) {
                if (each.submission != pair.a && each.submission != pair.b) {
                    found.emplace(each.submission,
                                  Holder{each.submission, index_->placeIn(each, owner, passage), each.share >= 1});
                }
            }
        }
        for (const auto& [submission, holder] : found) {
            holders[task.index].push_back(holder);
        }
    });
    return holders;
}

} // namespace kindred
