#pragma once

#include "base/control.h"
#include "ingest/cohort.h"

#include <filesystem>

namespace kindred {

/// The teacher's word on one file, or on a folder and all that is in it.
struct FileChoice {
    enum class Use : std::uint8_t { Automatic, Exclude, Include };

    std::string origin; ///< As in SourceFile::origin or Notice::path.
    Use use = Use::Automatic;
    std::string language; ///< Empty to detect it.
    std::string encoding; ///< Empty to detect it.
    friend bool operator==(const FileChoice&, const FileChoice&) = default;
};

/// Where the teacher knows better than the detection.
struct Corrections {
    std::vector<FileChoice> files;
    /// How far below each of ReadRequest::paths one student is: 0 for the path itself, 1 for its entries, and so on.
    std::optional<unsigned> studentLevel;
    std::vector<std::vector<std::string>> merged; ///< Each list of ids is one submission, which keeps the first id.
    /// A regular expression for each file's path, in place of the level. Its named groups are `student` and, if wanted,
    /// `task`, `attempt` and `file`.
    std::string studentPattern;
    /// A table from logins, numbers or addresses to names, and perhaps to teams and sections.
    std::filesystem::path roster;
    /// Globs, as in ReadRequest::exclude. If there are any, only the students' files that match one are compared.
    std::vector<std::string> include;
    friend bool operator==(const Corrections&, const Corrections&) = default;
};

/// An answer that is nobody's: a model solution, one from the web, a chat bot's.
struct ReferenceSource {
    std::filesystem::path path; ///< A file, or a folder or archive of one answer or of several. Empty for pasted text.
    std::string label;          ///< Empty to call each answer by the name of its file or folder.
    std::string text;           ///< Pasted code, or a chat's Markdown as it was copied.
    friend bool operator==(const ReferenceSource&, const ReferenceSource&) = default;
};

std::vector<ReferenceSource> referencesAt(const std::vector<std::filesystem::path>& paths);

struct ReadRequest {
    std::vector<std::filesystem::path> paths;
    std::vector<std::filesystem::path> starter;
    std::vector<std::filesystem::path> prior;
    bool demo = false; ///< The built-in class takes the place of `paths`.
    /// Empty to detect it for each file. Else only files in this language are read or, of a student who has none, all
    /// text files as if they were.
    std::string language;
    std::string encoding;             ///< Of the files that are not Unicode. Empty to guess it.
    std::vector<std::string> exclude; ///< Globs. Each may match at any depth.
    bool hashFiles = false;           ///< Fill in SourceFile::sha256.
    Corrections corrections;
    std::vector<Submission> library; ///< Prior work that has been read already. Its ids are made unique.
    std::vector<ReferenceSource> references;
};

/// Reads and lexes a class. Throws Error for a missing path, a sole path that cannot be opened, an unknown language or
/// encoding, or a student pattern or roster that is of no use; any other fault becomes a Notice. The result may hold
/// too few submissions to compare.
Cohort readCohort(const ReadRequest& request, const Control& control = {});

/// The cohort with the request's late work, starter code and prior work added. It needs none of the cohort's original
/// files. Every `id` stays, though SubmissionIds move. Late work of a student who is there becomes a further attempt.
Cohort extendCohort(Cohort cohort, const ReadRequest& request, const Control& control = {});

/// Takes out the reference answers, and the warnings about them.
void removeReferences(Cohort& cohort);

/// The usual choices for ReadRequest::encoding. Their common aliases are understood too.
std::vector<std::string> encodingNames();

} // namespace kindred
