#include "course/forgetting.h"

#include "course/matching.h"
#include "store/files.h"
#include "store/library.h"
#include "store/phrase.h"
#include "workflow/opening.h"
#include "workflow/without_students.h"

#include <algorithm>
#include <list>
#include <utility>

namespace kindred {
namespace {

[[noreturn]] void refuseNamesakes(const std::filesystem::path& file, const std::string& word, const QStringList& ids) {
    store::refuse(
        file, phrase("'%1' may be several students. Give those of these ids that are meant: %2", word, ids.join(", ")));
}

/// Works out every file's new contents before it writes any.
class Forgetter {
public:
    Forgetter(const std::vector<std::string>& students, const Control& control)
        : words_(students.begin(), students.end()), unknown_(words_), control_(control) {}

    void plan(const std::filesystem::path& file, bool isKeptCopy) {
        locks_.emplace_back(file, store::WriteLock::Saving, control_);
        locks_.emplace_back(file, store::WriteLock::Deciding, control_);
        result_.files.push_back({file});
        try {
            isLibraryFile(file) ? planLibrary(file) : isCourseFile(file) ? planCourse(file) : planCase(file);
        } catch (const NothingToCompare&) {
            if (!isKeptCopy) {
                store::refuse(file, phrase("nobody would be left to compare. Delete the file instead."));
            }
            result_.files.back().deleted = true;
            writes_.emplace_back([file] { std::filesystem::remove(file); });
        }
        if (result_.files.back().ids.empty()) {
            result_.files.pop_back();
        }
    }

    Forgotten carryOut(const std::filesystem::path& file) {
        if (!unknown_.empty()) {
            store::refuse(file,
                          phrase("nobody in it has the id or name '%1'. Nothing has been changed.", *unknown_.begin()));
        }
        for (const std::function<void()>& write : writes_) {
            write();
        }
        return result_;
    }

private:
    std::set<std::string> idsIn(const Analysis& analysis, const Review& review) {
        std::set<std::string> all;
        for (const std::string& word : words_) {
            std::set<std::string> ids = idsCalled(*analysis.cohort, review, word);
            if (!ids.empty()) {
                unknown_.erase(word);
            }
            all.merge(ids);
        }
        return all;
    }

    void planCase(const std::filesystem::path& file) {
        const Case saved = loadCheckedCase(file, control_);
        const std::set<std::string> ids = idsIn(*saved.analysis, saved.review);
        if (ids.empty()) {
            return;
        }
        // An older copy may know them by the same id and another name.
        words_.insert(ids.begin(), ids.end());
        result_.files.back().ids.assign(ids.begin(), ids.end());
        writes_.emplace_back(
            [this, file, left = withoutStudents(saved, ids, {}, control_)] { overwriteCase(file, left, control_); });
    }

    /// The course's own id for a student prevails, as two assignments may give one id to different people.
    std::set<std::string> studentsMeant(const std::filesystem::path& file, const CourseSources& course,
                                        const std::vector<CourseStudent>& students) {
        std::set<std::string> meant;
        for (const std::string& word : words_) {
            const bool isId = std::ranges::count(students, word, &CourseStudent::id) > 0;
            QStringList ids;
            for (const CourseStudent& student : students) {
                bool isCalledSo = student.name == word;
                for (std::size_t at = 0; at < student.work.size(); ++at) {
                    if (const std::optional<Work>& work = student.work[at]; work && work->key.member.empty()) {
                        isCalledSo = isCalledSo || work->key.id == word ||
                                     (*course.assignments[at].analysis->cohort)[work->submission].name == word;
                    }
                }
                if (isId ? student.id == word : isCalledSo) {
                    ids << Words(student.id);
                    meant.insert(student.id);
                    names_.insert(student.name);
                    unknown_.erase(word);
                }
            }
            if (ids.size() > 1) {
                refuseNamesakes(file, word, ids);
            }
        }
        return meant;
    }

    /// By AssignmentId.
    std::vector<std::set<std::string>> idsIn(const std::filesystem::path& file, const CourseSources& course) {
        const std::vector<CourseStudent> students = matchStudents(course);
        const std::set<std::string> meant = studentsMeant(file, course, students);
        std::vector<std::set<std::string>> all;
        for (const Assignment& assignment : course.assignments) {
            // These are also teams, prior work, and those who handed in no code.
            std::set<std::string> ids = idsIn(*assignment.analysis, assignment.review);
            for (const CourseStudent& student : students) {
                const std::optional<Work>& work = student.work[all.size()];
                if (work && work->key.member.empty() && meant.contains(student.id)) {
                    ids.insert(work->key.id);
                } else if (work && work->key.member.empty()) {
                    ids.erase(work->key.id);
                } else if (work && meant.contains(student.id) && !ids.contains(work->key.id)) {
                    store::refuse(file, phrase("%1 worked in a team. To remove the team's work too, add '%2'.",
                                               student.name, work->key.id));
                }
            }
            names_.insert(ids.begin(), ids.end());
            all.push_back(std::move(ids));
        }
        return all;
    }

    void planCourse(const std::filesystem::path& file) {
        CourseSources course = loadCourse(file, control_);
        const std::vector<std::set<std::string>> ids = idsIn(file, course);
        if (std::ranges::all_of(ids, [](const auto& each) { return each.empty(); })) {
            return;
        }
        for (std::size_t at = 0; at < ids.size(); ++at) {
            Assignment& assignment = course.assignments[at];
            for (const std::string& id : ids[at]) {
                result_.files.back().ids.push_back(assignment.name + '/' + id);
            }
            if (!ids[at].empty() && isCaseFile(assignment.caseFile) && !store::isFree(assignment.caseFile) &&
                std::ranges::count(result_.cases, assignment.caseFile) == 0) {
                result_.cases.push_back(assignment.caseFile);
            }
            Case left =
                withoutStudents({assignment.origin, assignment.analysis, assignment.review}, ids[at], names_, control_);
            assignment = {assignment.name, std::move(left.origin), left.analysis, std::move(left.review),
                          assignment.caseFile};
        }
        const auto isTheirs = [&](const WorkKey& key) {
            return names_.contains(key.id) || names_.contains(key.member);
        };
        std::erase_if(course.corrections.apart, isTheirs);
        for (std::vector<WorkLink>* links : {&course.corrections.same, &course.corrections.teams}) {
            std::erase_if(*links, [&](const WorkLink& link) { return isTheirs(link.a) || isTheirs(link.b); });
        }
        writes_.emplace_back([this, file, left = std::move(course)] { overwriteCourse(file, left, control_); });
    }

    void planLibrary(const std::filesystem::path& file) {
        const std::vector<LibraryEntry> all = listLibrary(file);
        std::vector<LibraryEntry> meant;
        for (const std::string& word : words_) {
            std::set<std::string> labels;
            std::set<std::string> names;
            QStringList ids;
            for (const LibraryEntry& entry : all) {
                const std::string fullId = entry.label + '/' + entry.id;
                if (word == entry.id || word == fullId || word == entry.name) {
                    labels.insert(entry.label);
                    names.insert(entry.name);
                    ids << Words(fullId);
                    meant.push_back(entry);
                    result_.files.back().ids.push_back(fullId);
                    unknown_.erase(word);
                }
            }
            // One student has one name, and one entry under each label.
            if (names.size() > 1 || std::cmp_less(labels.size(), ids.size())) {
                refuseNamesakes(file, word, ids);
            }
        }
        if (!meant.empty()) {
            writes_.emplace_back([this, file, meant] { removeFromLibrary(file, meant, control_); });
        }
    }

    std::set<std::string> words_;
    std::set<std::string> unknown_; ///< The words that nobody has answered to yet.
    std::set<std::string> names_;   ///< All that a course calls them.
    const Control& control_;
    std::list<store::WriteLock> locks_;
    std::vector<std::function<void()>> writes_;
    Forgotten result_;
};

} // namespace

Forgotten forgetStudents(const std::filesystem::path& file, const std::vector<std::string>& students,
                         const Control& control) {
    Forgetter forgetter(students, control);
    forgetter.plan(file, false);
    for (const std::filesystem::path& copy : store::keptCopiesOf(file)) {
        forgetter.plan(copy, true);
    }
    return forgetter.carryOut(file);
}

} // namespace kindred
