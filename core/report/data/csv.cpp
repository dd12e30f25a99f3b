#include "report/data/csv.h"

#include "base/lists.h"
#include "report/content/wording.h"
#include "report/output/json_value.h"

#include <algorithm>

namespace kindred {

namespace {

std::string csvField(std::string_view original) {
    // A terminal would obey control characters, and a pipe or a file may end in one too.
    std::string text;
    for (std::size_t at = 0; at < original.size(); ++at) {
        const auto byte = static_cast<unsigned char>(original[at]);
        const bool twoBytes =
            byte == 0xC2 && at + 1 < original.size() && static_cast<unsigned char>(original[at + 1]) < 0xA0;
        const bool control = twoBytes || byte == 0x7F || (byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r');
        text += control ? std::string_view("\xEF\xBF\xBD") : original.substr(at, 1);
        at += twoBytes ? 1 : 0;
    }
    // A spreadsheet would run a cell that starts like a formula.
    const bool formula = text.substr(0, 1).find_first_of("=+-@\t\r") == 0;
    if (!formula && text.find_first_of(",;\t\"\r\n") == std::string_view::npos) {
        return text;
    }
    std::string field = formula ? "\"'" : "\"";
    for (const char letter : text) {
        field.append(letter == '"' ? 2 : 1, letter);
    }
    return field + '"';
}

std::string flaggedTasksField(const Analysis& analysis, const Pair& pair) {
    std::string names;
    for (const TaskStanding& each : flaggedTasksOf(analysis, pair)) {
        names += (names.empty() ? "" : "; ") + analysis.tasks[each.task.value].name;
    }
    return csvField(names);
}

} // namespace

std::string csvFields(std::initializer_list<std::string_view> texts) {
    std::string line;
    for (const std::string_view text : texts) {
        (line += csvField(text)) += ',';
    }
    line.pop_back();
    return line;
}

bool isAscii(std::string_view text) {
    return std::ranges::all_of(text, [](char letter) { return static_cast<unsigned char>(letter) < 0x80; });
}

void beginCsv(Output& output, bool allAscii) {
    // Excel reads UTF-8 only after a byte-order mark, which would trip up the next program in a pipe.
    if (!output.isStandardOutput() && !allAscii) {
        output.write("\xEF\xBB\xBF");
    }
}

void writeCsv(const Listing& listing, Output& output, const Control& control) {
    const Analysis& analysis = listing.analysis();
    const auto ids = mapped(listing.cohort().submissions, [](const Submission& one) { return csvField(one.id); });
    const auto names = mapped(listing.cohort().submissions, [](const Submission& one) { return csvField(one.name); });
    listing.align(listing.detailedPairs(), control);
    beginCsv(output, std::ranges::all_of(ids, isAscii) && std::ranges::all_of(names, isAscii) &&
                         std::ranges::all_of(analysis.tasks, isAscii, &ClassTask::name) &&
                         std::ranges::all_of(listing.report().review.entries(),
                                             [](const auto& entry) { return isAscii(entry.second.note); }));
    output.write("a,b,score,flagged,coverage_a,coverage_b,longest_match,name_a,name_b,group,decision,note,level,"
                 "flagged_tasks,earlier\n");
    constexpr std::size_t rowsPerChunk = 4096;
    writeInOrder(output, listing.pairs().size(), rowsPerChunk, control, [&](std::string& text, std::size_t row) {
        const auto add = [&text](const auto&... fields) { (((text += fields) += ','), ...); };
        const Pair& pair = *listing.pairs()[row];
        const PairReview& review = listing.reviewOf(pair);
        const std::uint32_t group = listing.groupOf(pair);
        add(ids[pair.a.value], ids[pair.b.value], realText(pair.score), pair.flagged ? "true" : "false");
        if (listing.detailed(pair)) {
            const Alignment& alignment = *listing.alignmentOf(pair);
            add(realText(alignment.coverageA), realText(alignment.coverageB), std::to_string(alignment.longestMatch));
        } else {
            text += ",,,";
        }
        add(names[pair.a.value], names[pair.b.value], group == 0 ? "" : std::to_string(group),
            keywordFor(review.decision), review.note.empty() ? "" : csvField(review.note),
            keywordFor(analysis.levelOf(pair)), pair.flagged ? flaggedTasksField(analysis, pair) : "");
        text += review.isAboutEarlierWork() ? "earlier work\n" : "\n";
    });
}

} // namespace kindred
