#pragma once

// What a name alone says about a file or folder.

#include "lex/language.h"

#include <cstdint>
#include <string>

namespace kindred::ingest {

enum class FileType : std::uint8_t {
    Source,
    Notebook, ///< Jupyter's, or a MATLAB live script.
    Archive,
    Unknown,  ///< No ending, ".txt" or a rare one: it may hold code.
    Data,     ///< Text that is not code: Markdown, CSV, a Makefile.
    Document, ///< Word, OpenDocument, RTF or PDF: it may list code.
    Binary,
};

FileType typeOf(std::string_view name);

constexpr bool isCode(FileType type) {
    return type == FileType::Source || type == FileType::Notebook;
}

/// In lower case, without the dot.
std::string endingOf(std::string_view name);

/// Without what a mail program, a browser or Notepad put behind the true ending: "Main.java" for "Main.java.txt".
std::string_view trueName(std::string_view name);

/// Markdown and the like: not code, but perhaps an essay.
bool isProse(std::string_view name);

bool isLiveScript(std::string_view name);

bool isWebPage(std::string_view name);

/// A script or a project for a build tool, which may look like a program.
bool isBuildFile(std::string_view name);

/// One file and no archive: "Main.java.gz".
bool isCompressedFile(std::string_view name);

/// Without its endings: "ana" for "ana.java.txt" and "ana.tar.gz".
std::string_view stemOf(std::string_view name);

/// Made by a tool, and never a student's name or work.
bool isLitter(std::string_view name);

/// Whether a file directly in a folder of litter is worth keeping, in case its owner has no other code.
bool mayBeHiddenWork(std::string_view folder, std::string_view name);

/// Usually holds other people's code or a tool's, but may be a student's name or hold their work.
bool isForeignFolder(std::string_view name);

/// Likewise usually holds build output, but is also a fair name for a package.
bool isOutputFolder(std::string_view name);

/// A file whose presence shows that a tool made the whole folder, such as "pyvenv.cfg".
bool marksToolFolder(std::string_view name);

/// A file that a teacher keeps beside the submissions, such as the marks or the task sheet.
bool isCoursePaper(std::string_view name);

/// A class list that is used where it lies beside the submissions: "roster.csv", "classroom_roster.csv".
bool isRosterName(std::string_view name);

/// A platform's list of submissions or answers, which may be far larger than other data that is worth holding.
bool isManifestName(std::string_view name);

/// Why a file of this name is not read: "a PDF, not source code".
std::string whyNotSource(std::string_view name);

} // namespace kindred::ingest
