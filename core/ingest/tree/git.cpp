#include "ingest/tree/git.h"

#include "base/disk.h"
#include "base/error.h"
#include "ingest/text/strings.h"

#include <QDir>
#include <QProcess>
#include <QStandardPaths>

namespace kindred::ingest {
namespace {

constexpr std::string_view submoduleMode = "160000";
constexpr std::string_view linkMode = "120000";

/// One run of Git in a folder.
class Git : public QProcess {
public:
    Git(const std::filesystem::path& folder, const QStringList& arguments, const QString& indexFile = {}) {
        // A hook passes these on for its own repository and folder, and they would be wrong for any other.
        QProcessEnvironment variables = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE"}) {
            variables.remove(name);
        }
        if (!indexFile.isEmpty()) {
            variables.insert("GIT_INDEX_FILE", indexFile);
        }
        // A partial clone would fetch what it lacks, and nothing here may use the network.
        variables.insert("GIT_ALLOW_PROTOCOL", "none");
        setProcessEnvironment(variables);
        // A repository's own settings can name a program as its file monitor, and nothing that is read may be run.
        start(QStandardPaths::findExecutable("git"), QStringList{"-C", QString::fromStdString(utf8Of(folder)), "-c",
                                                                 "core.fsmonitor=", "--literal-pathspecs"} +
                                                         arguments);
    }

    /// All that it writes. None if it fails.
    std::optional<std::string> answer() {
        return waitForFinished() && exitStatus() == NormalExit && exitCode() == 0
                   ? std::optional(readAllStandardOutput().toStdString())
                   : std::nullopt;
    }

    std::string answerOrThrow() {
        if (std::optional<std::string> text = answer()) {
            return std::move(*text);
        }
        throw Error(error() == FailedToStart
                        ? ingest::tr("this needs Git, which is not installed")
                        : ingest::tr("Git says: %1", {readAllStandardError().split('\n').first().toStdString()}));
    }

    /// The next file that `cat-file --batch` writes, up to `limit` bytes of it.
    std::string nextBlob(std::size_t limit) {
        while (!canReadLine() && waitForReadyRead()) {
        }
        bool isThere = false;
        const qint64 size = readLine().trimmed().split(' ').last().toLongLong(&isThere);
        std::string bytes;
        for (qint64 left = size + 1; left > 0;) { // A line end follows.
            if (!isThere || (bytesAvailable() == 0 && !waitForReadyRead())) {
                throw Error(ingest::tr("Git does not have all its files; a partial clone must fetch them first"));
            }
            const QByteArray piece = read(std::min(left, bytesAvailable()));
            left -= piece.size();
            bytes.append(piece.constData(), std::min(static_cast<std::size_t>(piece.size()), limit - bytes.size()));
        }
        bytes.resize(std::min(bytes.size(), static_cast<std::size_t>(size)));
        return bytes;
    }

    ~Git() override {
        kill();
        waitForFinished();
    }
};

struct GitEntry {
    std::string_view mode;
    std::string_view hash;
    std::string_view path;
};

/// The index gives "<mode> <hash> <stage>\t<path>", and a revision "<mode> <type> <hash>\t<path>".
std::vector<GitEntry> entriesIn(std::string_view listing) {
    std::vector<GitEntry> entries;
    for (const std::string_view entry : split(listing, std::string_view("\0", 1))) {
        const std::size_t tab = entry.find('\t');
        const std::vector<std::string_view> fields = split(entry.substr(0, tab), " ");
        // A file in conflict is listed once for each side.
        if (fields.size() == 3 && (entries.empty() || entries.back().path != entry.substr(tab + 1))) {
            entries.push_back({fields[0], fields[fields[2].size() == 1 ? 1 : 2], entry.substr(tab + 1)});
        }
    }
    return entries;
}

/// `git commit -a` and `git commit FILE` stage in an index of their own, which they name to their hooks.
QString indexOfHook(const std::filesystem::path& folder) {
    const QString index = qEnvironmentVariable("GIT_INDEX_FILE");
    const QStringList where{"rev-parse", "--absolute-git-dir"};
    return !index.isEmpty() && Git(folder, where).answer() == Git(".", where).answer() ? QDir().absoluteFilePath(index)
                                                                                       : QString();
}

std::string listingOf(const std::filesystem::path& folder, const QString& name, const std::string& revision) {
    Git(folder, {"rev-parse", "--git-dir"}).answerOrThrow();
    if (revision == gitIndex) {
        return Git(folder, {"ls-files", "--stage", "-z", "--", name}, indexOfHook(folder)).answerOrThrow();
    }
    const std::optional<std::string> commit =
        revision.starts_with('-')
            ? std::nullopt
            : Git(folder, {"rev-parse", "--verify", QString::fromStdString(revision) + "^{commit}"}).answer();
    if (commit) {
        return Git(folder, {"ls-tree", "-r", "-z", QString::fromStdString(*commit).trimmed(), "--", name})
            .answerOrThrow();
    }
    return revision == "HEAD"
               ? std::string()
               : throw Error(tr("Git has no revision \"%1\"; a shallow clone must fetch it first", {revision}));
}

/// Git lists the files of one folder together.
Node& addPath(Node& top, std::string_view path) {
    Node* node = &top;
    for (const std::string_view name : split(path, "/")) {
        node->kind = Node::Kind::Folder;
        if (node->children.empty() || node->children.back().name != name) {
            node->children.push_back({.name = std::string(name), .tracked = true});
        }
        node = &node->children.back();
    }
    return *node;
}

} // namespace

std::unordered_set<std::string> trackedPathsIn(const std::filesystem::path& folder) {
    const std::string listing = Git(folder, {"ls-files", "--stage", "-z"}).answer().value_or("");
    std::unordered_set<std::string> paths;
    for (auto [mode, hash, path] : entriesIn(listing)) {
        while (mode != submoduleMode && paths.emplace(path).second && contains(path, "/")) {
            path = path.substr(0, path.rfind('/'));
        }
    }
    return paths;
}

void fillFromGit(Node& root, const std::string& revision, const Control& control) {
    const std::filesystem::path place(std::exchange(root.location, {}));
    const bool isFolder = root.isFolder();
    const std::filesystem::path folder = isFolder ? place : place.parent_path();
    const std::string listing =
        listingOf(folder, isFolder ? "." : QString::fromStdString(utf8Of(place.filename())), revision);
    const std::vector<GitEntry> entries = entriesIn(listing);
    const auto isWanted = [](const GitEntry& entry) {
        const FileType type = typeOf(baseName(entry.path));
        return entry.mode != submoduleMode && entry.mode != linkMode && (isCode(type) || type == FileType::Unknown);
    };
    Git blobs(folder, {"cat-file", "--batch"});
    for (const GitEntry& entry : entries) {
        blobs.write(isWanted(entry) ? QByteArrayView(entry.hash).toByteArray() + '\n' : QByteArray());
    }
    root.bytes = isFolder ? nullptr : std::make_shared<std::string>();
    for (const GitEntry& entry : entries) {
        control.checkpoint();
        Node& file = isFolder ? addPath(root, entry.path) : root;
        // One byte over its limit is enough for a file to be refused, as it would be on disk.
        const std::size_t limit = typeOf(file.name) == FileType::Notebook ? largestNotebook : largestSource;
        file.bytes = std::make_shared<std::string>(isWanted(entry) ? blobs.nextBlob(limit + 1) : std::string());
        if (entry.mode == submoduleMode) {
            file.leaveOut(Notice::Kind::Excluded, tr("a submodule"));
        } else if (entry.mode == linkMode) {
            file.leaveOut(Notice::Kind::Fault, tr("a link, which is not followed"));
        }
    }
}

} // namespace kindred::ingest
