#include "ingest/load/load.h"

#include "base/error.h"
#include "ingest/documents/companions.h"
#include "ingest/documents/markdown.h"
#include "ingest/load/content.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"
#include "lex/lexer.h"

#include <QCryptographicHash>

#include <algorithm>
#include <atomic>

namespace kindred::ingest {
namespace {

using Cause = Notice::Kind;
using State = Slot::State;

/// A doubtful folder with more source files than this is taken at its word, and not read to check.
constexpr std::size_t mostDoubtfulFiles = 300;

const Language* checkedLanguage(const std::string& name) {
    const Language* language = name.empty() ? nullptr : languageNamed(name);
    if (!name.empty() && language == nullptr) {
        std::string known;
        for (const Language& each : languages()) {
            known.append(known.empty() ? "" : ", ").append(each.name);
        }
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
    while (file->isFolder() && file->codeFiles > 0) {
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

bool isMarkdown(const Node& file) {
    return isListed(endingOf(file.name), " md markdown ");
}

bool isLiveScript(const Node& file) {
    return file.type == FileType::Notebook && endingOf(file.name) == "mlx";
}

bool hasChunks(const SourceFile& file) {
    return isListed(file.language->name, " rmarkdown quarto ");
}

/// R Markdown and Quarto run chunks of any language. Null unless nearly all of the code is not in their usual one.
const Language* foreignChunkLanguage(const SourceFile& file) {
    if (!hasChunks(file)) {
        return nullptr;
    }
    constexpr std::size_t lead = 4; // A chunk of R often only sets up the others.
    const std::vector<FencedBlock> blocks = fencedBlocks(file.text);
    const Language* main = mainLanguageOf(blocks);
    return main != nullptr && bytesIn(blocks, main->family) > lead * bytesIn(blocks, file.language->family) ? main
                                                                                                            : nullptr;
}

/// The tag that holds a language's code in a component of Vue or Svelte. Empty for any other file or language.
std::string_view tagOfComponent(const Node& file, const Language& language) {
    if (!isListed(endingOf(file.name), " vue svelte ")) {
        return {};
    }
    return language.family == "javascript" ? "script" : language.family == "css" ? "style" : "";
}

/// How a file is read when a language was chosen. Null if its name says that it is in another.
const Language* readingUnder(const Language& chosen, const Node& file) {
    if (!tagOfComponent(file, chosen).empty()) {
        return &chosen;
    }
    const Language* detected = file.type == FileType::Notebook ? languageNamed(isLiveScript(file) ? "matlab" : "python")
                                                               : detectLanguage(trueName(file.name), {});
    for (const Language* own : {detected, languageNamed(isProse(file.name) ? "text" : endingOf(file.name))}) {
        if (own != nullptr && own->family == chosen.family) {
            // Or a document's prose would be read as code, and a script as prose.
            return embeddedIn(*own).empty() && embeddedIn(chosen).empty() ? &chosen : own;
        }
    }
    return nullptr;
}

void finishNotebook(Slot& slot, Notebook notebook, bool lexIt) {
    if (std::max(notebook.code.text.size(), notebook.prose.text.size()) > largestSource) {
        slot.skip(Cause::Fault, whyTooLarge(largestSource));
        return;
    }
    SourceFile& file = slot.file;
    file.language = file.language != nullptr ? file.language : languageNamed(notebook.language);
    file.language = file.language != nullptr ? file.language : languageNamed("python");
    file.tokens = lexIt ? lexNotebook(notebook, *file.language) : LexedText();
    slot.companions = lexIt ? companionsOf(notebook, *file.language) : std::vector<SourceFile>();
    file.text = std::move(notebook.code.text);
    file.cells = std::move(notebook.code.cells);
    if (notebook.damaged) {
        slot.warning = tr("a damaged notebook: the cells that could be made out were read");
    }
    slot.state = State::Read;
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

void Loader::retry(Bundle& bundle, const Language* usual) const {
    for (Slot& slot : bundle.slots) {
        const Node& node = *slot.node;
        const bool isMixed = node.type == FileType::Document || isMarkdown(node) || isWebPage(node.name);
        const bool mayBeCode = node.type == FileType::Unknown || (language_ != nullptr && isCode(node.type));
        if (slot.isSpare() && (isMixed || mayBeCode) && (language_ != nullptr || usual != nullptr)) {
            slot.readAgain(language_ != nullptr ? language_ : usual, isMixed || language_ == nullptr);
        }
    }
}

Expectation Loader::expectationFor(const Slot& slot) const {
    if (language_ != nullptr || (slot.file.language != nullptr && !slot.onTrial)) {
        return {slot.file.language != nullptr ? slot.file.language : language_, true};
    }
    const Language* named = languageOfExport(slot.node->name);
    return {named != nullptr ? named
            : slot.onTrial   ? slot.file.language
                             : detectLanguage(trueName(slot.node->name), {})};
}

std::string Loader::encodingOf(std::string_view bytes) const {
    std::string evident = evidentEncoding(bytes);
    const bool certain = evident.starts_with("UTF-") && (evident != "UTF-8" || isUtf8(bytes));
    return certain || options_.encoding.empty() ? evident : options_.encoding;
}

void Loader::read(Slot& slot) const {
    SourceFile& file = slot.file;
    const FileType type = slot.node->type;
    const bool isDocument = type == FileType::Document || isLiveScript(*slot.node);
    const bool wanted = isCode(type) || isDocument;
    try {
        // A file without an ending is often a compiled program, which is not worth reading whole.
        if (const std::string head = wanted ? "" : peekBytes(*slot.node, 512);
            isBinary(head) && !startsDocument(head)) {
            slot.skip(Cause::NotSource, tr("not source code"));
            return;
        }
        const bool isPacked = isDocument || type == FileType::Notebook;
        file.text = readBytes(*slot.node, isPacked ? largestDocument : largestSource);
    } catch (const Error& error) {
        slot.skip(wanted || slot.included ? Cause::Fault : Cause::NotSource, error.what());
        return;
    }
    if (options_.hash) {
        file.sha256 = QCryptographicHash::hash(file.text, QCryptographicHash::Sha256).toHex().toStdString();
    }
    // TextEdit saves "rain.py" as RTF unless it is told otherwise.
    if (isDocument || startsDocument(file.text)) {
        file.encoding = "UTF-8";
        finishDocument(slot, [&] { return readDocument(std::move(file.text), control_); });
        return;
    }
    if (!slot.included && isBinary(file.text)) {
        slot.skip(Cause::SetAside, tr("binary data under the name of source code"));
        return;
    }
    file.encoding = file.encoding.empty() ? encodingOf(file.text) : file.encoding;
    if (file.encoding.empty()) {
        slot.state = State::Undecoded;
    } else {
        finish(slot);
    }
}

void Loader::finishDocument(Slot& slot, const std::function<Document()>& readText) const {
    try {
        const Document document = readText();
        if (takeListings(slot.file, document, expectationFor(slot))) {
            slot.state = State::Read;
        } else {
            slot.skip(Cause::NotSource, document.cells.empty()
                                            ? tr("a document without text; pictures of code are not read")
                                            : tr("a document in which no code was found"));
        }
    } catch (const Error& error) {
        slot.skip(Cause::Fault, error.what());
    }
}

void Loader::finishListing(Slot& slot) const {
    if (!lexListings(slot.file, expectationFor(slot))) {
        slot.skip(Cause::NotSource, whyNotSource(slot.node->name));
        return;
    }
    slot.state = State::Read;
    if (slot.onTrial && !isMarkdown(*slot.node)) {
        slot.warning = tr("not named as source code, but read as %1", {slot.file.language->title});
    }
}

void Loader::finish(Slot& slot) const {
    SourceFile& file = slot.file;
    Decoded decoded = decode(std::move(file.text), file.encoding);
    file.text = std::move(decoded.text);
    if (decoded.removedNuls > 0) {
        slot.warning = tr("damaged: %1 NUL bytes were left out", {std::to_string(decoded.removedNuls)});
    }
    // A notebook that was renamed to a script's ending is a notebook still.
    const bool named = slot.node->type == FileType::Notebook;
    if (named || (trimmed(file.text).starts_with('{') && contains(file.text, "\"nbformat\""))) {
        if (std::optional<Notebook> notebook = readNotebook(file.text)) {
            finishNotebook(slot, std::move(*notebook), options_.lex);
            return;
        }
        if (file.text.size() > largestSource) {
            slot.skip(Cause::Fault, whyTooLarge(largestSource));
            return;
        }
    }
    const std::string& name = slot.node->name;
    const bool asCode = file.language != nullptr && file.language->name != "html";
    if (isWebPage(name) && (slot.onTrial || asCode)) {
        finishDocument(slot, [&] { return readWebPage(file.text, control_); });
        return;
    }
    if (slot.onTrial || (isMarkdown(*slot.node) && asCode && file.language->name != "text")) {
        finishListing(slot);
        return;
    }
    if (file.language == nullptr) {
        file.language = named ? languageNamed("python") : detectLanguage(trueName(slot.node->name), file.text);
    }
    if (file.language == nullptr) {
        slot.skip(Cause::NotSource, whyNotSource(slot.node->name));
        return;
    }
    if (options_.doubts != Doubts::Ignore && !slot.included && slot.doubt.empty()) {
        slot.doubt = whyDoubtful(file);
    }
    if (options_.doubts == Doubts::Skip && !slot.doubt.empty()) {
        slot.skip(Cause::SetAside, slot.doubt);
        return;
    }
    slot.state = State::Read;
    if (options_.lex && hasChunks(file)) {
        slot.companions = companionsOf(file.text);
    }
    const Language* foreign = language_ == nullptr && !slot.included ? foreignChunkLanguage(file) : nullptr;
    if (options_.lex && foreign != nullptr) {
        lexListings(file, {foreign, true});
    } else if (options_.lex) {
        const std::string_view tag = tagOfComponent(*slot.node, *file.language);
        file.tokens = tag.empty() ? lex(file.text, *file.language)
                                  : lexParts(file.text, bodiesOfTag(file.text, tag), *file.language);
    }
    if (options_.doubts == Doubts::Skip && !slot.included && forbidsChanges(file)) {
        slot.skip(Cause::SetAside, tr("says not to modify it, so it seems generated"));
    }
}

void Loader::guessAndFinish(Bundle& bundle) const {
    constexpr std::size_t enough = 4 * megabyte;
    std::string sample;
    for (const Slot& slot : bundle.slots) {
        if (slot.state == State::Undecoded && sample.size() < enough) {
            sample.append(slot.file.text).push_back('\n');
        }
    }
    const std::string encoding = guessCodePage(sample, TextKind::Content);
    for (Slot& slot : bundle.slots) {
        if (slot.state == State::Undecoded) {
            control_.checkpoint();
            slot.file.encoding = encoding;
            finish(slot);
        }
    }
}

void Loader::readWithinLimit(std::span<Bundle> bundles) const {
    struct Pending {
        Slot* slot = nullptr;
        std::size_t bundle = 0;
    };
    std::vector<Pending> pending;
    std::vector<std::atomic<std::size_t>> bytes(bundles.size());
    for (std::size_t at = 0; at < bundles.size(); ++at) {
        for (Slot& slot : bundles[at].slots) {
            if (slot.state == State::Pending) {
                pending.push_back({&slot, at});
            } else {
                bytes[at] += slot.textBytes();
            }
        }
    }
    parallelFor(pending.size(), control_, Stage::Reading, [&](Task task) {
        if (const auto [slot, bundle] = pending[task.index]; bytes[bundle] <= options_.mostBytes) {
            read(*slot);
            bytes[bundle] += slot->textBytes();
        }
    });
    std::map<std::size_t, std::vector<Slot*>> overLimit;
    for (const auto [slot, bundle] : pending) {
        if (bytes[bundle] > options_.mostBytes) {
            overLimit[bundle].push_back(slot);
        }
    }
    for (auto& [bundle, slots] : overLimit) {
        keepSmallest(std::move(slots));
    }
}

/// Padding must not take a student out of the comparison, so their smallest files stay. Which those are does not depend
/// on which happened to be read before the limit was reached.
void Loader::keepSmallest(std::vector<Slot*> slots) const {
    std::map<const Slot*, std::uint64_t> sizes;
    for (const Slot* slot : slots) {
        sizes[slot] = sizeOf(*slot->node);
    }
    std::ranges::stable_sort(slots, {}, [&](const Slot* slot) { return sizes[slot]; });
    const std::size_t room = options_.mostBytes / 4;
    std::size_t bytes = 0;
    for (Slot* slot : slots) {
        control_.checkpoint();
        if (slot->state == State::Pending && bytes <= room) {
            read(*slot);
        }
        bytes += slot->textBytes();
        if (bytes > room) {
            slot->skip(Cause::Fault,
                       tr("this student's code is over the limit of %1 MB, so only their smallest files were read",
                          {std::to_string(options_.mostBytes / megabyte)}));
        }
    }
}

void Loader::load(std::span<Bundle> bundles) const {
    readWithinLimit(bundles);
    std::vector<Bundle*> undecoded;
    for (Bundle& bundle : bundles) {
        if (std::ranges::count(bundle.slots, State::Undecoded, &Slot::state) > 0) {
            undecoded.push_back(&bundle);
        }
    }
    parallelFor(undecoded.size(), {.stop = control_.stop, .threads = control_.threads}, Stage::Reading,
                [&](Task task) { guessAndFinish(*undecoded[task.index]); });
    for (Bundle& bundle : language_ != nullptr ? bundles : std::span<Bundle>()) {
        for (Slot& slot : bundle.slots) {
            std::erase_if(slot.companions,
                          [&](const SourceFile& file) { return file.language->family != language_->family; });
        }
    }
}

} // namespace kindred::ingest
