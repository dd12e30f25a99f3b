#include "exact_rivals.h"

#include <algorithm>
#include <cstring>
#include <memory>
#include <numeric>
#include <queue>
#include <stdexcept>

#ifdef KINDRED_HYPERSCAN
#include <hs/hs.h>
#endif

namespace kindred::bench {

Search standardBoyerMoore(Bytes text, std::span<const Bytes> patterns) {
    std::vector<std::boyer_moore_searcher<Bytes::iterator>> searchers;
    for (const Bytes pattern : patterns) {
        searchers.emplace_back(pattern.begin(), pattern.end());
    }
    return [text, searchers] {
        Tally tally;
        for (std::size_t pattern = 0; pattern < searchers.size(); ++pattern) {
            for (auto at = text.begin(); (at = searchers[pattern](at, text.end()).first) != text.end(); ++at) {
                tally.add(at - text.begin(), pattern);
            }
        }
        return tally;
    };
}

Search libraryMemmem(Bytes text, std::span<const Bytes> patterns) {
    return [text, patterns] {
        Tally tally;
        for (std::size_t pattern = 0; pattern < patterns.size(); ++pattern) {
            const Bytes needle = patterns[pattern];
            std::size_t from = 0;
            while (const void* at = memmem(text.data() + from, text.size() - from, needle.data(), needle.size())) {
                from = static_cast<const std::uint8_t*>(at) - text.data();
                tally.add(from++, pattern);
            }
        }
        return tally;
    };
}

// States are numbered by depth and stored as offsets of their rows, so the busy ones lie together, a step needs no
// multiplication, and one comparison tells a match.
Search ahoCorasick(Bytes text, std::span<const Bytes> patterns) {
    constexpr std::uint32_t row = 256;
    const std::size_t length = patterns[0].size();
    std::vector<std::uint32_t> next(row);
    std::vector<std::uint32_t> ends(patterns.size());
    for (std::size_t depth = 0; depth < length; ++depth) {
        for (std::size_t pattern = 0; pattern < patterns.size(); ++pattern) {
            const std::size_t edge = ends[pattern] + patterns[pattern][depth];
            if (next[edge] == 0) {
                next[edge] = static_cast<std::uint32_t>(next.size());
                next.resize(next.size() + row);
            }
            ends[pattern] = next[edge];
        }
    }
    std::vector<std::uint32_t> suffix(next.size() / row);
    for (std::uint32_t state = row; state < next.size(); state += row) {
        for (std::uint32_t letter = 0; letter < row; ++letter) {
            const std::uint32_t fallback = next[suffix[state / row] + letter];
            std::uint32_t& target = next[state + letter];
            (target == 0 ? target : suffix[target / row]) = fallback;
        }
    }
    return [text, length, next, firstEnd = ends[0]] {
        Tally tally;
        std::uint32_t state = 0;
        for (std::size_t i = 0; i < text.size(); ++i) {
            state = next[state + text[i]];
            if (state >= firstEnd) {
                tally.add(i + 1 - length, (state - firstEnd) / row);
            }
        }
        return tally;
    };
}

#ifdef KINDRED_HYPERSCAN

namespace {

class Hyperscan {
public:
    /// Its literal mode, or else the same literals as regular expressions with every byte escaped.
    Hyperscan(std::span<const Bytes> patterns, bool literalMode) : lengths_(patterns.size()) {
        std::vector<std::string> escaped(patterns.size());
        std::vector<const char*> sources(patterns.size());
        for (std::size_t i = 0; i < patterns.size(); ++i) {
            for (const std::uint8_t byte : patterns[i]) {
                constexpr std::string_view digits = "0123456789abcdef";
                escaped[i] += {'\\', 'x', digits[byte / 16], digits[byte % 16]};
            }
            sources[i] = literalMode ? reinterpret_cast<const char*>(patterns[i].data()) : escaped[i].c_str();
            lengths_[i] = patterns[i].size();
        }
        std::vector<unsigned> ids(patterns.size());
        std::iota(ids.begin(), ids.end(), 0);
        const std::vector<unsigned> flags(patterns.size());
        hs_database_t* database = nullptr;
        hs_compile_error_t* error = nullptr;
        hs_scratch_t* scratch = nullptr;
        const hs_error_t status = literalMode
                                      ? hs_compile_lit_multi(sources.data(), flags.data(), ids.data(), lengths_.data(),
                                                             ids.size(), HS_MODE_BLOCK, nullptr, &database, &error)
                                      : hs_compile_multi(sources.data(), flags.data(), ids.data(), ids.size(),
                                                         HS_MODE_BLOCK, nullptr, &database, &error);
        if (status != HS_SUCCESS || hs_alloc_scratch(database, &scratch) != HS_SUCCESS) {
            throw std::runtime_error(error != nullptr ? error->message : "Hyperscan has no scratch space");
        }
        database_.reset(database, hs_free_database);
        scratch_.reset(scratch, hs_free_scratch);
    }

    /// None if the scan fails.
    std::optional<Tally> scan(Bytes text) const {
        struct Context {
            const std::size_t* lengths;
            Tally tally;
        } context{lengths_.data()};
        const auto onHit = [](unsigned id, unsigned long long, unsigned long long end, unsigned, void* pointer) {
            auto* const self = static_cast<Context*>(pointer);
            self->tally.add(end - self->lengths[id], id);
            return 0;
        };
        const hs_error_t status = hs_scan(database_.get(), reinterpret_cast<const char*>(text.data()), text.size(), 0,
                                          scratch_.get(), onHit, &context);
        return status == HS_SUCCESS ? std::optional(context.tally) : std::nullopt;
    }

private:
    std::vector<std::size_t> lengths_;
    std::shared_ptr<hs_database_t> database_;
    std::shared_ptr<hs_scratch_t> scratch_;
};

} // namespace

std::optional<Runner> hyperscan(Bytes text, std::span<const Bytes> patterns) {
    const Hyperscan literals(patterns, true);
    // In version 5.4, literal mode stops with HS_UNKNOWN_ERROR on some sets of long literals.
    const bool works = literals.scan(text).has_value();
    return Runner{works ? "Hyperscan" : "Hyperscan (as expressions)",
                  [text, engine = works ? literals : Hyperscan(patterns, false)] { return engine.scan(text).value(); }};
}

#else

std::optional<Runner> hyperscan(Bytes, std::span<const Bytes>) {
    return {};
}

#endif

} // namespace kindred::bench
