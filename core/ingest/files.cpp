#include "ingest/files.h"

#include "base/error.h"
#include "base/lists.h"
#include "ingest/documents/notebook_lines.h"
#include "ingest/load/load.h"
#include "ingest/load/roots.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"

#include <algorithm>

namespace kindred {
namespace {

using namespace ingest;

/// For a file that is searched without being lexed.
constexpr std::size_t largestPlainFile = 1024 * megabyte;

std::vector<Node> open(const FilesRequest& request, ScanOptions options, FileSet& set, const Control& control) {
    std::vector<Root> roots;
    addRoots(roots, request.paths);
    std::vector<std::string> names;
    for (Root& root : roots) {
        std::string name = shownPath(root.given.lexically_normal());
        name.resize(std::max<std::size_t>(name.find_last_not_of('/') + 1, 1));
        root.label = request.paths.size() > 1 ? name : std::string();
        set.roots.push_back(root.label);
        names.push_back(shownPath(root.real.filename()));
    }
    set.title = titleOf(names);
    options.exclude = globsOf(request.exclude);
    options.include = globsOf(request.include);
    options.revision = request.revision;
    std::vector<Node> trees = scanRoots(roots, std::move(options), control);
    if (trees.size() == 1 && trees.front().isLeftOut() && trees.front().cause == Notice::Kind::Fault) {
        throw Error(shownPath(roots.front().given) + ": " + trees.front().reason);
    }
    return trees;
}

/// A bundle for each entry at the top, so that in a class each student's encoding is guessed apart.
std::vector<Bundle> bundlesOf(const Node& tree, const Loader& loader) {
    Bundle all;
    loader.collect(all, tree, tree.pathAsWhole());
    std::vector<Bundle> bundles;
    std::string entry;
    for (Slot& slot : all.slots) {
        const std::string_view top = std::string_view(slot.file.path).substr(0, slot.file.path.find('/'));
        if (bundles.empty() || top != entry) {
            entry = top;
            bundles.emplace_back();
        }
        bundles.back().slots.push_back(std::move(slot));
    }
    return bundles;
}

/// Reads a file whatever its type. Text is decoded if there is a `loader`.
void readPlain(Slot& slot, const Loader* loader) {
    SourceFile& file = slot.file;
    try {
        file.text = readBytes(*slot.node, largestPlainFile);
    } catch (const Error& error) {
        slot.skip(Notice::Kind::Fault, error.what());
        return;
    }
    file.language = nullptr;
    slot.state = Slot::State::Read;
    if (loader != nullptr && !isBinary(file.text)) {
        const std::string encoding = loader->encodingOf(file.text);
        // In a file of unknown kind NULs are data, and offsets must count them.
        if (encoding.starts_with("UTF-16") || encoding.starts_with("UTF-32") ||
            file.text.find('\0') == std::string::npos) {
            Decoded decoded = decode(std::move(file.text), encoding);
            file.text = std::move(decoded.text);
            file.encoding = std::move(decoded.encoding);
        }
    }
}

void addTo(FileSet& set, std::vector<Bundle>& bundles) {
    for (Bundle& bundle : bundles) {
        bundle.report({}, set.skipped, set.warnings);
        for (Slot& slot : bundle.slots) {
            if (slot.isRead()) {
                slot.file.path = slot.file.origin;
                set.files.push_back(std::make_shared<SourceFile>(std::move(slot.file)));
            }
        }
    }
    std::ranges::sort(set.files, {}, &SourceFile::path);
}

std::vector<Bundle> loadAll(const std::vector<Node>& trees, const Loader& loader) {
    std::vector<Bundle> bundles;
    for (const Node& tree : trees) {
        std::vector<Bundle> own = bundlesOf(tree, loader);
        if (std::ranges::none_of(own, [](const Bundle& bundle) { return bundle.has(Slot::State::Pending); })) {
            for (Bundle& bundle : own) {
                loader.retry(bundle, nullptr);
            }
        }
        appendAll(bundles, std::move(own));
    }
    loader.load(bundles);
    return bundles;
}

std::vector<Bundle> loadBytes(const std::vector<Node>& trees, const Loader& loader, const Control& control) {
    std::vector<Bundle> bundles(1);
    std::vector<Slot>& slots = bundles.front().slots;
    for (const Node& tree : trees) {
        loader.collect(bundles.front(), tree, tree.name);
    }
    parallelFor(slots.size(), control, Stage::Reading, [&](Task task) {
        Slot& slot = slots[task.index];
        if (slot.node->isFile() && (slot.state == Slot::State::Pending || slot.cause == Notice::Kind::NotSource)) {
            readPlain(slot, nullptr);
        }
    });
    return bundles;
}

/// What a project's report needs to know of a file, beyond its code.
void takeNote(FileSet& set, const Slot& slot) {
    constexpr std::size_t enoughToTell = 512;
    const Node& node = *slot.node;
    if (slot.isRead() && node.type == FileType::Notebook) {
        set.notebookLines[slot.file.origin] = linesInNotebook(slot.file, peekBytes(node, largestNotebook));
    } else if (!slot.isRead() && slot.cause == Notice::Kind::NotSource && node.type == FileType::Unknown &&
               endingOf(node.name) != "txt" && contains(node.name, ".") && !isBinary(peekBytes(node, enoughToTell))) {
        ++set.unknownEndings[endingOf(node.name)];
    }
}

} // namespace

FileSet readProject(const FilesRequest& request, const Control& control) {
    const Loader loader({request.language, request.encoding, {}, Doubts::Skip}, control);
    FileSet set;
    const std::vector<Node> trees = open(request, {.archives = Archives::Named, .gitignore = true}, set, control);
    std::vector<Bundle> bundles = loadAll(trees, loader);
    for (const Bundle& bundle : bundles) {
        for (const Slot& slot : bundle.slots) {
            takeNote(set, slot);
        }
    }
    addTo(set, bundles);
    return set;
}

FileSet readFiles(const FilesRequest& request, FileContent content, const Control& control) {
    const Loader loader({request.language, request.encoding, {}, Doubts::Ignore, false, content == FileContent::Tokens},
                        control);
    const bool raw = content == FileContent::Raw;
    FileSet set;
    const std::vector<Node> trees = open(request, {.archives = raw ? Archives::None : Archives::All}, set, control);
    std::vector<Bundle> bundles = raw ? loadBytes(trees, loader, control) : loadAll(trees, loader);
    for (Bundle& bundle : bundles) {
        Slot* const slot = bundle.slots.empty() ? nullptr : &bundle.slots.front();
        const bool named = slot != nullptr && slot->node->isFile() && !slot->isRead() &&
                           std::ranges::any_of(trees, [&](const Node& tree) { return &tree == slot->node; });
        if (named && !raw) {
            readPlain(*slot, &loader);
        }
    }
    addTo(set, bundles);
    return set;
}

} // namespace kindred
