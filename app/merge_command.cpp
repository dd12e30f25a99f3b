#include "app/checking.h"
#include "app/command.h"
#include "base/error.h"
#include "report/content/wording.h"
#include "report/render/text.h"
#include "workflow/merging.h"

namespace kindred {

namespace {

Status merge(const Call& call) {
    const std::optional<std::filesystem::path> target = savePathOf(call);
    if (call.words().size() < 2 || !target) {
        throw Error("merge needs two CASEs or more, and --save FILE");
    }
    const MergedReview merged = mergeCases(call.paths(), *target, call.control());
    for (const std::string& warning : merged.warnings) {
        call.warn(warning);
    }
    if (call.isQuiet()) {
        return Status::Done;
    }
    std::string text =
        "Merged the reviews of " + countWords(merged.review.entries().size(), "pair", "pairs").toStdString() + ".\n";
    for (const PairKey& pair : merged.disputedPairs) {
        text += printable("To discuss, as the markers disagree: " + pair.a + " and " + pair.b) + '\n';
    }
    for (const std::string& id : merged.disputedOutcomes) {
        text += printable("The markers gave different outcomes, and each is kept: " + id) + '\n';
    }
    call.print(text);
    return Status::Done;
}

} // namespace

Command mergeCommand() {
    return {"merge",
            "CASE CASE... --save FILE",
            "Join the reviews that several markers made in copies of one case.",
            "Where they disagree, the pair becomes `discuss`, and keeps both notes.\n\n"
            "Example:\n"
            "  kindred merge lab3.kindred lab3-sam.kindred --save lab3.kindred\n",
            {{"save", "FILE", "Save the merged case here. It may be one of the copies."}, threadsOption, quietOption},
            merge};
}

} // namespace kindred
