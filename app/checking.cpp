#include "app/checking.h"

#include "app/exports.h"
#include "app/reading.h"
#include "base/disk.h"
#include "store/library.h"

#include <algorithm>
#include <limits>

namespace kindred {

std::vector<Option> checkingOptions() {
    return joined({{{"starter", "PATH", "Code that was handed out, and never counts. May be repeated."},
                    {"prior", "PATH", "Earlier work, compared with the class but not with itself. May be repeated."},
                    referenceOption,
                    {"library", "FILE", "Compare with the prior work in this library too. May be repeated."}},
                   readingOptions,
                   {Option{"min-tokens", "N", "The shortest match to show. A line has about 8 tokens."}}});
}

Origin originOf(const Call& call) {
    Origin origin{readRequestOf(call)};
    origin.request.starter = call.paths("starter");
    origin.request.prior = call.paths("prior");
    origin.request.references = referencesAt(call.paths(referenceOption.name));
    const std::vector<std::filesystem::path> paths = call.pathsWith({"prior", referenceOption.name});
    if (const auto library = std::ranges::find_if(paths, isLibraryFile); library != paths.end()) {
        throw Error(utf8Of(*library) + ": this is a library; give it with --library");
    }
    for (const std::filesystem::path& library : call.paths("library")) {
        origin.addLibrary(library);
    }
    return origin;
}

Settings settingsOf(const Call& call, Settings settings) {
    settings.minTokens = call.integer("min-tokens", 1, 1'000'000).value_or(settings.minTokens);
    for (const Call::Given& given : call.given()) {
        if (given.option == setAsideOption.name || given.option == countsOption.name) {
            settings.sourceAnswers.push_back(
                {given.value, given.option == countsOption.name ? SourceStatus::Counts : SourceStatus::SetAside});
        }
    }
    if (call.has(allPairsOption.name)) {
        settings.keptPairs = std::numeric_limits<std::size_t>::max();
    }
    return settings;
}

std::optional<std::filesystem::path> savePathOf(const Call& call) {
    std::optional<std::filesystem::path> file = call.outputPath("save");
    if (file == "-") {
        throw Error("--save needs the name of a file: it cannot go to standard output");
    }
    return file;
}

} // namespace kindred
