#pragma once

// What was opened, as one tree, whether it lies on disk, in an archive or in the program's resources.

#include "ingest/cohort.h"
#include "ingest/tree/file_names.h"

#include <filesystem>

namespace kindred::ingest {

constexpr std::size_t megabyte = 1 << 20;
constexpr std::size_t largestSource = 8 * megabyte;
constexpr std::size_t largestNotebook = 64 * megabyte;
constexpr std::size_t largestDocument = 64 * megabyte;
constexpr std::size_t largestSubmission = 16 * megabyte; ///< Of one student's code.
constexpr std::size_t deepestFolder = 100;

struct Node {
    enum class Kind : std::uint8_t { File, Folder, LeftOut };

    std::string name;
    Kind kind = Kind::File;
    FileType type = FileType::Unknown; ///< An archive that has been opened is a Folder of type Archive.
    bool link = false;                 ///< Reached through a link, which only a whole submission may be.
    Notice::Kind cause = Notice::Kind::Fault;
    std::string reason; ///< Why it is left out or, of a folder, why it is incomplete.
    std::string origin;
    std::filesystem::path::string_type location; ///< On disk. Empty for what is held in memory.
    std::shared_ptr<const std::string> bytes;    ///< Of a file that is held in memory.
    std::vector<Node> children;                  ///< By name.
    std::vector<Node> litter;                    ///< Of a folder of litter in an archive: see mayBeHiddenWork().
    std::size_t codeFiles = 0;                   ///< Source files and notebooks, at any depth.
    bool tracked = false;                        ///< By Git, which was asked only if ScanOptions::gitignore is set.
    bool deflated = false;                       ///< `bytes` are held as qCompress() makes them.

    bool isFile() const { return kind == Kind::File; }
    bool isFolder() const { return kind == Kind::Folder; }
    bool isFolderOfCode() const { return isFolder() && codeFiles > 0; }
    bool isLeftOut() const { return kind == Kind::LeftOut; }
    /// The name without a file's or an archive's endings.
    std::string_view stem() const;
    /// Within a submission that is just this entry: its name or, of a folder, nothing.
    std::string pathAsWhole() const { return isFolder() ? std::string() : name; }
    const Node* child(std::string_view childName) const;
    void leaveOut(Notice::Kind why, std::string text);
};

using Nodes = std::vector<const Node*>;

Nodes childrenOf(const Node& folder);

/// Puts a folder's children in order, with names that are valid UTF-8 and unique, and sets their types and origins.
void settleChildren(Node& folder);

/// Sets Node::codeFiles throughout.
void countCode(Node& node);

/// A file that is in no tree.
Node fileInMemory(std::string name, std::string origin, std::string bytes);

/// Holds a file's bytes in memory. Those that are mostly repeats are held deflated, as a tiny archive can have
/// gigabytes of them.
void holdBytes(Node& file, std::string bytes);

/// 0 if it cannot be told.
std::uint64_t sizeOf(const Node& file);

/// Throws Error with the bare cause, for a Notice.
std::string readBytes(const Node& file, std::size_t limit);

/// At most the first `count` bytes. Empty if they cannot be read.
std::string peekBytes(const Node& file, std::size_t count);

/// Likewise the last.
std::string peekLastBytes(const Node& file, std::size_t count);

std::string whyTooLarge(std::size_t limit);

} // namespace kindred::ingest
