// A course as one web page. A cell of the grid links to its comparison, which is a pair's view as in a class's page.
// Each of those brings two students' files with it, so only the first few hundred are included.

#include "report/content/wording.h"
#include "report/course/grid.h"
#include "report/course/writers.h"
#include "report/html/html_views.h"

#include <array>
#include <deque>

namespace kindred {
namespace {

constexpr std::size_t mostComparisons = 400;
constexpr std::size_t mostHtmlRows = 5000; // Beyond this a browser is slow to lay out the grid.

class CourseWebPage {
public:
    explicit CourseWebPage(const CourseReport& report) : report_(report), course_(*report.course) {}

    void write(Output& output, const Control& control) {
        const std::vector<const CoursePair*> listed = report_.pairs();
        std::vector<GridRow> pairs;
        for (const CoursePair* pair : std::span(listed).first(std::min(listed.size(), mostHtmlRows))) {
            pairs.push_back(rowOf(course_, *pair));
            include(pairs.back());
        }
        const std::size_t leftOut = course_.pairs.size() - pairs.size();
        for (const CoursePair& team : course_.teams) {
            pairs.push_back(teamRowOf(course_, team));
        }
        std::vector<GridRow> groups;
        groups.reserve(course_.groups.size());
        for (const CourseGroup& group : course_.groups) {
            groups.push_back(rowOf(course_, group));
        }
        std::vector<GridRow> students;
        students.reserve(course_.students.size());
        for (std::size_t index = 0; index < course_.students.size(); ++index) {
            students.push_back(rowOf(course_, StudentId(index)));
        }

        addView("pairs", "Pairs", opening() += gridHtml("Pairs", pairs) += closing(leftOut));
        addView("groups", "Groups", groups.empty() ? Html() : gridHtml("Groups", groups));
        addView("students", "Students",
                gridHtml("Each student's closest pair", students) += tableHtml(unmatchedTable(course_)));
        addView("assignments", "Assignments", tableHtml(assignmentTable(course_)));
        Html method = Html::of("<h2>How to read this report</h2>");
        for (const QString& paragraph : courseMethodWords() + methodWords()) {
            method.add(R"(<p class="prose">{}</p>)", {paragraph});
        }
        addView("method", "Method", method);
        for (std::size_t index = 0; index < course_.sources.assignments.size(); ++index) {
            addComparisons(AssignmentId(index), control);
        }
        page_.write(output, course_.sources.title, links_, body_, control);
    }

private:
    void include(const GridRow& row) {
        for (const GridCell& cell : row.cells) {
            if ((cell.kind >= CellKind::NearTop || cell.decision != Decision::Undecided) && cell.comparison &&
                numbers_.size() < mostComparisons) {
                numbers_.try_emplace(*cell.comparison, numbers_.size() + 1);
            }
        }
    }

    void addView(const char* id, const char* name, const Html& content) {
        if (!content.markup().empty()) {
            links_.add(R"(<a href="#{}">{}</a>)", {id, name});
            body_.add("<section class=\"view\" id=\"{}\">{}</section>\n", {id, content});
        }
    }

    Html opening() const {
        Html html = Html::of(R"(<h1>{}</h1><p class="muted">{}</p>)", {course_.sources.title, courseWords(course_)});
        for (const std::string& warning : course_.sources.warnings) {
            html.add(R"(<p class="callout">{}</p>)", {warning});
        }
        const QString unmatched = unmatchedWords(course_);
        return unmatched.isEmpty() ? html
                                   : html.add(R"(<p class="callout"><a href="#students">{}</a></p>)", {unmatched});
    }

    Html closing(std::size_t leftOut) const {
        QStringList sentences;
        if (leftOut > 0) {
            sentences << "Not listed: " + countWords(leftOut, "lower pair", "lower pairs") + '.';
        }
        if (numbers_.size() == mostComparisons) {
            sentences << QString("The first %1 comparisons can be opened here, and all of them in Kindred's window.")
                             .arg(mostComparisons);
        }
        return Html::of(R"(<p class="muted prose">{}</p>)", {sentences.join(' ')});
    }

    Html cellHtml(const GridCell& cell, AssignmentId assignment) const {
        constexpr std::array classes{"", "", "", "near", "flagged", "strong"}; // By CellKind.
        if (!cell.score && cell.decision == Decision::Undecided) {
            return Html::of(R"(<td class="week">{}</td>)", {cell.text()});
        }
        const auto number = cell.comparison ? numbers_.find(*cell.comparison) : numbers_.end();
        return Html::of(R"(<td class="week {}" title="{}">{}</td>)",
                        {cell.decision == Decision::Dismissed ? "" : classes.at(static_cast<std::size_t>(cell.kind)),
                         gridCellWords(course_, cell, assignment),
                         number == numbers_.end()
                             ? Html(cell.text())
                             : Html::of(R"(<a href="#pair-{}">{}</a>)", {number->second, cell.text()})});
    }

    Html gridHtml(const char* title, const std::vector<GridRow>& rows) const {
        Html headings = Html::of(R"(<th>Who</th><th class="figure">Score</th><th>Level</th>)");
        const QStringList brief = columnHeadingsOf(course_);
        for (qsizetype index = 0; index < brief.size(); ++index) {
            headings.add(R"(<th class="figure week" title="{}">{}</th>)",
                         {course_[AssignmentId(index)].name, brief[index]});
        }
        Html lines;
        for (const GridRow& row : rows) {
            lines.add(
                R"(<tr><td class="who">{}<br><small class="muted">{}</small></td><td class="figure">{}</td><td>{}</td>)",
                {listWords(row.names), row.summary, row.score ? scoreWords(*row.score) : QString(),
                 row.score ? badge(keywordFor(row.level), wordsFor(row.level)) : Html()});
            for (std::size_t index = 0; index < row.cells.size(); ++index) {
                lines += cellHtml(row.cells[index], AssignmentId(index));
            }
            lines.add("</tr>\n");
        }
        return Html::of(R"(<div class="bar"><h2>{}</h2>{}</div><p class="muted">{}</p>{})",
                        {title, filterField(), gridKeyWords(), grid(headings.markup(), lines, true)});
    }

    void addComparisons(AssignmentId id, const Control& control) {
        const Analysis& analysis = *course_[id].analysis;
        std::deque<Pair> pairs;
        std::vector<const Pair*> wanted;
        for (const auto& [comparison, number] : numbers_) {
            if (comparison.assignment == id) {
                const auto [a, b] = comparison.members;
                const std::optional<PairId> kept = findPair(analysis, a, b);
                wanted.push_back(kept ? &analysis[*kept] : &pairs.emplace_back(Pair{a, b}));
            }
        }
        if (wanted.empty()) {
            return;
        }
        const Report report{course_[id].analysis, course_[id].review};
        const Listing listing(report);
        for (const PairEvidence& evidence : evidenceOn(listing, wanted, control)) {
            control.checkpoint();
            const std::size_t number = numbers_.at({id, {evidence.pair->a, evidence.pair->b}});
            Html view = Html::of(R"(<p class="callout">{}</p>)", {course_[id].name});
            view += pairView(page_, listing, evidence, number, numbers_.size());
            body_ += page_.view("pair-" + std::to_string(number), "pairs", view);
        }
    }

    const CourseReport& report_;
    const Course& course_;
    HtmlPage page_;
    Html links_;
    Html body_;
    std::map<CourseComparison, std::size_t> numbers_; ///< Of those that have a view, from 1.
};

} // namespace

void writeCourseHtml(const CourseReport& report, Output& output, const Control& control) {
    CourseWebPage(report).write(output, control);
}

} // namespace kindred
