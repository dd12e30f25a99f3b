// Clones in a terminal. Every place is written as file:line, which editors and terminals follow.

#include "report/clones/clone_words.h"
#include "report/clones/formats.h"
#include "report/content/wording.h"
#include "report/render/text.h"

#include <algorithm>

namespace kindred {
namespace {

constexpr std::size_t mostClasses = 50;
constexpr std::size_t mostPlaces = 12;
constexpr std::size_t mostFiles = 10;

std::string andMore(std::size_t count, const char* one, const char* many) {
    return "and " + countWords(count, one, many).toStdString() + ", which --json lists\n";
}

/// Numbered, without the indentation of the first, and cut to fit a terminal. Blank lines are passed over.
std::string codeText(const SourceFile& file, LineSpan span, std::size_t mostLines) {
    constexpr qsizetype widest = 100;
    constexpr std::size_t mostBytes = 1000; // Enough for that width, however deep the indentation.
    const LineIndex lines(file.text);
    std::string text;
    std::size_t indentation = std::string::npos;
    for (std::uint32_t number = span.first; number <= span.last && mostLines > 0; ++number) {
        const ByteRange bytes = lines.bytesOf(number);
        const std::string line = file.text.substr(bytes.begin, std::min<std::size_t>(bytes.size(), mostBytes));
        if (const std::size_t start = line.find_first_not_of(" \t"); start != std::string::npos) {
            indentation = std::min(indentation, start);
            const QString code = QString::fromStdString(line.substr(indentation)).replace('\t', "    ");
            text += QString::number(number).rightJustified(8).toStdString() + " | " +
                    printable((code.size() > widest ? code.left(widest) + u'…' : code).toStdString()) + '\n';
            --mostLines;
        }
    }
    return text;
}

std::string commonText(const Clones& clones, const CloneClass& each) {
    const CommonFunction common = commonFunctionOf(clones, each);
    std::string text = "  " + gainWords(each, common).toStdString() + '\n';
    for (const QString& line : commonCodeOf(clones, each, common).split('\n').mid(0, 30)) {
        text += "    | " + printable(line.left(100).toStdString()) + '\n';
    }
    for (std::size_t parameter = 0; parameter < common.gain.parameters; ++parameter) {
        QStringList values;
        for (const CommonFunction::Copy& copy : common.copies) {
            values << valueWords(clones.fileOf(each.instances[copy.instance]), copy.values[parameter]);
        }
        text += "    " + printable((parameterWords(parameter) + "  " + values.join("  |  ")).toStdString()) + '\n';
    }
    return text;
}

std::string classText(const CloneReport& report, std::size_t position) {
    constexpr std::size_t excerptLines = 3;
    const Clones& clones = *report.clones;
    const CloneClass& each = clones.classes[position];
    const std::vector<std::size_t> order = instancesInOrder(report, position);
    std::string text = classWords(each).toStdString() + '\n';
    for (const std::size_t index : std::span(order).first(std::min(order.size(), mostPlaces))) {
        const CloneInstance& instance = each.instances[index];
        std::string line = "  " + placeWords(clones, instance);
        line += instance.function.empty() ? "" : "  " + std::string(clones.functionOf(instance)) + "()";
        line += index == 0 ? "" : "  " + likenessWords(instance).toStdString();
        line += report.additionsTo(position).hasInstance(index) ? "  (new)" : "";
        line += report.additionsTo(position).isOriginal(index) ? "  (the original)" : "";
        text += printable(line) + '\n';
    }
    if (order.size() > mostPlaces) {
        text += "  " + andMore(order.size() - mostPlaces, "more place", "more places");
    }
    if (!each.acceptance.empty()) {
        return text + "  Accepted: " + printable(each.acceptance) + "\n\n";
    }
    if (report.isNew(position)) {
        return text + commonText(clones, each) +
               "  Keep the code in one place. If it must stay as it is, add this line to .kindred-clones:\n    " +
               acceptanceLine(each, "REASON") + '\n';
    }
    if (position < 5) {
        return text + commonText(clones, each) + '\n';
    }
    const CloneInstance& shown = each.instances[order.front()];
    return text + codeText(clones.fileOf(shown), shown.lines, excerptLines) + '\n';
}

std::string slipsText(const Clones& clones, std::span<const ListedSlip> slips) {
    std::string text;
    for (const ListedSlip& listed : slips.first(std::min(slips.size(), mostClasses))) {
        const RenamingSlip& slip = *listed.slip;
        const SourceFile& file = clones.fileOf(clones.classes[listed.position].instances[slip.instance]);
        const CloneInstance& model = clones.classes[listed.position].instances[slip.model];
        text +=
            "  " + printable(file.path + ':' + std::to_string(slip.line) + ": " + slipWords(slip).toStdString()) + '\n';
        text += codeText(file, {slip.line, slip.line}, 1);
        text += "    Compare " + printable(placeWords(clones, model)) + '\n';
        text += codeText(clones.fileOf(model), {slip.modelLine, slip.modelLine}, 1) + '\n';
    }
    if (slips.size() > mostClasses) {
        text += "  " + andMore(slips.size() - mostClasses, "more", "more") + '\n';
    }
    return slips.empty() ? text : "Inconsistent renaming, which may be a copy-and-paste bug\n" + text;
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

std::string cloneSummary(const CloneReport& report) {
    const Clones& clones = *report.clones;
    std::vector<std::size_t> listed = classesInOrder(report);
    std::vector<ListedSlip> slips = slipsInOrder(report);
    if (report.changes) {
        std::erase_if(listed, [&](std::size_t position) { return report.additionsTo(position).instances.empty(); });
        std::erase_if(slips, [](const ListedSlip& slip) { return !slip.isNew; });
    }
    std::string text;
    for (const std::size_t position : std::span(listed).first(std::min(listed.size(), mostClasses))) {
        text += classText(report, position);
    }
    if (listed.size() > mostClasses) {
        text += andMore(listed.size() - mostClasses, "more class", "more classes") + '\n';
    }
    for (const LoneEdit& edit : report.loneEdits()) {
        text += printable(placeWords(clones, edit.place) + ": " + loneEditWords(edit).toStdString()) + '\n' +
                codeText(*clones.project.files[edit.place.file.value], edit.place.lines, 8);
        for (const FileLines place : edit.lacking) {
            text += "  Compare " + printable(placeWords(clones, place)) + '\n' +
                    codeText(*clones.project.files[place.file.value], place.lines, 4);
        }
        text += '\n';
    }
    text += slipsText(clones, slips) + (report.changes ? "" : filesText(clones)) + projectWords(clones).toStdString();
    if (report.changes) {
        QStringList parts;
        if (!listed.empty()) {
            parts << countWords(listed.size(), "class has a new copy", "classes have a new copy");
        }
        if (!slips.empty()) {
            parts << countWords(slips.size(), "inconsistent rename is new", "inconsistent renames are new");
        }
        text += ' ' + (parts.isEmpty() ? "Nothing is new" : parts.join(" and ").toStdString()) + " since " +
                printable(report.since) + '.';
    }
    return text + '\n';
}

} // namespace kindred
