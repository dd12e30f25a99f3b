#include "ingest/detail/tree.h"

#include "base/error.h"

#include <QDir>
#include <QFile>

#include <algorithm>
#include <fstream>

namespace fs = std::filesystem;

static void registerResources() {
    Q_INIT_RESOURCE(resources);
}

namespace kindred::ingest {
namespace {

std::string utf8Of(const fs::path& path) {
    const std::u8string text = path.generic_u8string();
    return {text.begin(), text.end()};
}

void list(Node& folder) {
    std::error_code error;
    for (fs::directory_iterator it(folder.location, error), end; !error && it != end; it.increment(error)) {
        Node child{.name = utf8Of(it->path().filename()), .location = it->path().native()};
        std::error_code ignored;
        if (it->is_symlink(ignored)) {
            child.leaveOut("a link, which is not followed");
        } else if (it->is_directory(ignored)) {
            child.kind = Node::Kind::Folder;
        } else if (!it->is_regular_file(ignored)) {
            child.leaveOut("not an ordinary file");
        }
        folder.children.push_back(std::move(child));
    }
    std::ranges::sort(folder.children, {}, &Node::name);
    if (error) {
        folder.leaveOut("cannot be read: " + error.message());
    }
}

} // namespace

void Node::leaveOut(std::string why) {
    kind = Kind::LeftOut;
    reason = std::move(why);
    children.clear();
    bytes.reset();
}

Node scanPath(const fs::path& path, const Control& control) {
    std::error_code error;
    const fs::file_status status = fs::status(path, error);
    if (error) {
        throw Error(utf8Of(path) + ": " + error.message());
    }
    const fs::path whole = fs::absolute(path, error).lexically_normal();
    Node root{.name = utf8Of((whole.has_filename() ? whole : whole.parent_path()).filename()),
              .location = path.native()};
    std::vector<Node*> level;
    if (fs::is_directory(status)) {
        root.kind = Node::Kind::Folder;
        level.push_back(&root);
    } else if (!fs::is_regular_file(status)) {
        root.leaveOut("not an ordinary file");
    }
    const Control silent{.stop = control.stop, .threads = control.threads};
    while (!level.empty()) {
        parallelFor(level.size(), silent, Stage::Reading, [&](Task task) { list(*level[task.index]); });
        std::vector<Node*> next;
        for (Node* folder : level) {
            for (Node& child : folder->children) {
                if (child.isFolder()) {
                    next.push_back(&child);
                }
            }
        }
        level = std::move(next);
    }
    return root;
}

Node scanResources(const std::string& folder) {
    registerResources();
    const QDir dir(QString::fromStdString(folder));
    Node root{.name = dir.dirName().toStdString(), .kind = Node::Kind::Folder};
    for (const QFileInfo& entry : dir.entryInfoList(QDir::AllEntries | QDir::NoDotAndDotDot)) {
        if (entry.isDir()) {
            root.children.push_back(scanResources(entry.filePath().toStdString()));
        } else if (QFile file(entry.filePath()); file.open(QIODevice::ReadOnly)) {
            root.children.push_back({.name = entry.fileName().toStdString(),
                                     .bytes = std::make_shared<std::string>(file.readAll().toStdString())});
        }
    }
    std::ranges::sort(root.children, {}, &Node::name);
    return root;
}

std::string readBytes(const Node& file, std::size_t limit) {
    if (file.bytes) {
        return *file.bytes;
    }
    std::filebuf stream;
    stream.pubsetbuf(nullptr, 0);
    if (stream.open(file.location.c_str(), std::ios::in | std::ios::binary) == nullptr) {
        throw Error("cannot be read: " + std::generic_category().message(errno));
    }
    const std::streamoff size = stream.pubseekoff(0, std::ios::end);
    if (size < 0 || stream.pubseekpos(0) != 0) {
        throw Error("cannot be read");
    }
    if (static_cast<std::size_t>(size) > limit) {
        throw Error("larger than " + std::to_string(limit >> 20) + " MB");
    }
    std::string bytes(static_cast<std::size_t>(size), '\0');
    bytes.resize(static_cast<std::size_t>(stream.sgetn(bytes.data(), size)));
    return bytes;
}

} // namespace kindred::ingest
