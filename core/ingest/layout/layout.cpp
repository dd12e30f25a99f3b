#include "ingest/layout/layout.h"

#include "base/error.h"
#include "base/lists.h"
#include "ingest/layout/attempt_names.h"
#include "ingest/layout/folder_kind.h"
#include "ingest/layout/gathering.h"
#include "ingest/layout/inferred.h"
#include "ingest/layout/names.h"
#include "ingest/layout/one_student.h"
#include "ingest/layout/pattern.h"
#include "ingest/layout/platforms.h"
#include "ingest/layout/rules.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <functional>
#include <map>
#include <utility>

namespace kindred::ingest {
namespace {

Student plainStudent(const Node& entry) {
    return {.id = entry.name,
            .name = std::string(entry.stem()),
            .place = std::string(folderOf(entry.origin)),
            .parts = {{&entry, entry.pathAsWhole()}}};
}

/// The folder that an archive beside it was unpacked into.
const Node* unpackedTwin(const Node& folder, const Node& entry) {
    const Node* twin = entry.type == FileType::Archive ? folder.child(entry.stem()) : nullptr;
    return twin != nullptr && twin != &entry && twin->isFolderOfCode() ? twin : nullptr;
}

/// The round that a folder of tasks or attempts opens, within the one around it.
Round roundOf(const Node& folder, InnerClasses::Role role, const Node& parent, Round outer) {
    if (role == InnerClasses::Role::Sections) {
        return outer;
    }
    return {outer.around != nullptr ? outer.around : &parent, &folder,
            role == InnerClasses::Role::Tasks ? joinPath(outer.task, folder.stem()) : outer.task,
            attemptNamedBy(folder).value_or(outer.attempt)};
}

/// The first file with code, to show what a pattern is matched against.
std::string examplePath(const Node& node) {
    const Nodes candidates = candidatesIn(node);
    return candidates.empty() ? "" : joinPath(candidates.front()->name, examplePath(*candidates.front()));
}

class Finder {
public:
    explicit Finder(const LayoutContext& context) : context_(context) {}

    Layout run(const Nodes& roots) {
        const Nodes rest = context_.studentPattern.empty() ? roots : addByPattern(roots);
        if (context_.studentLevel) {
            for (const Node* root : rest) {
                addAtLevel(*root, *context_.studentLevel, {});
            }
        } else {
            addRoots(rest);
        }
        gatherStudents(std::move(sightings_), layout_);
        if (!context_.studentLevel) {
            joinRepeatedStudents(layout_);
        }
        if (!sawPlatform_ && (sawFile_ || sawFolder_)) {
            report(!sawFolder_ ? tr("A file per student")
                   : sawFile_  ? tr("A file or folder per student")
                               : tr("A folder per student"));
        } else if (!sawPlatform_) {
            layout_.name = layout_.students.empty() ? tr("No submissions") : tr("No files named as source code");
        }
        applyRosters();
        return std::move(layout_);
    }

private:
    void report(const std::string& rule) { addRuleName(layout_.name, rule); }

    /// Returns the paths of late or prior work that it does not fit.
    Nodes addByPattern(const Nodes& roots) {
        const Pattern pattern = teachersPattern(context_.studentPattern);
        Nodes rest;
        for (const Node* root : roots) {
            Division division = divideByTeachersPattern(pattern, *root);
            const std::size_t unmatched = sumOf(division.others, &Node::codeFiles);
            if (context_.addition && (division.students.empty() || unmatched * 2 > root->codeFiles)) {
                rest.push_back(root);
                continue;
            }
            for (const Node* other : context_.addition ? Nodes() : std::exchange(division.others, {})) {
                if (isEntry(*other, true) && !other->isLeftOut()) {
                    layout_.skipped.push_back(
                        {.path = other->origin,
                         .reason = tr("the student pattern does not match it"),
                         .kind = other->codeFiles > 0 ? Notice::Kind::Fault : Notice::Kind::Excluded});
                } else {
                    skip(*other, whyNotSource(other->name));
                }
            }
            noteGap(*root);
            addDivision(std::move(division), {}, root);
        }
        if (!context_.addition && !roots.empty() && sightings_.empty()) {
            const std::string example = examplePath(*roots.front());
            throw Error(tr("the student pattern matches no path; one of them is \"%1\"",
                           {example.empty() ? roots.front()->name : example}));
        }
        return rest;
    }

    void applyRosters() {
        if (context_.roster != nullptr) {
            applyRoster(*context_.roster, context_.addition ? Absences::NotOnRoster : Absences::Both, layout_);
            return;
        }
        for (const Node* file : rosters_) {
            try {
                applyRoster(readRoster(*file), Absences::Untold, layout_);
            } catch (const Error& error) {
                warn(*file, tr("not read as a roster: %1", {error.what()}));
            }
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
        const bool oneFile = given.size() == 1 && given[0]->isFile();
        if (Division download = mayBeStudents || oneFile ? readDownload({nullptr, given}) : Division();
            !download.students.empty()) {
            roots = std::exchange(download.others, {});
            addDivision(std::move(download), {}, nullptr);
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
            if (!mayBeStudents && !sawClass_ && !sawPlatform_ && sightings_.size() > 1 && looksLikeOneProject(root)) {
                doubt(root, tr("looks like one student's project, but its parts were read as students; open the "
                               "folder that holds the class, or set the student level"));
            }
        }
        if (students.size() == 1 && given.size() == 1 && folderKindOf(*students[0]) != FolderKind::Project) {
            doubt(*students[0], tr("read as one student's work; if it is a class, set the student level to 1"));
        }
        addEntries(students, {});
    }

    /// Returns whether the folder is a platform's download.
    bool addDownload(const Node& folder, const Round& round) {
        Division download = readDownload({&folder, childrenOf(folder)});
        if (download.students.empty()) {
            appendAll(layout_.warnings, std::move(download.warnings));
            return false;
        }
        addDivision(std::move(download), round, &folder);
        return true;
    }

    void addClass(const Node& folder, const Round& round) {
        noteGap(folder);
        if (addDownload(folder, round)) {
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
        if (!inner.doubt.empty()) {
            doubt(folder, inner.doubt);
        }
        for (const Node* node : inner.folders) {
            addClass(*node, roundOf(*node, inner.role, folder, round));
        }
        const std::set<const Node*> done(inner.folders.begin(), inner.folders.end());
        std::erase_if(entries, [&](const Node* entry) { return done.contains(entry); });
        // A class that is taken for one student hides all its pairs, so what leaves a doubt is pointed out.
        for (const Node* entry : doubtfulStudents(entries)) {
            doubt(*entry, tr("read as one student's work; if it is a class, open it alone or set the student level"));
            sawClass_ = true;
        }
        addEntries(entries, round);
    }

    void addAtLevel(const Node& node, unsigned level, const Round& round) {
        if (level == 0 || !node.isFolder()) {
            addPlain({&node}, round);
            return;
        }
        noteGap(node);
        if (level == 1) {
            if (!addDownload(node, round)) {
                addPlain(skipPapers(node), round);
            }
            return;
        }
        const Nodes entries = skipPapers(node);
        const auto isTask = [](const Node* entry) { return entry->isFolder() && namesTask(entry->stem()); };
        const auto isCohort = [](const Node* entry) {
            return namesCohort(entry->stem()) || mayNameTerm(entry->stem());
        };
        const bool sameNames = level == 2 && std::ranges::none_of(entries, isCohort) &&
                               std::ranges::count(recurrences(entries), Recurrence::Few) == 0;
        const auto role = entries.size() > 1 && (sameNames || std::ranges::all_of(entries, isTask))
                              ? InnerClasses::Role::Tasks
                              : InnerClasses::Role::Sections;
        for (const Node* entry : entries) {
            // An empty folder has no deeper level, and must still be named.
            addAtLevel(*entry, entry->children.empty() ? 0 : level - 1, roundOf(*entry, role, node, round));
        }
    }

    /// Entries that hold no further students.
    void addEntries(const Nodes& entries, const Round& round) {
        if (Division inferred = inferStudents(entries); !inferred.students.empty()) {
            addDivision(std::move(inferred), round, nullptr);
        } else {
            addPlain(entries, round);
        }
    }

    void addDivision(Division division, const Round& round, const Node* folder) {
        report(division.name);
        sawPlatform_ = true;
        for (Student& student : division.students) {
            student.place = !student.parts.empty() ? folderOf(student.parts.front().node->origin)
                            : folder != nullptr    ? std::string_view(folder->origin)
                                                   : "";
            add(std::move(student), round);
        }
        for (const Node* paper : division.papers) {
            skip(*paper, tr("written by the platform"));
        }
        appendAll(layout_.warnings, std::move(division.warnings));
        appendAll(layout_.starter, division.starter);
        Nodes others;
        for (const Node* other : division.others) {
            if (isEntry(*other, folder == nullptr || folder->codeFiles > 0)) {
                others.push_back(other);
            } else {
                skip(*other, whyNotSource(other->name));
            }
        }
        addPlain(others, round);
    }

    /// A header, a page, a PDF or an unpacked archive joins the entry of the same name. So does anything else if that
    /// name is a person's.
    void addPlain(Nodes entries, const Round& round) {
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
            if (student.parts.size() == 1 && !context_.studentLevel) {
                student.parts = splitAttempts(student.parts.front());
            }
            add(std::move(student), round);
        }
    }

    void add(Student student, const Round& round) {
        if (!round.task.empty()) {
            report(tr("A folder per task"));
        }
        sawClass_ = sawClass_ || round.around != nullptr;
        sightings_.push_back({std::move(student), round});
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
        if (node.isFile() && isRosterName(node.name)) {
            rosters_.push_back(&node);
        }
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

    void doubt(const Node& node, std::string offer) {
        layout_.warnings.push_back(
            {.path = node.origin, .reason = std::move(offer), .topic = Notice::Topic::UnclearLayout});
    }

    const LayoutContext& context_;
    Layout layout_;
    std::vector<Sighting> sightings_;
    Nodes rosters_;            ///< Found beside the submissions.
    bool sawPlatform_ = false; ///< Or any other pattern.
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
