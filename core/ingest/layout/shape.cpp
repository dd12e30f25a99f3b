#include "ingest/layout/shape.h"

#include "ingest/layout/platforms.h"
#include "ingest/text/decode.h"
#include "ingest/text/strings.h"
#include "lex/lexer.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred::ingest {
namespace {

constexpr std::string_view separators = " _-.,()/0123456789";
constexpr std::string_view entryPoints = " main index app program init mod lib ";
constexpr std::string_view projectWords =
    " main index app program init mod src source sources code lib libs include inc test tests spec util utils helper"
    " helpers common core model models view views controller controllers service services client server frontend"
    " backend api com org java python js css scripts script style styles static public assets templates docs doc"
    " examples cmd pkg internal components config setup bin resources functions project ";
constexpr std::string_view taskWords = " q question task part ex exercise problem prob lab hw homework assignment week"
                                       " day pset sheet aufgabe zadatak ejercicio exercice ";
constexpr std::string_view cohortWords =
    " section sec group class cohort period tutorial semester term year spring summer autumn fall winter monday"
    " tuesday wednesday thursday friday morning afternoon evening submissions students late prior previous archive "
    "course batch stream old new last ";

/// In lower case. "SectionB" and "section_b2" have the same two.
std::vector<std::string> wordsOf(std::string_view name) {
    std::vector<std::string> words;
    for (const std::string_view piece : split(name, separators)) {
        const bool endsInLetter = piece.size() > 2 && piece.back() <= 'Z' && piece[piece.size() - 2] >= 'a';
        words.push_back(lowered(piece.substr(0, piece.size() - (endsInLetter ? 1 : 0))));
        if (endsInLetter) {
            words.push_back(lowered(piece.substr(piece.size() - 1)));
        }
    }
    return words;
}

/// Whether the name has a word from the list, and no other word of more than one letter.
bool isMadeOf(std::string_view name, std::string_view list) {
    const auto words = wordsOf(name);
    return std::ranges::any_of(words, [&](std::string_view word) { return isListed(word, list); }) &&
           std::ranges::all_of(words, [&](std::string_view word) { return word.size() == 1 || isListed(word, list); });
}

bool hasWordOf(std::string_view name, std::string_view list) {
    return std::ranges::any_of(wordsOf(name), [&](std::string_view word) { return isListed(word, list); });
}

/// "Main(2)", "Main (2)".
bool isNumberedCopy(std::string_view stem) {
    return stem.size() > 3 && stem.ends_with(')') && isDigit(stem[stem.size() - 2]);
}

bool hasBuildFile(const Node& folder) {
    return std::ranges::any_of(folder.children, [](const Node& child) {
        return isListed(child.name, " Makefile makefile CMakeLists.txt pom.xml build.gradle build.gradle.kts build.xml"
                                    " package.json pyproject.toml setup.py Cargo.toml go.mod pubspec.yaml build.sbt"
                                    " composer.json .classpath package.bluej ") ||
               isListed(endingOf(child.name), " sln csproj vcxproj cbp cabal xcodeproj ");
    });
}

/// How many of the folders have an entry that another has too, as when all students hand in a "Main.java".
std::size_t countAlike(const Nodes& holders) {
    Nodes folders;
    std::ranges::copy_if(holders, std::back_inserter(folders), [](const Node* node) {
        return node->isFolder() && !namesTask(node->stem()) && !namesPartOfProject(node->stem());
    });
    return folders.size() - static_cast<std::size_t>(std::ranges::count(recurrences(folders), Recurrence::Few));
}

Shape shapeOfSeveral(const Node& folder, const Nodes& holders) {
    const auto count = [&](auto test) {
        return static_cast<std::size_t>(std::ranges::count_if(holders, [&](const Node* node) { return test(*node); }));
    };
    const auto most = [&](std::size_t number) { return number * 2 >= holders.size(); };
    const bool entryPoint = count([](const Node& node) {
                                return node.isFile() ? isMadeOf(node.stem(), entryPoints) : node.name == "src";
                            }) > 0;
    const bool built = hasBuildFile(folder);
    if (most(count([](const Node& node) { return namesPartOfProject(node.stem()); }))) {
        return entryPoint || built ? Shape::Project : Shape::LikelyProject;
    }
    // A drive numbers the files that several students handed in under one name.
    if (most(count([](const Node& node) { return node.isFile() && isNumberedCopy(node.stem()); }))) {
        return Shape::Class;
    }
    constexpr std::size_t smallProject = 6;
    constexpr std::size_t largeProject = 15;
    if (most(count([](const Node& node) { return node.type == FileType::Archive || namesPerson(node.stem()); }))) {
        return entryPoint && holders.size() <= 2 ? Shape::Unsure : Shape::Class;
    }
    if (most(countAlike(holders)) && !(entryPoint && built)) {
        return Shape::Class;
    }
    if (entryPoint && (built || holders.size() <= smallProject)) {
        return Shape::Project;
    }
    const bool hinted = entryPoint || built || most(count([](const Node& node) { return namesTask(node.stem()); }));
    return hinted && holders.size() <= largeProject ? Shape::LikelyProject : Shape::Unsure;
}

void addNamesUsedIn(const Node& file, std::set<std::string, std::less<>>& names) {
    constexpr std::size_t enough = 64 << 10;
    const std::string text = decode(peekBytes(file, enough)).text;
    const Language* language = detectLanguage(trueName(file.name), text);
    const LexedText tokens = language != nullptr ? lex(text, *language) : LexedText();
    const auto add = [&](std::string_view name) {
        if (name != file.stem() && name.size() > 2) {
            names.emplace(name);
        }
    };
    for (const Token& token : tokens.code) {
        add(token.kind == TokenKind::Identifier ? token.spelling(text) : "");
    }
    for (const Token& token : tokens.aside) {
        std::ranges::for_each(split(token.kind == TokenKind::Import ? token.spelling(text) : "", " .,;/\"'<>"), add);
    }
}

} // namespace

bool namesPartOfProject(std::string_view name) {
    return std::ranges::none_of(name, isDigit) && isMadeOf(name, projectWords);
}

bool namesTask(std::string_view name) {
    return std::ranges::count_if(name, isDigit) < 3 && isMadeOf(name, taskWords);
}

bool holdsYear(std::string_view name) {
    const std::string lower = lowered(name);
    return std::ranges::any_of(split(lower, " _-./abcdefghijklmnopqrstuvwxyz"), [](std::string_view number) {
        return number.size() == 4 && number >= "2000" && number < "2050";
    });
}

bool namesCohort(std::string_view name) {
    const auto letters = std::ranges::count_if(name, [](char c) { return isLetter(c) || !isAscii(c); });
    return isMadeOf(name, cohortWords) || (holdsYear(name) && (letters == 0 || hasWordOf(name, taskWords)));
}

bool namesTeam(std::string_view name) {
    return hasWordOf(name, " group team ");
}

bool namesTeachersCode(std::string_view name) {
    return isMadeOf(name, " starter template skeleton given provided solution solutions reference code files ") &&
           !isMadeOf(name, " code files ");
}

bool namesPerson(std::string_view name) {
    if (std::ranges::count_if(name, isDigit) >= 3 || contains(name, "@") ||
        hasWordOf(name, " student sub submission user team participant ")) {
        return !namesCohort(name);
    }
    const auto words = split(name, " ,_-");
    const auto capital = [](std::string_view word) { return !isAscii(word[0]) || (word[0] >= 'A' && word[0] <= 'Z'); };
    return words.size() >= 2 && capital(words.front()) && capital(words.back()) && !hasWordOf(name, projectWords) &&
           !hasWordOf(name, taskWords) && !hasWordOf(name, cohortWords);
}

bool isEntry(const Node& node, bool besideCode) {
    if (node.cause == Notice::Kind::Excluded || node.cause == Notice::Kind::Litter) {
        return false;
    }
    if (isCode(node.type)) {
        return endingOf(node.name) != "html" || !isMadeOf(node.stem(), " readme report kindred results ");
    }
    return node.isFolder() || node.type == FileType::Archive || !isCoursePaper(node.name) ||
           (node.type == FileType::Unknown && !besideCode);
}

Nodes holdersOf(const Node& folder) {
    Nodes holders;
    for (const Node& child : folder.children) {
        if ((child.codeFiles > 0 || folder.codeFiles == 0) && isEntry(child, folder.codeFiles > 0)) {
            holders.push_back(&child);
        }
    }
    return holders;
}

Shape shapeOf(const Node& node) {
    if (!node.isFolder()) {
        return Shape::Project;
    }
    if (const std::optional<Download> download = readDownload(node); download && download->headCount() > 1) {
        return Shape::Class;
    }
    const Nodes holders = holdersOf(node);
    if (holders.size() != 1) {
        return holders.empty() ? Shape::Unsure : shapeOfSeveral(node, holders);
    }
    const Shape inner = shapeOf(*holders.front());
    return inner == Shape::Unsure && namesPartOfProject(holders.front()->stem()) ? Shape::LikelyProject : inner;
}

bool filesNameEachOther(const Node& folder) {
    constexpr std::size_t mostFiles = 30;
    const Nodes holders = holdersOf(folder);
    if (holders.size() == 1) {
        return filesNameEachOther(*holders.front());
    }
    std::set<std::string, std::less<>> names;
    for (const Node* file : holders) {
        if (file->isFile() && file->type == FileType::Source && holders.size() <= mostFiles) {
            addNamesUsedIn(*file, names);
        }
    }
    const auto used = std::ranges::count_if(holders, [&](const Node* node) { return names.contains(node->stem()); });
    return used > 0 && static_cast<std::size_t>(used) * 2 >= holders.size();
}

std::vector<Recurrence> recurrences(const Nodes& folders) {
    std::vector<Nodes> holders;
    std::map<std::string_view, std::size_t> uses;
    for (const Node* folder : folders) {
        for (const Node* holder : holders.emplace_back(holdersOf(*folder))) {
            uses[holder->name] += holder->name != "__init__.py" ? 1 : 0;
        }
    }
    std::vector<Recurrence> repeats;
    for (const Nodes& own : holders) {
        const auto shared = std::ranges::count_if(own, [&](const Node* node) { return uses[node->name] > 1; });
        repeats.push_back(shared == 0 || shared * 2 < std::ssize(own) ? Recurrence::Few
                          : shared < std::ssize(own)                  ? Recurrence::Most
                                                                      : Recurrence::All);
    }
    return repeats;
}

} // namespace kindred::ingest
