#include "ingest/layout/platforms.h"

#include "ingest/layout/dates.h"
#include "ingest/layout/manifests.h"
#include "ingest/layout/names.h"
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

/// Moodle numbers its participants anew in each assignment.
void completeMoodle(Division& division, const Listing& listing) {
    keepEntryNames(division, listing);
    for (Student& student : division.students) {
        student.numberLasts = false;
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
        // "Main-2.java" may be Canvas's name for a third "Main.java". It replaces that only if the two are alike.
        Part& part = student.parts.front();
        const std::string_view stem = stemOf(part.path);
        const bool repeat = stem.size() > 2 && stem[stem.size() - 2] == '-' && isDigit(stem.back());
        part.attempt.number = repeat ? stem.back() - '0' : 0;
    }
    const bool numbered = nameOf.begin()->first.size() >= longNumber;
    const auto isAnybodys = [](const std::string& name) { return namesTask(name) || namesPartOfProject(name); };
    consistent = consistent && (numbered || std::ranges::none_of(names, isAnybodys));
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

/// Any folder may be named "Ana (2)". Sakai's also hold files of its own, of which one has the time.
void confirmSakai(Division& division, const Listing&) {
    std::map<std::string, Time> times;
    auto paper = division.papers.begin(); // There is one for each student without a part, in the same order.
    bool confirmed = false;
    for (const Student& student : division.students) {
        const Node& node = student.parts.empty() ? **paper++ : *student.parts.front().node;
        if (student.parts.empty() && node.name == "timestamp.txt") {
            times[student.key] = parseTime(peekBytes(node, 64));
        }
        confirmed = confirmed || node.name == "timestamp.txt" || contains(node.origin, "ubmission attachment") ||
                    node.name.ends_with("_submissionText.html");
    }
    for (Student& student : division.students) {
        for (Part& part : student.parts) {
            part.attempt.time = times[student.key];
        }
    }
    if (!confirmed) {
        division = {};
    }
}

/// A download of one task needs no folder for it.
void dropSoleTask(Division& division) {
    std::set<std::string> tasks;
    for (const Student& student : division.students) {
        for (const Part& part : student.parts) {
            tasks.insert(part.task);
        }
    }
    tasks.erase("");
    for (Student& student : division.students) {
        for (Part& part : student.parts) {
            part.task = tasks.size() > 1 ? part.task : "";
        }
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
    constexpr auto path = Pattern::Subject::AnchoredPath;
    static const std::vector<Platform> rows{
        {"Gradescope", {}, readGradescope},
        {"Dodona", {}, readDodona},
        {"DOMjudge", {}, readDomjudge},
        {"Moodle quiz", {}, readQuiz},
        {"GitHub Classroom", {}, readClassroom},
        // Ana Ruiz_5170001_assignsubmission_file, as a folder, an archive or the start of a file's name
        {"Moodle",
         {"assignsubmission_", Regex(R"(^(?<student>(?<name>.*?)(?:_(?<number>\d+))?)_+assignsubmission_)"
                                     R"((?:(?<pasted>onlinetext)|[a-z0-9]+)(?:_(?<file>.*)|\.html|(?<=_file)\..+)?$)")},
         completeMoodle},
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
        // Submitted files/Ana Ruiz/Lab 3/Version 2/Main.java
        {"Teams",
         {" files",
          Regex(R"(^(?i:Submitted|Working) files/(?<student>[^/]+)/(?:(?!Version \d+/)(?<task>[^/]+)/)?)"
                R"((?:Version (?<attempt>\d+)/)?(?<file>.*)$)"),
          path}},
        // Ruiz, Ana(aruiz)/Submission attachment(s)/Main.java
        {"Sakai",
         {")",
          Regex(R"(^(?<id>(?<name>[^/]+?) ?\((?<student>[^()/]+)\))/(?:(?<pasted>[^/]*_submissionText\.html))"
                R"(|(?<paper>timestamp\.txt|comments\.txt|feedbackText\.html|(?i:Feedback Attachment)[^/]*/.*))"
                R"(|(?:(?i:Submission attachment)[^/]*/)?(?<file>.*))$)"),
          path},
         confirmSakai},
        // Ruiz Ana 410 aruiz/2026-03-04-21-02-38/Main.java
        {"Moodle VPL",
         {" ",
          Regex(R"(^(?<id>(?<name>[^/]+?) (?<student>\d+)(?: (?<alias>[^/ ]+))?)/)"
                R"((?<attempt>\d{4}(?:-\d\d){5})(?:(?<paper>\.ceg)/.*|/(?<file>.*))$)"),
          path}},
        // [1]Week 3, [1]Lab, [1]Rainfall/[1] - aruiz - rain.py
        {"Open edX",
         {"[", Regex(R"(^(?<task>(?:[^/]+/)?\[(?:\d+|x)\]) - (?<student>[^/]+?)(?: - (?<file>.+)|\.\w+)$)"), path}},
        // aruiz@example.edu_650000100_1_rainfall_1_2_70100_rain.py: instance, question, variant, number and id.
        // Without an address, a long number must show that it is no ordinary name.
        {"PrairieLearn",
         {"_",
          Regex(R"(^(?|(?<student>[^/@]+@[^_/]+)(?:_(?<alias>[^_/]*))?|([^_/]+)_(\d{6,}))"
                R"(|([^_/]+)(?=.*_[1-9]\d?_[1-9]\d?_\d{5,}_))_\d{1,3}_(?<task>.+?))"
                R"(_\d{1,3}_\d{1,3}_(?<attempt>\d+)_(?!\d{3,}_)(?<file>.+)$)"),
          path}},
        // ruiz_ana340001_question_71_901_Main.java, an upload to a quiz
        {"Canvas", {"_question_", Regex(R"(^(?<id>(?<name>.*?)_?(?<student>\d+))_question_\d+_\d+_(?<file>.+)$)")}},
        // ruizana_LATE_340001_20840001_Main.java, or anon_aB3xK_20840003_Main.java
        {"Canvas",
         {"_",
          Regex(
              R"(^(?:LATE_)?(?<name>.+?)(?:_LATE|_late)?_(?<student>\d+|(?<=^anon_|_anon_|^anon_LATE_)[A-Za-z\d]{5})_)"
              R"((?|(?:\d{4,}|[1-9]\d*)_(?<file>.+)|(?<file>link\.html)|(?<file>)(?<pasted>text\.html))$)")},
         confirmCanvas},
    };
    return rows;
}

} // namespace

Division readDownload(const Listing& listing) {
    std::vector<Notice> warnings;
    for (const Platform& platform : platforms()) {
        const bool byName = !platform.pattern.hint.empty();
        Division division = byName ? platform.pattern.divide(listing.entries) : Division();
        if (platform.reader != nullptr && (!byName || !division.students.empty())) {
            platform.reader(division, listing);
        }
        std::ranges::move(division.warnings, std::back_inserter(warnings));
        if (division.students.empty()) {
            continue;
        }
        division.name = platform.name;
        division.warnings = std::move(warnings);
        dropSoleTask(division);
        for (Student& student : division.students) {
            // A number or a login is the same person's in another folder. A name need not be.
            const bool bareName =
                byName && student.number.empty() && contains(student.key, " ") && listing.folder != nullptr;
            student.key = division.name + ' ' + student.key + (bareName ? listing.folder->origin : "");
        }
        return division;
    }
    return {.warnings = std::move(warnings)};
}

} // namespace kindred::ingest
