#include "analysis/rank/tasks.h"

#include "analysis/code/file_uses.h"
#include "analysis/code/own_code.h"
#include "analysis/sources/marks.h"
#include "base/lists.h"

#include <QCoreApplication>
#include <QRegularExpression>

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>

namespace kindred {
namespace {

constexpr std::size_t shortestWork = 16; // Tokens: a word or two changed in the starter code is no work of one's own.

struct PathName {
    QString spelling;
    QString key; ///< Without case and punctuation, and with numbers padded so that 2 sorts before 10.
};

QString taskKeyOf(const QString& name) {
    constexpr int digits = 6;
    QString key;
    QString number;
    const QString folded = name.toCaseFolded() + ' ';
    for (const QChar letter : folded) {
        if (letter.isDigit()) {
            number += letter;
            continue;
        }
        key += number.isEmpty() ? QString() : std::exchange(number, {}).rightJustified(digits, '0');
        key += letter.isLetter() ? QString(letter) : QString();
    }
    return key;
}

/// `lab2` and `3-sorting` are named as tasks are, whatever else is true of them.
bool isNumbered(const QString& name) {
    return name.front().isDigit() || name.back().isDigit();
}

/// The words of the file's `package` line.
QStringList packageOf(const SourceFile& file) {
    static const QRegularExpression separator("\\W+");
    const auto line = std::ranges::find_if(file.tokens.aside, [&file](const Token& token) {
        return token.kind == TokenKind::Import && token.spelling(file.text).starts_with("package");
    });
    return line == file.tokens.aside.end()
               ? QStringList()
               : QString::fromStdString(std::string(line->spelling(file.text))).toCaseFolded().split(separator);
}

bool hasMain(const SourceFile& file) {
    const std::vector<Token>& code = file.tokens.code;
    return std::ranges::adjacent_find(code, [](const Token& token, const Token& next) {
               return token.symbol == nameSymbol("main") && next.symbol == fixedSymbol("(");
           }) != code.end();
}

/// The folders on a file's path, outermost first, and then its name without the ending.
std::vector<PathName> namesOn(const SourceFile& file) {
    // These say how code is kept, or when it was handed in, and not what it is for.
    static const QRegularExpression arrangement(
        "^(src|source|sources|include|app|main|test|tests|java|kotlin|com|org|res|resources|assets|static|public|"
        "templates|css|js|styles|scripts|attempt\\d*)$");
    QStringList parts = QString::fromStdString(file.path).split('/');
    parts.back() = parts.back().left(parts.back().lastIndexOf('.'));
    const QStringList package = packageOf(file);
    std::vector<PathName> names;
    bool isInPackages = false;
    for (qsizetype at = 0; at < parts.size(); ++at) {
        const QString key = taskKeyOf(parts[at]);
        const bool isFolder = at + 1 < parts.size();
        if (isFolder && isLibraryFolder(parts[at].toStdString())) {
            break;
        }
        const bool isPackage = isFolder ? isInPackages || package.contains(parts[at].toCaseFolded())
                                        : (isInPackages || !package.empty()) && !hasMain(file);
        if (!key.isEmpty() && !(isFolder && arrangement.match(key).hasMatch()) &&
            (!isPackage || isNumbered(parts[at]))) {
            names.push_back({parts[at], key});
        }
        isInPackages = isInPackages || (at > 0 && parts[at - 1] == "main" && (key == "java" || key == "kotlin"));
    }
    return names;
}

struct NameCount {
    std::size_t holders = 0;
    std::size_t withMore = 0; ///< The holders who have a twentieth of their code outside it.
    std::size_t joined = 0;   ///< The holders for whom it is one program with code outside it.
};

using PathNames = std::vector<std::vector<PathName>>; ///< By FileId.

bool isUnder(const std::vector<PathName>& path, const QString& key) {
    return std::ranges::find(path, key, &PathName::key) != path.end();
}

/// A use of a name leads out of the part only if no file in the part has that name too.
bool isJoined(const QString& key, const PathNames& files, std::span<const FileUse> uses) {
    const auto isInside = [&](FileId file) { return isUnder(files[file.value], key); };
    return std::ranges::any_of(uses, [&](const FileUse& use) {
        return std::ranges::none_of(use.used, [&](FileId file) { return isInside(file) == isInside(use.user); });
    });
}

/// The names of files that stand in several folders, as `index.html` and `views.py` do, and so name a role.
std::set<QString> rolesIn(const Side& side) {
    std::map<QString, QString> folders;
    std::set<QString> roles;
    for (const MaskedFile& file : side) {
        const QString path = QString::fromStdString(file.file->path);
        const QString key = taskKeyOf(path.section('/', -1).section('.', 0, 0));
        const QString folder = path.section('/', 0, -2);
        if (!file.file->superseded && folders.try_emplace(key, folder).first->second != folder) {
            roles.insert(key);
        }
    }
    return roles;
}

void countNames(const Side& side, const PathNames& files, std::map<QString, NameCount>& counts) {
    struct Part {
        std::size_t tokens = 0;
        bool isNumbered = false;
    };
    std::map<QString, Part> parts;
    std::vector<FileId> worked;
    std::size_t all = 0;
    for (FileId file; file.value < files.size(); ++file.value) {
        const std::vector<PathName>& names = files[file.value];
        const std::size_t tokens = names.empty() ? 0 : ownTokenCount({&side[file.value], 1});
        for (auto name = names.begin(); name != names.end(); ++name) {
            parts[name->key].tokens += std::ranges::find(names, name->key, &PathName::key) == name ? tokens : 0;
            parts[name->key].isNumbered = isNumbered(name->spelling);
        }
        // Under a numbered name nothing else can be a task, so nothing needs reading.
        if (!names.empty() && !isNumbered(names.front().spelling)) {
            worked.push_back(file);
        }
        all += tokens;
    }
    const std::vector<FileUse> uses = usesAmong(side, worked);
    const std::set<QString> roles = worked.empty() ? std::set<QString>() : rolesIn(side);
    for (const auto& [key, part] : parts) {
        NameCount& count = counts[key];
        ++count.holders;
        count.withMore += part.tokens < all && (part.isNumbered || part.tokens * 20 <= all * 19) ? 1 : 0;
        count.joined += !part.isNumbered && (roles.contains(key) || isJoined(key, files, uses)) ? 1 : 0;
    }
}

/// Prose beside code, as in a notebook. In a class of essays, text is the work itself.
bool isWrittenAnswer(const MaskedFile& file, const Side& side) {
    const auto isText = [](const MaskedFile& each) { return each.file->language->name == "text"; };
    return isText(file) && !std::ranges::all_of(side, isText);
}

std::vector<ClassTask> tasksByName(std::span<const Side> sides, std::size_t classSize, const Control& control) {
    const std::vector<PathNames> names = mappedInParallel(sides, control, Stage::Indexing, [](const Side& side) {
        return mapped(side, [&side](const MaskedFile& file) {
            const bool isNobodys =
                (!file.masked.empty() && ownTokenCount({&file, 1}) < shortestWork) || markOf(*file.file) == Mark::Tool;
            return isNobodys || isWrittenAnswer(file, side) ? std::vector<PathName>() : namesOn(*file.file);
        });
    });
    std::map<QString, NameCount> counts;
    for (std::size_t student = 0; student < classSize; ++student) {
        countNames(sides[student], names[student], counts);
    }
    const std::size_t fewestHolders = std::max<std::size_t>(2, classSize / 10);
    const auto namesATask = [&](const PathName& name) {
        const auto found = counts.find(name.key);
        return found != counts.end() && found->second.holders >= fewestHolders &&
               found->second.withMore * 2 >= found->second.holders && found->second.joined * 2 < found->second.holders;
    };

    struct FoundTask {
        std::map<QString, std::size_t> spellings;
        std::vector<std::vector<FileId>> files;
    };
    std::map<QString, FoundTask> found;
    for (std::size_t submission = 0; submission < sides.size(); ++submission) {
        for (std::size_t file = 0; file < names[submission].size(); ++file) {
            const std::vector<PathName>& path = names[submission][file];
            if (const auto name = std::ranges::find_if(path, namesATask); name != path.end()) {
                FoundTask& task = found[name->key];
                task.spellings[name->spelling] += submission < classSize ? 1 : 0;
                task.files.resize(sides.size());
                task.files[submission].emplace_back(file);
            }
        }
    }
    std::vector<ClassTask> tasks;
    for (auto& [key, task] : found) {
        // A name may have lost its holders to the folders around it.
        const auto holders =
            std::count_if(task.files.begin(), task.files.begin() + static_cast<std::ptrdiff_t>(classSize),
                          [](const std::vector<FileId>& files) { return !files.empty(); });
        if (static_cast<std::size_t>(holders) >= fewestHolders) {
            const auto usual = std::ranges::max_element(task.spellings, {}, [](const auto& one) { return one.second; });
            tasks.push_back({usual->first.toStdString(), std::move(task.files)});
        }
    }
    return tasks.size() < 2 ? std::vector<ClassTask>() : tasks;
}

} // namespace

std::vector<ClassTask> tasksIn(std::span<const Side> sides, std::size_t classSize, const Control& control) {
    if (std::ranges::all_of(sides.first(classSize), [](const Side& side) { return side.size() < 2; })) {
        return {};
    }
    std::vector<ClassTask> tasks = tasksByName(sides, classSize, control);
    // Written answers are a task of their own. Else a student's own words would dilute copied code, and the reverse.
    ClassTask code{QCoreApplication::translate("Tasks", "Code").toStdString()};
    ClassTask written{QCoreApplication::translate("Tasks", "Written answers").toStdString()};
    code.files.resize(sides.size());
    written.files.resize(sides.size());
    for (std::size_t submission = 0; submission < sides.size(); ++submission) {
        for (std::size_t file = 0; file < sides[submission].size(); ++file) {
            (isWrittenAnswer(sides[submission][file], sides[submission]) ? written : code)
                .files[submission]
                .emplace_back(file);
        }
    }
    if (std::ranges::count_if(std::span(written.files).first(classSize), std::not_fn(std::ranges::empty)) > 1) {
        if (tasks.empty()) {
            tasks.push_back(std::move(code));
        }
        tasks.push_back(std::move(written));
    }
    return tasks;
}

} // namespace kindred
