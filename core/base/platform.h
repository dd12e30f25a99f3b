#pragma once

// The few things that neither the standard library nor Qt offers on every system.

#include <cstdio>

namespace kindred {

bool isTerminal(std::FILE* stream);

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
