// platform.h, disk.h and lock_file.h on Windows.

#include "base/disk.h"
#include "base/lock_file.h"
#include "base/platform.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <fcntl.h>
#include <io.h>
#include <thread>
#include <windows.h>

#include <psapi.h> // After windows.h, which it needs.

namespace kindred {

namespace fs = std::filesystem;

namespace {

/// A path that starts so may have any length, but must be absolute and have backslashes.
constexpr std::wstring_view longPrefix = LR"(\\?\)";
constexpr std::wstring_view longSharePrefix = LR"(\\?\UNC\)";
constexpr std::wstring_view sharePrefix = LR"(\\)";

std::wstring longForm(const fs::path& path) {
    if (path.native().starts_with(longPrefix)) {
        return path.native();
    }
    const std::wstring whole = absolutePath(path).native();
    return whole.starts_with(sharePrefix) ? std::wstring(longSharePrefix) + whole.substr(sharePrefix.size())
                                          : std::wstring(longPrefix) + whole;
}

std::wstring usualForm(const std::wstring& path) {
    return path.starts_with(longSharePrefix) ? std::wstring(sharePrefix) + path.substr(longSharePrefix.size())
           : path.starts_with(longPrefix)    ? path.substr(longPrefix.size())
                                             : path;
}

/// Opens a file or a folder without keeping anyone else from it.
HANDLE openShared(const fs::path& path, DWORD access) {
    return CreateFileW(longForm(path).c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                       OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
}

/// For the calls that say how much room they need when they are given none. Empty if the call fails.
template <class Call>
std::wstring textFrom(Call call) {
    std::wstring text(call(nullptr, 0), L'\0');
    text.resize(std::min<std::size_t>(text.size(), call(text.data(), static_cast<DWORD>(text.size()))));
    return text;
}

/// In the words that the other systems use, where there are any.
std::error_code lastError() {
    const std::error_code error(static_cast<int>(GetLastError()), std::system_category());
    const std::error_condition usual = error.default_error_condition();
    return {usual.value(), usual.category()};
}

/// Empty for no bytes, and if they are refused.
std::wstring widened(std::string_view bytes, UINT codePage, DWORD flags = 0) {
    return textFrom([&](wchar_t* text, DWORD room) {
        return static_cast<DWORD>(MultiByteToWideChar(codePage, flags, bytes.data(), static_cast<int>(bytes.size()),
                                                      text, static_cast<int>(room)));
    });
}

/// Windows knows code pages by number only. 0 if the name is unknown.
UINT codePageOf(std::string name) {
    struct Named {
        std::string_view name;
        UINT number;
    };
    // Where a code page of Windows extends a standard, it stands for it.
    constexpr std::array<Named, 17> named{{{"shiftjis", 932},
                                           {"sjis", 932},
                                           {"eucjp", 20932},
                                           {"gbk", 936},
                                           {"gb2312", 936},
                                           {"gb18030", 54936},
                                           {"big5", 950},
                                           {"euckr", 949},
                                           {"koi8r", 20866},
                                           {"koi8u", 21866},
                                           {"macintosh", 10000},
                                           {"macroman", 10000},
                                           {"tis620", 874},
                                           {"latin1", 28591},
                                           {"latin2", 28592},
                                           {"latin5", 28599},
                                           {"latin9", 28605}}};
    // The rest end in a number, which is added to these.
    constexpr std::array<Named, 4> numbered{{{"windows", 0}, {"cp", 0}, {"ibm", 0}, {"iso8859", 28590}}};

    std::erase_if(name, [](char c) { return c == '-' || c == '_'; });
    std::ranges::transform(name, name.begin(), [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; });
    if (const auto found = std::ranges::find(named, name, &Named::name); found != named.end()) {
        return found->number;
    }
    for (const Named& family : numbered) {
        const char* end = name.data() + name.size();
        UINT number = 0;
        if (name.starts_with(family.name) &&
            std::from_chars(name.data() + family.name.size(), end, number).ptr == end) {
            return family.number + number;
        }
    }
    return 0;
}

} // namespace

bool isTerminal(std::FILE* stream) {
    // _isatty() would say the same of NUL.
    DWORD mode = 0;
    return GetConsoleMode(reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(stream))), &mode) != 0;
}

void prepareStandardStreams() {
    for (std::FILE* stream : {stdout, stderr}) {
        if (_fileno(stream) >= 0) {
            _setmode(_fileno(stream), _O_BINARY);
        }
    }
    // The console outlives the program, so it gets its code page back.
    static const UINT before = GetConsoleOutputCP();
    if (before != 0 && SetConsoleOutputCP(CP_UTF8) != 0) {
        std::atexit([] {
            std::fflush(nullptr);
            SetConsoleOutputCP(before);
        });
    }
}

void prepareAllocator() {}

void reportFailure(const std::string& line) {
    if (GetFileType(GetStdHandle(STD_ERROR_HANDLE)) == FILE_TYPE_UNKNOWN) {
        MessageBoxW(nullptr, widened(line, CP_UTF8).c_str(), L"Kindred", MB_ICONERROR);
    } else {
        std::fprintf(stderr, "%s\n", line.c_str());
    }
}

std::optional<std::u16string> decodeWithSystem(std::string_view bytes, const std::string& encoding) {
    const UINT codePage = codePageOf(encoding);
    if (IsValidCodePage(codePage) == 0) {
        return std::nullopt;
    }
    std::wstring text = widened(bytes, codePage, MB_ERR_INVALID_CHARS);
    if (text.empty()) {
        // Windows would put an ordinary character for an invalid byte, so this goes letter by letter.
        constexpr std::size_t longestLetter = 4;
        while (!bytes.empty()) {
            std::wstring letter;
            std::size_t length = 0;
            while (letter.empty() && length < std::min(longestLetter, bytes.size())) {
                letter = widened(bytes.substr(0, ++length), codePage, MB_ERR_INVALID_CHARS);
            }
            text += letter.empty() ? L"\ufffd" : letter;
            bytes.remove_prefix(letter.empty() ? 1 : length);
        }
    }
    return std::u16string(text.begin(), text.end());
}

std::uint64_t memoryOfProcess(std::int64_t id) {
    PROCESS_MEMORY_COUNTERS memory{};
    if (HANDLE process = OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, FALSE, static_cast<DWORD>(id))) {
        K32GetProcessMemoryInfo(process, &memory, sizeof memory);
        CloseHandle(process);
    }
    return memory.WorkingSetSize;
}

// The linker sets the size of every stack.
struct Thread::Running : std::jthread {
    using std::jthread::jthread;
};

Thread::Thread(std::function<void()> work) : running_(std::make_shared<Running>(std::move(work))) {}

// Windows libraries convert through wide strings, which need no locale.
Utf8Locale::Utf8Locale() = default;
Utf8Locale::~Utf8Locale() = default;

std::string utf8Of(const fs::path& path) {
    const std::wstring wide = usualForm(path.native());
    std::string text(3 * wide.size(), '\0');
    text.resize(
        static_cast<std::size_t>(WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()),
                                                     text.data(), static_cast<int>(text.size()), nullptr, nullptr)));
    std::ranges::replace(text, '\\', '/');
    return text;
}

fs::path absolutePath(const fs::path& path) {
    std::wstring whole =
        textFrom([&](wchar_t* text, DWORD room) { return GetFullPathNameW(path.c_str(), room, text, nullptr); });
    return whole.empty() ? path : fs::path(std::move(whole));
}

fs::path realPath(const fs::path& path, std::error_code& error) {
    HANDLE file = openShared(path, 0);
    if (file == INVALID_HANDLE_VALUE) {
        error = lastError();
        return {};
    }
    error.clear();
    const std::wstring real =
        textFrom([&](wchar_t* text, DWORD room) { return GetFinalPathNameByHandleW(file, text, room, 0); });
    CloseHandle(file);
    // Some virtual drives cannot say.
    return real.empty() ? absolutePath(path) : fs::path(usualForm(real));
}

bool isWritable(const fs::path& file) {
    const DWORD attributes = GetFileAttributesW(longForm(file).c_str());
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_READONLY) == 0;
}

std::error_code syncToDisk(const fs::path& path) {
    HANDLE file = openShared(path, GENERIC_WRITE);
    if (file == INVALID_HANDLE_VALUE) {
        return lastError();
    }
    // Some network drives cannot sync at all.
    const bool synced = FlushFileBuffers(file) != 0 || GetLastError() == ERROR_INVALID_FUNCTION ||
                        GetLastError() == ERROR_NOT_SUPPORTED;
    const std::error_code error = synced ? std::error_code() : lastError();
    CloseHandle(file);
    return error;
}

bool LockFile::tryLock() {
    const auto tryOpen = [this] {
        handle_ = reinterpret_cast<std::intptr_t>(CreateFileW(longForm(path_).c_str(), GENERIC_WRITE, 0, nullptr,
                                                              OPEN_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE, nullptr));
        return handle_ == -1 ? GetLastError() : DWORD{ERROR_SUCCESS};
    };
    DWORD error = tryOpen();
    if (error == ERROR_ACCESS_DENIED) {
        // So it is in a read-only folder, but also while the last holder's file is being deleted.
        Sleep(20);
        error = tryOpen();
    }
    return error != ERROR_SHARING_VIOLATION;
}

LockFile::~LockFile() {
    if (handle_ != -1) {
        CloseHandle(reinterpret_cast<HANDLE>(handle_));
    }
}

std::uint64_t fileSize(const fs::path& file, std::error_code& error) {
    WIN32_FILE_ATTRIBUTE_DATA found{};
    const bool known = GetFileAttributesExW(longForm(file).c_str(), GetFileExInfoStandard, &found) != 0;
    error = known ? std::error_code() : lastError();
    return std::uint64_t{found.nFileSizeHigh} << 32 | found.nFileSizeLow;
}

std::int64_t writeTime(const fs::path& file) {
    WIN32_FILE_ATTRIBUTE_DATA found{};
    GetFileAttributesExW(longForm(file).c_str(), GetFileExInfoStandard, &found);
    return std::int64_t{found.ftLastWriteTime.dwHighDateTime} << 32 | found.ftLastWriteTime.dwLowDateTime;
}

std::error_code replaceFile(const fs::path& from, const fs::path& to) {
    // A virus scanner or the search index opens a file for a moment after it was written, so this waits a second.
    constexpr int tries = 20;
    constexpr DWORD pauseMilliseconds = 50;
    for (int tried = 0; tried < tries; ++tried) {
        if (MoveFileExW(longForm(from).c_str(), longForm(to).c_str(),
                        MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0) {
            return {};
        }
        if (GetLastError() != ERROR_ACCESS_DENIED && GetLastError() != ERROR_SHARING_VIOLATION) {
            return lastError();
        }
        Sleep(pauseMilliseconds);
    }
    return std::make_error_code(std::errc::device_or_resource_busy);
}

std::vector<FolderEntry> listFolder(const fs::path& folder, std::error_code& error) {
    std::wstring within = longForm(folder);
    within += within.ends_with(L'\\') ? L"" : L"\\";
    WIN32_FIND_DATAW found;
    HANDLE search =
        FindFirstFileExW((within + L'*').c_str(), FindExInfoBasic, &found, FindExSearchNameMatch, nullptr, 0);
    std::vector<FolderEntry> entries;
    for (bool more = search != INVALID_HANDLE_VALUE; more; more = FindNextFileW(search, &found) != 0) {
        const std::wstring name = found.cFileName;
        if (name == L"." || name == L"..") {
            continue;
        }
        // A file that OneDrive keeps in the cloud is a reparse point too, but stands for no other name.
        const bool link = (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
                          IsReparseTagNameSurrogate(found.dwReserved0);
        const bool isFolder = (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
        entries.push_back({utf8Of(name), within + name,
                           link       ? fs::file_type::symlink
                           : isFolder ? fs::file_type::directory
                                      : fs::file_type::regular});
    }
    // An empty drive has not even "." to find.
    const bool ended = GetLastError() == ERROR_NO_MORE_FILES || GetLastError() == ERROR_FILE_NOT_FOUND;
    error = ended ? std::error_code() : lastError();
    FindClose(search);
    return entries;
}

} // namespace kindred
