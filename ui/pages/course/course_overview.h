#pragma once

#include "ui/pages/parts/view.h"
#include "ui/workspace/open_course.h"

class QComboBox;

namespace kindred::ui {

class Card;
class SharingPicture;

/// The term as one picture.
class CourseOverview : public View {
    Q_OBJECT
public:
    explicit CourseOverview(OpenCourse& course);

Q_SIGNALS:
    /// One student, or the two of a pair.
    void chosen(const std::vector<kindred::StudentId>& students);

protected:
    void refresh() override;

private:
    OpenCourse& course_;
    SharingPicture* picture_;
    Card* card_;
    QComboBox* which_;
};

} // namespace kindred::ui
