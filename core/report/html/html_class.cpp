#include "report/content/facts.h"
#include "report/content/wording.h"
#include "report/html/html_views.h"

#include <algorithm>

namespace kindred {

namespace {

/// A browser crawls on a longer table; the CSV is the place for more.
constexpr std::size_t mostPlainRows = 10'000;

Html decimal(double value) {
    return QString::number(value, 'f', 1);
}

Html histogram(const Analysis& analysis) {
    constexpr double tallest = 112;
    constexpr double base = 132;
    const std::vector<double> heights = barHeights(analysis.figures);
    const double line = analysis.flagLine() * 100;
    Html shapes;
    for (std::size_t bin = 0; bin < heights.size(); ++bin) {
        if (heights[bin] > 0) {
            shapes.add(R"(<rect class="{}" x="{}%" width=".85%" y="{}" height="{}"><title>{}</title></rect>)",
                       {static_cast<double>(bin) + 0.5 >= line ? "above" : "", bin,
                        decimal(base - heights[bin] * tallest), decimal(heights[bin] * tallest),
                        countWords(analysis.figures.histogram[bin], "pair", "pairs")});
        }
    }
    for (const std::size_t tick : {0, 25, 50, 75, 100}) {
        shapes.add(R"(<text x="{}%" y="148" text-anchor="middle">{}</text>)", {tick, QString::number(tick / 100.0)});
    }
    return Html::of(R"(<h3>Scores of all pairs <span class="muted">on a logarithmic scale</span></h3>)"
                    R"(<svg class="histogram" role="img" aria-label="Histogram of scores">{})"
                    R"(<line x1="{}%" x2="{}%" y1="2" y2="132"/><text x="{}%" dx="{}" y="12" text-anchor="{}">)"
                    "Flagging line {}</text></svg>",
                    {shapes, decimal(line), decimal(line), decimal(line), line > 75 ? "-6" : "6",
                     line > 75 ? "end" : "start", scoreWords(analysis.flagLine())});
}

Html tiles(const Analysis& analysis) {
    Html html;
    const auto add = [&](std::uint64_t count, const char* one, const char* many) {
        html.add("<div><b>{}</b>{}</div>", {countWords(count), count == 1 ? one : many});
    };
    add(analysis.cohort->submissions.size(), "submission", "submissions");
    add(analysis.figures.comparedPairs, "pair compared", "pairs compared");
    add(std::ranges::count_if(analysis.pairs, &Pair::flagged), "pair worth a look", "pairs worth a look");
    add(std::ranges::count_if(analysis.groups, [](const Group& group) { return group.members.size() > 2; }),
        "group of three or more", "groups of three or more");
    return html;
}

Html callouts(const Listing& listing) {
    Html html;
    if (const std::size_t count = std::ranges::count_if(listing.cohort().skipped, &Notice::wholeStudent); count > 0) {
        html.add(
            R"(<p class="callout">{} no readable code, and could not be compared. <a href="#students">See who</a></p>)",
            {countWords(count, "student has", "students have")});
    }
    if (!listing.commonCode().empty()) {
        html.add(R"(<p class="callout">{} in much of the class. <a href="#common">See the common code</a></p>)",
                 {countWords(listing.commonCode().size(), "long passage is", "long passages are")});
    }
    return html;
}

Html pairRow(const Listing& listing, const PairNumbers& numbers, const Pair& pair, std::size_t position) {
    Html figures = Html::of("<td></td><td></td><td></td>");
    if (listing.detailed(pair)) {
        const AlignmentPtr alignment = alignmentOf(listing.analysis(), pair);
        figures = Html::of(R"(<td class="figure">{}</td><td class="figure">{}</td><td class="figure">{}</td>)",
                           {percentWords(alignment->coverageA), percentWords(alignment->coverageB),
                            countWords(alignment->longestMatch, "token", "tokens")});
    }
    return Html::of(R"(<tr><td class="figure muted">{}</td><td>{}</td><td>{}</td><td class="figure">{}{}</td>{})"
                    "<td>{}</td></tr>\n",
                    {position, pairLink(numbers, pair, listing.nameOf(pair.a)),
                     pairLink(numbers, pair, listing.nameOf(pair.b)), scoreWords(pair.score), meter(pair.score),
                     figures, badges(listing, pair)});
}

Html graph(const Listing& listing, const Group& group, const std::vector<SubmissionId>& members) {
    const auto place = [&](SubmissionId student) {
        const auto index = static_cast<std::size_t>(std::ranges::find(members, student) - members.begin());
        return QPointF(150, 150) + placeInRing(index, members.size()) * (members.size() > 8 ? 130 : 95);
    };
    Html shapes;
    for (const PairId id : group.pairs) {
        if (const Pair& pair = listing.analysis()[id]; listing.shows(pair.a) && listing.shows(pair.b)) {
            shapes.add(R"(<line x1="{}" y1="{}" x2="{}" y2="{}" stroke-width="{}"/>)",
                       {decimal(place(pair.a).x()), decimal(place(pair.a).y()), decimal(place(pair.b).x()),
                        decimal(place(pair.b).y()), decimal(0.5 + 4 * pair.score)});
        }
    }
    for (std::size_t index = 0; index < members.size(); ++index) {
        const Html x = decimal(place(members[index]).x());
        const Html y = decimal(place(members[index]).y());
        shapes.add(R"(<g><title>{}</title><circle cx="{}" cy="{}" r="12"/><text x="{}" y="{}">{}</text></g>)",
                   {listing.nameOf(members[index]), x, y, x, y, index + 1});
    }
    return Html::of(R"(<svg class="graph" viewBox="0 0 300 300" role="img" aria-label="Who shares with whom">{}</svg>)",
                    {shapes});
}

Html handedInCell(const Submission& submission) {
    return Html::of("<td>{}</td>",
                    {submission.handedIn ? timeWords(*submission.handedIn, "yyyy-MM-dd HH:mm") : QString()});
}

/// By SubmissionId, the best pair that the report may show; null for none.
std::vector<const Pair*> closestPairs(const Listing& listing) {
    std::vector<const Pair*> closest(listing.cohort().submissions.size());
    for (const Pair& pair : listing.analysis().pairs) {
        for (const SubmissionId student : {pair.a, pair.b}) {
            if (closest[student.value] == nullptr && listing.shows(pair.a) && listing.shows(pair.b)) {
                closest[student.value] = &pair;
            }
        }
    }
    return closest;
}

Html closestCells(const Listing& listing, const PairNumbers& numbers, SubmissionId student, const Pair* pair) {
    if (pair == nullptr) {
        return Html::of("<td></td><td></td>");
    }
    return Html::of(R"(<td>{}</td><td class="figure">{}{}</td>)",
                    {pairLink(numbers, *pair, listing.nameOf(pair->a == student ? pair->b : pair->a)),
                     scoreWords(pair->score), meter(pair->score)});
}

Html noticeTable(const Listing& listing, const char* heading, const std::vector<Notice>& notices, bool wholeStudents) {
    Html rows;
    for (const Notice& notice : notices) {
        if (notice.wholeStudent == wholeStudents && listing.shows(notice)) {
            rows.add("<tr><td>{}</td><td>{}</td><td>{}</td></tr>\n", {notice.student, notice.path, notice.reason});
        }
    }
    return rows.markup().empty()
               ? rows
               : Html::of("<h2>{}</h2>{}", {heading, grid("<th>Student</th><th>Path</th><th>Why</th>", rows)});
}

} // namespace

Html overview(const Listing& listing, const PairNumbers& numbers) {
    Html view;
    if (listing.wholeClass()) {
        view.add(
            R"(<div class="columns"><div class="card padded tiles">{}</div><div class="card padded">{}</div></div>{})",
            {tiles(listing.analysis()), histogram(listing.analysis()), callouts(listing)});
    }
    Html rows;
    std::uint64_t leftOut = listing.leftOut();
    for (std::size_t index = 0; index < listing.pairs().size(); ++index) {
        const Pair& pair = *listing.pairs()[index];
        if (index < mostPlainRows || pair.flagged || listing.detailed(pair)) {
            rows += pairRow(listing, numbers, pair, index + 1);
        } else {
            ++leftOut;
        }
    }
    view.add(R"(<div class="bar"><h2>Pairs</h2><span class="muted">A flag means “worth a look”, never “copied”. )"
             R"(<a href="#method">How to read this</a></span>{}</div>)",
             {filterField()});
    if (listing.pairs().empty()) {
        return view.add(R"(<p class="card padded">No two submissions share any code of note.</p>)");
    }
    view += grid(R"(<th class="figure">#</th><th>A</th><th>B</th><th class="figure">Score</th>)"
                 R"(<th class="figure">Of A matched</th><th class="figure">Of B matched</th>)"
                 R"(<th class="figure">Longest match</th><th>Status</th>)",
                 rows, true);
    if (leftOut > 0 && listing.wholeClass()) {
        view.add(R"(<p class="muted">{} left out.</p>)", {countWords(leftOut, "lower pair is", "lower pairs are")});
    }
    return view;
}

Html groupsView(const Listing& listing, const PairNumbers& numbers) {
    const std::vector<const Pair*> closest = closestPairs(listing);
    Html view;
    for (std::size_t number = 1; number <= listing.analysis().groups.size(); ++number) {
        const Group& group = listing.analysis().groups[number - 1];
        const std::vector<SubmissionId> members = earliestFirst(listing.cohort(), listing.shownOf(group.members));
        if (members.size() < 3) {
            continue;
        }
        const bool timed = listing.cohort()[members.front()].handedIn.has_value();
        Html rows;
        for (std::size_t index = 0; index < members.size(); ++index) {
            const SubmissionId member = members[index];
            rows.add(R"(<tr><td class="figure muted">{}</td><td>{}</td>{}{}</tr>)",
                     {index + 1, listing.nameOf(member), closestCells(listing, numbers, member, closest[member.value]),
                      timed ? handedInCell(listing.cohort()[member]) : Html()});
        }
        const Html table =
            grid(std::string(R"(<th></th><th>Student</th><th>Closest to</th><th class="figure">Score</th>)") +
                     (timed ? "<th>Handed in</th>" : ""),
                 rows);
        view.add(R"(<div class="bar"><h2>Group {}</h2><span class="muted">{} students, joined by {}</span></div>)",
                 {number, members.size(), countWords(group.pairs.size(), "flagged pair", "flagged pairs")});
        view += members.size() > mostInGraph
                    ? table
                    : Html::of(R"(<div class="columns"><div class="card padded">{}</div>{}</div>)",
                               {graph(listing, group, members), table});
    }
    return view;
}

Html commonCodeView(HtmlPage& page, const Listing& listing) {
    Html cards;
    for (const CommonPassage& common : listing.commonCode()) {
        const Excerpt excerpt = excerptOf(listing.cohort(), common);
        cards += page.excerptCard(
            excerpt, Html::of(R"(<b>In {} submissions</b> <span class="muted">as {} has it: {}</span>)",
                              {countWords(common.holders.size()), listing.nameOf(common.example), placeOf(excerpt)}));
        cards.add(R"(<details class="others muted"><summary>Who has it</summary>{}</details>)",
                  {listOfNames(listing.cohort(), listing.shownOf(common.holders), common.holders.size())});
    }
    return listing.commonCode().empty()
               ? cards
               : Html::of(R"(<h1>Common code</h1><p class="prose">{}</p>{})", {commonCodeWords(), cards});
}

Html studentsView(const Listing& listing, const PairNumbers& numbers) {
    const Cohort& cohort = listing.cohort();
    const std::vector<const Pair*> closest = closestPairs(listing);
    const bool timed =
        std::ranges::any_of(cohort.submissions, [](const Submission& each) { return each.handedIn.has_value(); });
    Html rows;
    for (const SubmissionId student : listing.students()) {
        const Pair* pair = closest[student.value];
        // A library may hold many thousands, of which only those with a listed pair matter.
        if (cohort[student].prior && (pair == nullptr || !numbers.contains({pair->a, pair->b}))) {
            continue;
        }
        std::size_t tokens = 0;
        for (const FilePtr& file : cohort[student].files) {
            tokens += file->tokens.code.size();
        }
        rows.add("<tr><td>{}</td><td class=\"figure\">{}</td><td class=\"figure\">{}</td>{}{}</tr>\n",
                 {listing.nameOf(student), countWords(cohort[student].files.size()), countWords(tokens),
                  closestCells(listing, numbers, student, pair), timed ? handedInCell(cohort[student]) : Html()});
    }
    Html view = noticeTable(listing, "Not compared", cohort.skipped, true);
    view.add(R"(<div class="bar"><h2>Students</h2>{}</div>)", {filterField()});
    view += grid(std::string(R"(<th>Student</th><th class="figure">Files</th><th class="figure">Tokens</th>)"
                             R"(<th>Closest to</th><th class="figure">Score</th>)") +
                     (timed ? "<th>Handed in</th>" : ""),
                 rows, true);
    view += noticeTable(listing, "Read in spite of a fault", cohort.warnings, false);
    return view += noticeTable(listing, "Files left out", cohort.skipped, false);
}

Html methodView(const Listing& listing) {
    Html view =
        Html::of(R"(<div class="prose"><h1>How to read this report</h1><p>{}</p><h2>Method</h2>)", {cautionWords()});
    for (const QString& paragraph : methodWords()) {
        view.add("<p>{}</p>", {paragraph});
    }
    view.add(R"(<h2>Settings</h2><div class="card"><table class="grid">)");
    for (const Fact& fact : runFacts(listing.analysis())) {
        view.add("<tr><th>{}</th><td>{}</td></tr>", {fact.label, fact.value});
    }
    view.add("</table></div></div>");
    if (!listing.wholeClass()) {
        Html rows;
        for (const SubmissionId student : listing.students()) {
            for (const FilePtr& file : listing.cohort()[student].files) {
                rows.add("<tr><td>{}</td><td>{}</td><td><code>{}</code></td></tr>",
                         {listing.nameOf(student), file->path, file->sha256});
            }
        }
        view.add("<h2>Files</h2>{}", {grid("<th>Student</th><th>File</th><th>SHA-256 of the original</th>", rows)});
    }
    return view;
}

} // namespace kindred
