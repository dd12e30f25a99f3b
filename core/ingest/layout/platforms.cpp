#include "ingest/layout/platforms.h"

#include "base/lists.h"
#include "ingest/layout/folder_kind.h"
#include "ingest/layout/manifests.h"
#include "ingest/layout/pattern.h"
#include "ingest/layout/platform_readers.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <set>

namespace kindred::ingest {
namespace {

/// A download of one task needs no folder for it.
void dropSoleTask(Division& division) {
    std::set<std::string> tasks;
    for (const Student& student : division.students) {
        std::ranges::transform(student.parts, std::inserter(tasks, tasks.end()), &Part::task);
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

/// The surer the sign, the earlier the row: it wins where two explain a download equally well.
const std::vector<Platform>& platforms() {
    using Regex = QRegularExpression;
    constexpr auto path = Pattern::Subject::AnchoredPath;
    static const std::vector<Platform> rows{
        {"Gradescope", {}, readGradescope},
        {"Dodona", {}, readDodona},
        {"DOMjudge", {}, readDomjudge},
        {"nbgrader", {}, readNbgrader},
        {"Moodle quiz", {}, readQuiz},
        {"GitHub Classroom", {}, readClassroom},
        // Ana Ruiz_5170001_assignsubmission_file, as a folder, an archive or the start of a file's name
        {"Moodle",
         {"assignsubmission_", Regex(R"(^(?<student>(?<name>.*?)(?:_(?<number>\d+))?)_+assignsubmission_)"
                                     R"((?:(?<pasted>onlinetext)|[a-z0-9]+)(?:_(?<file>.*)|\.html|(?<=_file)\..+)?$)")},
         completeMoodle},
        // Lab 3_aruiz3_attempt_2026-03-04-21-02-38_Main.java
        {"Blackboard",
         {"_20", Regex(R"(^(?<student>.+)_[^_\d]+)"
                       R"(_(?<attempt>\d{4}(?:-\d\d){5})(?:_(?<file>.+)|(?<paper>\.txt))?$)")},
         readBlackboardReceipts},
        // 397001-2557001 - Ana Ruiz - Mar 4, 2026 926 PM
        {"Brightspace",
         {" - ", Regex(R"(^(?<id>(?<student>\d+)-\d+ - (?<name>.+?)) ?- (?<attempt>(?:(?! - ).)*20\d\d.*?))"
                       R"((?: - (?<file>.+))?$)")},
         keepEntryNames},
        // Submitted files/Ana Ruiz/Lab 3/Version 2/Main.java
        {"Teams",
         {" ",
          Regex(R"(^[^/]*(?i:file|dateien|archivos|fichiers|bestanden|arquivos)[^/]*/(?<student>[^/]+)/)"
                R"((?:(?!Vers\pL+ \d+/)(?<task>[^/]+)/)?(?:Vers\pL+ (?<attempt>\d+)/)?(?<file>.*)$)"),
          path},
         confirmTeams},
        // Ruiz, Ana(aruiz)/Submission attachment(s)/Main.java, or with `_` for each `/`
        {"Sakai",
         {")",
          Regex(R"(^(?<id>(?<name>[^/]+?) ?\((?<student>[^()/]+)\))[/_](?:(?<pasted>[^/]*_submissionText\.html))"
                R"(|(?<paper>timestamp\.txt|comments\.txt|feedbackText\.html))"
                R"(|(?|(?<=/)(?:(?<task>[^/]+)/)?|(?<=_)([^/_]+)_)(?<file>.*))$)"),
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
        // With a team's name for the address, a long number must show that it is no ordinary name.
        {"PrairieLearn",
         {"_",
          Regex(R"(^(?|(?<student>[^/@]+@[^_/]+)(?:_(?<alias>[^_/]*))?|([^_/]+)_(\d{6,}))"
                R"(|([^/]+?)(?=.*_[1-9]\d?_[1-9]\d?_\d{5,}_))_\d{1,3}_(?!\d+_)(?<task>.+?))"
                R"(_\d{1,3}_\d{1,3}_(?<attempt>\d+)_(?!\d{3,}_)(?<file>.+)$)"),
          path}},
        // aruiz@example.edu_650000100_rainfall_70100_rain.py, for manual grading
        {"PrairieLearn",
         {"@",
          Regex(R"(^(?<student>[^/@]+@[^_/]+)_(?<alias>[^_/]*)_(?|(?<task>.+?)_(?<attempt>\d{4,})|(.+?)_(\d+)))"
                R"(_(?<file>.+)$)"),
          path}},
        // ruiz_ana340001_question_71_901_Main.java, an upload to a quiz
        {"Canvas",
         {"_question_", Regex(R"(^(?<id>(?<name>(?:(?!_\d+_\d+_).)*?)_?(?<student>\d+)))"
                              R"(_(?<task>question_\d+)_\d+_(?<file>.+)$)")}},
        // ruizana_LATE_340001_20840001_Main.java, or anon_aB3xK_20840003_Main.java
        {"Canvas",
         {"_",
          Regex(
              R"(^(?:LATE_)?(?<name>.+?)(?:_LATE|_late)?_(?<student>\d+|(?<=^anon_|_anon_|^anon_LATE_)[A-Za-z\d]{5})_)"
              R"((?|(?:\d{4,}|[1-9]\d*)_(?<file>.+)|(?<file>link\.html)|(?<file>)(?<pasted>text\.html))$)")},
         confirmCanvas},
        // Red_rainfall_70100_rain.py, a team's for manual grading. Either the team or the question may hold a `_`.
        {"PrairieLearn",
         {"_", Regex(R"(^(?<student>[^_]+)_+(?<task>\pL.*?)_(?<attempt>\d{5,})_(?<file>.+\..+)$)")},
         confirmSharedTasks},
        {"PrairieLearn",
         {"_", Regex(R"(^(?<student>.+?)_+(?<task>\pL[^_]*)_(?<attempt>\d{5,})_(?<file>.+\..+)$)")},
         confirmSharedTasks},
    };
    return rows;
}

/// The entries that could be somebody's, and of which the reading says nothing.
std::size_t countUnexplained(const Division& division) {
    return countIf(division.others, [](const Node* entry) { return isEntry(*entry, true); });
}

/// An odd name or two among many others may fit a pattern by chance.
bool isMoreThanChance(const Division& division) {
    return !division.students.empty() &&
           (division.students.size() >= countUnexplained(division) || division.headCount() > 2);
}

} // namespace

Division readDownload(const Listing& listing) {
    std::vector<Notice> warnings;
    Division best;
    bool byName = false;
    for (const Platform& platform : platforms()) {
        const bool hasPattern = !platform.pattern.hint.empty();
        Division division = hasPattern ? platform.pattern.divide(listing.entries) : Division();
        if (platform.reader != nullptr && (!hasPattern || !division.students.empty())) {
            platform.reader(division, listing);
        }
        appendAll(warnings, std::move(division.warnings));
        if ((hasPattern ? isMoreThanChance(division) : !division.students.empty()) &&
            (best.students.empty() || countUnexplained(division) < countUnexplained(best))) {
            best = std::move(division);
            best.name = platform.name;
            byName = hasPattern;
        }
        if (!best.students.empty() && (!byName || countUnexplained(best) == 0)) {
            break;
        }
    }
    best.warnings = std::move(warnings);
    dropSoleTask(best);
    for (Student& student : best.students) {
        // A number or a login is the same person's in another folder. A name need not be.
        const bool bareName =
            byName && student.number.empty() && contains(student.key, " ") && listing.folder != nullptr;
        student.key = best.name + ' ' + student.key + (bareName ? listing.folder->origin : "");
    }
    return best;
}

std::size_t headCountOf(const Node& folder) {
    return readDownload({&folder, childrenOf(folder)}).headCount();
}

} // namespace kindred::ingest
