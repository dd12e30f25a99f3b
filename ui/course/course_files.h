#pragma once

#include "ui/course/open_course.h"

namespace kindred::ui {

class Banner;
class CaseFiles;
class CaseLoader;
class Exporter;
class OpenCase;
class Preferences;

/// Asks where the open course is to be saved or exported, and says how that went. It also opens an assignment for
/// review, and puts the case that is then saved in the place of its download.
class CourseFiles : public QObject {
    Q_OBJECT
public:
    CourseFiles(OpenCourse& course, const OpenCase& openCase, CaseLoader& loader, CaseFiles& cases, Exporter& exporter,
                Preferences& preferences, Banner* banner);

    void askForName();
    void askToExport();
    /// Goes on at once, unless corrections would be lost. Then it asks first.
    void leave(std::function<void()> proceed);
    void review(const Assignment& assignment, const std::optional<PairKey>& pair);
    void offerUndo(const QString& words, const CourseCorrections& before);

    QString title() const;
    QString state() const;

Q_SIGNALS:
    /// The class that review() asked for is open.
    void pairRequested(const kindred::PairKey& pair);

private:
    struct Reviewing {
        Paths sources;
        std::optional<PairKey> pair;
        bool fromDownload = false;
    };

    OpenCourse& course_;
    CaseLoader& loader_;
    CaseFiles& cases_;
    Exporter& exporter_;
    Banner* banner_;
    std::optional<Reviewing> reviewing_;
};

} // namespace kindred::ui
