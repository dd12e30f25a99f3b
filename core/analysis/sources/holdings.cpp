#include "analysis/sources/holdings.h"

#include "analysis/code/own_code.h"
#include "match/mpm.h"
#include "match/sbi.h"

#include <map>
#include <optional>
#include <utility>

namespace kindred {
namespace {

constexpr std::uint32_t shortestPiece = 14;    // Tokens. An edit hides about so many on either side.
constexpr std::uint32_t longestStatement = 24; // A longer one is cut.
/// A piece that more passages have is an idiom, and stands for the first of them only.
constexpr std::size_t mostPassagesOfPiece = 8;

constexpr float leastUnchanged = 0.25F;      // Of a passage, to hold any of it.
constexpr std::uint32_t enoughUnchanged = 8; // Pieces, which do the same in a long passage.
constexpr float leastRenamed = 0.7F;         // More, since unrelated code has some of the same shapes.

struct Piece {
    std::uint32_t passage = 0;
    std::size_t file = 0; ///< Among the class's.
    TokenRange tokens;
};

/// One from the start of each statement.
void addPieces(Piece whole, std::span<const Token> code, std::vector<Piece>& pieces) {
    // The sample starts and ends some way inside what is shared.
    whole.tokens =
        inWholeStatements({whole.tokens.begin - std::min(whole.tokens.begin, shortestPiece),
                           std::min(whole.tokens.end + shortestPiece, static_cast<std::uint32_t>(code.size()))},
                          code);
    std::vector<std::uint32_t> cuts{whole.tokens.begin};
    for (std::uint32_t at = whole.tokens.begin + 1; at <= whole.tokens.end; ++at) {
        if (at == whole.tokens.end || code[at].startsStatement || at - cuts.back() == longestStatement) {
            cuts.push_back(at);
        }
    }
    for (auto begin = cuts.begin(), end = begin; end != cuts.end(); ++begin) {
        end = std::lower_bound(begin, cuts.end(), *begin + shortestPiece);
        if (end != cuts.end()) {
            pieces.push_back({whole.passage, whole.file, {*begin, *end}});
        }
    }
    // The last statements are too short for a piece of their own.
    if (const auto last = std::ranges::upper_bound(cuts, whole.tokens.end - shortestPiece); last != cuts.begin()) {
        pieces.push_back({whole.passage, whole.file, {*(last - 1), whole.tokens.end}});
    }
}

/// What one file has of one passage, by one engine.
struct Found {
    std::uint32_t pieces = 0; ///< Different ones.
    std::vector<TokenRange> ranges;
};

/// The different pieces in one form, and where an engine found them.
class PieceSearch {
public:
    PieceSearch(std::size_t passages, std::size_t files) : hits_(files), wanted_(passages) {}

    /// Returns whether it is a new pattern.
    bool add(const Piece& piece, std::uint64_t hash) {
        const WordNumber number = numbers_.add(hash);
        const bool isNew = number == patterns_.size();
        if (isNew) {
            patterns_.push_back({.length = piece.tokens.size()});
        }
        std::vector<std::uint32_t>& passages = patterns_[number].passages;
        if (passages.size() < mostPassagesOfPiece && (passages.empty() || passages.back() != piece.passage)) {
            passages.push_back(piece.passage);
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

    std::uint32_t piecesOf(std::uint32_t passage) const { return wanted_[passage]; }

    float shareOf(std::uint32_t passage, const Found& found) const {
        return static_cast<float>(found.pieces) / static_cast<float>(std::max(wanted_[passage], 1U));
    }

    /// By passage.
    std::map<std::uint32_t, Found> foundIn(std::size_t file) const {
        std::map<std::uint32_t, Found> found;
        Vocabulary<std::uint32_t> seen;
        for (const Hit hit : hits_[file]) {
            const std::uint32_t known = seen.size();
            const bool isFirst = seen.add(hit.pattern.value) == known;
            const Pattern& pattern = patterns_[hit.pattern.value];
            const auto begin = static_cast<std::uint32_t>(hit.position);
            for (const std::uint32_t passage : pattern.passages) {
                Found& ofPassage = found[passage];
                ofPassage.pieces += isFirst ? 1 : 0;
                ofPassage.ranges.push_back({begin, begin + pattern.length});
            }
        }
        return found;
    }

private:
    struct Pattern {
        std::uint32_t length = 0;
        std::vector<std::uint32_t> passages;
    };

    Vocabulary<std::uint64_t> numbers_;
    std::vector<Pattern> patterns_;
    std::vector<std::vector<Hit>> hits_; ///< By file.
    std::vector<std::uint32_t> wanted_;  ///< By passage, how many pieces stand for it.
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

    std::optional<Holding> holdingOf(std::uint32_t passage, const Found& asWritten, const Found& asRenamed) const {
        // Tables and style sheets repeat a few shapes, which any others have too.
        const bool hasOwnShape = renamed.piecesOf(passage) * 3 >= unchanged.piecesOf(passage) * 2;
        const float share = unchanged.shareOf(passage, asWritten);
        const float shareRenamed = renamed.shareOf(passage, asRenamed);
        const bool isRenamedWhole = hasOwnShape && shareRenamed >= leastRenamed;
        Holding holding{.ranges = asWritten.ranges, .share = share, .isUnchanged = share >= leastUnchanged};
        if (isRenamedWhole) {
            // Other names leave next to no piece as it was. Other values, or a project's name, leave many.
            holding.ranges.insert(holding.ranges.end(), asRenamed.ranges.begin(), asRenamed.ranges.end());
            holding.share = std::max(share, shareRenamed);
        } else if (holding.isUnchanged || asWritten.pieces >= enoughUnchanged) {
            holding.isUnchanged = true;
            // Amid the rest, a piece with another name in it is the passage's all the same: a project's name, say.
            const TokenRange whole{asWritten.ranges.front().begin, asWritten.ranges.back().end};
            std::ranges::copy_if(asRenamed.ranges, std::back_inserter(holding.ranges),
                                 [whole](TokenRange range) { return range.overlaps(whole); });
        } else {
            return std::nullopt;
        }
        holding.ranges = joined(std::move(holding.ranges));
        return holding;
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
    std::vector<Piece> pieces;
    for (std::uint32_t index = 0; index < passages.size(); ++index) {
        const SharedPassage& shared = passages[index];
        const std::size_t file = std::ranges::lower_bound(owners, shared.example, {}, &FileOwner::submission) -
                                 owners.begin() + shared.passage.file.value;
        addPieces({index, file, shared.passage.tokens}, files[file]->tokens.code, pieces);
    }
    Searches searches{searchUnchanged(pieces, passages.size(), files, control),
                      searchRenamed(pieces, passages.size(), coded.mpm(control), control)};
    searches.unchanged.dropRarePieces(passages, owners);
    searches.renamed.dropRarePieces(passages, owners);

    std::vector<std::map<std::uint32_t, Holding>> byFile(files.size());
    parallelFor(files.size(), control, Stage::Searching, [&](Task task) {
        std::map<std::uint32_t, Found> asWritten = searches.unchanged.foundIn(task.index);
        std::map<std::uint32_t, Found> asRenamed = searches.renamed.foundIn(task.index);
        for (const auto& [passage, found] : asWritten) {
            asRenamed.try_emplace(passage);
        }
        for (const auto& [passage, found] : asRenamed) {
            if (std::optional<Holding> holding = searches.holdingOf(passage, asWritten[passage], found)) {
                holding->owner = owners[task.index];
                byFile[task.index][passage] = std::move(*holding);
            }
        }
    });
    std::vector<std::vector<Holding>> holdings(passages.size());
    for (std::map<std::uint32_t, Holding>& ofFile : byFile) {
        for (auto& [passage, holding] : ofFile) {
            holdings[passage].push_back(std::move(holding));
        }
    }
    return holdings;
}

} // namespace kindred
