#include "ingest/layout/platforms.h"

#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <set>

namespace kindred::ingest {
namespace {

/// A pattern for an entry's name. It is tried only on names that hold the hint, and compiled only then.
class NamePattern {
public:
    NamePattern(std::string_view hint, const char* pattern) : hint_(hint), expression_(QString::fromUtf8(pattern)) {}

    /// The captured groups, from 0. Empty if the name does not match.
    std::vector<std::string> match(std::string_view name) const {
        std::vector<std::string> groups;
        if (contains(name, hint_)) {
            const QRegularExpressionMatch found = expression_.match(QString::fromUtf8(QByteArrayView(name)));
            for (int group = 1; found.hasMatch() && group <= expression_.captureCount(); ++group) {
                groups.push_back(found.captured(group).toStdString());
            }
        }
        return groups;
    }

private:
    std::string_view hint_;
    QRegularExpression expression_;
};

int numberIn(std::string_view digits) {
    int number = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return number;
}

/// An archive that a platform has named after the student is that student's folder.
std::string_view nameToMatch(const Node& entry) {
    const bool packed = entry.type == FileType::Archive && stemOf(entry.name).ends_with("_assignsubmission_file");
    return packed ? stemOf(entry.name) : std::string_view(entry.name);
}

/// A folder gives the submission its id. Loose files give the start that their names share.
Student studentOf(const Node& entry, const std::string& start, const std::string& file, Time time = {}) {
    return {.id = file.empty() ? entry.name : start,
            .parts = {{&entry, file.empty() && !entry.isFolder() ? entry.name : file, time}}};
}

std::optional<Student> fromMoodle(const Node& entry) {
    static const NamePattern pattern("assignsubmission_",
                                     R"(^((.*?)(?:_(\d+))?)_+assignsubmission_([a-z0-9]+)(?:_(.*)|\.html)?$)");
    const auto groups = pattern.match(nameToMatch(entry));
    if (groups.empty() || groups[0].empty()) {
        return std::nullopt;
    }
    const bool onlineText = groups[3] == "onlinetext" && !entry.isFolder();
    Student student = studentOf(entry, groups[0], onlineText ? "onlinetext.html" : groups[4]);
    student.name = groups[1].empty() ? groups[2] : groups[1];
    student.number = groups[2];
    student.key = "Moodle " + groups[0];
    return student;
}

std::optional<Student> fromCanvas(const Node& entry) {
    static const NamePattern pattern(
        "_", R"(^(?:LATE_)?(.+?)(?:_LATE|_late)?_(\d+)_(?:\d{4,}_(.+)|((?:text|link)\.html))$)");
    const auto groups = std::ranges::any_of(entry.name, isDigit) && std::ranges::count(entry.name, '_') >= 2
                            ? pattern.match(entry.name)
                            : std::vector<std::string>();
    if (groups.empty()) {
        return std::nullopt;
    }
    const std::string file = groups[3] == "text.html" ? "onlinetext.html" : groups[2] + groups[3];
    Student student = studentOf(entry, groups[0] + '_' + groups[1], file);
    student.name = groups[0];
    student.number = groups[1];
    student.key = "Canvas " + groups[1];
    return student;
}

/// The files that were uploaded as answers to a quiz.
std::optional<Student> fromCanvasQuiz(const Node& entry) {
    static const NamePattern pattern("_question_", R"(^((.*?)_?(\d+))_question_\d+_\d+_(.+)$)");
    const auto groups = pattern.match(entry.name);
    if (groups.empty()) {
        return std::nullopt;
    }
    Student student = studentOf(entry, groups[0], groups[3]);
    student.name = groups[1];
    student.number = groups[2];
    student.key = "Canvas " + groups[2];
    return student;
}

std::optional<Student> fromBlackboard(const Node& entry) {
    static const NamePattern pattern("_20", R"(^(.+)_(?i:attempt|poging|intento|versuch|tentative|tentativa|tentativo)"
                                            R"(|forsøk|försök|deneme)_(\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)?$)");
    const auto groups = pattern.match(entry.name);
    if (groups.empty()) {
        return std::nullopt;
    }
    const bool receipt = groups[2].empty() && !entry.isFolder();
    Student student = studentOf(entry, groups[0], groups[2], parseTime(groups[1]));
    student.id = groups[0];
    student.key = "Blackboard " + groups[0];
    if (receipt) {
        static const NamePattern nameLine(":", R"(^[^:\n]{1,12}:\s*([^\r\n]*\S)\s+\(([^()\r\n]+)\)\s*(?:[\r\n]|$))");
        if (const auto line = nameLine.match(decode(peekBytes(entry, 1024)).text); !line.empty()) {
            student.name = line[0];
            student.number = line[1];
        }
        student.parts.clear();
    }
    return student;
}

/// "Mar 4, 2026 926 PM", "4 March, 2026 21_26" and the like.
Time brightspaceTime(const std::string& text) {
    static const NamePattern pattern(
        " ", R"(^(?:(\d\d?)\.? )?(\pL{3})[\pL.]*,? (?:(\d\d?),? )?(\d{4}),? (\d\d?)\D?(\d\d)\h*([AaPp])?)");
    const auto groups = pattern.match(text);
    if (groups.empty()) {
        return parseTime(text);
    }
    constexpr std::string_view months = "jan feb mar apr may jun jul aug sep oct nov dec";
    const std::size_t month = months.find(lowered(groups[1]));
    const int hour =
        groups[6].empty() ? numberIn(groups[4]) : numberIn(groups[4]) % 12 + (lowered(groups[6]) == "p" ? 12 : 0);
    return month == std::string_view::npos
               ? Time()
               : parseTime(groups[3] + ' ' + std::to_string(month / 4 + 1) + ' ' + groups[0] + groups[2] + ' ' +
                           std::to_string(hour) + ' ' + groups[5]);
}

std::optional<Student> fromBrightspace(const Node& entry) {
    static const NamePattern pattern(" - ", R"(^((\d+)-\d+ - (.+?)) ?- ((?:(?! - ).)*20\d\d.*?)(?: - (.+))?$)");
    const auto groups = pattern.match(entry.name);
    if (groups.empty()) {
        return std::nullopt;
    }
    Student student = studentOf(entry, groups[0], groups[4], brightspaceTime(groups[3]));
    student.name = groups[2];
    student.number = groups[1];
    student.key = "Brightspace " + groups[1];
    return student;
}

/// Canvas's pattern is loose enough to fit "lab_3_2026_ana.py". A true download has one name for each number, and
/// mostly one number for each name.
bool isTrulyCanvas(const Download& download) {
    std::map<std::string, std::string> nameOf;
    std::set<std::string> names;
    for (const Student& student : download.students) {
        if (nameOf.try_emplace(student.number, student.name).first->second != student.name) {
            return false;
        }
        names.insert(student.name == "anon" ? student.number : student.name);
    }
    const bool alone = nameOf.size() == 1;
    const std::string& number = nameOf.begin()->first;
    const bool believableAlone = number.size() >= 5 && download.others.empty();
    return (alone ? believableAlone : names.size() * 2 > nameOf.size() || number.size() >= 5) &&
           download.students.size() >= download.others.size();
}

/// Both a title and a login may hold underscores, so the title is whatever all entries start with.
void nameBlackboardStudents(Download& download) {
    std::string_view title = download.students.front().id;
    std::map<std::string, Student> receipts;
    for (const Student& student : download.students) {
        title = title.substr(0, std::ranges::mismatch(title, student.id).in1 - title.begin());
        if (!student.name.empty()) {
            receipts[student.key] = student;
        }
    }
    const std::size_t loginStart = title.rfind('_') + 1;
    for (Student& student : download.students) {
        const auto receipt = receipts.find(student.key);
        student.number = receipt != receipts.end() ? receipt->second.number : student.id.substr(loginStart);
        student.name = receipt != receipts.end() ? receipt->second.name : student.number;
    }
}

struct Platform {
    const char* name;
    std::optional<Student> (*read)(const Node&);
};

Download sortEntries(const Nodes& entries, const Platform& platform) {
    Download download{platform.name};
    for (const Node* entry : entries) {
        const bool litter = entry->isLeftOut() && isLitter(entry->name);
        if (std::optional<Student> student = litter ? std::nullopt : platform.read(*entry)) {
            if (student->parts.empty()) {
                download.papers.push_back(entry);
            }
            download.students.push_back(std::move(*student));
        } else {
            (litter || entry->name == "index.html" ? download.papers : download.others).push_back(entry);
        }
    }
    return download;
}

} // namespace

std::size_t Download::headCount() const {
    std::set<std::string_view> keys;
    for (const Student& student : students) {
        keys.insert(student.key.empty() ? student.id : student.key);
    }
    return keys.size();
}

Time parseTime(std::string_view text) {
    std::array<int, 6> numbers{};
    std::size_t count = 0;
    for (const std::string_view piece : split(text.substr(0, 19), "-/:._ T")) {
        if (count < numbers.size() && isDigit(piece[0])) {
            numbers[count++] = numberIn(piece.substr(0, 4));
        }
    }
    using namespace std::chrono;
    const year_month_day date = year(numbers[0]) / std::min(numbers[1], 99) / std::min(numbers[2], 99);
    if (count < 5 || !date.ok() || numbers[0] < 1970) {
        return std::nullopt;
    }
    return sys_days(date) + hours(numbers[3]) + minutes(numbers[4]) + seconds(numbers[5]);
}

std::optional<Download> readNamedEntries(const Nodes& entries) {
    for (const Platform platform : {Platform{"Moodle", fromMoodle}, Platform{"Blackboard", fromBlackboard},
                                    Platform{"Brightspace", fromBrightspace}, Platform{"Canvas", fromCanvasQuiz},
                                    Platform{"Canvas", fromCanvas}}) {
        Download download = sortEntries(entries, platform);
        if (download.students.empty() || (platform.read == fromCanvas && !isTrulyCanvas(download))) {
            continue;
        }
        if (platform.read == fromBlackboard) {
            nameBlackboardStudents(download);
        }
        return download;
    }
    return std::nullopt;
}

std::optional<Download> readDownload(const Node& folder) {
    Nodes entries;
    for (const Node& child : folder.children) {
        entries.push_back(&child);
    }
    std::optional<Download> download = readRoster(folder);
    return download ? std::move(download) : readNamedEntries(entries);
}

} // namespace kindred::ingest
