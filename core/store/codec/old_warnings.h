#pragma once

#include "ingest/cohort.h"

#include <array>

namespace kindred::store {

/// Formats 1 and 2 store no topic. They were only ever written in English, so the wording of that time tells it.
inline void restoreTopics(std::vector<Notice>& warnings) {
    struct Wording {
        std::string_view start;
        std::string_view end;
        Notice::Topic topic;
    };
    using enum Notice::Topic;
    constexpr std::array wordings{
        Wording{"in a language that no other submission has", "", LoneLanguage},
        Wording{"starter code in a language that no submission has", "", IdleStarter},
        Wording{"the reference answer", "so it can match nobody", ForeignReference},
        Wording{"the reference answer", "", Reference},
        Wording{"may be one person", "", OnePerson},
    };
    for (Notice& warning : warnings) {
        for (const Wording& wording : wordings) {
            if (warning.reason.starts_with(wording.start) && warning.reason.ends_with(wording.end)) {
                warning.topic = wording.topic;
                break;
            }
        }
    }
}

} // namespace kindred::store
