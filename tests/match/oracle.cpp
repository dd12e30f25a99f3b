#include "oracle.h"

#include <algorithm>
#include <cctype>

namespace kindred::oracle {

namespace {

template <class Matches>
Hits findWith(const Word& text, const Words& patterns, Matches matches) {
    Hits hits;
    for (std::size_t position = 0; position < text.size(); ++position) {
        for (std::size_t index = 0; index < patterns.size(); ++index) {
            const Word& pattern = patterns[index];
            if (!pattern.empty() && pattern.size() <= text.size() - position &&
                matches(std::span(text).subspan(position, pattern.size()), pattern)) {
                hits.push_back({position, PatternId(index)});
            }
        }
    }
    return hits;
}

} // namespace

Hits findExact(const Word& text, const Words& patterns) {
    return findWith(text, patterns, std::ranges::equal);
}

bool matchUnderRenaming(std::span<const Symbol> a, std::span<const Symbol> b) {
    if (a.size() != b.size()) {
        return false;
    }
    std::vector<std::size_t> firstUses;
    for (std::size_t i = 0; i < a.size(); ++i) {
        if (!isParameter(a[i]) || !isParameter(b[i])) {
            if (a[i] != b[i]) {
                return false;
            }
            continue;
        }
        const auto use = std::ranges::find_if(firstUses, [&](std::size_t j) { return a[j] == a[i] || b[j] == b[i]; });
        if (use == firstUses.end()) {
            firstUses.push_back(i);
        } else if (a[*use] != a[i] || b[*use] != b[i]) {
            return false;
        }
    }
    return true;
}

Hits findRenamed(const Word& text, const Words& patterns) {
    return findWith(text, patterns, matchUnderRenaming);
}

Word parameterized(const std::string& text) {
    Word word;
    for (const unsigned char letter : text) {
        word.push_back(std::isalpha(letter) != 0 ? letter | parameterBit : letter);
    }
    return word;
}

Word fixed(const std::string& text) {
    Word word;
    for (const unsigned char letter : text) {
        word.push_back(letter);
    }
    return word;
}

Word bitsOf(const Word& bytes) {
    Word bits;
    for (const Symbol byte : bytes) {
        for (int shift = 7; shift >= 0; --shift) {
            bits.push_back(byte >> shift & 1);
        }
    }
    return bits;
}

Words allWords(const Word& alphabet, std::size_t shortest, std::size_t longest) {
    Words words(1);
    for (std::size_t stem = 0; words[stem].size() < longest; ++stem) {
        for (const Symbol letter : alphabet) {
            words.push_back(words[stem]);
            words.back().push_back(letter);
        }
    }
    std::erase_if(words, [shortest](const Word& word) { return word.size() < shortest; });
    return words;
}

Word randomWord(std::mt19937& random, const Word& alphabet, std::size_t length) {
    Word word(length);
    std::ranges::generate(word, [&] { return alphabet[random() % alphabet.size()]; });
    return word;
}

Word repetitiveWord(std::mt19937& random, const Word& alphabet, std::size_t length) {
    const Word period = randomWord(random, alphabet, 1 + random() % 5);
    Word word(length);
    for (std::size_t i = 0; i < length; ++i) {
        word[i] = random() % 200 == 0 ? alphabet[random() % alphabet.size()] : period[i % period.size()];
    }
    return word;
}

Words piecesOf(std::mt19937& random, const Word& text, std::size_t count, std::size_t shortest, std::size_t longest) {
    Words pieces;
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t length = std::min(shortest + random() % (longest - shortest + 1), text.size());
        const auto piece = std::span(text).subspan(random() % (text.size() - length + 1), length);
        pieces.emplace_back(piece.begin(), piece.end());
        if (i % 3 == 2) {
            const std::size_t changed = random() % length;
            pieces.back()[changed] = text[random() % text.size()];
        }
    }
    return pieces;
}

std::vector<std::span<const Symbol>> spansOf(const Words& words) {
    return {words.begin(), words.end()};
}

} // namespace kindred::oracle
