#include "ingest/layout/pattern.h"

#include "ingest/layout/dates.h"
#include "ingest/text/strings.h"

#include <set>

namespace kindred::ingest {
namespace {

Student studentFrom(const QRegularExpressionMatch& match, const Node& entry) {
    const auto group = [&](QStringView name, const std::string& otherwise = {}) {
        return match.capturedLength(name) > 0 ? match.captured(name).toStdString() : otherwise;
    };
    const std::string key = group(u"student");
    const std::string name = group(u"name", group(u"number", key));
    Student student{group(u"id", key), name, key, group(u"number", name == key ? "" : key)};
    const bool pasted = match.hasCaptured(u"pasted") && !entry.isFolder();
    if (!match.hasCaptured(u"paper")) {
        student.parts = {{&entry, pasted ? "onlinetext.html" : group(u"file", entry.isFolder() ? "" : entry.name),
                          parseTime(group(u"attempt"))}};
    }
    return student;
}

} // namespace

std::size_t Division::headCount() const {
    std::set<std::string_view> keys;
    for (const Student& student : students) {
        keys.insert(student.key.empty() ? student.id : student.key);
    }
    return keys.size();
}

Division Pattern::divide(const Nodes& entries) const {
    Division division;
    for (const Node* entry : entries) {
        const bool litter = entry->isLeftOut() && isLitter(entry->name);
        if (!litter && contains(entry->name, hint)) {
            if (const auto match = expression.match(QString::fromStdString(entry->name));
                match.capturedLength(u"student") > 0) {
                if (division.students.emplace_back(studentFrom(match, *entry)).parts.empty()) {
                    division.papers.push_back(entry);
                }
                continue;
            }
        }
        (litter || entry->name == "index.html" ? division.papers : division.others).push_back(entry);
    }
    return division;
}

} // namespace kindred::ingest
