#include "analysis/sources/holdings.h"

#include "analysis/code/own_code.h"
#include "match/mpm.h"
#include "match/sbi.h"

#include <map>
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
        if (!isRepeat && pattern.passages.size() < mostPassagesOfPiece) {
            pattern.passages.push_back(piece.passage);
        }
        return isNew;
    }

    void setHits(std::size_t file, std::span<const Hit> hits) { hits_[file].assign(hits.begin(), hits.end()); }

    /// A passage is cut from one example, whose own edits lie in it too. Drops the pieces that few of its holders have.
    void dropRarePieces(std::span<const SharedPassage> passages, std::span<const FileOwner> owners) {
        std::vector<std::uint32_t> holders(patterns_.size());
        std::vector<SubmissionId> last(patterns_.size(), SubmissionId(UINT32_MAX));
        for (std::size_t file = 0; file < hits_.size(); ++file) {
            for (const Hit hit : hits_[file]) {
                const SubmissionId holder = owners[file].submission;
                holders[hit.pattern.value] += std::exchange(last[hit.pattern.value], holder) == holder ? 0 : 1;
            }
        }
        for (std::size_t pattern = 0; pattern < patterns_.size(); ++pattern) {
            std::erase_if(patterns_[pattern].passages, [&](std::uint32_t passage) {
                return holders[pattern] < 2 || holders[pattern] * 2 < passages[passage].holders;
            });
            for (const std::uint32_t passage : patterns_[pattern].passages) {
                ++wanted_[passage];
            }
        }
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
        for (const Hit hit : hits_[file]) {
            if (std::exchange(tally.lastFile[hit.pattern.value], file + 1) == file + 1) {
                continue;
            }
            for (const std::uint32_t passage : patterns_[hit.pattern.value].passages) {
                if (tally.pieces[passage]++ == 0) {
                    tally.touched.push_back(passage);
                }
            }
        }
    }

    /// Calls `visit(passage, tokens)` for each hit, in order.
    template <class Visit>
    void forEachHit(std::size_t file, Visit visit) const {
        for (const Hit hit : hits_[file]) {
            const Pattern& pattern = patterns_[hit.pattern.value];
            const auto begin = static_cast<std::uint32_t>(hit.position);
            for (const std::uint32_t passage : pattern.passages) {
                visit(passage, TokenRange{begin, begin + pattern.length});
            }
        }
    }

private:
    struct Pattern {
        std::uint32_t length = 0;
        std::uint32_t lastPassage = 0;
        std::vector<std::uint32_t> passages;
    };

    Vocabulary<std::uint64_t> numbers_;
    std::vector<Pattern> patterns_;
    std::vector<std::vector<Hit>> hits_; ///< By file.
    std::vector<std::uint32_t> wanted_;  ///< By passage, how many pieces stand for it.
    std::vector<std::uint32_t> repeats_; ///< By passage, how many pieces are the same as an earlier one.
};

PieceSearch searchUnchanged(std::span<const Piece> pieces, std::size_t passages, std::span<const FilePtr> files,
                            const Control& control) {
    PieceSearch search(passages, files.size());
    std::vector<std::vector<Symbol>> patterns;
    for (const Piece& piece : pieces) {
        std::vector<Symbol> symbols =
            symbolsOf(std::span(files[piece.file]->tokens.code).subspan(piece.tokens.begin, piece.tokens.size()));
        if (search.add(piece, std::accumulate(symbols.begin(), symbols.end(), std::uint64_t{0}, combine))) {
            patterns.push_back(std::move(symbols));
        }
    }
    const Sbi<Symbol> sbi(std::vector<Sbi<Symbol>::Text>(patterns.begin(), patterns.end()));
    parallelFor(files.size(), control, Stage::Searching,
                [&](Task task) { search.setHits(task.index, sbi.findAll(symbolsOf(files[task.index]->tokens.code))); });
    return search;
}

PieceSearch searchRenamed(std::span<const Piece> pieces, std::size_t passages, const Mpm& mpm, const Control& control) {
    PieceSearch search(passages, mpm.textCount());
    std::vector<Mpm::Window> patterns;
    for (const Piece& piece : pieces) {
        const Mpm::Window codes = mpm.text(piece.file).subspan(piece.tokens.begin, piece.tokens.size());
        if (search.add(piece, hashWindow(codes, 0))) {
            patterns.push_back(codes);
        }
    }
    mpm.search(patterns, control, [&](Task task, std::span<const Hit> hits) { search.setHits(task.index, hits); });
    return search;
}

struct Searches {
    PieceSearch unchanged;
    PieceSearch renamed;

    struct Tallies {
        Tally unchanged;
        Tally renamed;
    };

    bool isRenamedWhole(std::uint32_t passage, const Tallies& tallies) const {
        return renamed.isVaried(passage) && renamed.shareOf(passage, tallies.renamed) >= leastRenamed;
    }

    /// Without its owner and ranges.
    std::optional<Holding> holdingOf(std::uint32_t passage, const Tallies& tallies) const {
        const float share = unchanged.shareOf(passage, tallies.unchanged);
        // Other names leave next to no piece as it was. Other values, or a project's name, leave many.
        if (isRenamedWhole(passage, tallies)) {
            return Holding{.share = std::max(share, renamed.shareOf(passage, tallies.renamed)),
                           .isUnchanged = share >= leastUnchanged};
        }
        if (share >= leastUnchanged || tallies.unchanged.pieces[passage] >= enoughUnchanged) {
            return Holding{.share = share, .isUnchanged = true};
        }
        return std::nullopt;
    }

    /// By passage.
    std::map<std::uint32_t, Holding> holdingsIn(std::size_t file, Tallies& tallies) const {
        unchanged.count(file, tallies.unchanged);
        renamed.count(file, tallies.renamed);
        std::map<std::uint32_t, Holding> holdings;
        for (const Tally* tally : {&tallies.unchanged, &tallies.renamed}) {
            for (const std::uint32_t passage : tally->touched) {
                if (std::optional<Holding> holding = holdingOf(passage, tallies)) {
                    holdings.try_emplace(passage, std::move(*holding));
                }
            }
        }
        std::map<std::uint32_t, TokenRange> reaches; // From the first unchanged piece to the last.
        unchanged.forEachHit(file, [&](std::uint32_t passage, TokenRange tokens) {
            if (const auto holding = holdings.find(passage); holding != holdings.end()) {
                holding->second.ranges.push_back(tokens);
                reaches.try_emplace(passage, tokens).first->second.end = tokens.end;
            }
        });
        // Amid the rest, a piece with another name in it is the passage's all the same.
        renamed.forEachHit(file, [&](std::uint32_t passage, TokenRange tokens) {
            const auto holding = holdings.find(passage);
            if (holding != holdings.end() && (isRenamedWhole(passage, tallies) || tokens.overlaps(reaches[passage]))) {
                holding->second.ranges.push_back(tokens);
            }
        });
        for (auto& [passage, holding] : holdings) {
            holding.ranges = joined(std::move(holding.ranges));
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
    std::vector<Piece> spelt;
    std::vector<Piece> shapes;
    for (std::uint32_t index = 0; index < passages.size(); ++index) {
        const SharedPassage& shared = passages[index];
        const std::size_t file = std::ranges::lower_bound(owners, shared.example, {}, &FileOwner::submission) -
                                 owners.begin() + shared.passage.file.value;
        addPieces({index, file, shared.passage.tokens}, files[file]->tokens.code, speltCutting, spelt);
        addPieces({index, file, shared.passage.tokens}, files[file]->tokens.code, shapeCutting, shapes);
    }
    Searches searches{searchUnchanged(spelt, passages.size(), files, control),
                      searchRenamed(shapes, passages.size(), coded.mpm(control), control)};
    searches.unchanged.dropRarePieces(passages, owners);
    searches.renamed.dropRarePieces(passages, owners);

    std::vector<std::map<std::uint32_t, Holding>> byFile(files.size());
    std::vector<Searches::Tallies> tallies(control.workerCount());
    parallelFor(files.size(), control, Stage::Searching,
                [&](Task task) { byFile[task.index] = searches.holdingsIn(task.index, tallies[task.worker]); });
    std::vector<std::vector<Holding>> holdings(passages.size());
    for (std::size_t file = 0; file < files.size(); ++file) {
        for (auto& [passage, holding] : byFile[file]) {
            holdings[passage].emplace_back(std::move(holding)).owner = owners[file];
        }
    }
    return holdings;
}

} // namespace kindred
