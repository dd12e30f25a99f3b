#pragma once

#include "lex/text.h"

namespace kindred::ingest {

/// Translates a message and fills in %1, %2 and so on.
std::string tr(const char* text, std::initializer_list<std::string_view> arguments = {});

/// Only its letters and digits, in lower case and without accents: "prenom2" for "Prénom 2".
std::string folded(std::string_view text);

/// Either side may be empty.
std::string joinPath(std::string_view folder, std::string_view name);
std::string_view baseName(std::string_view path);
/// Empty if the path is only a name.
std::string_view folderOf(std::string_view path);

} // namespace kindred::ingest
