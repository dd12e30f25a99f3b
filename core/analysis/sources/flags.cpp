#include "analysis/sources/flags.h"

#include <algorithm>

namespace kindred {

HeldSources::HeldSources(const Analysis& analysis)
    : sources_(analysis.sources), counted_(analysis.cohort->submissions.size()) {
    std::vector<SourceId> order;
    for (SourceId id; id.value < sources_.size(); ++id.value) {
        if (sources_[id.value].status != SourceStatus::SetAside) {
            order.push_back(id);
        }
    }
    std::ranges::sort(order, std::greater{}, [this](SourceId id) {
        const Source& source = sources_[id.value];
        return std::tie(source.status, source.tokens, source.id);
    });
    for (const SourceId id : order) {
        for (const SubmissionId holder : sources_[id.value].holders) {
            counted_[holder.value].push_back(id);
        }
    }
}

bool HeldSources::holds(SubmissionId student, SourceId source) const {
    return std::ranges::binary_search(sources_[source.value].holders, student);
}

bool HeldSources::isForbidden(const Pair& pair) const {
    return std::ranges::any_of(counted_[pair.a.value], [&](SourceId id) {
        return sources_[id.value].status == SourceStatus::Counts && holds(pair.b, id);
    });
}

std::vector<Source> HeldSources::withFlagsOf(std::span<const Pair> pairs) const {
    std::vector<Source> sources(sources_.begin(), sources_.end());
    for (Source& source : sources) {
        source.flags = 0;
    }
    for (const Pair& pair : pairs) {
        const std::vector<SourceId>& own = counted_[pair.a.value];
        const auto shared =
            !pair.flagged ? own.end() : std::ranges::find_if(own, [&](SourceId id) { return holds(pair.b, id); });
        if (shared != own.end()) {
            Source& source = sources[shared->value];
            const std::uint32_t longest = pair.alignment ? pair.alignment->longestMatch : 0;
            source.flags += source.status == SourceStatus::Counts || source.tokens * 2 >= longest ? 1 : 0;
        }
    }
    std::ranges::sort(sources, std::greater{}, [](const Source& source) {
        return std::tuple(source.flags, source.holders.size() * source.tokens, std::string_view(source.id));
    });
    return sources;
}

} // namespace kindred
