#include "ingest/load/load.h"

#include "base/error.h"
#include "base/lists.h"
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

bool isMarkdown(const Node& file) {
    return isListed(endingOf(file.name), " md markdown ");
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

std::vector<Bundle> Loader::loadEach(const Nodes& nodes, const Language* usual) const {
    std::vector<Bundle> bundles(nodes.size());
    for (std::size_t at = 0; at < nodes.size(); ++at) {
        collect(bundles[at], *nodes[at], nodes[at]->pathAsWhole());
    }
    load(bundles);
    for (Bundle& bundle : bundles) {
        if (!bundle.hasCode()) {
            retry(bundle, usual);
        }
    }
    load(bundles);
    return bundles;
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
    const bool stands =
        options_.encoding.empty() || (evident.starts_with("UTF-") && (evident != "UTF-8" || isUtf8(bytes)));
    return stands ? evident : options_.encoding;
}

void Loader::read(Slot& slot) const {
    SourceFile& file = slot.file;
    const FileType type = slot.node->type;
    const bool isDocument = type == FileType::Document || isLiveScript(slot.node->name);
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
    std::vector<Bundle*> undecoded = mapped(bundles, [](Bundle& bundle) { return &bundle; });
    std::erase_if(undecoded, [](const Bundle* bundle) { return !bundle->has(State::Undecoded); });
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
