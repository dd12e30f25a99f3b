#include "ingest/tree/file_names.h"

#include "ingest/text/strings.h"

#include <algorithm>

namespace kindred::ingest {
namespace {

constexpr std::string_view archives = " zip 7z rar tar tgz tbz tbz2 txz tzst gz bz2 xz zst lz lz4 lzma jar ";
constexpr std::string_view documents = " doc docx docm odt fodt rtf pdf ";
constexpr std::string_view closedDocuments = " pages ppt pptx odp ";
constexpr std::string_view pictures = " png jpg jpeg gif bmp tif tiff webp heic ico svg psd ";
constexpr std::string_view compiled = " class o obj a lib so dll dylib exe out pyc pyo pdb elf wasm apk ";
constexpr std::string_view otherBinaries = " xls xlsx ods numbers mp3 mp4 wav ogg mov avi mkv webm ttf otf woff woff2"
                                           " db sqlite npy npz pkl mat h5 pt bin iso dmg kindred ";
constexpr std::string_view dataEndings =
    " md markdown rst tex csv tsv json xml yml yaml toml ini cfg conf properties lock log map dat in ans iml fxml"
    " csproj vcxproj filters user sln cbp layout depend pro cmake mk mod sum plist bat cmd url ctxt bluej sarif "
    "gradle ";
constexpr std::string_view dataNames = " makefile gnumakefile dockerfile cmakelists.txt requirements.txt gemfile ";
constexpr std::string_view papers = " readme license licence copying changelog notice authors ";

bool hasSourceEnding(std::string_view name) {
    return contains(name, ".") && (detectLanguage(name, {}) != nullptr || endingOf(name) == "ipynb");
}

std::string_view withoutEnding(std::string_view name) {
    const std::size_t dot = name.rfind('.');
    return dot == 0 ? name : name.substr(0, dot);
}

} // namespace

std::string endingOf(std::string_view name) {
    const std::size_t dot = name.rfind('.');
    return dot == std::string_view::npos ? std::string() : lowered(name.substr(dot + 1));
}

std::string_view trueName(std::string_view name) {
    // "Main.java (1)" and "Main.java." come from browsers and from typing.
    if (const std::size_t open = name.rfind('('); name.ends_with(')') && open != std::string_view::npos) {
        name = hasSourceEnding(trimmed(name.substr(0, open))) ? name.substr(0, open) : name;
    }
    name = name.substr(0, name.find_last_not_of(". ") + 1);
    while (isListed(endingOf(name), " txt text json ") && withoutEnding(name) != name) {
        const std::string_view shorter = withoutEnding(name);
        const std::string inner = endingOf(shorter);
        if (endingOf(name) == "json" ? inner != "ipynb" : inner != "txt" && !hasSourceEnding(shorter)) {
            break;
        }
        name = shorter;
    }
    return name;
}

FileType typeOf(std::string_view name) {
    name = trueName(name);
    const std::string ending = endingOf(name);
    if (ending == "ipynb" || ending == "mlx") {
        return FileType::Notebook;
    }
    if (hasSourceEnding(name)) {
        return FileType::Source;
    }
    if (isListed(ending, archives)) {
        return FileType::Archive;
    }
    if (isListed(ending, documents)) {
        return FileType::Document;
    }
    for (const std::string_view list : {closedDocuments, pictures, compiled, otherBinaries}) {
        if (isListed(ending, list)) {
            return FileType::Binary;
        }
    }
    const bool data = isListed(ending, dataEndings) || name.starts_with('.') || isListed(lowered(name), dataNames) ||
                      isListed(lowered(withoutEnding(name)), papers);
    return data ? FileType::Data : FileType::Unknown;
}

bool isProse(std::string_view name) {
    return isListed(endingOf(name), " md markdown rst tex ") && !isListed(lowered(withoutEnding(name)), papers);
}

bool isLiveScript(std::string_view name) {
    return endingOf(name) == "mlx";
}

bool isWebPage(std::string_view name) {
    return isListed(endingOf(name), " html htm xhtml ");
}

bool isBuildFile(std::string_view name) {
    return isListed(lowered(name), dataNames) || isListed(endingOf(name), " cmake mk pro gradle bat cmd ");
}

bool isCompressedFile(std::string_view name) {
    return isListed(endingOf(name), " gz bz2 xz zst lz lz4 lzma ") && endingOf(withoutEnding(name)) != "tar";
}

std::string_view stemOf(std::string_view name) {
    if (typeOf(name) == FileType::Unknown && endingOf(name) != "txt") {
        return name; // "ana.ruiz" has no ending.
    }
    const std::string_view stem = withoutEnding(trueName(name));
    const bool compressed = isCompressedFile(name) && typeOf(stem) != FileType::Unknown;
    return compressed || endingOf(stem) == "tar" ? withoutEnding(stem) : stem;
}

bool isLitter(std::string_view name) {
    if (name.starts_with('.')) {
        return startsWithAny(name, {"._", ".#", ".~lock", ".Trash"}) || endsWithAny(name, {".swp", ".swo"}) ||
               isListed(name, " .git .svn .hg .github .DS_Store .localized .directory .AppleDouble .Spotlight-V100"
                              " .fseventsd .idea .vscode .vs .settings .metadata .gradle .mvn .history .cache .venv"
                              " .tox .ipynb_checkpoints .pytest_cache .mypy_cache .ruff_cache .next .nuxt .angular"
                              " .dart_tool .stack-work .build .Rproj.user .ccls-cache .devcontainer .yarn ");
    }
    constexpr std::string_view firstLetters = "_nbsCDdTgmc$@Px"; // Spares most names the search below.
    return endsWithAny(name, {"~", ":Zone.Identifier", ".egg-info", ".xcodeproj", ".dSYM"}) || name.starts_with("~$") ||
           (name.starts_with('#') && name.ends_with('#')) ||
           (contains(firstLetters, name.substr(0, 1)) &&
            isListed(name, " __MACOSX __pycache__ node_modules bower_components site-packages CMakeFiles DerivedData"
                           " Thumbs.db desktop.ini Desktop.ini gradlew mvnw gradle-wrapper.jar dist-newstyle"
                           " $RECYCLE.BIN @eaDir PaxHeader xcuserdata "));
}

bool mayBeHiddenWork(std::string_view folder, std::string_view name) {
    // Tools put source files of their own into these.
    return typeOf(name) == FileType::Source && !isLitter(name) && !isListed(folder, " site-packages CMakeFiles ");
}

bool isForeignFolder(std::string_view name) {
    const std::string lower = lowered(name);
    return lower.starts_with("cmake-build-") || lower.ends_with(".jar") ||
           isListed(lower, " vendor third_party third-party thirdparty 3rdparty _deps pods generated generated-sources"
                           " venv htmlcov lcov-report javadoc ");
}

bool isOutputFolder(std::string_view name) {
    return isListed(lowered(name), " build _build target out obj dist env .env ");
}

bool marksToolFolder(std::string_view name) {
    return isListed(name, " pyvenv.cfg conda-meta doxygen.css allclasses-index.html allclasses-frame.html ");
}

bool isCoursePaper(std::string_view name) {
    if ((typeOf(name) == FileType::Data && !isProse(name)) ||
        isListed(endingOf(name), " xls xlsx ods numbers kindred ")) {
        return true;
    }
    const std::string stem = lowered(stemOf(name));
    const auto words = split(stem, " _-.0123456789");
    return !words.empty() && std::ranges::all_of(words, [](std::string_view word) {
        return isListed(word, " readme assignment instructions rubric grades grading marks marking notes spec handout"
                              " task sheet lab homework hw description report results feedback roster syllabus ");
    });
}

bool isRosterName(std::string_view name) {
    return isListed(endingOf(name), " csv tsv ") && contains(lowered(name), "roster");
}

bool isManifestName(std::string_view name) {
    return isListed(name, " submission_metadata.yml info.csv submissions.json teams.json ") || isRosterName(name) ||
           (endingOf(name) == "csv" && contains(lowered(name), "responses"));
}

std::string whyNotSource(std::string_view name) {
    const std::string ending = endingOf(name);
    if (ending == "pdf") {
        return tr("a PDF, not source code");
    }
    if (isListed(ending, documents) || isListed(ending, closedDocuments)) {
        return tr("a document, not source code");
    }
    if (typeOf(name) == FileType::Unknown) {
        return tr("not source code, unless a language is chosen");
    }
    return isListed(ending, compiled) ? tr("compiled, not source code") : tr("not source code");
}

} // namespace kindred::ingest
