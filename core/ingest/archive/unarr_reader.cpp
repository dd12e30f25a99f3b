#include "ingest/archive/unarr_reader.h"

#ifdef KINDRED_UNARR
#include <QtEndian>

#include <algorithm>
#include <array>
#include <cstdio>
#include <unarr.h>
#endif

namespace kindred::ingest {

#ifdef KINDRED_UNARR

UnarrReader::UnarrReader(const Node& archive, std::optional<std::uint64_t> zipDirectory) : zipRecord_(zipDirectory) {
#ifdef _WIN32
    const auto openFile = ar_open_file_w;
#else
    const auto openFile = ar_open_file;
#endif
    stream_ = archive.bytes ? ar_open_memory(archive.bytes->data(), archive.bytes->size())
                            : openFile(archive.location.c_str());
    if (stream_ != nullptr) {
        archive_ = zipRecord_ ? ar_open_zip_archive(stream_, false) : ar_open_rar_archive(stream_);
    }
}

UnarrReader::~UnarrReader() {
    ar_close_archive(archive_);
    ar_close(stream_);
}

/// Walks the directory by itself, as libunarr would take every name for code page 437, and print those of folders.
std::optional<UnarrReader::File> UnarrReader::nextInZip() {
    std::array<char, 46> record{};
    const auto length = [&](std::size_t at) { return qFromLittleEndian<quint16>(record.data() + at); };
    for (auto at = static_cast<std::int64_t>(*zipRecord_); ar_seek(stream_, at, SEEK_SET);) {
        if (ar_read(stream_, record.data(), record.size()) < record.size() ||
            std::string_view(record.data(), 4) != "PK\1\2") {
            atEnd_ = true;
            break;
        }
        std::string path(length(28), '\0');
        path.resize(ar_read(stream_, path.data(), path.size()));
        *zipRecord_ += record.size() + length(28) + length(30) + length(32);
        if (!path.ends_with('/') && !path.ends_with('\\')) {
            if (!ar_parse_entry_at(archive_, at) || ar_entry_get_offset(archive_) != at) {
                break;
            }
            unread_ = ar_entry_get_size(archive_);
            return File{std::move(path), unread_};
        }
        at = static_cast<std::int64_t>(*zipRecord_);
    }
    return std::nullopt;
}

std::optional<UnarrReader::File> UnarrReader::next() {
    if (archive_ == nullptr || zipRecord_) {
        return archive_ != nullptr ? nextInZip() : std::nullopt;
    }
    // In a solid RAR, passing over part of a file would make the next one start again from the first.
    for (std::array<char, 4096> spare{}; read(spare.data(), spare.size()) > 0;) {
    }
    if (!ar_parse_entry(archive_)) {
        atEnd_ = ar_at_eof(archive_);
        return std::nullopt;
    }
    const char* name = ar_entry_get_name(archive_);
    unread_ = ar_entry_get_size(archive_);
    return File{name != nullptr ? name : "?", unread_};
}

std::ptrdiff_t UnarrReader::read(char* target, std::size_t most) {
    const auto count = static_cast<std::size_t>(std::min<std::uint64_t>(most, unread_));
    if (count > 0 && !ar_entry_uncompress(archive_, target, count)) {
        unread_ = 0;
        return -1;
    }
    unread_ -= count;
    return static_cast<std::ptrdiff_t>(count);
}

#else

UnarrReader::UnarrReader(const Node&, std::optional<std::uint64_t>) {}

UnarrReader::~UnarrReader() = default;

std::optional<UnarrReader::File> UnarrReader::next() {
    return std::nullopt;
}

std::ptrdiff_t UnarrReader::read(char*, std::size_t) {
    return -1;
}

#endif

} // namespace kindred::ingest
