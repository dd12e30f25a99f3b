#include "app/reading.h"

#include "base/lists.h"
#include "report/content/wording.h"

namespace kindred {

ReadRequest readRequestOf(const Call& call) {
    ReadRequest request;
    request.paths = call.paths();
    request.language = call.value(languageOption.name);
    request.encoding = call.value(encodingOption.name);
    request.exclude = call.values(excludeOption.name);
    request.corrections.studentLevel = call.integer(studentLevelOption.name, 0, 64);
    request.corrections.studentPattern = call.value(studentPatternOption.name);
    if (const auto rosters = call.paths(rosterOption.name); !rosters.empty()) {
        request.corrections.roster = rosters.back();
    }
    request.corrections.include = call.values(includeOption.name);
    return request;
}

void warnOfNotices(const Call& call, const Cohort& cohort, const std::string& lineStart) {
    constexpr std::size_t mostLines = 8;
    std::size_t routine = 0;
    auto lesser = mapped(cohort.warnings, [](const Notice& notice) { return notice.path + ": " + notice.reason; });
    for (const Notice& notice : cohort.skipped) {
        if (notice.wholeStudent) {
            call.warn(lineStart + notice.student + " was not compared: " + notice.path + ": " + notice.reason);
        } else if (notice.kind != Notice::Kind::Fault) {
            routine += notice.kind == Notice::Kind::Litter ? 0 : 1;
        } else {
            lesser.push_back("left out " + notice.path + ": " + notice.reason);
        }
    }
    if (call.isQuiet()) {
        return;
    }
    for (const std::string& line : firstOf(lesser, mostLines)) {
        call.warn(lineStart + line);
    }
    if (lesser.size() > mostLines) {
        call.warn(phrase("%1and %2, which the JSON and HTML reports list", lineStart,
                         countWords(lesser.size() - mostLines, "more fault", "more faults")));
    }
    if (routine > 0) {
        call.warn(lineStart + "left out " + countWords(routine, "file or folder", "files or folders").toStdString() +
                  " as excluded, generated or not source code; the JSON and HTML reports say which");
    }
}

} // namespace kindred
