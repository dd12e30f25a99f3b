#include "store/shelf/shelf.h"

#include "base/hash.h"
#include "base/lists.h"
#include "store/codec/library_codec.h"
#include "store/phrase.h"

#include <algorithm>

namespace kindred::store {

namespace {

/// The entries of a format-1 batch.
std::vector<LibraryEntry> listingOf(std::string_view blob) {
    const std::string bytes = unpacked(blob);
    Codec codec(bytes, Version::One);
    const std::string label(codec.view());
    std::vector<LibraryEntry> entries;
    codec.list(entries, [&](LibraryEntry& entry) {
        entry.label = label;
        codec(entry.id, entry.name, entry.files, entry.tokens);
    });
    require(!entries.empty());
    return entries;
}

} // namespace

qint64 checksumOfEntry(const QVariantList& columns) {
    Codec codec;
    for (const QVariant& column : columns) {
        codec.view(viewOf(column.toByteArray()));
    }
    return static_cast<qint64>(hashText(codec.bytes()));
}

QVariantList entryAt(const QSqlQuery& row) {
    QVariantList columns(Shelf::Checksum);
    for (int column = 0; column < columns.size(); ++column) {
        columns[column] = row.value(column);
    }
    return columns;
}

/// Gathers rows until there are enough to decode on all threads.
class Shelf::Rows {
public:
    Rows(const Shelf& shelf, std::span<const EntryNumber> wanted, const std::function<void(ShelvedEntries)>& visit)
        : shelf_(shelf), wanted_(wanted), visit_(visit) {}

    void add(EntryNumber first, std::string label, CodedWork work, Version version) {
        constexpr std::size_t bytesPerPiece = 2 << 20;
        const Row& row = rows_.emplace_back(Row{first, std::move(label), std::move(work), version});
        bytes_ += row.work.sources.size();
        if (bytes_ >= bytesPerPiece) {
            flush();
        }
    }

    void finish() {
        flush();
        require(found_ == wanted_.size());
    }

private:
    struct Row {
        EntryNumber first;
        std::string label;
        CodedWork work;
        Version version = Version::Newest;
    };

    void flush() {
        const Control& control = shelf_.control_;
        std::vector<std::vector<Submission>> decoded(rows_.size());
        parallelFor(rows_.size(), {.stop = control.stop, .threads = control.threads}, Stage::Reading, [&](Task task) {
            decoded[task.index] = decodeWork(rows_[task.index].work, rows_[task.index].version);
        });
        ShelvedEntries entries;
        for (std::size_t row = 0; row < rows_.size(); ++row) {
            for (std::size_t at = 0; at < decoded[row].size(); ++at) {
                if (const EntryNumber number(rows_[row].first.value + at);
                    std::ranges::binary_search(wanted_, number)) {
                    entries.push_back({number, rows_[row].label, std::move(decoded[row][at])});
                }
            }
        }
        rows_.clear();
        bytes_ = 0;
        found_ += entries.size();
        if (control.progress && !entries.empty()) {
            control.progress({Stage::Reading, found_, wanted_.size()});
        }
        visit_(std::move(entries));
    }

    const Shelf& shelf_;
    std::span<const EntryNumber> wanted_;
    const std::function<void(ShelvedEntries)>& visit_;
    std::vector<Row> rows_;
    std::size_t bytes_ = 0;
    std::size_t found_ = 0;
};

Shelf::Shelf(const Database& database, const Control& control)
    : database_(database), control_(control), version_(database.version()) {
    if (version_ == Version::One) {
        database.verify("batches");
    }
}

std::size_t Shelf::size() const {
    return version_ == Version::One ? list().size()
                                    : database_.firstRow("SELECT count(*) FROM entries").value(0).toUInt();
}

std::vector<LibraryEntry> Shelf::list() const {
    std::vector<LibraryEntry> entries;
    if (version_ == Version::One) {
        for (QSqlQuery row = database_.run("SELECT listing FROM batches"); database_.next(row);) {
            std::ranges::move(listingOf(bytesAt(row, 0)), std::back_inserter(entries));
        }
        return entries;
    }
    database_.verify("entries");
    for (QSqlQuery row = database_.run("SELECT * FROM entries"); nextEntry(row);) {
        entries.push_back({bytesAt(row, Label), bytesAt(row, Identifier), bytesAt(row, Name), row.value(Files).toUInt(),
                           row.value(Tokens).toULongLong()});
    }
    return entries;
}

std::vector<EntryNumber> Shelf::numbers(const QString& clause) const {
    if (version_ == Version::One) {
        return positionsIn<EntryNumber>(list());
    }
    const auto numberAt = [](const QSqlQuery& row) { return EntryNumber(row.value(0).toUInt()); };
    return sortedBy(database_.rows("SELECT number FROM entries " + clause, {}, numberAt), std::identity());
}

void Shelf::read(std::span<const EntryNumber> numbers, const std::function<void(ShelvedEntries)>& visit) const {
    Rows rows(*this, numbers, visit);
    version_ == Version::One ? fetchBatches(numbers, rows) : fetchEntries(numbers, rows);
    rows.finish();
}

void Shelf::fetchEntries(std::span<const EntryNumber> numbers, Rows& rows) const {
    constexpr std::size_t perQuery = 256;
    for (std::size_t done = 0; done < numbers.size(); done += perQuery) {
        const QStringList list = wordsOfEach(firstOf(numbers.subspan(done), perQuery),
                                             [](EntryNumber number) { return QString::number(number.value); });
        QSqlQuery row = database_.run("SELECT * FROM entries JOIN works USING (number) WHERE number IN (" +
                                      list.join(',') + ") ORDER BY number");
        const int symbols = version_ == Version::Two ? Format : Checksum + 1;
        while (nextEntry(row)) {
            rows.add(EntryNumber(row.value(Number).toUInt()), bytesAt(row, Label),
                     {bytesAt(row, symbols), bytesAt(row, symbols + 1)},
                     version_ == Version::Two ? version_ : static_cast<Version>(row.value(Format).toUInt()));
        }
    }
}

bool Shelf::nextEntry(QSqlQuery& row) const {
    if (!database_.next(row)) {
        return false;
    }
    require(version_ == Version::Two || row.value(Checksum).toLongLong() == checksumOfEntry(entryAt(row)));
    return true;
}

void Shelf::fetchBatches(std::span<const EntryNumber> numbers, Rows& rows) const {
    EntryNumber end;
    for (QSqlQuery row = database_.run("SELECT symbols, sources, listing FROM batches"); database_.next(row);) {
        control_.checkpoint();
        const std::vector<LibraryEntry> listed = listingOf(bytesAt(row, 2));
        const EntryNumber first = std::exchange(end, EntryNumber(end.value + listed.size()));
        if (std::ranges::lower_bound(numbers, first) != std::ranges::lower_bound(numbers, end)) {
            rows.add(first, listed.front().label, {bytesAt(row, 0), bytesAt(row, 1)}, version_);
        }
    }
}

} // namespace kindred::store
