#include "app/exports.h"

#include "base/error.h"
#include "report/terminal.h"
#include "report/wording.h"

#include <algorithm>
#include <array>

namespace kindred {

namespace {

struct FormatOption {
    Format format;
    Option option;
};

constexpr std::array formatOptions{
    FormatOption{Format::Csv, {"csv", "FILE", "Write the pairs for a spreadsheet."}},
    FormatOption{Format::Json, {"json", "FILE", "Write the results, with each match, for other programs."}},
    FormatOption{Format::Html, {"html", "FILE", "Write one page, with the pairs side by side, that works offline."}},
};

bool sameFile(const std::filesystem::path& a, const std::filesystem::path& b) {
    std::error_code ignored;
    return !std::filesystem::is_other(a, ignored) &&
           (a.lexically_normal() == b.lexically_normal() || std::filesystem::equivalent(a, b, ignored));
}

} // namespace

std::vector<Option> Exports::options() {
    std::vector<Option> options{allPairsOption};
    for (const FormatOption& format : formatOptions) {
        options.push_back(format.option);
    }
    return options;
}

Exports::Exports(const Call& call) : call_(call) {
    std::vector<std::filesystem::path> taken = call.paths();
    for (const char* option : {"save", "library"}) {
        std::ranges::copy(call.paths(option), std::back_inserter(taken));
    }
    for (const auto& [format, option] : formatOptions) {
        const std::optional<std::filesystem::path> file = call.outputPath(option.name);
        if (!file) {
            continue;
        }
        if (std::ranges::any_of(taken, [&](const auto& other) { return sameFile(*file, other); })) {
            throw Error("--" + std::string(option.name) + " " + call.value(option.name) +
                        ": this call already uses that file for something else");
        }
        taken.push_back(*file);
        targets_.push_back({format, *file});
        table_ = table_ && *file != "-";
    }
    if (call.has(quietOption.name) && (!targets_.empty() || call.has("save"))) {
        table_ = false;
    }
}

bool Exports::onlyCsv() const {
    return !table_ && targets_.size() == 1 && has(Format::Csv);
}

bool Exports::has(Format format) const {
    return std::ranges::find(targets_, format, &Target::format) != targets_.end();
}

void Exports::write(const Report& report) const {
    for (const Target& target : targets_) {
        Control control = call_.control();
        if (target.file == "-") {
            call_.print(""); // Takes the progress line off the terminal.
            control.progress = {};
        }
        exportReport(report, target.format, target.file, control);
    }
    if (table_) {
        call_.print(summaryTable(report));
    }
    // The other formats say so themselves.
    if (has(Format::Csv) && report.focus.empty() && !call_.has(quietOption.name)) {
        if (const std::uint64_t count = pairsLeftOut(report); count > 0) {
            call_.warn("the CSV leaves out " + countWords(count, "lower pair", "lower pairs").toStdString() +
                       "; `check --all-pairs` lists them");
        }
    }
}

} // namespace kindred
