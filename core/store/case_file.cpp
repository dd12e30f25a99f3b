// Results are written seldom and whole, and decisions often and a few at a time, so they lie in separate tables. A
// decision is merged with its row field by field, against what this program last knew of it. That lets two windows
// share a case without a lock that one of them could leave behind.

#include "store/case_file.h"

#include "base/error.h"
#include "base/hash.h"
#include "store/codec/case_codec.h"
#include "store/path_text.h"
#include "store/sqlite/database.h"

#include <QDateTime>
#include <QDir>
#include <QUuid>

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

/// SQLite checks the structure of its pages, but not what they hold.
qint64 checksumOf(const PairKey& key, const PairReview& review) {
    Writer writer;
    writer.texts({key.a, key.b, review.note, encodeMatchKeys(review.dismissedMatches)});
    writer.number(static_cast<std::uint64_t>(review.decision));
    return static_cast<qint64>(hashText(writer.bytes()));
}

void writeReview(const Database& database, const PairKey& key, const PairReview& review) {
    if (review.empty()) {
        database.run("DELETE FROM reviews WHERE a = ? AND b = ?", {asBlob(key.a), asBlob(key.b)});
    } else {
        database.run("INSERT OR REPLACE INTO reviews VALUES (?, ?, ?, ?, ?, ?)",
                     {asBlob(key.a), asBlob(key.b), static_cast<int>(review.decision), asBlob(review.note),
                      asBlob(encodeMatchKeys(review.dismissedMatches)), checksumOf(key, review)});
    }
}

Review readRows(const Database& database, const QString& condition = {}, const QVariantList& values = {}) {
    Review review;
    QSqlQuery row =
        database.run("SELECT a, b, decision, note, dismissed_matches, checksum FROM reviews" + condition, values);
    const auto text = [&](int column) { return row.value(column).toByteArray().toStdString(); };
    while (database.next(row)) {
        const uint decision = row.value(2).toUInt();
        require(decision <= static_cast<uint>(Decision::Discuss));
        const PairKey key{text(0), text(1)};
        PairReview entry{static_cast<Decision>(decision), text(3), decodeMatchKeys(text(4))};
        require(row.value(5).toLongLong() == checksumOf(key, entry));
        review.set(key, std::move(entry));
    }
    return review;
}

Review readReview(const Database& database) {
    database.verify("reviews");
    return readRows(database);
}

/// Takes over only the parts that changed, so that editing a note does not bring back a decision cleared elsewhere.
PairReview withChange(PairReview stored, const PairReview& before, const PairReview& after) {
    if (after.decision != before.decision) {
        stored.decision = after.decision;
    }
    if (after.note != before.note) {
        stored.note = after.note;
    }
    if (after.dismissedMatches != before.dismissedMatches) {
        stored.dismissedMatches = after.dismissedMatches;
    }
    return stored;
}

void writeContents(const Database& database, const std::string& title, const Origin& origin,
                   const std::vector<std::string>& parts, const Control& control) {
    database.run("INSERT INTO about VALUES (?, ?, ?)",
                 {asText(title), asBlob(encodeOrigin(origin)), static_cast<qint64>(parts.size())});
    for (const std::string& part : parts) {
        control.checkpoint();
        database.run("INSERT INTO parts (data) VALUES (?)", {asBlob(part)});
    }
}

void commitWith(Replacement& replacement, const Review& review) {
    for (const auto& [key, entry] : review.entries()) {
        writeReview(replacement.database(), key, entry);
    }
    replacement.commit();
}

/// Drafts lie in a folder of the program's own, which nobody else need read.
void makeDraftFolder(const std::filesystem::path& folder) {
    std::error_code ignored;
    if (std::filesystem::create_directories(folder, ignored)) {
        std::filesystem::permissions(folder, std::filesystem::perms::owner_all, ignored);
    }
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
    std::error_code ignored;
    return !std::filesystem::is_directory(path, ignored) &&
           (qtPath(path).endsWith(".kindred", Qt::CaseInsensitive) || applicationIdOf(path) == caseKind.applicationId);
}

Case loadCase(const std::filesystem::path& path, const Control& control) {
    return blaming(path, [&] {
        Case loaded;
        QByteArrayList blobs;
        Version version = Version::Newest;
        {
            const Database database(path, caseKind);
            database.run("BEGIN");
            version = database.version();
            loaded.review = readReview(database);
            QSqlQuery about = database.run("SELECT origin, parts FROM about");
            require(database.next(about));
            loaded.origin = decodeOrigin(viewOf(about.value(0).toByteArray()), version);
            QSqlQuery part = database.run("SELECT data FROM parts ORDER BY position");
            while (database.next(part)) {
                control.checkpoint();
                blobs.append(part.value(0).toByteArray());
            }
            require(blobs.size() == about.value(1).toLongLong());
        }
        if (!blobs.isEmpty()) {
            std::vector<std::string_view> parts;
            std::ranges::transform(std::as_const(blobs), std::back_inserter(parts), viewOf);
            loaded.analysis = std::make_shared<const Analysis>(decodeAnalysis(parts, version, control));
        }
        return loaded;
    });
}

Review loadReview(const std::filesystem::path& path) {
    return blaming(path, [&] { return readReview(Database(path, caseKind)); });
}

CaseFile::CaseFile(std::filesystem::path path, Review review) : path_(std::move(path)), review_(std::move(review)) {
    for (const auto& [key, entry] : review_.entries()) {
        unwritten_.try_emplace(key);
    }
}

std::shared_ptr<CaseFile> CaseFile::resume(std::filesystem::path path, Review stored) {
    auto file = std::make_shared<CaseFile>(std::move(path), Review());
    file->review_ = std::move(stored);
    return file;
}

std::shared_ptr<CaseFile> CaseFile::draft(const std::filesystem::path& folder, Origin origin, std::string title) {
    const std::string name = QUuid::createUuid().toString(QUuid::Id128).toStdString() + draftEnding;
    auto file = std::make_shared<CaseFile>(folder / name, Review());
    origin.request.library.clear();
    file->draftOrigin_ = std::move(origin);
    file->draftTitle_ = std::move(title);
    return file;
}

std::filesystem::path CaseFile::path() const {
    const std::scoped_lock lock(quick_);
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
    const std::scoped_lock lock(quick_);
    for (const auto& [key, review] : changes) {
        staged_[key] = review;
    }
}

void CaseFile::flush() {
    const std::scoped_lock lock(mutex_);
    takeStaged();
    writePending();
}

void CaseFile::takeStaged() {
    const std::scoped_lock lock(quick_);
    for (auto& [key, review] : std::exchange(staged_, {})) {
        unwritten_.try_emplace(key, review_.of(key));
        review_.set(key, std::move(review));
    }
}

Review CaseFile::catchUp() {
    const std::scoped_lock lock(mutex_);
    takeStaged();
    review_ = latest();
    return review_;
}

Review CaseFile::latest() const {
    if (isFree(path_)) {
        return review_;
    }
    Review review = loadReview(path_);
    for (const auto& [key, before] : unwritten_) {
        review.set(key, withChange(review.of(key), before, review_.of(key)));
    }
    return review;
}

void CaseFile::writePending() {
    if (draftOrigin_) {
        makeDraftFolder(path_.parent_path());
        Replacement replacement(path_, caseKind);
        writeContents(replacement.database(), draftTitle_, *draftOrigin_, {}, {});
        commitWith(replacement, review_);
        draftOrigin_.reset();
    } else {
        const Database database(path_, caseKind);
        database.run("BEGIN IMMEDIATE");
        for (const auto& [key, before] : unwritten_) {
            const QVariantList members{asBlob(key.a), asBlob(key.b)};
            const Review stored = blaming(path_, [&] { return readRows(database, " WHERE a = ? AND b = ?", members); });
            writeReview(database, key, withChange(stored.of(key), before, review_.of(key)));
        }
        database.run("COMMIT");
    }
    unwritten_.clear();
}

void CaseFile::save(const Origin& origin, const Analysis& analysis, const Control& control) {
    const std::scoped_lock lock(saving_);
    write(path(), origin, analysis, control);
}

void CaseFile::saveAs(const std::filesystem::path& path, const Origin& origin, const Analysis& analysis,
                      const Control& control) {
    const std::scoped_lock lock(saving_);
    write(path, origin, analysis, control);
}

void CaseFile::write(const std::filesystem::path& target, const Origin& origin, const Analysis& analysis,
                     const Control& control) {
    {
        const std::scoped_lock lock(mutex_);
        if (draftOrigin_ && target == path_) {
            // Made first, so that record() never makes it while the full file is being written.
            writePending();
        } else if (!isFree(target)) {
            loadReview(target); // Refuses to replace what is not a case, or is a damaged or newer one.
        }
    }
    Replacement replacement(target, caseKind);
    writeContents(replacement.database(), analysis.cohort->title, origin, encodeAnalysis(analysis, control), control);
    replacement.flush();
    control.checkpoint();

    const std::scoped_lock lock(mutex_);
    takeStaged();
    std::error_code ignored;
    const bool inPlace = std::filesystem::equivalent(target, path_, ignored);
    Review review = review_;
    try {
        review = latest();
    } catch (const Error&) {
        // Another name is the way out of a file that has been damaged.
        if (inPlace) {
            throw;
        }
    }
    commitWith(replacement, review);
    if (!inPlace && target != path_ && path_.extension() == draftEnding) {
        std::filesystem::remove(path_, ignored);
    }
    draftOrigin_.reset();
    unwritten_.clear();
    const std::scoped_lock renaming(quick_);
    path_ = target;
}

std::vector<Draft> draftsIn(const std::filesystem::path& folder) {
    std::vector<Draft> drafts;
    for (const QFileInfo& file :
         QDir(qtPath(folder)).entryInfoList({QString("*") + draftEnding}, QDir::Files, QDir::Time)) {
        Draft draft{.path = file.filesystemFilePath(),
                    .changed = std::chrono::sys_seconds(std::chrono::seconds(file.lastModified().toSecsSinceEpoch()))};
        try {
            const Database database(draft.path, caseKind);
            QSqlQuery row = database.run("SELECT title, (SELECT count(*) FROM reviews), origin FROM about");
            if (!database.next(row)) {
                continue;
            }
            const Origin origin = blaming(
                draft.path, [&] { return decodeOrigin(viewOf(row.value(2).toByteArray()), database.version()); });
            draft.title = row.value(0).toString().toStdString();
            draft.reviewedPairs = row.value(1).toULongLong();
            draft.paths = origin.request.paths;
            if (draft.reviewedPairs == 0 && !origin.edited) {
                continue;
            }
        } catch (const Error&) {
            // Listed all the same: opening it tells the teacher what is wrong.
            draft.title = file.fileName().toStdString();
        }
        drafts.push_back(std::move(draft));
    }
    return drafts;
}

} // namespace kindred
