#include "app/command.h"
#include "base/disk.h"
#include "base/error.h"
#include "course/forgetting.h"
#include "report/render/text.h"

namespace kindred {

namespace {

Status forget(const Call& call) {
    const std::vector<std::string>& words = call.words();
    if (words.size() < 2) {
        throw Error("forget needs a case, course or library, and the id or name of each STUDENT to remove from it");
    }
    const Forgotten forgotten = forgetStudents(call.paths().front(), {words.begin() + 1, words.end()}, call.control());
    std::string text;
    for (const Forgotten::FromFile& each : forgotten.files) {
        const std::string file = utf8Of(each.file.filename());
        if (each.deleted) {
            call.warn("deleted " + file + ", in which nobody was left to compare");
        }
        for (const std::string& id : each.ids) {
            text += printable(std::string("Removed ").append(id).append(" from ").append(file)) + '\n';
        }
    }
    for (const std::filesystem::path& file : forgotten.cases) {
        call.warn("the course reads the case " + utf8Of(file) + ", which has not been changed; run forget on it too");
    }
    call.print(call.isQuiet() ? "" : text);
    return Status::Done;
}

} // namespace

Command forgetCommand() {
    return {"forget",
            "FILE STUDENT...",
            "Remove a student from a case, course or library.",
            "STUDENT is an id or a name. Their work, name and reviews also go from the copies\n"
            "that were kept beside FILE, so it cannot be undone. The rest of the class is\n"
            "compared again, and keeps its decisions. Downloads, reports and classmates'\n"
            "files stay as they are.\n\n"
            "Example:\n"
            "  kindred forget lab3.kindred 'Ana Ruiz'\n",
            {threadsOption, quietOption},
            forget};
}

} // namespace kindred
