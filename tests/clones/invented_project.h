#pragma once

#include "clones/baseline.h"
#include "clones/clones.h"

#include <QRegularExpression>
#include <QStringList>

#include <map>
#include <random>

namespace kindred::test {

using Files = std::map<QString, QString>;

/// Lines of Java whose shape depends on the seed alone. Their names are a to f.
inline QStringList statements(unsigned seed, int count) {
    std::mt19937 random(seed);
    const auto pick = [&](const QString& choices) {
        const QStringList all = choices.split('|');
        return all[static_cast<qsizetype>(random() % all.size())];
    };
    const auto value = [&] {
        return pick("%1|%1[%2]|(%1 * 3)|%1.size()|-%1|min(%1, %2)|(%1 > %2 ? 1 : 0)|(int) %1|new int[%1].length")
            .replace("%1", pick("a|b|c|d|e|f"))
            .replace("%2", pick("a|b|c|d|e|f"));
    };
    QStringList lines;
    while (lines.size() < count) {
        QString line = pick("||if (%) |while (%) |assert % : ").replace('%', value());
        line += pick("a|b|c|d|e|f") + ' ';
        line += pick("=|+=|-=|^=|<<=") + ' ';
        line += value() + ' ';
        line += pick("+|-|*|/|%|&|<<") + ' ';
        lines << line + value() + ';';
    }
    return lines;
}

inline QString method(const QStringList& body) {
    return "void run(int a, int b) {\n" + body.join('\n') + "\n}\n";
}

inline QString renamed(QString text) {
    return text.replace(QRegularExpression("\\b([a-f])\\b"), "my_\\1");
}

/// The methods stand from line 12 on, between two that no other seed has.
inline QString among(unsigned seed, const QString& methods) {
    return "class A {\n" + method(statements(1000 + seed, 8)) + methods + method(statements(5000 + seed, 8)) + "}\n";
}

inline FileSet projectOf(const Files& files) {
    FileSet project{.title = "project"};
    for (const auto& [path, text] : files) {
        project.files.push_back(
            makeSourceFile(path.toStdString(), text.toStdString(), *detectLanguage(path.toStdString(), "")));
    }
    return project;
}

inline Clones clonesIn(const Files& files, const CloneSettings& settings = {}) {
    return findClones(projectOf(files), settings);
}

inline QString placeOf(const Clones& clones, const CloneInstance& instance) {
    return QString("%1:%2-%3")
        .arg(clones.fileOf(instance).path.c_str())
        .arg(instance.lines.first)
        .arg(instance.lines.last);
}

/// "renamed a.java:12-21 b.java:12-21", for each class.
inline QStringList pictureOf(const Clones& clones) {
    QStringList pictures;
    for (const CloneClass& each : clones.classes) {
        QStringList places;
        for (const CloneInstance& instance : each.instances) {
            places << placeOf(clones, instance);
        }
        places.sort();
        pictures << QStringList{"exact ", "renamed ", "edited "}[static_cast<int>(each.kind)] + places.join(' ');
    }
    return pictures;
}

/// The places of the added instances and slips.
inline QString newSince(const Files& before, const Files& after, const CloneSettings& settingsBefore = {}) {
    const Clones now = clonesIn(after);
    QStringList places;
    const CloneChanges changes = changesSince(baselineOf(clonesIn(before, settingsBefore)), now);
    for (std::size_t index = 0; const Additions& added : changes.additions) {
        const CloneClass& each = now.classes[index++];
        for (const NewInstance copy : added.instances) {
            places << placeOf(now, each.instances[copy.instance]);
        }
        for (const std::uint32_t slip : added.slips) {
            places << QString("slip:%1").arg(each.slips[slip].line);
        }
    }
    return places.join(' ');
}

} // namespace kindred::test
