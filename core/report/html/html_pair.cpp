#include "report/content/evidence_tables.h"
#include "report/content/facts.h"
#include "report/content/wording.h"
#include "report/html/html_views.h"

namespace kindred {

namespace {

Html share(const Listing& listing, SubmissionId student, float coverage) {
    const auto& handedIn = listing.cohort()[student].handedIn;
    return Html::of(R"(<p><span><b>{}</b> <span class="muted">{}</span></span><span>{} matched</span></p>{})",
                    {listing.nameOf(student), handedIn ? "handed in " + timeWords(*handedIn) : "",
                     percentWords(coverage), meter(coverage)});
}

Html summary(const Listing& listing, const PairEvidence& evidence) {
    const Pair& pair = *evidence.pair;
    Html shares = Html::of("<p><span>Score</span><b>{}</b></p>{}", {scoreWords(pair.score), meter(pair.score)});
    shares += share(listing, pair.a, evidence.alignment->coverageA);
    shares += share(listing, pair.b, evidence.alignment->coverageB);
    if (const std::string& note = listing.reviewOf(pair).note; !note.empty()) {
        shares.add(R"(<h3>Teacher's note</h3><p class="note">{}</p>)", {note});
    }
    QStringList telltales;
    for (const Telltale& telltale : evidence.telltales) {
        telltales << wordsFor(telltale);
    }
    Html html = Html::of(
        R"(<div class="columns"><div class="card padded shares">{}</div><div class="card padded">{}{}</div></div>)",
        {shares, bullets(evidence.summary.headline, evidence.summary.facts),
         bullets("Details that both have", telltales)});
    return html += tableHtml(taskTable(listing, evidence));
}

Html badges(const Listing& listing, const Pair& pair) {
    const Level level = listing.analysis().levelOf(pair);
    Html html =
        Html::of(R"(<span title="{}">{}</span>)", {meaningOf(level), badge(keywordFor(level), wordsFor(level))});
    const Decision decision = listing.reviewOf(pair).decision;
    return decision == Decision::Undecided ? html : html += badge(keywordFor(decision), wordsFor(decision));
}

Html pane(HtmlPage& page, const Listing& listing, SubmissionId student, const std::vector<FileCoverage>& coverage) {
    Html headings;
    const Side& side = listing.analysis().sides[student.value];
    for (std::size_t file = 0; file < side.size(); ++file) {
        headings.add(R"(<h3 data-source="{}">{} <span class="muted">{} · {} matched</span></h3>)",
                     {page.addSource(*side[file].file, side[file].masked), listing.nameOf(student),
                      side[file].file->path, percentWords(coverage[file].share())});
    }
    return Html::of(R"(<div class="pane">{}</div>)", {headings});
}

Html remarksOn(const MatchEvidence& match) {
    const bool isRare = match.spread.outside.total() == 0 && match.view.kind != MatchKind::Translated;
    Html remarks = badge(isRare ? "rare" : "", wordsFor(match.spread));
    return match.dismissed ? remarks.add(" {}", {badge("dismissed", "Dismissed by the teacher")}) : remarks;
}

Html thirdVersionHtml(HtmlPage& page, const Listing& listing, const PairEvidence& evidence) {
    if (!evidence.thirdVersion) {
        return {};
    }
    const ThirdVersion& third = *evidence.thirdVersion;
    Html html = Html::of(R"(<h2>{}</h2><p class="prose">{}</p>)", {third.title, third.words});
    if (third.view) {
        html +=
            page.matchCard(*third.view, {evidence.matches.size() + 1, listing.nameOf(evidence.pair->a).toStdString(),
                                         "Another student", "Their name and comments are left out"});
    }
    return html;
}

Html steps(std::size_t number, std::size_t count) {
    Html html =
        Html::of(R"(<span class="end muted">{}</span>)", {count > 1 ? Html::of("{} of {}", {number, count}) : Html()});
    if (number > 1) {
        html.add(R"(<a class="step" rel="prev" title="Or press K" href="#pair-{}">Previous</a>)", {number - 1});
    }
    if (number < count) {
        html.add(R"(<a class="step" rel="next" title="Or press J" href="#pair-{}">Next</a>)", {number + 1});
    }
    return html;
}

} // namespace

Html pairView(HtmlPage& page, const Listing& listing, const PairEvidence& evidence, std::size_t number,
              std::size_t count) {
    const Pair& pair = *evidence.pair;
    // The panes come first, as they add the sources with their starter code.
    Html panes = pane(page, listing, pair.a, evidence.alignment->filesA);
    panes += pane(page, listing, pair.b, evidence.alignment->filesB);
    Html cards;
    for (const std::size_t index : evidence.strongestFirst) {
        const MatchEvidence& match = evidence.matches[index];
        cards += page.matchCard(match.view,
                                {index + 1, listing.nameOf(pair.a).toStdString(), listing.nameOf(pair.b).toStdString(),
                                 remarksOn(match), match.dismissed, match.spread.rarity() == Rarity::Common});
    }
    if (const std::size_t leftOut = evidence.matchesLeftOut(); leftOut > 0) {
        cards.add(R"(<p class="muted">Left out: {} in tasks that this pair is not flagged for. The window and the )"
                  "evidence on this pair show all.</p>",
                  {countWords(leftOut, "match", "matches")});
    }
    if (evidence.matches.empty()) {
        cards.add(R"(<p class="card padded">No shared passage is long enough to show.</p>)");
    }
    Html view = Html::of(R"(<div class="bar"><h1>{} <span class="muted">and</span> {}</h1>{}{}</div>{})",
                         {listing.nameOf(pair.a), listing.nameOf(pair.b), badges(listing, pair), steps(number, count),
                          summary(listing, evidence)});
    view.add(R"(<div class="bar"><div class="switch"><button data-mode="matches" aria-pressed="true">{}</button>)"
             R"(<button data-mode="files" aria-pressed="false">Whole files</button></div><span class="end key">)"
             R"(<span class="key-renamed">renamed</span><span class="key-differs">differs</span>{}</span></div>)",
             {countWords(evidence.matches.size(), "match", "matches"),
              Html::of(listing.cohort().starter.empty() ? "" : R"(<span class="g">starter code</span>)")});
    return view.add(R"(<div data-mode="matches">{}</div><div data-mode="files" class="card panes" hidden>{}</div>)"
                    "{}",
                    {cards, panes, thirdVersionHtml(page, listing, evidence)});
}

} // namespace kindred
