#include "ingest/archive/archive_reader.h"

#include "ingest/text/strings.h"

#include <algorithm>
#include <archive.h>
#include <archive_entry.h>

namespace kindred::ingest {
namespace {

constexpr std::size_t blockSize = 64 << 10;

/// Not "all" filters: some of those would start other programs.
void enableFormats(archive* handle) {
    for (const auto enable :
         {archive_read_support_format_zip, archive_read_support_format_7zip, archive_read_support_format_rar,
          archive_read_support_format_rar5, archive_read_support_format_tar, archive_read_support_filter_gzip,
          archive_read_support_filter_bzip2, archive_read_support_filter_xz, archive_read_support_filter_lzma,
          archive_read_support_filter_lzip, archive_read_support_filter_lz4, archive_read_support_filter_zstd}) {
        enable(handle);
    }
}

} // namespace

std::string whyEncrypted() {
    return tr("encrypted: unpack the archive first, with its password");
}

ArchiveReader::ArchiveReader(const Node& file, ArchiveReader* outer, const Control& control)
    : handle_(archive_read_new()), outer_(outer), control_(control) {
    enableFormats(handle_);
    if (isCompressedFile(file.name)) {
        archive_read_support_format_raw(handle_);
        soleName_ = file.name.substr(0, file.name.rfind('.'));
    }
    int status = ARCHIVE_OK;
    if (file.bytes) {
        status = archive_read_open_memory(handle_, file.bytes->data(), file.bytes->size());
    } else if (file.location.empty()) {
        const auto pull = [](archive*, void* data, const void** block) -> la_ssize_t {
            auto& self = *static_cast<ArchiveReader*>(data);
            self.block_.resize(blockSize);
            *block = self.block_.data();
            return archive_read_data(self.outer_->handle_, self.block_.data(), blockSize);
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

void ArchiveReader::noteFault() {
    // An archive that is read as it streams out of another fails when that one does.
    if (outer_ != nullptr && archive_error_string(outer_->handle_) != nullptr) {
        outer_->noteFault();
        fault_ = outer_->fault_;
        return;
    }
    const char* text = archive_error_string(handle_);
    std::string detail(trimmed(text != nullptr ? text : ""));
    std::erase_if(detail, [](char c) { return !isAscii(c) || c < ' '; });
    const std::string lower = lowered(detail);
    if (contains(lower, "encrypt") || contains(lower, "passphrase")) {
        fault_ = whyEncrypted();
    } else if (contains(lower, "deflation-64")) {
        fault_ = tr("packed with Deflate64, which cannot be read: unpack the zip first, with 7-Zip or unzip");
    } else if (contains(lower, "unsupported") || contains(lower, "not supported")) {
        fault_ = tr("packed in a way that cannot be read (%1): unpack it first", {detail});
    } else if (contains(lower, "failed to open")) {
        fault_ = tr("cannot be read: %1", {std::generic_category().message(archive_errno(handle_))});
    } else {
        fault_ = tr("a damaged or cut archive");
    }
}

std::optional<ArchiveReader::Entry> ArchiveReader::next() {
    control_.checkpoint();
    if (ended_) {
        return std::nullopt;
    }
    archive_entry* header = nullptr;
    const int status = archive_read_next_header(handle_, &header);
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
        // After a fault in an entry, the first message is the one that says why.
        if (status == ARCHIVE_EOF) {
            fault_.clear();
        } else if (fault_.empty()) {
            noteFault();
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
    } else if (archive_entry_filetype(header) != AE_IFREG || archive_entry_hardlink(header) != nullptr) {
        entry.kind = Entry::Kind::Link;
    }
    if (archive_entry_size_is_set(header) != 0) {
        entry.size = static_cast<std::uint64_t>(archive_entry_size(header));
    }
    return entry;
}

bool ArchiveReader::read(std::string& bytes, std::size_t count) {
    while (bytes.size() < count) {
        control_.checkpoint();
        const std::size_t held = bytes.size();
        bytes.resize(held + std::min(count - held, blockSize));
        const la_ssize_t got = archive_read_data(handle_, bytes.data() + held, bytes.size() - held);
        bytes.resize(held + static_cast<std::size_t>(std::max<la_ssize_t>(got, 0)));
        if (got < 0) {
            noteFault();
            return false;
        }
        if (got == 0) {
            break;
        }
    }
    return true;
}

} // namespace kindred::ingest
