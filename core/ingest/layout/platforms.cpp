#include "ingest/layout/platforms.h"

#include "ingest/layout/manifests.h"
#include "ingest/layout/pattern.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred::ingest {
namespace {

/// An entry that is a whole submission gives it its id, as in a plain folder.
void keepEntryNames(Division& division, const Listing&) {
    for (Student& student : division.students) {
        const Part& part = student.parts.front();
        student.id = part.path.empty() || part.path == part.node->name ? part.node->name : student.id;
    }
}

/// Canvas's pattern is loose enough to fit "lab_3_2026_ana.py". A true download has one name for each number, and
/// mostly one number for each name.
void confirmCanvas(Division& division, const Listing&) {
    constexpr std::size_t longNumber = 5; // Longer than a year, or the number of a task.
    std::map<std::string, std::string> nameOf;
    std::set<std::string> names;
    bool consistent = true;
    for (Student& student : division.students) {
        consistent = consistent && nameOf.try_emplace(student.number, student.name).first->second == student.name;
        names.insert(student.name == "anon" ? student.number : student.name);
        student.id = student.name + '_' + student.number;
    }
    const bool numbered = nameOf.begin()->first.size() >= longNumber;
    const bool believable =
        nameOf.size() == 1 ? numbered && division.others.empty() : numbered || names.size() * 2 > nameOf.size();
    if (!consistent || !believable || division.students.size() < division.others.size()) {
        division = {};
    }
}

/// Names are in the receipts. Both a title and a login may hold underscores, so without a receipt the login is what
/// follows the start that all entries share.
void readBlackboardReceipts(Division& division, const Listing&) {
    static const QRegularExpression nameLine(R"(^[^:\n]{1,12}:\s*([^\r\n]*\S)\s+\(([^()\r\n]+)\)\s*(?:[\r\n]|$))");
    std::map<std::string, QRegularExpressionMatch> receipts;
    for (const Node* paper : division.papers) {
        const auto line = nameLine.match(QString::fromStdString(decode(peekBytes(*paper, 1024)).text));
        // The name ends in "_attempt_" and the time, neither of which has an underscore within.
        if (const std::string_view start = std::string_view(paper->name).substr(0, paper->name.rfind('_'));
            line.hasMatch()) {
            receipts[std::string(start.substr(0, start.rfind('_')))] = line;
        }
    }
    std::string_view title = division.students.front().id;
    for (const Student& student : division.students) {
        title = title.substr(0, std::ranges::mismatch(title, student.id).in1 - title.begin());
    }
    for (Student& student : division.students) {
        const auto receipt = receipts.find(student.key);
        const bool named = receipt != receipts.end();
        student.number = named ? receipt->second.captured(2).toStdString() : student.id.substr(title.rfind('_') + 1);
        student.name = named ? receipt->second.captured(1).toStdString() : student.number;
    }
}

struct Platform {
    const char* name;
    Pattern pattern; ///< Without a hint if the entries' names say nothing.
    /// Adds to what the pattern found, or empties it if the download is not this platform's after all.
    void (*reader)(Division&, const Listing&) = nullptr;
};

/// The surer the sign, the earlier the row.
const std::vector<Platform>& platforms() {
    using Regex = QRegularExpression;
    static const std::vector<Platform> rows{
        {"Gradescope", {}, readGradescope},
        {"Dodona", {}, readDodona},
        {"GitHub Classroom", {}, readClassroom},
        // Ana Ruiz_5170001_assignsubmission_file, as a folder, an archive or the start of a file's name
        {"Moodle",
         {"assignsubmission_", Regex(R"(^(?<student>(?<name>.*?)(?:_(?<number>\d+))?)_+assignsubmission_)"
                                     R"((?:(?<pasted>onlinetext)|[a-z0-9]+)(?:_(?<file>.*)|\.html|(?<=_file)\..+)?$)")},
         keepEntryNames},
        // Lab 3_aruiz3_attempt_2026-03-04-21-02-38_Main.java
        {"Blackboard",
         {"_20", Regex(R"(^(?<student>.+)_(?i:attempt|poging|intento|versuch|tentativ[eao]|forsøk|försök|deneme))"
                       R"(_(?<attempt>\d{4}(?:-\d\d){5})(?:_(?<file>.+)|(?<paper>\.txt))?$)")},
         readBlackboardReceipts},
        // 397001-2557001 - Ana Ruiz - Mar 4, 2026 926 PM
        {"Brightspace",
         {" - ", Regex(R"(^(?<id>(?<student>\d+)-\d+ - (?<name>.+?)) ?- (?<attempt>(?:(?! - ).)*20\d\d.*?))"
                       R"((?: - (?<file>.+))?$)")},
         keepEntryNames},
        // ruiz_ana340001_question_71_901_Main.java, an upload to a quiz
        {"Canvas", {"_question_", Regex(R"(^(?<id>(?<name>.*?)_?(?<student>\d+))_question_\d+_\d+_(?<file>.+)$)")}},
        // ruizana_LATE_340001_20840001_Main.java
        {"Canvas",
         {"_", Regex(R"(^(?:LATE_)?(?<name>.+?)(?:_LATE|_late)?_(?<student>\d+)_)"
                     R"((?|\d{4,}_(?<file>.+)|(?<file>link\.html)|(?<file>)(?<pasted>text\.html))$)")},
         confirmCanvas},
    };
    return rows;
}

} // namespace

Division readDownload(const Listing& listing) {
    for (const Platform& platform : platforms()) {
        const bool byName = !platform.pattern.hint.empty();
        Division division = byName ? platform.pattern.divide(listing.entries) : Division();
        if (platform.reader != nullptr && (!byName || !division.students.empty())) {
            platform.reader(division, listing);
        }
        if (!division.students.empty()) {
            division.name = platform.name;
            for (Student& student : division.students) {
                student.key = division.name + ' ' + student.key;
            }
            return division;
        }
    }
    return {};
}

} // namespace kindred::ingest
