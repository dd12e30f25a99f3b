#include "ingest/layout/rules.h"

#include "base/lists.h"
#include "ingest/layout/attempt_names.h"
#include "ingest/layout/folder_kind.h"
#include "ingest/layout/likeness.h"
#include "ingest/layout/names.h"
#include "ingest/layout/platforms.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <array>

namespace kindred::ingest {
namespace {

bool allAre(const Nodes& nodes, bool (*test)(std::string_view)) {
    return std::ranges::all_of(nodes, [&](const Node* node) { return node->isFolder() && test(node->stem()); });
}

bool mayHoldStudents(const Node* folder) {
    const FolderKind kind = folderKindOf(*folder);
    return kind == FolderKind::Class || (kind == FolderKind::Unsure && !filesNameEachOther(*folder));
}

bool areTasks(const Nodes& candidates) {
    return candidates.size() > 1 && allAre(candidates, namesTask) && std::ranges::all_of(candidates, mayHoldStudents);
}

/// Whether entries of one name in two folders answer the same task: they use that name in their code, or are more alike
/// than neighbours in one folder are.
bool entriesAreTasks(const Node& first, const Node& second) {
    constexpr std::size_t mostLooks = 12;
    std::vector<Glimpse> seen;
    double across = 0;
    double within = 0;
    for (const Node* entry : candidatesIn(first)) {
        if (const Node* twin = second.child(entry->name); twin != nullptr && seen.size() < mostLooks) {
            const Glimpse& own = seen.emplace_back(*entry);
            across += own.shareIn(Glimpse(*twin));
            within += seen.size() > 1 ? own.shareIn(seen[seen.size() - 2]) : 0;
        }
    }
    const auto looks = static_cast<double>(seen.size());
    return std::ranges::count_if(seen, &Glimpse::namesItself) * 3 > std::ssize(seen) ||
           across > 2 * within + looks / 10;
}

/// "rain/ana.py" and "wind/ana.py" could as well be "ana/rain.py" and "ana/wind.py". A class has more students than
/// tasks, and far more unless the names look like people's.
bool holdSameStudents(const Nodes& folders, bool namedLikePeople) {
    constexpr std::size_t smallestClass = 3;
    const auto isLarge = [&](const Node* folder) { return folder->children.size() >= folders.size(); };
    const auto isAnybodys = [](const Node* entry) { return entry->stem().size() < 3 || namesNobody(entry->stem()); };
    if (folders.size() < 2 || !std::ranges::any_of(folders, isLarge) || allAre(folders, namesCohort)) {
        return false;
    }
    const Node& largest = *std::ranges::max(folders, {}, [](const Node* folder) { return folder->children.size(); });
    const Nodes entries = candidatesIn(largest);
    const bool outerPeople = allAre(folders, namesPerson);
    const bool fits = namedLikePeople ? listsPeople(largest) && !outerPeople &&
                                            entries.size() >= std::max(smallestClass, folders.size())
                                      : entries.size() > 2 * folders.size() && (!outerPeople || listsPeople(largest));
    return fits && std::ranges::none_of(entries, isAnybodys) && std::ranges::all_of(folders, mayHoldStudents) &&
           std::ranges::count(recurrences(folders), Recurrence::Few) * 4 < std::ssize(folders) &&
           !filesNameEachOther(largest) &&
           !entriesAreTasks(largest, folders[0] == &largest ? *folders[1] : *folders[0]);
}

bool holdSamePeople(const Nodes& folders) {
    return holdSameStudents(folders, true);
}

bool holdSameNames(const Nodes& folders) {
    return holdSameStudents(folders, false);
}

/// A day may have only one student. But folders named for the minute of hand-in each hold one student's files, and
/// those that lie months apart are terms.
bool areAttempts(const Nodes& candidates) {
    using namespace std::chrono;
    constexpr days longestAssignment(120);
    const auto isRound = [&](const Node* folder) {
        const std::optional<Attempt> attempt = attemptNamedBy(*folder);
        const std::optional<Attempt> first = attemptNamedBy(*candidates.front());
        if (!attempt || !first) {
            return false;
        }
        const sys_seconds time = attempt->time.value_or(sys_seconds());
        return abs(time - first->time.value_or(sys_seconds())) < longestAssignment &&
               (time == floor<days>(time) || listsPeople(*folder)) &&
               countNamed(candidatesIn(*folder), namesPartOfProject) == 0;
    };
    return candidates.size() > 1 && std::ranges::all_of(candidates, isRound) &&
           std::ranges::any_of(candidates, mayHoldStudents);
}

/// A name that only may be a term's needs a class inside, and other terms beside it.
bool areTerms(const Nodes& candidates) {
    const auto isTerm = [&](const Node* entry) {
        const auto isPart = [](std::string_view name) { return namesTask(name) || namesPartOfProject(name); };
        return isTermOfStudents(*entry) ||
               (candidates.size() > 1 && mayNameTerm(entry->stem()) && folderKindOf(*entry) == FolderKind::Class &&
                countNamed(candidatesIn(*entry), isPart) == 0);
    };
    if (candidates.empty() || !std::ranges::all_of(candidates, isTerm)) {
        return false;
    }
    // Students "s21" and "s22" would have the same folders.
    return allAre(candidates, namesTerm) || std::ranges::count(recurrences(candidates), Recurrence::All) == 0;
}

bool areSections(const Nodes& candidates) {
    const auto isSection = [&](const Node* node) {
        // "Group 1" may as well be a team, with a file from each member.
        const bool team = namesTeam(node->name) || (candidates.size() > 2 && holdsYear(node->name));
        const FolderKind kind = folderKindOf(*node);
        return kind == FolderKind::Class || (kind == FolderKind::Unsure && !team && !filesNameEachOther(*node));
    };
    if (candidates.size() < 2 || !allAre(candidates, namesCohort) || !std::ranges::all_of(candidates, isSection)) {
        return false;
    }
    return allAre(candidates, holdsYear) ||
           std::ranges::count(recurrences(candidates), Recurrence::Few) == std::ssize(candidates);
}

/// A folder of students among other things: "late" within a class, or the class beside the teacher's scripts.
bool holdsStudents(const Node& entry, std::size_t others) {
    if (namesCohort(entry.stem()) && !holdsYear(entry.name) && !namesTeam(entry.name) && listsPeople(entry)) {
        return true;
    }
    // Read as a class, one student's padding would escape the limit on their code.
    const bool padded = std::ranges::count(entry.children, true, &Node::deflated) * 2 > std::ssize(entry.children);
    if (padded || !isAsLargeAsAClass(entry, others) || folderKindOf(entry) != FolderKind::Class) {
        return false;
    }
    // "CS101-02" is named like a person. So is a student, but their entries are files, or bear their name.
    const auto isSomeoneElse = [&](const Node* inner) {
        return inner->isFolder() && !contains(inner->name, entry.stem());
    };
    return !namesPerson(entry.stem()) ||
           (listsPeople(entry) && std::ranges::all_of(candidatesIn(entry), isSomeoneElse));
}

/// Those that hold students. Entries that recur in the folders beside them are the parts of a task.
Nodes classesAmong(const Nodes& candidates) {
    Nodes classes;
    std::vector<Recurrence> repeated;
    for (std::size_t at = 0; at < candidates.size(); ++at) {
        if (isDownload(*candidates[at]) || isTermOfStudents(*candidates[at])) {
            classes.push_back(candidates[at]);
        } else if (holdsStudents(*candidates[at], candidates.size() - 1)) {
            if (repeated.empty()) {
                repeated = recurrences(candidates);
            }
            if (repeated[at] == Recurrence::Few) {
                classes.push_back(candidates[at]);
            }
        }
    }
    return classes;
}

/// A sole folder is either around the class, or the only student.
bool isWrapper(const Node& only, const ClassFolder& folder) {
    const Nodes& entries = folder.entries;
    const FolderKind kind = folderKindOf(only);
    const bool person = namesPerson(only.stem());
    if (!only.isFolder() || kind == FolderKind::Class) {
        return only.isFolder() && (entries.size() == 1 || !person || listsPeople(only) || isDownload(only));
    }
    if (headCountOf(only) > 0 || isTermOfStudents(only)) {
        return true;
    }
    if (folder.hasOtherWork) {
        return kind == FolderKind::Unsure && !person && !filesNameEachOther(only);
    }
    const bool alone = std::ranges::none_of(entries, [&](const Node* entry) {
        return entry != &only && (person || entry->isFolder() || entry->type == FileType::Archive);
    });
    return kind != FolderKind::Project && alone;
}

Nodes wrapperIn(const ClassFolder& folder) {
    return folder.candidates.size() == 1 && isWrapper(*folder.candidates[0], folder) ? folder.candidates : Nodes();
}

bool isSoleClass(const Nodes& candidates) {
    return candidates.size() == 1 && folderKindOf(*candidates.front()) == FolderKind::Class;
}

/// All candidates but the teacher's code, if together they pass the test.
template <bool (*Test)(const Nodes&)>
Nodes allIf(const ClassFolder& folder) {
    const Nodes rest = filtered(folder.candidates, [](const Node* node) { return !namesTeachersCode(node->stem()); });
    return folder.candidates.size() > 1 && Test(rest) ? rest : Nodes();
}

Nodes classesAmongStudents(const ClassFolder& folder) {
    return folder.candidates.size() > 1 ? classesAmong(folder.candidates) : Nodes();
}

struct Rule {
    const char* name;
    InnerClasses::Role role;
    Nodes (*find)(const ClassFolder&);
    const char* doubt = "";
};

using enum InnerClasses::Role;

constexpr std::array rules{
    Rule{"", Sections, wrapperIn},
    Rule{"A class beside the teacher's code", Sections, allIf<isSoleClass>},
    Rule{"A folder per task", Tasks, allIf<areTasks>},
    Rule{"A folder per attempt", Attempts, allIf<areAttempts>},
    Rule{"A folder per term", Sections, allIf<areTerms>},
    Rule{"A folder per section or year", Sections, allIf<areSections>},
    Rule{"A folder per task", Tasks, allIf<holdSamePeople>},
    Rule{"A folder per task", Tasks, allIf<holdSameNames>,
         "its folders were read as tasks, since each holds the same many names; if they are the students, set the "
         "student level"},
    Rule{"Folders of further students", Sections, classesAmongStudents},
};

bool mayBeClass(const Node& entry, std::size_t others) {
    return entry.codeFiles > 0 && isAsLargeAsAClass(entry, others) &&
           (!namesPerson(entry.stem()) || candidatesIn(entry).size() > largestTeam) &&
           folderKindOf(entry) <= FolderKind::Unsure && !filesNameEachOther(entry);
}

/// "Gruppe A" and "Gruppe B": folders that share their first word, in whatever language, and each hold a few entries.
bool mayBeSections(const Nodes& entries) {
    constexpr std::size_t smallestSection = 3;
    const auto firstWordOf = [](const Node* entry) {
        return entry->stem().substr(0, entry->stem().find_first_of(" _-0123456789"));
    };
    const Nodes folders = filtered(entries, &Node::isFolderOfCode);
    if (folders.size() < 2) {
        return false;
    }
    const std::string_view word = firstWordOf(folders.front());
    return word.size() > 2 && !namesPerson(word) && std::ranges::all_of(folders, [&](const Node* folder) {
               return firstWordOf(folder) == word && candidatesIn(*folder).size() >= smallestSection &&
                      folderKindOf(*folder) <= FolderKind::Unsure && !filesNameEachOther(*folder);
           });
}

} // namespace

InnerClasses findInnerClasses(const ClassFolder& folder) {
    for (const Rule& rule : rules) {
        if (Nodes found = rule.find(folder); !found.empty()) {
            // Downloads named "lab1" and "lab2" are tasks, whichever rule found them.
            const bool tasks = found.size() > 1 && allAre(found, namesTask);
            return {tr(rule.name), tasks ? Tasks : rule.role, std::move(found), tr(rule.doubt)};
        }
    }
    return {};
}

Nodes doubtfulStudents(const Nodes& entries) {
    const bool sections = mayBeSections(entries);
    const auto isLarge = [&](const Node* entry) { return isAsLargeAsAClass(*entry, entries.size() - 1); };
    if (entries.size() < 2 || (!sections && std::ranges::none_of(entries, isLarge))) {
        return {};
    }
    const std::vector<Recurrence> repeated = recurrences(entries);
    Nodes doubtful;
    for (std::size_t at = 0; at < entries.size(); ++at) {
        const Node& entry = *entries[at];
        if (((sections && entry.isFolderOfCode()) || mayBeClass(entry, entries.size() - 1)) &&
            (repeated[at] == Recurrence::Few || listsPeople(entry))) {
            doubtful.push_back(&entry);
        }
    }
    return doubtful;
}

bool looksLikeOneProject(const Node& folder) {
    const FolderKind kind = folderKindOf(folder);
    if (kind <= FolderKind::Unsure) {
        return kind == FolderKind::Unsure && filesNameEachOther(folder);
    }
    return classesAmong(candidatesIn(folder)).empty();
}

} // namespace kindred::ingest
