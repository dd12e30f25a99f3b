#pragma once

#include <span>
#include <string_view>

namespace kindred {

struct Syntax;

/// Languages are constants that live as long as the program, so pointers to them compare.
struct Language {
    std::string_view name;   ///< For `--language` and JSON: "cpp".
    std::string_view title;  ///< For people: "C++".
    std::string_view family; ///< Files compare only within a family: C and C++ share one.
    const Syntax* syntax = nullptr;
};

std::span<const Language> languages();

/// By name, title or a usual file ending, in any case. Null if there is none.
const Language* languageNamed(std::string_view name);

/// From the file's name, and from its text where the name leaves a doubt. Null if it is not source code.
const Language* detectLanguage(std::string_view fileName, std::string_view text);

} // namespace kindred
