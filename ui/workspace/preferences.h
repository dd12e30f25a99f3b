#pragma once

#include "store/review.h"
#include "ui/kit/theme.h"

#include <QSettings>

#include <filesystem>

namespace kindred::ui {

/// What the window remembers between runs. All of it lies in one folder.
class Preferences {
public:
    explicit Preferences(const QString& folder);

    std::filesystem::path drafts() const;
    std::filesystem::path library() const;
    void setLibrary(const std::filesystem::path& file);

    /// Newest first, without those that are gone.
    QStringList recentCases() const;
    void rememberCase(const std::filesystem::path& file);
    void forgetCase(const QString& file);

    /// Where something was last saved or exported.
    QString lastFolder() const;
    void setLastFolder(const QString& folder);
    /// The pair that was last open in a class. The settings hold positions and a hash, and no name.
    std::optional<PairMembers> lastPair(const Cohort& cohort) const;
    void setLastPair(const Cohort& cohort, PairMembers pair);

    /// The name that decisions are signed with. It may be empty.
    QString reviewer() const;
    void setReviewer(const QString& name);

    Appearance appearance() const;
    void setAppearance(Appearance appearance);
    /// In points, added to the size of code.
    int zoom() const;
    void setZoom(int zoom);
    QByteArray geometry() const;
    void setGeometry(const QByteArray& geometry);

private:
    QString folder_;
    QSettings settings_;
};

} // namespace kindred::ui
