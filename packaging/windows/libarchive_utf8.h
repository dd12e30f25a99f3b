// Put before libarchive's archive_string.c. That file converts the names in an archive to the code pages of the
// user's locale, and so loses letters. Told that both are UTF-8, it passes names on as it does on Linux.
#include "archive_platform.h"

#include <locale.h>
#include <windows.h>

#define setlocale(category, name) "Any.65001"
#define GetOEMCP() CP_UTF8
