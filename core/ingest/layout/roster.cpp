#include "ingest/layout/roster.h"

#include "base/lists.h"
#include "ingest/layout/names.h"
#include "ingest/layout/table.h"
#include "ingest/text/strings.h"

#include <QRegularExpression>

#include <algorithm>
#include <map>
#include <set>

namespace kindred::ingest {
namespace {

using Person = Roster::Person;
using People = std::vector<const Person*>;

/// Undoes what spreadsheets do to numbers: "00123", "123.0", "'123", "1.23E+02" and "１２３" are all "123".
std::string handleKey(std::string_view written) {
    static const QRegularExpression scientific(R"(^(\d)[.,](\d+)[eE]\+?(\d+)$)");
    QString plain = QString::fromUtf8(written).normalized(QString::NormalizationForm_KC);
    // With fewer digits than the exponent needs, the number is lost.
    if (const auto parts = scientific.match(plain);
        parts.hasMatch() && parts.capturedLength(2) == parts.captured(3).toInt()) {
        plain = parts.captured(1) + parts.captured(2);
    }
    const std::string text = plain.toStdString();
    std::string_view handle = text;
    if (handle.find_first_not_of("0123456789'=\"., ") != std::string_view::npos) {
        return lowered(handle);
    }
    for (const std::string_view zeros : {".0", ",0", ".00", ",00"}) {
        handle.remove_suffix(handle.ends_with(zeros) ? zeros.size() : 0);
    }
    const std::string digits = folded(handle);
    return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

/// Finds people by what entries are called.
class Directory {
public:
    explicit Directory(const Roster& roster) {
        for (const Person& person : roster.people) {
            for (const std::string& handle : person.handles) {
                add(byHandle_, handleKey(handle), person);
                add(byHandle_, handleKey(handle.substr(0, handle.find('@'))), person);
                // Moodle's grading worksheet has "Participant 5170001".
                add(byHandle_,
                    std::ranges::any_of(handle, isDigit) ? handleKey(handle.substr(handle.rfind(' ') + 1)) : "",
                    person);
            }
            // "Ana María Ruiz" is also "Ruiz, Ana María" and, to Canvas, "ruizanamaria".
            std::vector<std::string_view> words = split(person.name, " ,");
            for (std::size_t turn = 0; turn < std::min<std::size_t>(words.size(), longestName); ++turn) {
                add(byName_, folded(joinedWith("", words)), person);
                std::ranges::rotate(words, words.begin() + 1);
            }
        }
        for (const Person& person : roster.people) {
            if (!person.team.empty() && first(person) == &person) {
                teams_[folded(person.team)].push_back(&person);
            }
        }
    }

    /// Those whose login, number or address the student has. Several, if the platform knew of a team.
    People byHandle(const Student& student) const {
        std::vector<std::string> handles = student.aliases;
        handles.insert(handles.end(), {student.name, student.number, student.id});
        People found;
        for (const std::string& handle : handles) {
            const std::string key = handleKey(handle);
            // A platform's number 3 need not be the roster's.
            const bool weak = key.size() < 4 && std::ranges::all_of(key, isDigit) && handle != student.name;
            const Person* person = weak ? nullptr : find(byHandle_, key);
            person = person == nullptr && contains(key, "@") ? withoutAddress(key) : person;
            if (person != nullptr && std::ranges::count(found, person) == 0) {
                found.push_back(person);
            }
        }
        return found;
    }

    /// By name, or else by a login among the words of the entry's name, as in "lab3_aruiz".
    const Person* byLikeness(const Student& student) const {
        if (const Person* named = find(byName_, folded(student.name))) {
            return named;
        }
        // "Anna Li" is not the student whose login is "anna".
        const bool fullName = namesPerson(student.name) && contains(student.name, " ");
        std::set<const Person*> found;
        for (const std::string_view marks : {" _-().", " _-()", " _()"}) {
            for (const std::string_view word : split(student.name, marks)) {
                const bool capital = isCapital(word[0]) && std::ranges::none_of(word, isDigit);
                const std::string key = handleKey(word);
                found.insert(key.size() >= 4 && !(fullName && capital) ? find(byHandle_, key) : nullptr);
            }
        }
        found.erase(nullptr);
        return found.size() == 1 ? *found.begin() : nullptr;
    }

    People team(const std::string& name) const {
        const auto found = teams_.find(folded(name));
        return found != teams_.end() ? found->second : People();
    }

    /// The first row about this person, who may be listed once for each section.
    const Person* first(const Person& person) const {
        const Person* found = person.handles.empty() ? nullptr : find(byHandle_, handleKey(person.handles.front()));
        return found != nullptr ? found : &person;
    }

private:
    using Index = std::map<std::string, const Person*, std::less<>>; ///< Null where two people have the key.
    static constexpr std::size_t longestName = 8;                    ///< In words.

    static void add(Index& index, const std::string& key, const Person& person) {
        const Person*& known = index.try_emplace(key, &person).first->second;
        const bool same = known != nullptr && known->name == person.name && known->handles == person.handles;
        known = same && !key.empty() ? known : nullptr;
    }

    static const Person* find(const Index& index, std::string_view key) {
        const auto found = index.find(key);
        return found != index.end() ? found->second : nullptr;
    }

    /// The person whose login starts this address, unless the roster gives them another address.
    const Person* withoutAddress(std::string_view address) const {
        const Person* person = find(byHandle_, address.substr(0, address.find('@')));
        const auto isAddress = [](const std::string& handle) { return contains(handle, "@"); };
        return person != nullptr && std::ranges::none_of(person->handles, isAddress) ? person : nullptr;
    }

    Index byHandle_;
    Index byName_;
    std::map<std::string, People> teams_;
};

/// Whose each student's entries are. A likeness counts only if no other student has a claim to that person.
std::vector<People> identify(const Directory& directory, const std::vector<Student>& students) {
    std::vector<People> authors;
    std::vector<const Person*> likenesses;
    std::map<const Person*, std::size_t> claims;
    for (const Student& student : students) {
        const People& sure = authors.emplace_back(directory.byHandle(student));
        likenesses.push_back(sure.empty() ? directory.byLikeness(student) : nullptr);
        ++claims[sure.empty() ? likenesses.back() : sure.front()];
    }
    for (std::size_t at = 0; at < students.size(); ++at) {
        if (likenesses[at] != nullptr && claims[likenesses[at]] == 1) {
            authors[at] = {likenesses[at]};
        } else if (authors[at].empty()) {
            authors[at] = directory.team(students[at].name);
        }
    }
    return authors;
}

std::string nameOrHandle(const Person& person) {
    return person.name.empty() && !person.handles.empty() ? person.handles.front() : person.name;
}

void nameAfter(const People& members, Student& student) {
    student.aliases.push_back(student.name);
    student.name.clear();
    for (const Person* member : members) {
        student.name += (student.name.empty() ? "" : " & ") + nameOrHandle(*member);
        student.aliases.push_back(member->name);
        appendAll(student.aliases, member->handles);
        appendAll(student.aliases, member->furtherNames);
    }
    student.name = student.name.empty() ? student.id : student.name;
    student.section = members.front()->section;
    if (student.number.empty() && !members.front()->handles.empty()) {
        student.number = members.front()->handles.front();
    }
}

} // namespace

void applyRoster(const Roster& roster, Absences told, Layout& layout) {
    const Directory directory(roster);
    const std::vector<People> authors = identify(directory, layout.students);
    if (told != Absences::NotOnRoster && std::ranges::all_of(authors, &People::empty)) {
        if (!authors.empty()) {
            layout.warnings.push_back(
                {roster.origin, tr("no login, number, address or name in it is that of a submission")});
        }
        return;
    }
    appendAll(layout.warnings, roster.warnings);
    std::vector<Student> students;
    std::map<People, std::size_t> positions;
    std::set<const Person*> present;
    for (std::size_t at = 0; at < authors.size(); ++at) {
        Student& student = layout.students[at];
        const bool inTeam = authors[at].size() == 1 && !authors[at][0]->team.empty();
        const People members = inTeam ? directory.team(authors[at][0]->team) : authors[at];
        present.insert(members.begin(), members.end());
        if (members.empty()) {
            if (told != Absences::Untold && !student.parts.empty()) {
                layout.warnings.push_back({joinPath(student.place, student.id), tr("not on the roster"), student.name});
            }
            students.push_back(std::move(student));
            continue;
        }
        for (Part& part : student.parts) {
            part.member = student.id;
        }
        nameAfter(members, student);
        if (const auto [position, isNew] = positions.try_emplace(members, students.size()); isNew) {
            students.push_back(std::move(student));
        } else {
            student.aliases.insert(student.aliases.end(), {student.id, student.number});
            students[position->second].takeIn(std::move(student));
        }
    }
    for (const Person& person : told == Absences::Both ? std::span(roster.people) : std::span<const Person>()) {
        if (present.insert(directory.first(person)).second) {
            students.push_back({.id = nameOrHandle(person), .name = nameOrHandle(person), .place = roster.origin});
        }
    }
    layout.students = std::move(students);
    addRuleName(layout.name, tr("Names from a roster"));
}

} // namespace kindred::ingest
