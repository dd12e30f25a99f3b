// A library is a table of batches. Each has a listing of its entries, their sources, and the symbols of their code in
// WBTC under the batch's own vocabulary. So batches are coded on all threads, and a removal rewrites only its own.
// An older library is read as it is, and moved to the newest format by the first change to it.

#include "store/library.h"

#include "base/error.h"
#include "match/wbtc_vocabulary.h"
#include "store/codec/source_codec.h"
#include "store/sqlite/database.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace kindred {

using namespace store;

namespace {

constexpr FileKind libraryKind{"library", 0x4B6E644C,
                               "CREATE TABLE batches (id INTEGER PRIMARY KEY, listing BLOB NOT NULL,"
                               " symbols BLOB NOT NULL, sources BLOB NOT NULL);"};

constexpr std::size_t textPerBatch = 512 << 10;

struct Batch {
    std::string listing;
    std::string symbols;
    std::string sources;
    Version version = Version::Newest;
};

bool before(const LibraryEntry& a, const LibraryEntry& b) {
    return std::tie(a.label, a.id) < std::tie(b.label, b.id);
}

using EntrySet = std::set<LibraryEntry, decltype(&before)>;

std::string encodeSymbols(std::span<const std::uint64_t> symbols) {
    std::vector<WordRank> ranks;
    const WbtcVocabulary vocabulary(symbols, ranks);
    const std::vector<std::uint8_t> coded = wbtcEncode(ranks);
    Writer writer;
    writer.list(vocabulary.words(), [&](std::uint64_t word) { writer.number(word); });
    writer.text({reinterpret_cast<const char*>(coded.data()), coded.size()});
    return packed(writer.bytes());
}

std::vector<Symbol> decodeSymbols(std::string_view blob, Version version) {
    const std::string bytes = unpacked(blob);
    Reader reader(bytes, version);
    const std::vector<Symbol> words = reader.list([&] { return reader.upTo(); });
    const std::string_view coded = reader.view();
    std::vector<Symbol> symbols;
    try {
        symbols = wbtcDecode({reinterpret_cast<const std::uint8_t*>(coded.data()), coded.size()});
    } catch (const Error&) {
        throw Damaged();
    }
    for (Symbol& rank : symbols) {
        require(rank < words.size());
        rank = words[rank];
    }
    return symbols;
}

Batch encodeBatch(const std::string& label, std::span<const Submission> submissions) {
    Writer listing;
    std::vector<std::uint64_t> symbols;
    listing.text(label);
    listing.list(submissions, [&](const Submission& submission) {
        const std::size_t earlier = symbols.size();
        for (const FilePtr& file : submission.files) {
            std::ranges::transform(file->tokens.code, std::back_inserter(symbols), &Token::symbol);
        }
        listing.text(submission.id);
        listing.text(submission.name);
        listing.number(submission.files.size());
        listing.number(symbols.size() - earlier);
    });
    Writer sources;
    sources.list(submissions,
                 [&](const Submission& submission) { writeSubmission(sources, submission, CodeSymbols::Apart); });
    return {packed(listing.bytes()), encodeSymbols(symbols), packed(sources.bytes())};
}

std::vector<LibraryEntry> entriesOf(std::string_view listing, Version version) {
    const std::string bytes = unpacked(listing);
    Reader reader(bytes, version);
    const std::string label = reader.text();
    std::vector<LibraryEntry> entries =
        reader.list([&] { return LibraryEntry{label, reader.text(), reader.text(), reader.upTo(), reader.number()}; });
    require(!entries.empty());
    return entries;
}

std::vector<Submission> submissionsOf(const Batch& batch) {
    const std::vector<Symbol> symbols = decodeSymbols(batch.symbols, batch.version);
    std::size_t used = 0;
    const SymbolSource fill = [&](std::span<Token> tokens) {
        require(tokens.size() <= symbols.size() - used);
        for (Token& token : tokens) {
            token.symbol = symbols[used++];
        }
    };
    const std::string bytes = unpacked(batch.sources);
    Reader reader(bytes, batch.version);
    std::vector<Submission> submissions = reader.list([&] { return readSubmission(reader, fill); });
    require(used == symbols.size() && reader.atEnd());
    return submissions;
}

std::vector<Batch> readBatches(const Database& database, const QString& condition, const Control& control) {
    std::vector<Batch> batches;
    const Version version = database.version();
    QSqlQuery row = database.run("SELECT listing, symbols, sources FROM batches " + condition);
    const auto blob = [&](int column) { return row.value(column).toByteArray().toStdString(); };
    while (database.next(row)) {
        control.checkpoint();
        batches.push_back({blob(0), blob(1), blob(2), version});
    }
    return batches;
}

void insert(const Database& database, const Batch& batch) {
    database.run("INSERT INTO batches (listing, symbols, sources) VALUES (?, ?, ?)",
                 {asBlob(batch.listing), asBlob(batch.symbols), asBlob(batch.sources)});
}

/// Starts a change. The migration is part of it, so a change that fails leaves an older file as it was.
void beginChange(const Database& database, const Control& control) {
    database.run("BEGIN IMMEDIATE");
    if (database.version() == Version::Newest) {
        return;
    }
    std::vector<Batch> batches = readBatches(database, {}, control);
    parallelFor(batches.size(), control, Stage::Writing, [&](Task task) {
        Batch& batch = batches[task.index];
        batch = encodeBatch(entriesOf(batch.listing, batch.version).front().label, submissionsOf(batch));
    });
    database.run("DELETE FROM batches");
    for (const Batch& batch : batches) {
        insert(database, batch);
    }
    database.markAsNewest();
}

/// Rewrites the batches that hold any of these entries, without them.
void erase(const Database& database, const EntrySet& unwanted, const Control& control) {
    struct Affected {
        qint64 id = 0;
        std::string label;
        bool wholly = false;
    };
    const auto isUnwanted = [&](const LibraryEntry& entry) { return unwanted.contains(entry); };
    std::vector<Affected> affected;
    for (QSqlQuery row = database.run("SELECT id, listing FROM batches"); database.next(row);) {
        const std::vector<LibraryEntry> entries = entriesOf(viewOf(row.value(1).toByteArray()), Version::Newest);
        if (std::ranges::any_of(entries, isUnwanted)) {
            affected.push_back(
                {row.value(0).toLongLong(), entries.front().label, std::ranges::all_of(entries, isUnwanted)});
        }
    }
    for (const Affected& batch : affected) {
        control.checkpoint();
        const QString condition = "WHERE id = " + QString::number(batch.id);
        if (!batch.wholly) {
            const std::vector<Batch> found = readBatches(database, condition, control);
            require(found.size() == 1);
            std::vector<Submission> kept = submissionsOf(found.front());
            std::erase_if(kept, [&](const Submission& submission) { return isUnwanted({batch.label, submission.id}); });
            insert(database, encodeBatch(batch.label, kept));
        }
        database.run("DELETE FROM batches " + condition);
    }
}

} // namespace

bool isLibraryFile(const std::filesystem::path& path) {
    return applicationIdOf(path) == libraryKind.applicationId;
}

void addToLibrary(const std::filesystem::path& library, const std::string& label,
                  std::span<const Submission> submissions, const Control& control) {
    const std::vector<std::size_t> ends = batchEnds(submissions, textPerBatch);
    std::vector<Batch> batches(ends.size());
    parallelFor(batches.size(), control, Stage::Writing, [&](Task task) {
        const std::size_t first = task.index == 0 ? 0 : ends[task.index - 1];
        batches[task.index] = encodeBatch(label, submissions.subspan(first, ends[task.index] - first));
    });
    EntrySet replaced(before);
    for (const Submission& submission : submissions) {
        replaced.insert({label, submission.id});
    }
    if (isFree(library)) {
        Replacement(library, libraryKind).commit();
    }
    blaming(library, [&] {
        const Database database(library, libraryKind);
        beginChange(database, control);
        erase(database, replaced, control);
        for (const Batch& batch : batches) {
            control.checkpoint();
            insert(database, batch);
        }
        database.run("COMMIT");
    });
}

std::vector<LibraryEntry> listLibrary(const std::filesystem::path& library) {
    return blaming(library, [&] {
        const Database database(library, libraryKind);
        database.run("BEGIN");
        const Version version = database.version();
        std::vector<LibraryEntry> entries;
        for (QSqlQuery row = database.run("SELECT listing FROM batches"); database.next(row);) {
            std::ranges::move(entriesOf(viewOf(row.value(0).toByteArray()), version), std::back_inserter(entries));
        }
        std::ranges::sort(entries, before);
        return entries;
    });
}

void removeFromLibrary(const std::filesystem::path& library, std::span<const LibraryEntry> entries,
                       const Control& control) {
    blaming(library, [&] {
        const Database database(library, libraryKind);
        beginChange(database, control);
        erase(database, EntrySet(entries.begin(), entries.end(), before), control);
        database.run("COMMIT");
        try {
            database.run("VACUUM");
        } catch (const Error&) {
            // No room to shrink the file. The entries are gone all the same, and their pages are overwritten.
            return;
        }
    });
}

std::vector<Submission> readLibrary(const std::filesystem::path& library, const Control& control) {
    return blaming(library, [&] {
        std::vector<Batch> batches;
        {
            const Database database(library, libraryKind);
            database.run("BEGIN");
            database.verify("batches");
            batches = readBatches(database, {}, control);
        }
        std::vector<std::vector<Submission>> lists(batches.size());
        std::vector<std::string> labels(batches.size());
        parallelFor(batches.size(), control, Stage::Reading, [&](Task task) {
            const Batch batch = std::move(batches[task.index]);
            labels[task.index] = entriesOf(batch.listing, batch.version).front().label;
            lists[task.index] = submissionsOf(batch);
        });
        struct Place {
            const std::string* label = nullptr;
            Submission* submission = nullptr;
        };
        std::vector<Place> places;
        for (std::size_t batch = 0; batch < lists.size(); ++batch) {
            for (Submission& submission : lists[batch]) {
                places.push_back({&labels[batch], &submission});
            }
        }
        std::ranges::sort(places, {}, [](Place place) { return std::tie(*place.label, place.submission->id); });
        std::vector<Submission> submissions;
        submissions.reserve(places.size());
        for (const Place place : places) {
            Submission& submission = submissions.emplace_back(std::move(*place.submission));
            submission.id = *place.label + '/' + submission.id;
            submission.prior = true;
        }
        return submissions;
    });
}

} // namespace kindred
