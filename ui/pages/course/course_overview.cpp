#include "ui/pages/course/course_overview.h"

#include "report/content/wording.h"
#include "report/course/grid.h"
#include "ui/kit/card.h"
#include "ui/kit/widgets.h"
#include "ui/pages/parts/decisions.h"
#include "ui/pages/parts/sharing_picture.h"

#include <QBoxLayout>
#include <QComboBox>

#include <ranges>

namespace kindred::ui {

CourseOverview::CourseOverview(OpenCourse& course)
    : View(course), course_(course), picture_(new SharingPicture), card_(picture_->framed(course.workspace())),
      which_(makeChoice("drawnPairs", tr("Which pairs are drawn"))) {
    which_->addItems({tr("All flagged pairs"), tr("Pairs flagged twice or more")});
    card_->addTool(which_);
    (new QVBoxLayout(this))->addWidget(card_);
    setFocusProxy(which_);
    connect(&course, &Document::opened, this, [this] {
        constexpr int mostToTakeIn = 100;
        which_->setCurrentIndex(
            course_.isOpen() && std::ranges::count_if(course_.named()->pairs, &CoursePair::flagged) > mostToTakeIn ? 1
                                                                                                                   : 0);
    });
    connect(which_, &QComboBox::activated, this, &CourseOverview::invalidate);
    connect(picture_, &SharingPicture::studentChosen, this,
            [this](std::size_t student) { Q_EMIT chosen({StudentId(student)}); });
    connect(picture_, &SharingPicture::linkChosen, this,
            [this](std::size_t a, std::size_t b) { Q_EMIT chosen({StudentId(a), StudentId(b)}); });
}

void CourseOverview::refresh() {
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
                assignments += cell.kind >= CellKind::Flagged ? QStringList{fromUtf8(course[sighting.assignment].name)}
                                                              : QStringList();
                decisions.push_back(cell.decision);
            }
        }
        sharing.links.push_back(
            {{pair.a.value, pair.b.value},
             pair.level(),
             std::ranges::count(decisions, Decision::Confirmed) > 0 ? Decision::Confirmed : agreedDecision(decisions),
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

} // namespace kindred::ui
