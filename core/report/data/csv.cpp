#include "report/data/csv.h"

#include "report/output/json_writer.h"

#include <algorithm>
#include <unordered_map>

namespace kindred {

namespace {

/// A chunk is about a megabyte, and a round has enough of them to keep the threads busy.
constexpr std::size_t rowsPerChunk = 16'384;
constexpr std::size_t chunksPerRound = 16;

class Rows {
public:
    Rows(const Listing& listing, const Control& control) : listing_(listing) {
        const std::vector<const Pair*> detailed = listing.detailedPairs();
        for (const Pair* pair : detailed) {
            alignments_[pair] = nullptr;
        }
        parallelFor(detailed.size(), control, Stage::Aligning, [&](Task task) {
            alignments_.at(detailed[task.index]) = alignmentOf(listing.analysis(), *detailed[task.index]);
        });
        for (const Submission& submission : listing.cohort().submissions) {
            ids_.push_back(csvField(submission.id));
            names_.push_back(csvField(submission.name));
        }
    }

    bool allAscii() const {
        return std::ranges::all_of(ids_, isAscii) && std::ranges::all_of(names_, isAscii) &&
               std::ranges::all_of(listing_.analysis().tasks, isAscii, &ClassTask::name) &&
               std::ranges::all_of(listing_.report().review.entries(),
                                   [](const auto& entry) { return isAscii(entry.second.note); });
    }

    void append(std::string& text, const Pair& pair) const {
        (text += ids_[pair.a.value]) += ',';
        (text += ids_[pair.b.value]) += ',';
        appendReal(text, pair.score);
        text += pair.flagged ? ",true," : ",false,";
        if (const auto found = alignments_.find(&pair); found != alignments_.end()) {
            const AlignmentPtr& alignment = found->second;
            appendReal(text, alignment->coverageA);
            text += ',';
            appendReal(text, alignment->coverageB);
            text += ',' + std::to_string(alignment->longestMatch) + ',';
        } else {
            text += ",,,";
        }
        (text += names_[pair.a.value]) += ',';
        (text += names_[pair.b.value]) += ',';
        if (const std::uint32_t group = listing_.groupOf(pair); group != 0) {
            text += std::to_string(group);
        }
        text += ',';
        const PairReview& review = listing_.reviewOf(pair);
        if (review.decision != Decision::Undecided) {
            text += keywordFor(review.decision);
        }
        text += ',';
        if (!review.note.empty()) {
            text += csvField(review.note);
        }
        (text += ',') += keywordFor(listing_.analysis().levelOf(pair));
        (text += ',') += pair.flagged ? csvField(flaggedTasksOf(pair)) : "";
        text += review.isAboutEarlierWork() ? ",earlier work" : ",";
        text += '\n';
    }

private:
    std::string flaggedTasksOf(const Pair& pair) const {
        std::string names;
        for (const TaskStanding& each : tasksOf(listing_.analysis(), pair)) {
            if (each.flagged) {
                names += (names.empty() ? "" : "; ") + listing_.analysis().tasks[each.task.value].name;
            }
        }
        return names;
    }

    const Listing& listing_;
    std::unordered_map<const Pair*, AlignmentPtr> alignments_;
    std::vector<std::string> ids_;
    std::vector<std::string> names_;
};

} // namespace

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
    const Rows rows(listing, control);
    beginCsv(output, rows.allAscii());
    output.write("a,b,score,flagged,coverage_a,coverage_b,longest_match,name_a,name_b,group,decision,note,level,"
                 "flagged_tasks,earlier\n");

    const std::vector<const Pair*>& pairs = listing.pairs();
    const Control silent{.stop = control.stop, .threads = control.threads};
    std::vector<std::string> chunks(chunksPerRound);
    for (std::size_t round = 0; round < pairs.size(); round += rowsPerChunk * chunksPerRound) {
        const std::size_t count = std::min(chunksPerRound, (pairs.size() - round + rowsPerChunk - 1) / rowsPerChunk);
        parallelFor(count, silent, Stage::Writing, [&](Task task) {
            // A local string keeps the threads off each other's cache lines.
            std::string text = std::move(chunks[task.index]);
            text.clear();
            const std::size_t first = round + task.index * rowsPerChunk;
            for (std::size_t row = first; row < std::min(pairs.size(), first + rowsPerChunk); ++row) {
                rows.append(text, *pairs[row]);
            }
            chunks[task.index] = std::move(text);
        });
        for (std::size_t chunk = 0; chunk < count; ++chunk) {
            output.write(chunks[chunk]);
        }
        if (control.progress) {
            control.progress({Stage::Writing, std::min(pairs.size(), round + count * rowsPerChunk), pairs.size()});
        }
    }
}

} // namespace kindred
