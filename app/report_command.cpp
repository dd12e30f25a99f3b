#include "app/command.h"
#include "app/exports.h"
#include "base/error.h"
#include "workflow/opening.h"

namespace kindred {

namespace {

Status report(const Call& call) {
    if (call.words().size() != 1) {
        throw Error("report needs one CASE.kindred, as `check --save` or the window writes it");
    }
    const Exports exports(call);
    const Case saved = loadCheckedCase(call.paths().front(), call.control());
    exports.spare(saved.origin);
    exports.write(exports.reportOn(saved.analysis, saved.review));
    return Status::Done;
}

} // namespace

Command reportCommand() {
    const std::vector<Option> own{
        {"pair", "A B", "Give the evidence on these two students, by id or name, flagged or not."},
        {"group", "STUDENT", "Give the evidence on the group that this student is in."},
        {"nearest", "", "With --pair, show how the nearest unrelated student wrote the same passage."},
        {"confirmed", "FOLDER", "Write one PDF for each confirmed pair or group."},
        outcomesOption,
    };
    return {"report",
            "CASE.kindred",
            "Export a saved case with its decisions, or the evidence on a pair.",
            "The original folder is not needed. A FILE of - is standard output.\n\n"
            "Examples:\n"
            "  kindred report lab3.kindred --csv decisions.csv\n"
            "  kindred report lab3.kindred --dossiers hearings/\n"
            "  kindred report lab3.kindred --pair ana ben --anonymise-but ana --pdf ana.pdf\n",
            joined({own, hearingOptions, Exports::options(), {threadsOption, quietOption}}),
            report};
}

} // namespace kindred
