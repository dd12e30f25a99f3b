#include "analysis/rank/tasks.h"

#include "analysis/code/own_code.h"

#include <QRegularExpression>

#include <algorithm>
#include <map>
#include <utility>

namespace kindred {
namespace {

constexpr std::size_t shortestWork = 8; // Tokens: a word or two changed in the starter code is no work of one's own.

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

/// The folders on a file's path, outermost first, and then its name without the ending.
std::vector<PathName> namesOn(const std::string& path) {
    // These say how code is kept, or when it was handed in, and not what it is for.
    static const QRegularExpression arrangement(
        "^(src|source|sources|include|lib|app|main|test|tests|java|com|org|attempt\\d*)$");
    QStringList parts = QString::fromStdString(path).split('/');
    parts.back() = parts.back().left(parts.back().lastIndexOf('.'));
    std::vector<PathName> names;
    for (const QString& part : std::as_const(parts)) {
        const QString key = taskKeyOf(part);
        if (!key.isEmpty() && (&part == &parts.constLast() || !arrangement.match(key).hasMatch())) {
            names.push_back({part, key});
        }
    }
    return names;
}

struct NameCount {
    std::size_t holders = 0;
    std::size_t withMore = 0; ///< The holders who have code outside it too.
};

using PathNames = std::vector<std::vector<PathName>>; ///< By FileId.

std::map<QString, NameCount> countNames(std::span<const PathNames> students) {
    std::map<QString, NameCount> counts;
    for (const PathNames& files : students) {
        std::map<QString, std::size_t> filesUnder;
        for (const std::vector<PathName>& names : files) {
            for (auto name = names.begin(); name != names.end(); ++name) {
                filesUnder[name->key] += std::ranges::find(names, name->key, &PathName::key) == name ? 1 : 0;
            }
        }
        const auto worked = files.size() - static_cast<std::size_t>(std::ranges::count_if(files, std::ranges::empty));
        for (const auto& [key, under] : filesUnder) {
            ++counts[key].holders;
            counts[key].withMore += under < worked ? 1 : 0;
        }
    }
    return counts;
}

} // namespace

std::vector<ClassTask> tasksIn(std::span<const Side> sides, std::size_t classSize) {
    if (std::ranges::all_of(sides.first(classSize), [](const Side& side) { return side.size() < 2; })) {
        return {};
    }
    std::vector<PathNames> names(sides.size());
    for (std::size_t submission = 0; submission < sides.size(); ++submission) {
        for (const MaskedFile& file : sides[submission]) {
            const bool isStarter = !file.masked.empty() && ownTokenCount({&file, 1}) < shortestWork;
            names[submission].push_back(isStarter ? std::vector<PathName>() : namesOn(file.file->path));
        }
    }
    const std::map<QString, NameCount> counts = countNames(std::span(names).first(classSize));
    const std::size_t fewestHolders = std::max<std::size_t>(2, classSize / 10);
    const auto namesATask = [&](const PathName& name) {
        const auto found = counts.find(name.key);
        return found != counts.end() && found->second.holders >= fewestHolders &&
               found->second.withMore * 2 >= found->second.holders;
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

} // namespace kindred
