#pragma once

#include "store/judged_work.h"
#include "ui/kit/theme.h"

#include <QSettings>

#include <filesystem>

namespace kindred::ui {

/// One value that is remembered as it is given.
template <class Value>
struct Setting {
    Value get() const { return file.value(key).template value<Value>(); }
    void set(const Value& value) { file.setValue(key, value); }

    QSettings& file;
    const char* key;
};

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
    Setting<QString> lastFolder() { return {settings_, "folder"}; }
    /// The pair that was last open in a class. The settings hold positions and a hash, and no name.
    std::optional<PairMembers> lastPair(const Cohort& cohort) const;
    void setLastPair(const Cohort& cohort, PairMembers pair);

    /// The name that decisions are signed with. It may be empty.
    Setting<QString> reviewer() { return {settings_, "reviewer"}; }
    Signature signature() { return signedNow(reviewer().get().toStdString()); }

    Appearance appearance() const;
    void setAppearance(Appearance appearance);
    /// In points, added to the size of code.
    int zoom() const;
    void setZoom(int zoom);
    Setting<QByteArray> geometry() { return {settings_, "geometry"}; }

private:
    QString folder_;
    QSettings settings_;
};

} // namespace kindred::ui
