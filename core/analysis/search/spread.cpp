#include "analysis/search/spread.h"

#include "analysis/code/spellings.h"
#include "index/gram_index.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace kindred {
namespace {

struct KeyedStatement {
    TokenRange tokens;
    std::array<GramKey, 2> keys{}; ///< With what follows it, and with what comes before. Equal unless it is short.
};

bool isBlockBrace(const Token& token) {
    return token.symbol == spelt::openBrace || token.symbol == spelt::closeBrace;
}

Symbol plainShape(const Token& token) {
    return token.kind == TokenKind::Keyword || token.kind == TokenKind::Operator ? token.symbol : parameterBit;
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
    std::vector<std::uint32_t> before{0}; // The tokens before each statement, but for braces.
    before.reserve(ranges.size() + 1);
    for (const TokenRange range : ranges) {
        before.push_back(before.back() +
                         std::ranges::count_if(code.subspan(range.begin, range.size()), std::not_fn(isBlockBrace)));
    }
    const auto keyOver = [&](std::size_t first, std::size_t last) {
        return statementKey(code.subspan(ranges[first].begin, ranges[last].end - ranges[first].begin));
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

} // namespace

struct SpreadIndex::Index {
    std::vector<FileOwner> owners;                       ///< By text. A text is a file.
    std::vector<std::vector<KeyedStatement>> statements; ///< By text.
    GramIndex grams;
    Vocabulary<GramKey> words;

    std::size_t textOf(SubmissionId owner, FileId file) const {
        return std::ranges::lower_bound(owners, owner, {}, &FileOwner::submission) - owners.begin() + file.value;
    }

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
    std::span<const GramIndex::Place> placesOf(const KeyedStatement& statement,
                                               std::vector<GramIndex::Place>& buffer) const {
        const auto listOf = [this](GramKey key) {
            const WordNumber word = words.find(key);
            return word == noWord ? std::span<const GramIndex::Place>() : grams.placesOf(word);
        };
        if (statement.keys[0] == statement.keys[1]) {
            return listOf(statement.keys[0]);
        }
        buffer.clear();
        std::ranges::set_union(listOf(statement.keys[0]), listOf(statement.keys[1]), std::back_inserter(buffer), {},
                               &GramIndex::Place::text, &GramIndex::Place::text);
        return buffer;
    }

    /// Where the holder has the passage: around the middle one of its statements, and at most twice as long.
    Passage placeIn(const HeldShare& holding, SubmissionId owner, Passage passage) const {
        const std::size_t text = textOf(holding.submission, holding.file);
        std::vector<TokenRange> found;
        std::vector<GramIndex::Place> buffer;
        for (const KeyedStatement& statement : statementsIn(owner, passage)) {
            const std::span<const GramIndex::Place> places = placesOf(statement, buffer);
            const auto place = std::ranges::lower_bound(places, text, {}, &GramIndex::Place::text);
            if (place != places.end() && place->text == text) {
                found.push_back(statements[text][place->position].tokens);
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
    std::vector<std::vector<TextGram>> texts(files.size());
    parallelFor(files.size(), control, Stage::Indexing, [&](Task task) {
        const auto& statements = index->statements[task.index] = keyedStatementsOf(*files[task.index]);
        GramSampler sampler({}, statements.size());
        for (std::uint32_t position = 0; position < statements.size(); ++position) {
            for (const GramKey key : statements[position].keys) {
                sampler.add({key, position});
            }
        }
        texts[task.index] = std::move(sampler).take();
    });
    index->grams = GramIndex(std::move(texts), control);
    for (WordNumber word = 0; word < index->grams.wordCount(); ++word) {
        index->words.add(index->grams.keyOf(word));
    }
    index_ = index;
}

bool SpreadIndex::mayBeHeldBy(std::size_t many, SubmissionId owner, Passage passage) const {
    std::size_t tokens = 0;
    std::size_t held = 0;
    for (const KeyedStatement& statement : index_->statementsIn(owner, passage)) {
        std::size_t files = 0;
        for (const GramKey key : std::span(statement.keys).first(statement.keys[0] == statement.keys[1] ? 1 : 2)) {
            const WordNumber word = index_->words.find(key);
            files += word == noWord ? 0 : index_->grams.placesOf(word).size();
        }
        tokens += statement.tokens.size();
        held += statement.tokens.size() * std::min(files, many);
    }
    return held * 3 >= tokens * many * 2;
}

std::vector<HeldShare> SpreadIndex::holdingsOf(SubmissionId owner, Passage passage, const Visit& visit) const {
    // By text, and all 0 between calls. A library may have a million files, of which few are touched.
    thread_local std::vector<std::uint32_t> held;
    held.resize(std::max(held.size(), index_->owners.size()));
    std::vector<std::uint32_t> touched;
    std::vector<GramIndex::Place> buffer;
    std::vector<SubmissionId> holders;
    std::uint32_t total = 0;
    for (const KeyedStatement& statement : index_->statementsIn(owner, passage)) {
        total += statement.tokens.size();
        holders.clear();
        for (const GramIndex::Place place : index_->placesOf(statement, buffer)) {
            if (std::exchange(held[place.text], held[place.text] + statement.tokens.size()) == 0) {
                touched.push_back(place.text);
            }
            if (const SubmissionId holder = index_->owners[place.text].submission;
                holders.empty() || holders.back() != holder) {
                holders.push_back(holder);
            }
        }
        if (visit) {
            visit(statement.tokens, holders);
        }
    }
    std::ranges::sort(touched);
    std::vector<HeldShare> holdings;
    for (const std::uint32_t text : touched) {
        // A file that repeats one line holds no more than its length.
        const std::uint32_t tokens =
            std::min(std::exchange(held[text], 0), 2 * index_->statements[text].back().tokens.end);
        const HeldShare holding{index_->owners[text].submission, index_->owners[text].file,
                                static_cast<float>(tokens) / static_cast<float>(total)};
        if (holdings.empty() || holdings.back().submission != holding.submission) {
            holdings.push_back(holding);
        } else if (holding.share > holdings.back().share) {
            holdings.back() = holding;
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
            for (const HeldShare& each : holdingsOf(owner, passage)) {
                if (each.share >= HeldShare::most && each.submission != pair.a && each.submission != pair.b) {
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
