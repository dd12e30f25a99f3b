#include "ingest/layout/layout.h"

#include "ingest/layout/folder_kind.h"
#include "ingest/layout/names.h"
#include "ingest/layout/platforms.h"
#include "ingest/layout/rules.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

namespace kindred::ingest {
namespace {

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
        if (!sawPlatform_ && (sawFile_ || sawFolder_)) {
            report(!sawFolder_ ? tr("A file per student")
                   : sawFile_  ? tr("A file or folder per student")
                               : tr("A folder per student"));
        } else if (!sawPlatform_) {
            layout_.name = layout_.students.empty() ? tr("No submissions") : tr("No files named as source code");
        }
        return std::move(layout_);
    }

private:
    void report(const std::string& rule) {
        if (!contains(layout_.name, rule)) {
            layout_.name += (layout_.name.empty() ? "" : "; ") + rule;
        }
    }

    void addRoots(const Nodes& given) {
        if (given.size() == 1 && context_.hasOtherWork && given[0]->isFolder() && given[0]->children.empty() &&
            given[0]->reason.empty()) {
            warn(*given[0], tr("holds nothing to add"));
            return;
        }
        // A shell's wildcard turns the entries of a download into paths of their own.
        Nodes roots = given;
        const bool mayBeStudents = given.size() > 1 || context_.hasOtherWork;
        if (Division download = mayBeStudents ? readDownload({nullptr, given}) : Division();
            !download.students.empty()) {
            roots = std::exchange(download.others, {});
            addDownload(std::move(download), {}, {});
        }
        const std::vector<bool> single =
            mayBeStudents ? areSingleStudents(roots, context_.knownFileNames) : std::vector<bool>(roots.size());
        Nodes students;
        for (std::size_t at = 0; at < roots.size(); ++at) {
            const Node& root = *roots[at];
            if (single[at] || !root.isFolder()) {
                students.push_back(&root);
                continue;
            }
            addClass(root, {});
            if (!mayBeStudents && !sawClass_ && !sawPlatform_ && layout_.students.size() > 1 &&
                looksLikeOneProject(root)) {
                warn(root, tr("looks like one student's project, but its parts were read as students; open the "
                              "folder that holds the class, or set the student level"));
            }
        }
        if (students.size() == 1 && given.size() == 1 && folderKindOf(*students[0]) != FolderKind::Project) {
            warn(*students[0], tr("read as one student's work; if it is a class, set the student level to 1"));
        }
        addPlain(students, {});
    }

    /// `task` is the folder's name if the same students are in the folders beside it.
    void addClass(const Node& folder, const std::string& task) {
        noteGap(folder);
        if (Division download = readDownload(listingOf(folder)); !download.students.empty()) {
            addDownload(std::move(download), task, &folder);
            return;
        }
        Nodes entries = skipPapers(folder);
        Nodes candidates = candidatesIn(folder);
        for (const Node* entry : Nodes(candidates)) {
            const Node* twin = unpackedTwin(folder, *entry);
            if (twin != nullptr && (candidates.size() == 2 || isDownload(*twin))) {
                skip(*entry, tr("already unpacked beside it"));
                std::erase(entries, entry);
                std::erase(candidates, entry);
            }
        }
        const InnerClasses inner = findInnerClasses({entries, candidates, context_.hasOtherWork});
        report(inner.rule);
        for (const Node* node : inner.folders) {
            addClass(*node, inner.role == InnerClasses::Role::Tasks ? joinPath(task, node->stem()) : task);
        }
        const std::set<const Node*> done(inner.folders.begin(), inner.folders.end());
        std::erase_if(entries, [&](const Node* entry) { return done.contains(entry); });
        // A class that is taken for one student hides all its pairs, so what leaves a doubt is pointed out.
        for (const Node* entry : doubtfulStudents(entries)) {
            warn(*entry, tr("read as one student's work; if it is a class, open it alone or set the student level"));
            sawClass_ = true;
        }
        addPlain(entries, task);
    }

    void addAtLevel(const Node& node, unsigned level, const std::string& task) {
        if (level == 0 || !node.isFolder()) {
            addPlain({&node}, task);
            return;
        }
        noteGap(node);
        if (Division download = level == 1 ? readDownload(listingOf(node)) : Division(); !download.students.empty()) {
            addDownload(std::move(download), task, &node);
        } else if (level == 1) {
            addPlain(skipPapers(node), task);
        } else {
            const Nodes entries = skipPapers(node);
            const bool tasks = entries.size() > 1 && std::ranges::all_of(entries, [](const Node* entry) {
                                   return entry->isFolder() && namesTask(entry->stem());
                               });
            for (const Node* entry : entries) {
                // An empty folder has no deeper level, and must still be named.
                addAtLevel(*entry, entry->children.empty() ? 0 : level - 1,
                           tasks ? joinPath(task, entry->stem()) : task);
            }
        }
    }

    void addDownload(Division download, const std::string& task, const Node* folder) {
        report(download.name);
        sawPlatform_ = true;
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
            report(tr("A folder per task"));
            sawClass_ = true;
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
    bool sawPlatform_ = false;
    bool sawFile_ = false;
    bool sawFolder_ = false;
    bool sawClass_ = false; ///< Or a task, so that what was opened is no single project.
};

} // namespace

Layout findStudents(const Nodes& roots, const LayoutContext& context) {
    return Finder(context).run(roots);
}

std::vector<std::string> levelExamples(const Node& root) {
    std::vector<std::string> examples{root.name};
    for (Nodes candidates = candidatesIn(root); !candidates.empty();) {
        const auto folder = std::ranges::find_if(candidates, &Node::isFolder);
        const Node& next = folder != candidates.end() ? **folder : *candidates.front();
        examples.push_back(next.name);
        candidates = candidatesIn(next);
    }
    return examples;
}

} // namespace kindred::ingest
