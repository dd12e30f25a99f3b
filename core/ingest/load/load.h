#pragma once

// From nodes to source files: which to read, then reading, decoding and lexing them on all threads.

#include "ingest/documents/listing.h"
#include "ingest/load/bundle.h"
#include "ingest/read.h"

#include <limits>
#include <map>
#include <span>

namespace kindred::ingest {

/// What becomes of files that seem generated, minified or third-party.
enum class Doubts : std::uint8_t { Ignore, Skip, Keep };

struct LoadOptions {
    std::string language;
    std::string encoding;
    std::vector<FileChoice> choices;
    Doubts doubts = Doubts::Keep; ///< Keep reads them and leaves the rest to settleDoubts().
    bool hash = false;
    bool lex = true;
    std::size_t mostBytes = std::numeric_limits<std::size_t>::max(); ///< Of text in one bundle.
};

class Loader {
public:
    /// Throws Error for an unknown language or encoding.
    Loader(const LoadOptions& options, const Control& control);

    /// Adds a slot for everything in `node`, which is at `path` in the bundle.
    void collect(Bundle& bundle, const Node& node, const std::string& path, std::size_t part = 0) const;

    /// Reads the pending slots.
    void load(std::span<Bundle> bundles) const;

    /// Reads each node as a bundle of its own, and retries those without code.
    std::vector<Bundle> loadEach(const Nodes& nodes, const Language* usual) const;

    /// For a bundle with no code: makes its other texts and its documents pending, in the chosen language or else on
    /// trial in `usual`.
    void retry(Bundle& bundle, const Language* usual) const;

    /// Null unless the teacher chose one for all files.
    const Language* chosenLanguage() const { return language_; }

    /// The encoding to read these bytes in. Empty if it has to be guessed.
    std::string encodingOf(std::string_view bytes) const;

private:
    struct Walk;

    void walk(const Node& node, const std::string& path, Walk walked) const;
    void addFile(Slot& slot, const FileChoice& choice) const;
    Expectation expectationFor(const Slot& slot) const;
    void readWithinLimit(std::span<Bundle> bundles) const;
    void keepSmallest(std::vector<Slot*> slots) const;
    void read(Slot& slot) const;
    void finishDocument(Slot& slot, const std::function<Document()>& readText) const;
    void finishListing(Slot& slot) const;
    void finish(Slot& slot) const;
    void guessAndFinish(Bundle& bundle) const;

    LoadOptions options_;
    const Control& control_;
    const Language* language_ = nullptr;
    std::map<std::string, FileChoice, std::less<>> choices_;
};

} // namespace kindred::ingest
