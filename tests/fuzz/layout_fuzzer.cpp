// The input is a list of paths, one on a line. After a tab come the file's bytes, with `|` for a line end.
// A file "roster.csv" is also the teacher's roster, and "sheet.xml" a workbook's sheet.

#include "base/error.h"
#include "ingest/layout/layout.h"
#include "ingest/layout/workbook.h"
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

void checkLayout(const Node& top, const Nodes& roots, const LayoutContext& context) {
    const Layout layout = findStudents(roots, context);
    checkAccountedFor(top, layout, 0);
    for (const Student& student : layout.students) {
        require(!student.id.empty() && isUtf8(student.id), "each student has an id");
        require(!student.name.empty() && isUtf8(student.name), "each student has a name");
    }
}

/// What the teacher gives may be refused with an Error.
void checkTeachersWord(const Node& top) {
    try {
        if (const Node* sheet = top.child("sheet.xml"); sheet != nullptr && sheet->isFile()) {
            require(isUtf8(sheetAsText(*sheet->bytes, *sheet->bytes)), "a sheet is UTF-8");
        }
        if (const Node* file = top.child("roster.csv")) {
            const Roster roster = readRoster(*file);
            checkLayout(top, {&top}, {.roster = &roster});
        }
        checkLayout(top, {&top},
                    {.studentPattern = R"(^(?:(?<task>q\d)/)?(?<student>[^/_]+)(?:[_/](?<attempt>\d+))?)"});
    } catch (const Error& error) {
        require(*error.what() != '\0', "a refusal has a cause");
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
    checkLayout(top, {&top}, {});
    checkLayout(top, {&top}, {.hasOtherWork = true});
    checkLayout(top, {&top}, {.studentLevel = 2});
    checkLayout(top, entries, {});
    checkTeachersWord(top);
    return 0;
}
