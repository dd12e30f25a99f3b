#include "report/clones/clone_words.h"

#include "report/content/wording.h"

#include <QCoreApplication>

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

QString classWords(const CloneClass& each) {
    const LineSpan lines = each.instances[0].lines;
    return tr("%1: %2 in %3 places")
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

QString duplicatedWords(const Clones& clones) {
    const double percent = clones.duplicatedPercent();
    return QString::number(percent, 'f', percent > 0 && percent < 0.1 ? 3 : 1) + '%';
}

QString projectWords(const Clones& clones) {
    const QString files = countWords(clones.files.size(), "file", "files");
    if (clones.classes.empty()) {
        return tr("No clones in %1.").arg(files);
    }
    return tr("%1. %2 of the code in %3 is duplicated.")
        .arg(countWords(clones.classes.size(), "clone class", "clone classes"), duplicatedWords(clones), files);
}

} // namespace kindred
