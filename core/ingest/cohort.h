#pragma once

// A class as it was read. All strings are UTF-8. Values are not changed once made, so threads may share them.

#include "base/ids.h"
#include "lex/language.h"
#include "lex/token.h"

#include <chrono>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace kindred {

using SubmissionId = Id<struct SubmissionTag>; ///< A position in Cohort::submissions.
using FileId = Id<struct FileTag>;             ///< A position in Submission::files.

/// The code from one cell of a notebook, or from one page or paragraph of a document.
struct Cell {
    std::uint32_t number = 0; ///< Among all of them in the file, from 1.
    ByteRange bytes;
};

/// What a file's cells are. Case files and libraries store these numbers.
enum class CellUnit : std::uint8_t { Cell, Page, Paragraph };

struct SourceFile {
    std::string path; ///< Within the submission, with `/` between folders. Unique there.
    const Language* language = nullptr;
    std::string encoding; ///< Of the original bytes.
    std::string text;     ///< Decoded, with its own line ends. Of a notebook or a document, only the code.
    LexedText tokens;
    std::string sha256; ///< Of the original bytes, in hexadecimal. Empty unless it was asked for.
    std::vector<Cell> cells;
    bool superseded = false; ///< From an earlier attempt, and a later one has a file of this name.
    std::string origin;      ///< Its path in what was opened, as notices and corrections name it.
    CellUnit cellUnit = CellUnit::Cell;
};

using FilePtr = std::shared_ptr<const SourceFile>;

struct Submission {
    std::string id;   ///< The entry's name in the folder, unique in the cohort.
    std::string name; ///< What a person reads.
    /// Whatever else identifies the authors, for anonymising: team members, logins, student numbers, addresses.
    std::vector<std::string> aliases;
    std::vector<FilePtr> files; ///< By path. Never empty.
    /// The time of the latest attempt, on the clock that the platform wrote.
    std::optional<std::chrono::sys_seconds> handedIn;
    bool prior = false;     ///< Earlier work: compared with the class, never with other earlier work.
    bool reference = false; ///< Prior work that is nobody's: a model solution, one from the web, a chat bot's.
    std::string section;    ///< As the teacher's roster has it. Empty if it has none.
};

/// Something left out, or read in spite of a fault.
struct Notice {
    enum class Kind : std::uint8_t {
        Fault,     ///< Damaged, unreadable or over a limit: worth a line on standard error.
        Litter,    ///< Of editors, systems, package managers or the platform.
        NotSource, ///< A FileChoice with a language reads it all the same.
        SetAside,  ///< Seems generated, minified or third-party. A FileChoice can include it.
        Excluded,  ///< At the teacher's wish.
    };

    /// What a warning is about, where a program must tell: to renew it, or to show it apart. Case files store the
    /// number.
    enum class Topic : std::uint8_t {
        Other,
        LoneLanguage,     ///< A student writes in a language that nobody else does.
        IdleStarter,      ///< The starter code is in a language that nobody writes.
        Reference,        ///< A reference answer could not be read whole.
        ForeignReference, ///< A reference answer is in a language that cannot be compared.
        OnePerson,        ///< Two students may be one.
        UnclearLayout,    ///< The download can be read in another way, which the reason offers.
    };

    std::string path;
    std::string reason;
    std::string student;       ///< Whose it is, by name. Empty if it is nobody's.
    bool wholeStudent = false; ///< This student has no readable code at all.
    Kind kind = Kind::Fault;
    Topic topic = Topic::Other;
};

struct Cohort {
    std::string title;                   ///< The name of what was opened.
    std::string layout;                  ///< How it was understood: "Moodle", "A folder per student".
    std::vector<Submission> submissions; ///< The class by id, then prior work by id.
    std::vector<FilePtr> starter;
    std::vector<Notice> skipped;
    std::vector<Notice> warnings;
    /// An entry at each folder level, from the opened path down, for choosing Corrections::studentLevel.
    std::vector<std::string> levelExamples;

    const Submission& operator[](SubmissionId id) const { return submissions[id.value]; }
};

using CohortPtr = std::shared_ptr<const Cohort>;

/// Lexes a text that is already in memory.
FilePtr makeSourceFile(std::string path, std::string utf8, const Language& language);

} // namespace kindred
