#include "analysis/evidence/telltales.h"

#include "analysis/code/name_roles.h"
#include "analysis/code/oddities.h"
#include "analysis/code/ordinary_names.h"
#include "analysis/code/own_code.h"
#include "analysis/code/words.h"

#include <algorithm>
#include <map>
#include <utility>

namespace kindred {
namespace {

using Kind = Telltale::Kind;

/// As many as fit beside a pair's summary, and few enough of one kind to leave room for the others.
constexpr std::size_t mostTelltales = 12;
constexpr std::size_t mostOfOneKind = 4;
/// The task sets many names and messages, and only this many other submissions can show which.
constexpr std::size_t fewestOthers = 3;

/// Something that may prove a telltale. Each longer word of a comment or string is one, as a possible misspelling.
struct Detail {
    std::uint64_t key = 0;
    Kind kind = Kind::Comment;
    Telltale::Place place;
    Symbol name = 0;
    std::string_view mistake;
    bool mayTell = true;
};

std::uint64_t keyOf(Kind kind, std::uint64_t hash) {
    return combine(hash, static_cast<std::uint64_t>(kind) + 1) | 1;
}

bool isOddNumber(std::string_view spelling) {
    // Fewer would let in 100, 0.5 and 1e9, which everyone writes.
    constexpr std::ptrdiff_t fewestDigits = 3;
    return std::ranges::count_if(spelling, [](char digit) { return digit >= '1' && digit <= '9'; }) >= fewestDigits;
}

/// Calls `visit` for everything in the file that could give a copy away, as often as it occurs.
template <class Visit>
void forEachDetail(const MaskedFile& masked, FileId id, const NameRoles& roles, Visit visit) {
    // Shorter ones, such as `temp` and "done", are shared by chance.
    constexpr std::uint32_t shortestName = 5;
    constexpr std::uint32_t shortestWord = 5;
    constexpr std::uint32_t fewestLetters = 8;
    const SourceFile& file = *masked.file;
    const auto visitText = [&](const Token& token, Kind kind) {
        std::uint64_t hash = 0;
        std::uint32_t letters = 0;
        forEachWord(file.text, token.bytes(), [&](Word word) {
            hash = combine(hash, word.hash);
            letters += word.bytes.size();
            if (word.bytes.size() >= shortestWord) {
                visit(Detail{keyOf(Kind::Misspelling, word.hash), Kind::Misspelling, {id, word.bytes}});
            }
        });
        if (letters >= fewestLetters) {
            // "Student 8" and "Student 9" are not one text.
            for (const char byte : token.spelling(file.text)) {
                hash = byte >= '0' && byte <= '9' ? combine(hash, static_cast<std::uint64_t>(byte)) : hash;
            }
            visit(Detail{keyOf(kind, hash), kind, {id, token.bytes()}});
        }
    };
    for (const Token& token : file.tokens.aside) {
        if (token.kind == TokenKind::Comment && !isLicence(token.spelling(file.text))) {
            visitText(token, Kind::Comment);
        }
    }
    std::vector<Token> buffer;
    const std::span<const Token> own = ownTokens(masked, buffer);
    for (const Oddity& oddity : odditiesIn(file, own, roles)) {
        visit(Detail{keyOf(Kind::Mistake, oddity.key), Kind::Mistake, {id, oddity.bytes}, 0, oddity.what});
    }
    for (const Token& token : own) {
        if (token.kind == TokenKind::Identifier && token.length >= shortestName) {
            visit(Detail{
                keyOf(Kind::Name, hashName(token.spelling(file.text))), Kind::Name, {id, token.bytes()}, token.symbol});
        } else if (token.kind == TokenKind::String) {
            visitText(token, Kind::String);
        } else if (token.kind == TokenKind::Number && isOddNumber(token.spelling(file.text))) {
            visit(Detail{keyOf(Kind::Number, token.symbol), Kind::Number, {id, token.bytes()}});
        }
    }
}

/// The first occurrence of each detail, in order.
std::vector<Detail> detailsOf(const Side& side) {
    std::vector<Detail> details;
    Vocabulary<std::uint64_t> seen;
    const NameRoles roles(side);
    for (std::size_t index = 0; index < side.size(); ++index) {
        const std::string_view text = side[index].file->text;
        forEachDetail(side[index], FileId(index), roles, [&](const Detail& detail) {
            if (seen.add(detail.key) == details.size()) {
                // Using the same library function or type tells nothing, though it counts as having the name.
                details.emplace_back(detail).mayTell =
                    detail.kind != Kind::Name ||
                    (roles[detail.name].isDeclared() &&
                     !isOrdinaryName(text.substr(detail.place.bytes.begin, detail.place.bytes.size())));
            }
        });
    }
    return details;
}

/// A long text is less likely to be chance, and a comment is freer than code. A misspelling is short but telling.
double weightOf(Kind kind, const std::string& text) {
    constexpr std::size_t enoughLength = 60;
    const std::size_t length = kind == Kind::Misspelling ? enoughLength / 2 : std::min(text.size(), enoughLength);
    if (kind == Kind::Mistake) {
        return 16 * enoughLength; // Before all else, even if a few more have it.
    }
    return static_cast<double>(length) * (kind == Kind::Comment ? 2 : 1);
}

/// A telltale, if it passes the checks that are too slow to make of them all.
template <class Found>
struct Prospect {
    Found found;
    Detail detail;
    double strength = 0;
};

template <class Found, class Check>
std::vector<Found> mostTelling(std::vector<Prospect<Found>> prospects, Check passes) {
    std::ranges::stable_sort(prospects, std::greater{}, &Prospect<Found>::strength);
    std::vector<Found> best;
    for (Prospect<Found>& each : prospects) {
        if (best.size() < mostTelltales &&
            std::cmp_less(std::ranges::count(best, each.found.kind, &Found::kind), mostOfOneKind) && passes(each)) {
            best.push_back(std::move(each.found));
        }
    }
    return best;
}

} // namespace

struct TelltaleIndex::Counts {
    std::vector<Side> sides;
    Vocabulary<std::uint64_t> keys;
    std::vector<std::uint32_t> holders;           ///< By the number of a key.
    std::vector<std::vector<Detail>> rareDetails; ///< By submission, then by key: those that a few others have too.
    std::uint32_t mostHolders = 0;

    std::uint32_t holdersOf(std::uint64_t key) const {
        const WordNumber number = keys.find(key);
        return number == noWord ? 0 : holders[number];
    }

    void addHolders(std::uint64_t key, std::uint32_t count) {
        const WordNumber number = keys.add(key);
        (number < holders.size() ? holders[number] : holders.emplace_back()) += count;
    }

    std::string textOf(SubmissionId holder, const Detail& detail) const {
        const std::string& text = sides[holder.value][detail.place.file.value].file->text;
        return text.substr(detail.place.bytes.begin, detail.place.bytes.size());
    }

    /// Of the rare words, only those that are misspelt tell anything.
    bool tells(const Detail& detail, const std::string& text) const {
        constexpr std::size_t longestWord = 30;
        return detail.kind != Kind::Misspelling ||
               (text.size() <= longestWord && isMisspelt(text, holdersOf(detail.key)));
    }

    /// The class is the dictionary: a rare word is misspelt if a letter more or less, or two swapped, makes a usual
    /// one.
    bool isMisspelt(const std::string& word, std::uint32_t wordHolders) const {
        const std::string_view whole = word;
        std::string other;
        std::vector<std::uint64_t> neighbours;
        const auto addNeighbour = [&](std::size_t at, std::size_t dropped, std::initializer_list<char> added) {
            other.assign(whole.substr(0, at)).append(added).append(whole.substr(at + dropped));
            keys.expect(neighbours.emplace_back(keyOf(Kind::Misspelling, hashWord(other))));
        };
        // The last letters are left alone, since they differ between the forms of one word.
        for (std::size_t at = 1; at + 1 < word.size(); ++at) {
            addNeighbour(at, 2, {word[at + 1], word[at]});
            addNeighbour(at, 1, {});
            for (char letter = 'a'; letter <= 'z'; ++letter) {
                addNeighbour(at, 0, {letter});
            }
        }
        return std::ranges::any_of(neighbours, [&](std::uint64_t key) { return holdersOf(key) > 2 * wordHolders; });
    }
};

TelltaleIndex::TelltaleIndex(const Analysis& analysis, const Control& control) {
    const auto counts = std::make_shared<Counts>(Counts{analysis.sides});
    const std::size_t size = analysis.sides.size();
    // From two in a small class to six in a large one, where more share a detail by chance.
    counts->mostHolders =
        static_cast<std::uint32_t>(std::clamp<std::size_t>(size / 4, 2, 3) + std::min<std::size_t>(size / 100, 3));
    std::vector<std::vector<Detail>>& details = counts->rareDetails;
    details.resize(size);
    parallelFor(size, control, Stage::Indexing,
                [&](Task task) { details[task.index] = detailsOf(analysis.sides[task.index]); });
    for (const std::vector<Detail>& own : details) {
        control.checkpoint();
        for (const Detail& detail : own) {
            counts->addHolders(detail.key, 1);
        }
    }
    // Everyone was given what the starter has, whether they kept it or not.
    for (const Detail& detail : detailsOf(unmasked(analysis.cohort->starter))) {
        counts->addHolders(detail.key, static_cast<std::uint32_t>(size) + counts->mostHolders);
    }
    parallelFor(size, control, Stage::Indexing, [&](Task task) {
        std::erase_if(details[task.index], [&](const Detail& detail) {
            const std::uint32_t holders = counts->holdersOf(detail.key);
            const bool mayBeSet = size < 2 + fewestOthers && detail.kind != Kind::Comment;
            return holders < 2 || holders > counts->mostHolders || mayBeSet || !detail.mayTell;
        });
        details[task.index].shrink_to_fit();
        std::ranges::sort(details[task.index], {}, &Detail::key);
    });
    counts_ = counts;
}

std::vector<Telltale> TelltaleIndex::sharedBy(SubmissionId a, SubmissionId b) const {
    std::vector<Prospect<Telltale>> prospects;
    const std::vector<Detail>& ofB = counts_->rareDetails[b.value];
    for (const Detail& detail : counts_->rareDetails[a.value]) {
        const auto other = std::ranges::lower_bound(ofB, detail.key, {}, &Detail::key);
        if (other == ofB.end() || other->key != detail.key) {
            continue;
        }
        const std::string text = counts_->textOf(a, detail);
        const std::uint32_t holders = counts_->holdersOf(detail.key);
        const std::string ofOther = detail.kind == Kind::Name ? counts_->textOf(b, *other) : text;
        prospects.push_back({{detail.kind, text, holders, detail.place, other->place, counts_->sides.size() > 2,
                              detail.mistake, ofOther == text ? std::string() : ofOther},
                             detail,
                             weightOf(detail.kind, text) / (holders - 1)});
    }
    return mostTelling(std::move(prospects),
                       [&](const Prospect<Telltale>& each) { return counts_->tells(each.detail, each.found.text); });
}

std::vector<GroupTelltale> TelltaleIndex::sharedIn(std::span<const SubmissionId> members) const {
    struct Held {
        Detail first;
        std::vector<SubmissionId> holders;
    };
    std::map<std::uint64_t, Held> held;
    for (const SubmissionId member : members) {
        // All that a small group can have to itself is among the rare details.
        for (const Detail& detail : members.size() <= counts_->mostHolders ? counts_->rareDetails[member.value]
                                                                           : detailsOf(counts_->sides[member.value])) {
            if (const std::size_t count = counts_->holdersOf(detail.key);
                detail.mayTell && count >= 2 && count * 2 >= members.size() && count <= members.size()) {
                held.try_emplace(detail.key, Held{detail}).first->second.holders.push_back(member);
            }
        }
    }
    const bool hasClass = counts_->sides.size() >= members.size() + fewestOthers;
    std::vector<Prospect<GroupTelltale>> prospects;
    for (const auto& [key, each] : held) {
        if (each.holders.size() == counts_->holdersOf(key) && (hasClass || each.first.kind == Kind::Comment)) {
            const std::string text = counts_->textOf(each.holders.front(), each.first);
            prospects.push_back({{each.first.kind, text, each.holders, each.first.place, each.first.mistake},
                                 each.first,
                                 weightOf(each.first.kind, text) * static_cast<double>(each.holders.size())});
        }
    }
    return mostTelling(std::move(prospects), [&](const Prospect<GroupTelltale>& each) {
        return counts_->tells(each.detail, each.found.text);
    });
}

} // namespace kindred
