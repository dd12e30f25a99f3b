#include "ingest/layout/manifests.h"

#include "base/error.h"
#include "ingest/layout/dates.h"
#include "ingest/layout/people_columns.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <algorithm>
#include <map>
#include <set>
#include <yaml-cpp/yaml.h>

namespace kindred::ingest {
namespace {

Part partOf(const Node& entry, Attempt attempt = {}, std::string task = {}) {
    return {&entry, entry.pathAsWhole(), std::move(attempt), std::move(task)};
}

/// What a manifest's reader keeps track of: which entries the manifest has given away, and what went wrong.
class Claims {
public:
    Claims(Division& division, const Listing& listing) : division_(division), folder_(listing.folder) {}

    /// Null if there is none, or it is claimed already, or lies in or around what is.
    const Node* claim(std::string_view path) {
        const Node* node = folder_;
        Nodes above;
        for (const std::string_view name : split(path, "/\\")) {
            if (node != nullptr && name != ".") {
                above.push_back(node);
                node = claimed_.contains(node) ? nullptr : node->child(name);
            }
        }
        if (node == nullptr || node == folder_ || entered_.contains(node) || !claimed_.insert(node).second) {
            return nullptr;
        }
        entered_.insert(above.begin(), above.end());
        return node;
    }

    /// The text of one of the platform's own files. Empty if there is none, or it cannot be read.
    std::string read(std::string_view name) {
        const Node* file = claim(name);
        if (file == nullptr || file->cause == Notice::Kind::Excluded) {
            claimed_.erase(file);
            return {};
        }
        division_.papers.push_back(file);
        try {
            return readList(*file);
        } catch (const Error& error) {
            warn(error.what());
            return {};
        }
    }

    /// About the file that was read last.
    void warn(std::string reason) {
        division_.warnings.push_back({division_.papers.back()->origin, std::move(reason)});
    }

    /// What the manifest does not list is still read. One that lists nothing here describes no download.
    void finish() {
        if (std::ranges::any_of(division_.students, [](const Student& student) { return !student.parts.empty(); })) {
            addUnclaimed(*folder_);
            return;
        }
        if (division_.warnings.empty()) {
            division_.warnings.push_back({division_.papers.front()->origin,
                                          tr("lists none of the files beside it, so no names were taken from it")});
        }
        division_ = {.warnings = std::move(division_.warnings)};
    }

private:
    void addUnclaimed(const Node& folder) {
        for (const Node& child : folder.children) {
            if (entered_.contains(&child)) {
                addUnclaimed(child);
            } else if (!claimed_.contains(&child)) {
                division_.others.push_back(&child);
            }
        }
    }

    Division& division_;
    const Node* folder_;
    std::set<const Node*> claimed_;
    std::set<const Node*> entered_;
};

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

/// Returns false if the text is not YAML.
bool addGradescopeStudents(const std::string& text, Claims& claims, Division& division) {
    YAML::Node root;
    try {
        root = YAML::Load(text);
    } catch (const YAML::Exception&) {
        return false;
    }
    for (auto it = root.begin(); root.IsMap() && it != root.end(); ++it) {
        const std::string id = decode(it->first.as<std::string>("")).text;
        Student student{.id = id.empty() ? "?" : id, .key = id};
        const YAML::Node submitters = field(it->second, "submitters");
        for (std::size_t at = 0; submitters.IsSequence() && at < submitters.size(); ++at) {
            const std::string name = scalar(submitters[at], "name");
            student.name += (student.name.empty() || name.empty() ? "" : " & ") + name;
            student.aliases.insert(student.aliases.end(),
                                   {name, scalar(submitters[at], "sid"), scalar(submitters[at], "email")});
        }
        student.name = student.name.empty() ? student.id : student.name;
        if (const Node* entry = claims.claim(id)) {
            student.parts = {partOf(*entry, {parseTime(scalar(it->second, "created_at"))})};
        }
        division.students.push_back(std::move(student));
    }
    return true;
}

/// What tells a row's author from a namesake. With a name alone, only a time, an exercise or a folder shows that two
/// rows are one student's.
std::string dodonaKey(const Table& table, const Row& row, const std::string& path) {
    for (const std::string_view heading : {" username ", " email ", " userid id "}) {
        if (std::string handle = table.cell(row, heading); !handle.empty()) {
            return handle;
        }
    }
    const bool repeats = !table.cell(row, " createdat ").empty() || table.column(" exerciseid ");
    return table.cell(row, " label labels ") + ' ' +
           (repeats               ? ""
            : contains(path, "/") ? std::string(folderOf(path))
                                  : path);
}

/// Whether it was written as a string or as a number.
std::string jsonText(const QJsonValue& value) {
    return value.toVariant().toString().toStdString();
}

QJsonArray readJsonList(Claims& claims, std::string_view name) {
    const std::string text = claims.read(name);
    const QJsonDocument document = QJsonDocument::fromJson(QByteArray::fromStdString(text));
    if (!text.empty() && !document.isArray()) {
        claims.warn(tr("not a JSON list, so no names were taken from it"));
    }
    return document.array();
}

/// By id, the first of these fields that each object has.
std::map<std::string, std::string> namesById(const QJsonArray& list, std::initializer_list<const char*> fields) {
    std::map<std::string, std::string> names;
    for (const QJsonValueConstRef object : list) {
        std::string& name = names[jsonText(object.toObject()["id"])];
        for (const char* key : fields) {
            name = name.empty() ? jsonText(object.toObject()[key]) : name;
        }
    }
    return names;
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
    Claims claims(division, listing);
    const std::string text = claims.read("submission_metadata.yml");
    if (division.papers.empty()) {
        return;
    }
    if (!addGradescopeStudents(text, claims, division)) {
        // One broken entry must not cost everyone their name, so each is tried alone.
        claims.warn(
            tr("not valid YAML: the submissions whose entries could not be read are named after their folders"));
        for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end) {
            end = std::min(text.find("\nsubmission_", begin + 1), text.size());
            addGradescopeStudents(text.substr(begin, end - begin), claims, division);
        }
    }
    claims.finish();
}

void readDodona(Division& division, const Listing& listing) {
    Claims claims(division, listing);
    const std::string text = claims.read("info.csv");
    if (division.papers.empty()) {
        return;
    }
    const Table table =
        parseTable(text, [](std::string_view plain) { return plain == "filename" || isPersonHeading(plain); });
    if (table.cut) {
        claims.warn(tr("a quotation mark is never closed, so the rows after it were not read"));
    }
    const DayOrder order = dayOrderOf(table.cells(table.column(" createdat ")));
    const PeopleColumns people(table, [](std::string_view plain) { return plain == "filename"; });
    std::string unreadTime;
    std::set<std::string> listed{""};
    for (const Row& row : table.rows) {
        const std::string path = table.cell(row, " filename ");
        if (!listed.insert(path).second) {
            continue;
        }
        const Node* entry = claims.claim(path);
        if (entry != nullptr &&
            isListed(lowered(table.cell(row, " ignored ")), " true yes 1 wahr vrai verdadero waar ")) {
            division.starter.push_back(entry);
            continue;
        }
        const std::string name = table.cell(row, " fullname ");
        Student student{.id = path,
                        .name = name,
                        .key = dodonaKey(table, row, path) + ' ' + name,
                        .number = table.cell(row, " id username email "),
                        .aliases = people.personIn(row).sureHandles};
        if (name.empty()) {
            student.name = table.cell(row, " username email ");
            student.key = student.name.empty() ? path : student.key;
            student.name = !student.name.empty() ? student.name
                           : contains(path, "/") ? path
                                                 : std::string(stemOf(path));
        }
        student.key += listing.folder->origin;
        if (entry != nullptr) {
            const std::string time = table.cell(row, " createdat ");
            const std::string exercise = table.cell(row, " exerciseid ");
            student.parts = {
                partOf(*entry, {parseTime(time, order)}, exercise.empty() ? "" : tr("Exercise %1", {exercise}))};
            unreadTime = unreadTime.empty() && !student.parts[0].attempt.time ? time : unreadTime;
        }
        division.students.push_back(std::move(student));
    }
    if (!unreadTime.empty()) {
        claims.warn(tr("hand-in times such as \"%1\" were not read: write them as 2026-03-24 21:02", {unreadTime}));
    }
    claims.finish();
}

void readDomjudge(Division& division, const Listing& listing) {
    if (listing.folder == nullptr || listing.folder->child("submissions.json") == nullptr) {
        return;
    }
    Claims claims(division, listing);
    const QJsonArray submissions = readJsonList(claims, "submissions.json");
    if (division.papers.empty()) {
        return;
    }
    auto teams = namesById(readJsonList(claims, "teams.json"), {"display_name", "name"});
    auto problems = namesById(readJsonList(claims, "problems.json"), {"short_name", "label", "name"});
    for (const QJsonValueConstRef submission : submissions) {
        const std::string id = jsonText(submission.toObject()["id"]);
        const std::string team = jsonText(submission.toObject()["team_id"]);
        const std::string problem = jsonText(submission.toObject()["problem_id"]);
        if (team.empty() || id.empty()) {
            continue;
        }
        const std::string name = teams[team].empty() ? tr("Team %1", {team}) : teams[team];
        Student student{
            .id = "team " + team, .name = name, .key = joinPath(listing.folder->origin, team), .number = team};
        for (const std::string& path :
             {"submissions/" + id + "/files.zip", "submissions/" + id, "submissions/" + id + ".zip"}) {
            if (const Node* entry = student.parts.empty() ? claims.claim(path) : nullptr) {
                const Attempt attempt{parseTime(jsonText(submission.toObject()["time"])), parseAttempt(id).number};
                student.parts = {partOf(*entry, attempt, problems[problem].empty() ? problem : problems[problem])};
            }
        }
        division.students.push_back(std::move(student));
    }
    claims.finish();
}

void readNbgrader(Division& division, const Listing& listing) {
    const auto isOwn = [](const Node* entry) {
        return isListed(entry->name, " release source autograded feedback nbgrader_config.py gradebook.db ");
    };
    const auto submitted = std::ranges::find(listing.entries, "submitted", &Node::name);
    if (submitted == listing.entries.end() || std::ranges::none_of(listing.entries, isOwn)) {
        return;
    }
    for (const Node* entry : listing.entries) {
        if (entry != *submitted) {
            (entry->name == "release" ? division.starter
             : isOwn(entry)           ? division.papers
                                      : division.others)
                .push_back(entry);
        }
    }
    for (const Node& folder : (*submitted)->children) {
        if (!folder.isFolder()) {
            division.others.push_back(&folder);
            continue;
        }
        Student student{.id = folder.name, .name = folder.name, .key = folder.origin};
        for (const Node& entry : folder.children) {
            const Node* stamp = entry.child("timestamp.txt");
            const Attempt attempt{stamp != nullptr ? parseTime(peekBytes(*stamp, 64)) : Time()};
            student.parts.push_back(partOf(entry, attempt, entry.isFolder() ? entry.name : ""));
        }
        division.students.push_back(std::move(student));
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
