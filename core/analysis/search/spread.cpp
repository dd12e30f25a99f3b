#include "analysis/search/spread.h"

#include "analysis/code/spellings.h"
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

using FileBits = std::vector<std::uint64_t>;
constexpr std::size_t filesPerWord = 64;

void setBitsOf(std::span<const GramIndex::Place> places, FileBits& bits) {
    for (const GramIndex::Place place : places) {
        bits[place.text / filesPerWord] |= std::uint64_t{1} << place.text % filesPerWord;
    }
}

/// Adds the amount to the sum of each file whose bit is set, in steps that vectorise.
void addWhereSet(const FileBits& bits, std::uint32_t amount, std::span<std::uint32_t> sums) {
    constexpr std::uint32_t half = filesPerWord / 2;
    runFastest([&bits, amount, all = sums.data()] {
        for (std::size_t part = 0; part < bits.size() * 2; ++part) {
            const auto set = static_cast<std::uint32_t>(bits[part / 2] >> part % 2 * half);
            if (set == 0) {
                continue;
            }
#pragma GCC unroll 1 // Unrolled, this loop would not become vector steps.
            for (std::uint32_t bit = 0; bit < half; ++bit) {
                all[part * half + bit] += (set >> bit & 1) * amount;
            }
        }
    });
}

} // namespace

std::optional<SubmissionId> StatementHolders::firstFrom(SubmissionId submission) const {
    for (std::size_t file = firstFiles[submission.value]; file < owners.size();
         file = (file | (filesPerWord - 1)) + 1) {
        if (const std::uint64_t rest = files[file / filesPerWord] >> file % filesPerWord; rest != 0) {
            return owners[file + std::countr_zero(rest)].submission;
        }
    }
    return std::nullopt;
}

struct SpreadIndex::Index {
    std::vector<FileOwner> owners;                       ///< By text. A text is a file.
    std::vector<std::vector<KeyedStatement>> statements; ///< By text.
    std::vector<std::size_t> firstTexts;                 ///< By submission, and one more.
    std::vector<std::uint32_t> mostHeld;                 ///< By text, in tokens.
    GramIndex grams;
    Vocabulary<GramKey> words;
    std::unordered_map<GramKey, FileBits> frequent; ///< Whose lists are slower to read than a bit for each text.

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

    void findTextsWith(const KeyedStatement& statement, FileBits& bits) const {
        bits.assign(owners.size() / filesPerWord + 1, 0);
        for (const GramKey key : statement.distinctKeys()) {
            if (const auto column = frequent.find(key); column != frequent.end()) {
                std::ranges::transform(bits, column->second, bits.begin(), std::bit_or{});
            } else {
                setBitsOf(placesOf(key), bits);
            }
        }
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
        if (const auto places = index->grams.placesOf(word);
            places.size() > filesPerWord + files.size() / filesPerWord) {
            setBitsOf(places, index->frequent[index->grams.keyOf(word)] = FileBits(files.size() / filesPerWord + 1));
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
    std::vector<std::uint32_t> held(index.owners.size() + filesPerWord); // By text, in tokens.
    FileBits having;
    std::uint32_t total = 0;
    for (const KeyedStatement& statement : index.statementsIn(owner, passage)) {
        total += statement.tokens.size();
        index.findTextsWith(statement, having);
        addWhereSet(having, statement.tokens.size(), held);
        if (visit) {
            visit(statement.tokens, {having, index.owners, index.firstTexts});
        }
    }
    std::ranges::transform(index.mostHeld, held, held.begin(),
                           [](std::uint32_t x, std::uint32_t y) { return std::min(x, y); });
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
