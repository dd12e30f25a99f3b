#include "ingest/tree/git.h"

#include "base/disk.h"
#include "ingest/text/strings.h"

#include <QProcess>
#include <QStandardPaths>

namespace kindred::ingest {

std::unordered_set<std::string> trackedPathsIn(const std::filesystem::path& folder) {
    QProcess git;
    // A hook passes these on for its own repository and folder, and they would be wrong for any other.
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"}) {
        environment.remove(name);
    }
    git.setProcessEnvironment(environment);
    // A repository's own settings can name a program as its file monitor, and nothing that is read may be run.
    git.start(QStandardPaths::findExecutable("git"),
              {"-C", QString::fromStdString(utf8Of(folder)), "-c", "core.fsmonitor=", "ls-files", "--stage", "-z"});
    std::unordered_set<std::string> paths;
    if (!git.waitForFinished() || git.exitCode() != 0) {
        return paths;
    }
    // Each entry is "<mode> <hash> <stage>\t<path>".
    const std::string listing = git.readAllStandardOutput().toStdString();
    for (const std::string_view entry : split(listing, std::string_view("\0", 1))) {
        constexpr std::string_view submoduleMode = "160000";
        std::string_view path = entry.substr(entry.find('\t') + 1);
        while (!entry.starts_with(submoduleMode) && paths.emplace(path).second && contains(path, "/")) {
            path = path.substr(0, path.rfind('/'));
        }
    }
    return paths;
}

} // namespace kindred::ingest
