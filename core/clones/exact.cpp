#include "clones/exact.h"

#include "base/lists.h"
#include "match/prev_encoding.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <map>

namespace kindred::clones {
namespace {

class ExactSearch {
public:
    explicit ExactSearch(const CodeBase& code) : code_(code), least_(code.settings().minTokens) {}

    /// Takes the next stretch of statements without a barrier.
    void add(Fragment stretch) {
        const std::span<const Token> tokens = code_.tokensOf(stretch);
        hashGrams(mapped(tokens, [](const Token& token) { return token.symbol & ~parameterBit; }), least_, hashes_);
        std::uint32_t copyEnd = 0;
        for (std::uint32_t offset = 0; offset < hashes_.size(); ++offset) {
            const WordNumber window =
                windows_.add(static_cast<std::uint32_t>((hashes_[offset] ^ code_.languageOf(stretch)) >> 32));
            if (window == earliest_.size()) {
                earliest_.push_back({stretch, offset});
            } else if (offset >= copyEnd) {
                copyEnd = offset + addCopy(earliest_[window], {stretch, offset});
            }
        }
    }

    std::vector<CloneClass> take() {
        std::vector<CloneClass> classes;
        for (auto& [original, instances] : copies_) {
            instances.insert(instances.begin(), {original});
            classes.push_back({.instances = std::move(instances)});
        }
        return classes;
    }

private:
    struct Place {
        Fragment stretch;
        std::uint32_t offset = 0; ///< In tokens.
    };

    Passage passageAt(Place place, std::uint32_t length) const {
        const Passage whole = code_.passageOf(place.stretch);
        return {whole.file, {whole.tokens.begin + place.offset, whole.tokens.begin + place.offset + length}};
    }

    /// Returns the length of the run from the two places, or 0 if it is too short.
    std::uint32_t addCopy(Place original, Place copy) {
        std::span<const Token> earlier = code_.tokensOf(original.stretch).subspan(original.offset);
        earlier = original.stretch == copy.stretch ? earlier.first(copy.offset - original.offset) : earlier;
        const auto end = std::ranges::mismatch(earlier, code_.tokensOf(copy.stretch).subspan(copy.offset), {},
                                               &Token::symbol, &Token::symbol)
                             .in1;
        const auto length = static_cast<std::uint32_t>(end - earlier.begin());
        if (length < least_) {
            return 0;
        }
        if (code_.isLongEnough(passageAt(original, length)) && code_.isLongEnough(passageAt(copy, length))) {
            copies_[passageAt(original, length)].push_back({passageAt(copy, length)});
        }
        return length;
    }

    const CodeBase& code_;
    std::uint32_t least_;
    std::vector<std::uint64_t> hashes_;
    Vocabulary<std::uint32_t> windows_;
    std::vector<Place> earliest_; ///< By WordNumber.
    std::map<Passage, std::vector<CloneInstance>> copies_;
};

} // namespace

std::vector<CloneClass> findExactCopies(const CodeBase& code, const Control& control) {
    ExactSearch search(code);
    for (std::uint32_t begin = 0, end = 0; end < code.statements().size(); ++end) {
        if (code[end].part == Statement::Part::Barrier) {
            control.checkpoint();
            search.add({begin, end});
            begin = end + 1;
        }
    }
    return search.take();
}

} // namespace kindred::clones
