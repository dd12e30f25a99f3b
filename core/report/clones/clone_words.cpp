#include "report/clones/clone_words.h"

#include "report/content/wording.h"

#include <QCoreApplication>

#include <algorithm>
#include <array>

namespace kindred {
namespace {

QString tr(const char* text) {
    return QCoreApplication::translate("Clones", text);
}

} // namespace

std::string placeWords(const Clones& clones, const CloneInstance& instance) {
    return clones.fileOf(instance).path + ':' + std::to_string(instance.lines.first) + '-' +
           std::to_string(instance.lines.last);
}

std::string placeWords(const Clones& clones, ProjectLines place) {
    return clones.project.files[place.file.value]->path + ':' + std::to_string(place.lines.first) +
           (place.lines.last > place.lines.first ? '-' + std::to_string(place.lines.last) : "");
}

QString classWords(const CloneClass& each) {
    const LineSpan lines = each.instances[0].lines;
    return (each.isTest ? tr("%1: %2 in %3 places, in tests") : tr("%1: %2 in %3 places"))
        .arg(wordsFor(each.kind), countWords(lines.last - lines.first + 1, "line", "lines"),
             countWords(each.instances.size()));
}

QString likenessWords(const CloneInstance& instance) {
    if (instance.kind != MatchKind::Edited) {
        return wordsFor(instance.kind).toLower();
    }
    return instance.similarity < 1 ? tr("%1 alike").arg(percentWords(instance.similarity)) : tr("other literals");
}

QString slipWords(const RenamingSlip& slip) {
    return (slip.found == slip.from ? tr("“%1” became “%2” %3 times, but here it is still “%4”.")
                                    : tr("“%1” became “%2” %3 times, but here it became “%4”."))
        .arg(QString::fromStdString(slip.from), QString::fromStdString(slip.to), countWords(slip.renamedUses),
             QString::fromStdString(slip.found));
}

QString loneEditWords(const LoneEdit& edit) {
    const std::array sentences{tr("This was added here, but not in %1."), tr("This was changed here, but not in %1."),
                               tr("Code was removed here, but not in %1.")};
    return sentences[static_cast<std::size_t>(edit.kind)].arg(countWords(edit.lacking.size(), "copy", "copies"));
}

QString savingWords() {
    return tr("About how many tokens would go if one function stood for the copies");
}

QString shareWords(double percent) {
    return QString::number(percent, 'f', percent > 0 && percent < 0.1 ? 3 : 1) + '%';
}

QString unknownWords(const FileSet& project) {
    constexpr std::size_t mostEndings = 5;
    std::vector<std::pair<std::string, std::size_t>> endings(project.unknownEndings.begin(),
                                                             project.unknownEndings.end());
    std::ranges::stable_sort(endings, std::greater{}, [](const auto& each) { return each.second; });
    QStringList named;
    std::size_t total = 0;
    for (const auto& [ending, count] : endings) {
        total += count;
        if (static_cast<std::size_t>(named.size()) < mostEndings) {
            named << tr(".%1 (%2)").arg(QString::fromStdString(ending), countWords(count));
        }
    }
    return total == 0
               ? QString()
               : tr("%1 not read: %2%3.")
                     .arg(countWords(total, "file of an unknown language was", "files of an unknown language were"),
                          named.join(", "), endings.size() > mostEndings ? tr(" and others") : QString());
}

QString projectWords(const Clones& clones) {
    const QString files = countWords(clones.files.size(), "file", "files");
    if (clones.classes.empty()) {
        return tr("No clones in %1.").arg(files);
    }
    const QString total = (clones.settings.exact ? tr("%1. %2 of the code in %3 repeats other code exactly")
                                                 : tr("%1. %2 of the code in %3 is duplicated"))
                              .arg(countWords(clones.classes.size(), "clone class", "clone classes"),
                                   shareWords(clones.duplicatedPercent()), files);
    return clones.inTests.tokens == 0 || clones.outsideTests.tokens == 0
               ? total + '.'
               : total + tr(": %1 outside tests, and %2 in them.")
                             .arg(shareWords(clones.outsideTests.percent()), shareWords(clones.inTests.percent()));
}

} // namespace kindred
