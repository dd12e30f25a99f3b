#include "course/matching.h"

#include "base/lists.h"

#include <QRegularExpression>
#include <QStringList>

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace kindred {
namespace {

/// One student's work in one assignment, with all that may tell whose it is.
struct Entry {
    AssignmentId assignment;
    Work work;
    std::string shownName;
    QString name;        ///< Without case, and without the number that tells namesakes apart.
    QStringList words;   ///< Of the name, without accents, in alphabetical order.
    QStringList handles; ///< Numbers, logins and addresses.
};

QString folded(const std::string& text) {
    return QString::fromStdString(text).simplified().normalized(QString::NormalizationForm_C).toCaseFolded();
}

QStringList nameWordsOf(const QString& name) {
    static const QRegularExpression accent(R"(\p{Mn})");
    static const QRegularExpression gap(R"([^\p{L}\p{M}\p{N}]+)");
    QStringList words = name.normalized(QString::NormalizationForm_KD).remove(accent).split(gap, Qt::SkipEmptyParts);
    words.sort();
    return words;
}

bool hasLetter(const QString& text) {
    return std::ranges::any_of(text, [](QChar each) { return each.isLetter(); });
}

/// "Ana Ruiz & Ben Okafor" is a team only if the platform or the teacher gave each name.
std::vector<std::string> teamMembersOf(const Submission& submission) {
    std::vector<std::string> members;
    for (const QString& part : QString::fromStdString(submission.name).split(" & ")) {
        const auto isIt = [name = part.toCaseFolded()](const std::string& alias) { return folded(alias) == name; };
        if (std::ranges::none_of(submission.aliases, isIt)) {
            return {};
        }
        members.push_back(part.toStdString());
    }
    return members.size() > 1 ? members : std::vector<std::string>();
}

Entry soloEntry(Entry entry, const Submission& submission) {
    entry.shownName = submission.name;
    entry.name = folded(submission.name);
    for (const std::string& alias : submission.aliases) {
        if (submission.name.starts_with(alias + " (")) {
            entry.name = folded(alias);
        } else if (const QString handle = folded(alias); !handle.contains(' ')) {
            entry.handles << handle;
        }
    }
    return entry;
}

/// "lab1" in "lab1_ana" and "lab1_ben" is no part of a name. A bare number would be no name either.
void dropWordsOfAll(std::span<Entry> entries) {
    QStringList common = entries.size() > 1 ? entries.front().words : QStringList();
    for (const Entry& entry : entries) {
        common.removeIf([&](const QString& word) { return !entry.words.contains(word); });
    }
    for (Entry& entry : entries) {
        QStringList own = entry.words;
        own.removeIf([&](const QString& word) { return common.contains(word); });
        entry.words = std::ranges::any_of(own, hasLetter) ? own : entry.words;
    }
}

void addEntries(std::vector<Entry>& entries, AssignmentId id, const Assignment& assignment) {
    const std::size_t first = entries.size();
    const std::vector<Submission>& submissions = assignment.analysis->cohort->submissions;
    for (std::size_t index = 0; index < submissions.size() && !submissions[index].prior; ++index) {
        const Entry entry{id, {SubmissionId(index), {assignment.name, submissions[index].id}}};
        const std::vector<std::string> members = teamMembersOf(submissions[index]);
        if (members.empty()) {
            entries.push_back(soloEntry(entry, submissions[index]));
        }
        // A team's numbers and logins do not say whose each is, so its members have only their names.
        for (const std::string& member : members) {
            Entry& own = entries.emplace_back(entry);
            own.work.key.member = own.shownName = member;
            own.name = folded(member);
        }
    }
    const std::span<Entry> added = std::span(entries).subspan(first);
    for (Entry& entry : added) {
        entry.words = nameWordsOf(entry.name);
    }
    dropWordsOfAll(added);
}

bool overlap(const QStringList& a, const QStringList& b) {
    return std::ranges::any_of(a, [&](const QString& word) { return b.contains(word); });
}

using KeysOf = QStringList (*)(const Entry&);

QStringList handlesOf(const Entry& entry) {
    return entry.handles;
}

/// The rules after that of numbers and logins, the surest first.
constexpr std::array<KeysOf, 2> nameRules{
    // The same name, or a folder that is called by a number or login which another platform gives.
    [](const Entry& entry) { return QStringList{entry.name} + entry.handles; },
    // "RUIZ, Ana" and "Ana Ruíz".
    [](const Entry& entry) { return entry.words.isEmpty() ? QStringList() : QStringList{entry.words.join(' ')}; },
};

class Matcher {
public:
    explicit Matcher(const CourseSources& sources) : sources_(sources) {
        for (std::size_t index = 0; index < sources.assignments.size(); ++index) {
            addEntries(entries_, AssignmentId(index), sources.assignments[index]);
        }
        personOf_ = positionsIn(entries_);
        people_ = mapped(personOf_, [](std::size_t entry) { return std::vector{entry}; });
    }

    std::vector<CourseStudent> run() {
        joinAsTheTeacherSaid();
        apply(handlesOf);
        findLastingHandles();
        for (const KeysOf rule : nameRules) {
            apply(rule);
        }
        return students();
    }

private:
    void joinAsTheTeacherSaid() {
        const auto find = [this](const WorkKey& key) {
            const auto found = std::ranges::find_if(entries_, [&](const Entry& one) { return one.work.key == key; });
            return static_cast<std::size_t>(found - entries_.begin());
        };
        for (const WorkLink& link : sources_.corrections.same) {
            if (std::max(find(link.a), find(link.b)) < entries_.size()) {
                join(find(link.a), find(link.b));
            }
        }
    }

    void apply(KeysOf keysOf) {
        std::map<QString, std::vector<std::size_t>> bearers;
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            QStringList keys = keysOf(entries_[index]);
            keys.removeDuplicates();
            for (const QString& key : keys) {
                bearers[key].push_back(index);
            }
        }
        const auto assignmentOf = [this](std::size_t entry) { return entries_[entry].assignment; };
        for (auto& [key, all] : bearers) {
            if (std::ranges::adjacent_find(all, {}, assignmentOf) != all.end()) {
                continue;
            }
            std::erase_if(all, [this](std::size_t entry) {
                return std::ranges::count(sources_.corrections.apart, entries_[entry].work.key) > 0;
            });
            joinBearers(key, all);
        }
    }

    void joinBearers(const QString& key, const std::vector<std::size_t>& bearers) {
        for (std::size_t later = 1; later < bearers.size(); ++later) {
            for (std::size_t earlier = 0; earlier < later; ++earlier) {
                const Entry& a = entries_[bearers[earlier]];
                const Entry& b = entries_[bearers[later]];
                // Two platforms, or two assignments of one, may give one number to different people.
                if (hasLetter(key) || overlap(a.words, b.words) || !hasLetter(a.name) || !hasLetter(b.name)) {
                    join(bearers[earlier], bearers[later]);
                }
            }
        }
    }

    /// Where numbers or logins have matched students of two assignments, another number there is another student.
    void findLastingHandles() {
        for (const std::vector<std::size_t>& person : people_) {
            for (const std::size_t a : person) {
                for (const std::size_t b : person) {
                    if (overlap(entries_[a].handles, entries_[b].handles)) {
                        lasting_.insert({entries_[a].assignment, entries_[b].assignment});
                    }
                }
            }
        }
    }

    bool contradict(const Entry& a, const Entry& b) const {
        return a.assignment == b.assignment ||
               (!a.handles.isEmpty() && !b.handles.isEmpty() && lasting_.contains({a.assignment, b.assignment}) &&
                !overlap(a.handles, b.handles));
    }

    void join(std::size_t a, std::size_t b) {
        const std::size_t kept = personOf_[a];
        const std::size_t other = personOf_[b];
        if (kept == other) {
            return;
        }
        for (const std::size_t own : people_[kept]) {
            if (std::ranges::any_of(people_[other],
                                    [&](std::size_t theirs) { return contradict(entries_[own], entries_[theirs]); })) {
                return;
            }
        }
        for (const std::size_t entry : std::exchange(people_[other], {})) {
            personOf_[entry] = kept;
            people_[kept].push_back(entry);
        }
    }

    std::vector<CourseStudent> students() const {
        std::vector<CourseStudent> all;
        std::map<QStringList, std::vector<std::size_t>> namesakes;
        std::set<std::string> ids;
        std::set<std::string> names;
        const auto unique = [](std::set<std::string>& taken, std::string text, const std::string& assignment) {
            while (!taken.insert(text).second) {
                text += " (" + assignment + ')';
            }
            return text;
        };
        for (std::size_t index = 0; index < entries_.size(); ++index) {
            const std::vector<std::size_t>& person = people_[personOf_[index]];
            if (index != std::ranges::min(person)) {
                continue;
            }
            const WorkKey& key = entries_[index].work.key;
            namesakes[entries_[index].words].push_back(all.size());
            CourseStudent& student = all.emplace_back();
            student.id = unique(ids, key.member.empty() ? key.id : key.member, key.assignment);
            student.name = unique(names, entries_[index].shownName, key.assignment);
            student.work.resize(sources_.assignments.size());
            for (const std::size_t entry : person) {
                student.work[entries_[entry].assignment.value] = entries_[entry].work;
            }
            student.unmatched = student.recurs() ? Unmatched::No : Unmatched::OneAssignment;
        }
        for (const auto& [words, group] : namesakes) {
            for (const std::size_t one : group) {
                if (std::ranges::any_of(group, [&](std::size_t other) { return all[one].complements(all[other]); })) {
                    all[one].unmatched = Unmatched::Namesake;
                }
            }
        }
        std::ranges::sort(all, {}, &CourseStudent::id);
        return all;
    }

    const CourseSources& sources_;
    std::vector<Entry> entries_;                   ///< In the order of the assignments.
    std::vector<std::size_t> personOf_;            ///< By entry.
    std::vector<std::vector<std::size_t>> people_; ///< Each one's entries. Empty once joined to another.
    std::set<std::pair<AssignmentId, AssignmentId>> lasting_;
};

/// Neighbouring letters within words, which "ruizana", "aruiz" and "Ana Ruiz" have in common.
std::set<QString> bigramsOf(const std::string& name) {
    std::set<QString> bigrams;
    for (const QString& word : nameWordsOf(folded(name))) {
        for (qsizetype at = 0; at + 1 < word.size(); ++at) {
            bigrams.insert(word.mid(at, 2));
        }
    }
    return bigrams;
}

} // namespace

std::vector<CourseStudent> matchStudents(const CourseSources& sources) {
    return Matcher(sources).run();
}

std::vector<StudentId> likelyMatchesOf(const Course& course, StudentId student) {
    const std::set<QString> own = bigramsOf(course[student].name);
    std::vector<StudentId> others;
    std::vector<double> likeness(course.students.size());
    for (std::size_t index = 0; index < course.students.size(); ++index) {
        if (course[student].complements(course.students[index])) {
            const std::set<QString> theirs = bigramsOf(course.students[index].name);
            const auto shared = std::ranges::count_if(theirs, [&](const QString& each) { return own.contains(each); });
            likeness[index] = static_cast<double>(shared) / static_cast<double>(own.size() + theirs.size() + 1);
            others.emplace_back(index);
        }
    }
    std::ranges::stable_sort(others, std::greater{}, [&](StudentId other) { return likeness[other.value]; });
    return others;
}

} // namespace kindred
