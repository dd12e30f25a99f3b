#include "base/platform.h"

#include <clocale>
#include <initializer_list>
#ifdef __APPLE__
#include <xlocale.h>
#endif
#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace kindred {

bool isTerminal(std::FILE* stream) {
#ifdef _WIN32
    return _isatty(_fileno(stream)) != 0;
#else
    return isatty(fileno(stream)) != 0;
#endif
}

#ifdef _WIN32

// Windows libraries convert through wide strings, which need no locale.
Utf8Locale::Utf8Locale() = default;
Utf8Locale::~Utf8Locale() = default;

#else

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

#endif

} // namespace kindred
