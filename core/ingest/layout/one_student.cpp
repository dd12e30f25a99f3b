#include "ingest/layout/one_student.h"

#include "base/lists.h"
#include "ingest/layout/likeness.h"
#include "ingest/layout/names.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <map>

namespace kindred::ingest {
namespace {

/// The name's words in any order and case, without those that mark a copy or a version. Empty if that names nobody.
std::string bareNameOf(std::string_view name) {
    std::vector<std::string> words;
    std::string bare; // Numbers keep their order.
    bool afterMark = false;
    for (const std::string_view word : split(name, " _-.,(")) {
        const std::string plain = folded(word);
        const std::string_view letters = std::string_view(plain).substr(0, plain.find_first_of("0123456789"));
        const bool isCount = letters.empty() && plain.size() <= 2 && (afterMark || word.ends_with(')'));
        afterMark = (letters == "v" && plain != "v") || namesVersion(letters);
        if (isCount || afterMark) {
            continue;
        }
        if (letters.size() < plain.size()) {
            bare += plain + ' ';
        } else {
            words.push_back(plain);
        }
    }
    std::ranges::sort(words);
    for (const std::string& word : words) {
        bare += word + ' ';
    }
    return bare.size() < 3 || namesNobody(bare) ? std::string() : bare;
}

} // namespace

void joinRepeatedStudents(Layout& layout) {
    std::map<std::pair<std::string, std::string>, std::vector<Student*>> byName; // With their folder.
    for (Student& student : layout.students) {
        if (student.key.empty() && student.parts.size() == 1) {
            byName[{student.place, bareNameOf(student.name)}].push_back(&student);
        }
    }
    // "ana_2" is a second attempt only beside a bare "ana". Beside "ana_1" it may as well be a namesake.
    for (auto& [key, bearers] : byName) {
        const auto& [place, name] = key;
        const bool counted = name.size() > 2 && name[1] == ' ' && name.find_last_of("0123456789") == 0;
        if (const auto bare = counted ? byName.find({place, name.substr(2)}) : byName.end(); bare != byName.end()) {
            appendAll(bare->second, std::exchange(bearers, {}));
        }
    }
    for (auto& [key, bearers] : byName) {
        if (bearers.size() < 2 || key.second.empty()) {
            continue;
        }
        // The barest name is that of the first attempt.
        std::ranges::stable_sort(bearers, {}, [](const Student* student) { return student->name.size(); });
        Student& first = *bearers.front();
        const Glimpse work(*first.parts.front().node);
        for (Student* again : std::span(bearers).subspan(1)) {
            if (const Node& entry = *again->parts.front().node; work.isSameWorkAs(Glimpse(entry))) {
                layout.warnings.push_back(
                    {.path = entry.origin,
                     .reason = tr("read as a further attempt, since the name and the work are nearly the same; if "
                                  "these are two people, set the student level"),
                     .student = first.name,
                     .topic = Notice::Topic::UnclearLayout});
                again->parts.front().attempt.number = first.parts.size();
                first.takeIn(std::exchange(*again, {}));
            }
        }
    }
    std::erase_if(layout.students, [](const Student& student) { return student.id.empty(); });
}

} // namespace kindred::ingest
