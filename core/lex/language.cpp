// The list of languages, and how a file's name and text choose one. The tables are built on first use.

#include "lex/language.h"

#include "lex/guess.h"
#include "lex/languages/tables.h"
#include "lex/scanner.h"

#include <algorithm>
#include <deque>
#include <map>

namespace kindred {
namespace {

using LanguagesByWord = std::multimap<std::string, const Language*, std::less<>>;

const Language* lookUp(const LanguagesByWord& table, std::string_view word) {
    const auto found = table.lower_bound(word);
    return found == table.end() || found->first != word ? nullptr : found->second;
}

struct Catalogue {
    Catalogue() {
        using namespace tables;
        // Of the languages that share an ending, the first is the usual one.
        for (const auto table :
             {c,     cpp,     csharp, java,    kotlin, scala,    python, javascript, typescript,  go,      rust,
              swift, dart,    php,    ruby,    perl,   tcl,      r,      rMarkdown,  quarto,      matlab,  objectiveC,
              julia, fortran, lua,    haskell, ocaml,  prolog,   scheme, pascal,     visualBasic, yacc,    flex,
              lisp,  sql,     shell,  verilog, vhdl,   assembly, arm,    html,       css,         general, plainText}) {
            const Rules& rules = syntaxes.emplace_back(table()).rules;
            all.push_back(
                {rules.name, rules.title, rules.family.empty() ? rules.name : rules.family, &syntaxes.back()});
        }
        for (const Language& language : all) {
            byName.emplace(language.name, &language);
            byName.emplace(lowered(language.title), &language);
            for (const std::string_view alias : split(language.syntax->rules.aliases)) {
                byName.emplace(alias, &language);
            }
            for (const std::string_view ending : split(language.syntax->rules.endings)) {
                byEnding.emplace(ending, &language);
            }
            for (const std::string_view interpreter : split(language.syntax->rules.interpreters)) {
                byInterpreter.emplace(interpreter, &language);
            }
        }
    }

    std::deque<Syntax> syntaxes;
    std::vector<Language> all;
    LanguagesByWord byName;
    LanguagesByWord byEnding;
    LanguagesByWord byInterpreter;
};

const Catalogue& catalogue() {
    static const Catalogue constant;
    return constant;
}

/// `#!/usr/bin/env python3.11 -u`
const Language* byShebang(std::string_view text) {
    constexpr std::size_t longestLine = 200;
    text = text.substr(text.starts_with("\xef\xbb\xbf") ? 3 : 0, longestLine);
    if (!text.starts_with("#!")) {
        return nullptr;
    }
    for (std::string_view word : split(text.substr(2, text.find_first_of("\r\n") - 2))) {
        word.remove_prefix(word.rfind('/') + 1);
        word = word.substr(0, word.find_last_not_of("0123456789.") + 1);
        if (const Language* language = lookUp(catalogue().byInterpreter, word)) {
            return language;
        }
    }
    return nullptr;
}

/// Some endings serve several languages.
const Language* byEnding(std::string_view ending, std::string_view text) {
    if (ending == "h" && containsAny(text, {"@interface ", "@protocol "})) {
        return languageNamed("objc");
    }
    if (ending == "h" && containsAny(text, {"::", "class ", "namespace ", "template", "public:", "extern \"C\""})) {
        return languageNamed("cpp");
    }
    if (ending == "qmd" && (!containsAny(text, {"```{python"}) || containsAny(text, {"```{r}", "```{r ", "```{r,"}))) {
        return languageNamed("rmarkdown");
    }
    if (ending == "ts" && text.starts_with("<?xml")) {
        return nullptr; // Qt's translations.
    }
    const auto [first, last] = catalogue().byEnding.equal_range(ending);
    // With one language for the ending, nothing is compared and so nothing is counted.
    const auto signs = [&](const auto& entry) { return countSigns(text, *entry.second); };
    const auto best = std::ranges::max_element(first, last, {}, signs);
    return best == last ? nullptr : best->second;
}

} // namespace

std::span<const Language> languages() {
    return catalogue().all;
}

const Language* languageNamed(std::string_view name) {
    const std::string word = lowered(name.substr(name.starts_with('.') ? 1 : 0));
    const Language* language = lookUp(catalogue().byName, word);
    return language != nullptr ? language : lookUp(catalogue().byEnding, word);
}

const Language* detectLanguage(std::string_view fileName, std::string_view text) {
    const std::string lower = lowered(fileName.substr(fileName.find_last_of("/\\") + 1));
    std::string_view name = lower;
    // Editors and platforms that accept only text add `.txt`.
    while (name.ends_with(".txt")) {
        name.remove_suffix(4);
    }
    const std::size_t dot = name.rfind('.');
    if (dot != std::string_view::npos) {
        // A second download is `Main.java (1)`.
        const std::string_view ending = name.substr(dot + 1, name.find_first_of(" (", dot) - dot - 1);
        if (const Language* language = byEnding(ending, text)) {
            return language;
        }
    }
    return byShebang(text);
}

} // namespace kindred
