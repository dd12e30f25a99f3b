#pragma once

// Files on their way from nodes to submissions, and what the class as a whole looks like by then.

#include "base/lists.h"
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
    std::vector<SourceFile> companions; ///< Of a notebook: see companions.h.

    /// With that of its companions, but not their prose.
    std::size_t codeTokens() const;
    std::size_t textBytes() const;
    /// Moves out the file and its companions. None unless it was read.
    std::vector<FilePtr> takeFiles();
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

    bool has(Slot::State state) const { return std::ranges::find(slots, state, &Slot::state) != slots.end(); }
    bool hasCode() const;
    template <class Test>
    std::size_t tokensWhere(Test test) const {
        return sumOf(slots, [&](const Slot& slot) { return std::invoke(test, slot) ? slot.codeTokens() : 0; });
    }
    /// In the files that were read and are not in doubt.
    std::size_t ownTokens() const { return tokensWhere(&Slot::isOwnCode); }
    /// Moves a notice for each skipped or odd file into the lists.
    void report(const std::string& student, std::vector<Notice>& skipped, std::vector<Notice>& warnings);
};

/// The median of Bundle::ownTokens(), among those who have any.
std::size_t usualTokens(std::span<const Bundle> students);

/// So little that the student's real work may be in a file that was passed over.
constexpr bool isLittleCode(std::size_t tokens, std::size_t usual) {
    return tokens * 3 < usual;
}

/// What is usual in a class.
struct Census {
    /// `others` is work that has been read before.
    Census(std::span<const Bundle> students, std::span<const FilePtr> others);

    /// Also where the whole class hands in stubs.
    bool isLittle(std::size_t own) const;
    /// Far too little to be an answer. A tenth of a large project is still real work.
    bool isAlmostNone(std::size_t own) const;

    /// No more than "Hello, world".
    static constexpr std::size_t stubTokens = 30;

    const Language* language = nullptr;              ///< That of most students. Null if nobody has code.
    std::size_t tokens = 0;                          ///< See usualTokens().
    std::map<std::string_view, std::size_t> writers; ///< By family of languages.
};

} // namespace kindred::ingest
