#pragma once

// A case on disk: one SQLite file that opens without the original folder.
// Every call needs a QCoreApplication, and throws Error with the file's name when it fails.
//
// An older format is read as it is, with the scores and flags that it was saved with. Recording a decision leaves the
// file in its format. Only saving the results again moves it to the newest.

#include "ingest/read.h"
#include "store/review.h"

#include <filesystem>
#include <map>
#include <mutex>

namespace kindred {

/// Where a class came from, so that it can be read again.
struct Origin {
    ReadRequest request; ///< Set `hashFiles` when reading a class that may be saved. Paths are stored as absolute.
    std::filesystem::path library; ///< Stored in place of `request.library`; see readLibrary(). Empty for none.
    std::vector<std::filesystem::path> late;          ///< Late work that extendCohort() added.
    std::vector<std::filesystem::path> moreLibraries; ///< Those after the first.
    bool edited = false; ///< The teacher has changed the sources since opening them, which is work worth keeping.

    std::vector<std::filesystem::path> libraries() const;
    /// Does nothing if it is there already, by whatever path.
    void addLibrary(const std::filesystem::path& file);
};

struct Case {
    Origin origin;
    AnalysisPtr analysis; ///< Null only in a draft that was cut off before its results were stored.
    Review review;
};

/// By its ending, or else by its first bytes.
bool isCaseFile(const std::filesystem::path& path);

/// Refuses a damaged or newer file, and leaves it as it is.
Case loadCase(const std::filesystem::path& path, const Control& control = {});

/// The decisions alone, which is quick whatever the size of the case.
Review loadReview(const std::filesystem::path& path);

/// Replaces the file with just this, and keeps no copy of what it held. The caller holds both of its WriteLocks.
void overwriteCase(const std::filesystem::path& path, const Case& contents, const Control& control = {});

/// Keeps one case on disk while it is reviewed. Calls may come from several threads, and record() never waits for
/// the long part of a save. A kill or a full disk at any moment leaves the last complete state.
/// Others may have the file open too, so only what changed here is written over what it holds.
class CaseFile {
public:
    /// A case that save() is about to write. The review is added to any that the file holds.
    CaseFile(std::filesystem::path path, Review review);

    /// Goes on with a case or draft, from the review that loadCase() has read there.
    static std::shared_ptr<CaseFile> resume(std::filesystem::path path, Review stored);

    /// A case without a name. Its file appears in `folder` with the first decision or save(). After a decision,
    /// call save() in the background to add the results.
    static std::shared_ptr<CaseFile> draft(const std::filesystem::path& folder, Origin origin, std::string title);

    std::filesystem::path path() const;
    bool isDraft() const;

    /// On disk when it returns. After a failure the change is kept, and written by the next call that succeeds.
    void record(const PairKey& key, const PairReview& review);
    /// The same in two steps, for many pairs at once. stage() never waits for the disk, and keeps the order of the
    /// changes whichever thread then calls flush(). That writes all that is staged in one transaction.
    void stage(const ReviewChanges& changes);
    void stageStep(ReviewStep step);
    void flush();
    /// The review with what others have changed since. Later records start from it.
    Review catchUp();

    /// Replaces the sources and results, and keeps every decision.
    void save(const Origin& origin, const Analysis& analysis, const Control& control = {});
    /// The same under another name, where later decisions go too. A draft's own file is then deleted.
    void saveAs(const std::filesystem::path& path, const Origin& origin, const Analysis& analysis,
                const Control& control = {});
    /// If the last save would have lost work or decisions, it kept a copy of the file. This says so, and is else empty.
    std::string saveNotice() const;

private:
    void takeStaged();
    void writePending();
    void write(const std::filesystem::path& target, const Origin& origin, const Analysis& analysis,
               const Control& control);

    std::mutex saveMutex_;          ///< Held for a whole save.
    mutable std::mutex stageMutex_; ///< Never held while the disk is used. Guards the next two.
    std::string saveNotice_;
    std::vector<ReviewStep> staged_;
    std::mutex diskMutex_;              ///< Guards the members below.
    std::filesystem::path path_;        ///< Changed under the last two mutexes, so either one lets it be read.
    Review review_;                     ///< As the caller knows it.
    Review written_;                    ///< What review_ was when it was last written, or read.
    std::optional<Origin> draftOrigin_; ///< Set until a draft's file exists.
    std::string draftTitle_;
};

/// A case that was never given a name. Open it with loadCase(); discard it by deleting the file.
struct Draft {
    std::filesystem::path path;
    std::string title;
    std::size_t reviewedPairs = 0;
    std::chrono::sys_seconds changed;
    std::vector<std::filesystem::path> paths; ///< What was opened, which tells apart classes with one title.
};

/// The drafts that hold a decision or edited sources, newest first. Never throws.
std::vector<Draft> draftsIn(const std::filesystem::path& folder);

} // namespace kindred
