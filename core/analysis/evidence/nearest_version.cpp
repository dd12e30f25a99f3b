#include "analysis/evidence/nearest_version.h"

#include "analysis/code/own_code.h"

#include <algorithm>

namespace kindred {

namespace {

Side maskedButFor(const Side& side, Passage passage) {
    MaskedFile file = side[passage.file.value];
    file.masked.push_back({0, passage.tokens.begin});
    file.masked.push_back({passage.tokens.end, static_cast<std::uint32_t>(file.file->tokens.code.size())});
    std::erase_if(file.masked, [](TokenRange range) { return range.empty(); });
    file.masked = joined(std::move(file.masked));
    return {file};
}

} // namespace

std::optional<NearestVersion> nearestVersionOf(const Analysis& analysis, const Rarities& rarities, const Pair& pair,
                                               const Match& match) {
    const std::optional<Nearest> nearest = rarities.spreadsOf(pair, {{match}}).front().nearest;
    if (!nearest) {
        return std::nullopt;
    }
    const HeldShare& holding = nearest->holding;
    // Half the usual shortest match, so that any doubt makes the third student look closer, and the pair less special.
    Alignment alignment = alignWork(maskedButFor(analysis.sides[pair.a.value], match.a),
                                    {analysis.sides[holding.submission.value][holding.file.value]},
                                    (analysis.settings.minTokens + 1) / 2);
    if (alignment.matches.empty()) {
        return std::nullopt;
    }
    Passage passage{holding.file, alignment.matches.front().b.tokens};
    for (Match& each : alignment.matches) {
        each.a.file = match.a.file;
        each.b.file = holding.file;
        passage.tokens = {std::min(passage.tokens.begin, each.b.tokens.begin),
                          std::max(passage.tokens.end, each.b.tokens.end)};
    }
    return NearestVersion{holding.submission,           passage,
                          std::move(alignment.matches), holding.share,
                          nearest->shareInPair,         static_cast<std::uint32_t>(rarities.unrelatedTo(pair))};
}

} // namespace kindred
