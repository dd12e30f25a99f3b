#include "ingest/layout/folder_kind.h"

#include "base/lists.h"
#include "ingest/layout/attempt_names.h"
#include "ingest/layout/likeness.h"
#include "ingest/layout/names.h"
#include "ingest/layout/platforms.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <map>
#include <set>

namespace kindred::ingest {
namespace {

/// "Main(2)", "Main (2)".
bool isNumberedCopy(const Node* entry) {
    const std::string_view stem = entry->isFile() ? entry->stem() : "";
    return stem.size() > 3 && stem.ends_with(')') && isDigit(stem[stem.size() - 2]);
}

bool isHalfOrMore(std::size_t count, const Nodes& entries) {
    return count > 0 && count * 2 >= entries.size();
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
std::size_t countAlike(const Nodes& candidates) {
    const Nodes folders = filtered(candidates, [](const Node* node) {
        return node->isFolder() && !namesTask(node->stem()) && !namesPartOfProject(node->stem());
    });
    return folders.size() - static_cast<std::size_t>(std::ranges::count(recurrences(folders), Recurrence::Few));
}

FolderKind kindOfSeveral(const Node& folder, const Nodes& candidates) {
    const auto most = [&](std::size_t count) { return isHalfOrMore(count, candidates); };
    const bool entryPoint = std::ranges::any_of(candidates, [](const Node* node) {
        return node->isFile() ? namesEntryPoint(node->stem()) : node->name == "src";
    });
    const bool built = hasBuildFile(folder);
    if (most(countNamed(candidates, namesPartOfProject))) {
        return entryPoint || built ? FolderKind::Project : FolderKind::LikelyProject;
    }
    // A drive numbers the files that several students handed in under one name.
    if (most(countIf(candidates, isNumberedCopy))) {
        return FolderKind::Class;
    }
    // A class may have one stray "main.c". The more entries there are, the less such a file says.
    constexpr std::size_t smallProject = 6;
    constexpr std::size_t largeProject = 15;
    const auto isPersons = [](const Node* node) {
        return node->type == FileType::Archive || namesPerson(node->stem());
    };
    if (most(countIf(candidates, isPersons))) {
        return entryPoint && candidates.size() <= 2 ? FolderKind::Unsure : FolderKind::Class;
    }
    if (most(countAlike(candidates)) && !(entryPoint && built)) {
        return FolderKind::Class;
    }
    if (entryPoint && (built || candidates.size() <= smallProject)) {
        return FolderKind::Project;
    }
    const bool hinted = entryPoint || built || most(countNamed(candidates, namesTask));
    return hinted && candidates.size() <= largeProject ? FolderKind::LikelyProject : FolderKind::Unsure;
}

void addNamesUsedIn(const Node& file, std::set<std::string, std::less<>>& names) {
    const SourceFile source = peekSource(file);
    const std::string& text = source.text;
    const LexedText& tokens = source.tokens;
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

Nodes candidatesIn(const Node& folder) {
    return filtered(childrenOf(folder), [&](const Node* child) {
        return (child->codeFiles > 0 || folder.codeFiles == 0) && isEntry(*child, folder.codeFiles > 0);
    });
}

std::size_t countNamed(const Nodes& entries, bool (*test)(std::string_view)) {
    return countIf(entries, [&](const Node* entry) { return test(entry->stem()); });
}

FolderKind folderKindOf(const Node& node) {
    if (!node.isFolder()) {
        return FolderKind::Project;
    }
    if (headCountOf(node) > 1) {
        return FolderKind::Class;
    }
    const Nodes candidates = candidatesIn(node);
    if (!candidates.empty() &&
        std::ranges::all_of(candidates, [](const Node* entry) { return attemptNamedBy(*entry).has_value(); })) {
        return folderKindOf(*std::ranges::max(candidates, {}, &Node::codeFiles));
    }
    if (std::ranges::any_of(candidates, [](const Node* entry) { return isTermOfStudents(*entry); })) {
        return FolderKind::Class;
    }
    if (candidates.size() != 1) {
        return candidates.empty() ? FolderKind::Unsure : kindOfSeveral(node, candidates);
    }
    const FolderKind inner = folderKindOf(*candidates.front());
    return inner == FolderKind::Unsure && namesPartOfProject(candidates.front()->stem()) ? FolderKind::LikelyProject
                                                                                         : inner;
}

bool isDownload(const Node& node) {
    if (!node.isFolder()) {
        return false;
    }
    if (headCountOf(node) > 1) {
        return true;
    }
    const Nodes candidates = candidatesIn(node);
    return candidates.size() == 1 ? isDownload(*candidates.front())
                                  : lowered(node.stem()) == "submissions" && folderKindOf(node) <= FolderKind::Unsure;
}

bool isTermOfStudents(const Node& entry) {
    return entry.isFolderOfCode() && namesTerm(entry.stem()) &&
           countNamed(candidatesIn(entry), namesPartOfProject) == 0 && !filesNameEachOther(entry);
}

bool listsPeople(const Node& folder) {
    const Nodes candidates = candidatesIn(folder);
    return isHalfOrMore(countNamed(candidates, namesPerson), candidates);
}

bool isAsLargeAsAClass(const Node& entry, std::size_t others) {
    constexpr std::size_t smallestClass = 5; // Fewer files are as likely one small project.
    const std::size_t size = candidatesIn(entry).size();
    return size >= std::max(smallestClass, others) && (size > largestTeam || !namesTeam(entry.name));
}

bool filesNameEachOther(const Node& folder) {
    constexpr std::size_t mostFiles = 30; // More loose files are a class, and reading them twice would be slow.
    const Nodes candidates = candidatesIn(folder);
    if (candidates.size() == 1) {
        return filesNameEachOther(*candidates.front());
    }
    std::set<std::string, std::less<>> names;
    for (const Node* file : candidates) {
        if (file->isFile() && file->type == FileType::Source && candidates.size() <= mostFiles) {
            addNamesUsedIn(*file, names);
        }
    }
    return isHalfOrMore(countIf(candidates, [&](const Node* node) { return names.contains(node->stem()); }),
                        candidates);
}

std::vector<Recurrence> recurrences(const Nodes& folders) {
    std::vector<Nodes> candidates;
    std::map<std::string_view, std::size_t> uses;
    for (const Node* folder : folders) {
        for (const Node* candidate : candidates.emplace_back(candidatesIn(*folder))) {
            uses[candidate->name] += candidate->name != "__init__.py" ? 1 : 0;
        }
    }
    return mapped(candidates, [&](const Nodes& own) {
        const std::size_t shared = countIf(own, [&](const Node* node) { return uses[node->name] > 1; });
        return !isHalfOrMore(shared, own) ? Recurrence::Few : shared < own.size() ? Recurrence::Most : Recurrence::All;
    });
}

} // namespace kindred::ingest
