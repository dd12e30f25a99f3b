#include "report/clones/clone_words.h"

#include "base/lists.h"
#include "report/content/wording.h"

#include <algorithm>
#include <array>

namespace kindred {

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
    return phrase(each.isTest ? "%1: %2 in %3 places, in tests" : "%1: %2 in %3 places", wordsFor(each.kind),
                  countWords(lines.last - lines.first + 1, "line", "lines"), each.instances.size());
}

QString likenessWords(const CloneInstance& instance) {
    if (instance.kind != MatchKind::Edited) {
        return wordsFor(instance.kind).toLower();
    }
    return instance.similarity < 1 ? phrase("%1 alike", percentWords(instance.similarity)) : phrase("other literals");
}

QString slipWords(const RenamingSlip& slip) {
    return phrase(slip.found == slip.from ? "“%1” became “%2” %3 times, but here it is still “%4”."
                                          : "“%1” became “%2” %3 times, but here it became “%4”.",
                  slip.from, slip.to, slip.renamedUses, slip.found);
}

QString loneEditWords(const LoneEdit& edit) {
    const std::array sentences{phrase("This was added here, but not in %1."),
                               phrase("This was changed here, but not in %1."),
                               phrase("Code was removed here, but not in %1.")};
    return sentences[static_cast<std::size_t>(edit.kind)].arg(countWords(edit.lacking.size(), "copy", "copies"));
}

QString savingWords() {
    return phrase("About how many tokens would go if one function stood for the copies");
}

QString shareWords(double percent) {
    return QString::number(percent, 'f', percent > 0 && percent < 0.1 ? 3 : 1) + '%';
}

QString unknownWords(const FileSet& project) {
    constexpr std::size_t mostEndings = 5;
    std::vector<std::pair<std::string, std::size_t>> endings(project.unknownEndings.begin(),
                                                             project.unknownEndings.end());
    std::ranges::stable_sort(endings, std::greater{}, [](const auto& each) { return each.second; });
    const std::size_t total = sumOf(endings, [](const auto& each) { return each.second; });
    const QStringList named = wordsOfEach(firstOf(endings, mostEndings),
                                          [](const auto& each) { return phrase(".%1 (%2)", each.first, each.second); });
    return total == 0
               ? QString()
               : phrase("%1 not read: %2%3.",
                        countWords(total, "file of an unknown language was", "files of an unknown language were"),
                        named.join(", "), endings.size() > mostEndings ? phrase(" and others") : "");
}

QString projectWords(const Clones& clones) {
    const QString files = countWords(clones.files.size(), "file", "files");
    if (clones.classes.empty()) {
        return phrase("No clones in %1.", files);
    }
    const QString total = phrase(clones.settings.exact ? "%1. %2 of the code in %3 repeats other code exactly"
                                                       : "%1. %2 of the code in %3 is duplicated",
                                 countWords(clones.classes.size(), "clone class", "clone classes"),
                                 shareWords(clones.duplicatedPercent()), files);
    return clones.inTests.tokens == 0 || clones.outsideTests.tokens == 0
               ? total + '.'
               : total + phrase(": %1 outside tests, and %2 in them.", shareWords(clones.outsideTests.percent()),
                                shareWords(clones.inTests.percent()));
}

} // namespace kindred
