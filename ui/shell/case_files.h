#pragma once

#include "ui/review/case_keeper.h"

namespace kindred::ui {

class Banner;
class Preferences;

/// Tells the teacher where the open case is kept, and asks when it needs a name or cannot be written.
class CaseFiles : public QObject {
    Q_OBJECT
public:
    CaseFiles(OpenCase& openCase, CaseLoader& loader, Preferences& preferences, JobRunner& runner, Banner* banner);

    void askForName();
    /// Goes on at once, unless decisions that could not be written would be lost. Then it asks first.
    void leave(std::function<void()> proceed);
    /// The case's name if it has one, or else the class's.
    QString title() const;
    QString state() const;
    CaseKeeper& keeper() { return keeper_; }

private:
    void adopt(const std::optional<StoredCase>& stored);
    void offerDraft();

    const OpenCase& case_;
    CaseLoader& loader_;
    Preferences& preferences_;
    Banner* banner_;
    CaseKeeper keeper_;
};

} // namespace kindred::ui
