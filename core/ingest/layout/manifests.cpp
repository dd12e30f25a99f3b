#include "ingest/layout/manifests.h"

#include "base/error.h"
#include "ingest/layout/dates.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <set>
#include <yaml-cpp/yaml.h>

namespace kindred::ingest {
namespace {

using Row = std::vector<std::string>;

std::string textOf(const Node* file) {
    try {
        return file != nullptr && file->isFile() ? decode(readBytes(*file, largestNotebook)).text : std::string();
    } catch (const Error&) {
        return {}; // The folder is then read as a plain one.
    }
}

Part partOf(const Node& entry, Time time = {}) {
    return {&entry, entry.isFolder() ? std::string() : entry.name, time};
}

/// The entries that no student has claimed, so that one missing from the list is still read. None if that is all of
/// them.
std::optional<Nodes> unlisted(const Node& folder, const std::set<const Node*>& claimed) {
    Nodes rest;
    bool anyClaimed = false;
    for (const Node& child : folder.children) {
        const std::optional<Nodes> inner = claimed.contains(&child) ? Nodes() : unlisted(child, claimed);
        anyClaimed = anyClaimed || inner;
        std::ranges::copy(inner.value_or(Nodes{&child}), std::back_inserter(rest));
    }
    return anyClaimed ? std::optional(std::move(rest)) : std::nullopt;
}

/// Ruby writes its keys with a colon in front.
YAML::Node field(const YAML::Node& map, const std::string& key) {
    for (const std::string& spelling : {':' + key, key}) {
        if (map.IsMap() && map[spelling]) {
            return map[spelling];
        }
    }
    return {};
}

std::string scalar(const YAML::Node& map, const std::string& key) {
    const YAML::Node value = field(map, key);
    if (!value.IsScalar()) {
        return {};
    }
    const std::vector<unsigned char> bytes =
        value.Tag().ends_with("binary") ? YAML::DecodeBase64(value.Scalar()) : std::vector<unsigned char>();
    return decode(bytes.empty() ? value.Scalar() : std::string(bytes.begin(), bytes.end())).text;
}

Student gradescopeStudent(const std::string& id, const YAML::Node& details) {
    Student student{.id = id, .key = id};
    const YAML::Node submitters = field(details, "submitters");
    for (std::size_t at = 0; submitters.IsSequence() && at < submitters.size(); ++at) {
        const std::string name = scalar(submitters[at], "name");
        student.name += (student.name.empty() || name.empty() ? "" : " & ") + name;
        student.aliases.insert(student.aliases.end(),
                               {name, scalar(submitters[at], "sid"), scalar(submitters[at], "email")});
    }
    student.name = student.name.empty() ? id : student.name;
    return student;
}

std::vector<Row> parseCsv(std::string_view text) {
    const std::string_view header = text.substr(0, text.find_first_of("\r\n"));
    const char separator = contains(header, ",") ? ',' : contains(header, ";") ? ';' : '\t';
    std::vector<Row> rows(1, Row(1));
    bool quoted = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (c == '"' && quoted && text.substr(at + 1).starts_with('"')) {
            rows.back().back() += text[at++];
        } else if (c == '"' && (quoted || trimmed(rows.back().back()).empty())) {
            quoted = !quoted;
        } else if (c == separator && !quoted) {
            rows.back().emplace_back();
        } else if ((c == '\n' || c == '\r') && !quoted) {
            if (rows.back().size() > 1 || !rows.back().front().empty()) {
                rows.emplace_back(1);
            }
        } else {
            rows.back().back() += c;
        }
    }
    return rows;
}

/// "fullname" for "full_name" and for "Full Name".
std::string plainHeading(std::string_view heading) {
    std::string plain = lowered(heading);
    std::erase_if(plain, [](char c) { return !isLetter(c); });
    return plain;
}

/// The rows under the header that has a column "filename".
class InfoTable {
public:
    explicit InfoTable(std::string_view text) {
        // A spreadsheet may have put a title, or a line that names the separator, above the header.
        const std::string head = lowered(text.substr(0, 4096));
        const std::size_t column = std::min({head.find("filename"), head.find("file name"), head.find("file_name")});
        if (column != std::string::npos) {
            rows_ = parseCsv(text.substr(text.find_last_of("\r\n", column) + 1));
            for (const std::string& name : rows_.front()) {
                header_.push_back(plainHeading(name));
            }
            rows_.erase(rows_.begin());
        }
    }

    const std::vector<Row>& rows() const { return rows_; }

    std::string cell(const Row& row, std::string_view column) const {
        const auto at = static_cast<std::size_t>(std::ranges::find(header_, column) - header_.begin());
        return std::string(at < std::min(row.size(), header_.size()) ? trimmed(row[at]) : "");
    }

private:
    Row header_;
    std::vector<Row> rows_;
};

const Node* nodeAt(const Node& folder, std::string_view path) {
    const Node* node = &folder;
    for (const std::string_view name : split(path, "/\\")) {
        node = node == nullptr || name == "." ? node : node->child(name);
    }
    return node == &folder ? nullptr : node;
}

/// Each clone is named after the assignment and then the student's login.
std::string classroomPrefix(const Node& folder) {
    constexpr std::string_view wrapperEnd = "submissions";
    std::optional<std::string_view> shared;
    bool cloned = false;
    std::size_t count = 0;
    for (const Node& child : folder.children) {
        if (child.isFolder() && contains(child.name, "-")) {
            const std::string_view before = shared.value_or(child.name);
            shared = before.substr(0, std::ranges::mismatch(before, child.name).in1 - before.begin());
            cloned = cloned || child.child(".git") != nullptr;
            ++count;
        }
    }
    const std::string_view stem = folder.stem();
    if (shared && stem.ends_with("-submissions")) {
        const std::string_view assignment = stem.substr(0, stem.size() - wrapperEnd.size());
        if (shared->starts_with(assignment)) {
            return std::string(assignment);
        }
    }
    return cloned && count > 1 ? std::string(shared->substr(0, shared->rfind('-') + 1)) : std::string();
}

} // namespace

void readGradescope(Division& division, const Listing& listing) {
    const Node* list = listing.folder != nullptr ? listing.folder->child("submission_metadata.yml") : nullptr;
    if (list == nullptr) {
        return;
    }
    const Node& folder = *listing.folder;
    Division download{.papers = {list}};
    std::set<const Node*> claimed{list};
    try {
        const YAML::Node root = YAML::Load(textOf(list));
        for (auto it = root.begin(); root.IsMap() && it != root.end(); ++it) {
            Student student = gradescopeStudent(decode(it->first.as<std::string>("")).text, it->second);
            if (const Node* entry = folder.child(student.id); entry != nullptr && claimed.insert(entry).second) {
                student.parts = {partOf(*entry, parseTime(scalar(it->second, "created_at")))};
            }
            download.students.push_back(std::move(student));
        }
    } catch (const YAML::Exception&) {
        return;
    }
    download.others = unlisted(folder, claimed).value_or(Nodes());
    division = claimed.size() > 1 ? std::move(download) : Division();
}

void readDodona(Division& division, const Listing& listing) {
    const Node* list = listing.folder != nullptr ? listing.folder->child("info.csv") : nullptr;
    const InfoTable table(textOf(list));
    Division download{.papers = {list}};
    std::set<const Node*> claimed{list};
    for (const Row& row : table.rows()) {
        const std::string path = table.cell(row, "filename");
        const Node* entry = nodeAt(*listing.folder, path);
        if (path.empty() || (entry != nullptr && !claimed.insert(entry).second)) {
            continue;
        }
        if (entry != nullptr && isListed(lowered(table.cell(row, "ignored")), " true yes 1 ")) {
            download.starter.push_back(entry);
            continue;
        }
        const std::string name = table.cell(row, "fullname");
        Student student{.id = path, .name = name, .number = table.cell(row, "id")};
        if (name.empty()) {
            student.key = joinPath(list->origin, path);
            student.name = contains(path, "/") ? path : std::string(stemOf(path));
        } else {
            student.key = student.number + ' ' + name;
        }
        if (entry != nullptr) {
            const std::string time = table.cell(row, "createdat");
            student.parts = {partOf(*entry, parseTime(time))};
            if (!time.empty() && !student.parts[0].time && download.warnings.empty()) {
                download.warnings.push_back(
                    {list->origin,
                     tr("hand-in times such as \"%1\" were not read: write them as 2026-03-24 21:02", {time})});
            }
        }
        download.students.push_back(std::move(student));
    }
    if (claimed.size() > 1) {
        download.others = unlisted(*listing.folder, claimed).value_or(Nodes());
        division = std::move(download);
    }
}

void readClassroom(Division& division, const Listing& listing) {
    const std::string prefix = listing.folder != nullptr ? classroomPrefix(*listing.folder) : "";
    for (const Node* clone : prefix.empty() ? Nodes() : listing.entries) {
        const std::string login = clone->name.starts_with(prefix) ? clone->name.substr(prefix.size()) : "";
        if (clone->isFolder() && clone->type != FileType::Archive && !std::ranges::all_of(login, isDigit)) {
            division.students.push_back(
                {.id = clone->name, .name = login, .key = clone->origin, .number = login, .parts = {partOf(*clone)}});
        } else {
            division.others.push_back(clone);
        }
    }
    if (division.students.size() <= division.others.size() / 2) {
        division = {};
    }
}

} // namespace kindred::ingest
