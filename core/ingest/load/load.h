#pragma once

// From nodes to source files: which to read, then reading, decoding and lexing them on all threads.

#include "ingest/documents/listing.h"
#include "ingest/read.h"
#include "ingest/tree/tree.h"

#include <map>
#include <span>

namespace kindred::ingest {

/// One file, or one folder that is left out as a whole.
struct Slot {
    enum class State : std::uint8_t { Pending, Undecoded, Read, Skipped };

    const Node* node = nullptr;
    std::size_t part = 0; ///< Which of the bundle's parts it is in.
    SourceFile file;      ///< A language or encoding that is set before it is read is binding.
    State state = State::Pending;
    Notice::Kind cause = Notice::Kind::Fault;
    std::string reason;    ///< Why it is skipped.
    std::string warning;   ///< What was odd about it.
    std::string doubt;     ///< Why it may not be its owner's writing.
    bool included = false; ///< The teacher asked for it, so there is no doubt.
    bool onTrial = false;  ///< Only the code in it is wanted, if it has any. Its language is then only expected.

    bool isRead() const { return state == State::Read; }
    bool isOwnCode() const { return isRead() && doubt.empty(); }
    /// Left out for its name alone.
    bool isSpare() const { return state == State::Skipped && cause == Notice::Kind::NotSource && node->isFile(); }
    void skip(Notice::Kind why, std::string text);
    /// Makes it pending once more. With `trial`, the language may be null.
    void readAgain(const Language* language, bool trial);
};

/// The files of one student, or of one folder.
struct Bundle {
    std::vector<Slot> slots;
    std::vector<std::shared_ptr<const Node>> found; ///< Nodes that are in no tree, for slots to point to.

    bool hasCode() const;
    /// In the files that were read and are not in doubt.
    std::size_t ownTokens() const;
    /// Moves a notice for each skipped or odd file into the lists.
    void report(const std::string& student, std::vector<Notice>& skipped, std::vector<Notice>& warnings);
};

/// The median of Bundle::ownTokens(), among those who have any.
std::size_t usualTokens(std::span<const Bundle> students);

/// So little that the student's real work may be in a file that was passed over.
constexpr bool isLittleCode(std::size_t tokens, std::size_t usual) {
    return tokens * 3 < usual;
}

/// What becomes of files that seem generated, minified or third-party.
enum class Doubts : std::uint8_t { Ignore, Skip, Keep };

struct LoadOptions {
    std::string language;
    std::string encoding;
    std::vector<FileChoice> choices;
    Doubts doubts = Doubts::Keep; ///< Keep reads them and leaves the rest to settleDoubts().
    bool hash = false;
    bool lex = true;
};

class Loader {
public:
    /// Throws Error for an unknown language or encoding.
    Loader(const LoadOptions& options, const Control& control);

    /// Adds a slot for everything in `node`, which is at `path` in the bundle.
    void collect(Bundle& bundle, const Node& node, const std::string& path, std::size_t part = 0) const;

    /// Reads the pending slots.
    void load(std::span<Bundle> bundles) const;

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
