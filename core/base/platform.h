#pragma once

// The few things that neither the standard library nor Qt offers on every system. Those about files are in disk.h.

#include <cstdio>
#include <optional>
#include <string>
#include <string_view>

namespace kindred {

bool isTerminal(std::FILE* stream);

/// Makes standard output and error pass UTF-8 on as it is. Windows would change the line ends, even in a PDF.
void prepareStandardStreams();

/// Writes a line to standard error. A Windows program that was started from the desktop has none, and shows a box.
void reportFailure(const std::string& line);

/// Decodes a legacy code page with the system's own tables, for a Qt that has none, as on Windows and macOS.
/// Invalid bytes become U+FFFD. Nothing if the system does not know the name.
std::optional<std::u16string> decodeWithSystem(std::string_view bytes, const std::string& encoding);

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
