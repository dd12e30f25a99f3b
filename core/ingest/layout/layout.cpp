#include "ingest/layout/layout.h"

#include "ingest/layout/platforms.h"
#include "ingest/layout/shape.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

namespace kindred::ingest {
namespace {

constexpr std::size_t largestTeam = 9;

std::string placeOf(const Node& entry) {
    const std::size_t slash = entry.origin.rfind('/');
    return slash == std::string::npos ? std::string() : entry.origin.substr(0, slash);
}

Student plainStudent(const Node& entry) {
    return {.id = entry.name,
            .name = std::string(entry.stem()),
            .place = placeOf(entry),
            .parts = {{&entry, entry.isFolder() ? std::string() : entry.name}}};
}

/// The folder that an archive beside it was unpacked into.
const Node* unpackedTwin(const Node& folder, const Node& entry) {
    const Node* twin = entry.type == FileType::Archive ? folder.child(entry.stem()) : nullptr;
    return twin != nullptr && twin != &entry && twin->isFolder() && twin->codeFiles > 0 ? twin : nullptr;
}

bool isDownload(const Node& node) {
    if (!node.isFolder()) {
        return false;
    }
    if (const std::optional<Download> download = readDownload(node); download && download->headCount() > 1) {
        return true;
    }
    const Nodes holders = holdersOf(node);
    return holders.size() == 1 ? isDownload(*holders.front())
                               : lowered(node.stem()) == "submissions" && shapeOf(node) <= Shape::Unsure;
}

bool allAre(const Nodes& nodes, bool (*test)(std::string_view)) {
    return std::ranges::all_of(nodes, [&](const Node* node) { return node->isFolder() && test(node->stem()); });
}

bool listsPeople(const Node& folder) {
    const Nodes holders = holdersOf(folder);
    const auto people = std::ranges::count_if(holders, [](const Node* node) { return namesPerson(node->stem()); });
    return people > 0 && static_cast<std::size_t>(people) * 2 >= holders.size();
}

/// A folder for each task, with the students in each.
bool areTasks(const Nodes& holders) {
    if (holders.size() < 2 || !allAre(holders, namesTask)) {
        return false;
    }
    return std::ranges::all_of(holders, [](const Node* task) {
        const Shape shape = shapeOf(*task);
        return shape == Shape::Class || (shape == Shape::Unsure && !filesNameEachOther(*task));
    });
}

/// A folder for each section or year, with its own students.
bool areSections(const Nodes& holders) {
    const auto isSection = [&](const Node* node) {
        // "Group 1" may as well be a team, with a file from each member.
        const bool team = namesTeam(node->name) || (holders.size() > 2 && holdsYear(node->name));
        const Shape shape = shapeOf(*node);
        return shape == Shape::Class || (shape == Shape::Unsure && !team && !filesNameEachOther(*node));
    };
    if (holders.size() < 2 || !allAre(holders, namesCohort) || !std::ranges::all_of(holders, isSection)) {
        return false;
    }
    return allAre(holders, holdsYear) ||
           std::ranges::count(recurrences(holders), Recurrence::Few) == std::ssize(holders);
}

/// Whether it has enough entries for a class, and no fewer than there are `others` beside it.
bool isAsLargeAsAClass(const Node& entry, std::size_t others) {
    constexpr std::size_t smallestClass = 5;
    const std::size_t size = holdersOf(entry).size();
    return size >= std::max(smallestClass, others) && (size > largestTeam || !namesTeam(entry.name));
}

/// A folder of students among other things: "late" within a class, or the class beside the teacher's scripts.
bool holdsStudents(const Node& entry, std::size_t others) {
    if (namesCohort(entry.stem()) && !holdsYear(entry.name) && !namesTeam(entry.name) && listsPeople(entry)) {
        return true;
    }
    if (!isAsLargeAsAClass(entry, others) || shapeOf(entry) != Shape::Class) {
        return false;
    }
    // "CS101-02" is named like a person. So is a student, but their entries are files, or bear their name.
    const auto isSomeoneElse = [&](const Node* inner) {
        return inner->isFolder() && !contains(inner->name, entry.stem());
    };
    return !namesPerson(entry.stem()) || (listsPeople(entry) && std::ranges::all_of(holdersOf(entry), isSomeoneElse));
}

/// Those that hold students. Entries that recur in the folders beside them are the parts of a task.
Nodes classesAmong(const Nodes& holders) {
    Nodes classes;
    std::vector<Recurrence> repeated;
    for (std::size_t at = 0; at < holders.size(); ++at) {
        if (isDownload(*holders[at])) {
            classes.push_back(holders[at]);
        } else if (holdsStudents(*holders[at], holders.size() - 1)) {
            if (repeated.empty()) {
                repeated = recurrences(holders);
            }
            if (repeated[at] == Recurrence::Few) {
                classes.push_back(holders[at]);
            }
        }
    }
    return classes;
}

bool mayBeClass(const Node& entry, std::size_t others) {
    return entry.codeFiles > 0 && isAsLargeAsAClass(entry, others) &&
           (!namesPerson(entry.stem()) || holdersOf(entry).size() > largestTeam) && shapeOf(entry) <= Shape::Unsure &&
           !filesNameEachOther(entry);
}

/// "Gruppe A" and "Gruppe B": folders that share their first word, in whatever language, and each hold a few entries.
bool mayBeSections(const Nodes& entries) {
    constexpr std::size_t smallestSection = 3;
    const auto firstWordOf = [](const Node* entry) {
        return entry->stem().substr(0, entry->stem().find_first_of(" _-0123456789"));
    };
    Nodes folders;
    std::ranges::copy_if(entries, std::back_inserter(folders),
                         [](const Node* entry) { return entry->isFolder() && entry->codeFiles > 0; });
    if (folders.size() < 2) {
        return false;
    }
    const std::string_view word = firstWordOf(folders.front());
    return word.size() > 2 && !namesPerson(word) && std::ranges::all_of(folders, [&](const Node* folder) {
               return firstWordOf(folder) == word && holdersOf(*folder).size() >= smallestSection &&
                      shapeOf(*folder) <= Shape::Unsure && !filesNameEachOther(*folder);
           });
}

bool looksLikeOneProject(const Node& root) {
    const Shape shape = shapeOf(root);
    if (shape <= Shape::Unsure) {
        return shape == Shape::Unsure && filesNameEachOther(root);
    }
    return classesAmong(holdersOf(root)).empty();
}

class Finder {
public:
    explicit Finder(const LayoutContext& context) : context_(context) {}

    Layout run(const Nodes& roots) {
        if (context_.studentLevel) {
            for (const Node* root : roots) {
                addAtLevel(*root, *context_.studentLevel, {});
            }
        } else {
            addRoots(roots);
        }
        for (const std::string& name : forms_) {
            layout_.name += (layout_.name.empty() ? "" : ", ") + name;
        }
        if (forms_.empty() && !sawFile_ && !sawFolder_) {
            layout_.name = layout_.students.empty() ? tr("No submissions") : tr("No files named as source code");
        } else if (forms_.empty()) {
            layout_.name = !sawFolder_ ? tr("A file per student")
                           : sawFile_  ? tr("A file or folder per student")
                                       : tr("A folder per student");
        }
        return std::move(layout_);
    }

private:
    void addRoots(const Nodes& given) {
        if (given.size() == 1 && context_.hasOtherWork && given[0]->isFolder() && given[0]->children.empty() &&
            given[0]->reason.empty()) {
            warn(*given[0], tr("holds nothing to add"));
            return;
        }
        // A shell's wildcard turns the entries of a download into paths of their own.
        Nodes roots = given;
        if (auto download = given.size() > 1 || context_.hasOtherWork ? readNamedEntries(given) : std::nullopt) {
            roots = std::exchange(download->others, {});
            addDownload(std::move(*download), {}, {});
        }
        const bool mayBeStudents = given.size() > 1 || context_.hasOtherWork;
        const std::vector<bool> single = mayBeStudents ? judge(roots) : std::vector<bool>(roots.size());
        Nodes students;
        for (std::size_t at = 0; at < roots.size(); ++at) {
            const Node& root = *roots[at];
            if (single[at] || !root.isFolder()) {
                students.push_back(&root);
                continue;
            }
            addClass(root, {});
            if (!mayBeStudents && !sawClass_ && forms_.empty() && layout_.students.size() > 1 &&
                looksLikeOneProject(root)) {
                warn(root, tr("looks like one student's project, but its parts were read as students; open the "
                              "folder that holds the class, or set the student level"));
            }
        }
        if (students.size() == 1 && given.size() == 1 && shapeOf(*students[0]) != Shape::Project) {
            warn(*students[0], tr("read as one student's work; if it is a class, set the student level to 1"));
        }
        addPlain(students, {});
    }

    /// What the names alone say about one of several paths.
    Shape shapeAmongOthers(const Node& root, bool repeated) const {
        const Shape shape = shapeOf(root);
        if (!root.isFolder() || readDownload(root) || isDownload(root)) {
            return root.isFolder() ? Shape::Class : shape;
        }
        const Nodes holders = holdersOf(root);
        const bool cohort = namesCohort(root.stem()) || holdsYear(root.origin);
        if (holders.size() == 1 && !namesPartOfProject(holders[0]->stem()) && !namesPerson(root.stem()) &&
            (cohort || (namesPerson(holders[0]->stem()) && !repeated))) {
            return Shape::Class; // Of one student.
        }
        if (shape == Shape::Project || (listsPeople(root) && !(repeated && namesPerson(root.stem())))) {
            return shape;
        }
        const auto known = std::ranges::count_if(
            holders, [&](const Node* node) { return node->isFile() && context_.knownFileNames.contains(node->name); });
        if ((repeated && !cohort && !namesTask(root.origin)) ||
            (known > 0 && static_cast<std::size_t>(known) * 2 >= holders.size())) {
            return Shape::LikelyProject;
        }
        if (shape == Shape::Unsure && (filesNameEachOther(root) || holders.empty())) {
            return Shape::LikelyProject;
        }
        return shape == Shape::Unsure && cohort ? Shape::Class : shape;
    }

    /// For each path, whether it is one student. Where its own shape leaves a doubt, it follows the others.
    std::vector<bool> judge(const Nodes& roots) const {
        // Two classes may well share a name or two, but hardly three classes, or all their names.
        const Recurrence telling = roots.size() > 2 ? Recurrence::Most : Recurrence::All;
        const std::vector<Recurrence> repeated = recurrences(roots);
        std::vector<Shape> shapes;
        shapes.reserve(roots.size());
        for (std::size_t at = 0; at < roots.size(); ++at) {
            shapes.push_back(shapeAmongOthers(*roots[at], repeated[at] >= telling));
        }
        const auto classes = std::ranges::count(shapes, Shape::Class);
        const auto projects = std::ranges::count_if(shapes, [](Shape shape) { return shape > Shape::Unsure; });
        const auto people = std::ranges::count_if(roots, [](const Node* root) { return namesPerson(root->stem()); });
        const bool allPeople = roots.size() > 1 && static_cast<std::size_t>(people) == roots.size();
        std::vector<bool> single;
        for (std::size_t at = 0; at < roots.size(); ++at) {
            const bool outvoted = projects >= 3 * classes && roots[at]->codeFiles > 0 &&
                                  holdersOf(*roots[at]).size() < 5 && !namesCohort(roots[at]->stem()) &&
                                  !isDownload(*roots[at]) && !listsPeople(*roots[at]);
            single.push_back(shapes[at] == Shape::Class    ? outvoted
                             : shapes[at] == Shape::Unsure ? projects > classes || (allPeople && classes == 0)
                                                           : true);
        }
        return single;
    }

    bool isWrapper(const Node& only, const Nodes& entries) const {
        const Shape shape = shapeOf(only);
        const bool person = namesPerson(only.stem());
        if (!only.isFolder() || shape == Shape::Class) {
            return only.isFolder() && (entries.size() == 1 || !person || listsPeople(only) || isDownload(only));
        }
        if (readDownload(only)) {
            return true;
        }
        if (context_.hasOtherWork) {
            return shape == Shape::Unsure && !person && !filesNameEachOther(only);
        }
        const bool alone = std::ranges::none_of(entries, [&](const Node* entry) {
            return entry != &only && (person || entry->isFolder() || entry->type == FileType::Archive);
        });
        return shape != Shape::Project && alone;
    }

    /// The entries that hold students, and are not students themselves.
    Nodes innerClasses(const Nodes& entries, const Nodes& holders) const {
        if (holders.size() == 1) {
            return isWrapper(*holders.front(), entries) ? holders : Nodes();
        }
        Nodes rest = holders;
        std::erase_if(rest, [](const Node* node) { return namesTeachersCode(node->stem()); });
        if ((rest.size() == 1 && shapeOf(*rest.front()) == Shape::Class) || areTasks(rest) || areSections(rest)) {
            return rest;
        }
        return classesAmong(holders);
    }

    /// `task` is the folder's name if the same students are in the folders beside it.
    void addClass(const Node& folder, const std::string& task) {
        noteGap(folder);
        if (std::optional<Download> download = readDownload(folder)) {
            addDownload(std::move(*download), task, &folder);
            return;
        }
        Nodes entries = skipPapers(folder);
        Nodes holders = holdersOf(folder);
        for (const Node* entry : Nodes(holders)) {
            const Node* twin = unpackedTwin(folder, *entry);
            if (twin != nullptr && (holders.size() == 2 || isDownload(*twin))) {
                skip(*entry, tr("already unpacked beside it"));
                std::erase(entries, entry);
                std::erase(holders, entry);
            }
        }
        const Nodes inner = innerClasses(entries, holders);
        const bool tasks = inner.size() > 1 && allAre(inner, namesTask);
        for (const Node* node : inner) {
            addClass(*node, tasks ? joinPath(task, node->stem()) : task);
        }
        const std::set<const Node*> done(inner.begin(), inner.end());
        std::erase_if(entries, [&](const Node* entry) { return done.contains(entry); });
        warnOfClassesIn(entries);
        addPlain(entries, task);
    }

    /// A class that is taken for one student hides all its pairs, so what leaves a doubt is pointed out.
    void warnOfClassesIn(const Nodes& entries) {
        const bool sections = mayBeSections(entries);
        const auto isLarge = [&](const Node* entry) { return isAsLargeAsAClass(*entry, entries.size() - 1); };
        if (entries.size() < 2 || (!sections && std::ranges::none_of(entries, isLarge))) {
            return;
        }
        const std::vector<Recurrence> repeated = recurrences(entries);
        for (std::size_t at = 0; at < entries.size(); ++at) {
            const Node& entry = *entries[at];
            const bool doubtful =
                (sections && entry.isFolder() && entry.codeFiles > 0) || mayBeClass(entry, entries.size() - 1);
            if (doubtful && (repeated[at] == Recurrence::Few || listsPeople(entry))) {
                warn(entry, tr("read as one student's work; if it is a class, open it alone or set the student level"));
                sawClass_ = true;
            }
        }
    }

    void addAtLevel(const Node& node, unsigned level, const std::string& task) {
        if (level == 0 || !node.isFolder()) {
            addPlain({&node}, task);
            return;
        }
        noteGap(node);
        if (std::optional<Download> download = level == 1 ? readDownload(node) : std::nullopt) {
            addDownload(std::move(*download), task, &node);
        } else if (level == 1) {
            addPlain(skipPapers(node), task);
        } else {
            const Nodes entries = skipPapers(node);
            const bool tasks = entries.size() > 1 && allAre(entries, namesTask);
            for (const Node* entry : entries) {
                // An empty folder has no deeper level, and must still be named.
                addAtLevel(*entry, entry->children.empty() ? 0 : level - 1,
                           tasks ? joinPath(task, entry->stem()) : task);
            }
        }
    }

    void addDownload(Download download, const std::string& task, const Node* folder) {
        forms_.insert(download.platform);
        for (Student& student : download.students) {
            student.place = student.parts.empty() ? (folder != nullptr ? folder->origin : "")
                                                  : placeOf(*student.parts.front().node);
            add(std::move(student), task);
        }
        for (const Node* paper : download.papers) {
            skip(*paper, tr("written by the platform"));
        }
        std::ranges::move(download.warnings, std::back_inserter(layout_.warnings));
        std::ranges::copy(download.starter, std::back_inserter(layout_.starter));
        Nodes others;
        for (const Node* other : download.others) {
            if (isEntry(*other, folder == nullptr || folder->codeFiles > 0)) {
                others.push_back(other);
            } else {
                skip(*other, whyNotSource(other->name));
            }
        }
        addPlain(others, task);
    }

    /// A header, a page, a PDF or an unpacked archive joins the entry of the same name. So does anything else if that
    /// name is a person's.
    void addPlain(Nodes entries, const std::string& task) {
        const auto follows = [](const Node* entry) {
            return entry->type == FileType::Archive ||
                   (!entry->isFolder() &&
                    (entry->codeFiles == 0 || isListed(endingOf(entry->name), " h hh hpp hxx mli html css ")));
        };
        std::ranges::stable_partition(entries, std::not_fn(follows));
        std::vector<Student> students;
        std::map<std::string, std::size_t> byStem;
        for (const Node* entry : entries) {
            Student student = plainStudent(*entry);
            const auto [first, isNew] = byStem.try_emplace(joinPath(student.place, student.name), students.size());
            if (!isNew && (follows(entry) || namesPerson(student.name))) {
                std::vector<Part>& parts = students[first->second].parts;
                parts.insert(parts.begin(), student.parts.front());
                continue;
            }
            if (entry->codeFiles > 0) {
                (entry->isFolder() ? sawFolder_ : sawFile_) = true;
            }
            if (namesTeachersCode(student.name) && !contains(lowered(student.name), "solution")) {
                warn(*entry, tr("read as a student; if it is starter code, name it as such"));
            }
            students.push_back(std::move(student));
        }
        for (Student& student : students) {
            add(std::move(student), task);
        }
    }

    void add(Student student, const std::string& task) {
        if (!task.empty()) {
            forms_.insert(tr("A folder per task"));
            student.key = "Task " + lowered(student.name) + (student.key.starts_with("Moodle") ? "" : student.number);
            for (Part& part : student.parts) {
                part.path = joinPath(task, part.path);
                part.time.reset();
            }
        }
        const auto [found, isNew] = byKey_.try_emplace(student.key, layout_.students.size());
        if (student.key.empty() || isNew) {
            layout_.students.push_back(std::move(student));
            return;
        }
        Student& earlier = layout_.students[found->second];
        std::ranges::move(student.parts, std::back_inserter(earlier.parts));
        std::ranges::move(student.aliases, std::back_inserter(earlier.aliases));
    }

    Nodes skipPapers(const Node& folder) {
        Nodes entries;
        for (const Node& child : folder.children) {
            if (isEntry(child, folder.codeFiles > 0)) {
                entries.push_back(&child);
            } else {
                skip(child, isCode(child.type) ? tr("a page about the class") : whyNotSource(child.name));
            }
        }
        return entries;
    }

    void skip(const Node& node, const std::string& reason) {
        const bool told = node.isLeftOut() && node.cause != Notice::Kind::NotSource;
        layout_.skipped.push_back({.path = node.origin,
                                   .reason = told ? node.reason : reason,
                                   .kind = told ? node.cause : Notice::Kind::Litter});
    }

    void noteGap(const Node& folder) {
        if (!folder.reason.empty()) {
            layout_.skipped.push_back({folder.origin, folder.reason});
        }
    }

    void warn(const Node& node, std::string reason) { layout_.warnings.push_back({node.origin, std::move(reason)}); }

    const LayoutContext& context_;
    Layout layout_;
    std::map<std::string, std::size_t> byKey_;
    std::set<std::string> forms_;
    bool sawFile_ = false;
    bool sawFolder_ = false;
    bool sawClass_ = false; ///< Among those that were read as students.
};

} // namespace

Layout findStudents(const Nodes& roots, const LayoutContext& context) {
    return Finder(context).run(roots);
}

std::vector<std::string> levelExamples(const Node& root) {
    std::vector<std::string> examples{root.name};
    for (Nodes holders = holdersOf(root); !holders.empty();) {
        const auto folder = std::ranges::find_if(holders, &Node::isFolder);
        const Node& next = folder != holders.end() ? **folder : *holders.front();
        examples.push_back(next.name);
        holders = holdersOf(next);
    }
    return examples;
}

} // namespace kindred::ingest
