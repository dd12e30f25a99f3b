#include "ui/pages/course/course_overview.h"

#include "report/content/wording.h"
#include "report/course/grid.h"
#include "ui/kit/card.h"
#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/sharing_picture.h"
#include "ui/pages/parts/view.h"

#include <ranges>

namespace kindred::ui {
namespace {

class CourseOverview : public View {
public:
    CourseOverview(OpenCourse& course, const StudentsChosen& chosen) : View(course), course_(course) {
        setLayout(inColumn({card_}, styleMargins));
        setFocusProxy(which_);
        connect(&course, &Document::opened, this, [this] {
            constexpr int mostToTakeIn = 100;
            which_->setCurrentIndex(
                course_.isOpen() && std::ranges::count_if(course_.named()->pairs, &CoursePair::flagged) > mostToTakeIn
                    ? 1
                    : 0);
        });
        connect(which_, &QComboBox::activated, this, &CourseOverview::invalidate);
        connect(picture_, &SharingPicture::studentChosen, this,
                [chosen](std::size_t student) { chosen({StudentId(student)}); });
        connect(picture_, &SharingPicture::linkChosen, this,
                [chosen](std::size_t a, std::size_t b) { chosen({StudentId(a), StudentId(b)}); });
    }

protected:
    void refresh() override {
        const Course& course = *course_.shown();
        Sharing sharing;
        for (const CourseStudent& student : course.students) {
            sharing.names << fromUtf8(student.name);
        }
        for (const CoursePair& pair : course.pairs | std::views::take_while(&CoursePair::flagged)) {
            QStringList assignments;
            std::vector<Decision> decisions;
            for (const Sighting& sighting : pair.sightings) {
                if (const GridCell cell = cellOf(course, pair, sighting.assignment);
                    cell.kind >= CellKind::Flagged || cell.decision != Decision::Undecided) {
                    assignments += cell.kind >= CellKind::Flagged
                                       ? QStringList{fromUtf8(course[sighting.assignment].name)}
                                       : QStringList();
                    decisions.push_back(cell.decision);
                }
            }
            sharing.links.push_back({{pair.a.value, pair.b.value},
                                     pair.level(),
                                     std::ranges::count(decisions, Decision::Confirmed) > 0 ? Decision::Confirmed
                                                                                            : agreedDecision(decisions),
                                     {},
                                     assignments.size() > 1 ? QString("%1×").arg(assignments.size()) : QString(),
                                     assignments.empty() ? tr("Near the top in several assignments")
                                                         : tr("Flagged in %1").arg(listWords(assignments))});
        }
        const auto isSingle = [](const Sharing::Link& link) { return link.label.isEmpty(); };
        if (std::ranges::all_of(sharing.links, isSingle)) {
            which_->setCurrentIndex(0);
        } else if (which_->currentIndex() == 1) {
            std::erase_if(sharing.links, isSingle);
        }
        card_->setTitle(tr("Who shares with whom, and in how many assignments · %1").arg(courseWords(course)));
        picture_->setSharing(std::move(sharing));
    }

private:
    OpenCourse& course_;
    SharingPicture* picture_ = new SharingPicture(course_.workspace());
    QComboBox* which_ = makeChoice("drawnPairs", tr("Which pairs are drawn"),
                                   {tr("All flagged pairs"), tr("Pairs flagged twice or more")});
    Card* card_ = picture_->framed({which_});
};

} // namespace

QWidget* makeCourseOverview(OpenCourse& course, const StudentsChosen& chosen) {
    return new CourseOverview(course, chosen);
}

} // namespace kindred::ui
