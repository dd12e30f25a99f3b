#include "ingest/layout/pattern.h"

#include "base/error.h"
#include "base/lists.h"
#include "ingest/layout/dates.h"
#include "ingest/layout/folder_kind.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <array>
#include <set>

namespace kindred::ingest {
namespace {

using Match = QRegularExpressionMatch;

/// The path below the student's folder, without the folders of the task and the attempt, or the attempt's number.
QString pathBelowStudent(const Match& match, const QString& path) {
    const auto holds = [&](QStringView group, qsizetype begin, qsizetype end) {
        return match.capturedLength(group) > 0 && match.capturedStart(group) < end && match.capturedEnd(group) > begin;
    };
    QString below;
    qsizetype begin = 0;
    for (qsizetype end = 0; (end = path.indexOf(u'/', begin)) >= 0; begin = end + 1) {
        if (begin >= match.capturedEnd(u"student") && !holds(u"task", begin, end) && !holds(u"attempt", begin, end)) {
            below += path.mid(begin, end + 1 - begin);
        }
    }
    QString name = path.mid(begin);
    if (const qsizetype at = match.capturedStart(u"attempt") - begin; at >= 0) {
        const qsizetype mark = at > 0 && !name[at - 1].isLetterOrNumber() ? 1 : 0;
        name.remove(at - mark, match.capturedLength(u"attempt") + mark);
    }
    return below + name;
}

std::string pathWithin(const Match& match, const QString& path, const Node& node) {
    if (match.hasCaptured(u"pasted") && !node.isFolder()) {
        return "onlinetext.html";
    }
    if (match.capturedLength(u"file") == 0) {
        return node.isFolder() ? std::string() : pathBelowStudent(match, path).toStdString();
    }
    // A teacher's group may stop short of the path's end, or of the ending.
    const qsizetype start = match.capturedStart(u"file");
    if (std::ranges::all_of(std::array<QStringView, 3>{u"student", u"task", u"attempt"},
                            [&](QStringView group) { return match.capturedStart(group) < start; })) {
        return path.mid(start).chopped(path.endsWith(u'/') ? 1 : 0).toStdString();
    }
    const std::string file = match.captured(u"file").toStdString();
    return node.isFolder() || contains(file, ".") ? file : file + node.name.substr(node.stem().size());
}

Student studentFrom(const Match& match, const QString& path, const Node& node) {
    const auto group = [&](QStringView name, const std::string& otherwise = {}) {
        return match.capturedLength(name) > 0 ? match.captured(name).toStdString() : otherwise;
    };
    const std::string key = group(u"student");
    const std::string name = group(u"name", group(u"number", key));
    Student student{.id = group(u"id", key),
                    .name = name,
                    .key = key,
                    .number = group(u"number", name == key ? "" : key),
                    .aliases = {group(u"alias")}};
    if (!match.hasCaptured(u"paper")) {
        student.parts = {{&node, pathWithin(match, path, node), parseAttempt(group(u"attempt")), group(u"task")}};
        std::ranges::replace(student.parts[0].task, '/', ' ');
    }
    return student;
}

bool isNobodys(const Node& node) {
    return node.isLeftOut() && (node.cause == Notice::Kind::Excluded || isLitter(node.name));
}

/// Goes down a tree, and matches each file and each empty folder.
class PathWalk {
public:
    PathWalk(const Pattern& pattern, Division& division) : pattern_(pattern), division_(division) {}

    void visit(const Node& node, const QString& above) {
        const bool whole = pattern_.subject == Pattern::Subject::Name;
        // A teacher types "é" as one character, where macOS stores two.
        const QString name = QString::fromStdString(node.name);
        const QString path =
            above +
            (pattern_.subject == Pattern::Subject::AnyPath ? name.normalized(QString::NormalizationForm_C) : name) +
            (node.isFolder() && !whole ? "/" : "");
        if (!whole && !std::ranges::all_of(node.children, isNobodys)) {
            enter(node, path);
            return;
        }
        const bool tried = whole ? !isLitter(node.name) && contains(node.name, pattern_.hint) : !isNobodys(node);
        if (const Match match = tried ? pattern_.expression.match(path) : Match();
            tried && match.capturedLength(u"student") > 0) {
            if (division_.students.emplace_back(studentFrom(match, path, node)).parts.empty()) {
                division_.papers.push_back(&node);
            }
        } else {
            (whole && node.name == "index.html" ? division_.papers : division_.others).push_back(&node);
        }
    }

private:
    void enter(const Node& folder, const QString& path) {
        const std::size_t students = division_.students.size();
        const std::size_t others = division_.others.size();
        const auto mayMatchBelow = [&] {
            const Match start = pattern_.expression.match(path, 0, QRegularExpression::PartialPreferFirstMatch);
            return start.hasMatch() || start.hasPartialMatch();
        };
        if (pattern_.subject == Pattern::Subject::AnyPath || mayMatchBelow()) {
            for (const Node& child : folder.children) {
                visit(child, path);
            }
        }
        if (division_.students.size() == students) {
            division_.others.resize(others);
            division_.others.push_back(&folder);
        } else if (isOnePart(folder, std::span(division_.students).subspan(students))) {
            // As a whole, a folder can be recognised as build output or a dependency.
            division_.others.resize(others);
            division_.students.resize(students + 1);
            Part& part = division_.students.back().parts.front();
            part.node = &folder;
            part.path = folderOf(part.path);
        } else if (!folder.reason.empty()) {
            division_.warnings.push_back({folder.origin, folder.reason});
        }
    }

    /// Whether all that the folder holds is one student's, and lies side by side in one attempt.
    static bool isOnePart(const Node& folder, std::span<const Student> found) {
        const auto isBesideFirst = [&](const Student& student) {
            if (student.parts.empty()) {
                return false;
            }
            const Part& part = student.parts.front();
            const Part& first = found.front().parts.front();
            return student.key == found.front().key && part.task == first.task && part.attempt == first.attempt &&
                   part.node == folder.child(baseName(part.path)) && folderOf(part.path) == folderOf(first.path);
        };
        return std::ssize(found) + std::ranges::count_if(folder.children, isNobodys) == std::ssize(folder.children) &&
               std::ranges::all_of(found, isBesideFirst);
    }

    const Pattern& pattern_;
    Division& division_;
};

/// "README.md" may fit a pattern, but is no student.
void dropTeachersPapers(Division& division) {
    std::set<std::string> withWork;
    for (const Student& student : division.students) {
        if (student.parts.empty() || isEntry(*student.parts.front().node, true)) {
            withWork.insert(student.key);
        }
    }
    std::erase_if(division.students, [&](const Student& student) {
        if (!withWork.contains(student.key)) {
            division.others.push_back(student.parts.front().node);
        }
        return !withWork.contains(student.key);
    });
}

} // namespace

std::size_t Division::headCount() const {
    const auto keyOf = [](const Student& student) {
        return std::string_view(student.key.empty() ? student.id : student.key);
    };
    return distinct(mapped(students, keyOf)).size();
}

Division Pattern::divide(const Nodes& entries) const {
    Division division;
    if (std::ranges::any_of(entries, [this](const Node* entry) { return contains(entry->name, hint); })) {
        PathWalk walk(*this, division);
        for (const Node* entry : entries) {
            walk.visit(*entry, {});
        }
    }
    return division;
}

Pattern teachersPattern(const std::string& expression) {
    const QRegularExpression compiled(QString::fromStdString(expression),
                                      QRegularExpression::UseUnicodePropertiesOption);
    if (!compiled.isValid()) {
        throw Error(tr("the student pattern is not a regular expression: %1, at character %2",
                       {compiled.errorString().toStdString(), std::to_string(compiled.patternErrorOffset())}));
    }
    if (!compiled.namedCaptureGroups().contains("student")) {
        throw Error(tr("the student pattern needs a group named student, as in ^(?<student>[^_]+)_"));
    }
    return {"", compiled, Pattern::Subject::AnyPath};
}

Division divideByTeachersPattern(const Pattern& pattern, const Node& root) {
    Division best{.others = {&root}};
    const auto merit = [](const Division& division) {
        const auto spansFolders = [](const Student& student) { return contains(student.key, "/"); };
        return std::pair(std::min<std::size_t>(division.headCount(), 2),
                         std::ranges::none_of(division.students, spansFolders));
    };
    const auto consider = [&](const Nodes& entries, const Nodes& beside) {
        if (merit(best) < std::pair<std::size_t, bool>(2, true)) {
            Division division = pattern.divide(entries);
            dropTeachersPapers(division);
            appendAll(division.others, beside);
            if (merit(division) > merit(best)) {
                best = std::move(division);
            }
        }
    };
    Nodes beside;
    for (const Node* folder = &root; folder != nullptr && folder->isFolder();) {
        const Nodes entries = childrenOf(*folder);
        consider(entries, beside);
        const Nodes candidates = candidatesIn(*folder);
        folder = candidates.size() == 1 ? candidates.front() : nullptr;
        std::ranges::remove_copy(entries, std::back_inserter(beside), folder);
    }
    consider({&root}, {});
    best.name = tr("By the student pattern");
    return best;
}

} // namespace kindred::ingest
