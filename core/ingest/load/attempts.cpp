#include "ingest/load/attempts.h"

#include "base/lists.h"
#include "ingest/text/strings.h"

#include <algorithm>
#include <map>
#include <ranges>
#include <unordered_map>
#include <unordered_set>

namespace kindred::ingest {
namespace {

struct Delivery {
    std::size_t attempt = 1; ///< From 1. One attempt may arrive in several deliveries.
    std::vector<FilePtr> files;
};

std::string inFolder(const std::string& path, const std::string& task, const std::string& folder) {
    return joinPath(joinPath(task, folder),
                    std::string_view(path).substr(task.empty() ? 0 : std::min(task.size() + 1, path.size())));
}

/// Finds the file that took an earlier one's place under another name, as "rain_v2.py" does, by the lines that they
/// share.
class Successors {
public:
    void add(const SourceFile& version, std::size_t attempt, const SourceFile& latest) {
        earliest_[&latest] = attempt;
        for (const std::string_view line : linesOf(version)) {
            byLine_.try_emplace(line, &latest);
        }
    }

    const SourceFile* of(const SourceFile& file, std::size_t attempt) const {
        constexpr std::size_t fewestLines = 5; // Fewer may be all that a template has.
        const std::set<std::string_view> lines = linesOf(file);
        std::map<const SourceFile*, std::size_t> shared;
        for (const std::string_view line : lines) {
            const auto found = byLine_.find(line);
            const std::size_t count = found != byLine_.end() ? ++shared[found->second] : 0;
            if (count >= fewestLines && count * 3 >= lines.size() * 2) {
                return earliest_.at(found->second) > attempt && found->second->language == file.language ? found->second
                                                                                                         : nullptr;
            }
        }
        return nullptr;
    }

private:
    static std::set<std::string_view> linesOf(const SourceFile& file) {
        constexpr std::size_t shortest = 10; // Any file has "else {" and "return 0;".
        std::set<std::string_view> lines;
        for (const std::string_view line : split(file.text, "\r\n")) {
            if (trimmed(line).size() >= shortest) {
                lines.insert(trimmed(line));
            }
        }
        return lines;
    }

    std::unordered_map<std::string_view, const SourceFile*> byLine_;
    std::map<const SourceFile*, std::size_t> earliest_;
};

/// Takes one task's deliveries, the latest first.
class AttemptMerger {
public:
    AttemptMerger(const std::vector<Delivery>& deliveries, const std::string& task)
        : task_(task), first_(deliveries.front().attempt), last_(deliveries.back().attempt) {
        for (const Delivery& delivery : deliveries) {
            for (const FilePtr& file : delivery.files) {
                attemptsWithName_[baseName(file->path)].insert(delivery.attempt);
            }
        }
        for (const Delivery& delivery : std::views::reverse(deliveries)) {
            for (const FilePtr& file : delivery.files) {
                add(file, delivery.attempt);
            }
            for (const FilePtr& file : delivery.files) {
                texts_.insert(file->text);
            }
        }
    }

    std::vector<FilePtr> take() { return std::move(files_); }

private:
    void add(const FilePtr& file, std::size_t attempt) {
        const bool sameName = paths_.contains(file->path) ||
                              (*attemptsWithName_[baseName(file->path)].rbegin() > attempt && !file->superseded);
        if ((sameName || attempt < last_) && texts_.contains(file->text)) {
            return;
        }
        const SourceFile* successor =
            sameName || file->superseded || attempt == last_ ? nullptr : successors_.of(*file, attempt);
        if (successor != nullptr && attemptsWithName_[baseName(successor->path)].contains(attempt)) {
            successor = nullptr; // The two were handed in side by side.
        }
        if (attempt > first_ && !sameName) {
            successors_.add(*file, attempt, successor != nullptr ? *successor : *file);
        }
        const bool replaced = sameName || successor != nullptr;
        std::string path = file->path;
        for (std::size_t number = attempt; replaced && (path == file->path || paths_.contains(path));) {
            path = inFolder(successor != nullptr ? successor->path : file->path, task_,
                            "attempt " + std::to_string(number++));
        }
        paths_.insert(path);
        files_.push_back(replaced ? withPath(file, path, true) : file);
    }

    const std::string& task_;
    std::size_t first_;
    std::size_t last_;
    std::map<std::string_view, std::set<std::size_t>> attemptsWithName_;
    std::set<std::string> paths_;
    std::unordered_set<std::string_view> texts_;
    Successors successors_;
    std::vector<FilePtr> files_;
};

} // namespace

FilePtr withPath(const FilePtr& file, std::string path, bool superseded) {
    auto copy = std::make_shared<SourceFile>(*file);
    copy->path = std::move(path);
    copy->superseded = superseded;
    return copy;
}

std::vector<FilePtr> combineParts(const std::vector<Part>& parts, std::vector<std::vector<FilePtr>> files) {
    if (parts.size() == 1) {
        return std::move(files.front());
    }
    const auto order =
        sortedBy(positionsIn(parts), [&](std::size_t at) -> const Attempt& { return parts[at].attempt; });
    struct History {
        std::vector<Delivery> deliveries;
        const Attempt* latest = nullptr;
    };
    std::map<std::pair<std::string, std::string>, History> histories; // By task and member.
    for (const std::size_t at : order) {
        if (!files[at].empty()) {
            auto& [deliveries, latest] = histories[{parts[at].task, parts[at].member}];
            const std::size_t attempt =
                latest == nullptr ? 1 : deliveries.back().attempt + (*latest != parts[at].attempt ? 1 : 0);
            deliveries.push_back({attempt, std::move(files[at])});
            latest = &parts[at].attempt;
        }
    }
    std::vector<FilePtr> all;
    std::set<std::string> paths;
    std::map<std::pair<std::string_view, std::string_view>, std::string_view> firstMember; // By task and text.
    for (const auto& [whose, history] : histories) {
        const auto& [task, member] = whose;
        for (const FilePtr& file : AttemptMerger(history.deliveries, task).take()) {
            // Each member of a team may hand in the same work.
            if (const auto same = firstMember.find({task, file->text});
                same != firstMember.end() && same->second != member) {
                continue;
            }
            std::string path = file->path;
            while (!paths.insert(path).second) {
                path = inFolder(path, task, member.empty() ? "again" : member);
            }
            all.push_back(path == file->path ? file : withPath(file, path, file->superseded));
            firstMember.try_emplace({task, all.back()->text}, member);
        }
    }
    return all;
}

std::vector<FilePtr> withFurtherAttempt(const std::vector<FilePtr>& known, const std::vector<FilePtr>& late,
                                        const std::set<std::string>& tasks) {
    std::map<std::string, std::vector<Delivery>> byTask;
    for (const std::vector<FilePtr>* files : {&known, &late}) {
        for (const FilePtr& file : *files) {
            const auto task = std::ranges::find_if(
                tasks, [&](const std::string& name) { return file->path.starts_with(name + '/'); });
            std::vector<Delivery>& deliveries =
                byTask.try_emplace(task != tasks.end() ? *task : "", std::vector<Delivery>{{1}, {2}}).first->second;
            deliveries[files == &known ? 0 : 1].files.push_back(file);
        }
    }
    std::vector<FilePtr> all;
    for (const auto& [task, deliveries] : byTask) {
        std::ranges::move(AttemptMerger(deliveries, task).take(), std::back_inserter(all));
    }
    return all;
}

} // namespace kindred::ingest
