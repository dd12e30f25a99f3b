#include "ui/pages/course/course_page.h"

#include "report/course/course_report.h"
#include "store/shared_review.h"
#include "ui/kit/widgets.h"
#include "ui/pages/course/assignments_view.h"
#include "ui/pages/course/course_list.h"

namespace kindred::ui {

CoursePage::CoursePage(OpenCourse& course, OpenCase& openCase)
    : DocumentPage(course), course_(course), case_(openCase),
      students_(new CourseList(course, CourseList::Kind::Students)) {
    auto* assignments = new AssignmentsView(course);
    auto* pairs = new CourseList(course, CourseList::Kind::Pairs);
    auto* groups = new CourseList(course, CourseList::Kind::Groups);
    addView(Step::Check, assignments, tr("Assignments"));
    addView(Step::Review, pairs, tr("Pairs"));
    addView(Step::Review, groups, tr("Groups"));
    addView(Step::Students, students_, tr("Students"));
    auto* warnings = new Banner;
    auto* unmatched = named(new Banner, "unmatched");
    addNotices(makeStack({warnings, unmatched}, nullptr));

    for (CourseList* list : {pairs, groups, students_}) {
        offer(Menu::Review, list->actions());
        connect(list, &CourseList::reviewRequested, this, [this](const CourseComparison& cell) {
            // With names hidden, the positions are not those of the class.
            review(cell.assignment, course_.namesHidden() ? std::nullopt : std::optional(cell.members));
        });
    }
    connect(assignments, &AssignmentsView::reviewRequested, this,
            [this](AssignmentId id) { review(id, std::nullopt); });
    connect(&course, &Document::opened, this, [this, warnings, unmatched] {
        reviewing_.reset();
        warnings->notify({});
        unmatched->notify({});
        showView(students_);
    });
    connect(&course, &Document::changed, this, [this, warnings, unmatched] {
        if (const CoursePtr& shown = course_.shown()) {
            QStringList sentences;
            std::ranges::transform(shown->sources.warnings, std::back_inserter(sentences), fromUtf8);
            warnings->notify(sentences.join(' '));
            unmatched->notify(unmatchedWords(*shown), [this] {
                showView(students_);
                students_->showUnmatched();
            });
        }
    });
    connect(&openCase, &Document::changed, this, &CoursePage::followClass, Qt::QueuedConnection);
    connect(&openCase.keeper(), &Keeper::savedAs, this, [this](const std::filesystem::path& file) {
        if (reviewing_ && reviewing_->fromDownload) {
            course_.add({file});
        }
    });
}

bool CoursePage::takeDrop(const Paths& paths, QPoint /*onScreen*/) {
    if (isCourseFile(paths.front())) {
        return false;
    }
    course_.add(paths);
    return true;
}

void CoursePage::showEvent(QShowEvent* /*event*/) {
    course_.catchUp();
}

void CoursePage::review(AssignmentId id, std::optional<PairMembers> pair) {
    case_.keeper().leave([this, assignment = (*course_.named())[id], pair] {
        reviewing_ = {assignment.origin.request.paths,
                      pair ? std::optional(keyOf(*assignment.analysis->cohort, {pair->a, pair->b})) : std::nullopt,
                      assignment.caseFile.empty()};
        if (assignment.caseFile.empty()) {
            case_.open(assignment.origin);
        } else {
            case_.open(Paths{assignment.caseFile});
        }
    });
}

void CoursePage::followClass() {
    if (reviewing_ && case_.results().origin.request.paths != reviewing_->sources) {
        reviewing_.reset();
    } else if (reviewing_ && reviewing_->pair) {
        Q_EMIT pairRequested(std::exchange(reviewing_->pair, std::nullopt).value());
    }
}

std::vector<Handout> CoursePage::handouts(const QWidget* /*from*/) const {
    const CoursePtr course = course_.named();
    Handout whole{.title = tr("The whole course"),
                  .purpose = tr("Who shares code in one assignment after another"),
                  .offersAllPairs = true};
    for (std::size_t index = 0; !course_.namesHidden() && index < course->students.size(); ++index) {
        whole.readers.push_back({fromUtf8(course->students[index].name), index});
    }
    whole.write = [course](const Handout::Choice& choice, const std::filesystem::path& file, const Control& control) {
        const CourseAudience audience{choice.reader ? std::optional(StudentId(*choice.reader)) : std::nullopt,
                                      choice.notes};
        Course copy = choice.anonymise ? anonymised(*course, audience, control) : *course;
        for (Assignment& assignment : copy.sources.assignments) {
            assignment.review = choice.notes ? assignment.review : withoutNotes(assignment.review);
        }
        exportCourse({std::make_shared<const Course>(std::move(copy)), choice.allPairs}, choice.format, file, control);
    };
    return {whole};
}

} // namespace kindred::ui
