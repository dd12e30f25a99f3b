#include "ui/workspace/preferences.h"

#include "base/hash.h"
#include "ui/kit/widgets.h"

#include <QFileInfo>

#include <algorithm>

namespace kindred::ui {
namespace {

/// Classes with the same tag have the same students in the same positions.
QString tagOf(const Cohort& cohort) {
    std::uint64_t hash = hashText(cohort.title);
    for (const Submission& submission : cohort.submissions) {
        hash = combine(hash, hashText(submission.id));
    }
    return QString::number(hash, 16) + ' ';
}

} // namespace

Preferences::Preferences(const QString& folder)
    : folder_(folder), settings_(folder + "/window.ini", QSettings::IniFormat) {}

std::filesystem::path Preferences::drafts() const {
    return toPath(folder_ + "/drafts");
}

std::filesystem::path Preferences::library() const {
    return toPath(settings_.value("library", QString(folder_ + "/library.db")).toString());
}

void Preferences::setLibrary(const std::filesystem::path& file) {
    settings_.setValue("library", fromPath(file));
}

QStringList Preferences::recentCases() const {
    QStringList files = settings_.value("recent").toStringList();
    files.removeIf([](const QString& file) { return !QFileInfo::exists(file); });
    return files;
}

void Preferences::rememberCase(const std::filesystem::path& file) {
    constexpr qsizetype most = 8;
    QStringList files = QStringList{QFileInfo(fromPath(file)).absoluteFilePath()} + recentCases();
    files.removeDuplicates();
    settings_.setValue("recent", files.mid(0, most));
}

void Preferences::forgetCase(const QString& file) {
    QStringList files = recentCases();
    files.removeAll(file);
    settings_.setValue("recent", files);
}

std::optional<PairMembers> Preferences::lastPair(const Cohort& cohort) const {
    const QStringList fields = settings_.value("pairs").toStringList().filter(tagOf(cohort)).value(0).split(' ');
    const PairMembers pair{SubmissionId(fields.value(1).toUInt()), SubmissionId(fields.value(2).toUInt())};
    return pair.a < pair.b && pair.b.value < cohort.submissions.size() ? std::optional(pair) : std::nullopt;
}

void Preferences::setLastPair(const Cohort& cohort, PairMembers pair) {
    constexpr qsizetype mostClasses = 30;
    const QString tag = tagOf(cohort);
    QStringList entries = settings_.value("pairs").toStringList();
    entries.removeIf([&tag](const QString& entry) { return entry.startsWith(tag); });
    entries.prepend(tag + QString("%1 %2").arg(pair.a.value).arg(pair.b.value));
    settings_.setValue("pairs", entries.mid(0, mostClasses));
}

Appearance Preferences::appearance() const {
    return static_cast<Appearance>(
        std::clamp(settings_.value("appearance").toInt(), 0, static_cast<int>(Appearance::Dark)));
}

void Preferences::setAppearance(Appearance appearance) {
    settings_.setValue("appearance", static_cast<int>(appearance));
}

int Preferences::zoom() const {
    return std::clamp(settings_.value("zoom").toInt(), -4, 20);
}

void Preferences::setZoom(int zoom) {
    settings_.setValue("zoom", zoom);
}

} // namespace kindred::ui
