#include "app/command.h"
#include "app/exports.h"
#include "app/reading.h"
#include "base/error.h"
#include "base/lists.h"
#include "ingest/files.h"
#include "report/search/search_results.h"
#include "store/case_file.h"
#include "store/library.h"

#include <algorithm>

namespace kindred {

namespace {

using Kind = SearchPattern::Kind;

/// Bit patterns are sought in a file's own bytes, and the others in its decoded text.
struct Queries {
    SearchQuery text;
    SearchQuery bits;
    bool hasSnippet = false;
    const Language* snippetLanguage = nullptr;
};

SearchEngine engineOf(const Call& call) {
    const QStringList names{"auto", "sbi", "sbi-packed", "dea", "mpm"}; // By SearchEngine.
    const qsizetype engine = call.has("engine") ? names.indexOf(QString::fromStdString(call.value("engine"))) : 0;
    if (engine < 0) {
        throw Error("--engine takes auto, sbi, sbi-packed, dea or mpm, not " + call.value("engine"));
    }
    return static_cast<SearchEngine>(engine);
}

FilePtr readQueryFile(const Call& call, const Call::Given& given) {
    const std::filesystem::path path = call.pathFrom(given.value);
    std::error_code ignored;
    if (!std::filesystem::is_directory(path, ignored)) {
        if (const FileSet set = readFiles({.paths = {path}}, FileContent::Text); set.files.size() == 1) {
            return set.files.front();
        }
    }
    throw Error("--" + given.option + " takes one file of text, which " + given.value + " is not");
}

Queries queriesOf(const Call& call) {
    const SearchEngine engine = engineOf(call);
    Queries queries{.text = {.engine = engine}, .bits = {.engine = engine}};
    std::size_t count = 0;
    for (const Call::Given& given : call.given()) {
        const std::string& option = given.option;
        std::vector<std::string> texts{given.value};
        if (option == "patterns") {
            texts = literalsIn(readQueryFile(call, given)->text);
        } else if (option == "snippet") {
            const FilePtr file = readQueryFile(call, given);
            texts = {file->text};
            queries.hasSnippet = true;
            queries.snippetLanguage = file->language != nullptr ? file->language : queries.snippetLanguage;
        } else if (option != "text" && option != "bits") {
            continue;
        }
        if (texts.empty() || texts.front().empty()) {
            throw Error("--" + option + (given.value.empty() ? "" : ' ' + given.value) + " is empty");
        }
        const Kind kind = option == "snippet" ? Kind::Snippet : option == "bits" ? Kind::Bits : Kind::Text;
        if (!canServe(engine, kind)) {
            throw Error("--engine " + call.value("engine") + " cannot search for --" + option + "; leave --engine out");
        }
        for (std::string& text : texts) {
            (kind == Kind::Bits ? queries.bits : queries.text)
                .patterns.push_back({PatternId(count++), kind, std::move(text)});
        }
    }
    if (count == 0) {
        throw Error("search needs --text, --patterns, --snippet or --bits");
    }
    return queries;
}

class Searcher {
public:
    explicit Searcher(const Call& call) : call_(call), queries_(queriesOf(call)), control_(call.control()) {}

    void searchPaths() {
        for (const std::filesystem::path& path : readRequestOf(call_).paths) {
            if (isLibraryFile(path)) {
                searchLibrary(path);
            } else if (isCaseFile(path)) {
                searchCase(path);
            } else {
                paths_.push_back(path);
            }
        }
        if (paths_.empty()) {
            return;
        }
        if (!queries_.text.patterns.empty()) {
            std::vector<FilePtr> files = read(queries_.hasSnippet ? FileContent::Tokens : FileContent::Text);
            if (queries_.hasSnippet) {
                lexUnknown(files);
            }
            searchFiles(files, mapped(files, &SourceFile::path), queries_.text);
        }
        if (!queries_.bits.patterns.empty()) {
            const std::vector<FilePtr> files = read(FileContent::Raw);
            searchFiles(files, mapped(files, &SourceFile::path), queries_.bits);
        }
        std::ranges::stable_sort(found_, {}, &SearchedFile::name);
    }

    void searchLibrary(const std::filesystem::path& library) {
        const auto before = std::ssize(found_);
        visitLibrary(library, [this](const std::vector<Submission>& entries) { searchStored(entries); }, control_);
        std::ranges::stable_sort(found_.begin() + before, found_.end(), {}, &SearchedFile::name);
    }

    void searchCase(const std::filesystem::path& path) {
        if (const Case stored = loadCase(path, control_); stored.analysis) {
            searchStored(stored.analysis->cohort->submissions);
        }
    }

    void searchStored(std::span<const Submission> submissions) {
        std::vector<FilePtr> files;
        std::vector<std::string> names;
        for (const Submission& entry : submissions) {
            for (const FilePtr& file : entry.files) {
                files.push_back(file);
                names.push_back(entry.id + '/' + file->path);
            }
        }
        searchFiles(files, names, queries_.text);
        searchFiles(files, names, queries_.bits);
    }

    Status report(const std::optional<std::filesystem::path>& json) const {
        if (!call_.isQuiet()) {
            warnOfFaults();
        }
        if (!hasSearched_) {
            const auto given =
                wordsOfEach(call_.words().empty() ? call_.values("library") : call_.words(), std::identity());
            throw Error(given.join(", ").toStdString() + ": there is no source code to search");
        }
        if (json) {
            Output output(*json);
            writeSearchJson(found_, skipped_, output, control_);
        }
        if (!json || (*json != "-" && !call_.isQuiet())) {
            for (const SearchedFile& searched : found_) {
                call_.print(searchLines(searched));
            }
        }
        return found_.empty() ? Status::Failed : Status::Done;
    }

private:
    std::vector<FilePtr> read(FileContent content) {
        const ReadRequest request = readRequestOf(call_);
        FileSet set = readFiles({paths_, request.language, request.encoding, request.exclude}, content, control_);
        appendAll(skipped_, set.skipped);
        return std::move(set.files);
    }

    /// A file that was named as a PATH, but whose name tells no language, is taken to be in the snippet's.
    void lexUnknown(std::span<FilePtr> files) {
        for (FilePtr& file : files) {
            if (file->language == nullptr && queries_.snippetLanguage != nullptr) {
                file = makeSourceFile(file->path, file->text, *queries_.snippetLanguage);
            } else if (file->language == nullptr) {
                skipped_.push_back({file->path, "no snippet can be sought in it until --language names its language"});
            }
        }
    }

    void searchFiles(std::span<const FilePtr> files, std::span<const std::string> names, const SearchQuery& query) {
        std::vector<FileHits> hits = search(files, query, control_);
        hasSearched_ = hasSearched_ || !files.empty();
        for (std::size_t index = 0; index < files.size(); ++index) {
            if (!hits[index].empty()) {
                found_.push_back({names[index], files[index], std::move(hits[index]), &query == &queries_.bits});
            }
        }
    }

    void warnOfFaults() const {
        for (const Notice& notice : skipped_) {
            if (notice.kind == Notice::Kind::Fault) {
                call_.warn("left out " + notice.path + ": " + notice.reason);
            }
        }
    }

    const Call& call_;
    Queries queries_;
    Control control_;
    std::vector<std::filesystem::path> paths_; ///< Those that are no saved case or library.
    std::vector<SearchedFile> found_;
    std::vector<Notice> skipped_;
    bool hasSearched_ = false;
};

Status runSearch(const Call& call) {
    if (call.words().empty() && !call.has("library")) {
        throw Error("search needs a PATH to search in, or --library");
    }
    const std::optional<std::filesystem::path> json = call.outputPath("json");
    if (json) {
        refuseIfTaken(call, "json", *json, call.pathsWith({"snippet", "patterns", "library"}));
    }
    Searcher searcher(call);
    if (!call.words().empty()) {
        searcher.searchPaths();
    }
    for (const std::filesystem::path& library : call.paths("library")) {
        searcher.searchLibrary(library);
    }
    return searcher.report(json);
}

} // namespace

Command searchCommand() {
    return {"search",
            "PATH...",
            "Find exact text, or a snippet of code under any renaming.",
            "PATH is a folder, an archive, a saved case, a library, or a file of any type. The\n"
            "four kinds of pattern may be repeated and mixed; they are numbered from 0 in the\n"
            "order given. The exit status is 1 if nothing is found.\n\n"
            "Examples:\n"
            "  kindred search lab3.zip --text 'seperately'\n"
            "  kindred search lab3/ --snippet found-online.java --library past.library\n",
            {
                {"text", "STRING", "Find these exact bytes."},
                {"patterns", "FILE", "Find each line of FILE exactly. Blank lines are passed over."},
                {"snippet", "FILE",
                 "Find this code under any consistent renaming, whatever its layout, comments and literals."},
                {"bits", "0110...", "Find these bits, wherever in a byte they start, in files of every type."},
                {"library", "FILE", "Search this library of earlier work too."},
                {"engine", "NAME", "auto, sbi, sbi-packed, dea or mpm. auto takes the fastest."},
                {"json", "FILE", "Write every hit as JSON; - is standard output."},
                languageOption,
                encodingOption,
                excludeOption,
                threadsOption,
                quietOption,
            },
            runSearch};
}

} // namespace kindred
