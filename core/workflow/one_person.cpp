#include "workflow/one_person.h"

#include "ingest/layout/names.h"
#include "ingest/text/strings.h"
#include "store/phrase.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred {
namespace {

using namespace ingest;
using NameWords = std::set<std::string>;

/// "ana2" is "ana", but "s1234567" stays.
NameWords nameWordsOf(const Submission& submission) {
    NameWords words;
    for (std::string_view word : split(submission.name, " _-.,()[]/+#")) {
        const std::size_t letters = word.find_last_not_of("0123456789") + 1;
        const bool counted =
            letters >= 3 && word.size() - letters <= 2 && std::ranges::none_of(word.substr(0, letters), isDigit);
        words.insert(lowered(counted ? word.substr(0, letters) : word));
    }
    return words;
}

class Likeness {
public:
    explicit Likeness(const Cohort& cohort) : size_(cohort.submissions.size()) {
        for (const Submission& submission : cohort.submissions) {
            for (const std::string& word : nameWordsOf(submission)) {
                ++bearers_[word];
            }
        }
    }

    /// They share a word that few others have, and one of them has no other word that could be a name.
    bool suggestsOnePerson(const Submission& a, const Submission& b) const {
        if (a.reference || b.reference || (!a.aliases.empty() && !b.aliases.empty() && a.aliases != b.aliases)) {
            return false; // A platform or a roster has told them apart.
        }
        const NameWords wordsA = nameWordsOf(a);
        const NameWords wordsB = nameWordsOf(b);
        const auto addsNoName = [this](const NameWords& own, const NameWords& other) {
            return std::ranges::all_of(
                own, [&](const std::string& word) { return other.contains(word) || isDecoration(word); });
        };
        return std::ranges::any_of(
                   wordsA, [&](const std::string& word) { return wordsB.contains(word) && isPersonal(word); }) &&
               (addsNoName(wordsA, wordsB) || addsNoName(wordsB, wordsA));
    }

private:
    bool isPersonal(const std::string& word) const {
        constexpr std::size_t mostVersions = 12; // More bearers are a section or a term.
        const bool number = std::ranges::all_of(word, isDigit);
        const bool date = number && word.size() == 8 && word.starts_with("20") && word[4] <= '1' && word[6] <= '3';
        return word.size() >= (number ? 5 : 3) && !date && !namesVersion(word) && !namesNobody(word) &&
               bearers_.at(word) <= std::clamp<std::size_t>(size_ / 2, 2, mostVersions);
    }

    bool isDecoration(const std::string& word) const {
        return word.size() == 1 || std::ranges::any_of(word, isDigit) || namesVersion(word) || namesNobody(word) ||
               bearers_.at(word) >= std::max<std::size_t>(3, size_ / 4);
    }

    std::size_t size_;
    std::map<std::string, std::size_t> bearers_;
};

bool isOnePersonWarning(const Notice& warning) {
    return warning.topic == Notice::Topic::OnePerson;
}

} // namespace

Analysis withOnePersonWarnings(Analysis analysis) {
    constexpr std::size_t topPairs = 100;
    constexpr std::size_t mostWarnings = 20; // More say nothing new about the layout.
    const Cohort& cohort = *analysis.cohort;
    const Likeness likeness(cohort);
    std::vector<Notice> warnings;
    for (std::size_t at = 0; at < std::min(analysis.pairs.size(), topPairs) && warnings.size() < mostWarnings; ++at) {
        const Pair& pair = analysis.pairs[at];
        if (analysis.levelOf(pair) != Level::Usual && likeness.suggestsOnePerson(cohort[pair.a], cohort[pair.b])) {
            const QString path = phrase("%1 and %2", cohort[pair.a].id, cohort[pair.b].id);
            const QString reason = phrase("may be one person, as the names are nearly the same; if so, merge them in "
                                          "the window or give a student pattern");
            warnings.push_back(
                {.path = path.toStdString(), .reason = reason.toStdString(), .topic = Notice::Topic::OnePerson});
        }
    }
    if (!warnings.empty() || std::ranges::any_of(cohort.warnings, isOnePersonWarning)) {
        const auto warned = std::make_shared<Cohort>(cohort);
        std::erase_if(warned->warnings, isOnePersonWarning);
        warned->warnings.insert(warned->warnings.begin(), warnings.begin(), warnings.end());
        analysis.cohort = warned;
    }
    return analysis;
}

} // namespace kindred
