// The input is a list of paths, one on a line. After a tab come the file's bytes, with `|` for a line end.

#include "ingest/layout/layout.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"
#include "tests/fuzz/checks.h"

namespace {

using namespace kindred;
using namespace kindred::ingest;

void addFile(Node& root, std::string_view line) {
    const std::size_t tab = std::min(line.find('\t'), line.size());
    std::string bytes(line.substr(std::min(tab + 1, line.size())));
    std::ranges::replace(bytes, '|', '\n');
    std::vector<std::string_view> names = split(line.substr(0, tab), "/");
    names.resize(std::min(names.size(), deepestFolder));
    Node* node = &root;
    for (const std::string_view name : names) {
        node->kind = Node::Kind::Folder;
        node->bytes.reset();
        const auto found = std::ranges::find(node->children, name, &Node::name);
        node = found != node->children.end()
                   ? &*found
                   : &node->children.emplace_back(
                         Node{.name = std::string(name), .bytes = std::make_shared<std::string>(bytes)});
    }
}

void settle(Node& folder) {
    settleChildren(folder);
    for (Node& child : folder.children) {
        child.type = child.isFolder() && typeOf(child.name) == FileType::Archive ? FileType::Archive : child.type;
        settle(child);
    }
}

void checkAccountedFor(const Node& node, const Layout& layout, std::size_t claims) {
    claims += std::ranges::count(layout.starter, &node);
    for (const Student& student : layout.students) {
        claims += std::ranges::count(student.parts, &node, &Part::node);
    }
    require(claims <= 1, "no file is read twice");
    if (std::ranges::count(layout.skipped, node.origin, &Notice::path) > 0) {
        return;
    }
    require(claims == 1 || node.isFolder(), "no file vanishes");
    for (const Node& child : node.children) {
        checkAccountedFor(child, layout, claims);
    }
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    Node top{.name = "class", .kind = Node::Kind::Folder};
    for (const std::string_view line : split(textOf(data, size), "\n")) {
        addFile(top, line);
    }
    settle(top);
    countCode(top);
    Nodes entries;
    for (const Node& child : top.children) {
        entries.push_back(&child);
    }
    for (const Layout& layout : {findStudents({&top}, {}), findStudents({&top}, {.hasOtherWork = true}),
                                 findStudents({&top}, {.studentLevel = 2}), findStudents(entries, {})}) {
        checkAccountedFor(top, layout, 0);
        for (const Student& student : layout.students) {
            require(!student.id.empty() && isUtf8(student.id), "each student has an id");
            require(!student.name.empty() && isUtf8(student.name), "each student has a name");
        }
    }
    return 0;
}
