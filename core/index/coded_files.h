#pragma once

// Files in the forms that the engines search: MPM's prev-encoded and WBTC-coded text, and DEA's gaps. Making a form
// costs more than searching it, so each is made when it is first needed, and kept.

#include "base/control.h"
#include "ingest/cohort.h"

#include <mutex>
#include <span>

namespace kindred {

class Dea;
class Mpm;

/// Safe to use from several threads.
class CodedFiles {
public:
    explicit CodedFiles(std::vector<FilePtr> files);
    ~CodedFiles();

    std::span<const FilePtr> files() const { return files_; }

    /// Its texts are the files, in order: names may be renamed there, and the values of literals do not count.
    const Mpm& mpm(const Control& control) const;

    /// Where the text occurs in one file, by DEA.
    std::vector<std::size_t> findByGaps(std::size_t file, std::string_view text) const;

private:
    struct Gaps;

    std::vector<FilePtr> files_;
    mutable std::mutex mpmMutex_;
    mutable std::unique_ptr<const Mpm> mpm_;
    mutable std::vector<Gaps> gaps_; ///< By file.
};

/// Whose file it is.
struct FileOwner {
    SubmissionId submission;
    FileId file;
};

/// Every file of every submission, in order.
std::vector<FilePtr> filesOf(const Cohort& cohort);

/// In the order of filesOf().
std::vector<FileOwner> ownersOf(const Cohort& cohort);

/// Keeps a class's coded files from one call to the next, for as long as the class has the same files.
class CodedClass {
public:
    std::shared_ptr<const CodedFiles> of(const Cohort& cohort);

private:
    std::mutex mutex_;
    std::shared_ptr<const CodedFiles> files_;
};

} // namespace kindred
