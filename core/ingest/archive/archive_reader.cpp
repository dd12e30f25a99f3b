#include "ingest/archive/archive_reader.h"

#include "base/disk.h"
#include "ingest/text/strings.h"

#include <QtEndian>

#include <algorithm>
#include <archive.h>
#include <archive_entry.h>

namespace kindred::ingest {
namespace {

constexpr std::size_t blockSize = 64 << 10;

/// Where a zip's directory starts, if the last one in the file is its own. In a cut zip it may be that of a zip stored
/// inside, which libarchive would read in its place. A zip's own directory says that it ends where it does end.
std::optional<std::uint64_t> ownDirectoryOf(const Node& zip) {
    std::error_code error;
    const std::uint64_t size = zip.bytes ? zip.bytes->size() : fileSize(zip.location, error);
    constexpr std::uint64_t searched = 16 << 10; // As far back as libarchive looks.
    const std::string tail = error ? "" : peekLastBytes(zip, std::min(size, searched));
    constexpr std::size_t endSize = 22;
    constexpr std::size_t zip64EndSize = 56 + 20; // With its locator, before the plain end record.
    std::size_t at = tail.rfind("PK\5\6");
    if (at == std::string::npos || at + endSize > tail.size()) {
        return std::nullopt;
    }
    const bool zip64 = at >= zip64EndSize && tail.compare(at - zip64EndSize, 4, "PK\6\6") == 0;
    at -= zip64 ? zip64EndSize : 0;
    const char* end = tail.data() + at;
    const std::uint64_t length = zip64 ? qFromLittleEndian<quint64>(end + 40) : qFromLittleEndian<quint32>(end + 12);
    const std::uint64_t start = zip64 ? qFromLittleEndian<quint64>(end + 48) : qFromLittleEndian<quint32>(end + 16);
    return start < size && start + length == size - tail.size() + at ? std::optional(start) : std::nullopt;
}

std::string whyDamaged() {
    return tr("a damaged or cut archive");
}

/// What is left of a path whichever code page it was read in.
std::string digitsAndDots(std::string path) {
    std::erase_if(path, [](char c) { return !isDigit(c) && c != '.'; });
    return path;
}

} // namespace

std::string whyEncrypted() {
    return tr("encrypted: unpack the archive first, with its password");
}

ArchiveReader::ArchiveReader(const Node& file, ArchiveReader* outer, const Control& control)
    : handle_(archive_read_new()), file_(file), outer_(outer), control_(control) {
    const bool streamed = !file.bytes && file.location.empty();
    // What streams out of another archive cannot be searched from its end, so there the first bytes decide anyway.
    enableFormats(streamed ? "" : peekBytes(file, 8));
    if (isCompressedFile(file.name)) {
        archive_read_support_format_raw(handle_);
        soleName_ = file.name.substr(0, file.name.rfind('.'));
    }
    int status = ARCHIVE_OK;
    if (file.bytes) {
        status = archive_read_open_memory(handle_, file.bytes->data(), file.bytes->size());
    } else if (streamed) {
        const auto pull = [](archive*, void* data, const void** block) -> la_ssize_t {
            auto& self = *static_cast<ArchiveReader*>(data);
            self.block_.resize(blockSize);
            *block = self.block_.data();
            return self.outer_->readBlock(self.block_.data(), blockSize);
        };
        status = archive_read_open(handle_, this, nullptr, pull, nullptr);
    } else {
#ifdef _WIN32
        status = archive_read_open_filename_w(handle_, file.location.c_str(), blockSize);
#else
        status = archive_read_open_filename(handle_, file.location.c_str(), blockSize);
#endif
    }
    if (status != ARCHIVE_OK) {
        noteFault();
        ended_ = true;
    }
}

ArchiveReader::~ArchiveReader() {
    archive_read_free(handle_);
}

void ArchiveReader::enableFormats(std::string_view head) {
    if (head.starts_with("PK\3\4")) {
        zipDirectory_ = ownDirectoryOf(file_);
        suitsUnarr_ = zipDirectory_.has_value();
        (suitsUnarr_ ? archive_read_support_format_zip : archive_read_support_format_zip_streamable)(handle_);
        return;
    }
    suitsUnarr_ = head.starts_with("Rar!");
    // Not "all" filters: some of those would start other programs.
    for (const auto enable :
         {archive_read_support_format_7zip, archive_read_support_format_rar, archive_read_support_format_rar5,
          archive_read_support_format_tar, archive_read_support_filter_gzip, archive_read_support_filter_bzip2,
          archive_read_support_filter_xz, archive_read_support_filter_lzma, archive_read_support_filter_lzip,
          archive_read_support_filter_lz4, archive_read_support_filter_zstd}) {
        enable(handle_);
    }
    // A zip may also start with other bytes, such as a program that unpacks it.
    if (!suitsUnarr_ && !head.starts_with("7z\xbc\xaf")) {
        archive_read_support_format_zip(handle_);
    }
}

/// Returns whether it is one that libunarr does not have.
bool ArchiveReader::noteFault() {
    // An archive that is read as it streams out of another fails when that one does.
    if (outer_ != nullptr && !outer_->fault_.empty()) {
        fault_ = outer_->fault_;
        return false;
    }
    const char* text = archive_error_string(handle_);
    std::string detail(trimmed(text != nullptr ? text : ""));
    std::erase_if(detail, [](char c) { return !isAscii(c) || c < ' '; });
    const std::string lower = lowered(detail);
    if (contains(lower, "encrypt") || contains(lower, "passphrase")) {
        fault_ = whyEncrypted();
    } else if (contains(lower, "deflation-64")) {
        fault_ = tr("packed with Deflate64, which could not be read: unpack the zip first, with 7-Zip or unzip");
        return true;
    } else if (contains(lower, "solid")) {
        fault_ = tr("a solid RAR, which could not be read: unpack it first");
        return true;
    } else if (contains(lower, "extra data") || contains(lower, "extra field")) {
        fault_ = tr("a zip with a malformed extra field, which could not be read: unpack it first");
        return true;
    } else if (contains(lower, "unsupported") || contains(lower, "not supported")) {
        fault_ = tr("packed in a way that cannot be read (%1): unpack it first", {detail});
    } else if (contains(lower, "failed to open")) {
        fault_ = tr("cannot be read: %1", {std::generic_category().message(archive_errno(handle_))});
    } else {
        fault_ = whyDamaged();
    }
    return false;
}

/// Moves libunarr to the file that libarchive listed last, and checks that both mean the same one.
bool ArchiveReader::bringInUnarr() {
    if (suitsUnarr_ && !unarr_) {
        unarr_.emplace(file_, zipDirectory_);
    }
    for (; suitsUnarr_ && unarrLag_ > 0; --unarrLag_) {
        control_.checkpoint();
        const std::optional<UnarrReader::File> file = unarr_->next();
        suitsUnarr_ = file && (unarrLag_ > 1 || (file->size == lastFile_.size.value_or(file->size) &&
                                                 digitsAndDots(file->path) == digitsAndDots(lastFile_.path)));
    }
    return suitsUnarr_;
}

std::optional<ArchiveReader::Entry> ArchiveReader::nextFromUnarr() {
    std::optional<UnarrReader::File> file = unarr_->next();
    ended_ = !file;
    if (file || unarr_->atEnd()) {
        fault_.clear();
    } else if (fault_.empty()) {
        fault_ = whyDamaged();
    }
    return file ? std::optional(Entry{.path = std::move(file->path), .size = file->size}) : std::nullopt;
}

std::optional<ArchiveReader::Entry> ArchiveReader::next() {
    control_.checkpoint();
    if (ended_) {
        return std::nullopt;
    }
    if (standIn_ == StandIn::AllTheRest) {
        return nextFromUnarr();
    }
    standIn_ = StandIn::None;
    archive_entry* header = nullptr;
    const int status = archive_read_next_header(handle_, &header);
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
        // After a fault in an entry, the first message is the one that says why.
        if (status == ARCHIVE_EOF) {
            fault_.clear();
        } else if (fault_.empty() && noteFault() && bringInUnarr()) {
            standIn_ = StandIn::AllTheRest;
            return nextFromUnarr();
        }
        ended_ = true;
        return std::nullopt;
    }
    fault_.clear();
    const char* name = archive_entry_pathname_utf8(header);
    name = name != nullptr ? name : archive_entry_pathname(header);
    Entry entry{.path = name != nullptr ? name : "?", .encrypted = archive_entry_is_encrypted(header) != 0};
    if (archive_format(handle_) == ARCHIVE_FORMAT_RAW) {
        entry.path = soleName_;
    }
    if (archive_entry_filetype(header) == AE_IFDIR || entry.path.ends_with('\\')) {
        entry.kind = Entry::Kind::Folder;
    } else if (const char* original = archive_entry_hardlink(header); original != nullptr) {
        const char* inUtf8 = archive_entry_hardlink_utf8(header);
        entry.kind = Entry::Kind::Link;
        entry.sameAs = inUtf8 != nullptr ? inUtf8 : original;
    } else if (archive_entry_filetype(header) != AE_IFREG) {
        entry.kind = Entry::Kind::Link;
    }
    if (archive_entry_size_is_set(header) != 0) {
        entry.size = static_cast<std::uint64_t>(archive_entry_size(header));
    }
    if (suitsUnarr_ && entry.kind != Entry::Kind::Folder) {
        lastFile_ = entry;
        ++unarrLag_;
    }
    return entry;
}

/// Returns the number of bytes, or less than 0 after a fault.
std::ptrdiff_t ArchiveReader::readBlock(char* target, std::size_t most) {
    if (standIn_ == StandIn::None) {
        const la_ssize_t got = archive_read_data(handle_, target, most);
        if (got >= 0 || !noteFault() || !bringInUnarr()) {
            return got;
        }
        standIn_ = StandIn::ThisEntry;
    }
    const std::ptrdiff_t got = unarr_->read(target, most);
    fault_ = got >= 0 ? "" : fault_.empty() ? whyDamaged() : fault_;
    return got;
}

bool ArchiveReader::read(std::string& bytes, std::size_t count) {
    while (bytes.size() < count) {
        control_.checkpoint();
        const std::size_t held = bytes.size();
        bytes.resize(held + std::min(count - held, blockSize));
        const std::ptrdiff_t got = readBlock(bytes.data() + held, bytes.size() - held);
        bytes.resize(held + static_cast<std::size_t>(std::max<std::ptrdiff_t>(got, 0)));
        if (got <= 0) {
            return got == 0;
        }
    }
    return true;
}

} // namespace kindred::ingest
