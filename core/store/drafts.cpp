#include "store/drafts.h"

#include "base/error.h"
#include "store/phrase.h"
#include "store/sqlite/database.h"

#include <QDateTime>
#include <QDir>
#include <QUuid>

namespace kindred::store {

std::filesystem::path newDraftPath(const std::filesystem::path& folder, const char* ending) {
    return folder / (QUuid::createUuid().toString(QUuid::Id128).toStdString() + ending);
}

void makeDraftFolder(const std::filesystem::path& folder) {
    std::error_code ignored;
    if (std::filesystem::create_directories(folder, ignored)) {
        std::filesystem::permissions(folder, std::filesystem::perms::owner_all, ignored);
    }
}

std::vector<Draft> describedDrafts(const std::filesystem::path& folder, const char* ending,
                                   const std::function<bool(Draft&)>& describe) {
    std::vector<Draft> drafts;
    for (const QFileInfo& file : QDir(Words(folder)).entryInfoList({QString("*") + ending}, QDir::Files, QDir::Time)) {
        Draft draft{.path = file.filesystemFilePath(),
                    .changed = std::chrono::sys_seconds(std::chrono::seconds(file.lastModified().toSecsSinceEpoch()))};
        try {
            if (!blaming(draft.path, [&] { return describe(draft); })) {
                continue;
            }
        } catch (const Error&) {
            // Listed all the same: opening it tells the teacher what is wrong.
            draft.title = file.fileName().toStdString();
        }
        drafts.push_back(std::move(draft));
    }
    return drafts;
}

} // namespace kindred::store
