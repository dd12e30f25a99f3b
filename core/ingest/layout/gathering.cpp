#include "ingest/layout/gathering.h"

#include "base/lists.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred::ingest {
namespace {

std::string nameInRounds(const Sighting& sighting) {
    const Student& student = sighting.student;
    return joinPath(sighting.round.around->origin, lowered(student.name)) + '\n' +
           (student.numberLasts ? student.number : "");
}

/// What tells namesakes apart within one round: the platform's key, or else the folders between the round and them.
std::string markInRound(const Sighting& sighting) {
    const Student& student = sighting.student;
    const std::size_t above = std::min(sighting.round.folder->origin.size(), student.place.size());
    return student.key.empty() ? student.place.substr(above) + '/' + student.name : student.key;
}

void keyByRounds(std::vector<Sighting>& sightings, Layout& layout) {
    std::map<std::pair<std::string, const Node*>, std::string> marks;
    std::set<std::string> shared;
    for (const Sighting& sighting : sightings) {
        if (sighting.round.around == nullptr) {
            continue;
        }
        const std::string name = nameInRounds(sighting);
        const std::string mark = markInRound(sighting);
        if (marks.try_emplace({name, sighting.round.folder}, mark).first->second != mark &&
            shared.insert(name).second) {
            layout.warnings.push_back(
                {joinPath(sighting.student.place, sighting.student.id),
                 tr("several students have this name, so their work in different folders is joined only "
                    "where more than the name agrees")});
        }
    }
    for (Sighting& sighting : sightings) {
        if (sighting.round.around != nullptr) {
            const std::string name = nameInRounds(sighting);
            sighting.student.key = shared.contains(name) ? name + '\n' + markInRound(sighting) : name;
        }
    }
}

} // namespace

Part partInMemory(const std::string& origin, std::string bytes, Attempt attempt, std::string task) {
    const auto file = std::make_shared<Node>(fileInMemory(std::string(baseName(origin)), origin, std::move(bytes)));
    return {
        .node = file.get(), .path = file->name, .attempt = std::move(attempt), .task = std::move(task), .made = file};
}

void Student::takeIn(Student other) {
    appendAll(parts, std::move(other.parts));
    appendAll(aliases, std::move(other.aliases));
    aliases.push_back(std::move(other.number));
}

void gatherStudents(std::vector<Sighting> sightings, Layout& layout) {
    keyByRounds(sightings, layout);
    std::map<std::string, std::size_t> byKey;
    for (auto& [student, round] : sightings) {
        for (Part& part : student.parts) {
            part.task = joinPath(round.task, part.task);
            part.attempt = part.attempt == Attempt() ? round.attempt : part.attempt;
        }
        // Two servers may give one number to two people.
        if (const auto known = byKey.find(student.key); known != byKey.end() && !student.key.empty()) {
            const Student& other = layout.students[known->second];
            const bool differs = other.place != student.place && folded(other.name) != folded(student.name);
            student.key += differs ? '\n' + student.name : "";
        }
        if (const auto [found, isNew] = byKey.try_emplace(student.key, layout.students.size());
            isNew || student.key.empty()) {
            layout.students.push_back(std::move(student));
        } else {
            layout.students[found->second].takeIn(std::move(student));
        }
    }
}

} // namespace kindred::ingest
