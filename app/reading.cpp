#include "app/reading.h"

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
    std::vector<std::string> lesser;
    lesser.reserve(cohort.warnings.size() + cohort.skipped.size());
    for (const Notice& notice : cohort.warnings) {
        lesser.push_back(notice.path + ": " + notice.reason);
    }
    for (const Notice& notice : cohort.skipped) {
        if (notice.wholeStudent) {
            call.warn(lineStart + notice.student + " was not compared: " + notice.path + ": " + notice.reason);
        } else if (notice.kind != Notice::Kind::Fault) {
            routine += notice.kind == Notice::Kind::Litter ? 0 : 1;
        } else {
            lesser.push_back("left out " + notice.path + ": " + notice.reason);
        }
    }
    if (call.has(quietOption.name)) {
        return;
    }
    for (std::size_t line = 0; line < std::min(lesser.size(), mostLines); ++line) {
        call.warn(lineStart + lesser[line]);
    }
    if (lesser.size() > mostLines) {
        call.warn(lineStart + "and " +
                  countWords(lesser.size() - mostLines, "more fault", "more faults").toStdString() +
                  ", which the JSON and HTML reports list");
    }
    if (routine > 0) {
        call.warn(lineStart + "left out " + countWords(routine, "file or folder", "files or folders").toStdString() +
                  " as excluded, generated or not source code; the JSON and HTML reports say which");
    }
}

} // namespace kindred
