#include "ingest/load/scan.h"

#include "base/disk.h"
#include "base/error.h"
#include "base/lists.h"
#include "ingest/archive/archive.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"
#include "ingest/tree/git.h"

#include <QDir>
#include <QFile>

#include <algorithm>

// The macro works only outside a namespace.
static void registerResources() {
    Q_INIT_RESOURCE(resources);
}

namespace kindred::ingest {
namespace {

namespace fs = std::filesystem;
using Cause = Notice::Kind;

bool isWithin(const fs::path& inner, const fs::path& outer) {
    return std::mismatch(outer.begin(), outer.end(), inner.begin(), inner.end()).first == outer.end();
}

void setKind(Node& node, fs::file_type type) {
    if (type == fs::file_type::directory) {
        node.kind = Node::Kind::Folder;
    } else if (type != fs::file_type::regular) {
        node.leaveOut(Cause::Fault, tr("a pipe, socket or device, not a file"));
    }
}

/// A class may be a folder of links to the submissions. A link back into the class would read someone twice.
void follow(Node& node, const fs::path& root) {
    std::error_code error;
    const fs::path target = realPath(node.location, error);
    if (error || isWithin(target, root) || isWithin(root, target)) {
        node.leaveOut(Cause::Fault, tr("a link, which is not followed"));
    } else {
        node.link = true;
        setKind(node, fs::status(target, error).type());
    }
}

/// A folder or an archive that is still to be looked into.
struct Visit {
    Node* node = nullptr;
    std::string path; ///< From the top of what is scanned.
    std::size_t depth = 0;
    std::shared_ptr<const IgnoreRules> rules;
    bool included = false;
    bool ignored = false; ///< By .gitignore, itself or a folder above it.
};

class Scanner {
public:
    Scanner(const ScanOptions& options, const Control& control)
        : options_(options), control_{.stop = control.stop, .threads = control.threads} {}

    /// `given` is the path as the user wrote it, and `real` is from resolved().
    void placeOnDisk(const fs::path& given, const fs::path& real) {
        root_ = real;
        given_ = utf8Of(given.lexically_normal());
        for (const fs::path& other : options_.readApart) {
            if (other != real && isWithin(other, real)) {
                apart_.push_back(utf8Of(other.lexically_relative(real)));
            }
        }
    }

    void run(Node& root) {
        std::vector<Visit> level{{&root, {}, 0, inheritedRules(), options_.include.empty()}};
        if (level.front().rules != nullptr && root.isFolder()) {
            tracked_ = trackedPathsIn(root_);
        }
        while (!level.empty()) {
            level = flattened(
                mappedInParallel(level, control_, Stage::Reading, [&](const Visit& at) { return visit(at); }));
        }
    }

private:
    /// The .gitignore files between the top of the repository and the root.
    std::shared_ptr<const IgnoreRules> inheritedRules() {
        std::error_code error;
        fs::path top = root_;
        while (options_.gitignore && top.has_relative_path() && !fs::exists(top / ".git", error)) {
            top = top.parent_path();
        }
        if (!options_.gitignore || !top.has_relative_path()) {
            return nullptr;
        }
        auto rules = std::make_shared<IgnoreRules>();
        const auto add = [&](const fs::path& file) {
            if (fs::is_regular_file(file, error)) {
                rules->add(inRepository_, decode(peekBytes({.location = file.native()}, megabyte)).text);
            }
        };
        add(top / ".git" / "info" / "exclude");
        for (const fs::path& name : top == root_ ? fs::path() : root_.lexically_relative(top)) {
            add(top / ".gitignore");
            top /= name;
            inRepository_ = joinPath(inRepository_, utf8Of(name));
        }
        return rules;
    }

    void list(Node& folder, bool followLinks) const {
        std::error_code error;
        for (FolderEntry& entry : listFolder(folder.location, error)) {
            Node child{.name = std::move(entry.name), .location = std::move(entry.location)};
            if (entry.type != fs::file_type::symlink) {
                setKind(child, entry.type);
            } else if (followLinks) {
                follow(child, root_);
            } else {
                child.leaveOut(Cause::Fault, tr("a link, which is not followed"));
            }
            folder.children.push_back(std::move(child));
        }
        if (error) {
            folder.leaveOut(Cause::Fault, tr("cannot be read: %1", {error.message()}));
        }
    }

    bool matchesAny(std::span<const Glob> globs, const Node& node, const std::string& path) const {
        const bool folder = node.isFolder() || node.type == FileType::Archive;
        return std::ranges::any_of(globs, [&](const Glob& glob) {
            // The folders above the root are no reason to match a file, unless the pattern spells the way to it.
            return glob.matches(path, folder) ||
                   (glob.matches(joinPath(given_, path), folder) && !glob.matches(joinPath(given_, "\n"), folder));
        });
    }

    void sift(Node& node, Visit& at) const {
        at.ignored = at.ignored || (at.rules && at.rules->ignores(joinPath(inRepository_, at.path), node.isFolder()));
        at.included = at.included || matchesAny(options_.include, node, at.path);
        node.tracked = node.tracked || tracked_.contains(at.path);
        if (isLitter(node.name) && !node.tracked) {
            node.litter = std::move(node.children);
            node.leaveOut(Cause::Litter, tr("made by a tool or the system"));
        } else if (matchesAny(options_.exclude, node, at.path)) {
            node.leaveOut(Cause::Excluded, tr("excluded"));
        } else if (at.ignored && !node.tracked) {
            node.leaveOut(Cause::Excluded, tr("named in .gitignore"));
        } else if (!at.included && node.isFile() && !isArchiveToOpen(node, at)) {
            node.leaveOut(Cause::Excluded, tr("not included"));
        } else if (std::ranges::find(apart_, at.path) != apart_.end()) {
            node.leaveOut(Cause::Litter, tr("given as a path of its own"));
        } else if (node.isFolder() && at.depth > deepestFolder) {
            node.leaveOut(Cause::Fault, tr("more than %1 folders deep", {std::to_string(deepestFolder)}));
        }
    }

    bool isArchiveToOpen(const Node& node, const Visit& at) const {
        if (!node.isFile() || options_.archives == Archives::None ||
            (options_.archives == Archives::Named && at.depth > 0)) {
            return false;
        }
        return node.type == FileType::Archive ? !isLibraryArchive(at.path)
                                              : node.type == FileType::Unknown && startsArchive(peekBytes(node, 8));
    }

    std::vector<Visit> visit(const Visit& at) const {
        Node& folder = *at.node;
        if (folder.isFolder() && !folder.location.empty()) {
            list(folder, at.depth == 0);
        } else if (isArchiveToOpen(folder, at)) {
            unpack(folder, control_);
        }
        settleChildren(folder);
        std::shared_ptr<const IgnoreRules> rules = at.rules;
        if (const Node* file = options_.gitignore ? folder.child(".gitignore") : nullptr; file && file->isFile()) {
            auto more = std::make_shared<IgnoreRules>(rules ? *rules : IgnoreRules());
            more->add(joinPath(inRepository_, at.path), decode(peekBytes(*file, megabyte)).text);
            rules = std::move(more);
        }
        std::vector<Visit> next;
        for (Node& child : folder.children) {
            Visit below{&child, joinPath(at.path, child.name), at.depth + 1, rules, at.included, at.ignored};
            sift(child, below);
            if (child.isFolder() || isArchiveToOpen(child, below)) {
                next.push_back(std::move(below));
            }
        }
        return next;
    }

    const ScanOptions& options_;
    Control control_;
    fs::path root_;
    std::string given_;
    std::string inRepository_;
    std::vector<std::string> apart_;
    std::unordered_set<std::string> tracked_;
};

Node resourceTree(const QDir& dir) {
    Node root{.name = dir.dirName().toStdString(), .kind = Node::Kind::Folder};
    for (const QFileInfo& entry : dir.entryInfoList(QDir::AllEntries | QDir::NoDotAndDotDot)) {
        if (entry.isDir()) {
            root.children.push_back(resourceTree(entry.filePath()));
        } else if (QFile file(entry.filePath()); file.open(QIODevice::ReadOnly)) {
            root.children.push_back({.name = entry.fileName().toStdString(),
                                     .bytes = std::make_shared<std::string>(file.readAll().toStdString())});
        }
    }
    return root;
}

} // namespace

std::string shownPath(const fs::path& path) {
    const std::string bytes = utf8Of(path);
    return isUtf8(bytes) ? bytes : convert(bytes, guessCodePage(bytes, TextKind::FileNames));
}

fs::path resolved(const fs::path& path) {
    std::error_code error;
    fs::path real = realPath(path, error);
    if (error) {
        throw Error(shownPath(path) + ": " + error.message());
    }
    return real;
}

Node scanPath(const fs::path& path, const std::string& label, const ScanOptions& options, const Control& control) {
    const fs::path real = resolved(path);
    std::error_code error;
    const fs::path whole = absolutePath(path).lexically_normal();
    Node root{.name = shownPath((whole.has_filename() ? whole : whole.parent_path()).filename()),
              .origin = label,
              .location = real.native()};
    setKind(root, fs::status(real, error).type());
    root.type = root.isFolder() ? FileType::Unknown : typeOf(root.name);
    const auto matches = [&](const Glob& glob) { return glob.matches(shownPath(path.lexically_normal()), false); };
    if (root.isFile() && std::ranges::any_of(options.exclude, matches)) {
        root.leaveOut(Cause::Excluded, tr("excluded"));
    }
    try {
        if (!options.revision.empty() && !root.isLeftOut()) {
            fillFromGit(root, options.revision, control);
        }
    } catch (const Error& fault) {
        throw Error(shownPath(path) + ": " + fault.what());
    }
    Scanner scanner(options, control);
    scanner.placeOnDisk(path, real);
    scanner.run(root);
    root.origin = label.empty() ? root.name : label;
    countCode(root);
    return root;
}

Node scanResources(const std::string& folder, const std::string& label, const ScanOptions& options) {
    registerResources();
    Node root = resourceTree(QString::fromStdString(folder));
    root.origin = label;
    Scanner(options, {.threads = 1}).run(root);
    countCode(root);
    return root;
}

} // namespace kindred::ingest
