#include "ingest/tree/tree.h"

#include "base/disk.h"
#include "base/error.h"
#include "base/lists.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <QByteArray>
#include <QtEndian>

#include <algorithm>
#include <cerrno>
#include <fstream>

namespace kindred::ingest {
namespace {

/// An archive may hold one name twice. Returns whether any name changed.
bool numberRepeats(std::vector<Node>& nodes) {
    bool changed = false;
    for (std::size_t first = 0, at = 1; at < nodes.size(); ++at) {
        std::string& name = nodes[at].name;
        if (name != nodes[first].name) {
            first = at;
            continue;
        }
        name.insert(std::min(name.rfind('.'), name.size()), " (" + std::to_string(at - first + 1) + ")");
        changed = true;
    }
    return changed;
}

bool open(std::filebuf& stream, const Node& file) {
    stream.pubsetbuf(nullptr, 0);
    return stream.open(file.location.c_str(), std::ios::in | std::ios::binary) != nullptr;
}

std::string readFrom(std::filebuf& stream, std::size_t count) {
    std::string bytes(count, '\0');
    try {
        bytes.resize(static_cast<std::size_t>(stream.sgetn(bytes.data(), static_cast<std::streamsize>(count))));
    } catch (const std::ios::failure& failure) {
        throw Error(tr("cannot be read: %1", {failure.code().message()}));
    }
    return bytes;
}

std::string peek(const Node& file, std::size_t count, bool atEnd) {
    std::filebuf stream;
    if (!open(stream, file)) {
        return {};
    }
    if (atEnd) {
        stream.pubseekoff(-static_cast<std::streamoff>(count), std::ios::end);
    }
    try {
        return readFrom(stream, count);
    } catch (const Error&) {
        return {};
    }
}

} // namespace

std::string_view Node::stem() const {
    return isFolder() && type != FileType::Archive ? std::string_view(name) : stemOf(name);
}

const Node* Node::child(std::string_view childName) const {
    const auto found = std::ranges::lower_bound(children, childName, std::less<>(), &Node::name);
    return found != children.end() && found->name == childName ? &*found : nullptr;
}

void Node::leaveOut(Notice::Kind why, std::string text) {
    kind = Kind::LeftOut;
    cause = why;
    reason = std::move(text);
    children = {};
    bytes.reset();
}

Nodes childrenOf(const Node& folder) {
    return mapped(folder.children, [](const Node& child) { return &child; });
}

void settleChildren(Node& folder) {
    std::vector<Node>& children = folder.children;
    std::ranges::stable_sort(children, {}, &Node::name);
    repairNames(children, &Node::name);
    do {
        if (!std::ranges::is_sorted(children, {}, &Node::name)) {
            std::ranges::stable_sort(children, {}, &Node::name);
        }
    } while (numberRepeats(children));
    for (Node& child : children) {
        child.origin = joinPath(folder.origin, child.name);
        if (!child.isFolder()) {
            child.type = typeOf(child.name);
        }
    }
}

void countCode(Node& node) {
    node.codeFiles = node.isFile() && isCode(node.type) ? 1 : 0;
    for (Node& child : node.children) {
        countCode(child);
        node.codeFiles += child.codeFiles;
    }
}

std::string whyTooLarge(std::size_t limit) {
    return tr("larger than the limit of %1 MB", {std::to_string(limit / megabyte)});
}

Node fileInMemory(std::string name, std::string origin, std::string bytes) {
    Node file{
        .name = std::move(name), .origin = std::move(origin), .bytes = std::make_shared<std::string>(std::move(bytes))};
    file.type = typeOf(file.name);
    countCode(file);
    return file;
}

void holdBytes(Node& file, std::string bytes) {
    constexpr std::size_t smallest = 64 << 10;
    constexpr qsizetype sample = 4096;
    constexpr qsizetype ratio = 10; // Code has about 4.
    const auto deflate = [&](std::size_t from, qsizetype count) {
        return qCompress(reinterpret_cast<const uchar*>(bytes.data()) + from, count, 1);
    };
    file.deflated = bytes.size() >= smallest && deflate(bytes.size() / 2, sample).size() * ratio < sample;
    file.bytes =
        std::make_shared<std::string>(file.deflated ? deflate(0, std::ssize(bytes)).toStdString() : std::move(bytes));
}

std::uint64_t sizeOf(const Node& file) {
    if (file.bytes) {
        return file.deflated ? qFromBigEndian<quint32>(file.bytes->data()) : file.bytes->size();
    }
    std::error_code error;
    const std::uint64_t size = fileSize(file.location, error);
    return error ? 0 : size;
}

std::string readBytes(const Node& file, std::size_t limit) {
    if (file.bytes) {
        return sizeOf(file) <= limit ? peekBytes(file, limit) : throw Error(whyTooLarge(limit));
    }
    std::filebuf stream;
    const std::streamoff size = open(stream, file) ? std::streamoff(stream.pubseekoff(0, std::ios::end)) : -1;
    if (size < 0 || stream.pubseekpos(0) != 0) {
        throw Error(tr("cannot be read: %1", {std::generic_category().message(errno)}));
    }
    if (static_cast<std::uint64_t>(size) > limit) {
        throw Error(whyTooLarge(limit));
    }
    return readFrom(stream, static_cast<std::size_t>(size));
}

std::string peekBytes(const Node& file, std::size_t count) {
    if (file.bytes && file.deflated) {
        return qUncompress(reinterpret_cast<const uchar*>(file.bytes->data()), std::ssize(*file.bytes))
            .toStdString()
            .substr(0, count);
    }
    return file.bytes ? file.bytes->substr(0, count) : peek(file, count, false);
}

std::string peekLastBytes(const Node& file, std::size_t count) {
    return file.bytes ? file.bytes->substr(file.bytes->size() - std::min(count, file.bytes->size()))
                      : peek(file, count, true);
}

} // namespace kindred::ingest
