// An older library is read as it is, and moved to the newest format by the first change to it.

#include "store/library.h"

#include "base/error.h"
#include "base/lists.h"
#include "store/codec/case_codec.h"
#include "store/codec/library_codec.h"
#include "store/shelf/change.h"

#include <algorithm>
#include <tuple>

namespace kindred {

using namespace store;

namespace {

/// As reading(), with the library's shelf.
auto readingShelf(const std::filesystem::path& library, const Control& control, auto read) {
    return reading(library, libraryKind,
                   [&](const Database& database) { return read(Shelf(database, control), database); });
}

/// Runs `edit` and commits its change. Makes the file if there is none.
void addingTo(const std::filesystem::path& library, const Control& control, auto edit) {
    const WriteLock lock(library, WriteLock::Saving, control);
    if (isFree(library)) {
        Replacement(library, libraryKind).commit();
    }
    blaming(library, [&] {
        const Database database(library, libraryKind);
        LibraryChange change(database, control);
        edit(change, database);
        change.commit();
    });
}

std::vector<Submission> asPriorWork(ShelvedEntries entries) {
    std::ranges::sort(entries, {}, [](const ShelvedEntry& one) { return std::tie(one.label, one.submission.id); });
    std::vector<Submission> submissions;
    submissions.reserve(entries.size());
    for (ShelvedEntry& entry : entries) {
        Submission& submission = submissions.emplace_back(std::move(entry.submission));
        submission.id = entry.label + '/' + submission.id;
        submission.prior = true;
    }
    return submissions;
}

std::vector<Submission> priorWorkOf(const Shelf& shelf, std::span<const EntryNumber> numbers) {
    ShelvedEntries all;
    shelf.read(numbers, [&](ShelvedEntries entries) { std::ranges::move(entries, std::back_inserter(all)); });
    return asPriorWork(std::move(all));
}

/// For entries without postings, or with those of another sketchVersion.
void sketchAnew(const Shelf& shelf, std::span<const EntryNumber> numbers, Resemblance& resemblance,
                const Control& control) {
    shelf.read(numbers, [&](const ShelvedEntries& entries) {
        const auto sketches =
            mappedInParallel(entries, {.stop = control.stop, .threads = control.threads}, Stage::Indexing,
                             [](const ShelvedEntry& entry) { return sketchOf(entry.submission); });
        for (std::size_t at = 0; at < entries.size(); ++at) {
            for (const FeatureKey key : sketches[at]) {
                if (const WordNumber feature = resemblance.find(key); feature != noWord) {
                    resemblance.addHolders(feature, {&entries[at].number, 1});
                }
            }
        }
    });
}

std::vector<EntryNumber> resembledOn(const Shelf& shelf, const Database& database, const Cohort& cohort,
                                     const Control& control) {
    Resemblance resemblance(cohort, control);
    if (database.version() == Version::One) {
        sketchAnew(shelf, shelf.numbers(), resemblance, control);
        return resemblance.closest(control);
    }
    QSqlQuery segment = database.run("SELECT first, size, sketching, postings FROM segments ORDER BY first");
    while (database.next(segment)) {
        control.checkpoint();
        if (segment.value(2).toUInt() == sketchVersion) {
            searchPostings(viewOf(segment.value(3).toByteArray()), EntryNumber(segment.value(0).toUInt()), resemblance);
        } else {
            sketchAnew(shelf, shelf.numbers(entriesOfSegment(segment)), resemblance, control);
        }
    }
    std::vector<EntryNumber> numbers;
    std::ranges::set_union(resemblance.closest(control), shelf.numbers("WHERE reference"), std::back_inserter(numbers));
    return numbers;
}

} // namespace

bool isLibraryFile(const std::filesystem::path& path) {
    return applicationIdOf(path) == libraryKind.applicationId;
}

void addToLibrary(const std::filesystem::path& library, const std::string& label,
                  std::span<const Submission> submissions, const Control& control) {
    addingTo(library, control, [&](LibraryChange& change, const Database&) {
        for (const Submission& submission : submissions) {
            change.remove(label, submission.id);
        }
        change.add(mapped(submissions, [&](const Submission& one) { return ShelvedEntry{{}, label, one}; }));
    });
}

std::vector<LibraryEntry> listLibrary(const std::filesystem::path& library) {
    std::vector<LibraryEntry> entries =
        readingShelf(library, {}, [](const Shelf& shelf, const Database&) { return shelf.list(); });
    std::ranges::sort(entries, {}, [](const LibraryEntry& entry) { return std::tie(entry.label, entry.id); });
    return entries;
}

std::size_t librarySize(const std::filesystem::path& library) {
    return readingShelf(library, {}, [](const Shelf& shelf, const Database&) { return shelf.size(); });
}

void removeFromLibrary(const std::filesystem::path& library, std::span<const LibraryEntry> entries,
                       const Control& control) {
    const WriteLock lock(library, WriteLock::Saving, control);
    blaming(library, [&] {
        const Database database(library, libraryKind);
        LibraryChange change(database, control);
        for (const LibraryEntry& entry : entries) {
            change.remove(entry.label, entry.id);
        }
        change.commit();
        try {
            database.run("VACUUM");
        } catch (const Error&) {
            // No room to shrink the file. The entries are gone all the same, and their pages are overwritten.
            return;
        }
    });
}

void keepAnswers(const std::filesystem::path& library, std::span<const SourceAnswer> answers, const Control& control) {
    addingTo(library, control, [&](LibraryChange&, const Database& database) {
        for (const SourceAnswer& answer : answers) {
            database.run("INSERT OR REPLACE INTO answers VALUES (?, ?)",
                         {asBlob(answer.id), asBlob(packed(encoded(answer)))});
        }
    });
}

std::vector<SourceAnswer> answersIn(const std::filesystem::path& library) {
    return readingShelf(library, {}, [](const Shelf&, const Database& database) {
        const auto answerAt = [&](const QSqlQuery& row) {
            return decoded<SourceAnswer>(unpacked(bytesAt(row, 0)), database.version());
        };
        return database.version() < Version::Three
                   ? std::vector<SourceAnswer>()
                   : database.rows("SELECT answer FROM answers ORDER BY rowid", {}, answerAt);
    });
}

std::vector<Submission> readLibrary(const std::filesystem::path& library, const Control& control) {
    return readNewest(library, SIZE_MAX, control).entries;
}

void visitLibrary(const std::filesystem::path& library, const std::function<void(std::vector<Submission>)>& visit,
                  const Control& control) {
    readingShelf(library, control, [&](const Shelf& shelf, const Database&) {
        shelf.read(shelf.numbers(), [&](ShelvedEntries entries) { visit(asPriorWork(std::move(entries))); });
    });
}

LibraryPart readNewest(const std::filesystem::path& library, std::size_t most, const Control& control) {
    return readingShelf(library, control, [&](const Shelf& shelf, const Database&) {
        const std::size_t size = shelf.size();
        const std::size_t count = std::min(most, size);
        const std::vector<EntryNumber> numbers = shelf.numbers(QString("ORDER BY number DESC LIMIT %1").arg(count));
        require(numbers.size() >= count);
        return LibraryPart{priorWorkOf(shelf, std::span(numbers).last(count)), size};
    });
}

LibraryPart readResembled(const std::filesystem::path& library, const Cohort& cohort, const Control& control) {
    return readingShelf(library, control, [&](const Shelf& shelf, const Database& database) {
        return LibraryPart{priorWorkOf(shelf, resembledOn(shelf, database, cohort, control)), shelf.size()};
    });
}

} // namespace kindred
