#pragma once

// A library keeps earlier years and known solutions, already lexed, in one SQLite file.
// Every call needs a QCoreApplication, and throws Error with the file's name when it fails.

#include "analysis/source.h"
#include "base/control.h"

#include <filesystem>
#include <span>

namespace kindred {

/// One submission in a library. The label and the id together are unique.
struct LibraryEntry {
    std::string label; ///< What it was added with: "2025", "Online solutions".
    std::string id;
    std::string name;
    std::uint32_t files = 0;
    std::uint64_t tokens = 0;
};

/// By its first bytes. It throws nothing.
bool isLibraryFile(const std::filesystem::path& path);

/// Makes the file if there is none. An entry with the same label and id is replaced. All or nothing.
void addToLibrary(const std::filesystem::path& library, const std::string& label,
                  std::span<const Submission> submissions, const Control& control = {});

/// By label, then id.
std::vector<LibraryEntry> listLibrary(const std::filesystem::path& library);

std::size_t librarySize(const std::filesystem::path& library);

/// Leaves no trace of these entries in the file. All or nothing.
void removeFromLibrary(const std::filesystem::path& library, std::span<const LibraryEntry> entries,
                       const Control& control = {});

/// Keeps the teacher's word on these sources for every class that is checked with the library. Each takes the place of
/// an earlier answer with its id. Makes the file if there is none.
void keepAnswers(const std::filesystem::path& library, std::span<const SourceAnswer> answers,
                 const Control& control = {});
/// The latest last.
std::vector<SourceAnswer> answersIn(const std::filesystem::path& library);

/// For ReadRequest::library: the entries as prior work, in the order of listLibrary(), each with the id "label/id".
std::vector<Submission> readLibrary(const std::filesystem::path& library, const Control& control = {});

/// Hands all entries to `visit` in that form, a piece at a time, so a library of any size fits in memory.
void visitLibrary(const std::filesystem::path& library, const std::function<void(std::vector<Submission>)>& visit,
                  const Control& control = {});

/// Some of a library's entries, in the form of readLibrary().
struct LibraryPart {
    std::vector<Submission> entries;
    std::size_t librarySize = 0;
};

/// At most so many, of those that were added last.
LibraryPart readNewest(const std::filesystem::path& library, std::size_t most, const Control& control = {});

/// The entries that the cohort's students resemble, and all reference answers. No others are decoded, unless the
/// library is in format 1.
LibraryPart readResembled(const std::filesystem::path& library, const Cohort& cohort, const Control& control = {});

} // namespace kindred
