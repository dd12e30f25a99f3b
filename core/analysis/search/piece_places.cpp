#include "analysis/search/piece_places.h"

#include "base/hash.h"
#include "lex/shapes.h"

#include <algorithm>
#include <utility>

namespace kindred {

namespace {

std::uint32_t enoughOf(std::uint32_t weight) {
    return weight - weight / 4;
}

} // namespace

struct PiecePlaces::Scratch {
    struct Occurrence {
        std::uint32_t position = 0;
        std::uint32_t piece = 0; ///< A position in Cut::pieces.
    };
    std::vector<Occurrence> occurrences;
    std::vector<std::uint32_t> inReach;
    std::vector<std::span<const Place>> unread; ///< By piece. Texts are tried in order, so these only shrink.
};

PiecePlaces::PiecePlaces(std::span<const FilePtr> files, std::span<const PassageQuery> passages, const Control& control)
    : cuts_(passages.size()) {
    search(files, cut(passages, control), control);
    parallelFor(cuts_.size(), control, Stage::Searching, [this](Task task) {
        std::vector<Piece>& pieces = cuts_[task.index].pieces;
        std::ranges::sort(pieces, {},
                          [this](const Piece& piece) { return std::pair(places_[piece.id].size(), piece.id); });
        std::size_t kept = 0;
        for (const Piece piece : pieces) {
            if (kept > 0 && pieces[kept - 1].id == piece.id) {
                pieces[kept - 1].weight += piece.weight;
            } else {
                pieces[kept++] = piece;
            }
        }
        pieces.resize(kept);
    });
}

PieceSet PiecePlaces::cut(std::span<const PassageQuery> passages, const Control& control) {
    std::vector<std::vector<PieceSet::Key>> keys(passages.size());
    parallelFor(passages.size(), control, Stage::Searching, [&](Task task) {
        const PassageQuery& passage = passages[task.index];
        Cut& cut = cuts_[task.index];
        cut.reach = passage.reach;
        for (const TokenRange run : passage.runs) {
            const std::vector<PrevCode> codes =
                encodeShapes(std::span(passage.file->tokens.code).subspan(run.begin, run.size()));
            // With so few lengths, a place in the class holds few different pieces, however many are asked about.
            const std::uint32_t length =
                run.size() >= PieceSet::longestPiece ? PieceSet::longestPiece : std::min(run.size(), shortPiece);
            cut.weight += run.size();
            for (std::uint32_t begin = 0; begin < run.size(); begin += length) {
                // The last piece reaches back into the one before it.
                keys[task.index].push_back(
                    PieceSet::keyOf(std::span(codes).subspan(std::min(begin, run.size() - length), length)));
                cut.pieces.push_back({.length = length, .weight = std::min(length, run.size() - begin)});
            }
        }
    });
    PieceSet pieces;
    for (std::size_t passage = 0; passage < passages.size(); ++passage) {
        control.checkpoint();
        for (std::size_t index = 0; index < keys[passage].size(); ++index) {
            cuts_[passage].pieces[index].id = pieces.add(keys[passage][index]);
        }
    }
    return pieces;
}

void PiecePlaces::search(std::span<const FilePtr> files, const PieceSet& pieces, const Control& control) {
    std::vector<std::vector<PieceSet::Occurrence>> byText(files.size());
    parallelFor(files.size(), control, Stage::Searching, [&](Task task) {
        pieces.findIn(files[task.index]->tokens.code, byText[task.index]);
        byText[task.index].shrink_to_fit();
    });
    places_ = Postings<Place>(pieces.size(), [&](auto post) {
        for (std::uint32_t text = 0; text < byText.size(); ++text) {
            control.checkpoint();
            for (const PieceSet::Occurrence each : byText[text]) {
                post(each.piece, Place{text, each.position});
            }
        }
    });
}

std::uint64_t PiecePlaces::fingerprint(std::size_t passage) const {
    std::uint64_t hash = scramble(cuts_[passage].reach);
    for (const Piece& piece : cuts_[passage].pieces) {
        hash = scramble(hash + (std::uint64_t{piece.id} << 32 | piece.weight));
    }
    return hash;
}

// A holder lacks a quarter at most, so it has much of the rarer half, whose lists are short.
std::vector<std::uint32_t> PiecePlaces::likelyTexts(const Cut& cut) const {
    struct Share {
        std::uint32_t text = 0;
        std::uint32_t weight = 0;
    };
    std::vector<Share> shares;
    std::vector<Share> merged;
    const std::uint32_t spare = cut.weight - enoughOf(cut.weight);
    std::uint32_t seen = 0;
    for (auto piece = cut.pieces.begin(); piece != cut.pieces.end() && seen <= std::min(2 * spare, cut.weight - 1);
         ++piece) {
        seen += piece->weight;
        merged.clear();
        const auto keep = [&](Share share) {
            if (share.weight + spare >= seen) {
                merged.push_back(share);
            }
        };
        auto share = shares.begin();
        std::optional<std::uint32_t> lastText;
        for (const Place place : places_[piece->id]) {
            if (std::exchange(lastText, place.text) == place.text) {
                continue;
            }
            for (; share != shares.end() && share->text < place.text; ++share) {
                keep(*share);
            }
            const bool isKnown = share != shares.end() && share->text == place.text;
            keep({place.text, piece->weight + (isKnown ? (share++)->weight : 0)});
        }
        std::for_each(share, shares.end(), keep);
        shares.swap(merged);
    }
    std::vector<std::uint32_t> texts(shares.size());
    std::ranges::transform(shares, texts.begin(), &Share::text);
    return texts;
}

std::optional<PiecePlaces::Found> PiecePlaces::findIn(const Cut& cut, std::uint32_t text, Scratch& scratch) const {
    auto& [occurrences, inReach, unread] = scratch;
    occurrences.clear();
    std::uint32_t possible = cut.weight;
    for (std::uint32_t piece = 0; piece < cut.pieces.size(); ++piece) {
        std::span<const Place>& places = unread[piece];
        std::size_t leap = 1;
        for (; leap < places.size() && places[leap].text < text; leap *= 2) {
            places = places.subspan(leap);
        }
        auto place = std::ranges::lower_bound(places.first(std::min(leap, places.size())), text, {}, &Place::text);
        const std::size_t before = occurrences.size();
        for (; place != places.end() && place->text == text; ++place) {
            occurrences.push_back({place->position, piece});
        }
        places = {place, places.end()};
        possible -= occurrences.size() == before ? cut.pieces[piece].weight : 0;
        if (possible < enoughOf(cut.weight)) {
            return std::nullopt;
        }
    }
    std::ranges::sort(occurrences, {}, [](Scratch::Occurrence each) { return std::pair(each.position, each.piece); });

    // The window with the most weight in it, and of those the shortest.
    inReach.assign(cut.pieces.size(), 0);
    const auto lastCopysWeight = [&](std::uint32_t index) {
        const Piece& piece = cut.pieces[index];
        const std::uint32_t earlier = std::min((scratch.inReach[index] - 1) * piece.length, piece.weight);
        return std::min(piece.length, piece.weight - earlier);
    };
    std::uint32_t weight = 0;
    std::uint32_t bestWeight = 0;
    TokenRange best;
    auto first = occurrences.begin();
    for (const Scratch::Occurrence last : occurrences) {
        ++inReach[last.piece];
        weight += lastCopysWeight(last.piece);
        for (; first->position + cut.reach < last.position || lastCopysWeight(first->piece) == 0; ++first) {
            weight -= lastCopysWeight(first->piece);
            --inReach[first->piece];
        }
        const TokenRange window{first->position, last.position + cut.pieces[last.piece].length};
        if (weight > bestWeight || (weight == bestWeight && window.size() < best.size())) {
            bestWeight = weight;
            best = window;
        }
    }
    return bestWeight >= enoughOf(cut.weight) ? std::optional(Found{text, best, bestWeight == cut.weight})
                                              : std::nullopt;
}

void PiecePlaces::find(std::size_t passage, const Filter& isWanted, const std::function<void(Found)>& take) const {
    Scratch scratch;
    for (const Piece& piece : cuts_[passage].pieces) {
        scratch.unread.push_back(places_[piece.id]);
    }
    for (const std::uint32_t text : likelyTexts(cuts_[passage])) {
        if (const std::optional<Found> found = isWanted(text) ? findIn(cuts_[passage], text, scratch) : std::nullopt) {
            take(*found);
        }
    }
}

} // namespace kindred
