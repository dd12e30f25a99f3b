#include "report/content/class_tables.h"
#include "report/content/evidence_tables.h"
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
    const std::vector<HistogramBar> bars = histogramOf(analysis);
    const double line = std::min(analysis.flagLine(), 1.0F) * 100;
    Html shapes;
    for (std::size_t index = 0; index < bars.size(); ++index) {
        const HistogramBar& bar = bars[index];
        const QString tip = countWords(bar.pairs, "pair", "pairs") + ", " + countWords(bar.flagged) + " flagged";
        const auto draw = [&](const char* kind, double height) {
            if (height > 0) {
                shapes.add(R"(<rect class="{}" x="{}%" width=".85%" y="{}" height="{}"><title>{}</title></rect>)",
                           {kind, index, decimal(base - height * tallest), decimal(height * tallest), tip});
            }
        };
        draw("all", bar.height);
        draw("flagged", bar.flaggedHeight);
    }
    for (const std::size_t tick : {0, 25, 50, 75, 100}) {
        shapes.add(R"(<text x="{}%" y="148" text-anchor="middle">{}</text>)", {tick, QString::number(tick / 100.0)});
    }
    return Html::of(
        R"(<h3>Scores of all pairs <span class="muted">on a logarithmic scale, the flagged in orange</span></h3>)"
        R"(<svg class="histogram" role="img" aria-label="Histogram of scores">{})"
        R"(<line x1="{}%" x2="{}%" y1="2" y2="132"/><text x="{}%" dx="{}" y="12" text-anchor="{}">)"
        "Flagging line {}</text></svg>",
        {shapes, decimal(line), decimal(line), decimal(line), line > 75 ? "-6" : "6", line > 75 ? "end" : "start",
         scoreWords(analysis.flagLine())});
}

Html factGrid(const std::vector<Fact>& facts) {
    Html rows;
    for (const Fact& fact : facts) {
        rows.add("<tr><th>{}</th><td>{}</td></tr>", {fact.label, fact.value});
    }
    return Html::of(R"(<div class="card"><table class="grid facts">{}</table></div>)", {rows});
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

Html scoreGridHtml(const Listing& listing, const PairNumbers& numbers, const ScoreGrid& scores) {
    const std::size_t size = scores.members().size();
    Html headings = Html::of("<th></th>");
    Html rows;
    for (std::size_t row = 0; row < size; ++row) {
        headings.add("<th>{}</th>", {row + 1});
        rows.add("<tr><th>{} {}</th>", {listing.nameOf(scores.members()[row]), row + 1});
        for (std::size_t column = 0; column < size; ++column) {
            const Pair* pair = scores.at(row, column);
            const Html score = pair == nullptr ? Html() : pairLink(numbers, pair, scoreWords(pair->score));
            if (pair != nullptr && pair->flagged) {
                rows.add(R"(<td style="--score:{}">{}</td>)", {scoreWords(pair->score), score});
            } else {
                rows.add("<td>{}</td>", {score});
            }
        }
        rows.add("</tr>\n");
    }
    return Html::of(R"(<div class="card padded scrolls"><table class="scores"><tr>{}</tr>{}</table>)"
                    R"(<p class="muted">{}</p></div>)",
                    {headings, rows, scoreGridWords()});
}

Html groupHtml(const Listing& listing, const PairNumbers& numbers, const QString& title,
               const std::vector<SubmissionId>& members, Decision decision, const std::string& note,
               const Control& control) {
    const ScoreGrid scores(listing, members);
    Html html = Html::of(R"(<div class="bar"><h1>{}</h1><span class="muted">{}</span>{}</div>)",
                         {title, headcountWords(listing.headcount(members)),
                          decision == Decision::Undecided ? Html() : badge(keywordFor(decision), wordsFor(decision))});
    Html words = bullets("Rare details that only this group has", groupTelltaleWords(listing, members, control));
    if (!note.empty()) {
        words.add(R"(<h3>Teacher's note</h3><p class="note">{}</p>)", {note});
    }
    if (!words.markup().empty()) {
        html.add(R"(<div class="card padded">{}</div>)", {words});
    }
    if (members.size() <= ScoreGrid::mostDrawn) {
        html += scoreGridHtml(listing, numbers, scores);
    }
    ReportTable table = memberTable(listing, scores);
    table.title.clear();
    return html += tableHtml(table, numbers);
}

} // namespace

Html overview(const Listing& listing, const PairNumbers& numbers) {
    Html view;
    if (listing.wholeClass()) {
        std::vector<Fact> facts = classFacts(listing);
        facts.insert(facts.begin(), {"Compared", classWords(listing.analysis())});
        view.add(R"(<div class="columns">{}<div class="card padded">{}</div></div>{})",
                 {factGrid(facts), histogram(listing.analysis()), callouts(listing)});
    }
    if (listing.pairs().empty()) {
        return view.add(R"(<p class="card padded">No two submissions share any code of note.</p>)");
    }
    view.add(R"(<div class="card padded legend">)");
    for (const LegendEntry& entry : legendOf(listing.analysis())) {
        view.add(R"(<p>{} {}<br><span class="muted">{}</span></p>)",
                 {badge(keywordFor(entry.level), entry.name), entry.scores, entry.meaning});
    }
    view.add(R"(</div><p class="muted">A flag means “worth a look”, never “copied”. )"
             R"(<a href="#method">How to read this</a></p>)");
    if (std::ranges::any_of(listing.pairs(),
                            [&](const Pair* pair) { return pair->flagged && !listing.detailed(*pair); })) {
        view.add(R"(<p class="muted">This page has the code of {}, whose names are links. Any other pair can be read )"
                 "in Kindred's window, or exported by itself.</p>",
                 {countWords(numbers.size(), "pair", "pairs")});
    }
    return view += tableHtml(pairTable(listing, listing.firstPairs(mostPlainRows)), numbers, true);
}

Html groupsView(const Listing& listing, const PairNumbers& numbers, const Control& control) {
    if (listing.report().focus.size() > 2) {
        return groupHtml(listing, numbers, "The group", listing.students(), listing.decisionInFocus(),
                         listing.noteInFocus(), control) += tableHtml(sharedPassageTable(listing, control));
    }
    std::vector<Html> groups(listing.wholeClass() ? listing.groups().size() : 0);
    listing.telltales(control); // Made here, before the threads ask for it.
    parallelFor(groups.size(), {.stop = control.stop, .threads = control.threads}, Stage::Writing, [&](Task task) {
        if (const ReviewedGroup& group = listing.groups()[task.index]; group.members.size() > 2) {
            groups[task.index] = groupHtml(listing, numbers, "Group " + countWords(task.index + 1), group.members,
                                           group.decision, group.note, control);
        }
    });
    Html view;
    for (const Html& group : groups) {
        view += group;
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
                  {listing.namesOf(common.holders)});
    }
    return listing.commonCode().empty()
               ? cards
               : Html::of(R"(<h1>Common code</h1><p class="prose">{}</p>{})", {commonCodeWords(), cards});
}

Html studentsView(const Listing& listing, const PairNumbers& numbers) {
    Html view = tableHtml(noticeTable(listing, NoticeGroup::StudentsWithoutCode));
    view += tableHtml(studentTable(listing), numbers, true);
    view += tableHtml(noticeTable(listing, NoticeGroup::FilesReadDespiteAFault));
    return view += tableHtml(noticeTable(listing, NoticeGroup::FilesLeftOut));
}

Html methodView(const Listing& listing) {
    Html view =
        Html::of(R"(<div class="prose"><h1>How to read this report</h1><p>{}</p><h2>Method</h2>)", {cautionWords()});
    for (const QString& paragraph : methodWords(listing.analysis())) {
        view.add("<p>{}</p>", {paragraph});
    }
    view.add("{}<h2>Settings</h2>{}</div>",
             {tableHtml(legendTable(listing.analysis())), factGrid(runFacts(listing.analysis()))});
    return listing.wholeClass() ? view : view += tableHtml(fileTable(listing));
}

} // namespace kindred
