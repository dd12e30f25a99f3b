#include "app/checking.h"
#include "app/command.h"
#include "app/reading.h"
#include "base/error.h"
#include "base/lists.h"
#include "report/content/wording.h"
#include "report/render/text.h"
#include "store/files.h"
#include "store/library.h"

#include <algorithm>
#include <set>

namespace kindred {

namespace {

constexpr std::size_t firstPath = 2; ///< After the action and the library.

std::string submissionWords(std::size_t count) {
    return countWords(count, "submission", "submissions").toStdString();
}

std::string fullIdOf(const LibraryEntry& entry) {
    return entry.label + '/' + entry.id;
}

/// With the folder above, as last year's "lab3" is not this year's.
std::string labelFor(const std::filesystem::path& path) {
    std::filesystem::path full = absolutePath(path).lexically_normal();
    full = full.has_filename() ? full : full.parent_path();
    return utf8Of(full.parent_path().filename() / full.filename());
}

Cohort read(const Call& call, std::vector<std::filesystem::path> paths) {
    ReadRequest request = readRequestOf(call);
    request.paths = std::move(paths);
    request.references = referencesAt(call.paths(referenceOption.name));
    request.hashFiles = true;
    return readCohort(request, call.control());
}

/// Those with the call's label, or all if it gives none.
std::vector<LibraryEntry> entriesOf(const Call& call) {
    std::vector<LibraryEntry> entries = listLibrary(call.paths()[1]);
    if (call.has("label")) {
        const std::string label = call.value("label");
        std::erase_if(entries, [&](const LibraryEntry& entry) { return entry.label != label; });
        if (entries.empty()) {
            throw Error(call.words()[1] + ": nothing in it has the label '" + label + "'");
        }
    }
    return entries;
}

void addWork(const Call& call) {
    const std::vector<std::filesystem::path> paths = call.paths();
    if (paths.size() <= firstPath && !call.has(referenceOption.name)) {
        throw Error("library add needs a PATH or --reference: the work to add");
    }
    const std::filesystem::path first =
        paths.size() > firstPath ? paths[firstPath] : call.paths(referenceOption.name).front();
    const std::filesystem::path& library = paths[1];
    const std::size_t before = store::isFree(library) ? 0 : librarySize(library);
    const Cohort cohort = read(call, {paths.begin() + firstPath, paths.end()});
    warnOfNotices(call, cohort);
    if (cohort.submissions.empty()) {
        throw Error(utf8Of(first) + ": it holds no source code that could be read");
    }
    const std::string label = call.value("label").empty() ? labelFor(first) : call.value("label");
    addToLibrary(library, label, cohort.submissions, call.control());
    if (!call.isQuiet()) {
        const std::size_t replaced = before + cohort.submissions.size() - librarySize(library);
        call.print(
            printable("Added " + submissionWords(cohort.submissions.size()) + " as '" + label + "'" +
                      (replaced > 0 ? ", in place of " + std::to_string(replaced) + " with the same ids." : ".")) +
            '\n');
    }
}

void listWork(const Call& call) {
    if (call.words().size() > firstPath) {
        throw Error("library list takes no PATH, but was given " + call.words()[firstPath]);
    }
    doc::Table table;
    for (const LibraryEntry& entry : entriesOf(call)) {
        table.add({{"Label", 1, {entry.label}},
                   {"Id", 1, {entry.id}},
                   {"Name", 1, {entry.name}},
                   {"Files", 1, {std::to_string(entry.files)}, ColumnKind::Figure},
                   {"Tokens", 1, {std::to_string(entry.tokens)}, ColumnKind::Figure}});
    }
    call.print((table.lines.empty() ? "" : textOf(table) + '\n') + submissionWords(table.lines.size()) + '\n');
}

/// As "label/id", the entries that were added from the path. An id alone may be another year's "student1".
std::set<std::string> entriesFrom(const Call& call, const std::filesystem::path& path) {
    std::set<std::string> ids{utf8Of(path.filename())};
    std::set<std::string> hashes;
    for (const Submission& submission : read(call, {path}).submissions) {
        ids.insert(submission.id);
        std::ranges::transform(submission.files, std::inserter(hashes, hashes.end()), &SourceFile::sha256);
    }
    const auto isThere = [&](const FilePtr& file) { return hashes.contains(file->sha256); };
    std::set<std::string> unchanged;
    const auto noteUnchanged = [&](const std::vector<Submission>& entries) {
        for (const Submission& entry : entries) {
            if (std::ranges::all_of(entry.files, isThere)) {
                unchanged.insert(entry.id);
            }
        }
    };
    visitLibrary(call.paths()[1], noteUnchanged, call.control());
    std::set<std::string> added;
    for (const LibraryEntry& entry : entriesOf(call)) {
        if (ids.contains(entry.id) && unchanged.contains(fullIdOf(entry))) {
            added.insert(fullIdOf(entry));
        }
    }
    return added;
}

/// By id, "label/id" or name; else by label; else by the path that they were added from.
std::vector<LibraryEntry> entriesMeant(const Call& call, const std::vector<LibraryEntry>& all,
                                       const std::string& word) {
    std::vector<LibraryEntry> meant;
    const auto take = [&](const std::function<bool(const LibraryEntry&)>& fits) {
        if (meant.empty()) {
            std::ranges::copy_if(all, std::back_inserter(meant), fits);
        }
    };
    take([&](const LibraryEntry& entry) { return entry.id == word || fullIdOf(entry) == word; });
    take([&](const LibraryEntry& entry) { return entry.name == word; });
    const std::filesystem::path path = call.pathFrom(word);
    take(
        [&, label = labelFor(path)](const LibraryEntry& entry) { return entry.label == word || entry.label == label; });
    std::error_code ignored;
    if (meant.empty() && std::filesystem::exists(path, ignored)) {
        const std::set<std::string> added = entriesFrom(call, path);
        take([&](const LibraryEntry& entry) { return added.contains(fullIdOf(entry)); });
    }
    if (meant.empty()) {
        throw Error(call.words()[1] + ": it has no entry '" + word + "'. See `kindred library list`.");
    }
    if (meant.front().label != meant.back().label) {
        throw Error("'" + word + "' is under both '" + meant.front().label + "' and '" + meant.back().label +
                    "'; choose with --label");
    }
    return meant;
}

void removeWork(const Call& call) {
    if (call.words().size() == firstPath && !call.has("label")) {
        throw Error("library remove needs --label, or the ids of the entries to remove");
    }
    const std::vector<LibraryEntry> all = entriesOf(call);
    std::vector<LibraryEntry> unwanted = call.words().size() == firstPath ? all : std::vector<LibraryEntry>();
    for (std::size_t word = firstPath; word < call.words().size(); ++word) {
        appendAll(unwanted, entriesMeant(call, all, call.words()[word]));
    }
    const std::filesystem::path library = call.paths()[1];
    const std::size_t before = librarySize(library);
    removeFromLibrary(library, unwanted, call.control());
    if (!call.isQuiet()) {
        call.print("Removed " + submissionWords(before - librarySize(library)) + ".\n");
    }
}

Status library(const Call& call) {
    const std::string action = call.words().empty() ? "" : call.words().front();
    if (action != "add" && action != "list" && action != "remove") {
        throw Error("library needs add, list or remove" + (action.empty() ? "" : ", not '" + action + "'") +
                    ". See --help.");
    }
    if (call.words().size() < firstPath) {
        throw Error("library " + action + " needs the library's FILE");
    }
    (action == "add" ? addWork : action == "list" ? listWork : removeWork)(call);
    return Status::Done;
}

} // namespace

Command libraryCommand() {
    constexpr Option label{"label", "NAME", "The label to add under, or the only one to list or remove from."};
    return {"library",
            "add|list|remove FILE [PATH...]",
            "Keep earlier years and known solutions, for `check --library`.",
            "add reads each PATH as `check` does, and makes FILE if there is none. remove\n"
            "takes ids or names as `list` shows them, or a PATH that was added, or --label\n"
            "alone for all that have it.\n\n"
            "Examples:\n"
            "  kindred library add past.library lab3-2025.zip --label 2025\n"
            "  kindred library remove past.library --label 2019\n",
            joined({{label, referenceOption}, readingOptions, {threadsOption, quietOption}}),
            library};
}

} // namespace kindred
