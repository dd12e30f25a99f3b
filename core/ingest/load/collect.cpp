// The Loader's first step: which files to read, by their names and the teacher's choices.

#include "base/error.h"
#include "base/lists.h"
#include "ingest/load/content.h"
#include "ingest/load/load.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"
#include "lex/lexer.h"

#include <algorithm>

namespace kindred::ingest {
namespace {

using Cause = Notice::Kind;

/// A doubtful folder with more source files than this is taken at its word, and not read to check.
constexpr std::size_t mostDoubtfulFiles = 300;

const Language* checkedLanguage(const std::string& name) {
    const Language* language = name.empty() ? nullptr : languageNamed(name);
    if (!name.empty() && language == nullptr) {
        const std::string known = joinedWith(", ", mapped(languages(), &Language::name));
        throw Error(tr("unknown language \"%1\"; the languages are %2", {name, known}));
    }
    return language;
}

std::string checkedEncoding(const std::string& name) {
    std::string encoding = knownEncoding(name);
    if (!name.empty() && encoding.empty()) {
        throw Error(tr("unknown encoding \"%1\"; try a name such as windows-1252, Shift_JIS or UTF-16LE", {name}));
    }
    return encoding;
}

/// Whether its first source file says `package shop.vendor;` or the like, with the folder's name.
bool isDeclaredPackage(const Node& folder) {
    constexpr std::size_t head = 4096; // Room for a licence.
    const Node* file = &folder;
    while (file->isFolderOfCode()) {
        file = &*std::ranges::find_if(file->children, [](const Node& child) { return child.codeFiles > 0; });
    }
    const std::string text = file->isFile() ? lowered(peekBytes(*file, head)) : std::string();
    return std::ranges::any_of(split(text, "\r\n"), [name = lowered(folder.name)](std::string_view line) {
        const std::vector<std::string_view> words = split(line, " .:;\\{");
        return words.size() > 1 && isListed(words[0], " package namespace ") && std::ranges::count(words, name) > 0;
    });
}

bool seemsMadeByTool(const Node& folder, bool inSources) {
    const bool package = inSources || folder.child("__init__.py") != nullptr;
    const bool byName = isForeignFolder(folder.name) || (isOutputFolder(folder.name) && !package);
    return !folder.tracked && ((byName && !isDeclaredPackage(folder)) ||
                               std::ranges::any_of(folder.children, marksToolFolder, &Node::name));
}

/// A browser saves a site's own scripts and styles in "rain_files", beside "rain.html".
bool belongsToSavedPage(const Node& node, const Node& parent) {
    constexpr std::string_view ending = "_files";
    if (!node.isFolder() || !node.name.ends_with(ending)) {
        return false;
    }
    const std::string stem = node.name.substr(0, node.name.size() - ending.size());
    return parent.child(stem + ".html") != nullptr || parent.child(stem + ".htm") != nullptr;
}

bool isOnlineText(const Slot& slot) {
    return baseName(slot.file.path) == "onlinetext.html";
}

/// How a file is read when a language was chosen. Null if its name says that it is in another.
const Language* readingUnder(const Language& chosen, const Node& file) {
    if (!tagOfComponent(file, chosen).empty()) {
        return &chosen;
    }
    const Language* detected = file.type == FileType::Notebook
                                   ? languageNamed(isLiveScript(file.name) ? "matlab" : "python")
                                   : detectLanguage(trueName(file.name), {});
    for (const Language* own : {detected, languageNamed(isProse(file.name) ? "text" : endingOf(file.name))}) {
        if (own != nullptr && own->family == chosen.family) {
            // Or a document's prose would be read as code, and a script as prose.
            return embeddedIn(*own).empty() && embeddedIn(chosen).empty() ? &chosen : own;
        }
    }
    return nullptr;
}

} // namespace

Loader::Loader(const LoadOptions& options, const Control& control)
    : options_(options), control_(control), language_(checkedLanguage(options.language)) {
    options_.encoding = checkedEncoding(options.encoding);
    for (FileChoice choice : options.choices) {
        checkedLanguage(choice.language);
        choice.encoding = checkedEncoding(choice.encoding);
        choices_[choice.origin] = choice;
    }
}

/// What a folder hands down to its children.
struct Loader::Walk {
    Bundle& bundle;
    const Node& top;
    std::size_t part = 0;
    FileChoice choice;
    std::string doubt;
    bool inSources = false;
};

void Loader::collect(Bundle& bundle, const Node& node, const std::string& path, std::size_t part) const {
    bundle.slots.reserve(bundle.slots.empty() ? node.codeFiles : 0);
    walk(node, path, {bundle, node, part});
}

void Loader::walk(const Node& node, const std::string& path, Walk walked) const {
    const auto addSlot = [&]() -> Slot& {
        return walked.bundle.slots.emplace_back(Slot{&node, walked.part, {.path = path, .origin = node.origin}});
    };
    if (const auto found = choices_.find(node.origin); found != choices_.end()) {
        const FileChoice& own = found->second;
        walked.choice = {{},
                         own.use == FileChoice::Use::Automatic ? walked.choice.use : own.use,
                         own.language.empty() ? walked.choice.language : own.language,
                         own.encoding.empty() ? walked.choice.encoding : own.encoding};
    }
    const bool inner = &node != &walked.top;
    if (node.isLeftOut()) {
        addSlot().skip(node.cause, node.reason);
    } else if (walked.choice.use == FileChoice::Use::Exclude) {
        addSlot().skip(Cause::Excluded, tr("excluded"));
    } else if (node.link && inner) {
        addSlot().skip(Cause::Fault, tr("a link, which is not followed"));
    } else if (node.isFile()) {
        Slot& slot = addSlot();
        slot.doubt = walked.doubt;
        addFile(slot, walked.choice);
    } else {
        if (inner && options_.doubts != Doubts::Ignore && walked.choice.use != FileChoice::Use::Include &&
            seemsMadeByTool(node, walked.inSources)) {
            walked.doubt = tr("seems to be build output or a dependency");
            const bool large = node.codeFiles > mostDoubtfulFiles && node.codeFiles < walked.top.codeFiles;
            if (large || node.codeFiles == 0 || options_.doubts == Doubts::Skip) {
                addSlot().skip(node.codeFiles == 0 ? Cause::Litter : Cause::SetAside, walked.doubt);
                return;
            }
        }
        if (!node.reason.empty()) {
            addSlot().skip(Cause::Fault, node.reason);
        }
        walked.inSources = walked.inSources || isListed(node.name, " src lib pkg internal include com org ");
        for (const Node& child : node.children) {
            Walk below = walked;
            if (options_.doubts != Doubts::Ignore && belongsToSavedPage(child, node)) {
                below.doubt = tr("seems to be what a browser saved with a page");
            }
            walk(child, joinPath(path, child.name), std::move(below));
        }
    }
}

void Loader::addFile(Slot& slot, const FileChoice& choice) const {
    const Node& node = *slot.node;
    slot.file.encoding = choice.encoding;
    slot.file.language = checkedLanguage(choice.language);
    slot.included = choice.use == FileChoice::Use::Include || slot.file.language != nullptr;
    if (slot.included) {
        slot.doubt.clear();
    }
    if ((slot.file.language != nullptr && node.type != FileType::Binary) ||
        (slot.included && node.type == FileType::Document)) {
        return;
    }
    const bool mayBeScript = node.type == FileType::Unknown && !contains(node.name, ".") && language_ == nullptr;
    if (language_ != nullptr && node.type != FileType::Binary && node.type != FileType::Document) {
        const Language* reading = readingUnder(*language_, node);
        if (reading != nullptr && !isOnlineText(slot)) {
            slot.file.language = reading;
        } else {
            slot.skip(Cause::NotSource, tr("not in the chosen language (%1)", {language_->title}));
        }
    } else if (isOnlineText(slot)) {
        slot.skip(Cause::NotSource, tr("online text, which is not read as code unless a language is chosen"));
    } else if (!isCode(node.type) && !mayBeScript) {
        slot.skip(Cause::NotSource, whyNotSource(slot.file.path));
    }
}

} // namespace kindred::ingest
