#pragma once

#include "base/control.h"
#include "ingest/archive/unarr_reader.h"

struct archive;

namespace kindred::ingest {

std::string whyEncrypted();

/// Goes through one archive with libarchive, entry by entry. Its first bytes decide its format, whatever it holds.
class ArchiveReader {
public:
    struct Entry {
        enum class Kind : std::uint8_t { File, Folder, Link };

        std::string path; ///< In whatever encoding the archive has.
        Kind kind = Kind::File;
        bool encrypted = false;
        std::optional<std::uint64_t> size; ///< As the archive claims.
        std::string sameAs;                ///< Of a hard link: the path of the earlier entry that has its bytes.
    };

    /// Reads `file` from disk or memory. If it is in neither, it is the rest of `outer`'s current entry.
    ArchiveReader(const Node& file, ArchiveReader* outer, const Control& control);
    ~ArchiveReader();
    ArchiveReader(const ArchiveReader&) = delete;
    ArchiveReader& operator=(const ArchiveReader&) = delete;

    /// None at the end, or after a fault.
    std::optional<Entry> next();

    /// Appends to `bytes` from the current entry until they number `count` or the entry ends. False after a fault.
    bool read(std::string& bytes, std::size_t count);

    /// Why next() ended early, or why read() has just failed. Else empty.
    const std::string& fault() const { return fault_; }

private:
    void enableFormats(std::string_view head);
    bool noteFault();
    bool bringInUnarr();
    std::optional<Entry> nextFromUnarr();
    std::ptrdiff_t readBlock(char* target, std::size_t most);

    archive* handle_;
    const Node& file_;
    ArchiveReader* outer_;
    const Control& control_;
    std::string soleName_; ///< Of a single compressed file, such as "Main.java.gz".
    std::string block_;
    std::string fault_;
    bool ended_ = false;

    /// How much of the work libunarr has taken over.
    enum class StandIn : std::uint8_t { None, ThisEntry, AllTheRest };
    StandIn standIn_ = StandIn::None;
    bool suitsUnarr_ = false;
    std::optional<std::uint64_t> zipDirectory_;
    std::optional<UnarrReader> unarr_;
    std::size_t unarrLag_ = 0; ///< The files that libarchive has listed, and libunarr not yet.
    Entry lastFile_;
};

} // namespace kindred::ingest
