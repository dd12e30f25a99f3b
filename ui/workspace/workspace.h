#pragma once

#include "ui/kit/banner.h"
#include "ui/kit/jobs.h"
#include "ui/workspace/preferences.h"

namespace kindred::ui {

/// What the documents and pages of one window have in common.
class Workspace : public QObject {
    Q_OBJECT
public:
    using Export = std::function<void(const std::filesystem::path&, const Control&)>;

    /// `folder` is where the window keeps its settings, its drafts and its library.
    Workspace(JobRunner& runner, const QString& folder);

    JobRunner& runner() const { return runner_; }
    Preferences& preferences() { return preferences_; }
    /// The message across the top. The window lays it out, and so owns it.
    Banner* banner() const { return banner_; }

    /// Lasts for what is opened later, so that its names are never on the screen.
    void hideNames(bool hidden);
    bool hidingNames() const { return hidingNames_; }

    /// Writes in the background, and says how that went.
    void exportTo(const std::filesystem::path& file, Export write);
    Job& exportJob() { return exporting_; }

Q_SIGNALS:
    void hidingNamesChanged(bool hidden);

private:
    JobRunner& runner_;
    Preferences preferences_;
    Banner* banner_;
    Job exporting_;
    bool hidingNames_ = false;
};

} // namespace kindred::ui
