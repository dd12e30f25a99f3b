// Results are written seldom and whole, and decisions often and a few at a time, so they lie in separate tables. A
// decision is merged with its row field by field, against what this program last knew of it. That lets two windows
// share a case without a lock that one of them could leave behind.

#include "store/case_file.h"

#include "base/error.h"
#include "base/lists.h"
#include "store/codec/case_codec.h"
#include "store/drafts.h"
#include "store/judged_work.h"
#include "store/losses.h"
#include "store/sqlite/review_tables.h"

#include <algorithm>
#include <utility>

namespace kindred {

using namespace store;

namespace {

constexpr FileKind caseKind{
    "case", 0x4B6E6443,
    "CREATE TABLE about (title TEXT NOT NULL, origin BLOB NOT NULL, parts INTEGER NOT NULL);"
    "CREATE TABLE parts (position INTEGER PRIMARY KEY, data BLOB NOT NULL);"
    "CREATE TABLE reviews (a BLOB NOT NULL, b BLOB NOT NULL, decision INTEGER NOT NULL, note BLOB NOT NULL,"
    " dismissed_matches BLOB NOT NULL, checksum INTEGER NOT NULL, PRIMARY KEY (a, b));"};

constexpr const char* draftEnding = ".kindred-draft";

void writeContents(const Database& database, const std::string& title, const Origin& origin,
                   const std::vector<std::string>& parts, const Control& control) {
    database.run("INSERT INTO about VALUES (?, ?, ?)",
                 {QString::fromStdString(title), asBlob(encodeOrigin(origin)), static_cast<qint64>(parts.size())});
    for (const std::string& part : parts) {
        control.checkpoint();
        database.run("INSERT INTO parts (data) VALUES (?)", {asBlob(part)});
    }
}

void commitWith(Replacement& replacement, const Review& review) {
    writeReview(replacement.database(), {}, review);
    replacement.commit();
}

} // namespace

std::vector<std::filesystem::path> Origin::libraries() const {
    std::vector<std::filesystem::path> all = moreLibraries;
    if (!library.empty()) {
        all.insert(all.begin(), library);
    }
    return all;
}

void Origin::addLibrary(const std::filesystem::path& file) {
    std::error_code ignored;
    const auto isIt = [&](const auto& known) {
        return known == file || std::filesystem::equivalent(known, file, ignored);
    };
    if (std::ranges::none_of(libraries(), isIt)) {
        (library.empty() ? library : moreLibraries.emplace_back()) = file;
    }
}

bool isCaseFile(const std::filesystem::path& path) {
    return isOfKind(path, "kindred", caseKind);
}

Case loadCase(const std::filesystem::path& path, const Control& control) {
    Case loaded;
    std::vector<QByteArray> blobs;
    // Decoding is long, so it waits until others can write the file again.
    const Version version = reading(path, caseKind, [&](const Database& database) {
        loaded.review = readReview(database);
        const QSqlQuery about = database.firstRow("SELECT origin, parts FROM about");
        loaded.origin = decodeOrigin(bytesAt(about, 0), database.version());
        blobs = database.rows("SELECT data FROM parts ORDER BY position", {}, [&](const QSqlQuery& part) {
            control.checkpoint();
            return part.value(0).toByteArray();
        });
        require(std::ssize(blobs) == about.value(1).toLongLong());
        return database.version();
    });
    if (!blobs.empty()) {
        loaded.analysis = std::make_shared<const Analysis>(
            blaming(path, [&] { return decodeAnalysis(mapped(blobs, viewOf), version, control); }));
        loaded.review = carriedOver(std::move(loaded.review), *loaded.analysis->cohort, *loaded.analysis->cohort);
    }
    return loaded;
}

Review loadReview(const std::filesystem::path& path) {
    return reading(path, caseKind, readReview);
}

void overwriteCase(const std::filesystem::path& path, const Case& contents, const Control& control) {
    Replacement replacement(path, caseKind);
    writeContents(replacement.database(), contents.analysis->cohort->title, contents.origin,
                  encodeAnalysis(*contents.analysis, control), control);
    commitWith(replacement, contents.review);
}

CaseFile::CaseFile(std::filesystem::path path, Review review) : path_(std::move(path)), review_(std::move(review)) {}

std::shared_ptr<CaseFile> CaseFile::resume(std::filesystem::path path, Review stored) {
    auto file = std::make_shared<CaseFile>(std::move(path), stored);
    file->written_ = std::move(stored);
    return file;
}

std::shared_ptr<CaseFile> CaseFile::draft(const std::filesystem::path& folder, Origin origin, std::string title) {
    auto file = std::make_shared<CaseFile>(newDraftPath(folder, draftEnding), Review());
    origin.request.library.clear();
    file->draftOrigin_ = std::move(origin);
    file->draftTitle_ = std::move(title);
    return file;
}

std::filesystem::path CaseFile::path() const {
    const std::scoped_lock lock(stageMutex_);
    return path_;
}

bool CaseFile::isDraft() const {
    return path().extension() == draftEnding;
}

void CaseFile::record(const PairKey& key, const PairReview& review) {
    stage({{key, review}});
    flush();
}

void CaseFile::stage(const ReviewChanges& changes) {
    stageStep({changes});
}

void CaseFile::stageStep(ReviewStep step) {
    const std::scoped_lock lock(stageMutex_);
    staged_.push_back(std::move(step));
}

void CaseFile::flush() {
    const std::scoped_lock lock(diskMutex_);
    takeStaged();
    writePending();
}

void CaseFile::takeStaged() {
    const std::scoped_lock lock(stageMutex_);
    for (const ReviewStep& step : std::exchange(staged_, {})) {
        review_.apply(step);
    }
}

Review CaseFile::catchUp() {
    const std::scoped_lock lock(diskMutex_);
    takeStaged();
    if (!isFree(path_)) {
        Review stored = loadReview(path_);
        review_ = withChanges(stored, written_, review_);
        written_ = std::move(stored);
    }
    return review_;
}

void CaseFile::writePending() {
    if (draftOrigin_) {
        makeDraftFolder(path_.parent_path());
        Replacement replacement(path_, caseKind);
        writeContents(replacement.database(), draftTitle_, *draftOrigin_, {}, {});
        commitWith(replacement, review_);
        draftOrigin_.reset();
    } else {
        const WriteLock lock(path_, WriteLock::Deciding);
        const Database database(path_, caseKind);
        database.run("BEGIN IMMEDIATE");
        const Review stored = blaming(path_, [&] { return readReview(database); });
        writeReview(database, stored, withChanges(stored, written_, review_));
        database.run("COMMIT");
    }
    written_ = review_;
}

void CaseFile::save(const Origin& origin, const Analysis& analysis, const Control& control) {
    const std::scoped_lock lock(saveMutex_);
    write(path(), origin, analysis, control);
}

void CaseFile::saveAs(const std::filesystem::path& path, const Origin& origin, const Analysis& analysis,
                      const Control& control) {
    const std::scoped_lock lock(saveMutex_);
    write(path, origin, analysis, control);
}

std::string CaseFile::saveNotice() const {
    const std::scoped_lock lock(stageMutex_);
    return saveNotice_;
}

void CaseFile::write(const std::filesystem::path& target, const Origin& origin, const Analysis& analysis,
                     const Control& control) {
    {
        const std::scoped_lock lock(diskMutex_);
        if (draftOrigin_ && target == path_) {
            // Made first, so that record() never makes it while the full file is being written.
            writePending();
        }
    }
    const WriteLock saving(target, WriteLock::Saving, control);
    // This also refuses to replace what is not a case, or is a damaged or newer one.
    const AnalysisPtr old = isFree(target) ? nullptr : loadCase(target, control).analysis;
    QStringList losses = old ? workLost(*old->cohort, *analysis.cohort) : QStringList();
    Replacement replacement(target, caseKind);
    writeContents(replacement.database(), analysis.cohort->title, origin, encodeAnalysis(analysis, control), control);
    replacement.flush();
    control.checkpoint();

    const std::scoped_lock lock(diskMutex_);
    const WriteLock deciding(target, WriteLock::Deciding, control);
    takeStaged();
    const bool inPlace = isSameFile(target, path_);
    const Review stored = isFree(target) ? Review() : loadReview(target);
    Review review = review_;
    if (inPlace && !isFree(target)) {
        review = withChanges(old ? carriedOver(stored, *old->cohort, *analysis.cohort) : stored, written_, review_);
    } else if (!isFree(path_)) {
        try {
            review = withChanges(loadReview(path_), written_, review_);
        } catch (const Error&) {
            review = review_; // Another name is the way out of a file that has been damaged.
        }
    }
    losses += reviewLost(stored, inPlace ? written_ : Review(), review);
    std::string notice =
        losses.isEmpty() || target.extension() == draftEnding ? "" : keepCopy(target, lossWords(losses));
    commitWith(replacement, review);
    if (std::error_code ignored; !inPlace && path_.extension() == draftEnding) {
        std::filesystem::remove(path_, ignored);
    }
    draftOrigin_.reset();
    written_ = review_;
    const std::scoped_lock renaming(stageMutex_);
    path_ = target;
    saveNotice_ = std::move(notice);
}

std::vector<Draft> draftsIn(const std::filesystem::path& folder) {
    return describedDrafts(folder, draftEnding, [](Draft& draft) {
        const Database database(draft.path, caseKind);
        const QSqlQuery row = database.firstRow("SELECT title, origin FROM about");
        const Origin origin = decodeOrigin(bytesAt(row, 1), database.version());
        const Review review = readReview(database);
        draft.title = bytesAt(row, 0);
        draft.reviewedPairs = review.entries().size();
        draft.paths = origin.request.paths;
        return !review.empty() || origin.edited;
    });
}

} // namespace kindred
