#include "ingest/layout/several_paths.h"

#include "base/lists.h"
#include "ingest/layout/folder_kind.h"
#include "ingest/layout/names.h"
#include "ingest/layout/platforms.h"

#include <algorithm>

namespace kindred::ingest {
namespace {

/// What the names alone say about one of several paths.
FolderKind kindAmongOthers(const Node& root, bool repeated, const NameSet& knownFileNames) {
    const FolderKind kind = folderKindOf(root);
    if (!root.isFolder() || headCountOf(root) > 0 || isDownload(root) || isTermOfStudents(root)) {
        return root.isFolder() ? FolderKind::Class : kind;
    }
    const Nodes candidates = candidatesIn(root);
    const bool cohort = namesCohort(root.stem()) || holdsYear(root.origin);
    if (candidates.size() == 1 && !namesPartOfProject(candidates[0]->stem()) && !namesPerson(root.stem()) &&
        (cohort || (namesPerson(candidates[0]->stem()) && !repeated))) {
        return FolderKind::Class; // Of one student.
    }
    if (kind == FolderKind::Project || (listsPeople(root) && !(repeated && namesPerson(root.stem())))) {
        return kind;
    }
    const std::size_t known =
        countIf(candidates, [&](const Node* node) { return node->isFile() && knownFileNames.contains(node->name); });
    if ((repeated && !cohort && !namesTask(root.origin)) || (known > 0 && known * 2 >= candidates.size())) {
        return FolderKind::LikelyProject;
    }
    if (kind == FolderKind::Unsure && (filesNameEachOther(root) || candidates.empty())) {
        return FolderKind::LikelyProject;
    }
    return kind == FolderKind::Unsure && cohort ? FolderKind::Class : kind;
}

} // namespace

std::vector<bool> areSingleStudents(const Nodes& roots, const NameSet& knownFileNames) {
    // Two classes may well share a name or two, but hardly three classes, or all their names.
    const Recurrence telling = roots.size() > 2 ? Recurrence::Most : Recurrence::All;
    const std::vector<Recurrence> repeated = recurrences(roots);
    std::vector<FolderKind> kinds;
    kinds.reserve(roots.size());
    for (std::size_t at = 0; at < roots.size(); ++at) {
        kinds.push_back(kindAmongOthers(*roots[at], repeated[at] >= telling, knownFileNames));
    }
    const auto classes = std::ranges::count(kinds, FolderKind::Class);
    const auto projects = std::ranges::count_if(kinds, [](FolderKind kind) { return kind > FolderKind::Unsure; });
    const bool allPeople = roots.size() > 1 && countNamed(roots, namesPerson) == roots.size();
    std::vector<bool> single;
    for (std::size_t at = 0; at < roots.size(); ++at) {
        // A small "class" among three times as many projects is one more project.
        const bool outvoted = projects >= 3 * classes && roots[at]->codeFiles > 0 &&
                              candidatesIn(*roots[at]).size() < 5 && !namesCohort(roots[at]->stem()) &&
                              !isDownload(*roots[at]) && !listsPeople(*roots[at]);
        single.push_back(kinds[at] == FolderKind::Class    ? outvoted
                         : kinds[at] == FolderKind::Unsure ? projects > classes || (allPeople && classes == 0)
                                                           : true);
    }
    return single;
}

} // namespace kindred::ingest
