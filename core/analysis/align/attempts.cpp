#include "analysis/align/attempts.h"

#include "analysis/code/own_code.h"
#include "base/lists.h"
#include "lex/shapes.h"
#include "match/vocabulary.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace kindred {
namespace {

/// "Task 1/attempt 2/main.c" is an attempt at "Task 1/main.c".
std::string withoutAttempt(std::string path) {
    constexpr std::string_view word = "attempt ";
    for (std::size_t begin = 0, end = 0; (end = path.find('/', begin)) != std::string::npos; begin = end + 1) {
        if (path.compare(begin, word.size(), word) == 0 &&
            path.find_first_not_of("0123456789", begin + word.size()) == end) {
            return path.erase(begin, end + 1 - begin);
        }
    }
    return path;
}

/// The file's different m-grams, of about a statement each.
std::vector<std::uint64_t> gramsOf(const MaskedFile& file) {
    constexpr std::uint32_t length = 12;
    std::vector<Token> buffer;
    std::vector<std::uint64_t> grams;
    hashGrams(encodeShapes(ownTokens(file, buffer)), length, grams);
    return distinct(std::move(grams));
}

} // namespace

Side withClosestAttempts(Side side, const Side& other) {
    if (std::ranges::none_of(side, [](const MaskedFile& file) { return file.file->superseded; })) {
        return side;
    }
    Vocabulary<std::uint64_t> grams;
    for (const MaskedFile& file : other) {
        std::ranges::for_each(gramsOf(file), [&grams](std::uint64_t gram) { grams.add(gram); });
    }
    struct Attempt {
        MaskedFile* file = nullptr;
        std::ptrdiff_t shared = 0;

        /// On a tie the latest wins; "attempt 10" is the longer path.
        auto order() const {
            const SourceFile& source = *file->file;
            return std::tuple(shared, !source.superseded, source.path.size(), std::string_view(source.path));
        }
    };
    std::map<std::string, Attempt> closest;
    for (MaskedFile& file : side) {
        Attempt attempt{&file,
                        std::ranges::count_if(gramsOf(file), [&](auto gram) { return grams.find(gram) != noWord; })};
        const auto [entry, isFirst] = closest.try_emplace(withoutAttempt(file.file->path), attempt);
        if (!isFirst) {
            if (attempt.order() > entry->second.order()) {
                std::swap(attempt, entry->second);
            }
            attempt.file->masked = {{0, static_cast<std::uint32_t>(attempt.file->file->tokens.code.size())}};
        }
    }
    return side;
}

} // namespace kindred
