#include "report/clones/clone_report.h"

#include "report/clones/clone_words.h"
#include "report/clones/formats.h"
#include "report/content/wording.h"
#include "report/terminal/terminal.h"

#include <algorithm>
#include <numeric>

namespace kindred {
namespace {

constexpr std::size_t mostClasses = 50;
constexpr std::size_t mostPlaces = 12;
constexpr std::size_t mostFiles = 10;

std::string andMore(std::size_t count, const char* one, const char* many) {
    return "and " + countWords(count, one, many).toStdString() + ", which --json lists\n";
}

std::string classText(const Clones& clones, const CloneClass& each) {
    std::string text = classWords(each).toStdString() + '\n';
    for (const CloneInstance& instance : std::span(each.instances).first(std::min(each.instances.size(), mostPlaces))) {
        text += "  " + printable(placeWords(clones, instance));
        text += &instance == &each.instances.front() ? "\n" : "  " + likenessWords(instance).toStdString() + '\n';
    }
    if (each.instances.size() > mostPlaces) {
        text += "  " + andMore(each.instances.size() - mostPlaces, "more place", "more places");
    }
    return text + '\n';
}

std::string slipsText(const Clones& clones, std::span<const CloneClass* const> classes) {
    std::string text;
    std::size_t count = 0;
    for (const CloneClass* each : classes) {
        for (const RenamingSlip& slip : each->slips) {
            if (++count <= mostClasses) {
                text += "  " +
                        printable(clones.fileOf(each->instances[slip.instance]).path + ':' + std::to_string(slip.line) +
                                  ": " + slipWords(slip).toStdString() + " Compare " +
                                  placeWords(clones, each->instances[slip.model])) +
                        '\n';
            }
        }
    }
    if (count > mostClasses) {
        text += "  " + andMore(count - mostClasses, "more", "more");
    }
    return count == 0 ? text : "Inconsistent renaming, which may be a copy-and-paste bug\n" + text + '\n';
}

std::string filesText(const Clones& clones) {
    const std::vector<std::size_t> order = filesWithClones(clones);
    std::vector<std::vector<std::string>> rows;
    for (const std::size_t file : std::span(order).first(std::min(order.size(), mostFiles))) {
        rows.push_back({percentWords(clones.files[file].share()).toStdString(),
                        countWords(clones.files[file].shared).toStdString(), clones.project.files[file]->path});
    }
    return rows.empty() ? "" : textTable({{"Duplicated", true}, {"Tokens", true}, {"File"}}, rows) + '\n';
}

} // namespace

std::vector<std::size_t> filesWithClones(const Clones& clones) {
    std::vector<std::size_t> order(clones.files.size());
    std::iota(order.begin(), order.end(), 0);
    std::erase_if(order, [&](std::size_t file) { return clones.files[file].shared == 0; });
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t file) { return clones.files[file].shared; });
    return order;
}

std::size_t CloneReport::newCount() const {
    return isNew ? static_cast<std::size_t>(std::count(isNew->begin(), isNew->end(), true)) : 0;
}

void exportClones(const CloneReport& report, CloneFormat format, const std::filesystem::path& file,
                  const Control& control) {
    Output output(file);
    switch (format) {
    case CloneFormat::Json:
        writeClonesJson(report, output, control);
        break;
    case CloneFormat::Sarif:
        writeClonesSarif(report, output, control);
        break;
    case CloneFormat::Html:
        writeClonesHtml(report, output, control);
        break;
    }
    output.commit();
}

std::string cloneSummary(const CloneReport& report) {
    const Clones& clones = *report.clones;
    std::vector<const CloneClass*> listed;
    for (std::size_t index = 0; index < clones.classes.size(); ++index) {
        if (!report.isNew || (*report.isNew)[index]) {
            listed.push_back(&clones.classes[index]);
        }
    }
    std::string text;
    for (const CloneClass* each : std::span(listed).first(std::min(listed.size(), mostClasses))) {
        text += classText(clones, *each);
    }
    if (listed.size() > mostClasses) {
        text += andMore(listed.size() - mostClasses, "smaller class", "smaller classes") + '\n';
    }
    text += slipsText(clones, listed) + (report.isNew ? "" : filesText(clones)) + projectWords(clones).toStdString();
    if (report.isNew) {
        text +=
            listed.empty() ? " Nothing is" : ' ' + countWords(listed.size(), "class is", "classes are").toStdString();
        text += " new since the baseline.";
    }
    return text + '\n';
}

} // namespace kindred
