#include "ui/pages/course/course_page.h"

#include "report/course/course_report.h"
#include "report/course/term_words.h"
#include "report/data/outcomes.h"
#include "store/judged_work.h"
#include "store/shared_review.h"
#include "ui/pages/course/assignments_view.h"
#include "ui/pages/course/course_list.h"
#include "ui/pages/course/course_overview.h"
#include "ui/pages/parts/student_papers.h"

namespace kindred::ui {
namespace {

class CoursePage : public DocumentPage {
public:
    CoursePage(OpenCourse& course, OpenCase& openCase, PairShower showPair)
        : DocumentPage(course), course_(course), case_(openCase), showPair_(std::move(showPair)) {
        QWidget* assignments = makeAssignmentsView(course, [this](AssignmentId id) { review(id, std::nullopt); });
        auto* pairs = new CourseList(course, CourseList::Kind::Pairs);
        auto* groups = new CourseList(course, CourseList::Kind::Groups);
        QWidget* overview = makeCourseOverview(course, [this, pairs](const std::vector<StudentId>& students) {
            CourseList* list = students.size() == 1 ? students_ : pairs;
            follow(list);
            list->choose(students);
        });
        addView(Step::Check, overview, tr("Overview"));
        addView(Step::Check, assignments, tr("Assignments"));
        addView(Step::Review, pairs, tr("Pairs"));
        addView(Step::Review, groups, tr("Groups"));
        addView(Step::Students, students_, tr("Students"));
        addNotice("warnings", [this] {
            QStringList sentences;
            std::ranges::transform(course_.shown()->sources.warnings, std::back_inserter(sentences), fromUtf8);
            return sentences.join(' ');
        });
        const auto showUnmatched = [this] {
            showView(students_);
            students_->showUnmatched();
        };
        addNotice("unmatched", [this] { return unmatchedWords(*course_.shown()); }, showUnmatched);
        const auto news = [this] {
            const doc::Bullets changes = changeList(*course_.shown());
            return changes.items.empty() ? QString() : changes.title + ": " + changes.items.front();
        };
        addNotice("news", news, [this, assignments] { follow(assignments); });

        for (CourseList* list : {pairs, groups, students_}) {
            offer(Menu::Review, list->actions());
            connect(list, &CourseList::reviewRequested, this, [this](const CourseComparison& cell) {
                // With names hidden, the positions are not those of the class.
                review(cell.assignment, course_.namesHidden() ? std::nullopt : std::optional(cell.members));
            });
        }
        connect(&course, &Document::opened, this, [this] {
            reviewing_.reset();
            showView(students_);
        });
        connect(&openCase, &Document::opened, this, &CoursePage::followClass, Qt::QueuedConnection);
        connect(&openCase.keeper(), &Keeper::savedAs, this, [this](const std::filesystem::path& file) {
            if (reviewing_ && reviewing_->assignment.caseFile.empty()) {
                course_.add({file});
            }
            reviewing_.reset();
        });
        connect(&openCase, &OpenCase::reviewChanged, this, [this](const ReviewStep& step) {
            if (reviewing_ && reviewing_->arrived && reviewing_->assignment.caseFile.empty()) {
                course_.review(reviewing_->assignment.name, step);
                course_.undoStack().clear(); // Going back to before it would lose it.
            }
        });
    }

    bool takeDrop(const Paths& paths, QPoint /*onScreen*/) override {
        if (isCourseFile(paths.front())) {
            return false;
        }
        course_.add(paths);
        return true;
    }

protected:
    void showEvent(QShowEvent* /*event*/) override { course_.catchUp(); }

    std::vector<Exportable> handouts(const QWidget* from) const override {
        const CoursePtr course = course_.named();
        Exportable whole{.title = tr("The whole course"),
                         .purpose = tr("Who shares code in one assignment after another"),
                         .offersAllPairs = true};
        for (std::size_t index = 0; !course_.namesHidden() && index < course->students.size(); ++index) {
            whole.readers.push_back({fromUtf8(course->students[index].name), index});
        }
        whole.write = [course](const Exportable::Choice& choice, const std::filesystem::path& file,
                               const Control& control) {
            const CourseAudience audience{choice.reader ? std::optional(StudentId(*choice.reader)) : std::nullopt,
                                          choice.notes};
            Course copy = choice.anonymise ? anonymised(*course, audience, control) : *course;
            for (Assignment& assignment : copy.sources.assignments) {
                assignment.review = choice.notes ? assignment.review : withoutNotes(assignment.review);
            }
            exportCourse({std::make_shared<const Course>(std::move(copy)), choice.allPairs}, choice.format, file,
                         control);
        };
        std::vector<Exportable> all =
            papersOf(Casebook(course), whole.readers, from == students_ ? students_->chosenStudent() : std::nullopt,
                     [this, last = course->sources.assignments.back().name](const QString& text) {
                         course_.review(last, {.invitation = text.toStdString()}, tr("the invitation"));
                     });
        all.insert(all.begin(), std::move(whole));
        all.push_back(outcomesExport([course](const std::filesystem::path& file) { exportOutcomes(*course, file); }));
        return all;
    }

private:
    struct Reviewing {
        Assignment assignment;
        std::optional<PairKey> pair;
        bool arrived = false;
    };

    void review(AssignmentId id, std::optional<PairMembers> pair) {
        const auto open = [this, assignment = (*course_.named())[id], pair] {
            reviewing_ = {assignment,
                          pair ? std::optional(keyOf(*assignment.analysis->cohort, {pair->a, pair->b})) : std::nullopt};
            if (assignment.caseFile.empty()) {
                case_.open(assignment.origin);
            } else {
                case_.open(Paths{assignment.caseFile});
            }
        };
        course_.keeper().afterRecording([this, open] { case_.keeper().leave(open); });
    }

    void followClass() {
        if (!reviewing_ || std::exchange(reviewing_->arrived, true) ||
            case_.results().origin.request.paths != reviewing_->assignment.origin.request.paths) {
            reviewing_.reset();
            return;
        }
        if (const Assignment& assignment = reviewing_->assignment; assignment.caseFile.empty()) {
            case_.borrow(carriedOver(assignment.review, *assignment.analysis->cohort, case_.namedCohort()));
        }
        if (reviewing_->pair) {
            showPair_(*reviewing_->pair);
        }
    }

    OpenCourse& course_;
    OpenCase& case_;
    PairShower showPair_;
    CourseList* students_ = new CourseList(course_, CourseList::Kind::Students);
    std::optional<Reviewing> reviewing_;
};

} // namespace

DocumentPage* makeCoursePage(OpenCourse& course, OpenCase& openCase, PairShower showPair) {
    return new CoursePage(course, openCase, std::move(showPair));
}

} // namespace kindred::ui
