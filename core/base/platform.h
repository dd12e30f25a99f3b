#pragma once

// The few things that neither the standard library nor Qt offers on every system. Those about files are in disk.h.

#include <cstdint>
#include <cstdio>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace kindred {

bool isTerminal(std::FILE* stream);

/// Makes standard output and error pass UTF-8 on as it is. Windows would change the line ends, even in a PDF.
void prepareStandardStreams();

/// Has the C library let one thread use the memory that another has freed. Call it before any thread starts.
void prepareAllocator();

/// Writes a line to standard error. A Windows program that was started from the desktop has none, and shows a box.
void reportFailure(const std::string& line);

/// Decodes a legacy code page with the system's own tables, for a Qt that has none, as on Windows and macOS.
/// Invalid bytes become U+FFFD. Nothing if the system does not know the name.
std::optional<std::u16string> decodeWithSystem(std::string_view bytes, const std::string& encoding);

/// The bytes of memory that a running child process holds, or 0 if the system does not say.
std::uint64_t memoryOfProcess(std::int64_t id);

/// A thread that is joined when its last copy goes. A std::jthread would get only 512 KB of stack on macOS.
class Thread {
public:
    /// Linux's usual size, for which the limits on nesting were chosen.
    static constexpr std::size_t stackBytes = std::size_t{8} << 20U;

    /// Throws std::system_error if no thread can be started.
    explicit Thread(std::function<void()> work);

private:
    struct Running;
    std::shared_ptr<Running> running_;
};

/// While it lives, C libraries on this thread take multibyte text to be UTF-8, whatever the user's locale.
class Utf8Locale {
public:
    Utf8Locale();
    ~Utf8Locale();
    Utf8Locale(const Utf8Locale&) = delete;
    Utf8Locale& operator=(const Utf8Locale&) = delete;

private:
    [[maybe_unused]] void* previous_ = nullptr;
};

} // namespace kindred
