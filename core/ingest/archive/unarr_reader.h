#pragma once

// libarchive cannot read three things that ordinary tools write: Deflate64, from Windows Explorer; solid RAR 4; and a
// zip whose extra field claims more bytes than it has. libunarr can, but knows fewer formats and less about each entry,
// so it only stands in where libarchive gives up.

#include "ingest/tree/tree.h"

struct ar_archive_s;
struct ar_stream_s;

namespace kindred::ingest {

/// Goes through the files of a zip or RAR 4, passing over folders. In a build without libunarr it finds none.
class UnarrReader {
public:
    struct File {
        std::string path;
        std::uint64_t size = 0;
    };

    /// `zipDirectory` is where a zip's directory starts. Without it, the archive is a RAR.
    UnarrReader(const Node& archive, std::optional<std::uint64_t> zipDirectory);
    ~UnarrReader();
    UnarrReader(const UnarrReader&) = delete;
    UnarrReader& operator=(const UnarrReader&) = delete;

    /// None at the end, or after a fault.
    std::optional<File> next();
    bool atEnd() const { return atEnd_; }

    /// Reads on in the current file. Returns the number of bytes, or -1 after a fault.
    std::ptrdiff_t read(char* target, std::size_t most);

private:
    std::optional<File> nextInZip();

    ar_stream_s* stream_ = nullptr;
    ar_archive_s* archive_ = nullptr;
    std::uint64_t unread_ = 0;
    std::optional<std::uint64_t> zipRecord_; ///< Where the directory's next record is.
    bool atEnd_ = false;
};

} // namespace kindred::ingest
