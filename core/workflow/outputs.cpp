#include "workflow/outputs.h"

#include "base/lists.h"
#include "store/files.h"
#include "store/phrase.h"

#include <QRegularExpression>

#include <fstream>

namespace kindred {
namespace {

/// By how each format begins.
bool isOwnReport(const std::filesystem::path& file) {
    std::string start(2048, '\0');
    std::ifstream(file, std::ios::binary).read(start.data(), static_cast<std::streamsize>(start.size()));
    std::erase(start, '\0'); // A PDF names its maker in UTF-16.
    static const QRegularExpression marks(R"(^(\xEF\xBB\xBF)?(a,b,score,flagged,|id,name,level,partners,))"
                                          R"re(|^\{\s*"format": ?\d+,\s*"(version|hits)")re"
                                          R"(|"driver": ?\{\s*"name": ?"Kindred")"
                                          R"(|<meta name="generator" content="Kindred )"
                                          R"(|/Creator \((\xFE\xFF)?Kindred )");
    return marks.match(QString::fromLatin1(start.c_str())).hasMatch();
}

bool liesWithin(const std::filesystem::path& file, const std::filesystem::path& folder) {
    for (std::filesystem::path above = store::linkTarget(file); above.has_relative_path();) {
        above = above.parent_path();
        if (store::isSameFile(above, folder)) {
            return true;
        }
    }
    return false;
}

} // namespace

std::vector<std::filesystem::path> inputsOf(const Origin& origin) {
    const ReadRequest& request = origin.request;
    std::vector<std::filesystem::path> inputs = origin.libraries();
    for (const auto* paths : {&request.paths, &request.starter, &request.prior, &origin.late}) {
        appendAll(inputs, *paths);
    }
    appendAll(inputs, mapped(request.references, &ReferenceSource::path));
    inputs.push_back(request.corrections.roster);
    return inputs;
}

void refuseToReplaceInput(const std::filesystem::path& output, std::span<const std::filesystem::path> inputs) {
    std::error_code ignored;
    if (std::filesystem::is_directory(output, ignored)) {
        for (const FolderEntry& entry : listFolder(output, ignored)) {
            if (entry.type == std::filesystem::file_type::regular && entry.name.ends_with(".pdf")) {
                refuseToReplaceInput(output / std::filesystem::path(entry.location).filename(), inputs);
            }
        }
        return;
    }
    if (output == "-" || !std::filesystem::is_regular_file(output, ignored)) {
        return;
    }
    for (const std::filesystem::path& input : inputs) {
        if (store::isSameFile(output, input)) {
            store::refuse(output, phrase("is one of the inputs, which the export would destroy. Choose another name."));
        }
        if (liesWithin(output, input) && !store::isFree(output) && !isOwnReport(output)) {
            store::refuse(output, phrase("is among the files in %1, and the export could destroy it. Write "
                                         "somewhere else.",
                                         input));
        }
    }
}

} // namespace kindred
