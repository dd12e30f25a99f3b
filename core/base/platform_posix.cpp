// platform.h, disk.h and lock_file.h on Linux and macOS.

#include "base/disk.h"
#include "base/lock_file.h"
#include "base/platform.h"

#include <bit>
#include <clocale>
#include <cstdint>
#include <fcntl.h>
#include <iconv.h>
#include <initializer_list>
#include <pthread.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>
#ifdef __APPLE__
#include <libproc.h>
#include <xlocale.h>
#else
#include <fstream>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace kindred {

namespace fs = std::filesystem;

bool isTerminal(std::FILE* stream) {
    return isatty(fileno(stream)) != 0;
}

void prepareStandardStreams() {}

void prepareAllocator() {
#ifdef __GLIBC__
    // Left to itself, glibc gives each thread a heap, and keeps in it the large tables of stages that have ended.
    mallopt(M_ARENA_MAX, static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN)));
    mallopt(M_MMAP_THRESHOLD, 256 << 10);
    mallopt(M_TRIM_THRESHOLD, 2 << 20);
#endif
}

void reportFailure(const std::string& line) {
    std::fprintf(stderr, "%s\n", line.c_str());
}

std::optional<std::u16string> decodeWithSystem(std::string_view bytes, const std::string& encoding) {
    static_assert(std::endian::native == std::endian::little);
    iconv_t converter = iconv_open("UTF-16LE", encoding == "windows-949" ? "CP949" : encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) {
        return std::nullopt;
    }
    std::u16string text(2 * bytes.size(), u'\0'); // No byte gives more than a letter and its accent.
    char* in = const_cast<char*>(bytes.data());   // iconv does not write to it.
    char* out = reinterpret_cast<char*>(text.data());
    std::size_t unread = bytes.size();
    std::size_t room = text.size() * sizeof(char16_t);
    const auto written = [&] { return text.size() - room / sizeof(char16_t); };
    while (unread > 0) {
        iconv(converter, &in, &unread, &out, &room);
        iconv(converter, nullptr, nullptr, &out, &room); // A last letter may be held back, in wait for its accent.
        if (unread == 0 || room == 0) {
            break;
        }
        text[written()] = u'\ufffd';
        out += sizeof(char16_t);
        room -= sizeof(char16_t);
        ++in;
        --unread;
    }
    iconv_close(converter);
    text.resize(written());
    return text;
}

std::uint64_t memoryOfProcess(std::int64_t id) {
#ifdef __APPLE__
    rusage_info_v0 usage{};
    proc_pid_rusage(static_cast<int>(id), RUSAGE_INFO_V0, reinterpret_cast<rusage_info_t*>(&usage));
    return usage.ri_phys_footprint;
#else
    std::uint64_t mappedPages = 0;
    std::uint64_t heldPages = 0;
    std::ifstream("/proc/" + std::to_string(id) + "/statm") >> mappedPages >> heldPages;
    return heldPages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
#endif
}

struct Thread::Running {
    explicit Running(std::function<void()> task) : work(std::move(task)) {
        const auto run = [](void* self) -> void* {
            std::exchange(static_cast<Running*>(self)->work, nullptr)(); // What it holds is freed on this thread.
            return nullptr;
        };
        pthread_attr_t attributes;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, stackBytes);
        const int error = pthread_create(&handle, &attributes, run, this);
        pthread_attr_destroy(&attributes);
        if (error != 0) {
            throw std::system_error(error, std::generic_category());
        }
    }
    ~Running() { pthread_join(handle, nullptr); }
    Running(const Running&) = delete;
    Running& operator=(const Running&) = delete;

    std::function<void()> work;
    pthread_t handle{};
};

Thread::Thread(std::function<void()> work) : running_(std::make_shared<Running>(std::move(work))) {}

Utf8Locale::Utf8Locale() {
    for (const char* name : {"C.UTF-8", "UTF-8", "en_US.UTF-8"}) {
        if (locale_t locale = newlocale(LC_CTYPE_MASK, name, nullptr)) {
            previous_ = uselocale(locale);
            return;
        }
    }
}

Utf8Locale::~Utf8Locale() {
    if (previous_ != nullptr) {
        freelocale(uselocale(static_cast<locale_t>(previous_)));
    }
}

std::string utf8Of(const fs::path& path) {
    return path.generic_string();
}

fs::path absolutePath(const fs::path& path) {
    std::error_code error;
    fs::path whole = fs::absolute(path, error);
    return error ? path : whole;
}

fs::path realPath(const fs::path& path, std::error_code& error) {
    return fs::canonical(path, error);
}

bool isWritable(const std::filesystem::path& file) {
    return access(file.c_str(), W_OK) == 0;
}

std::error_code syncToDisk(const std::filesystem::path& path) {
    const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
#ifdef __APPLE__
    // There fsync() leaves the bytes in the drive's cache. Not every file system knows the stronger call.
    if (descriptor >= 0 && fcntl(descriptor, F_FULLFSYNC) == 0) {
        close(descriptor);
        return {};
    }
#endif
    // EINVAL comes from file systems that cannot sync at all.
    const bool synced = descriptor >= 0 && (fsync(descriptor) == 0 || errno == EINVAL);
    const std::error_code error(synced ? 0 : errno, std::generic_category());
    if (descriptor >= 0) {
        close(descriptor);
    }
    return error;
}

bool LockFile::tryLock() {
    int descriptor = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
    if (descriptor < 0) {
        descriptor = open(path_.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW); // It may be a colleague's.
    }
    if (descriptor < 0) {
        return true;
    }
    const bool taken = flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
    // The last holder may have removed the file since it was opened. Not every file system has lasting inode numbers.
    struct stat opened{};
    if (taken || (fstat(descriptor, &opened) == 0 && opened.st_nlink == 0) || access(path_.c_str(), F_OK) != 0) {
        close(descriptor);
        return false;
    }
    handle_ = descriptor;
    return true;
}

LockFile::~LockFile() {
    if (handle_ >= 0) {
        unlink(path_.c_str());
        close(static_cast<int>(handle_));
    }
}

std::uint64_t fileSize(const fs::path& file, std::error_code& error) {
    return fs::file_size(file, error);
}

std::int64_t writeTime(const fs::path& file) {
    std::error_code error;
    const fs::file_time_type time = fs::last_write_time(file, error);
    return error ? 0 : static_cast<std::int64_t>(time.time_since_epoch().count());
}

std::error_code replaceFile(const fs::path& from, const fs::path& to) {
    std::error_code error;
    fs::rename(from, to, error);
    return error;
}

std::vector<FolderEntry> listFolder(const fs::path& folder, std::error_code& error) {
    std::vector<FolderEntry> entries;
    for (fs::directory_iterator it(folder, error), end; !error && it != end; it.increment(error)) {
        // These questions are answered from the listing, without a system call.
        std::error_code ignored;
        const fs::file_type type = it->is_symlink(ignored)        ? fs::file_type::symlink
                                   : it->is_directory(ignored)    ? fs::file_type::directory
                                   : it->is_regular_file(ignored) ? fs::file_type::regular
                                                                  : fs::file_type::unknown;
        entries.push_back({it->path().filename().native(), it->path().native(), type});
    }
    return entries;
}

} // namespace kindred
