#include "analysis/sources/holdings.h"

#include "analysis/code/own_code.h"
#include "match/mpm.h"
#include "match/sbi.h"

#include <map>
#include <numeric>
#include <optional>
#include <utility>

namespace kindred {
namespace {

struct Cutting {
    std::uint32_t shortest = 0; ///< Tokens. An edit hides about so many on either side.
    bool overlaps = false;      ///< A piece starts at every statement.
};

constexpr Cutting speltCutting{14, true};
/// A short shape is in most files, whatever they do, and each hit costs a comparison.
constexpr Cutting shapeCutting{20, false};
constexpr std::uint32_t longestStatement = 24; // A longer one is cut.
/// A piece that more passages have is an idiom, and stands for the first of them only.
constexpr std::size_t mostPassagesOfPiece = 8;

constexpr float leastUnchanged = 0.25F;      // Of a passage, to hold any of it.
constexpr std::uint32_t enoughUnchanged = 8; // Pieces, which do the same in a long passage.
constexpr float leastRenamed = 0.6F;         // More, since unrelated code has some of the same shapes.

struct Piece {
    std::uint32_t passage = 0;
    std::size_t file = 0; ///< Among the class's.
    TokenRange tokens;
};

void addPieces(Piece whole, std::span<const Token> code, Cutting cutting, std::vector<Piece>& pieces) {
    // The sample starts and ends some way inside what is shared.
    whole.tokens =
        inWholeStatements({whole.tokens.begin - std::min(whole.tokens.begin, cutting.shortest),
                           std::min(whole.tokens.end + cutting.shortest, static_cast<std::uint32_t>(code.size()))},
                          code);
    std::vector<std::uint32_t> cuts{whole.tokens.begin};
    for (std::uint32_t at = whole.tokens.begin + 1; at <= whole.tokens.end; ++at) {
        if (at == whole.tokens.end || code[at].startsStatement || at - cuts.back() == longestStatement) {
            cuts.push_back(at);
        }
    }
    for (auto begin = cuts.begin(), end = begin; end != cuts.end(); begin = cutting.overlaps ? begin + 1 : end) {
        end = std::lower_bound(begin, cuts.end(), *begin + cutting.shortest);
        if (end != cuts.end()) {
            pieces.push_back({whole.passage, whole.file, {*begin, *end}});
        }
    }
    // The last statements are too short for a piece of their own.
    if (whole.tokens.size() >= cutting.shortest) {
        const auto last = std::ranges::upper_bound(cuts, whole.tokens.end - cutting.shortest);
        pieces.push_back({whole.passage, whole.file, {*(last - 1), whole.tokens.end}});
    }
}

/// What one file has of the passages, by one engine. A thread uses it for file after file.
struct Tally {
    std::vector<std::uint32_t> pieces;  ///< By passage, how many different ones.
    std::vector<std::uint32_t> touched; ///< The passages with any.
    std::vector<std::size_t> lastFile;  ///< By pattern, the last file that had it, plus 1.
};

/// The different pieces in one form, and where an engine found them.
class PieceSearch {
public:
    PieceSearch(std::size_t passages, std::size_t files) : hits_(files), wanted_(passages), repeats_(passages) {}

    /// Returns whether it is a new pattern.
    bool add(const Piece& piece, std::uint64_t hash) {
        const WordNumber number = numbers_.add(hash);
        const bool isNew = number == patterns_.size();
        if (isNew) {
            patterns_.push_back({.length = piece.tokens.size()});
        }
        Pattern& pattern = patterns_[number];
        const bool isRepeat = std::exchange(pattern.lastPassage, piece.passage) == piece.passage && !isNew;
        repeats_[piece.passage] += isRepeat ? 1 : 0;
        if (!isRepeat && pattern.uses++ < mostPassagesOfPiece) {
            uses_.push_back({number, piece.passage});
        }
        return isNew;
    }

    void setHits(std::size_t file, std::span<const Hit> hits) {
        hits_[file].resize(hits.size());
        std::ranges::transform(hits, hits_[file].begin(), [](Hit hit) {
            return Found{hit.pattern.value, static_cast<std::uint32_t>(hit.position)};
        });
    }

    /// A passage is cut from one example, whose own edits lie in it too. Drops the pieces that few of its holders have.
    void dropRarePieces(std::span<const SharedPassage> passages, std::span<const FileOwner> owners) {
        std::vector<std::uint32_t> holders(patterns_.size());
        std::vector<SubmissionId> last(patterns_.size(), SubmissionId(UINT32_MAX));
        for (std::size_t file = 0; file < hits_.size(); ++file) {
            for (const Found hit : hits_[file]) {
                const SubmissionId holder = owners[file].submission;
                holders[hit.pattern] += std::exchange(last[hit.pattern], holder) == holder ? 0 : 1;
            }
        }
        std::erase_if(uses_, [&](Use use) {
            return holders[use.pattern] < 2 || holders[use.pattern] * 2 < passages[use.passage].holders;
        });
        std::ranges::for_each(uses_, [this](Use use) { ++wanted_[use.passage]; });
        passages_ = Postings<std::uint32_t>(patterns_.size(), [this](auto post) {
            std::ranges::for_each(uses_, [&post](Use use) { post(use.pattern, use.passage); });
        });
    }

    /// Tables and style sheets repeat a few shapes, which any others have too.
    bool isVaried(std::uint32_t passage) const {
        return wanted_[passage] >= 2 && wanted_[passage] >= 2 * repeats_[passage];
    }

    float shareOf(std::uint32_t passage, const Tally& tally) const {
        return static_cast<float>(tally.pieces[passage]) / static_cast<float>(std::max(wanted_[passage], 1U));
    }

    void count(std::size_t file, Tally& tally) const {
        tally.pieces.resize(wanted_.size());
        tally.lastFile.resize(patterns_.size());
        std::ranges::for_each(tally.touched, [&tally](std::uint32_t passage) { tally.pieces[passage] = 0; });
        tally.touched.clear();
        for (const Found hit : hits_[file]) {
            if (std::exchange(tally.lastFile[hit.pattern], file + 1) == file + 1) {
                continue;
            }
            for (const std::uint32_t passage : passages_[hit.pattern]) {
                if (tally.pieces[passage]++ == 0) {
                    tally.touched.push_back(passage);
                }
            }
        }
    }

    /// Calls `visit(passage, tokens)` for each hit, in order.
    template <class Visit>
    void forEachHit(std::size_t file, Visit visit) const {
        for (const Found hit : hits_[file]) {
            for (const std::uint32_t passage : passages_[hit.pattern]) {
                visit(passage, TokenRange{hit.position, hit.position + patterns_[hit.pattern].length});
            }
        }
    }

private:
    struct Pattern {
        std::uint32_t length = 0;
        std::uint32_t lastPassage = 0;
        std::uint32_t uses = 0;
    };
    struct Use {
        WordNumber pattern = 0;
        std::uint32_t passage = 0;
    };
    /// A Hit in half the memory, since a course has millions.
    struct Found {
        WordNumber pattern = 0;
        std::uint32_t position = 0;
    };

    Vocabulary<std::uint64_t> numbers_;
    std::vector<Pattern> patterns_;
    std::vector<Use> uses_;
    Postings<std::uint32_t> passages_;     ///< By pattern, those that it stands for.
    std::vector<std::vector<Found>> hits_; ///< By file.
    std::vector<std::uint32_t> wanted_;    ///< By passage, how many pieces stand for it.
    std::vector<std::uint32_t> repeats_;   ///< By passage, how many pieces are the same as an earlier one.
};

void searchUnchanged(std::span<const Piece> pieces, std::span<const FilePtr> files, PieceSearch& search,
                     const Control& control) {
    const Sbi<Symbol> sbi = [&] {
        std::map<std::size_t, std::vector<Symbol>> examples; // By file.
        std::vector<Sbi<Symbol>::Text> patterns;
        for (const Piece& piece : pieces) {
            std::vector<Symbol>& example = examples[piece.file];
            if (example.empty()) {
                example = symbolsOf(files[piece.file]->tokens.code);
            }
            const auto symbols = std::span(example).subspan(piece.tokens.begin, piece.tokens.size());
            if (search.add(piece, std::accumulate(symbols.begin(), symbols.end(), std::uint64_t{0}, combine))) {
                patterns.emplace_back(symbols);
            }
        }
        return Sbi<Symbol>(patterns);
    }();
    parallelFor(files.size(), control, Stage::Searching,
                [&](Task task) { search.setHits(task.index, sbi.findAll(symbolsOf(files[task.index]->tokens.code))); });
}

void searchRenamed(std::span<const Piece> pieces, const Mpm& mpm, PieceSearch& search, const Control& control) {
    std::vector<Mpm::Window> patterns;
    for (const Piece& piece : pieces) {
        const Mpm::Window codes = mpm.text(piece.file).subspan(piece.tokens.begin, piece.tokens.size());
        if (search.add(piece, hashWindow(codes, 0))) {
            patterns.push_back(codes);
        }
    }
    mpm.search(patterns, control, [&](Task task, std::span<const Hit> hits) { search.setHits(task.index, hits); });
}

struct FileHolding : Holding {
    std::uint32_t passage = 0;
    bool isRenamedWhole = false;
    TokenRange reach; ///< From the first unchanged piece to the last.

    void add(TokenRange tokens) {
        if (!ranges.empty() && tokens.begin >= ranges.back().begin && tokens.begin <= ranges.back().end) {
            ranges.back().end = std::max(ranges.back().end, tokens.end);
        } else {
            ranges.push_back(tokens);
        }
    }
};

struct Searches {
    PieceSearch unchanged;
    PieceSearch renamed;

    struct Tallies {
        Tally unchanged;
        Tally renamed;
        std::vector<std::uint32_t> holdings; ///< By passage, a position among the file's holdings plus 1, or 0.
    };

    /// Without its owner and ranges.
    std::optional<FileHolding> holdingOf(std::uint32_t passage, const Tallies& tallies) const {
        const float share = unchanged.shareOf(passage, tallies.unchanged);
        const float renamedShare = renamed.shareOf(passage, tallies.renamed);
        // Other names leave next to no piece as it was. Other values, or a project's name, leave many.
        if (renamedShare >= leastRenamed && renamed.isVaried(passage)) {
            return FileHolding{
                {.share = std::max(share, renamedShare), .isUnchanged = share >= leastUnchanged}, passage, true};
        }
        if (share >= leastUnchanged || tallies.unchanged.pieces[passage] >= enoughUnchanged) {
            return FileHolding{{.share = share, .isUnchanged = true}, passage};
        }
        return std::nullopt;
    }

    std::vector<FileHolding> holdingsIn(std::size_t file, Tallies& tallies) const {
        unchanged.count(file, tallies.unchanged);
        renamed.count(file, tallies.renamed);
        std::vector<std::uint32_t>& slots = tallies.holdings;
        slots.resize(tallies.unchanged.pieces.size());
        std::vector<FileHolding> holdings;
        for (const Tally* tally : {&tallies.unchanged, &tallies.renamed}) {
            for (const std::uint32_t passage : tally->touched) {
                if (std::optional<FileHolding> holding = holdingOf(passage, tallies); holding && slots[passage] == 0) {
                    holdings.push_back(std::move(*holding));
                    slots[passage] = static_cast<std::uint32_t>(holdings.size());
                }
            }
        }
        unchanged.forEachHit(file, [&](std::uint32_t passage, TokenRange tokens) {
            if (slots[passage] != 0) {
                FileHolding& holding = holdings[slots[passage] - 1];
                holding.reach = {holding.ranges.empty() ? tokens.begin : holding.reach.begin, tokens.end};
                holding.add(tokens);
            }
        });
        // Amid the rest, a piece with another name in it is the passage's all the same.
        renamed.forEachHit(file, [&](std::uint32_t passage, TokenRange tokens) {
            FileHolding* const holding = slots[passage] == 0 ? nullptr : &holdings[slots[passage] - 1];
            if (holding != nullptr && (holding->isRenamedWhole || tokens.overlaps(holding->reach))) {
                holding->add(tokens);
            }
        });
        for (FileHolding& holding : holdings) {
            holding.ranges = joined(std::move(holding.ranges));
            slots[holding.passage] = 0;
        }
        return holdings;
    }
};

} // namespace

std::vector<std::vector<Holding>> holdingsOf(std::span<const SharedPassage> passages, const Cohort& cohort,
                                             const CodedFiles& coded, const Control& control) {
    if (passages.empty()) {
        return {};
    }
    const std::span<const FilePtr> files = coded.files();
    const std::vector<FileOwner> owners = ownersOf(cohort);
    const auto piecesOf = [&](Cutting cutting) {
        std::vector<Piece> pieces;
        for (std::uint32_t index = 0; index < passages.size(); ++index) {
            const SharedPassage& shared = passages[index];
            const std::size_t file = std::ranges::lower_bound(owners, shared.example, {}, &FileOwner::submission) -
                                     owners.begin() + shared.passage.file.value;
            addPieces({index, file, shared.passage.tokens}, files[file]->tokens.code, cutting, pieces);
        }
        return pieces;
    };
    Searches searches{{passages.size(), files.size()}, {passages.size(), files.size()}};
    const auto bySbi = [&](const Control& own) {
        searchUnchanged(piecesOf(speltCutting), files, searches.unchanged, own);
        searches.unchanged.dropRarePieces(passages, owners);
    };
    const auto byMpm = [&](const Control& own) {
        searchRenamed(piecesOf(shapeCutting), coded.mpm(own), searches.renamed, own);
        searches.renamed.dropRarePieces(passages, owners);
    };
    runTogether(control, Stage::Searching, {bySbi, byMpm});

    std::vector<std::vector<FileHolding>> byFile(files.size());
    std::vector<Searches::Tallies> tallies(control.workerCount());
    parallelFor(files.size(), control, Stage::Searching,
                [&](Task task) { byFile[task.index] = searches.holdingsIn(task.index, tallies[task.worker]); });
    std::vector<std::vector<Holding>> holdings(passages.size());
    for (std::size_t file = 0; file < files.size(); ++file) {
        for (FileHolding& holding : std::exchange(byFile[file], {})) {
            holding.owner = owners[file];
            holdings[holding.passage].push_back(std::move(static_cast<Holding&>(holding)));
        }
    }
    return holdings;
}

} // namespace kindred
